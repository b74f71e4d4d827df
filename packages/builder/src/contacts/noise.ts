import type { ContactMap } from '@pomace/formats';
import { diagonalMeans, forEachPair } from './pairs.ts';

/** Fewer squares than this give no estimate. */
const LEAST_SQUARES = 10;

export function holdsWholeNumbers({ values }: ContactMap): boolean {
  return values.every((value) => Number.isNaN(value) || Number.isInteger(value));
}

/**
 * The variance of a cell over its mean: for Poisson counts, the value of one read. Balanced maps come in any unit, so
 * it is measured. In a square of four cells a - b - c + d cancels whatever is smooth, and the bias of a row or column;
 * given the sum, its square has the mean (value of a read) × sum. Only the outer part of the map is used, where
 * domains and loops are weak.
 */
export function valueOfRead(map: ContactMap): number {
  const { size, values } = map;
  const means = diagonalMeans(map);
  const reach = means.findLastIndex((mean) => mean > 0);
  let [total, squares] = [0, 0];
  forEachPair(map, Math.max(3, reach >> 2), Infinity, (i, j, a) => {
    if (j + 1 === size) return;
    const [b, c, d] = [values[i * size + j + 1], values[(i + 1) * size + j], values[(i + 1) * size + j + 1]];
    const sum = a + b + c + d;
    if (!(sum > 0)) return;
    total += (a - b - c + d) * ((a - b - c + d) / sum);
    squares++;
  });
  return Math.max(squares >= LEAST_SQUARES ? total / squares : 0, holdsWholeNumbers(map) ? 1 : 0);
}
