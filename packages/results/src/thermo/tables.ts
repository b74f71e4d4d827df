import type { EstimatedDensity, Estimate } from '@pomace/analysis';
import { ENERGY } from '@pomace/analysis/diagnostic';
import type { Diagnostic, Units } from '@pomace/core';
import { diagnosticText } from '@pomace/core/host';
import { doubtsAbout, perKelvin, unitAfter, unitsText, withError } from '@pomace/runner';
import type { Doubted, Transition } from '../curves.ts';
import type { StatesResults } from '../states/results.ts';
import type { ProfileResults } from './profile.ts';
import type { ThermoResults } from './results.ts';

/** A mark is repeated after this many rows, so that every screenful has one. */
const MARKED_ROWS = 20;

const value = (number: number): string => digits(number, 10);
const error = (number: number): string => digits(number, 3);

function digits(number: number, precision: number): string {
  return Number.isFinite(number) ? String(Number(number.toPrecision(precision))) : 'nan';
}

interface Row {
  readonly cells: readonly string[];
  /** Says which figures are in doubt and why, if any is. */
  readonly mark: string;
}

function comment(line: string): string {
  return `# ${line.replace(/[^\P{Cc}\t]|[\u2028\u2029]/gu, ' ')}`;
}

/** Marks are comments, like that of overlaps in an energy file, so that every row holds numbers alone. */
function markedLines(rows: readonly Row[]): string[] {
  const lines: string[] = [];
  for (let first = 0, end = 0; first < rows.length; first = end) {
    const { mark } = rows[first];
    while (end < Math.min(rows.length, first + MARKED_ROWS) && rows[end].mark === mark) end++;
    const count = end - first;
    if (mark)
      lines.push(comment(`Warnings put the next ${count === 1 ? 'row' : `${count} rows`} in doubt: ${mark}`));
    lines.push(...rows.slice(first, end).map(({ cells }) => cells.join('\t')));
  }
  return lines;
}

/** Tab-separated, under a commented line of column names. The warnings are repeated, so that they stay with the numbers. */
function table(
  names: readonly string[],
  rows: readonly Row[],
  { diagnostics, units }: Pick<ThermoResults, 'diagnostics' | 'units'>,
  comments: readonly string[] = [],
): string {
  const warnings = diagnostics.map((each) => `Warning: ${diagnosticText(each)}`);
  const body = markedLines(rows);
  // Programs take the last comment before the first row for the names, so a mark stands above them.
  body.splice(rows.at(0)?.mark ? 1 : 0, 0, comment(names.join('\t')));
  const stated = units ? [`Units: ${unitsText(units)}, Cv and S ${perKelvin(units)}.`] : [];
  return `${[...[...comments, ...stated, ...warnings].map(comment), ...body].join('\n')}\n`;
}

export function transitionText(
  { temperature, heatCapacity, doubts }: Transition & Doubted,
  units?: Units,
): string {
  const mark = doubts.length > 0 ? '*' : '';
  const figure = (estimate: Estimate): string =>
    withError({ mean: estimate.value, standardError: estimate.error }) + mark;
  return (
    `Transition temperature: ${figure(temperature)}${unitAfter(units?.temperature)}, where Cv peaks at ${figure(heatCapacity)}${unitAfter(perKelvin(units))}` +
    (mark && ` (* in doubt: ${doubts.join(', ')})`)
  );
}

export function thermodynamicsTable(results: ThermoResults): string {
  const { method, boltzmannConstant, range, transition, states, observables, units } = results;
  const quantities = ['<E>', 'sigma_E', 'Cv', 'F', 'S'];
  const rows = states.map((state, row): Row => {
    const estimates = [
      state.meanEnergy,
      state.energyDeviation,
      state.heatCapacity,
      state.freeEnergy,
      state.entropy,
    ];
    const ofObservables = observables.flatMap(({ label, averages }) =>
      averages[row].doubts.filter((code) => !state.doubts.includes(code)).map((code) => `${code} (${label})`),
    );
    const cells = [
      value(state.temperature),
      ...estimates.map((estimate) => value(estimate.value)),
      ...estimates.map((estimate) => error(estimate.error)),
      error(state.effectiveSamples),
      state.extrapolated ? '1' : '0',
      ...observables.flatMap(({ averages }) => [value(averages[row].value), error(averages[row].error)]),
    ];
    return { cells, mark: [...state.doubts, ...ofObservables].join(', ') };
  });
  const names = [
    ...[
      'T',
      ...quantities,
      ...quantities.map((name) => `error_${name}`),
      'effective_samples',
      'extrapolated',
    ],
    ...observables.flatMap(({ label }) => [label, `error_${label}`]),
  ];
  const correlation = method === 'MBAR' ? 'corrected for correlation' : 'for independent counts';
  const noPeak = range[0] < range[1] ? ['No transition: Cv has no peak within the sampled range.'] : [];
  return table(names, rows, results, [
    `${method} with k_B = ${boltzmannConstant}. F = 0 at T = ${range[0]}. Standard errors, ${correlation}.`,
    ...(transition ? [transitionText(transition, units)] : noPeak),
  ]);
}

export function statesTable(results: StatesResults): string {
  const { states } = results;
  const labels = Object.keys(states[0].observables);
  // Rows hold numbers alone.
  const varied = Object.keys(states[0].values).filter((name) =>
    states.every(({ values }) => typeof values[name] === 'number'),
  );
  const rows = states.map(
    ({ state, values, temperature, reducedFreeEnergy, meanEnergy, observables, overlaps, doubts }): Row => {
      const estimates = [reducedFreeEnergy, meanEnergy, ...labels.map((label) => observables[label])];
      const ofObservables = labels.flatMap((label) =>
        observables[label].doubts
          .filter((code) => !doubts.includes(code))
          .map((code) => `${code} (${label})`),
      );
      return {
        cells: [
          ...[state, ...varied.map((name) => Number(values[name])), temperature].map(value),
          ...estimates.flatMap((estimate) => [value(estimate.value), error(estimate.error)]),
          error(overlaps[state + 1] ?? NaN),
        ],
        mark: [...doubts, ...ofObservables].join(', '),
      };
    },
  );
  const measured = ['F/kT', '<E>', ...labels].flatMap((name) => [name, `error_${name}`]);
  return table(['state', ...varied, 'T', ...measured, 'overlap_with_next'], rows, results, [
    `MBAR over ${states.length} states with ${states[0].samples} samples each. F/kT = 0 in state 0. Standard errors, corrected for correlation.`,
  ]);
}

export function profileTable(profile: ProfileResults): string {
  const { label, temperature, transition, bins, doubts, units } = profile;
  const windows = profile.windows.map(
    ({ folder, mean, samples, effectiveSamples, overlap }) =>
      `${folder}: mean ${digits(mean, 4)}, ${samples} samples, ${Math.round(effectiveSamples)} independent` +
      (overlap === undefined ? '' : `, overlap with the next ${digits(overlap, 2)}`),
  );
  return table(
    [label, 'F', 'error_F', 'probability', 'samples'],
    bins.map(({ coordinate, freeEnergy, probability, samples }) => ({
      cells: [
        value(coordinate),
        value(freeEnergy.value),
        error(freeEnergy.error),
        value(probability),
        value(samples),
      ],
      mark: doubts.join(', '),
    })),
    profile,
    [
      `MBAR at T = ${temperature}, ${profile.state === undefined ? '' : `in the potential of state ${profile.state} `}without the restraints. F = -${units ? 'k_B ' : ''}T ln probability, less the lowest well-sampled bin. Standard errors, corrected for correlation.`,
      ...(transition ? [transitionText(transition, units)] : []),
      ...windows,
    ],
  );
}

export function meanEnergyTable({ sampled, diagnostics, units }: ThermoResults): string {
  return table(
    ['T', '<E>', 'error_<E>', 'samples', 'effective_samples'],
    sampled.map(({ temperature, meanEnergy, samples, effectiveSamples, doubts }) => ({
      cells: [
        value(temperature),
        value(meanEnergy.value),
        error(meanEnergy.error),
        value(samples),
        error(effectiveSamples),
      ],
      mark: doubts.join(', '),
    })),
    { diagnostics, units },
  );
}

export function densityRows({
  energies,
  logDensity,
  errors,
}: EstimatedDensity): { energy: number; logDensity: Estimate }[] {
  return Array.from(energies, (energy, bin) => ({
    energy,
    logDensity: { value: logDensity[bin], error: errors[bin] },
  }));
}

export function densityTable(density: EstimatedDensity, { diagnostics, units }: ThermoResults): string {
  // The density of states belongs to no temperature, so none that was asked for can put it in doubt.
  const ofSamples = diagnostics.filter(
    ({ code }) => !['extrapolated', 'unphysical-temperature'].includes(code),
  );
  const mark = doubtsAbout(ofSamples, [ENERGY]).join(', ');
  return table(
    ['E', 'ln_g', 'error_ln_g'],
    densityRows(density).map(({ energy, logDensity }) => ({
      cells: [value(energy), value(logDensity.value), error(logDensity.error)],
      mark,
    })),
    { diagnostics: ofSamples, units },
  );
}

/** Z itself would overflow. */
export function partitionFunctionTable({
  states,
  boltzmannConstant,
  diagnostics,
  units,
}: ThermoResults): string {
  return table(
    ['T', 'ln_Z', 'error_ln_Z'],
    states.map(({ temperature, freeEnergy, doubts }) => ({
      cells: [
        value(temperature),
        value(-freeEnergy.value / (boltzmannConstant * temperature)),
        error(freeEnergy.error / (boltzmannConstant * temperature)),
      ],
      mark: doubts.join(', '),
    })),
    { diagnostics, units },
  );
}

/** Adds the diagnostics as sentences, under `warnings`. */
export function jsonText<Results extends { readonly diagnostics: readonly Diagnostic[] }>(
  results: Results,
): string {
  return `${JSON.stringify({ warnings: results.diagnostics.map(diagnosticText), ...results }, undefined, 2)}\n`;
}
