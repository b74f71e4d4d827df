import type { AdvanceRequest, LoadRequest, ReplicaState, Report } from './shard.ts';
import type { Answer, ReplicaHosts } from './shard-group.ts';

/**
 * Hosts the replicas of an ensemble whose lanes have different potentials. Terms and moves are made for one potential,
 * so here a shard keeps a lane, with its plugins and its random stream, and the conformations travel between the
 * lanes. Requests and reports are by replica all the same.
 */
export class LaneHosts implements ReplicaHosts {
  private readonly hosts: ReplicaHosts;
  private readonly wanted: readonly number[];
  /** By lane: the replica whose conformation it has, and its state in the last report. */
  private occupants: readonly number[] = [];
  private readonly states: (ReplicaState | undefined)[] = [];

  /** `lanes` is by replica, and live. It may change only after an advance that has captured the states. */
  constructor(hosts: ReplicaHosts, lanes: readonly number[]) {
    this.hosts = hosts;
    this.wanted = lanes;
  }

  load(request: Omit<LoadRequest, 'replicas'>, states: readonly ReplicaState[]): Answer {
    this.occupants = this.byLane([...states.keys()]);
    const warmUp = request.warmUp && this.byLane(request.warmUp);
    return this.byReplica(this.hosts.load({ ...request, warmUp }, this.byLane(states)));
  }

  advance(request: AdvanceRequest): Answer {
    const arrivals = this.occupants.flatMap((replica, from) => {
      const index = this.wanted[replica];
      return index === from ? [] : { index, conformation: (this.states[from] as ReplicaState).conformation };
    });
    this.occupants = this.byLane([...this.wanted.keys()]);
    const states = this.byLane(request.states);
    return this.byReplica(
      this.hosts.advance({ ...request, states, ...(arrivals.length > 0 && { arrivals }) }),
    );
  }

  private byLane<Item>(byReplica: readonly Item[]): Item[] {
    const items = [...byReplica];
    this.wanted.forEach((lane, replica) => (items[lane] = byReplica[replica]));
    return items;
  }

  private byReplica(answer: Answer): Answer {
    const rename = (reports: Report[]): Report[] =>
      reports.map((report) => {
        this.states[report.replica] = report.state;
        return { ...report, replica: this.occupants[report.replica] };
      });
    return Array.isArray(answer) ? rename(answer) : answer.then(rename);
  }
}
