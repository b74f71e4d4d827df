import type { DensityOfStates } from './density-of-states.ts';
import type { ErrorModel } from './error-model.ts';
import type { Ladder } from './ladder.ts';
import { findLevels } from './levels.ts';
import { logSumExp } from './log-sum-exp.ts';
import { requireFinite, requirePositive } from './validate.ts';

export interface Binning {
  /** By default discrete energies and histogram bins are kept as they are, and other energies go into about 100 bins. */
  readonly binWidth?: number;
  /** An edge of one bin, which places them all. By default the bins are centred on multiples of their width. */
  readonly binEdge?: number;
}

export interface EstimatedDensity extends DensityOfStates {
  /** The standard error of each ln g. */
  readonly errors: Float64Array;
}

export const MOST_LEVELS = 2000;

/** ln g summed over bins, relative to Z at the reference temperature, whose free energy and influence are given. */
export function binnedDensity(
  ladder: Ladder,
  model: ErrorModel,
  reference: { freeEnergy: number; influence: Float64Array },
  binning: Binning,
): EstimatedDensity {
  const { rows, points, mixture } = ladder;
  const { values: energies, index } = findLevels(binCentres(ladder, binning));
  const members = Array.from(energies, (): number[] => []);
  index.forEach((bin, row) => members[bin].push(row));

  const logDensity = new Float64Array(energies.length);
  const errors = new Float64Array(energies.length);
  members.forEach((inBin, bin) => {
    const logWeights = Float64Array.from(inBin, (row) => -mixture.logDensity[points[row]]);
    const logSum = logSumExp(logWeights.map((x, i) => x + Math.log(rows.counts?.[inBin[i]] ?? 1)));
    const influence = model.influenceOfRows(
      logWeights.map((x) => Math.exp(x - logSum)),
      inBin,
    );
    logDensity[bin] = logSum + reference.freeEnergy;
    errors[bin] = model.standardError(influence.map((term, block) => term + reference.influence[block]));
  });
  return { energies, logDensity, errors };
}

/** The centre of each row's bin. */
function binCentres(ladder: Ladder, { binWidth, binEdge }: Binning): Float64Array {
  const { rows, levels } = ladder;
  if (binWidth !== undefined) requirePositive(binWidth, 'The bin width');
  if (binEdge !== undefined) requireFinite([binEdge], 'The bin edge');
  const unbinned = levels.length === 1 || (binEdge === undefined && isDiscrete(ladder));
  if (binWidth === undefined && unbinned) return rows.energies;

  const width = binWidth ?? roundWidth((levels[levels.length - 1] - levels[0]) / 100);
  const edge = binEdge ?? -width / 2;
  // The margin sends an energy that lies on an edge to the bin above, however the division rounds.
  return rows.energies.map((energy) => edge + (Math.floor((energy - edge) / width + 1e-9) + 0.5) * width);
}

/** Whether the energies are a modest set of values that recur: square wells, or histograms with the same bins. */
function isDiscrete({ rows, levels, points, temperatures }: Ladder): boolean {
  const recurring = rows.counts
    ? temperatures.length === 1 || levels.length < points.length
    : levels.length <= points.length / 5;
  return (
    recurring &&
    levels.length <= MOST_LEVELS &&
    rows.energies.every((energy, row) => energy === levels[points[row]])
  );
}

/** 1, 2 or 5 times a power of ten. */
export function roundWidth(width: number): number {
  const power = 10 ** Math.floor(Math.log10(width));
  const leading = width / power;
  return power * (leading < 1.5 ? 1 : leading < 3.5 ? 2 : leading < 7.5 ? 5 : 10);
}
