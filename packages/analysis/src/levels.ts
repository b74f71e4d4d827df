export interface Levels {
  /** Ascending. */
  readonly values: Float64Array;
  /** The level of each input value. */
  readonly index: Int32Array;
}

/** The distinct values of an array. Values within `resolution` of a level's lowest join it, and it takes their mean. */
export function findLevels(input: ArrayLike<number>, resolution = 0): Levels {
  const sorted = Float64Array.from(input).sort();
  const lowest: number[] = [];
  const means: number[] = [];
  for (let start = 0, end = 0; start < sorted.length; start = end) {
    let excess = 0;
    for (end++; end < sorted.length && sorted[end] - sorted[start] <= resolution; end++) {
      excess += sorted[end] - sorted[start];
    }
    lowest.push(sorted[start]);
    means.push(sorted[start] + excess / (end - start));
  }
  const index = new Int32Array(input.length);
  for (let i = 0; i < index.length; i++) {
    let [low, high] = [0, lowest.length - 1];
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (lowest[middle] <= input[i]) low = middle;
      else high = middle - 1;
    }
    index[i] = low;
  }
  return { values: Float64Array.from(means), index };
}

/** Adds up `values` (1 each, by default) into the `size` bins that `index` assigns them to. */
export function sumBy(index: Int32Array, size: number, values?: ArrayLike<number>): Float64Array {
  const sums = new Float64Array(size);
  for (let i = 0; i < index.length; i++) sums[index[i]] += values ? values[i] : 1;
  return sums;
}

/** The count, mean and standard deviation of the values in each bin. A constant bin has a deviation of exactly 0. */
export function momentsBy(
  index: Int32Array,
  size: number,
  values: Float64Array,
  weights?: Float64Array,
): { counts: Float64Array; means: Float64Array; deviations: Float64Array } {
  const counts = new Float64Array(size);
  const means = new Float64Array(size);
  const squares = new Float64Array(size);
  for (let i = 0; i < index.length; i++) {
    const bin = index[i];
    const weight = weights ? weights[i] : 1;
    const difference = values[i] - means[bin];
    counts[bin] += weight;
    means[bin] += difference * (weight / counts[bin]);
    squares[bin] += weight * difference * (values[i] - means[bin]);
  }
  return { counts, means, deviations: squares.map((sum, bin) => Math.sqrt(Math.max(0, sum) / counts[bin])) };
}
