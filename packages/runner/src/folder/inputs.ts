import { lstatSync, realpathSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';

function realPath(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    return resolve(path);
  }
}

/** The entry of a folder that a rename of this path would move, however the path is spelt. */
export function entryOf(path: string): string {
  try {
    if (!lstatSync(path).isSymbolicLink()) return realPath(path);
  } catch {
    // It is yet to be written.
  }
  return join(realPath(dirname(path)), basename(path));
}

/** Tells whether writing or moving a path would take away one of the inputs, or a link by which it was named. */
export function inputTest(inputs: readonly string[]): (path: string) => boolean {
  const entries = new Set(inputs.flatMap((input) => [entryOf(input), realPath(input)]));
  return (path) => entries.has(entryOf(path));
}
