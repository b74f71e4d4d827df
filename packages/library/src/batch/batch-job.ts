// A job with the key `batch` stands for one job for each record of a file of sequences.
import { isAbsolute, join } from 'node:path';
import { checkDisordered, type ForceFieldOptions } from '@pomace/builder';
import { InputError, type Job, nearestWord, Random } from '@pomace/core';
import { readResidueTable, readSequences, type SequenceRow, type SourceText } from '@pomace/formats';
import type { LoadedJob } from '@pomace/runner';
import { Sources } from '../build/sources.ts';
import { located } from '../plan.ts';

export const BATCH_VERSION = 1;

/** The key `batch` of a job file. Paths start from the job's folder. */
export interface BatchSettings extends Omit<ForceFieldOptions, 'residues'> {
  readonly version?: number;
  readonly sequences: string;
  readonly residues?: string;
  /** Keeps the output folder of each record, with its trajectory. */
  readonly keepRuns?: boolean;
  /** Tunes the frequencies of the moves for those records whose own built job would. */
  readonly tuneFrequencies?: boolean;
}

/** A batch with its files read in and its seed drawn: it determines the results. */
export interface Batch {
  readonly sequences: SourceText;
  readonly model: ForceFieldOptions;
  readonly keepRuns: boolean;
  readonly tuneFrequencies?: boolean;
  readonly seed: number;
  /** The other keys of the job file, which change the job of every record. */
  readonly changes: Partial<Job>;
}

/** All that a thread needs to build and run one record. */
export interface RecordTask {
  readonly index: number;
  readonly protein: Omit<SequenceRow, 'fault' | 'conditions'>;
  readonly model: ForceFieldOptions;
  readonly tuneFrequencies?: boolean;
  readonly changes: Partial<Job>;
  readonly folder?: string;
}

const KEYS = [
  'version',
  'sequences',
  'residues',
  'keepRuns',
  'tuneFrequencies',
  'model',
  'temperature',
  'ionicStrength',
  'ph',
  'histidineCharge',
  'chargedEnds',
  'debyeLength',
  'bondLength',
  'cutoff',
] as const satisfies readonly (keyof BatchSettings)[];
/** The model of each record settles these, or a row of the table could not hold their results. */
const FOREIGN_KEYS = ['system', 'potential', 'energy', 'ensemble', 'units', 'runs', 'fit', 'score'];

function checkSettings(settings: unknown, changes: Partial<Job>): BatchSettings {
  const refuse = (path: string, problem: string, cure?: string): never => {
    throw new InputError(problem, { path, cure });
  };
  if (typeof settings !== 'object' || settings === null)
    refuse('batch', 'This must be an object with the key "sequences".');
  const given = settings as Record<string, unknown>;
  const { version = BATCH_VERSION, sequences, residues = '' } = given;
  if (version !== BATCH_VERSION)
    refuse('batch.version', `This release reads batches of version ${BATCH_VERSION}.`, 'Upgrade Pomace.');
  const unknown = Object.keys(given).find((key) => !KEYS.some((known) => known === key));
  if (unknown !== undefined)
    refuse(`batch.${unknown}`, 'A batch has no such key.', `Did you mean "${nearestWord(unknown, KEYS)}"?`);
  if (typeof sequences !== 'string')
    refuse('batch.sequences', 'This must be the path of a FASTA file or a table.');
  if (typeof residues !== 'string') refuse('batch.residues', 'This must be the path of a residue table.');
  for (const key of ['keepRuns', 'tuneFrequencies'])
    if (given[key] !== undefined && typeof given[key] !== 'boolean')
      refuse(`batch.${key}`, 'This must be true or false.');
  const foreign = FOREIGN_KEYS.find((key) => key in changes);
  if (foreign)
    refuse(
      foreign,
      'A batch cannot have this key.',
      'Set the model and its conditions within "batch", such as batch.temperature.',
    );
  if (changes.seed !== undefined && !(Number.isSafeInteger(changes.seed) && changes.seed >= 0))
    refuse('seed', 'This must be a whole number from 0.');
  return settings as BatchSettings;
}

/** Checks a loaded job that has the key `batch`, and reads its files from `folder`. */
export function resolveBatch(loaded: LoadedJob, folder: string, sources = new Sources()): Batch {
  const { batch, ...changes } = loaded.job as Partial<Job> & { batch?: unknown };
  const {
    sequences,
    residues,
    keepRuns = false,
    tuneFrequencies,
    ...options
  } = located(loaded, () => checkSettings(batch, changes));
  delete options.version;
  const read = (name: string): SourceText => sources.read(isAbsolute(name) ? name : join(folder, name));
  const model = { ...options, ...(residues !== undefined && { residues: readResidueTable(read(residues)) }) };
  located(loaded, () => checkDisordered(undefined, model));
  const { seed = crypto.getRandomValues(new Uint32Array(1))[0], ...rest } = changes;
  return {
    sequences: read(sequences),
    model,
    keepRuns,
    ...(tuneFrequencies && { tuneFrequencies }),
    seed,
    changes: rest,
  };
}

export const recordsOf = ({ sequences }: Pick<Batch, 'sequences'>): SequenceRow[] =>
  readSequences(sequences).records;

export const RUNS_FOLDER = 'runs';

/** The seed of a record follows from the batch's and from its place in the file, and not from who runs it. */
export function taskOf(
  { model, changes, seed, keepRuns, tuneFrequencies }: Batch,
  record: SequenceRow,
  index: number,
  folder: string,
): RecordTask {
  const { name, sequence, file, line, rows, conditions } = record;
  return {
    index,
    protein: { name, sequence, file, line, rows },
    model: { ...model, ...conditions },
    tuneFrequencies,
    changes: { ...changes, seed: new Random(seed, index).below(2 ** 31) },
    folder: keepRuns
      ? join(folder, RUNS_FOLDER, `${index + 1}-${name.replace(/[^\w.-]/g, '_').slice(0, 100)}`)
      : undefined,
  };
}
