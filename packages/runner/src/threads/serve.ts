import { workerData } from 'node:worker_threads';
import type { ResolvedJob } from '@pomace/core';
import { LocalShard, type Registry, type Report } from '@pomace/core/host';
import { Channel } from './channel.ts';
import { type Answer, type Link, packError, packReports, type Request, unpackAdvance } from './protocol.ts';

/** The body of a worker thread: it hosts replicas until the thread that started it ends it. */
export function serveShard(registry: Registry): never {
  const link = workerData as Link;
  const requests = new Channel(link.requests, link.port);
  const answers = new Channel(link.answers, link.port);
  const shard = new LocalShard(registry);
  let job: ResolvedJob | undefined;

  const obey = (request: Request | number): Report[] => {
    if (typeof request === 'number') return shard.advance(unpackAdvance(requests.numbers, request));
    if ('advance' in request) return shard.advance(request.advance);
    job = request.job ?? job;
    return shard.load({ ...request.load, job: job as ResolvedJob });
  };

  for (;;) {
    if (!requests.wait(link.spin, Infinity)) continue;
    try {
      const reports = obey(requests.take<Request>());
      const length = packReports(reports, answers.numbers);
      if (length >= 0) answers.sendNumbers(length);
      else answers.send({ reports } satisfies Answer);
    } catch (error) {
      answers.send({ failure: packError(error) } satisfies Answer);
    }
  }
}
