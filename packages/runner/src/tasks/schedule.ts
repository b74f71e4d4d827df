import type { Notice, StopSignal } from '@pomace/core';
import type { Ranks } from '../mpi/ranks.ts';
import { usableCores } from '../threads/cores.ts';
import { checkThreads } from '../threads/pool.ts';
import { type Perform, type Performer, ThreadPerformer } from './performer.ts';

export interface TaskPoolOptions<Task, Result> {
  /** Performs a task on this thread. Workers and ranks must have been given the same function. */
  readonly perform: Perform<Task, Result>;
  /** The script of the workers, or the reason why there is none. */
  readonly worker: URL | string;
  /** By default one for each core. */
  readonly threads?: number;
  /** Takes the place of the threads. */
  readonly ranks?: Ranks;
  readonly signal?: StopSignal;
  readonly notify: (notice: Notice) => void;
}

const SIGNAL_POLL_MILLISECONDS = 100;

/** Spreads independent tasks over threads or MPI ranks. Whichever is free takes the next task. */
export class TaskPool<Task, Result> {
  private readonly performers: Performer<Task, Result>[];
  private readonly signal: StopSignal | undefined;

  /** `most` is the largest number of tasks that will be waiting at once. */
  constructor(most: number, options: TaskPoolOptions<Task, Result>) {
    const { perform, worker, threads, ranks, signal, notify } = options;
    checkThreads(options);
    this.signal = signal;
    const remote = ranks?.performers<Task, Result>(most, notify) ?? [];
    const wanted = ranks ? 1 : Math.min(most, threads ?? usableCores());
    if (typeof worker === 'string' && wanted > 1)
      notify({ level: 'notice', text: `Using one thread: ${worker}.` });
    // A thread that hands out tasks performs none, or the others would wait for its turns.
    const local: Performer<Task, Result>[] =
      typeof worker === 'string' || wanted + remote.length <= 1
        ? [{ perform: (task) => perform(task, signal), close: () => Promise.resolve() }]
        : Array.from({ length: wanted }, () => new ThreadPerformer<Task, Result>(worker));
    this.performers = [...local, ...remote];
  }

  /** Results arrive in any order. The first error ends the work, and the pool must then be closed. */
  async run(tasks: Iterable<Task>, onResult: (result: Result, task: Task) => void): Promise<void> {
    const queue = tasks[Symbol.iterator]();
    const state = { over: false };
    const work = async (performer: Performer<Task, Result>): Promise<void> => {
      for (let next = queue.next(); !next.done; next = queue.next()) {
        this.signal?.throwIfAborted();
        const result = await performer.perform(next.value);
        if (state.over) return;
        onResult(result, next.value);
      }
    };
    const watch = async (): Promise<void> => {
      while (!state.over) {
        this.signal?.throwIfAborted();
        await new Promise((resolve) => setTimeout(resolve, SIGNAL_POLL_MILLISECONDS));
      }
    };
    try {
      await Promise.race([Promise.all(this.performers.map(work)), watch()]);
    } finally {
      state.over = true;
    }
  }

  async close(): Promise<void> {
    await Promise.all(this.performers.map((performer) => performer.close()));
  }
}
