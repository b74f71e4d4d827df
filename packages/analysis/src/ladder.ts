import { findLevels, momentsBy, sumBy } from './levels.ts';
import { solve, type Solution, type SolverOptions } from './solver.ts';
import { requireFinite, requireLength, requirePositive } from './validate.ts';

export interface ReweightingOptions extends SolverOptions {
  /** Energy per unit of temperature. Default 1. */
  readonly boltzmannConstant?: number;
}

/** Energies with the temperature at which each was found. */
export interface EnergyRows {
  readonly energies: Float64Array;
  readonly temperatures: Float64Array;
  /** For histograms: the number of samples that each row stands for, all positive. */
  readonly counts?: Float64Array;
}

/** The solved MBAR equations of a set of temperatures, with one point for each level of the energy. */
export interface Ladder extends Solution {
  readonly boltzmannConstant: number;
  readonly rows: EnergyRows;
  /** The distinct temperatures, ascending. */
  readonly temperatures: Float64Array;
  /** The energy of each point, ascending. */
  readonly levels: Float64Array;
  /** The point and the temperature index of each row. */
  readonly points: Int32Array;
  readonly states: Int32Array;
}

/**
 * With more rows than this, energies closer than 1/500 of the narrowest distribution's standard deviation count as one
 * level, at their mean. That takes at most a millionth off any sampled variance.
 */
const EXACT_ROWS = 50_000;

export function solveLadder(rows: EnergyRows, options: ReweightingOptions, exactRows = EXACT_ROWS): Ladder {
  const { boltzmannConstant = 1 } = options;
  const { energies, counts } = rows;
  requirePositive(boltzmannConstant, "Boltzmann's constant");
  if (energies.length === 0) throw new RangeError('There are no samples.');
  requireLength(rows.temperatures, energies.length, 'The temperatures');
  requireFinite(energies, 'The energies');
  for (const temperature of rows.temperatures) requirePositive(temperature, 'A temperature');

  const { values: temperatures, index: states } = findLevels(rows.temperatures);
  const { counts: stateCounts, means, deviations } = momentsBy(states, temperatures.length, energies, counts);
  const widths = deviations.filter((deviation, k) => deviation > 0 && stateCounts[k] >= 10).sort();
  const resolution = energies.length > exactRows && widths.length > 0 ? widths[0] / 500 : 0;
  const { values: levels, index: points } = findLevels(energies, counts ? 0 : resolution);

  // df/dβ = <E>, so the trapezoid rule gives a close first guess.
  const betas = temperatures.map((temperature) => 1 / (boltzmannConstant * temperature));
  const guess = new Float64Array(betas.length);
  for (let k = 1; k < guess.length; k++) {
    guess[k] = guess[k - 1] + ((betas[k] - betas[k - 1]) * (means[k] + means[k - 1])) / 2;
  }
  const solution = solve(
    {
      pointCounts: sumBy(points, levels.length, counts),
      stateCounts,
      potential: (state, point) => betas[state] * levels[point],
    },
    guess,
    options,
  );
  return { ...solution, boltzmannConstant, rows, temperatures, levels, points, states };
}
