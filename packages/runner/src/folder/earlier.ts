// What earlier work has left in a folder that is used again.
import { lstatSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { InputError, type Notice, type ResolvedJob } from '@pomace/core';
import { writing } from '../errors.ts';
import { backupName, moveAllAside } from './backups.ts';
import { readLayout } from './description.ts';
import { inputTest } from './inputs.ts';
import { CHECKPOINT_FILE, folderNames, JOB_FILE, LAYOUT_FILE, SUMMARY_FILE } from './names.ts';

type NameTest = (name: string) => boolean;
type ChosenNames = Pick<ResolvedJob['output'], 'energyName' | 'trajectoryName' | 'lastName' | 'logName'>;

const REPORT_FILE = 'report.html';

/** By the file that describes a batch or a training, the others that it may have written. */
const OF_TASKS: Readonly<Record<string, readonly string[]>> = {
  'batch.json': ['finished.jsonl', 'results.tsv', 'runs'],
  'training.json': [
    ...['finished.jsonl', 'result.json', REPORT_FILE],
    ...['residues', 'parameters', 'systems', 'targets', 'rounds'].map((stem) => `${stem}.tsv`),
  ],
};

/** They go first, so that at no moment they describe files that are not their own. */
const FIRST = [CHECKPOINT_FILE, ...Object.keys(OF_TASKS)];
/** They go last, so that a start which is cut short leaves the means of finding the rest. */
const LAST = [JOB_FILE, LAYOUT_FILE];

/** The outputs of the job that the folder describes, as they would be called under `chosen`. */
function ofEarlierJob(folder: string, chosen?: ChosenNames): NameTest {
  try {
    const layout = readLayout(folder);
    const job = JSON.parse(readFileSync(join(folder, JOB_FILE), 'utf8')) as ResolvedJob;
    const output = { ...job.output, ...chosen };
    const { log, ofRuns } = folderNames({ ...job, output }, layout, layout.structureExtension);
    const single = [CHECKPOINT_FILE, ...LAST, SUMMARY_FILE, REPORT_FILE, log];
    return (name) => single.includes(name) || ofRuns.some((pattern) => pattern.runOf(name) !== undefined);
  } catch {
    // There was none, or nothing is known of it any more.
    return () => false;
  }
}

/** A job file of the user's may have the name of a description, but has no journal beside it. */
function ofEarlierTasks(present: readonly string[]): string[] {
  return Object.entries(OF_TASKS).flatMap(([description, others]) =>
    present.includes(description) && present.includes(others[0]) ? [description, ...others] : [],
  );
}

export interface Newcomer {
  readonly writes: NameTest;
  /** The paths of the files that it was read from. */
  readonly inputs: readonly string[];
  /** The outputs that may take the place of an input, since that is how one job continues from another. */
  readonly continues?: NameTest;
  /** If given, the outputs that an earlier job called otherwise stay. */
  readonly chosen?: ChosenNames;
  /** Its outputs that are folders. */
  readonly folders?: readonly string[];
}

/** Moves aside, in a locked folder, all earlier outputs and any file that is about to be written. Inputs stay. */
export function clearFolder(
  folder: string,
  { writes, inputs, continues, chosen, folders = [] }: Newcomer,
): Notice[] {
  const present = writing(folder, () => readdirSync(folder)).sort();
  const pathOf = (name: string): string => join(folder, name);
  const isInput = inputTest(inputs);
  const ofTasks = ofEarlierTasks(present);
  const ofJob = ofEarlierJob(folder, chosen);
  const isEarlier = (name: string): boolean => ofJob(name) || ofTasks.includes(name);
  const isFolder = (name: string): boolean => lstatSync(pathOf(name)).isDirectory();

  for (const name of present.filter(writes)) {
    if (isFolder(name) && !folders.includes(name))
      throw new InputError('A folder has the name of this output.', {
        file: pathOf(name),
        cure: 'Rename one of them.',
      });
    if (isInput(pathOf(name)) && !isEarlier(name) && !continues?.(name))
      throw new InputError('This input has the name of an output.', {
        file: pathOf(name),
        cure: 'Rename one of them, or choose another folder with --out.',
      });
  }
  const isStale = (name: string): boolean =>
    isEarlier(name) && !isInput(pathOf(name)) && (ofTasks.includes(name) || !isFolder(name));
  const rank = (name: string): number => (FIRST.includes(name) ? 0 : LAST.includes(name) ? 2 : 1);
  const moved = present.filter((name) => writes(name) || isStale(name)).sort((a, b) => rank(a) - rank(b));
  if (moved.length === 0) return [];
  const number = moveAllAside(folder, moved);
  const example = pathOf(backupName(moved.find((name) => rank(name) === 1) ?? moved[0], number));
  const what =
    moved.length === 1 ? 'an earlier file aside, to' : `${moved.length} earlier files aside, such as`;
  return [{ level: 'notice', text: `Moved ${what} ${example}` }];
}
