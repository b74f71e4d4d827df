// The bookkeeping of replica exchange, whatever the lanes differ in: who is where, and how well the walkers mix.

const LOG = 'exchanges.dat';

/** How far a walker is on its round trip from the first rung to the last and back. */
const UNSTARTED = 0;
const RISING = 1;
const FALLING = 2;

/** A gap that accepts less than this share of at least so many attempts all but cuts the ladder in two. */
export const POOR_ACCEPTANCE = 0.02;
const ENOUGH_ATTEMPTS = 50;
/** With fewer round trips, errors cannot be estimated well. */
const FEW_TRIPS = 10;

export type ExchangeState = {
  /** By walker. */
  lanes: number[];
  legs: number[];
  roundTrips: number[];
  /** By gap, from the first rung. */
  attempted: number[];
  accepted: number[];
  /** The last row of the log, without its step, and the last step that the log accounts for. */
  loggedLanes: number[];
  loggedUntil: number;
};

/** `lower` and `upper` are what its two rungs go by, such as their temperatures. */
export type ExchangeGap = Record<'lower' | 'upper' | 'attempted' | 'accepted', number>;

/** The logarithm of the Metropolis ratio for two walkers to trade their lanes. The first is on the lower rung. */
export type SwapRule = (
  lowerWalker: number,
  upperWalker: number,
  lowerLane: number,
  upperLane: number,
) => number;

const copyOf = (state: ExchangeState): ExchangeState => JSON.parse(JSON.stringify(state)) as ExchangeState;

/** Walkers on a ladder of lanes, of which neighbours may trade them. */
export class ExchangeLadder {
  readonly files: readonly { kind: 'rows'; name: string; columns: string[] }[];
  private readonly rungs: readonly number[];
  private readonly logEvery: number;
  /** By lane. */
  private readonly walkers: number[];
  private state: ExchangeState;

  /** `rungs` are the lanes in the order of the ladder. */
  constructor(rungs: readonly number[], logEvery: number) {
    const zeros = (length: number): number[] => new Array<number>(length).fill(0);
    const { length } = rungs;
    this.rungs = rungs;
    this.logEvery = logEvery;
    this.walkers = [...rungs.keys()];
    const columns = ['step', ...this.walkers.map((walker) => `lane_of_walker${walker}`)];
    this.files = logEvery > 0 ? [{ kind: 'rows', name: LOG, columns }] : [];
    this.state = {
      lanes: [...this.walkers],
      legs: zeros(length),
      roundTrips: zeros(length),
      attempted: zeros(length - 1),
      accepted: zeros(length - 1),
      loggedLanes: [],
      loggedUntil: -1,
    };
    this.countRoundTrips();
  }

  laneOf(walker: number): number {
    return this.state.lanes[walker];
  }

  /** Tries every other gap. The energy of a walker with `overlaps` belongs to no lane, so that walker stays. */
  sweep(firstGap: number, rule: SwapRule, random: { uniform(): number }, overlaps?: readonly number[]): void {
    const { rungs, walkers } = this;
    const { lanes, attempted, accepted } = this.state;
    for (let gap = firstGap; gap < attempted.length; gap += 2) {
      const [lowerLane, upperLane] = [rungs[gap], rungs[gap + 1]];
      const [lower, upper] = [walkers[lowerLane], walkers[upperLane]];
      if (overlaps?.[lower] || overlaps?.[upper]) continue;
      attempted[gap]++;
      if (!(random.uniform() < Math.exp(rule(lower, upper, lowerLane, upperLane)))) continue;
      accepted[gap]++;
      walkers[lowerLane] = upper;
      walkers[upperLane] = lower;
      lanes[upper] = lowerLane;
      lanes[lower] = upperLane;
    }
    this.countRoundTrips();
  }

  /** Accounts for the steps since the last sweep, over which the lanes have not changed. */
  log(step: number, output: { appendRow(file: string, values: readonly number[]): void }): void {
    const { state, logEvery } = this;
    if (logEvery === 0) return;
    const due = (Math.floor(state.loggedUntil / logEvery) + 1) * logEvery;
    state.loggedUntil = step;
    if (due > step || state.lanes.every((lane, walker) => lane === state.loggedLanes[walker])) return;
    state.loggedLanes = [...state.lanes];
    output.appendRow(LOG, [due, ...state.lanes]);
  }

  /** How well the walkers have mixed. `marks` are what the rungs go by. */
  mixing(marks: readonly number[]): {
    gaps: ExchangeGap[];
    roundTrips: number;
    roundTripsByWalker: number[];
  } {
    const { attempted, accepted, roundTrips } = this.state;
    return {
      gaps: attempted.map((count, gap) => ({
        lower: marks[gap],
        upper: marks[gap + 1],
        attempted: count,
        accepted: accepted[gap],
      })),
      roundTrips: roundTrips.reduce((sum, count) => sum + count, 0),
      roundTripsByWalker: [...roundTrips],
    };
  }

  save(): ExchangeState {
    return copyOf(this.state);
  }

  restore(saved: ExchangeState): void {
    this.state = copyOf(saved);
    this.state.lanes.forEach((lane, walker) => (this.walkers[lane] = walker));
  }

  private countRoundTrips(): void {
    const { legs, roundTrips } = this.state;
    const first = this.walkers[this.rungs[0]];
    const last = this.walkers[this.rungs[this.rungs.length - 1]];
    if (legs[first] === FALLING) roundTrips[first]++;
    legs[first] = RISING;
    if (legs[last] !== UNSTARTED) legs[last] = FALLING;
  }
}

/** A line of a summary. `name` is as in "T = 1 and 1.2". */
export function gapLine({ attempted, accepted }: ExchangeGap, name: string): string {
  const share = attempted > 0 ? ` (${((100 * accepted) / attempted).toFixed(1)}%)` : '';
  return `Exchanges between ${name}: ${accepted} of ${attempted}${share}`;
}

export function isPoorGap({ attempted, accepted }: ExchangeGap): boolean {
  return attempted >= ENOUGH_ATTEMPTS && accepted < POOR_ACCEPTANCE * attempted;
}

/** If the round trips are too few: the code of that doubt, and the beginning of its sentence. */
export function fewRoundTrips(trips: number): { code: string; made: string } | undefined {
  if (trips >= FEW_TRIPS) return undefined;
  return trips === 0
    ? { code: 'no-round-trips', made: 'No walker made a round trip' }
    : { code: 'few-round-trips', made: `The walkers made only ${trips} round trip${trips === 1 ? '' : 's'}` };
}
