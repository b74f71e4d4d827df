import { estimateMean } from '@pomace/analysis';
import {
  blockMeans,
  disagreement,
  equilibrationAmong,
  estimatePooledMean,
  rareCrossings,
} from '@pomace/analysis/convergence';
import type { CombinedAverages, Mean } from '../output/results.ts';
import { type AveragedSet, type CutLane, equilibrated } from './derived.ts';
import type { TemperatureSumsState } from './temperature-sums.ts';

/** Below this many independent samples, the estimate of an error is itself unreliable. */
export const FEW_SAMPLES = 30;

/** The blocks of one lane after its equilibration. All columns but `weights` are means of weight times value. */
interface KeptBlocks {
  readonly weights: Float64Array;
  /** The energy less a common origin, its square, then the observables. */
  readonly columns: readonly Float64Array[];
}

/** What the blocks show of one quantity, and its mean does not. */
export interface Evidence {
  /** Its independent samples; Infinity if the blocks are too long to show any correlation. */
  readonly independent: number;
  /** It never changed, but for rounding. */
  readonly constant: boolean;
  /** Its equilibration took all that it may, half of the samples. */
  readonly drifting: boolean;
  /** Present if it dwells in two states, and has crossed between them too seldom. */
  readonly crossings?: number;
  /** Present if walkers, or the halves of a run, disagree on it. */
  readonly rHat?: number;
}

/** What one or several lanes say of one temperature. */
export interface TemperatureEstimate {
  readonly averages: CombinedAverages;
  readonly walkers: number;
  /** If the lanes have different potentials, each has an estimate of its own. */
  readonly lane?: number;
  /** For the energy, then each observable, then each derived quantity. It costs more than the means. */
  evidence(comparisons: number): Evidence[];
}

const average = (values: Float64Array): number =>
  values.reduce((sum, value) => sum + value, 0) / values.length;

/** Reweighting gives the blocks different weights, which then say more of the weights than of any quantity. */
const isPlain = (weights: ArrayLike<number>): boolean => Array.from(weights).every((each) => each === 1);

/** The block at which the energy has settled, and those at which the observables have. */
function cutsOf({ settled, blocks: { means } }: TemperatureSumsState): number[] {
  if (settled) return [0];
  const [energies, weights, , , ...observed] = means;
  const series = isPlain(weights) ? [energies, ...observed] : [energies];
  return series.map((each, at) => equilibrationAmong(each, at === 0 ? 1 : series.length));
}

/** A lane's blocks from `first` on, with the block size, the origin and the scale of weights that all lanes share. */
function keptBlocks(
  lane: TemperatureSumsState,
  first: number,
  common: { size: number; origin: number; logScale: number },
): KeptBlocks {
  const scale = Math.exp(lane.logScale - common.logScale);
  const [weights, offsets, squares, ...observed] = lane.blocks.means
    .slice(1)
    .map((column) => blockMeans(column, common.size / lane.blocks.size, first).map((mean) => mean * scale));
  const shift = lane.origin - common.origin;
  return {
    weights,
    columns: [
      offsets.map((offset, block) => offset + shift * weights[block]),
      squares.map((square, block) => square + shift * (2 * offsets[block] + shift * weights[block])),
      ...observed,
    ],
  };
}

/** A mean, or a function of means, with what its evidence is read from. */
interface Estimate extends Mean {
  readonly independent: number;
  /** The most independent samples that its measurements could be. */
  readonly most: number;
  readonly drifting: boolean;
  readonly plain: boolean;
  readonly residuals: readonly Float64Array[];
}

const UNKNOWN: Estimate = {
  mean: NaN,
  standardError: NaN,
  independent: 0,
  most: 0,
  drifting: false,
  plain: false,
  residuals: [],
};

/** Only correlation between the blocks tells of few samples. */
function independentAmong(effectiveSamples: number, blocks: number, size: number): number {
  return size > 1 && effectiveSamples >= blocks / 3 ? Infinity : effectiveSamples;
}

function evidenceOf(estimate: Estimate, comparisons: number): Evidence {
  const { mean, standardError, independent, most, drifting, plain, residuals } = estimate;
  if (residuals.length === 0) return { independent: 0, constant: false, drifting };
  if (!(standardError > 1e-10 * Math.abs(mean))) return { independent: most, constant: true, drifting };
  return {
    independent: Math.min(independent, most),
    constant: false,
    drifting,
    crossings: plain ? rareCrossings(residuals) : undefined,
    rHat: disagreement(residuals, comparisons),
  };
}

/** By label. Without a measurement the value is NaN, and without two the error is. */
function derivedEstimates(set: AveragedSet, lanes: readonly CutLane[]): Estimate[] {
  const found = set.labels.length > 0 ? equilibrated(set, lanes) : undefined;
  if (!found) return set.labels.map(() => UNKNOWN);
  const { estimates, drifting, samples, size, weight, plain } = found;
  return estimates.map(({ effectiveSamples, ...estimate }, at) => {
    if (!Number.isFinite(estimate.standardError)) return { ...UNKNOWN, mean: estimate.mean };
    const independent = independentAmong(effectiveSamples, samples / size, size);
    return { ...estimate, independent, most: weight, drifting: drifting[at], plain };
  });
}

/** The means at one temperature from the sums of independent lanes. Nothing, if the samples are too few. */
export function estimateAt(
  temperature: number,
  sums: readonly TemperatureSumsState[],
  labels: readonly string[],
  sets: readonly AveragedSet[] = [],
): TemperatureEstimate | undefined {
  const lanes = sums.filter(({ blocks }) => blocks.means[0].length >= 2);
  if (lanes.length === 0) return undefined;
  const cuts = lanes.map(cutsOf);
  const lengths = lanes.map(({ blocks }) => blocks.means[0].length);
  const firsts = cuts.map((each, at) =>
    Math.min(
      lengths[at] - 2,
      each.reduce((a, b) => Math.max(a, b)),
    ),
  );
  // Among many walkers, one will always seem to drift.
  const drifts = (quantity: number): boolean =>
    cuts.filter((each, at) => each[quantity] === lengths[at] >> 1).length > lanes.length / 10;
  const size = lanes.reduce((most, { blocks }) => Math.max(most, blocks.size), 1);
  const logScale = lanes.reduce((most, lane) => Math.max(most, lane.logScale), -Infinity);
  const { origin } = lanes[0];
  const kept = lanes
    .map((lane, at) => keptBlocks(lane, firsts[at], { size, origin, logScale }))
    .filter(({ weights }) => weights.length > 0);
  const blocks = kept.reduce((sum, { weights }) => sum + weights.length, 0);
  const pooled = (parts: readonly Float64Array[]): number =>
    parts.reduce((sum, part) => sum + (average(part) * part.length) / blocks, 0);
  const weight = pooled(kept.map(({ weights }) => weights));
  if (!(weight > 0)) return undefined;

  const meanOf = (column: number): Mean & { independent: number; residuals: Float64Array[] } => {
    const parts = kept.map(({ columns }) => columns[column]);
    const mean = (parts.length === 1 ? estimateMean(parts[0]).mean : pooled(parts)) / weight;
    const residuals = parts.map((part, at) =>
      part.map((value, block) => value - mean * kept[at].weights[block]),
    );
    const { standardError, effectiveSamples } = estimatePooledMean(residuals);
    const independent = independentAmong(effectiveSamples, blocks, size);
    return { mean, standardError: standardError / weight, independent, residuals };
  };
  const energy = meanOf(0);
  const observed = labels.map((_, at) => meanOf(2 + at));
  const samples = blocks * size;
  const squares = pooled(kept.map(({ columns }) => columns[1])) / weight;
  const variance = (Math.max(0, squares - energy.mean ** 2) * samples) / (samples - 1);
  // Weights that gather on a few samples would pass for a small error. Their sum counts those near the largest.
  const most = samples * weight;
  const effectiveSamples =
    energy.standardError > 0 ? Math.min(most, variance / energy.standardError ** 2) : most;
  const plain = kept.every(({ weights }) => isPlain(weights));
  const cutLanes = lanes.map((lane, at) => ({ sums: lane, discarded: firsts[at] * lane.blocks.size }));
  const derived = sets.flatMap((set) => derivedEstimates(set, cutLanes));
  const names = [...labels, ...sets.flatMap((set) => set.labels)];
  return {
    averages: {
      temperature,
      samples,
      discarded: cutLanes.reduce((sum, { discarded }) => sum + discarded, 0),
      effectiveSamples,
      energy: {
        mean: origin + energy.mean,
        standardError: energy.standardError,
        standardDeviation: Math.sqrt(variance),
      },
      observables: Object.fromEntries(
        [...observed, ...derived].map(({ mean, standardError }, at) => [names[at], { mean, standardError }]),
      ),
    },
    walkers: kept.length,
    evidence: (comparisons) => {
      const logged = [
        { ...energy, mean: origin + energy.mean, independent: effectiveSamples },
        ...observed,
      ].map((each, quantity) => ({ ...each, most, plain, drifting: drifts(quantity) }));
      return [...logged, ...derived].map((each) => evidenceOf(each, comparisons));
    },
  };
}
