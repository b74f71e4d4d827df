import { autocovariance } from './autocovariance.ts';

export interface MeanEstimate {
  readonly mean: number;
  /** Of the mean, corrected for correlation. One sample says nothing about it: NaN. */
  readonly standardError: number;
  readonly standardDeviation: number;
  /** The number of independent samples that would give the same error. */
  readonly effectiveSamples: number;
}

/** Sums run over differences from the first value, so a constant series has deviations of exactly zero. */
function centre(series: ArrayLike<number>): { mean: number; deviations: Float64Array } {
  const deviations = new Float64Array(series.length);
  let sum = 0;
  for (let i = 0; i < series.length; i++) sum += deviations[i] = series[i] - series[0];
  const offset = sum / series.length;
  for (let i = 0; i < series.length; i++) deviations[i] -= offset;
  return { mean: series[0] + offset, deviations };
}

/** Geyer's initial monotone sequence (Statist. Sci. 7, 473): sums of two lags are positive and fall, until noise. */
function inefficiencyOf(deviations: Float64Array): number {
  const covariance = autocovariance(deviations);
  const variance = covariance(0);
  if (!(variance > 0)) return 1;
  let sum = 0;
  let pair = Infinity;
  for (let lag = 0; lag + 1 < deviations.length; lag += 2) {
    pair = Math.min(pair, covariance(lag) + covariance(lag + 1));
    if (!(pair > 0)) break;
    sum += pair;
  }
  return Math.max(1, (2 * sum) / variance - 1);
}

/** g = 1 + 2 tau >= 1: how many successive samples are worth one independent sample. It is 1 for a constant series. */
export function statisticalInefficiency(series: ArrayLike<number>): number {
  return inefficiencyOf(centre(series).deviations);
}

/** The mean of a stationary series, with an error that allows for correlation. An empty series has the mean NaN. */
export function estimateMean(series: ArrayLike<number>): MeanEstimate {
  const { mean, deviations } = centre(series);
  if (series.length < 2)
    return { mean, standardError: NaN, standardDeviation: 0, effectiveSamples: series.length };
  let squares = 0;
  for (let i = 0; i < deviations.length; i++) squares += deviations[i] ** 2;
  const standardDeviation = Math.sqrt(squares / (series.length - 1));
  const effectiveSamples = series.length / inefficiencyOf(deviations);
  return {
    mean,
    standardError: standardDeviation / Math.sqrt(effectiveSamples),
    standardDeviation,
    effectiveSamples,
  };
}

/** Longer series are searched in block averages, which keeps the cost linear. */
const SEARCH_LENGTH = 4096;

/**
 * The index of the first sample to keep: the start that leaves the most independent samples (Chodera, J. Chem. Theory
 * Comput. 12, 1799). It is at most half the length; a series that reaches that limit is probably still drifting.
 */
export function findEquilibration(series: ArrayLike<number>): number {
  if (series.length < 4) return 0;
  const width = Math.ceil(series.length / SEARCH_LENGTH);
  const blocks = new Float64Array(Math.floor(series.length / width));
  for (let i = 0; i < blocks.length * width; i++) blocks[Math.floor(i / width)] += series[i];

  const half = Math.floor(blocks.length / 2);
  let best = 0;
  let mostSamples = 0;
  for (let start = 0; blocks.length - start > mostSamples;) {
    const samples = (blocks.length - start) / statisticalInefficiency(blocks.subarray(start));
    if (samples > mostSamples) [best, mostSamples] = [start, samples];
    if (start === half) break;
    // Candidates double at first, then advance in even strides.
    start = Math.min(half, start + Math.max(1, Math.min(start, Math.ceil(half / 8))));
  }
  return best === half ? Math.floor(series.length / 2) : skipOutliers(series, best * width);
}

/**
 * A few wild first values, such as the energy of the input conformation, look like uncorrelated noise to Chodera's
 * rule. This passes over leading values outside the range that the second half of the series covers.
 */
function skipOutliers(series: ArrayLike<number>, from: number): number {
  const half = Math.floor(series.length / 2);
  let lowest = Infinity;
  let highest = -Infinity;
  for (let i = half; i < series.length; i++) {
    lowest = Math.min(lowest, series[i]);
    highest = Math.max(highest, series[i]);
  }
  let start = from;
  while (start < half && (series[start] < lowest || series[start] > highest)) start++;
  return start;
}
