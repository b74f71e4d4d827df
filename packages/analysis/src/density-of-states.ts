import { logSumExp } from './log-sum-exp.ts';
import { requirePositive } from './validate.ts';

/** The number of conformations g(E) at each energy level or in each bin, up to a common factor. */
export interface DensityOfStates {
  readonly energies: Float64Array;
  /** ln g(E). */
  readonly logDensity: Float64Array;
}

export interface ThermodynamicFunctions<Value = number> {
  readonly meanEnergy: Value;
  /** sigma_E, the standard deviation of the energy. */
  readonly energyDeviation: Value;
  /** sigma_E² / (k_B T²). */
  readonly heatCapacity: Value;
  /** -k_B T ln Z, up to a constant times T. */
  readonly freeEnergy: Value;
  /** (<E> - F) / T, up to a constant. */
  readonly entropy: Value;
}

/** The canonical probability of each energy of a density of states, and ln Z. */
export function energyDistribution(
  { energies, logDensity }: DensityOfStates,
  temperature: number,
  boltzmannConstant = 1,
): { probabilities: Float64Array; logPartitionFunction: number } {
  requirePositive(temperature, 'A temperature');
  requirePositive(boltzmannConstant, "Boltzmann's constant");
  const logWeights = logDensity.map((logG, i) => logG - energies[i] / (boltzmannConstant * temperature));
  const logPartitionFunction = logSumExp(logWeights);
  return { probabilities: logWeights.map((x) => Math.exp(x - logPartitionFunction)), logPartitionFunction };
}

/** The canonical thermodynamics that a density of states implies at any temperature. */
export function thermodynamicsAt(
  density: DensityOfStates,
  temperature: number,
  boltzmannConstant = 1,
): ThermodynamicFunctions {
  const { energies } = density;
  const { probabilities, logPartitionFunction } = energyDistribution(density, temperature, boltzmannConstant);
  // Summing differences keeps a single level exact and a large offset harmless.
  const meanEnergy =
    energies[0] + probabilities.reduce((sum, p, i) => sum + p * (energies[i] - energies[0]), 0);
  const variance = probabilities.reduce((sum, p, i) => sum + p * (energies[i] - meanEnergy) ** 2, 0);
  const freeEnergy = -boltzmannConstant * temperature * logPartitionFunction;
  return {
    meanEnergy,
    energyDeviation: Math.sqrt(variance),
    heatCapacity: variance / (boltzmannConstant * temperature ** 2),
    freeEnergy,
    entropy: (meanEnergy - freeEnergy) / temperature,
  };
}
