import { lstatSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { writing } from '../errors.ts';
import { rename } from './disk.ts';

export function backupName(name: string, number: number): string {
  return `#${name}.${number}#`;
}

function exists(path: string): boolean {
  return lstatSync(path, { throwIfNoEntry: false }) !== undefined;
}

/** Renames files of a folder, in order, to backups of one number: the lowest that is free for all. Returns it. */
export function moveAllAside(folder: string, names: readonly string[]): number {
  let number = 1;
  const taken = (name: string): boolean => exists(join(folder, backupName(name, number)));
  while (writing(folder, () => names.some(taken))) number++;
  for (const name of names) {
    const backup = join(folder, backupName(name, number));
    writing(backup, () => rename(join(folder, name), backup));
  }
  return number;
}

/** Renames a file, if there is one, to a numbered backup such as `#energy.ene.1#`, and returns that path. */
export function moveAside(path: string): string | undefined {
  if (!writing(path, () => exists(path))) return undefined;
  const [folder, name] = [dirname(path), basename(path)];
  return join(folder, backupName(name, moveAllAside(folder, [name])));
}
