import type { Mixture } from './mixture.ts';
import { LEAST_DAMPING } from './solver.ts';
import { estimateMean } from './time-series.ts';

export interface Estimate {
  readonly value: number;
  /** One standard error. NaN where the data cannot give one. */
  readonly error: number;
}

/** Rows are samples in time, numbered from 0 and equal if simultaneous; or they are bins of independent samples. */
export type Sampling = { readonly times: Int32Array } | { readonly counts: Float64Array };

/** Enough to measure a variance to a few percent. Longer blocks bring out slow modes that fast noise would hide. */
const MOST_BLOCKS = 1024;

/**
 * Errors of reweighted quantities (Li, Van Koten, Dinner and Thiede, J. Chem. Phys. 158, 214107). To first order, the
 * error of an estimate is a sum with one term for each sample: its direct part h, and its pull on the free energies.
 * These terms, summed over blocks of time, form the estimate's "influence". That is an ordinary time series, so its
 * own correlation time gives the error, and simultaneous samples, which share a block, may be correlated in any way.
 * Influences add like the quantities they belong to. The h of a whole estimate sum to 0 over the samples.
 */
export class ErrorModel {
  private readonly mixture: Mixture;
  private readonly points: Int32Array;
  private readonly blocks: Int32Array;
  private readonly blockCount: number;
  private readonly counts?: Float64Array;
  /** Block by state: Σ p(k), less the number of samples that did come from k. */
  private readonly imbalance: Float64Array;
  private readonly solveHessian: (b: Float64Array) => Float64Array;

  constructor(mixture: Mixture, points: Int32Array, states: Int32Array, sampling: Sampling) {
    this.mixture = mixture;
    this.points = points;
    if ('times' in sampling) {
      const duration = sampling.times.reduce((latest, time) => Math.max(latest, time)) + 1;
      const width = Math.ceil(duration / MOST_BLOCKS);
      this.blocks = sampling.times.map((time) => Math.floor(time / width));
      this.blockCount = Math.ceil(duration / width);
    } else {
      this.blocks = points.map((_, row) => row);
      this.blockCount = points.length;
      this.counts = sampling.counts;
    }
    const stateCount = mixture.freeEnergies.length;
    this.imbalance = new Float64Array(this.blockCount * stateCount);
    for (let row = 0; row < points.length; row++) {
      const offset = this.blocks[row] * stateCount;
      mixture.addShares(points[row], 1, this.imbalance, offset);
      this.imbalance[offset + states[row]] -= 1;
    }
    this.solveHessian = mixture.hessianSolver(LEAST_DAMPING);
  }

  /** The influence for a direct part that depends on a sample's point alone. */
  influenceOfPoints(direct: Float64Array): Float64Array {
    const { mixture, blocks, points } = this;
    const influence = new Float64Array(this.blockCount);
    const sensitivity = new Float64Array(mixture.freeEnergies.length);
    for (let row = 0; row < points.length; row++) influence[blocks[row]] += direct[points[row]];
    for (let point = 0; point < direct.length; point++) {
      if (direct[point] === 0) continue;
      mixture.addShares(point, direct[point] * mixture.pool.pointCounts[point], sensitivity);
    }
    return this.addPull(influence, sensitivity);
  }

  /** The influence for a direct part given row by row, for all rows or for the listed `rows`. */
  influenceOfRows(direct: Float64Array, rows?: ArrayLike<number>): Float64Array {
    const influence = new Float64Array(this.blockCount);
    const sensitivity = new Float64Array(this.mixture.freeEnergies.length);
    for (let i = 0; i < direct.length; i++) {
      if (direct[i] === 0) continue;
      const row = rows ? rows[i] : i;
      influence[this.blocks[row]] += direct[i];
      this.mixture.addShares(this.points[row], direct[i] * (this.counts ? this.counts[row] : 1), sensitivity);
    }
    return this.addPull(influence, sensitivity);
  }

  standardError(influence: Float64Array): number {
    const { counts } = this;
    if (!counts) return estimateMean(influence).standardError * influence.length;
    return Math.sqrt(influence.reduce((sum, term, row) => sum + counts[row] * term ** 2, 0));
  }

  private addPull(influence: Float64Array, sensitivity: Float64Array): Float64Array {
    const response = this.solveHessian(sensitivity);
    for (let block = 0, i = 0; block < influence.length; block++) {
      for (let k = 0; k < response.length; k++) influence[block] += response[k] * this.imbalance[i++];
    }
    return influence;
  }
}

/** The average of one value a row under weights that sum to 1. */
export function weightedAverage(
  model: ErrorModel,
  weights: Float64Array,
  values: ArrayLike<number>,
): Estimate {
  const value = weightedMean(weights, values);
  const influence = model.influenceOfRows(weights.map((weight, row) => weight * (values[row] - value)));
  return { value, error: model.standardError(influence) };
}

/** Summing differences from the first value keeps a constant exact and a large offset harmless. */
export function weightedMean(weights: Float64Array, values: ArrayLike<number>): number {
  let sum = 0;
  for (let i = 0; i < weights.length; i++) sum += weights[i] * (values[i] - values[0]);
  return values[0] + sum;
}
