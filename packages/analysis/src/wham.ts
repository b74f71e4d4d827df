import { energyDistribution, type DensityOfStates } from './density-of-states.ts';
import { solveLadder, type EnergyRows, type Ladder, type ReweightingOptions } from './ladder.ts';
import { requireLength, requirePositive } from './validate.ts';

export interface EnergyHistogram {
  readonly temperature: number;
  /** The energy that stands for each bin. Histograms need not have the same bins. */
  readonly energies: ArrayLike<number>;
  readonly counts: ArrayLike<number>;
}

export interface WhamResult {
  /** Over the energies that have any count, ascending. Its factor makes F = 0 at the lowest sampled temperature. */
  readonly density: DensityOfStates;
  /** F / (k_B T) at the temperature of each histogram: the weights that make simulated tempering visit all equally. */
  readonly freeEnergies: Float64Array;
  readonly converged: boolean;
}

/**
 * The multiple-histogram method (Ferrenberg and Swendsen, Phys. Rev. Lett. 63, 1195), each temperature weighted by its
 * own number of samples. Temperatures may repeat, in any order, and some histograms may be empty. This gives an answer
 * even where histograms do not overlap; `estimateThermodynamicsFromHistograms` checks that, and gives errors.
 */
export function wham(histograms: readonly EnergyHistogram[], options: ReweightingOptions = {}): WhamResult {
  const ladder = solveLadder(histogramRows(histograms), options);
  const density = densityOf(ladder, ladder.temperatures[0]);
  const freeEnergies = Float64Array.from(
    histograms,
    ({ temperature }) =>
      -energyDistribution(density, temperature, ladder.boltzmannConstant).logPartitionFunction,
  );
  return { density, freeEnergies, converged: ladder.converged };
}

/** One row for each occupied bin. */
export function histogramRows(histograms: readonly EnergyHistogram[]): Required<EnergyRows> {
  const energies: number[] = [];
  const temperatures: number[] = [];
  const counts: number[] = [];
  for (const histogram of histograms) {
    requireLength(histogram.counts, histogram.energies.length, "A histogram's counts");
    for (let bin = 0; bin < histogram.counts.length; bin++) {
      if (histogram.counts[bin] === 0) continue;
      requirePositive(histogram.counts[bin], 'A count that is not zero');
      energies.push(histogram.energies[bin]);
      temperatures.push(histogram.temperature);
      counts.push(histogram.counts[bin]);
    }
  }
  return {
    energies: Float64Array.from(energies),
    temperatures: Float64Array.from(temperatures),
    counts: Float64Array.from(counts),
  };
}

/** The density of states on the ladder's levels, with the factor that makes F = 0 at `reference`. */
export function densityOf(
  { levels, mixture, boltzmannConstant }: Ladder,
  reference: number,
): DensityOfStates {
  const logDensity = mixture.pool.pointCounts.map(
    (count, point) => Math.log(count) - mixture.logDensity[point],
  );
  const { logPartitionFunction } = energyDistribution(
    { energies: levels, logDensity },
    reference,
    boltzmannConstant,
  );
  return { energies: levels, logDensity: logDensity.map((logG) => logG - logPartitionFunction) };
}
