import type { ThermodynamicFunctions } from './density-of-states.ts';
import { weightedMean, type ErrorModel, type Estimate } from './error-model.ts';
import type { Ladder } from './ladder.ts';
import { requirePositive } from './validate.ts';

/** A ladder's samples, weighted for one temperature. */
export interface CanonicalWeights {
  /** Of one sample at each point. */
  readonly weights: Float64Array;
  /** -ln Z, with the solver's arbitrary constant. */
  readonly freeEnergy: number;
}

export function canonicalWeights(
  { mixture, levels, boltzmannConstant }: Ladder,
  temperature: number,
): CanonicalWeights {
  requirePositive(temperature, 'A temperature');
  const beta = 1 / (boltzmannConstant * temperature);
  return mixture.reweight((point) => beta * levels[point]);
}

/** The thermodynamic functions with their errors. F is zero in the `reference` state. */
export function canonicalAverages(
  ladder: Ladder,
  model: ErrorModel,
  reference: CanonicalWeights,
  temperature: number,
): ThermodynamicFunctions<Estimate> & { effectiveSamples: number } {
  const { weights, freeEnergy } = canonicalWeights(ladder, temperature);
  const probabilities = weights.map((weight, point) => weight * ladder.mixture.pool.pointCounts[point]);
  const mean = weightedMean(probabilities, ladder.levels);
  const offsets = ladder.levels.map((energy) => energy - mean);
  const variance = probabilities.reduce((sum, p, point) => sum + p * offsets[point] ** 2, 0);
  const deviation = Math.sqrt(variance);
  const thermalEnergy = ladder.boltzmannConstant * temperature;
  const free = thermalEnergy * (freeEnergy - reference.freeEnergy);

  const onMean = model.influenceOfPoints(weights.map((w, point) => w * offsets[point]));
  const onVariance = model.influenceOfPoints(weights.map((w, point) => w * (offsets[point] ** 2 - variance)));
  const onFree = model.influenceOfPoints(
    weights.map((w, point) => thermalEnergy * (reference.weights[point] - w)),
  );
  const meanError = model.standardError(onMean);
  const varianceError = model.standardError(onVariance);
  const entropyError = model.standardError(onMean.map((term, block) => term - onFree[block])) / temperature;

  // Kish's count sees weight that gathers on a few samples; the ratio of variances sees correlation.
  const kish = 1 / probabilities.reduce((sum, p, point) => sum + p * weights[point], 0);
  return {
    meanEnergy: { value: mean, error: meanError },
    energyDeviation: {
      value: deviation,
      error: deviation > 0 ? varianceError / (2 * deviation) : varianceError,
    },
    heatCapacity: {
      value: variance / (thermalEnergy * temperature),
      error: varianceError / (thermalEnergy * temperature),
    },
    freeEnergy: { value: free, error: model.standardError(onFree) },
    entropy: { value: (mean - free) / temperature, error: entropyError },
    effectiveSamples: meanError > 0 ? Math.min(kish, variance / meanError ** 2) : kish,
  };
}
