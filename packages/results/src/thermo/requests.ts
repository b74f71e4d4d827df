// The forms of `pomace thermo`, from a request to its results.
import { statSync } from 'node:fs';
import type { Estimate, EstimatedDensity } from '@pomace/analysis';
import { InputError } from '@pomace/core';
import { describeRun } from '@pomace/runner';
import { type StatesResults, statesResults } from '../states/results.ts';
import { readStateSamples } from '../states/samples.ts';
import type { Analysis, Notify } from './analysis.ts';
import type { GridOptions } from './grid.ts';
import { analyseMhistogramInput } from './mhistogram-input.ts';
import { observablesOf } from './observables.ts';
import { type ThermoResults, thermoResults } from './results.ts';
import { analyseRunFolder, RESTRAINED } from './run-folder.ts';
import {
  densityRows,
  densityTable,
  meanEnergyTable,
  partitionFunctionTable,
  thermodynamicsTable,
} from './tables.ts';
import { readWindow } from './windows.ts';

export { type ProfileRequest, type ProfileResults, profileResults } from './profile.ts';
export type { StateEstimates, StatesResults } from '../states/results.ts';

export interface ThermoRequest extends GridOptions {
  /** The labels of the observables to average, or `all`. By default a few of those that the folder has. */
  readonly observables?: readonly string[];
  /** By default all runs of the folder are combined. */
  readonly run?: number;
  /** Of the density of states. */
  readonly binWidth?: number;
  /** The file to write the density of states to. */
  readonly density?: string;
}

export interface ThermoAnalysis extends ThermoResults {
  /** The file that an mhistogram input names for the table of `states`. */
  readonly tableFile?: string;
  /** ln g(E) by bin. It is estimated on the first call. */
  readonly densityOfStates: () => { energy: number; logDensity: Estimate }[];
}

interface Answer {
  readonly analysis: ThermoAnalysis;
  /** Those that the request or an mhistogram input asks for. They are not written yet. */
  readonly files: readonly { readonly file: string; readonly text: string }[];
  /** The files that were read, which no output may replace. */
  readonly inputs: readonly string[];
}

async function solve(input: string, { run, observables }: ThermoRequest, notify: Notify): Promise<Analysis> {
  const found = statSync(input, { throwIfNoEntry: false });
  if (!found) {
    throw new InputError('There is no such file or folder.', {
      file: input,
      cure: 'Give the output folder of a run, or an mhistogram input file.',
    });
  }
  if (found.isDirectory())
    return analyseRunFolder(input, { run, observables: observablesOf(input, observables ?? 'some') }, notify);
  const odd = run !== undefined ? 'run' : observables?.length ? 'observable' : undefined;
  if (odd) throw new InputError(`--${odd} applies only to a run folder.`, { file: input });
  return analyseMhistogramInput(input, notify);
}

/** Whether an input of `pomace thermo` is the folder of a run whose lanes have different potentials. */
export function hasStates(input: string): boolean {
  return (
    statSync(input, { throwIfNoEntry: false })?.isDirectory() === true &&
    describeRun(input).layout.potentials !== undefined
  );
}

/** The free energy and the averages of each state of such a run. */
export function answerStates(
  folder: string,
  { run, observables }: Pick<ThermoRequest, 'run' | 'observables'>,
  notify: Notify,
): StatesResults {
  const { layout, restraints } = readWindow(folder);
  if (!layout.potentials) {
    throw new InputError('All lanes of this run have one potential.', {
      file: folder,
      cure: 'Use analyseThermodynamics.',
    });
  }
  const labels = observablesOf(folder, observables ?? 'some');
  const results = statesResults(readStateSamples(folder, { run, labels }, notify), labels, layout);
  if (restraints.length === 0) return results;
  // Where the states are windows, nobody takes them for the free system.
  const windows = restraints.every(({ term }) => layout.potentials?.varying.includes(term));
  if (windows) notify({ level: 'notice', text: `${RESTRAINED.text} ${RESTRAINED.cure}` });
  return windows ? results : { ...results, diagnostics: [...results.diagnostics, RESTRAINED] };
}

/** The thermodynamics of a run folder or of an mhistogram input. */
export async function answerThermo(input: string, request: ThermoRequest, notify: Notify): Promise<Answer> {
  const solved = await solve(input, request, notify);
  const { thermodynamics, outputs, binning, inputs } = solved;
  const results = thermoResults(solved, request);

  let estimated: EstimatedDensity | undefined;
  const density = (): EstimatedDensity =>
    (estimated ??= thermodynamics.densityOfStates({
      ...binning,
      binWidth: request.binWidth ?? binning.binWidth,
    }));
  const wanted: [string | undefined, () => string][] = [
    [outputs.table, () => thermodynamicsTable(results)],
    [outputs.meanEnergies, () => meanEnergyTable(results)],
    [request.density ?? outputs.density, () => densityTable(density(), results)],
    [outputs.partitionFunction, () => partitionFunctionTable(results)],
  ];
  return {
    analysis: { ...results, tableFile: outputs.table, densityOfStates: () => densityRows(density()) },
    files: wanted.flatMap(([file, text]) => (file === undefined ? [] : [{ file, text: text() }])),
    inputs,
  };
}
