import { statSync, writeFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { InputError } from '@pomace/core';
import { moveAside } from '@pomace/runner';
import type { Notify } from './analysis.ts';

export interface Output {
  readonly file: string;
  readonly text: string;
}

/** Checks every name before it writes any file, and keeps earlier outputs as backups. */
export function writeOutputs(outputs: readonly Output[], inputs: readonly string[], notify: Notify): void {
  const taken = new Map(inputs.map((file) => [resolve(file), 'an input']));
  for (const { file } of outputs) {
    const cure = 'Give the output another name.';
    const use = taken.get(resolve(file));
    if (use) throw new InputError(`This output is also ${use}.`, { file, cure });
    taken.set(resolve(file), 'another output');
    if (!statSync(dirname(file), { throwIfNoEntry: false })?.isDirectory()) {
      throw new InputError('The folder of this output does not exist.', { file, cure: 'Create it first.' });
    }
    if (statSync(file, { throwIfNoEntry: false })?.isFile() === false) {
      throw new InputError('This output exists, and is not an ordinary file.', { file, cure });
    }
  }
  for (const { file, text } of outputs) {
    const backup = moveAside(file);
    writeFileSync(file, text, { flag: 'wx' });
    notify({ level: 'notice', text: `Wrote ${file}${backup ? `; the earlier one is now ${backup}` : ''}.` });
  }
}
