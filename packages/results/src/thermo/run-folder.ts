import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import type { SamplingBias } from '@pomace/analysis';
import { type Diagnostic, type EnergyBias, InputError, reducedEnergy } from '@pomace/core';
import { boltzmannConstantOf } from '@pomace/core/host';
import { describeRun, readRunEnergies, readSource, type RunEnergies } from '@pomace/runner';
import { type Diagnosis, readDiagnosis, withAnalysis } from '../diagnosis.ts';
import { afterOwnTransient, type Observed } from '../observed.ts';
import { readSummaries } from '../summaries.ts';
import { estimateAfterEquilibration, refusingGaps, type Analysis, type Notify } from './analysis.ts';
import { readWindow } from './windows.ts';

const RUN_DATA =
  /\.(ene|states|biases|obs|cross)$|^(resolved-job|layout|summary)\.json$|^pomace\.checkpoint$/;

export const RESTRAINED: Diagnostic = {
  code: 'restrained-system',
  text: 'These results are those of the restrained system.',
  cure: '--profile takes the restraint away.',
  undermines: { quantities: [] },
};

export interface FolderRequest {
  /** By default all runs are combined. */
  readonly run?: number;
  /** The labels of the observables to read too. */
  readonly observables?: readonly string[];
}

/** What the runs that these series belong to have stored as their diagnostics. */
export function diagnosisOf(path: string, series: readonly { run: number }[], alone: boolean): Diagnosis {
  const folder = { path, ...describeRun(path), summaries: readSummaries(path) };
  return readDiagnosis(folder, [...new Set(series.map(({ run }) => run))], alone);
}

/** Analyses the energy files of a run folder, or of one run in it, without their equilibration. */
export async function analyseRunFolder(
  folder: string,
  { run, observables = [] }: FolderRequest,
  notify: Notify,
): Promise<Analysis> {
  const samplingBias = new Map<EnergyBias, SamplingBias>();
  const adapt = (bias: EnergyBias | undefined): SamplingBias | undefined => {
    if (bias && !samplingBias.has(bias)) {
      const state = { temperature: Infinity, bias };
      samplingBias.set(bias, {
        at: (energy) => reducedEnergy(state, energy),
        lowestTemperature: bias.lowestTemperature,
      });
    }
    return bias && samplingBias.get(bias);
  };
  const series = (await readChosenRuns(folder, run, observables)).map((each) => ({
    ...each,
    temperature: each.temperatures,
    biases: each.biases?.map(adapt),
  }));
  const { layout } = describeRun(folder);
  const boltzmannConstant = boltzmannConstantOf(layout);
  const thermodynamics = refusingGaps(folder, () => estimateAfterEquilibration(series, boltzmannConstant));

  for (const number of new Set(series.map((each) => each.run))) {
    const index = series.findIndex((each) => each.run === number);
    const { steps, learning } = series[index];
    const discarded = thermodynamics.discarded[index];
    const text =
      discarded === 0
        ? `Run ${number} shows no initial transient, so all ${steps.length} rows are used.`
        : `Run ${number}: dropped ${discarded} of ${steps.length} rows as equilibration, up to step ${steps[discarded - 1]}.`;
    const learnt = `Run ${number}: left out ${learning} rows taken while the weights were learnt. `;
    notify({
      level: 'notice',
      text: learning > 0 ? learnt + (discarded > 0 ? text : `The other ${steps.length} are used.`) : text,
    });
  }
  const diagnosis = diagnosisOf(folder, series, run !== undefined);
  const restrained = readWindow(folder).restraints.length > 0;
  const observed = observables.map((label): [string, Observed] => {
    const values = series.map((each) => each.observables[label]);
    return [label, afterOwnTransient(series, { thermodynamics, values }, boltzmannConstant)];
  });
  return {
    thermodynamics,
    diagnostics: [
      ...withAnalysis(diagnosis, thermodynamics.diagnostics),
      ...(restrained ? [RESTRAINED] : []),
    ],
    judgedAt: diagnosis.temperatures,
    observed: new Map(observed),
    method: 'MBAR',
    boltzmannConstant,
    units: layout.units,
    physicalTemperatures: layout.physicalTemperatures,
    grid: {},
    binning: {},
    outputs: {},
    inputs: readdirSync(folder)
      .filter((name) => RUN_DATA.test(name))
      .map((name) => join(folder, name)),
  };
}

/** The rows in equilibrium of all runs of a folder, or of one, with the same steps in all lanes of a run. */
export async function readChosenRuns(
  folder: string,
  run: number | undefined,
  observables?: readonly string[],
): Promise<RunEnergies[]> {
  return chooseRuns(folder, inStep(await readRunEnergies(folder, { biased: true, observables })), run);
}

function chooseRuns(folder: string, all: readonly RunEnergies[], run: number | undefined): RunEnergies[] {
  const started = all.filter(({ energies }) => energies.length > 1);
  const runs = [...new Set(started.map((each) => each.run))];
  const tangled = all.find(({ overlapping }) => overlapping > 1);
  if (runs.length === 0 && tangled) {
    throw new InputError(
      `${tangled.overlapping} rows have overlapping hard cores, which leaves no energies of an equilibrium.`,
      {
        file: tangled.file,
        cure: 'Disentangle for longer, add a move that can part those atoms, or make the hard cores smaller.',
      },
    );
  }
  if (runs.length === 0 && all.some(({ learning }) => learning > 0)) {
    throw new InputError(
      'The ensemble was still learning its weights, so no energy belongs to an equilibrium.',
      {
        file: folder,
        cure: 'Let the run go on, or lengthen it with "pomace resume --steps".',
      },
    );
  }
  if (runs.length === 0) {
    throw new InputError('No energies have been sampled yet.', {
      file: folder,
      cure: 'Let the run go on, or write energies more often.',
    });
  }
  const cure = `Choose one with --run. There are energies of: ${runs.join(', ')}.`;
  if (run === undefined && runs.length > 1 && isFit(folder)) {
    throw new InputError('The runs of a fit have different potentials, so they cannot be combined.', {
      file: folder,
      cure,
    });
  }
  if (run !== undefined && !runs.includes(run))
    throw new InputError(`There is no run ${run}.`, { file: folder, cure });
  return started.filter((each) => run === undefined || each.run === run);
}

function isFit(folder: string): boolean {
  return 'fit' in (JSON.parse(readSource(join(folder, 'resolved-job.json')).text) as object);
}

/** 1 for each of some ascending steps that is also among the `others`. */
function marked(steps: Float64Array, others: Float64Array): Float64Array {
  let next = 0;
  return steps.map((step) => {
    while (others[next] < step) next++;
    return Number(others[next] === step);
  });
}

/** Keeps the steps that all lanes of a run have. Lanes differ while they disentangle, and while they are written. */
function inStep(series: readonly RunEnergies[]): RunEnergies[] {
  const shared = new Map<number, Float64Array>();
  for (const { run, steps } of series) {
    const earlier = shared.get(run) ?? steps;
    const present = marked(earlier, steps);
    shared.set(
      run,
      earlier.filter((_, row) => present[row]),
    );
  }
  return series.map((each) => {
    const common = marked(each.steps, shared.get(each.run) ?? each.steps);
    const keep = (column: Float64Array): Float64Array => column.filter((_, row) => common[row]);
    return {
      ...each,
      steps: keep(each.steps),
      energies: keep(each.energies),
      temperatures: keep(each.temperatures),
      biases: each.biases?.filter((_, row) => common[row]),
      observables: Object.fromEntries(
        Object.entries(each.observables).map(([label, column]) => [label, keep(column)]),
      ),
    };
  });
}
