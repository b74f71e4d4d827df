/** Edges lie this far into a multiple of the width. The golden section keeps them away from round energies. */
const EDGE = 0.3819660112501051;
/** In the range, and again below it. */
export const MOST_BINS = 5000;
const FEWEST_BELOW = 20;
const NEGLIGIBLE = 1e-4;

/** The visits to an end bin, and the sums of their depth beyond it, in bins, and of its square. */
type Tail = [count: number, sum: number, squares: number];

export type WeightsState = {
  /** The lower edge of the first of `values`. */
  minimum: number;
  binWidth: number;
  /** What the bias falls by from bin to bin below the range, so that the lowest temperature holds there. */
  slope: number;
  /** The bias: `below` bins under the range, then the range. */
  values: number[];
  below: number;
  /** For each bin of the range: its visits in this stage, and whether it has ever had one. */
  visits: number[];
  known: boolean[];
  /** The cold and the hot one. */
  tails: Tail[];
};

const filled = <Item>(length: number, item: Item): Item[] => new Array<Item>(length).fill(item);

/**
 * The bias over a range of energy bins. Each end bin stands for all energies beyond it too, and within it the weight
 * is canonical, at the lowest or the highest temperature. So no energy is forbidden, and the range can grow.
 */
export class Weights {
  readonly state: WeightsState;

  constructor(state: WeightsState) {
    this.state = state;
  }

  /** `gap` is the difference of the inverse temperatures. */
  static over(low: number, high: number, binWidth: number, gap: number): Weights {
    const minimum = (Math.floor(low / binWidth - EDGE) + EDGE) * binWidth;
    const bins = Math.max(2, Math.floor((high - minimum) / binWidth) + 1);
    const weights = new Weights({
      ...{ minimum, binWidth, slope: gap * binWidth, values: filled(bins, 0), below: 0 },
      ...{
        visits: filled(bins, 0),
        known: filled(bins, false),
        tails: [
          [0, 0, 0],
          [0, 0, 0],
        ],
      },
    });
    weights.deepen(Math.max(FEWEST_BELOW, bins));
    return weights;
  }

  /** The middle of a bin of the range. */
  energyOf(bin: number): number {
    const { minimum, below, binWidth } = this.state;
    return minimum + (below + bin + 0.5) * binWidth;
  }

  /** The bin of the range that an energy counts for. */
  binOf(energy: number): number {
    return Math.max(0, Math.min(this.state.visits.length - 1, this.placeOf(energy)));
  }

  /** Counts a visit, and returns its bin. */
  count(energy: number): number {
    const { visits, tails } = this.state;
    const bin = this.binOf(energy);
    visits[bin]++;
    if (bin > 0 && bin < visits.length - 1) return bin;
    const depth = Math.abs(this.placeOf(energy) - bin);
    const tail = tails[bin === 0 ? 0 : 1];
    tail[0]++;
    tail[1] += depth;
    tail[2] += depth * depth;
    return bin;
  }

  /** Makes the bin of an energy less likely, by exp(-amount). */
  penalise(energy: number, amount: number): void {
    const { state } = this;
    const { known, tails } = state;
    const bin = this.binOf(energy);
    if (!known[bin]) {
      // The other bins have risen while this one was never seen.
      this.interpolate();
      known[bin] = true;
    }
    if (-2 * this.placeOf(energy) > state.below && state.below < MOST_BINS) this.deepen(state.below);
    if (bin > 0 && bin < known.length - 1) return void (state.values[state.below + bin] += amount);
    // An end is given the time of as many bins as its tail is wide.
    const [count, sum] = tails[bin === 0 ? 0 : 1];
    const share = 1 + Math.min((2 * sum) / Math.max(1, count), known.length / 4);
    this.raise(bin, amount / share);
  }

  /** Whether each bin that is known to be reachable has been visited in this stage. */
  covered(): boolean {
    const { visits, known } = this.state;
    return visits.every((count, bin) => count > 0 || !known[bin]);
  }

  /** Bins that have no energy level, or none yet, take their bias from their neighbours, and the first becomes 0. */
  beginStage(): void {
    const { state } = this;
    this.interpolate();
    const origin = state.values[state.below];
    state.values = state.values.map((value) => value - origin);
    state.visits.fill(0);
  }

  /** The depth of a tail, in bins, if at least `evidence` visits show that its weight lies well beyond its end bin. */
  detachment(end: 0 | 1, evidence: number): number {
    const [count, sum, squares] = this.state.tails[end];
    const mean = sum / count;
    const deviation = Math.sqrt(Math.max(0, squares / count - mean * mean));
    return count >= evidence && mean > 1 + 2 * deviation ? Math.round(mean) : 0;
  }

  /** Moves an end outwards, which leaves the weight of every energy as it is. Says whether there was room. */
  extend(end: 0 | 1, wanted: number): boolean {
    const { state } = this;
    const bins = Math.min(wanted, MOST_BINS - state.known.length);
    if (bins <= 0) return false;
    // The tail has been reached, but the bin that it leaves behind may have no level.
    const known = [false, ...filled(bins - 1, false), true];
    if (end === 0) {
      this.deepen(bins);
      state.below -= bins;
      state.known = [...known.reverse(), ...state.known.slice(1)];
    } else {
      state.values.push(...filled(bins, state.values[state.values.length - 1]));
      state.known = [...state.known.slice(0, -1), ...known];
    }
    state.visits = filled(state.known.length, 0);
    state.tails[end] = [0, 0, 0];
    return true;
  }

  /** Lowers the upper end to a fifth of the weight of the highest temperature, if it has next to none. Says whether. */
  trim(): boolean {
    const { state } = this;
    // Where the histogram is flat, the canonical probability of a bin goes as the exponential of its bias.
    const logs = state.known.map((known, bin) => (known ? state.values[state.below + bin] : -Infinity));
    const largest = Math.max(...logs);
    const masses = logs.map((log) => Math.exp(log - largest));
    const total = masses.reduce((sum, mass) => sum + mass, 0);
    if (masses[state.known.lastIndexOf(true)] > NEGLIGIBLE * total) return false;
    let last = masses.length - 1;
    for (let above = masses[last]; last > 1 && above < total / 5;) above += masses[--last];
    if (last === masses.length - 1) return false;
    state.values.length = state.below + last + 1;
    state.known = [...state.known.slice(0, last), true];
    state.visits.length = last + 1;
    state.tails[1] = [0, 0, 0];
    return true;
  }

  /** As `reducedEnergy` finds the bin, but counted from the start of the range and without its bounds. */
  private placeOf(energy: number): number {
    const { minimum, binWidth, below } = this.state;
    return Math.floor((energy - minimum) / binWidth) - below;
  }

  private raise(bin: number, amount: number): void {
    const { values, below } = this.state;
    for (let at = bin === 0 ? 0 : below + bin; at <= below + bin; at++) values[at] += amount;
  }

  private deepen(bins: number): void {
    const { state } = this;
    const [first] = state.values;
    state.values.unshift(...Array.from({ length: bins }, (_, at) => first - (bins - at) * state.slope));
    state.minimum -= bins * state.binWidth;
    state.below += bins;
  }

  private interpolate(): void {
    const { known, values, below } = this.state;
    for (let bin = 0, before = -1, after = -1; bin < known.length; bin++) {
      if (known[bin]) {
        before = bin;
        continue;
      }
      if (after < bin) after = known.indexOf(true, bin);
      if (before < 0 && after < 0) return;
      const [from, to] = [before < 0 ? after : before, after < 0 ? before : after];
      const part = from === to ? 0 : (bin - from) / (to - from);
      this.raise(bin, (1 - part) * values[below + from] + part * values[below + to] - values[below + bin]);
    }
  }
}
