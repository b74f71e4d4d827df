import { statSync } from 'node:fs';
import type { EstimatedDensity, ThermodynamicState } from '@pomace/analysis';
import { InputError } from '@pomace/core';
import { parseNumber, quote } from '@pomace/formats';
import { Option, type Command } from 'commander';
import { printNotice, wholeNumber } from '../commands/inputs.ts';
import type { Analysis } from './analysis.ts';
import { temperatureGrid, type GridOptions } from './grid.ts';
import { analyseMhistogramInput } from './mhistogram-input.ts';
import { writeOutputs } from '../commands/outputs.ts';
import { type ProfileRequest, profileText } from './profile.ts';
import { analyseRunFolder } from './run-folder.ts';
import {
  densityTable,
  jsonReport,
  meanEnergyTable,
  partitionFunctionTable,
  thermodynamicsTable,
} from './tables.ts';
import { readWindow } from './windows.ts';

interface ThermoOptions extends GridOptions, ProfileRequest {
  readonly density?: string;
}

export function addThermoCommand(program: Command): void {
  program
    .command('thermo')
    .description('Energy, heat capacity, free energy and entropy against temperature, with errors')
    .argument('<inputs...>', 'a run folder, an mhistogram input file, or the folders of umbrella windows')
    .option('--profile [label]', 'give the free energy along an observable (default: the restrained one)')
    .option('--from <T>', 'the first temperature (default: the lowest sampled)', positive('--from'))
    .option('--to <T>', 'the last temperature (default: the highest sampled)', positive('--to'))
    .option('--points <N>', 'the number of temperatures (default: 101)', wholeNumber('--points', 2))
    .addOption(
      new Option('--at <T,T,...>', 'only these temperatures')
        .argParser((list, earlier: number[] = []) => [...earlier, ...list.split(',').map(positive('--at'))])
        .conflicts(['from', 'to', 'points']),
    )
    .option('--density <file>', 'write the density of states to this file')
    .option(
      '--bin-width <E>',
      'the bin width of the density of states, or of the profile',
      positive('--bin-width'),
    )
    .option('--run <R>', 'use only this run of the folder', wholeNumber('--run', 0))
    .option('--json', 'print everything as JSON')
    .action(thermo);
}

async function thermo(inputs: readonly string[], options: ThermoOptions): Promise<void> {
  if (inputs.length > 1 || options.profile) {
    const odd = (['from', 'to', 'points', 'density'] as const).find((key) => options[key] !== undefined);
    if (odd)
      throw new InputError(`--${odd} does not apply to a profile.`, {
        cure: 'Give its temperature with --at.',
      });
    return void process.stdout.write(await profileText(inputs, options, printNotice));
  }
  const analysis = await analyse(inputs[0], options.run);
  const { thermodynamics, outputs, binning } = analysis;
  const states = temperatureGrid(analysis, options).map((temperature) => thermodynamics.at(temperature));
  const warnings = [...thermodynamics.warnings, ...gridWarnings(states, thermodynamics.range)];
  for (const text of warnings) printNotice({ level: 'warning', text });

  let estimated: EstimatedDensity | undefined;
  const density = (): EstimatedDensity =>
    (estimated ??= thermodynamics.densityOfStates({
      ...binning,
      binWidth: options.binWidth ?? binning.binWidth,
    }));
  const table = thermodynamicsTable(analysis, states, warnings);
  const wanted: [string | undefined, () => string][] = [
    [outputs.table, () => table],
    [outputs.meanEnergies, () => meanEnergyTable(thermodynamics.sampled)],
    [options.density ?? outputs.density, () => densityTable(density())],
    [outputs.partitionFunction, () => partitionFunctionTable(states, analysis.boltzmannConstant)],
  ];
  const files = wanted.flatMap(([file, text]) => (file === undefined ? [] : [{ file, text: text() }]));
  writeOutputs(files, analysis.inputs, printNotice);

  if (options.json) process.stdout.write(jsonReport(analysis, states, density(), warnings));
  else if (outputs.table === undefined) process.stdout.write(table);
}

async function analyse(input: string, run: number | undefined): Promise<Analysis> {
  const found = statSync(input, { throwIfNoEntry: false });
  if (!found) {
    throw new InputError('There is no such file or folder.', {
      file: input,
      cure: 'Give the output folder of a run, or an mhistogram input file.',
    });
  }
  if (found.isDirectory()) {
    if (readWindow(input).restraints.length > 0) {
      const text = 'These results are those of the restrained system. --profile takes the restraint away.';
      printNotice({ level: 'warning', text });
    }
    return analyseRunFolder(input, run, printNotice);
  }
  if (run !== undefined) throw new InputError('--run applies only to a run folder.', { file: input });
  return analyseMhistogramInput(input, printNotice);
}

/** With fewer independent samples than this, the errors are themselves unreliable. */
const ENOUGH_SAMPLES = 20;

function gridWarnings(
  states: readonly ThermodynamicState[],
  [lowest, highest]: readonly [number, number],
): string[] {
  const warnings: string[] = [];
  const outside = states.filter(({ extrapolated }) => extrapolated);
  if (outside.length > 0) {
    warnings.push(
      `The sampled range is T = ${span([lowest, highest])}. Results outside it (${outside.length} of ${states.length}) ` +
        'are marked as extrapolated, and their errors may be far too small.',
    );
  }
  const thin = states.filter(({ effectiveSamples }) => effectiveSamples < ENOUGH_SAMPLES);
  if (thin.length > 0) {
    warnings.push(
      `Fewer than ${ENOUGH_SAMPLES} independent samples support ${thin.length} of the ${states.length} results, at ` +
        `T = ${span(thin.map(({ temperature }) => temperature))}, so their errors are unreliable. Sample longer there.`,
    );
  }
  return warnings;
}

function span(temperatures: readonly number[]): string {
  const sorted = temperatures.toSorted((a, b) => a - b);
  return [...new Set([sorted[0], sorted[sorted.length - 1]])].join(' to ');
}

function positive(flag: string): (text: string) => number {
  return (text) => {
    const value = parseNumber(text.trim());
    if (value !== undefined && value > 0) return value;
    throw new InputError(`${flag} must be a positive number, not ${quote(text)}.`);
  };
}
