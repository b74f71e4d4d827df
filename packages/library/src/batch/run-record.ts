import { buildDisordered } from '@pomace/builder';
import { type Diagnostic, InputError, type Job, type Mean, PluginError, type StopSignal } from '@pomace/core';
import { reopenTaskRun } from '@pomace/runner';
import { resume, runJob } from '../simulate.ts';
import type { RecordTask } from './batch-job.ts';

/** What became of one record. It has either an error, or the rest. */
export interface RecordResult {
  /** Why it could not be built or run. */
  readonly error?: string;
  readonly seed?: number;
  readonly steps?: number;
  /** Whether it reached the precision of `until`. */
  readonly precise?: boolean;
  /** By label. */
  readonly observables?: Readonly<Record<string, Mean>>;
  readonly diagnostics?: readonly Pick<Diagnostic, 'code' | 'text'>[];
}

const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

/** Objects are merged key by key. Anything else is replaced. */
function merged(base: unknown, changes: unknown): unknown {
  if (!isObject(base) || !isObject(changes)) return changes;
  return {
    ...base,
    ...Object.fromEntries(Object.entries(changes).map(([key, value]) => [key, merged(base[key], value)])),
  };
}

export function jobOfRecord({ protein, model, tuneFrequencies, changes, folder }: RecordTask): Job {
  const built = buildDisordered(protein, model).job;
  const job = tuneFrequencies ? built : { ...built, tuneFrequencies: undefined };
  // Without a folder, frames and maps would be made for nobody.
  const lean = {
    output: { trajectoryEvery: 0 },
    observables: job.observables?.filter(({ plugin }) => plugin !== 'distance-map'),
  };
  return merged(folder === undefined ? merged(job, lean) : job, changes) as Job;
}

/** A fault of the record or of its run is its result. Any other error, such as a full disk, ends the batch. */
export async function runRecord(task: RecordTask, signal?: StopSignal): Promise<RecordResult> {
  try {
    const [job, { folder }] = [jobOfRecord(task), task];
    const options = { threads: 1, keepSeries: false, signal };
    const { runs } = await (folder !== undefined && reopenTaskRun(folder, job.steps)
      ? resume(folder, options)
      : runJob(job, { ...options, folder }));
    const [{ steps, until, averages, diagnostics }] = runs;
    return {
      seed: task.changes.seed,
      steps,
      precise: until?.reached,
      observables: averages.at(0)?.observables ?? {},
      diagnostics: diagnostics.map(({ code, text }) => ({ code, text })),
    };
  } catch (error) {
    if (error instanceof InputError) return { error: error.problem };
    if (error instanceof PluginError) return { error: error.message };
    throw error;
  }
}
