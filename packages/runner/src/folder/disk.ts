import { closeSync, fsyncSync, openSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { codeOf, writing } from '../errors.ts';
import { SCRATCH_FILE } from './names.ts';

/** In milliseconds: the pauses before further attempts at a rename. */
const RENAME_PAUSES = [10, 20, 50, 100, 200, 500, 1000, 1000, 2000];

export function pause(milliseconds: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
}

/** Windows refuses to rename a file while another program, such as a virus scanner or a viewer, has it open. */
export function rename(from: string, to: string): void {
  for (const milliseconds of process.platform === 'win32' ? RENAME_PAUSES : []) {
    try {
      return renameSync(from, to);
    } catch (error) {
      if (!['EPERM', 'EACCES', 'EBUSY'].includes(codeOf(error) ?? '')) throw error;
      pause(milliseconds);
    }
  }
  renameSync(from, to);
}

export function withFile<Result>(
  path: string,
  flags: string,
  action: (descriptor: number) => Result,
): Result {
  const descriptor = openSync(path, flags);
  try {
    return action(descriptor);
  } finally {
    closeSync(descriptor);
  }
}

/** Waits until a file, or the list of a folder's files, would survive a power cut. */
export function syncToDisk(path: string): void {
  writing(path, () => {
    try {
      // Windows syncs only a handle that may write.
      withFile(path, process.platform === 'win32' ? 'r+' : 'r', fsyncSync);
    } catch (error) {
      // Finished files are the user's to remove, and not every system can sync a folder.
      if (!['ENOENT', 'EINVAL', 'ENOTSUP', 'EPERM', 'EISDIR'].includes(codeOf(error) ?? '')) throw error;
    }
  });
}

/** Replaces a file of a locked folder, so that a reader or a crash finds the old text or the new. */
export function replaceFile(
  folder: string,
  name: string,
  text: string | Uint8Array | ((write: (piece: string | Uint8Array) => void) => void),
  { durable = true } = {},
): void {
  const [path, scratch] = [join(folder, name), join(folder, SCRATCH_FILE)];
  writing(path, () => {
    try {
      withFile(scratch, 'wx', (descriptor) => {
        if (typeof text !== 'function') writeFileSync(descriptor, text);
        else text((piece) => writeFileSync(descriptor, piece));
        if (durable) fsyncSync(descriptor);
      });
      rename(scratch, path);
    } catch (error) {
      rmSync(scratch, { force: true });
      throw error;
    }
  });
  if (durable) syncToDisk(folder);
}
