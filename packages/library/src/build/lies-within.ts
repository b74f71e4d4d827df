import { existsSync, realpathSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';

/** Where a folder really is, through all links, also if its last parts do not exist yet. */
function realFolder(path: string): string {
  if (existsSync(path)) return realpathSync.native(path);
  return dirname(path) === path ? path : join(realFolder(dirname(path)), basename(path));
}

/** Whether the file `name`, which is absolute or starts from `folder`, would be written within that folder. */
export function liesWithin(folder: string, name: string): boolean {
  const file = isAbsolute(name) ? name : resolve(folder, name);
  const path = relative(realFolder(resolve(folder)), join(realFolder(dirname(file)), basename(file)));
  return path.split(sep)[0] !== '..' && !isAbsolute(path);
}
