import type { Comparison } from './distribution.ts';
import { EnsembleFault, errorOf, nameOf, type StateSamples } from './observe.ts';

const MOST_ITERATIONS = 50;

/**
 * Fits ln[P(E | hot) / P(E | cold)] = intercept + slope E by maximum likelihood, which is the straight line through
 * the ratio of two histograms without their bins (Shirts, J. Chem. Theory Comput. 9, 909).
 */
function fitSlope(
  cold: StateSamples,
  hot: StateSamples,
): { slope: number; standardError: number } | undefined {
  const groups = [cold, hot];
  const centre = groups.reduce(
    (sum, { energies }) => sum + energies.reduce((total, energy) => total + energy, 0) / energies.length / 2,
    0,
  );
  let intercept = Math.log(hot.energies.length / cold.energies.length);
  let slope = 0;
  const chanceOfHot = (offset: number): number => 1 / (1 + Math.exp(-intercept - slope * offset));

  for (let iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
    // The gradient of the log likelihood, and the moments of the offset that make up minus its Hessian.
    let [byIntercept, bySlope, zeroth, first, second] = [0, 0, 0, 0, 0];
    groups.forEach(({ energies }, isHot) => {
      for (const energy of energies) {
        const offset = energy - centre;
        const chance = chanceOfHot(offset);
        const spread = chance * (1 - chance);
        byIntercept += isHot - chance;
        bySlope += (isHot - chance) * offset;
        zeroth += spread;
        first += spread * offset;
        second += spread * offset * offset;
      }
    });
    const determinant = zeroth * second - first * first;
    const change = (zeroth * bySlope - first * byIntercept) / determinant;
    intercept += (second * byIntercept - first * bySlope) / determinant;
    slope += change;
    if (!(Math.abs(change) < 1e-7)) continue;
    const effects = groups.map((samples, isHot) => {
      const effect = (sample: number): number => {
        const offset = samples.energies[sample] - centre;
        return ((isHot - chanceOfHot(offset)) * (zeroth * offset - first)) / determinant;
      };
      return [samples, effect] as const;
    });
    return { slope, standardError: errorOf(effects) };
  }
  return undefined;
}

/** Whatever the system, ln P2/P1 of two temperatures has the slope 1/T1 - 1/T2. States come coldest first. */
export function compareSlopes(states: readonly StateSamples[]): Comparison[] {
  const plain = states.filter(({ state }) => !state.bias);
  return plain.slice(1).map((hot, index) => {
    const cold = plain[index];
    const pair = `${nameOf(cold.state)} and ${nameOf(hot.state).replace('T = ', '')}`;
    const fit = fitSlope(cold, hot);
    if (!fit) throw new EnsembleFault(`The energies of ${pair} do not overlap.`);
    return {
      quantity: `The slope of ln P2/P1 between ${pair}`,
      measured: fit.slope,
      expected: 1 / cold.state.temperature - 1 / hot.state.temperature,
      standardError: fit.standardError,
    };
  });
}
