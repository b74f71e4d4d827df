import { diagonalMeans, type ScoredPairs } from './pairs.ts';

/** How well a map follows the measured one. A map without any variation to correlate scores 0. */
export interface MapCorrelations {
  /** Pearson's correlation, after each map has been divided by the means of its own diagonals. */
  readonly observedOverExpected: number;
  /** HiCRep's coefficient without its smoothing: a weighted mean of the correlations within the diagonals. */
  readonly stratumAdjusted: number;
  /** Pearson's correlation of the values themselves, which mostly rewards their decay with separation. */
  readonly pearson: number;
}

/** Two pairs always have the correlation 1 or -1. */
const LEAST_STRATUM = 3;
/** A variance below this share of the mean square is rounding. */
const FLAT = 1e-12;

/** The sums that a correlation is made of. */
class Moments {
  count = 0;
  private x = 0;
  private y = 0;
  private xx = 0;
  private yy = 0;
  private xy = 0;

  add(x: number, y: number): void {
    this.count++;
    this.x += x;
    this.y += y;
    this.xx += x * x;
    this.yy += y * y;
    this.xy += x * y;
  }

  /** Adds the points of `other`, as they are after x and y have been multiplied by these factors. */
  merge(other: Moments, xFactor: number, yFactor: number): void {
    this.count += other.count;
    this.x += other.x * xFactor;
    this.xx += other.xx * xFactor ** 2;
    // A diagonal of zeros equals its own mean, so that its ratios are all 1.
    const isEmpty = !Number.isFinite(yFactor);
    this.y += isEmpty ? other.count : other.y * yFactor;
    this.yy += isEmpty ? other.count : other.yy * yFactor ** 2;
    this.xy += xFactor * (isEmpty ? other.x : other.xy * yFactor);
  }

  get xVaries(): boolean {
    return this.xx - this.x ** 2 / this.count > FLAT * this.xx;
  }

  get correlation(): number {
    const { count, x, y, xx, yy, xy } = this;
    const ySpread = yy - y ** 2 / count;
    if (!this.xVaries || !(ySpread > FLAT * yy)) return 0;
    const correlation = (xy - (x * y) / count) / Math.sqrt((xx - x ** 2 / count) * ySpread);
    return Math.max(-1, Math.min(1, correlation));
  }
}

/**
 * Yang et al., Genome Research 27, 1939 (2017). A stratum of N pairs weighs N times the variance of its ranks over N,
 * which is (N + 1) / 12 when ties are broken.
 */
function stratumAdjusted(strata: readonly Moments[]): number {
  const usable = strata.filter(({ count, xVaries }) => count >= LEAST_STRATUM && xVaries);
  const weight = usable.reduce((sum, { count }) => sum + count + 1, 0);
  return usable.reduce((sum, { count, correlation }) => sum + ((count + 1) / weight) * correlation, 0);
}

/** How many diagonals have enough fitted (side 0) or held-out (side 1) pairs for a stratum-adjusted correlation. */
export function countStrata({ size, row, column, side }: ScoredPairs, wanted: number): number {
  const counts = new Int32Array(size);
  for (let at = 0; at < row.length; at++) if (side[at] === wanted) counts[column[at] - row[at]]++;
  return counts.filter((count) => count >= LEAST_STRATUM).length;
}

/** Correlates `predicted` with the measured values: first over the fitted pairs, then over those held out. */
export function correlate(pairs: ScoredPairs, predicted: Float64Array): [MapCorrelations, MapCorrelations] {
  const { size, row, column, measured, side } = pairs;
  const sides = [0, 1].map(() => Array.from({ length: size }, () => new Moments()));
  for (let at = 0; at < measured.length; at++)
    sides[side[at]][column[at] - row[at]].add(measured[at], predicted[at]);
  const [measuredMeans, predictedMeans] = [measured, predicted].map((each) => diagonalMeans(pairs, each));
  const [fitted, heldOut] = sides.map((strata) => {
    const [plain, ratios] = [new Moments(), new Moments()];
    strata.forEach((stratum, separation) => {
      plain.merge(stratum, 1, 1);
      if (measuredMeans[separation] > 0)
        ratios.merge(stratum, 1 / measuredMeans[separation], 1 / predictedMeans[separation]);
    });
    return {
      observedOverExpected: ratios.correlation,
      stratumAdjusted: stratumAdjusted(strata),
      pearson: plain.correlation,
    };
  });
  return [fitted, heldOut];
}
