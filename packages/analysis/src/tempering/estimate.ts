import { type DensityOfStates, energyDistribution, thermodynamicsAt } from '../density-of-states.ts';
import { solve } from '../solver.ts';
import { wham } from '../wham.ts';
import { type Bins, sumOfBins, type WalkRecord } from './record.ts';

export const THERMODYNAMICS_COLUMNS = ['', 'error_'].flatMap((prefix) =>
  ['<E>', 'sigma_E', 'Cv', 'F', 'S'].map((name) => prefix + name),
);

/** The energy that each occupied bin stands for. */
function levelsOf(records: readonly WalkRecord[]): { counts: Bins; levels: Bins } {
  const rungs = records.flatMap((record) => record.rungs);
  const counts = sumOfBins(rungs.map((rung) => rung.counts));
  const levels = sumOfBins(rungs.map((rung) => rung.sums));
  for (const bin in levels) levels[bin] /= counts[bin];
  return { counts, levels };
}

/** The density of states that the records of walks with the same bins give, by WHAM. They must hold a sample. */
export function densityOfWalks(records: readonly WalkRecord[]): DensityOfStates {
  const { levels } = levelsOf(records);
  const histograms = records.flatMap(({ rungs }) =>
    rungs.map(({ temperature, counts }) => ({
      temperature,
      energies: Object.keys(counts).map((bin) => levels[bin]),
      counts: Object.values(counts),
    })),
  );
  return wham(histograms).density;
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
  const tabulate = (density: DensityOfStates): number[][] => {
    const zero = energyDistribution(density, grid[0]).logPartitionFunction;
    return grid.map((temperature) => {
      const at = thermodynamicsAt(density, temperature);
      const freeEnergy = at.freeEnergy + temperature * zero;
      return [at.meanEnergy, at.energyDeviation, at.heatCapacity, freeEnergy, at.entropy - zero];
    });
  };
  const density = densityOfWalks(records);
  const values = tabulate(density);
  const variances = values.map((row) => row.map(() => 0));
  for (const { rest, share } of withoutEachBlock(records, density)) {
    // For equal blocks the factor is the jackknife's usual (n - 1) / n.
    tabulate(rest).forEach((row, point) =>
      row.forEach((value, at) => (variances[point][at] += (1 - share) * (value - values[point][at]) ** 2)),
    );
  }
  return grid.map((temperature, point) => [
    temperature,
    ...values[point],
    ...variances[point].map(Math.sqrt),
  ]);
}

/** The density of states with one block left out, and that block's share of the samples. */
function* withoutEachBlock(
  records: readonly WalkRecord[],
  density: DensityOfStates,
): Generator<{ rest: DensityOfStates; share: number }> {
  const { counts, levels } = levelsOf(records);
  const visits: Bins = sumOfBins(
    records.flatMap(({ rungs }) => rungs.map((rung) => ({ [rung.temperature]: rung.visits }))),
  );
  const total = (bins: Bins): number => Object.values(bins).reduce((sum, count) => sum + count, 0);
  const remainder = (all: Bins, part: Bins): [string, number][] =>
    Object.keys(all)
      .map((key): [string, number] => [key, all[key] - (part[key] ?? 0)])
      .filter(([, count]) => count > 0);

  for (const { rungs, blocks } of records) {
    const whole = (): (typeof blocks)[number] => ({
      counts: sumOfBins(rungs.map((rung) => rung.counts)),
      visits: rungs.map((rung) => rung.visits),
    });
    for (const block of blocks.length > 0 ? blocks : [whole()]) {
      const own = Object.fromEntries(rungs.map(({ temperature }, at) => [temperature, block.visits[at]]));
      const points = remainder(counts, block.counts);
      const states = remainder(visits, own);
      const energies = Float64Array.from(points, ([bin]) => levels[bin]);
      const temperatures = Float64Array.from(states, ([temperature]) => Number(temperature));
      const pointCounts = Float64Array.from(points, ([, count]) => count);
      const { mixture } = solve(
        {
          pointCounts,
          stateCounts: Float64Array.from(states, ([, count]) => count),
          potential: (state, point) => energies[point] / temperatures[state],
        },
        temperatures.map((temperature) => -energyDistribution(density, temperature).logPartitionFunction),
        {},
      );
      const logDensity = pointCounts.map((count, point) => Math.log(count) - mixture.logDensity[point]);
      yield { rest: { energies, logDensity }, share: total(own) / total(visits) };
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
