import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { type Notice, type StopSignal, VERSION } from '@pomace/core';
import {
  type Checkpoint,
  simulatePlan,
  endedByUntil,
  type Listener,
  type Plan,
  type Registry,
} from '@pomace/core/host';
import { RunError } from './errors.ts';
import { readFrames } from './fit/frame-files.ts';
import { potentialDiagnostics } from './fit/potential.ts';
import { beginFolder, outputsOf } from './folder/begin.ts';
import { nothingToResume, readCheckpoint } from './folder/checkpoint-file.ts';
import { readLayout } from './folder/description.ts';
import { FolderLock } from './folder/lock.ts';
import { CHECKPOINT_FILE, JOB_FILE, LOCK_FILE } from './folder/names.ts';
import { createFolder } from './folder/publish.ts';
import { planResumed, rewindFolder } from './folder/reopen.ts';
import { Store } from './folder/store.ts';
import { FolderWriter } from './folder/writer.ts';
import { combineListeners } from './listeners.ts';
import type { Ranks } from './mpi/ranks.ts';
import { checkThreads, startThreads, type ThreadOptions } from './threads/pool.ts';

export interface ExecuteOptions extends ThreadOptions {
  /** Makes the listener that follows the job. It hears of each event after the folder has. */
  readonly follow: (plan: Plan, resumed?: Pick<Checkpoint, 'run' | 'step'>) => Listener;
  /** Hears of what concerns this process and not the result, such as backups and threads. */
  readonly notify: (notice: Notice) => void;
  readonly signal?: StopSignal;
  /** Takes the place of the threads. */
  readonly ranks?: Ranks;
  /** The folder serves many jobs, as MonteGrappa's working directory does: outputs of other names are left alone. */
  readonly sharedFolder?: boolean;
}

/** A job that is stopped first stores what it can resume from. */
function savingFirst(signal: StopSignal, writer: FolderWriter): StopSignal {
  return {
    throwIfAborted(): void {
      try {
        signal.throwIfAborted();
      } catch (reason) {
        writer.keepSnapshot();
        throw reason;
      }
    },
  };
}

async function runOnThreads(
  plan: Plan,
  options: ExecuteOptions,
  writer?: FolderWriter,
  resume?: Checkpoint,
  frames?: () => Uint8Array,
): Promise<void> {
  const listener = combineListeners([writer, options.follow(plan, resume)]);
  const pool = options.ranks?.pool(plan, options.notify) ?? startThreads(plan, options, options.notify);
  try {
    await simulatePlan(plan, {
      listener,
      shards: pool.shards,
      resume,
      frames,
      // Without a folder, no .pot file is written.
      reviewPotential: (writer ?? resume) && potentialDiagnostics,
      signal: options.signal && writer ? savingFirst(options.signal, writer) : options.signal,
      keepSummaries: false,
    });
    writer?.finish();
  } catch (error) {
    writer?.salvage();
    if (!writer || !(error instanceof RunError)) throw error;
    const cure =
      'All up to the last checkpoint is saved: once this is mended, continue with "pomace resume".';
    throw writer.resumable ? new RunError(`${error.message}\n${cure}`, { cause: error.cause }) : error;
  } finally {
    await pool.close();
  }
}

async function withLock(folder: string, action: (lock: FolderLock) => Promise<void>): Promise<void> {
  const lock = await FolderLock.acquire(folder);
  try {
    await action(lock);
  } finally {
    lock.release();
  }
}

/** Runs a planned job from its start, and writes its files if there is a folder. */
export async function execute(
  plan: Plan,
  folder: string | undefined,
  options: ExecuteOptions,
): Promise<void> {
  checkThreads(options);
  options.signal?.throwIfAborted();
  if (folder === undefined) return runOnThreads(plan, options);
  const outputs = outputsOf(plan);
  createFolder(folder);
  await withLock(folder, (lock) => {
    beginFolder(folder, outputs, options.sharedFolder).forEach((notice) => options.notify(notice));
    return runOnThreads(plan, options, new FolderWriter(outputs, new Store(folder, lock)));
  });
}

/** Continues the job in a folder from its checkpoint, to `steps` in each run if that is given. */
export async function resumeFolder(
  folder: string,
  registry: Registry,
  options: ExecuteOptions & { readonly steps?: number },
): Promise<void> {
  checkThreads(options);
  options.signal?.throwIfAborted();
  if (![CHECKPOINT_FILE, LOCK_FILE].some((name) => existsSync(join(folder, name))))
    throw nothingToResume(folder);
  await withLock(folder, (lock) => {
    const saved = readCheckpoint(folder);
    const plan = planResumed(folder, saved, registry, options.steps);
    const begunWith = plan.job.versions.pomace;
    if (begunWith !== VERSION) {
      const text = `The run was begun with Pomace ${begunWith}, and this is ${VERSION}. It goes on from the checkpoint, but its numbers may differ from those that ${begunWith} would draw.`;
      options.notify({ level: 'warning', text });
    }
    const outputs = outputsOf(plan, readLayout(folder));
    const { state } = saved;
    const { frames: names } = outputs.names;
    const frames = names && state && ((): Uint8Array => readFrames(folder, names, state));
    const precise = endedByUntil(saved.state);
    if (saved.finished && (plan.job.steps === saved.steps || precise)) {
      const text =
        plan.job.steps === saved.steps
          ? 'This job has already finished. Its files stay as they are.'
          : `This job has reached the precision of its "until", so more steps would change nothing. To go further, run ${JOB_FILE} again with a smaller error, or with --set until=false.`;
      options.notify({ level: 'notice', text });
      // The few steps after the last checkpoint give the result again.
      return runOnThreads(plan, options, undefined, state, frames);
    }
    if (plan.job.steps > saved.steps && plan.job.tune > 0 && plan.layout.tunable) {
      const text = `The longer run keeps its warm-up of ${plan.job.tune} steps, as "tune" records.`;
      options.notify({ level: 'notice', text });
    }
    const store = new Store(folder, lock, saved.files);
    rewindFolder(folder, saved, outputs);
    return runOnThreads(
      plan,
      options,
      new FolderWriter(outputs, store, state, saved.jobDigest),
      state,
      frames,
    );
  });
}
