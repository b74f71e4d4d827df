import { InputError, type Notice } from '@pomace/core';
import { LocalShard, type ModuleSource, type Plan, type Shard } from '@pomace/core/host';
import { usableCores } from './cores.ts';
import { WorkerShard } from './worker-shard.ts';

const MAX_THREADS = 1024;

/** Milliseconds for which a thread that has a core to itself polls for a message before it sleeps. */
export const SPIN = 0.3;

export interface ThreadOptions {
  /** The calling thread included. By default one for each replica, up to the number of cores. */
  readonly threads?: number;
  /** The script of a worker that knows all plugins of a plan, or the reason why there is none. */
  readonly worker: (plan: Plan) => URL | string;
}

export interface Pool {
  readonly shards: readonly Shard[];
  close(): Promise<void>;
}

export function checkThreads({ threads = 1 }: Pick<ThreadOptions, 'threads'>): void {
  if (Number.isInteger(threads) && threads >= 1 && threads <= MAX_THREADS) return;
  throw new InputError(
    `The number of threads must be a whole number from 1 to ${MAX_THREADS}, not ${threads}.`,
  );
}

/** The plugin modules of a plan, as another thread or process can import them. */
export function modulesOf({ registry }: Plan): ModuleSource[] {
  return registry.modules.map(({ name, url, version }) => ({ name, url, version }));
}

export function startThreads(
  plan: Plan,
  { threads, worker }: ThreadOptions,
  notify: (notice: Notice) => void,
): Pool {
  const { lanes } = plan.layout;
  const cores = usableCores();
  const wanted = Math.min(lanes, threads ?? cores);
  const entry = worker(plan);
  const count = typeof entry === 'string' ? 1 : wanted;
  if (threads !== undefined && count < threads) {
    const reason = count < wanted ? String(entry) : 'a replica runs on one thread, and the job has no more';
    notify({ level: 'notice', text: `Using ${count} of the ${threads} threads: ${reason}.` });
  }
  const spin = count <= cores ? SPIN : 0;
  const modules = modulesOf(plan);
  const workers = Array.from({ length: count - 1 }, () => new WorkerShard(entry as URL, spin, modules));
  return {
    shards: [...workers, new LocalShard(plan.registry, plan.system)],
    close: async () => void (await Promise.all(workers.map((each) => each.close()))),
  };
}
