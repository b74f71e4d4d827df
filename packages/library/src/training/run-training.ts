import { dirname } from 'node:path';
import { InputError, type Notice, type StopSignal, VERSION } from '@pomace/core';
import {
  sitesOf,
  type SystemSample,
  type SystemTask,
  train,
  type TrainingOutcome,
  type TrainingRound,
} from '@pomace/core/training';
import { quote } from '@pomace/formats';
import { TRAINING_RESULT_FILE, trainingResultText } from '@pomace/results/training';
import {
  type BatchFolder,
  isBatchFolder,
  type LoadedJob,
  loadJobFile,
  type Ranks,
  TaskPool,
} from '@pomace/runner';
import { workerScript } from '../workers.ts';
import { withTaskFolder } from '../task-folder.ts';
import { type ResolvedTraining, resolveTraining } from './resolve.ts';
import { runSystem } from './run-system.ts';
import { finalTables, roundsTable, TABLES } from './tables.ts';

export { trainingLines } from '@pomace/results/training';
export type { TrainingOutcome, TrainingRound };

export interface TrainingEvents {
  /** By default one for each core. The result is the same on any number. */
  readonly threads?: number;
  /** Stops the training. `resumeTraining` continues it exactly. */
  readonly signal?: StopSignal;
  readonly onNotice?: (notice: Notice) => void;
  readonly onRound?: (round: TrainingRound) => void;
}

type HostOptions = TrainingEvents & { readonly ranks?: Ranks };
type Stored = ResolvedTraining & { readonly pomace: string };
type Folder = BatchFolder<Stored, SystemSample>;

/** What is computed from a value must not depend on whether it was read back: JSON has no -0. */
const asStored = <Value>(value: Value): Value => JSON.parse(JSON.stringify(value)) as Value;

const costOf = ({ system, steps }: SystemTask): number => steps * sitesOf(system);

/** Goes through all rounds from the first. A sample that is in the journal is not made again. */
async function work(
  folder: Folder,
  training: Stored,
  journal: Map<number, SystemSample>,
  { threads, ranks, signal, onNotice: notify = () => undefined, onRound }: HostOptions,
): Promise<TrainingOutcome> {
  const count = training.systems.length;
  const keyOf = ({ round, index }: SystemTask): number => round * count + index;
  const pool = new TaskPool(count, {
    perform: runSystem,
    worker: workerScript(),
    threads,
    ranks,
    signal,
    notify,
  });
  const rounds: TrainingRound[] = [];
  const save = (outcome?: TrainingOutcome): void => {
    folder.write(TABLES.rounds, roundsTable(training, rounds));
    folder.write(TRAINING_RESULT_FILE, trainingResultText(training, rounds, outcome));
  };
  try {
    const outcome = await train(training, {
      async sample(tasks) {
        // The longest go first, so that no thread is left alone with one at the end.
        const waiting = tasks
          .filter((task) => !journal.has(keyOf(task)))
          .sort((a, b) => costOf(b) - costOf(a));
        await pool.run(waiting, (sample, task) => {
          folder.record(keyOf(task), sample);
          journal.set(keyOf(task), asStored(sample));
        });
        const samples = tasks.map((task) => journal.get(keyOf(task)) as SystemSample);
        for (const task of tasks) journal.delete(keyOf(task));
        return samples;
      },
      roundEnded(round) {
        rounds.push(round);
        save();
        onRound?.(round);
      },
    });
    for (const [name, text] of Object.entries(finalTables(training, outcome))) folder.write(name, text);
    save(outcome);
    return outcome;
  } finally {
    await pool.close();
  }
}

/** Runs a training that was loaded from `file`. */
export async function startTraining(
  loaded: LoadedJob,
  file: string,
  path: string,
  options: HostOptions,
): Promise<TrainingOutcome> {
  const { onNotice = () => undefined } = options;
  const inputs = [file];
  const training = asStored({
    pomace: VERSION,
    ...(await resolveTraining(loaded, dirname(file), onNotice, inputs)),
  });
  return withTaskFolder(path, 'training', (folder: Folder) => {
    folder.begin(training, [TRAINING_RESULT_FILE, ...Object.values(TABLES)], inputs).forEach(onNotice);
    return work(folder, training, new Map(), options);
  });
}

/** Runs a job file that has the key `training`: one set of parameters fitted to many systems. */
export async function runTraining(
  file: string,
  options: TrainingEvents & { readonly folder: string },
): Promise<TrainingOutcome> {
  return startTraining(await loadJobFile(file), file, options.folder, options);
}

export async function continueTraining(path: string, options: HostOptions): Promise<TrainingOutcome> {
  if (!isBatchFolder(path, 'training'))
    throw new InputError(`${quote(path)} is not the output folder of a training.`);
  return withTaskFolder(path, 'training', (folder: Folder) => {
    const { description, results } = folder.read();
    if (description.pomace !== VERSION) {
      options.onNotice?.({
        level: 'warning',
        text: `The training was begun with Pomace ${description.pomace}, and now continues with ${VERSION}.`,
      });
    }
    return work(folder, description, results, options);
  });
}

/** Continues the training in a folder, to the result that it would have had without the stop. */
export function resumeTraining(folder: string, options: TrainingEvents = {}): Promise<TrainingOutcome> {
  return continueTraining(folder, options);
}
