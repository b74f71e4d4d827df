// One pair of beads by itself: the vector between them is Gaussian, times the Boltzmann factor of their own potential.
// Variances are those of one coordinate of that vector, a third of the mean square distance.

/** The table covers variances from e^LOWEST to e^HIGHEST times the square of the range. */
const LOWEST = -7;
const HIGHEST = 13;
const ROWS_PER_FOLD = 128;
const ROWS = (HIGHEST - LOWEST) * ROWS_PER_FOLD;
const QUADRATURE_POINTS = 100;
const LEAST_WEIGHT = 1e-3;

/** A potential in kT, which is the same for all pairs. */
export interface CorePotential {
  readonly range: number;
  energy(distanceSquared: number): number;
}

/** The chance that a Gaussian vector is shorter than `range`: the distribution function of χ with 3 degrees of freedom. */
export function gaussianContact(variance: number, range: number): number {
  const half = (range * range) / (2 * variance);
  if (half > 40) return 1;
  // The series of the incomplete gamma function of 3/2.
  let sum = 0;
  for (let order = 2.5, term = 1; term > 1e-17 * sum; term *= half / order++) sum += term;
  return Math.min(1, (4 / (3 * Math.sqrt(Math.PI))) * half * Math.sqrt(half) * Math.exp(-half) * sum);
}

interface Pair {
  /** The mean Boltzmann factor of the potential. */
  readonly weight: number;
  readonly variance: number;
  readonly contact: number;
  /** The spring, in kT, that takes back what the potential adds to the variance. */
  readonly spring: number;
}

/** The pair whose Gaussian factor has the variance `bare`. `mayer` is e^-energy - 1 at the middle of each shell. */
function pairOf(bare: number, range: number, mayer: Float64Array, shell: number): Pair {
  let [weight, contact, square] = [1, gaussianContact(bare, range), 3 * bare];
  mayer.forEach((change, at) => {
    const distance = (at + 0.5) * shell;
    const reduced = (distance * distance) / bare;
    const part = change * shell * Math.sqrt(2 / (Math.PI * bare)) * reduced * Math.exp(-reduced / 2);
    weight += part;
    square += part * distance * distance;
    contact += part * Math.max(0, Math.min(1, range / shell - at));
  });
  const variance = square / (3 * weight);
  return { weight, variance, contact: contact / weight, spring: 1 / bare - 1 / variance };
}

/** Tables, by the variance that a pair has, of its contact probability and of the spring that offsets its potential. */
export class PairTheory {
  /** The derivative by the variance of what `contact` last returned. */
  slope = 0;
  private readonly range: number;
  private readonly contacts = new Float64Array(ROWS + 1);
  private readonly springs = new Float64Array(ROWS + 1);

  constructor(range: number, core?: CorePotential) {
    const shell = (core?.range ?? 0) / QUADRATURE_POINTS;
    const mayer = Float64Array.from({ length: core ? QUADRATURE_POINTS : 0 }, (_, at) =>
      Math.expm1(-(core?.energy(((at + 0.5) * shell) ** 2) ?? 0)),
    );
    const varianceAt = (row: number): number => range * range * Math.exp(LOWEST + row / ROWS_PER_FOLD);
    // A Gaussian factor much narrower than the core would be lost in the rounding of the integrals.
    const narrowest = ((core?.range ?? 0) / 8) ** 2;
    const pairs = Array.from({ length: ROWS + 1 }, (_, row) => varianceAt(row))
      .filter((bare) => bare >= narrowest)
      .map((bare) => pairOf(bare, range, mayer, shell))
      .filter(({ weight }) => weight > LEAST_WEIGHT);
    this.range = range;
    for (let row = 0, above = 1; row <= ROWS; row++) {
      while (above < pairs.length - 1 && pairs[above].variance < varianceAt(row)) above++;
      const [low, high] = [pairs[above - 1], pairs[above]];
      const share = Math.max(0, (varianceAt(row) - low.variance) / (high.variance - low.variance));
      this.contacts[row] = low.contact + share * (high.contact - low.contact);
      this.springs[row] = low.spring + share * (high.spring - low.spring);
    }
  }

  contact(variance: number): number {
    const place = this.placeOf(variance);
    const row = place | 0;
    const rise = this.contacts[row + 1] - this.contacts[row];
    this.slope = (rise * ROWS_PER_FOLD) / variance;
    return this.contacts[row] + (place - row) * rise;
  }

  spring(variance: number): number {
    const place = this.placeOf(variance);
    const row = place | 0;
    return this.springs[row] + (place - row) * (this.springs[row + 1] - this.springs[row]);
  }

  /** The variance at which a pair has this contact probability. */
  varianceOf(contact: number): number {
    const row = this.contacts.findIndex((each) => each < contact);
    return this.range ** 2 * Math.exp(LOWEST + (row < 0 ? ROWS : row) / ROWS_PER_FOLD);
  }

  private placeOf(variance: number): number {
    const place = (Math.log(variance / (this.range * this.range)) - LOWEST) * ROWS_PER_FOLD;
    return place > 0 ? (place < ROWS - 1e-6 ? place : ROWS - 1e-6) : 0;
  }
}
