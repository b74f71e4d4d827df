import { type Diagnostic, InputError } from '@pomace/core';
import { warningOf } from '@pomace/core/host';
import {
  analyseProfile,
  analyseStates,
  analyseThermodynamics,
  hasStates,
  type ThermoOptions,
} from '@pomace/library/thermo';
import {
  jsonText,
  profileTable,
  statesTable,
  thermodynamicsTable,
  transitionText,
} from '@pomace/results/thermo/tables';
import { type Command, Option } from 'commander';
import { positive, printNotice, wholeNumber } from './inputs.ts';
import { enforceStrict, strictOption } from './strict.ts';

interface ThermoFlags extends Omit<ThermoOptions, 'observables' | 'onNotice'> {
  readonly observable?: readonly string[];
  readonly profile?: string | true;
  readonly state?: number;
  readonly json?: boolean;
  readonly strict?: boolean;
}

export function addThermoCommand(program: Command): void {
  program
    .command('thermo')
    .description('The transition, and energy, heat capacity and observables against temperature, with errors')
    .argument('<inputs...>', 'a run folder, an mhistogram input file, or the folders of umbrella windows')
    .option(
      '--observable <label,...>',
      'add the mean of these observables at each temperature, or of "all"',
      (list, earlier: string[] = []) => [...earlier, ...list.split(',').map((label) => label.trim())],
    )
    .option(
      '--profile [label]',
      'give the free energy along an observable (default: the restrained or the only one), at the transition or --at',
    )
    .option('--from <T>', 'the first temperature (default: the lowest sampled)', positive('--from'))
    .option('--to <T>', 'the last temperature (default: the highest sampled)', positive('--to'))
    .option(
      '--points <N>',
      'the number of temperatures (default: 101, and more near the transition)',
      wholeNumber('--points', 2),
    )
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
    .option(
      '--state <N>',
      'take the profile in the potential of this state of a Hamiltonian exchange',
      wholeNumber('--state', 0),
    )
    .option('--json', 'print everything as JSON')
    .addOption(strictOption())
    .action(thermo);
}

async function thermo(inputs: readonly string[], options: ThermoFlags): Promise<void> {
  const diagnostics =
    inputs.length > 1 || options.profile
      ? await printProfile(inputs, options)
      : await printThermodynamics(inputs[0], options);
  for (const diagnostic of diagnostics) printNotice(warningOf(diagnostic));
  enforceStrict(options, diagnostics.length);
}

async function printProfile(inputs: readonly string[], options: ThermoFlags): Promise<readonly Diagnostic[]> {
  const odd = (['from', 'to', 'points', 'density', 'observable'] as const).find(
    (key) => options[key] !== undefined,
  );
  if (odd)
    throw new InputError(`--${odd} does not apply to a profile.`, {
      cure: odd === 'observable' ? 'Name its coordinate with --profile.' : 'Give its temperature with --at.',
    });
  const observable = options.profile === true ? undefined : options.profile;
  const profile = await analyseProfile(inputs, { ...options, observable, onNotice: printNotice });
  process.stdout.write(options.json ? jsonText(profile) : profileTable(profile));
  return profile.diagnostics;
}

async function printStates(folder: string, options: ThermoFlags): Promise<readonly Diagnostic[]> {
  const odd = (['from', 'to', 'points', 'at', 'density', 'binWidth'] as const).find(
    (key) => options[key] !== undefined,
  );
  if (odd)
    throw new InputError(
      `--${odd.replace('W', '-w')} does not apply to a run whose lanes have different potentials.`,
      {
        file: folder,
        cure: 'Leave it out for a table of the states, or ask for a --profile.',
      },
    );
  const results = await analyseStates(folder, {
    ...options,
    observables: options.observable,
    onNotice: printNotice,
  });
  process.stdout.write(options.json ? jsonText(results) : statesTable(results));
  return results.diagnostics;
}

async function printThermodynamics(input: string, options: ThermoFlags): Promise<readonly Diagnostic[]> {
  if (options.state !== undefined)
    throw new InputError('--state applies only to a profile.', { cure: 'Add --profile, or leave it out.' });
  if (await hasStates(input)) return printStates(input, options);
  // A table has only the observables that are asked for, and JSON has some unasked.
  const observables = options.observable ?? (options.json ? undefined : []);
  const { tableFile, densityOfStates, ...results } = await analyseThermodynamics(input, {
    ...options,
    observables,
    onNotice: printNotice,
  });
  if (options.json) process.stdout.write(jsonText({ ...results, densityOfStates: densityOfStates() }));
  else if (tableFile === undefined) process.stdout.write(thermodynamicsTable(results));
  // After the table, which is longer than a screen.
  if (results.transition)
    printNotice({ level: 'notice', text: transitionText(results.transition, results.units) });
  return results.diagnostics;
}
