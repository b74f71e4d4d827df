import { ClosePairSearch } from './close-pairs.ts';
import type { Vectors } from './memory.ts';

const ROWS = 256;
const TABLE_DOUBLES = 4 * (ROWS + 1);
/** A row is used only if it meets the potential between its nodes within this share of its values. */
const TOLERANCE = 1e-8;

/** The coefficients of the cubic that meets `curve` at 0, ⅓, ⅔ and 1. They are NaN if it strays between those. */
function cubicThrough(curve: (place: number) => number): number[] {
  const values = [0, 1, 2, 3].map((node) => curve(node / 3));
  const [a, b, c, d] = values;
  const cubic = [
    a,
    (-11 * a + 18 * b - 9 * c + 2 * d) / 2,
    4.5 * (2 * a - 5 * b + 4 * c - d),
    4.5 * (d - a + 3 * (b - c)),
  ];
  const bound = TOLERANCE * Math.max(...values.map(Math.abs));
  const meets = (t: number): boolean =>
    Math.abs(cubic.reduceRight((sum, each) => sum * t + each) - curve(t)) <= bound;
  return [1 / 6, 1 / 2, 5 / 6].every(meets) ? cubic : cubic.fill(NaN);
}

/** The gradient of a potential that is the same for all pairs of points in open space. */
export class TabulatedGradient extends ClosePairSearch {
  private readonly range: number;
  private readonly points: Float64Array;
  private readonly sums: Float64Array;

  constructor(size: number, range: number, derivative: (distance: number) => number) {
    super(size, TABLE_DOUBLES + 8 * size);
    const density = ROWS / range ** 2;
    this.range = range;
    this.points = this.spare.subarray(TABLE_DOUBLES, TABLE_DOUBLES + 4 * size);
    this.sums = this.spare.subarray(TABLE_DOUBLES + 4 * size);
    this.spare.set([density, ROWS]);
    for (let row = 0; row < ROWS; row++) {
      const cubic = cubicThrough((place) => {
        const distance = Math.sqrt((row + place) / density);
        return distance > 0 && distance < range ? derivative(distance) / distance : NaN;
      });
      this.spare.set(cubic, 4 * (row + 1));
    }
  }

  /** Adds the gradient to `out`, but for the pairs near a kink or an end of the potential. Those go to `takeRest`, as from `forEachBatch`. */
  add(vectors: Vectors, out: Vectors, takeRest: (pairs: Int32Array, count: number) => void): void {
    const { points, sums, loops } = this;
    const { x, y, z } = vectors;
    const { x: byX, y: byY, z: byZ } = out;
    for (let point = 0; point < x.length; point++) {
      points[4 * point] = x[point];
      points[4 * point + 1] = y[point];
      points[4 * point + 2] = z[point];
    }
    sums.fill(0);
    this.forEachBatch(vectors, this.range, (pairs, count) => {
      const table = this.spare.byteOffset;
      takeRest(
        pairs,
        2 * loops.addPairGradients(pairs.byteOffset, count / 2, table, points.byteOffset, sums.byteOffset),
      );
    });
    for (let point = 0; point < x.length; point++) {
      byX[point] += sums[4 * point];
      byY[point] += sums[4 * point + 1];
      byZ[point] += sums[4 * point + 2];
    }
  }
}
