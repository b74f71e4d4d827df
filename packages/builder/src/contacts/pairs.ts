import type { ContactMap } from '@pomace/formats';

/** Calls `visit` for the measured pairs i < j that are `least` to `most` bins apart, row by row. */
export function forEachPair(
  { size, values }: ContactMap,
  least: number,
  most: number,
  visit: (i: number, j: number, value: number) => void,
): void {
  for (let i = 0; i < size; i++) {
    for (let j = i + least; j < size && j <= i + most; j++) {
      const value = values[i * size + j];
      if (!Number.isNaN(value)) visit(i, j, value);
    }
  }
}

/** The mean of each diagonal: the expected value at that separation. NaN where nothing was measured. */
export function diagonalMeans(map: ContactMap): Float64Array {
  const [sums, counts] = [new Float64Array(map.size), new Float64Array(map.size)];
  forEachPair(map, 0, Infinity, (i, j, value) => {
    sums[j - i] += value;
    counts[j - i]++;
  });
  return sums.map((sum, separation) => sum / counts[separation]);
}

/** To six digits, as MonteGrappa's tools write numbers. */
export function rounded(value: number, digits = 6): number {
  return Number(value.toPrecision(digits)) + 0;
}
