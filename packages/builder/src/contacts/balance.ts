import type { ContactMap } from '@pomace/formats';
import { diagonalMeans, forEachPair } from './pairs.ts';

/** A bin with less than this share of the median coverage has too few reads to be scaled up. */
const LEAST_COVERAGE = 0.1;
const ITERATIONS = 200;
const TOLERANCE = 1e-6;

export interface Balanced {
  readonly map: ContactMap;
  /** Each value was divided by the biases of its two bins. NaN for a bin without data, or with too few. */
  readonly biases: Float64Array;
  readonly dropped: readonly number[];
}

/**
 * Iterative correction (Imakaev et al., 2012) for a stretch that is cut out of a chromosome. Its end bins have fewer
 * near neighbours, so a row is brought to the sum that the diagonals' means give it, and not to a common one.
 */
export function balance(map: ContactMap): Balanced {
  const { size } = map;
  const first = coverage(map);
  const sorted = first.filter((ratio) => ratio > 0).sort();
  const least = LEAST_COVERAGE * sorted[sorted.length >> 1];
  const dropped = [...first.keys()].filter((bin) => first[bin] < least);
  let biases = first.map((ratio) => (ratio >= least ? 1 : NaN));
  const values = new Float64Array(size * size);
  const apply = (from: Float64Array, to: Float64Array): Float64Array => {
    for (let i = 0; i < size; i++)
      for (let j = 0; j < size; j++) to[i * size + j] = from[i * size + j] / (biases[i] * biases[j]);
    return to;
  };
  for (let iteration = 0; iteration < ITERATIONS; iteration++) {
    const ratios = coverage({ ...map, values: apply(map.values, values) });
    if (!ratios.some((ratio) => Math.abs(ratio - 1) > TOLERANCE)) break;
    // Half a step, since both bins of a pair take one.
    biases = biases.map((bias, bin) => bias * Math.sqrt(ratios[bin] || 1));
  }
  const deviations = map.deviations && apply(map.deviations, new Float64Array(size * size));
  return { map: { ...map, values: apply(map.values, values), deviations }, biases, dropped };
}

/** Observed over expected for each row, without the first two diagonals, where ligation artefacts lie. */
function coverage(map: ContactMap): Float64Array {
  const means = diagonalMeans(map);
  const [observed, expected] = [new Float64Array(map.size), new Float64Array(map.size)];
  forEachPair(map, 2, Infinity, (i, j, value) => {
    observed[i] += value;
    observed[j] += value;
    expected[i] += means[j - i];
    expected[j] += means[j - i];
  });
  return observed.map((sum, bin) => sum / expected[bin]);
}
