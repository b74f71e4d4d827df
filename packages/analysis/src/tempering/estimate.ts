import { type DensityOfStates, energyDistribution } from '../density-of-states.ts';
import { solve } from '../solver.ts';
import { wham } from '../wham.ts';
import { type Block, sumOfBins, type WalkRecord } from './record.ts';

export const THERMODYNAMICS_COLUMNS = ['', 'error_'].flatMap((prefix) =>
  ['<E>', 'sigma_E', 'Cv', 'F', 'S'].map((name) => prefix + name),
);

/** All that WHAM needs: the counts by bin, ascending, and the visits by temperature. */
interface Pooled {
  readonly bins: readonly number[];
  readonly counts: readonly number[];
  readonly temperatures: readonly number[];
  readonly visits: readonly number[];
}

/** The density has a level for each bin of the pool, at the mean of the energies that fell into it. */
function poolOf(records: readonly WalkRecord[]): { pool: Pooled; density: DensityOfStates } {
  const rungs = records.flatMap((record) => record.rungs).filter(({ visits }) => visits > 0);
  const counts = sumOfBins(rungs.map((rung) => rung.counts));
  const sums = sumOfBins(rungs.map((rung) => rung.sums));
  const levelOf = (bin: number | string): number => sums[bin] / counts[bin];
  const { density } = wham(
    rungs.map((rung) => ({
      temperature: rung.temperature,
      energies: Object.keys(rung.counts).map(levelOf),
      counts: Object.values(rung.counts),
    })),
  );
  const visits = new Map<number, number>();
  for (const rung of rungs) visits.set(rung.temperature, (visits.get(rung.temperature) ?? 0) + rung.visits);
  const bins = Object.keys(counts)
    .map(Number)
    .sort((a, b) => a - b);
  const pool = {
    bins,
    counts: bins.map((bin) => counts[bin]),
    temperatures: [...visits.keys()],
    visits: [...visits.values()],
  };
  // Rounding can give two bins the same mean. WHAM then makes one level of them, which they share.
  const place = new Map(Array.from(density.energies, (energy, level) => [energy, level]));
  const shared = new Float64Array(place.size);
  const places = bins.map((bin) => place.get(levelOf(bin)) as number);
  places.forEach((level, index) => (shared[level] += pool.counts[index]));
  const logDensity = Float64Array.from(
    places,
    (level, index) => density.logDensity[level] + Math.log(pool.counts[index] / shared[level]),
  );
  return { pool, density: { energies: Float64Array.from(bins, levelOf), logDensity } };
}

/** The density of states that the records of walks with the same bins give, by WHAM. They must hold a sample. */
export function densityOfWalks(records: readonly WalkRecord[]): DensityOfStates {
  return poolOf(records).density;
}

/** Rows of the temperature and the plain mean of the energies seen there, ascending. */
export function meanEnergyRows(records: readonly WalkRecord[]): number[][] {
  const pooled = new Map<number, { visits: number; mean: number }>();
  for (const { temperature, visits, meanEnergy } of records.flatMap(({ rungs }) => rungs)) {
    if (visits === 0) continue;
    const known = pooled.get(temperature) ?? { visits: 0, mean: 0 };
    known.visits += visits;
    known.mean += (meanEnergy - known.mean) * (visits / known.visits);
    pooled.set(temperature, known);
  }
  return [...pooled].map(([temperature, { mean }]) => [temperature, mean]).sort(([a], [b]) => a - b);
}

/**
 * Rows of T, then `THERMODYNAMICS_COLUMNS`, over the sampled range. F is 0 at its lower end. The errors come from
 * a jackknife over the blocks, of which there must be two.
 */
export function thermodynamicsRows(records: readonly WalkRecord[], ladder: readonly number[]): number[][] {
  const sampled = meanEnergyRows(records).map(([temperature]) => temperature);
  const grid = gridOf(sampled[0], sampled[sampled.length - 1], ladder);
  const { pool, density } = poolOf(records);
  const distributions = grid.map((temperature) => canonicalAt(density, temperature));
  // Leaving out a block multiplies g(E) by a factor, which spares working out the Boltzmann weights again.
  const tabulate = (factors: Float64Array): number[][] => {
    const moments = distributions.map((distribution) => momentsOf(distribution, density.energies, factors));
    return moments.map(({ mean, variance, logPartitionFunction }, point) => {
      const temperature = grid[point];
      const free = temperature * (moments[0].logPartitionFunction - logPartitionFunction);
      return [mean, Math.sqrt(variance), variance / temperature ** 2, free, (mean - free) / temperature];
    });
  };
  const values = tabulate(density.energies.map(() => 1));
  const variances = values.map((row) => row.map(() => 0));
  for (const { factors, share } of withoutEachBlock(records, pool, density)) {
    // For equal blocks this is the jackknife's usual (n - 1) / n.
    tabulate(factors).forEach((row, point) =>
      row.forEach((value, at) => (variances[point][at] += (1 - share) * (value - values[point][at]) ** 2)),
    );
  }
  return grid.map((temperature, point) => [
    temperature,
    ...values[point],
    ...variances[point].map(Math.sqrt),
  ]);
}

type Distribution = ReturnType<typeof energyDistribution> & { readonly mean: number };

function canonicalAt(density: DensityOfStates, temperature: number): Distribution {
  const { energies } = density;
  const distribution = energyDistribution(density, temperature);
  const offset = distribution.probabilities.reduce(
    (sum, p, level) => sum + p * (energies[level] - energies[0]),
    0,
  );
  return { ...distribution, mean: energies[0] + offset };
}

function momentsOf(
  { probabilities, logPartitionFunction, mean }: Distribution,
  energies: Float64Array,
  factors: Float64Array,
): { mean: number; variance: number; logPartitionFunction: number } {
  // The least number keeps all finite where the one block left out had all the weight.
  let [zeroth, first, second] = [Number.MIN_VALUE, 0, 0];
  for (let level = 0; level < energies.length; level++) {
    const weight = probabilities[level] * factors[level];
    const offset = energies[level] - mean;
    zeroth += weight;
    first += weight * offset;
    second += weight * offset * offset;
  }
  return {
    mean: mean + first / zeroth,
    variance: Math.max(0, second / zeroth - (first / zeroth) ** 2),
    logPartitionFunction: logPartitionFunction + Math.log(zeroth),
  };
}

/** With one block left out: the factor by which each g(E) changes, and that block's share of the samples. */
function* withoutEachBlock(
  records: readonly WalkRecord[],
  { bins, counts, temperatures, visits }: Pooled,
  density: DensityOfStates,
): Generator<{ factors: Float64Array; share: number }> {
  const total = (values: readonly number[]): number => values.reduce((sum, value) => sum + value, 0);
  const guess = temperatures.map((each) => -energyDistribution(density, each).logPartitionFunction);
  for (const { rungs, blocks } of records) {
    const whole = (): Block => ({
      counts: sumOfBins(rungs.map((rung) => rung.counts)),
      visits: rungs.map((rung) => rung.visits),
    });
    for (const block of blocks.length > 0 ? blocks : [whole()]) {
      const own = new Map(rungs.map(({ temperature }, rung) => [temperature, block.visits[rung]]));
      const left = temperatures.map((temperature, state) => visits[state] - (own.get(temperature) ?? 0));
      const states = [...left.keys()].filter((state) => left[state] > 0);
      const pointCounts = Float64Array.from(bins, (bin, level) => counts[level] - (block.counts[bin] ?? 0));
      const { mixture } = solve(
        {
          pointCounts,
          stateCounts: Float64Array.from(states, (state) => left[state]),
          potential: (state, level) => density.energies[level] / temperatures[states[state]],
        },
        Float64Array.from(states, (state) => guess[state]),
        {},
      );
      const factors = pointCounts.map((count, level) =>
        count > 0 ? count * Math.exp(-mixture.logDensity[level] - density.logDensity[level]) : 0,
      );
      yield { factors, share: total(block.visits) / total(visits) };
    }
  }
}

/** 50 to 125 round temperatures within a range, with its ends and the temperatures of the ladder. */
function gridOf(lowest: number, highest: number, ladder: readonly number[]): number[] {
  const grid = [lowest, highest, ...ladder];
  if (highest > lowest * (1 + 1e-6)) {
    const widest = (highest - lowest) / 50;
    const power = 10 ** Math.floor(Math.log10(widest));
    const spacing = power * (widest >= 5 * power ? 5 : widest >= 2 * power ? 2 : 1);
    for (let index = Math.ceil(lowest / spacing); index * spacing < highest; index++)
      grid.push(Number((index * spacing).toPrecision(12)));
  }
  return [...new Set(grid)].filter((each) => each >= lowest && each <= highest).sort((a, b) => a - b);
}
