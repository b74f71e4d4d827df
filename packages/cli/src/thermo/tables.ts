import type { Estimate, EstimatedDensity, SampledTemperature, ThermodynamicState } from '@pomace/analysis';
import type { Analysis } from './analysis.ts';
import type { WindowReport } from './profile-checks.ts';

const value = (number: number): string => digits(number, 10);
const error = (number: number): string => digits(number, 3);

function digits(number: number, precision: number): string {
  return Number.isFinite(number) ? String(Number(number.toPrecision(precision))) : 'nan';
}

/** Tab-separated, under a commented line of column names. */
function table(
  names: readonly string[],
  rows: readonly string[][],
  comments: readonly string[] = [],
): string {
  const heading = [...comments, names.join('\t')].map(
    (line) => `# ${line.replace(/[^\P{Cc}\t]|[\u2028\u2029]/gu, ' ')}`,
  );
  return `${[...heading, ...rows.map((row) => row.join('\t'))].join('\n')}\n`;
}

/** The warnings are repeated here, so that they stay with the numbers. */
export function thermodynamicsTable(
  { method, boltzmannConstant, thermodynamics }: Analysis,
  states: readonly ThermodynamicState[],
  warnings: readonly string[],
): string {
  const quantities = ['<E>', 'sigma_E', 'Cv', 'F', 'S'];
  const rows = states.map((state) => {
    const estimates = [
      state.meanEnergy,
      state.energyDeviation,
      state.heatCapacity,
      state.freeEnergy,
      state.entropy,
    ];
    return [
      value(state.temperature),
      ...estimates.map((estimate) => value(estimate.value)),
      ...estimates.map((estimate) => error(estimate.error)),
      error(state.effectiveSamples),
      state.extrapolated ? '1' : '0',
    ];
  });
  const correlation = method === 'MBAR' ? 'corrected for correlation' : 'for independent counts';
  return table(
    ['T', ...quantities, ...quantities.map((name) => `error_${name}`), 'effective_samples', 'extrapolated'],
    rows,
    [
      `${method} with k_B = ${boltzmannConstant}. F = 0 at T = ${thermodynamics.range[0]}. Standard errors, ${correlation}.`,
      ...warnings.map((warning) => `Warning: ${warning}`),
    ],
  );
}

export function profileTable(report: {
  readonly label: string;
  readonly temperature: number;
  readonly warnings: readonly string[];
  readonly windows: readonly WindowReport[];
  readonly bins: readonly {
    coordinate: number;
    freeEnergy: Estimate;
    probability: number;
    samples: number;
  }[];
}): string {
  const windows = report.windows.map(
    ({ folder, mean, samples, effectiveSamples, overlap }) =>
      `${folder}: mean ${digits(mean, 4)}, ${samples} samples, ${Math.round(effectiveSamples)} independent` +
      (overlap === undefined ? '' : `, overlap with the next ${digits(overlap, 2)}`),
  );
  return table(
    [report.label, 'F', 'error_F', 'probability', 'samples'],
    report.bins.map(({ coordinate, freeEnergy, probability, samples }) => [
      ...[value(coordinate), value(freeEnergy.value), error(freeEnergy.error)],
      ...[value(probability), value(samples)],
    ]),
    [
      `MBAR at T = ${report.temperature}, without the restraints. F = -T ln probability, less the lowest well-sampled bin. Standard errors, corrected for correlation.`,
      ...windows,
      ...report.warnings.map((warning) => `Warning: ${warning}`),
    ],
  );
}

export function meanEnergyTable(sampled: readonly SampledTemperature[]): string {
  return table(
    ['T', '<E>', 'error_<E>', 'samples', 'effective_samples'],
    sampled.map(({ temperature, meanEnergy, samples, effectiveSamples }) => [
      value(temperature),
      value(meanEnergy.value),
      error(meanEnergy.error),
      value(samples),
      error(effectiveSamples),
    ]),
  );
}

export function densityTable({ energies, logDensity, errors }: EstimatedDensity): string {
  return table(
    ['E', 'ln_g', 'error_ln_g'],
    Array.from(energies, (energy, bin) => [value(energy), value(logDensity[bin]), error(errors[bin])]),
  );
}

/** Z itself would overflow. */
export function partitionFunctionTable(
  states: readonly ThermodynamicState[],
  boltzmannConstant: number,
): string {
  return table(
    ['T', 'ln_Z', 'error_ln_Z'],
    states.map(({ temperature, freeEnergy }) => [
      value(temperature),
      value(-freeEnergy.value / (boltzmannConstant * temperature)),
      error(freeEnergy.error / (boltzmannConstant * temperature)),
    ]),
  );
}

export function jsonReport(
  { method, boltzmannConstant, thermodynamics: { converged, range, sampled } }: Analysis,
  states: readonly ThermodynamicState[],
  { energies, logDensity, errors }: EstimatedDensity,
  warnings: readonly string[],
): string {
  const densityOfStates = Array.from(energies, (energy, bin) => ({
    energy,
    logDensity: { value: logDensity[bin], error: errors[bin] },
  }));
  const report = { method, boltzmannConstant, converged, warnings, range, sampled, states, densityOfStates };
  return `${JSON.stringify(report, undefined, 2)}\n`;
}
