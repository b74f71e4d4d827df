import type { EnergyRows } from './ladder.ts';
import { findLevels, momentsBy } from './levels.ts';

/** The solver's cost grows as the square of the number of temperatures. */
const MOST_DISTINCT = 200;

/**
 * An adaptive run can leave thousands of temperatures, most of them all but equal. Where Δβ times the standard deviation
 * of all energies is under 0.1, they become one, at their mean β. The first order in Δβ cancels, and the second changes a
 * typical weight by about 0.1² / 24 at most. The lowest and highest temperatures stay as they are.
 */
export function mergeCrowdedTemperatures(rows: EnergyRows, boltzmannConstant: number): EnergyRows {
  const { energies, temperatures } = rows;
  const distinct = findLevels(temperatures).values;
  const [lowest, highest] = [distinct[0], distinct[distinct.length - 1]];
  if (distinct.length <= MOST_DISTINCT || !distinct.every((t) => t > 0 && t < Infinity)) return rows;

  const isInner = (temperature: number): boolean => temperature > lowest && temperature < highest;
  const [deviation] = momentsBy(new Int32Array(energies.length), 1, energies).deviations;
  const inverses = temperatures.filter(isInner).map((temperature) => 1 / temperature);
  const { values, index } = findLevels(inverses, (0.1 * boltzmannConstant) / deviation);
  const merged = values.map((inverse) => Number((1 / inverse).toPrecision(9)));
  let next = 0;
  return { energies, temperatures: temperatures.map((t) => (isInner(t) ? merged[index[next++]] : t)) };
}
