import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { InputError } from '@pomace/core';
import { codeOf, reasonOf, RunError, writing } from '../errors.ts';
import { moveAside } from './backups.ts';
import { rename } from './disk.ts';

export interface WholeFile {
  readonly file: string;
  readonly content: string | Uint8Array;
  /** An earlier file of this name needs no backup. */
  readonly replaces?: boolean;
}

export function createFolder(folder: string): void {
  try {
    mkdirSync(folder, { recursive: true });
  } catch (cause) {
    if (['ENOSPC', 'EDQUOT'].includes(codeOf(cause) ?? ''))
      throw new RunError(`Cannot create ${folder}: ${reasonOf(cause)}.`, { cause });
    const reason = codeOf(cause) === 'EEXIST' ? 'a file has that name' : reasonOf(cause);
    throw new InputError(`The output folder cannot be made: ${reason}.`, {
      file: folder,
      cure: 'Choose another.',
    });
  }
}

/**
 * Writes files under other names first, and names them only once all are whole, so that a full disk changes nothing.
 * Returns, for each, the backup that an earlier file has become.
 */
export function publishFiles(files: readonly WholeFile[]): (string | undefined)[] {
  const scratch = files.map(({ file }, index) =>
    join(dirname(file), `.pomace-${process.pid}-${index}.partial`),
  );
  let begun = 0;
  try {
    for (const { file, content } of files) {
      try {
        writeFileSync(scratch[begun++], content);
      } catch (cause) {
        throw new RunError(`Cannot write ${file}: ${reasonOf(cause)}. No file was changed.`, { cause });
      }
    }
    return files.map(({ file, replaces }, index) => {
      const backup = replaces ? undefined : moveAside(file);
      writing(file, () => rename(scratch[index], file));
      return backup;
    });
  } catch (error) {
    for (const path of scratch.slice(0, begun)) {
      try {
        rmSync(path, { force: true });
      } catch {
        // The first failure is the one to report.
      }
    }
    throw error;
  }
}
