import { type DensityOfStates, energyDistribution } from '@pomace/analysis';

/** Differences of log probabilities below this are rounding. */
const NEGLIGIBLE = 1e-9;
/** The search for a ladder tries about this many temperatures, and at most so many in one gap. */
const CANDIDATES = 400;
const CANDIDATES_PER_GAP = 48;

/** A canonical distribution of the energy, summed from the lowest level. */
interface Distribution {
  readonly beta: number;
  readonly logPartitionFunction: number;
  /** Place i holds the probability of the levels before level i, and that of the others. */
  readonly below: Float64Array;
  readonly from: Float64Array;
}

/** Six digits are plenty for a temperature that was chosen, and they survive being printed in a file. */
export function tidy(temperature: number): number {
  return Number(temperature.toPrecision(6));
}

/** Chooses temperatures and weights from a density of states. Ladders run from the hottest temperature. */
export class LadderDesign {
  private readonly density: DensityOfStates;

  constructor(density: DensityOfStates) {
    this.density = density;
  }

  /** g = F(T)/T, and 0 at the hottest. */
  weights(ladder: readonly number[]): number[] {
    const logs = ladder.map((each) => energyDistribution(this.density, each).logPartitionFunction);
    return logs.map((log) => logs[0] - log);
  }

  /** The log of the product of the probabilities of a jump across each gap, with g = F(T)/T. */
  logProbability(ladder: readonly number[]): number {
    const distributions = ladder.map((temperature) => this.distributionAt(temperature));
    return distributions.slice(1).reduce((sum, cold, gap) => sum + this.logJump(distributions[gap], cold), 0);
  }

  /**
   * The ladder with the same ends that has the largest `logProbability`, less as many temperatures as leave that
   * above `floor`. Dynamic programming over a fine grid finds the best ladder of every size at once.
   */
  optimise(ladder: readonly number[], floor: number): number[] {
    if (ladder.length < 3) return [...ladder];
    const grid = refine(ladder);
    const distributions = grid.map((temperature) => this.distributionAt(temperature));
    const jumps = distributions.map((cold, end) =>
      Float64Array.from({ length: end }, (_, start) => this.logJump(distributions[start], cold)),
    );
    // best[gaps][end] is the largest log probability of a ladder with so many gaps from the hottest to `end`.
    const best = [grid.map((_, end) => (end === 0 ? 0 : -Infinity))];
    const previous: number[][] = [[]];
    for (let gaps = 1; gaps < ladder.length; gaps++) {
      best.push(grid.map(() => -Infinity));
      previous.push([]);
      for (let end = gaps; end < grid.length; end++) {
        for (let start = gaps - 1; start < end; start++) {
          const value = best[gaps - 1][start] + jumps[end][start];
          if (value <= best[gaps][end]) continue;
          best[gaps][end] = value;
          previous[gaps][end] = start;
        }
      }
    }

    let end = grid.length - 1;
    let gaps = ladder.length - 1;
    while (gaps > 1 && best[gaps - 1][end] > floor + NEGLIGIBLE) gaps--;
    const gain = best[gaps][end] - this.logProbability(ladder);
    if (gaps === ladder.length - 1 && gain < NEGLIGIBLE) return [...ladder];
    const chosen = [grid[end]];
    for (; gaps > 0; gaps--) chosen.unshift(grid[(end = previous[gaps][end])]);
    return chosen;
  }

  /** The temperature below `lowest` that is jumped to with this log probability, but not below `target`. */
  nextLower(lowest: number, logProbability: number, target: number): number {
    const hot = this.distributionAt(lowest);
    const isWithinReach = (temperature: number): boolean =>
      this.logJump(hot, this.distributionAt(temperature)) >= logProbability;
    if (isWithinReach(target)) return target;
    let [near, far] = [lowest, target];
    while (near > far * (1 + 1e-7)) {
      const middle = Math.sqrt(near) * Math.sqrt(far);
      if (isWithinReach(middle)) near = middle;
      else far = middle;
    }
    // However timid the step, it must be one that rounding keeps.
    return Math.max(target, tidy(Math.min(far, lowest * (1 - 1e-4))));
  }

  private distributionAt(temperature: number): Distribution {
    const { probabilities, logPartitionFunction } = energyDistribution(this.density, temperature);
    const levels = probabilities.length;
    const below = new Float64Array(levels + 1);
    const from = new Float64Array(levels + 1);
    for (let level = 0; level < levels; level++) below[level + 1] = below[level] + probabilities[level];
    for (let level = levels - 1; level >= 0; level--) from[level] = from[level + 1] + probabilities[level];
    return { beta: 1 / temperature, logPartitionFunction, below, from };
  }

  /** With g = F/T a jump has the same probability both ways: the sum of the lesser of the two distributions. */
  private logJump(hot: Distribution, cold: Distribution): number {
    const { energies } = this.density;
    const crossing = (hot.logPartitionFunction - cold.logPartitionFunction) / (cold.beta - hot.beta);
    let [low, high] = [0, energies.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (energies[middle] < crossing) low = middle + 1;
      else high = middle;
    }
    return Math.log(Math.min(1, Math.max(Number.MIN_VALUE, hot.below[low] + cold.from[low])));
  }
}

/** The ladder's own temperatures, with each gap divided evenly in 1/T. */
function refine(ladder: readonly number[]): number[] {
  const parts = Math.max(2, Math.min(CANDIDATES_PER_GAP, Math.floor(CANDIDATES / ladder.length)));
  const grid = [ladder[0]];
  for (let gap = 1; gap < ladder.length; gap++) {
    const [hot, cold] = [ladder[gap - 1], ladder[gap]];
    for (let part = 1; part < parts; part++) {
      const temperature = tidy(1 / (1 / hot + (part / parts) * (1 / cold - 1 / hot)));
      if (temperature < grid[grid.length - 1] && temperature > cold) grid.push(temperature);
    }
    grid.push(cold);
  }
  return grid;
}
