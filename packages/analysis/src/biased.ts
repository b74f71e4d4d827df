// Thermodynamics from samples that were drawn under a function of the energy, as in flat-histogram sampling.
import type { EnergyRows, Ladder, ReweightingOptions } from './ladder.ts';
import { findLevels, sumBy } from './levels.ts';
import { connectedGroups, OverlapError } from './overlap.ts';
import { solve } from './solver.ts';
import { requirePositive } from './validate.ts';

/** A sample under this bias was drawn with the weight exp(-E / (k_B T) - at(E)). */
export interface SamplingBias {
  at(energy: number): number;
  /** The bias serves the temperatures from this one up to that of its samples. By default, the latter alone. */
  readonly lowestTemperature?: number;
}

export interface BiasedLadder {
  readonly ladder: Ladder;
  readonly range: readonly [number, number];
}

/** With more rows than this, energies closer than a thousandth of the lowest k_B T count as one level, at their mean. */
const EXACT_ROWS = 50_000;

/** MBAR whose states are the distinct pairs of temperature and bias. Throws an `OverlapError` if some are apart. */
export function solveBiased(
  rows: EnergyRows,
  biases: readonly (SamplingBias | undefined)[],
  options: ReweightingOptions,
): BiasedLadder {
  const { boltzmannConstant = 1 } = options;
  requirePositive(boltzmannConstant, "Boltzmann's constant");
  const found: { temperature: number; bias?: SamplingBias }[] = [];
  const states = Int32Array.from(rows.temperatures, (temperature, row) => {
    const bias = biases[row];
    const known = found.findLastIndex((state) => state.temperature === temperature && state.bias === bias);
    if (known >= 0) return known;
    requirePositive(temperature, 'A temperature');
    return found.push({ temperature, bias }) - 1;
  });
  const temperatures = Float64Array.from(found, ({ temperature }) => temperature);
  const lowest = Math.min(...found.map(({ temperature, bias }) => bias?.lowestTemperature ?? temperature));
  const resolution = states.length > EXACT_ROWS ? (boltzmannConstant * lowest) / 1000 : 0;
  const { values: levels, index: points } = findLevels(rows.energies, resolution);

  const potential = (state: number, point: number): number =>
    levels[point] / (boltzmannConstant * temperatures[state]) + (found[state].bias?.at(levels[point]) ?? 0);
  const stateCounts = sumBy(states, found.length);
  const own = Float64Array.from(states, (state, row) => potential(state, points[row]));
  const guess = sumBy(states, found.length, own).map((sum, state) => sum / stateCounts[state]);
  const solution = solve(
    { pointCounts: sumBy(points, levels.length), stateCounts, potential },
    guess,
    options,
  );
  const groups = connectedGroups(solution.mixture).map(([state]) => temperatures[state]);
  if (groups.length > 1) throw new OverlapError([[Math.min(...groups), Math.max(...groups)]]);
  return {
    ladder: { ...solution, boltzmannConstant, rows, temperatures, levels, points, states },
    range: [lowest, Math.max(...temperatures)],
  };
}
