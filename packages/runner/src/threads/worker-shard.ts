import { setImmediate as turn } from 'node:timers/promises';
import { MessageChannel, Worker } from 'node:worker_threads';
import type { ResolvedJob } from '@pomace/core';
import type { AdvanceRequest, LoadRequest, Report, Shard } from '@pomace/core/host';
import { reasonOf, RunError } from '../errors.ts';
import { Channel } from './channel.ts';
import { type Answer, type Link, packAdvance, type Request, unpackError, unpackReports } from './protocol.ts';

/** The longest, in milliseconds, that waiting for a worker keeps this thread from its other events. */
const PATIENCE = 10;

/** Runs its replicas on a worker thread, whose entry calls `serveShard`. */
export class WorkerShard implements Shard {
  private readonly worker: Worker;
  private readonly requests: Channel;
  private readonly answers: Channel;
  private readonly spin: number;
  private job: ResolvedJob | undefined;
  private failure: RunError | undefined;

  constructor(entry: URL, spin: number) {
    const { port1, port2 } = new MessageChannel();
    const link: Link = { port: port2, requests: Channel.allocate(), answers: Channel.allocate(), spin };
    this.requests = new Channel(link.requests, port1);
    this.answers = new Channel(link.answers, port1);
    this.spin = spin;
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

  load({ job, ...load }: LoadRequest): Promise<Report[]> {
    this.requests.send({ load, job: job === this.job ? undefined : job } satisfies Request);
    this.job = job;
    return this.answer();
  }

  advance(advance: AdvanceRequest): Promise<Report[]> {
    const length = packAdvance(advance, this.requests.numbers);
    if (length >= 0) this.requests.sendNumbers(length);
    else this.requests.send({ advance } satisfies Request);
    return this.answer();
  }

  async close(): Promise<void> {
    await this.worker.terminate();
  }

  private async answer(): Promise<Report[]> {
    // Wait only after the other shards have been asked, and the one on this thread has done its share.
    await Promise.resolve();
    for (let spin = this.spin; !this.answers.wait(spin, PATIENCE); spin = 0) {
      await turn();
      if (this.failure) throw this.failure;
    }
    const answer = this.answers.take<Answer>();
    if (typeof answer === 'number') return unpackReports(this.answers.numbers, answer);
    if ('failure' in answer) throw unpackError(answer.failure);
    return answer.reports;
  }
}
