import { choleskySolver } from './cholesky.ts';
import { logSumExp } from './log-sum-exp.ts';

/** Samples pooled from several states. Samples with the same potential in every state may share one point. */
export interface Pool {
  /** The number of samples at each point. */
  readonly pointCounts: Float64Array;
  /** The number of samples drawn from each state, all positive. */
  readonly stateCounts: Float64Array;
  /** Dimensionless: E / kT plus any bias. */
  readonly potential: (state: number, point: number) => number;
}

/** Up to this many shares (64 MB) are stored. Beyond it they are computed whenever they are needed. */
const STORED_SHARES = 8_000_000;

/**
 * The pool seen as one sample of the mixture Σ N(k) exp(f(k) - u(k)), for given free energies f. The share p(k) of a
 * point is the chance that a sample found there came from state k.
 */
export class Mixture {
  readonly pool: Pool;
  readonly freeEnergies: Float64Array;
  /** ln Σ N(k) exp(f(k) - u(k)) at each point. */
  readonly logDensity: Float64Array;
  /** Σ p(k) - N(k): the gradient of `objective`. */
  readonly excess: Float64Array;
  /** Σ p(j) p(k), row-major: how many samples two states have in common. */
  readonly shared: Float64Array;
  /** Convex in f, and least where the MBAR equations hold (Tan, J. Am. Stat. Assoc. 99, 1027). */
  readonly objective: number;
  private readonly logScales: Float64Array;
  private shares: Float64Array;
  private sharesStored = false;

  constructor(pool: Pool, freeEnergies: Float64Array) {
    const { pointCounts, stateCounts } = pool;
    const states = stateCounts.length;
    this.pool = pool;
    this.freeEnergies = freeEnergies;
    this.logScales = stateCounts.map((count, k) => Math.log(count) + freeEnergies[k]);
    this.logDensity = new Float64Array(pointCounts.length);
    this.excess = stateCounts.map((count) => -count);
    const shared = (this.shared = new Float64Array(states * states));
    const shares = (this.shares = new Float64Array(states));

    let objective = 0;
    for (let point = 0; point < pointCounts.length; point++) {
      this.logDensity[point] = this.computeShares(point, 0);
      objective += pointCounts[point] * this.logDensity[point];
      for (let j = 0; j < states; j++) {
        const expected = pointCounts[point] * shares[j];
        this.excess[j] += expected;
        if (shares[j] < 1e-16) continue;
        for (let k = 0; k <= j; k++) shared[j * states + k] += expected * shares[k];
      }
    }
    for (let j = 0; j < states; j++) {
      objective -= stateCounts[j] * freeEnergies[j];
      for (let k = 0; k < j; k++) shared[k * states + j] = shared[j * states + k];
    }
    this.objective = objective;
  }

  /** Solves (H + damping diag N) x = b, where H is the Hessian of `objective`. */
  hessianSolver(damping: number): (b: Float64Array) => Float64Array {
    const { stateCounts } = this.pool;
    const states = stateCounts.length;
    const total = stateCounts.reduce((sum, count) => sum + count);
    const matrix = new Float64Array(states * states);
    for (let j = 0; j < states; j++) {
      matrix[j * states + j] = damping * stateCounts[j];
      for (let k = 0; k < states; k++) {
        // A common shift of all f changes nothing. This term picks the solution with Σ N(k) x(k) = 0.
        matrix[j * states + k] += (stateCounts[j] * stateCounts[k]) / total;
        if (k === j) continue;
        matrix[j * states + k] -= this.shared[j * states + k];
        matrix[j * states + j] += this.shared[j * states + k];
      }
    }
    return choleskySolver(matrix, states);
  }

  /** The free energy of any state, and the weight there of one sample at each point. All samples' weights sum to 1. */
  reweight(potential: (point: number) => number): { freeEnergy: number; weights: Float64Array } {
    const { pointCounts } = this.pool;
    const logWeights = this.logDensity.map((logDensity, point) => -potential(point) - logDensity);
    const logSum = logSumExp(logWeights.map((logWeight, point) => logWeight + Math.log(pointCounts[point])));
    return { freeEnergy: -logSum, weights: logWeights.map((logWeight) => Math.exp(logWeight - logSum)) };
  }

  /** Adds factor × p(k) of a point to `sums[offset + k]`, for every state k. */
  addShares(point: number, factor: number, sums: Float64Array, offset = 0): void {
    const start = this.findShares(point);
    const { shares, logScales } = this;
    for (let k = 0; k < logScales.length; k++) sums[offset + k] += factor * shares[start + k];
  }

  /** Makes the shares of a point available in `shares`, and returns where they begin. */
  private findShares(point: number): number {
    const states = this.logScales.length;
    const points = this.logDensity.length;
    if (points * states > STORED_SHARES) {
      this.computeShares(point, 0);
      return 0;
    }
    if (!this.sharesStored) {
      this.shares = new Float64Array(points * states);
      for (let each = 0; each < points; each++) this.computeShares(each, each * states);
      this.sharesStored = true;
    }
    return point * states;
  }

  /** Writes the shares of a point at `offset`, and returns its log density. */
  private computeShares(point: number, offset: number): number {
    const { shares, logScales } = this;
    const end = offset + logScales.length;
    let largest = -Infinity;
    for (let k = 0; k < logScales.length; k++) {
      shares[offset + k] = logScales[k] - this.pool.potential(k, point);
      largest = Math.max(largest, shares[offset + k]);
    }
    let sum = 0;
    for (let i = offset; i < end; i++) sum += shares[i] = Math.exp(shares[i] - largest);
    for (let i = offset; i < end; i++) shares[i] /= sum;
    return largest + Math.log(sum);
  }
}
