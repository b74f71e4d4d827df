import { readdirSync, statSync } from 'node:fs';
import { dirname, isAbsolute, join } from 'node:path';
import { InputError, type Notice } from '@pomace/core';
import { createFolder, entryOf, inputTest, moveAside, publishFiles } from '@pomace/runner';

export type Notify = (notice: Notice) => void;

export interface Output {
  readonly file: string;
  readonly text: string;
  /** For a binary file, whose bytes the text then stands for. */
  readonly encoding?: 'base64';
  /** The absolute path of the input that it repeats. If that is its own place, nothing is written. */
  readonly copyOf?: string;
}

/** As an `Output`, whose content may also be bytes. */
type AnyOutput = Omit<Output, 'text'> & { readonly text: string | Uint8Array };

/** Checks every name before it writes any file, and keeps earlier outputs as backups. */
export function writeOutputs(outputs: readonly AnyOutput[], inputs: readonly string[], notify: Notify): void {
  const isInput = inputTest(inputs);
  const taken = new Set<string>();
  for (const { file } of outputs) {
    const cure = 'Give the output another name.';
    const use = isInput(file) ? 'an input' : taken.has(entryOf(file)) && 'another output';
    if (use) throw new InputError(`This output is also ${use}.`, { file, cure });
    taken.add(entryOf(file));
    if (!statSync(dirname(file), { throwIfNoEntry: false })?.isDirectory()) {
      throw new InputError('The folder of this output does not exist.', { file, cure: 'Create it first.' });
    }
    if (statSync(file, { throwIfNoEntry: false })?.isFile() === false) {
      throw new InputError('This output exists, and is not an ordinary file.', { file, cure });
    }
  }
  const backups = publishFiles(
    outputs.map(({ file, text, encoding }) => ({
      file,
      content: encoding && typeof text === 'string' ? Buffer.from(text, encoding) : text,
    })),
  );
  for (const [index, { file }] of outputs.entries()) {
    const backup = backups[index];
    notify({ level: 'notice', text: `Wrote ${file}${backup ? `; the earlier one is now ${backup}` : ''}.` });
  }
}

/** Keeps as backups the files in `folder` that an earlier command wrote and this one has not, unless they are inputs. */
export function retireOutputs(
  folder: string,
  isStale: (name: string) => boolean,
  inputs: readonly string[],
  notify: Notify,
  whole = 'model',
): void {
  const isInput = inputTest(inputs);
  for (const file of readdirSync(folder)
    .filter(isStale)
    .map((name) => join(folder, name))) {
    if (isInput(file) || !statSync(file, { throwIfNoEntry: false })?.isFile()) continue;
    notify({
      level: 'notice',
      text: `${file} does not belong to this ${whole}, and is now ${moveAside(file)}.`,
    });
  }
}

/** As `writeOutputs`, into the folder of `--out`, which is made if need be. An absolute name stays as it is. */
export function writeOutputsInto(
  folder: string,
  outputs: readonly AnyOutput[],
  inputs: readonly string[],
  notify: Notify,
): void {
  createFolder(folder);
  const placed = outputs
    .map((output) => ({ ...output, file: isAbsolute(output.file) ? output.file : join(folder, output.file) }))
    .filter(({ file, copyOf }) => copyOf === undefined || !inputTest([copyOf])(file));
  writeOutputs(placed, inputs, notify);
}
