import { type MapProblem, Random } from '@pomace/core';

/** What the solver does with a pair. A validating pair is not fitted, and only tells when to stop. */
export const [UNUSED, FITTED, VALIDATING] = [0, 1, 2];

const BANDS_PER_DECADE = 10;
/** Fewer pairs than this cannot tell when to stop. */
const FEWEST_VALIDATING = 30;
/** A map that would have to give up a larger share for that is fitted whole. */
const LARGEST_SHARE = 0.2;

/** By separation, its band. Bands are evenly spaced in the logarithm. */
export function separationBands(size: number): Int32Array {
  return Int32Array.from({ length: size }, (_, apart) =>
    Math.round(BANDS_PER_DECADE * Math.log10(Math.max(1, apart))),
  );
}

/** The measured pairs, parted into those that are fitted and those that validate. */
export class FittedPairs {
  readonly problem: MapProblem;
  readonly roles: Uint8Array;
  /** By role. */
  readonly counts = [0, 0, 0];
  readonly bands: Int32Array;
  sigmas: Float64Array;

  constructor(problem: MapProblem, share: number, seed: number) {
    const { size, values } = problem;
    const random = new Random(seed);
    const measured = values.reduce((count, value) => count + Number(value >= 0), 0);
    const wanted = share > 0 ? Math.max(share, FEWEST_VALIDATING / measured) : 0;
    const chance = wanted > Math.max(share, LARGEST_SHARE) ? 0 : wanted;
    this.problem = problem;
    this.sigmas = problem.sigmas;
    this.bands = separationBands(size);
    this.roles = new Uint8Array(values.length);
    values.forEach((value, pair) => {
      if (value >= 0) this.roles[pair] = random.uniform() < chance ? VALIDATING : FITTED;
      this.counts[this.roles[pair]]++;
    });
  }

  /** From here on the validating pairs are fitted too. */
  stopValidating(): void {
    const { roles, counts } = this;
    roles.forEach((role, pair) => (roles[pair] = role === VALIDATING ? FITTED : role));
    [counts[FITTED], counts[VALIDATING]] = [counts[FITTED] + counts[VALIDATING], 0];
  }

  /**
   * From here on the pairs without a value are fitted too, for a goal that predicts them. Each gets the mean sigma of its
   * band. A band without any fitted pair stays free.
   */
  fillGaps(): void {
    const { roles, counts, bands } = this;
    const { size } = this.problem;
    const sigmas = (this.sigmas = this.sigmas.slice());
    const [pairs, sums] = [this.sumByBand(() => 1), this.sumByBand((pair) => sigmas[pair])];
    for (let i = 0, pair = 0; i < size; i++) {
      for (let apart = 1; i + apart < size; apart++, pair++) {
        if (roles[pair] !== UNUSED || pairs[bands[apart]] === 0) continue;
        roles[pair] = FITTED;
        sigmas[pair] = sums[bands[apart]] / pairs[bands[apart]];
        counts[FITTED]++;
        counts[UNUSED]--;
      }
    }
  }

  /** By band, the sum of `term` over the fitted pairs. */
  sumByBand(term: (pair: number, apart: number) => number): Float64Array {
    const { roles, bands } = this;
    const { size } = this.problem;
    const sums = new Float64Array(bands[size - 1] + 1);
    for (let i = 0, pair = 0; i < size; i++) {
      for (let apart = 1; i + apart < size; apart++, pair++)
        if (roles[pair] === FITTED) sums[bands[apart]] += term(pair, apart);
    }
    return sums;
  }

  /** The chi² that tells when to stop: that of the validating pairs, or of the fitted ones if there are none. */
  criterion(contacts: Float64Array): number {
    return this.chiSquared(contacts, this.counts[VALIDATING] > 0 ? VALIDATING : FITTED);
  }

  /** The chi² of these contacts against all pairs that have a value. */
  misfit(contacts: ArrayLike<number>): number {
    const { values, sigmas } = this.problem;
    let [sum, count] = [0, 0];
    for (let pair = 0; pair < values.length; pair++) {
      if (!(values[pair] >= 0)) continue;
      sum += ((contacts[pair] - values[pair]) / sigmas[pair]) ** 2;
      count++;
    }
    return sum / count;
  }

  chiSquared(contacts: Float64Array, role: number, values: ArrayLike<number> = this.problem.values): number {
    const { roles, sigmas } = this;
    let sum = 0;
    for (let pair = 0; pair < roles.length; pair++) {
      if (roles[pair] !== role) continue;
      const miss = (contacts[pair] - values[pair]) / sigmas[pair];
      sum += miss * miss;
    }
    return sum / this.counts[role];
  }
}
