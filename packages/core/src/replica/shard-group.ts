import type { AdvanceRequest, LoadRequest, ReplicaState, Report, Shard } from './shard.ts';

/** It is a promise only if it must be waited for. */
export type Answer = Report[] | Promise<Report[]>;

/** Where the replicas of a run are. */
export interface ReplicaHosts {
  load(request: Omit<LoadRequest, 'replicas'>, states: readonly ReplicaState[]): Answer;
  advance(request: AdvanceRequest): Answer;
}

/** The shards that host the replicas of a run. */
export class ShardGroup implements ReplicaHosts {
  private readonly shards: readonly Shard[];

  constructor(shards: readonly Shard[], replicas: number) {
    this.shards = shards.slice(-replicas);
  }

  /** Deals out the replicas in turn. */
  load(request: Omit<LoadRequest, 'replicas'>, states: readonly ReplicaState[]): Answer {
    const all = states.map((state, index) => ({ index, state }));
    return this.ask((shard, at) =>
      shard.load({ ...request, replicas: all.filter(({ index }) => index % this.shards.length === at) }),
    );
  }

  advance(request: AdvanceRequest): Answer {
    const { arrivals } = request;
    return this.ask((shard, at) =>
      shard.advance(
        arrivals
          ? { ...request, arrivals: arrivals.filter(({ index }) => index % this.shards.length === at) }
          : request,
      ),
    );
  }

  private ask(question: (shard: Shard, at: number) => Answer): Answer {
    if (this.shards.length === 1) return question(this.shards[0], 0);
    // Each question is put at once; `async` only turns a throw into a rejection, so that none goes unhandled.
    const answers = this.shards.map(async (shard, at) => question(shard, at));
    return Promise.all(answers).then((reports) => reports.flat());
  }
}
