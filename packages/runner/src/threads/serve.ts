import { workerData } from 'node:worker_threads';
import { LocalShard, type ModuleSource, type Registry } from '@pomace/core/host';
import { serve } from '../remote/serve.ts';
import { Channel } from './channel.ts';
import type { Link } from './worker-shard.ts';

/** The plugin modules that this worker thread must import before it serves. */
export function workerModules(): readonly ModuleSource[] {
  return (workerData as Link).modules;
}

/** The body of a worker thread: it hosts replicas until the thread that started it ends it. */
export function serveShard(registry: Registry): void {
  const { requests, answers, port, spin } = workerData as Link;
  serve(new LocalShard(registry), new Channel(requests, port), new Channel(answers, port), spin);
}
