import { MessageChannel, type MessagePort, Worker } from 'node:worker_threads';
import type { ModuleSource } from '@pomace/core/host';
import { reasonOf, RunError } from '../errors.ts';
import { RemoteShard } from '../remote/remote-shard.ts';
import { Channel } from './channel.ts';

/** What a worker is started with. */
export interface Link {
  readonly port: MessagePort;
  readonly requests: SharedArrayBuffer;
  readonly answers: SharedArrayBuffer;
  /** Milliseconds to poll before sleeping. */
  readonly spin: number;
  readonly modules: readonly ModuleSource[];
}

/** Runs its replicas on a worker thread, whose entry calls `serveShard`. */
export class WorkerShard extends RemoteShard {
  private readonly worker: Worker;

  constructor(entry: URL, spin: number, modules: readonly ModuleSource[] = []) {
    const { port1, port2 } = new MessageChannel();
    const link: Link = {
      port: port2,
      requests: Channel.allocate(),
      answers: Channel.allocate(),
      spin,
      modules,
    };
    super(new Channel(link.requests, port1), new Channel(link.answers, port1), spin);
    // The flags of the calling program, such as --input-type, need not suit a worker.
    this.worker = new Worker(entry, { workerData: link, transferList: [port2], execArgv: [] });
    this.worker.on('error', (cause) => {
      this.failure ??= new RunError(`A worker thread crashed: ${reasonOf(cause)}.`, { cause });
    });
    this.worker.on('exit', (status) => {
      this.failure ??= new RunError(`A worker thread ended unexpectedly, with status ${status}.`);
      port1.close();
    });
  }

  async close(): Promise<void> {
    await this.worker.terminate();
  }
}
