import { Conformation, createEvaluator, type Mean, type Model, Random } from '@pomace/core';
import { idealMeasure, type Space } from './ideal.ts';

export interface DirectOptions extends Model, Space {
  /** The number of conformations to draw, forbidden ones included; 20000 if left out. */
  readonly draws?: number;
  readonly seed?: number;
}

/** Independent draws from the Cartesian volume, which Boltzmann weights turn into any temperature. */
export interface DirectSample {
  /** The canonical mean, with its standard error. The conformation given to `observe` is reused. */
  mean(observe: (conformation: Conformation, energy: number) => number, temperature: number): Mean;
  /** ln Z = -F/T with its standard error, where Z is 1 for a system with no energy. */
  logPartitionFunction(temperature: number): Mean;
  /** Independent, equally weighted conformations of the canonical ensemble: as many as rejection leaves. */
  conformations(temperature: number): Conformation[];
}

/** The same, with what the checks need to take many means in one pass. */
export interface WeightedSample extends DirectSample {
  /** Visits each allowed draw with its weight. The weights add up to 1. */
  forEach(
    visit: (conformation: Conformation, energy: number, weight: number) => void,
    temperature: number,
  ): void;
}

/** With fewer effective samples than this, the error of a weighted mean is itself too uncertain to trust. */
const FEWEST_EFFECTIVE = 100;

/**
 * Samples a small system with no Markov chain, and with none of the engine's moves or geometry: the reference
 * for anything that claims to sample the Boltzmann weight on Cartesian volume.
 */
export function sampleDirectly(options: DirectOptions): DirectSample {
  return drawWeighted(options);
}

export function drawWeighted(options: DirectOptions): WeightedSample {
  const { draws = 20_000, seed = 1 } = options;
  if (!(Number.isInteger(draws) && draws > 0)) throw new RangeError(`Cannot make ${draws} draws.`);
  const evaluator = createEvaluator(options);
  const { system } = evaluator;
  const draw = idealMeasure(system, options);
  const random = new Random(seed, 0);
  const scratch = Conformation.from(system.start);
  const columns = [scratch.x, scratch.y, scratch.z, scratch.rotamers];
  const stride = 3 * system.atomCount + system.siteCount;
  const stored = new Float64Array(draws * stride);
  const energies: number[] = [];

  for (let count = 0; count < draws; count++) {
    draw(scratch, random);
    const { total, overlaps } = evaluator.evaluate(scratch);
    if (total === Infinity || overlaps.length > 0) continue;
    columns.forEach((column, k) => stored.set(column, energies.length * stride + k * system.atomCount));
    energies.push(total);
  }
  const lowest = energies.reduce((least, energy) => Math.min(least, energy), Infinity);

  const recall = (index: number): Conformation => {
    let at = index * stride;
    for (const column of columns) for (let k = 0; k < column.length; k++) column[k] = stored[at++];
    return scratch;
  };

  /** Boltzmann weights, the largest being 1, with their sum and the sum of their squares. */
  const weigh = (temperature: number): { weights: number[]; sum: number; squares: number } => {
    if (!(temperature > 0)) throw new RangeError(`The temperature is ${temperature}.`);
    const weights = energies.map((energy) => Math.exp((lowest - energy) / temperature));
    const sum = weights.reduce((total, weight) => total + weight, 0);
    const squares = weights.reduce((total, weight) => total + weight * weight, 0);
    const effective = sum > 0 ? (sum * sum) / squares : 0;
    if (effective < FEWEST_EFFECTIVE) {
      throw new RangeError(
        `Of ${draws} direct draws ${energies.length} are allowed, and at the temperature ${temperature} they ` +
          `are worth ${Math.floor(effective)} independent samples, fewer than ${FEWEST_EFFECTIVE}.\n` +
          'Make more draws, or take a smaller system, a weaker potential or a higher temperature.',
      );
    }
    return { weights, sum, squares };
  };

  return {
    forEach(visit, temperature) {
      const { weights, sum } = weigh(temperature);
      energies.forEach((energy, index) => visit(recall(index), energy, weights[index] / sum));
    },
    mean(observe, temperature) {
      const { weights, sum } = weigh(temperature);
      const values = energies.map((energy, index) => observe(recall(index), energy));
      const mean = values.reduce((total, value, index) => total + weights[index] * value, 0) / sum;
      // The variance of a ratio of sums, to first order.
      const spread = values.reduce(
        (total, value, index) => total + (weights[index] * (value - mean)) ** 2,
        0,
      );
      return { mean, standardError: Math.sqrt(spread) / sum };
    },
    logPartitionFunction(temperature) {
      const { sum, squares } = weigh(temperature);
      const standardError = Math.sqrt(Math.max(0, squares / (sum * sum) - 1 / draws));
      return { mean: Math.log(sum / draws) - lowest / temperature, standardError };
    },
    conformations(temperature) {
      // The bound is the lowest energy drawn. What lies below it has a probability of the order of one over
      // the number kept, far less than the statistical error.
      const coin = new Random(seed, 1);
      return weigh(temperature).weights.flatMap((weight, index) =>
        coin.uniform() < weight ? [Conformation.from(recall(index))] : [],
      );
    },
  };
}
