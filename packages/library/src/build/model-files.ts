import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { BuiltModel } from '@pomace/builder';
import type { Notice } from '@pomace/core';
import { writePolymer, writePotential } from '@pomace/formats';
import { type Output, retireOutputs, writeOutputsInto } from '../outputs.ts';

/** Where the files of a model go. */
export interface Destination {
  /** The folder, which is made if need be. An earlier file is kept as a backup. Without it, nothing is written. */
  readonly folder?: string;
  readonly onNotice?: (notice: Notice) => void;
}

/** What every build tells its user. */
export type Described = Pick<BuiltModel, 'summary' | 'notices'>;

/** A model, and the files that describe it and its job. */
export interface BuiltFiles<Model extends Described = BuiltModel> {
  readonly model: Model;
  /** Each with its name within the folder. */
  readonly files: readonly Output[];
}

export function modelFiles(
  { system, potential }: BuiltModel,
  names: { readonly polymer: string; readonly potential: string },
  comments: readonly string[],
): Output[] {
  return [
    { file: names.polymer, text: writePolymer(system) },
    { file: names.potential, text: writePotential({ ...potential, comments }) },
  ];
}

const JOB_FILE = 'job.json';
/** What `build` or `contacts` may have written beside a job. Copies of tables are left out: they may be the originals. */
const MODEL_FILES = ['model.pol', 'model.pot', 'restraints.op', 'map.bin', 'beads.bed'];

/** Passes on the notices of a finished model, and writes its files, none of which may replace one of the `inputs`. */
export function deliver<Model extends Described>(
  built: BuiltFiles<Model>,
  inputs: readonly string[],
  { folder, onNotice = () => undefined }: Destination,
): BuiltFiles<Model> {
  for (const notice of built.model.notices) onNotice(notice);
  if (folder === undefined) return built;
  const isWritten = (name: string): boolean => built.files.some(({ file }) => file === name);
  const replacesModel = isWritten(JOB_FILE) && existsSync(join(folder, JOB_FILE));
  writeOutputsInto(folder, built.files, inputs, onNotice);
  if (replacesModel)
    retireOutputs(folder, (name) => MODEL_FILES.includes(name) && !isWritten(name), inputs, onNotice);
  return built;
}
