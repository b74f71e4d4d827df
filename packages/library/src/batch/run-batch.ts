import { dirname } from 'node:path';
import { InputError, type Notice, type StopSignal, VERSION } from '@pomace/core';
import { quote, type SequenceRow } from '@pomace/formats';
import {
  type BatchFolder,
  isBatchFolder,
  type LoadedJob,
  loadJobFile,
  type Ranks,
  TaskPool,
} from '@pomace/runner';
import { Sources } from '../build/sources.ts';
import { planLoaded } from '../plan.ts';
import { registryFor } from '../plugins.ts';
import { workerScript } from '../workers.ts';
import { withTaskFolder } from '../task-folder.ts';
import { type Batch, recordsOf, type RecordTask, resolveBatch, RUNS_FOLDER, taskOf } from './batch-job.ts';
import { jobOfRecord, type RecordResult, runRecord } from './run-record.ts';
import { type BatchRow, rowOf, TABLE_FILE, tableText } from './table.ts';

export { type BatchRow, TABLE_FILE };

export interface BatchOptions {
  /** By default one for each core. The results are the same on any number. */
  readonly threads?: number;
  /** Stops the batch. The records that have ended are kept, and `resumeBatch` runs the others. */
  readonly signal?: StopSignal;
  readonly onNotice?: (notice: Notice) => void;
  /** Hears of each record as it ends, and of how many of all have ended. */
  readonly onRow?: (row: BatchRow, ended: number, total: number) => void;
}

type HostOptions = BatchOptions & { readonly ranks?: Ranks };
type Stored = Batch & { readonly pomace: string };
type Folder = BatchFolder<Stored, RecordResult>;

const TABLE_EVERY_MILLISECONDS = 30_000;

/** Plans the first sound record, so that a fault in the keys that all share is told once, with its line. */
async function checkChanges(
  batch: Batch,
  records: readonly SequenceRow[],
  { locate }: LoadedJob,
): Promise<void> {
  for (const [index, record] of records.entries()) {
    let job: LoadedJob['job'];
    try {
      job = jobOfRecord(taskOf(batch, record, index, '.'));
    } catch (error) {
      if (error instanceof InputError) continue;
      throw error;
    }
    const loaded = { job, notices: [], locate };
    return void planLoaded(loaded, await registryFor(loaded), () => undefined);
  }
}

async function work(
  folder: Folder,
  batch: Batch,
  records: readonly SequenceRow[],
  results: Map<number, RecordResult>,
  options: HostOptions,
): Promise<BatchRow[]> {
  const { threads, ranks, signal, onNotice: notify = () => undefined, onRow } = options;
  const rows = (): BatchRow[] =>
    records.map((record, index) => rowOf(record, batch.model, results.get(index)));
  const waiting = [...records.keys()].filter((index) => !results.has(index));
  let written = performance.now();
  const finish = (index: number, result: RecordResult): void => {
    folder.record(index, result);
    results.set(index, result);
    onRow?.(rowOf(records[index], batch.model, result), results.size, records.length);
    if (performance.now() - written < TABLE_EVERY_MILLISECONDS) return;
    folder.write(TABLE_FILE, tableText(rows()));
    written = performance.now();
  };
  function* tasks(): Generator<RecordTask, void> {
    for (const index of waiting) {
      const { fault } = records[index];
      if (fault) finish(index, { error: fault.problem });
      else yield taskOf(batch, records[index], index, folder.path);
    }
  }
  const pool = new TaskPool(waiting.length, {
    perform: runRecord,
    worker: workerScript(),
    threads,
    ranks,
    signal,
    notify,
  });
  try {
    await pool.run(tasks(), (result, { index }) => finish(index, result));
  } finally {
    await pool.close();
    folder.write(TABLE_FILE, tableText(rows()));
  }
  return rows();
}

/** Runs a batch that was loaded from `file`. */
export async function startBatch(
  loaded: LoadedJob,
  file: string,
  path: string,
  options: HostOptions,
): Promise<BatchRow[]> {
  const sources = new Sources();
  const batch = resolveBatch(loaded, dirname(file), sources);
  const records = recordsOf(batch);
  await checkChanges(batch, records, loaded);
  return withTaskFolder(path, 'batch', (folder: Folder) => {
    for (const notice of folder.begin(
      { pomace: VERSION, ...batch },
      [TABLE_FILE, RUNS_FOLDER],
      [file, ...sources.files],
    ))
      options.onNotice?.(notice);
    return work(folder, batch, records, new Map(), options);
  });
}

/** Runs the job that `pomace build` writes for a file of many sequences, and returns the rows of its table. */
export async function runBatch(
  file: string,
  options: BatchOptions & { readonly folder: string },
): Promise<BatchRow[]> {
  return startBatch(await loadJobFile(file), file, options.folder, options);
}

export async function continueBatch(
  path: string,
  options: HostOptions & { readonly steps?: number },
): Promise<BatchRow[]> {
  if (!isBatchFolder(path)) throw new InputError(`${quote(path)} is not the output folder of a batch.`);
  return withTaskFolder(path, 'batch', (folder: Folder) => {
    const { description, results } = folder.read();
    const { steps = description.changes.steps } = options;
    const batch = {
      ...description,
      changes: { ...description.changes, ...(steps !== undefined && { steps }) },
    };
    if (options.steps !== undefined) folder.describe(batch);
    for (const [index, result] of results) {
      if (!result.precise && (result.steps ?? Infinity) < (steps ?? 0)) results.delete(index);
    }
    if (batch.pomace !== VERSION) {
      options.onNotice?.({
        level: 'warning',
        text: `The batch was begun with Pomace ${batch.pomace}, and the other records now run with ${VERSION}.`,
      });
    }
    return work(folder, batch, recordsOf(batch), results, options);
  });
}

/** Runs the records that have not ended. With `steps` as a new cap, it also repeats those that a lower cap ended. */
export function resumeBatch(
  folder: string,
  options: BatchOptions & { readonly steps?: number } = {},
): Promise<BatchRow[]> {
  return continueBatch(folder, options);
}
