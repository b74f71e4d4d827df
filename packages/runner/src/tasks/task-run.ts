import { existsSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '@pomace/core';
import { writing } from '../errors.ts';
import { readCheckpoint } from '../folder/checkpoint-file.ts';
import { CHECKPOINT_FILE, LOCK_FILE } from '../folder/names.ts';

/**
 * Readies the folder that a stopped batch has left of a task's run, and says whether that run can be resumed and
 * has these `steps`. The lock of the batch covers the folder, so its own lock is void.
 */
export function reopenTaskRun(folder: string, steps: number): boolean {
  if (!existsSync(folder)) return false;
  writing(folder, () => rmSync(join(folder, LOCK_FILE), { force: true }));
  if (existsSync(join(folder, CHECKPOINT_FILE))) {
    try {
      return readCheckpoint(folder).steps === steps;
    } catch (error) {
      if (error instanceof InputError) return false;
      throw error;
    }
  }
  // It holds no step, unless in the backups of a run to a lower cap.
  if (!readdirSync(folder).some((name) => name.startsWith('#')))
    writing(folder, () => rmSync(folder, { recursive: true }));
  return false;
}
