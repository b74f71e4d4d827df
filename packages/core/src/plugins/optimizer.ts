import type { Random } from '../random.ts';
import type { Stateful } from './context.ts';

/** A matrix of mostly zeros: row r has `values[k]` in column `indices[k]`, for k from `offsets[r]` up to `offsets[r + 1]`. */
export interface SparseRows {
  readonly offsets: Int32Array;
  readonly indices: Int32Array;
  readonly values: Float64Array;
}

/**
 * A sample, and the measurements that its averages should meet. Under other parameters p, a frame has the
 * weight exp(logWeight - (p - parameters) · features / temperature), whichever ensemble produced it.
 */
export interface FitProblem {
  /** The linear parameters of the potential that was sampled. */
  readonly parameters: Float64Array;
  /** The temperature of the experiment. */
  readonly temperature: number;
  /** For each frame, the logarithm of its weight at that temperature under `parameters`, up to a constant. */
  readonly logWeights: Float64Array;
  /** A row for each frame, a column for each parameter. */
  readonly features: SparseRows;
  /** A row for each frame, a column for each target. */
  readonly observed: SparseRows;
  readonly targets: Float64Array;
  /** The standard deviation of each target. */
  readonly sigmas: Float64Array;
}

/** Changes the linear parameters of a potential so that averages come closer to their targets. */
export interface Optimizer extends Stateful {
  /** The parameters to sample next. */
  improve(problem: FitProblem, random: Random): { readonly parameters: Float64Array };
}
