import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { estimateThermodynamics } from '@pomace/analysis';
import { InputError } from '@pomace/core';
import { readRunEnergies } from '@pomace/runner';
import { refusingGaps, type Analysis, type Notify } from './analysis.ts';

type Series = Awaited<ReturnType<typeof readRunEnergies>>[number];

/** Analyses the energy files of a run folder, or of one run in it, without their equilibration. */
export async function analyseRunFolder(
  folder: string,
  run: number | undefined,
  notify: Notify,
): Promise<Analysis> {
  const all = await readRunEnergies(folder);
  const series = chooseRuns(folder, all, run).map((each) => ({ ...each, temperature: each.temperatures }));
  const thermodynamics = refusingGaps(folder, () =>
    estimateThermodynamics(series, { discardEquilibration: true }),
  );

  for (const number of new Set(series.map((each) => each.run))) {
    const index = series.findIndex((each) => each.run === number);
    const { steps } = series[index];
    const discarded = thermodynamics.discarded[index];
    const text =
      discarded === 0
        ? `Run ${number} shows no equilibration, so all ${steps.length} rows are used.`
        : `Run ${number}: dropped ${discarded} of ${steps.length} rows as equilibration, up to step ${steps[discarded - 1]}.`;
    notify({ level: 'notice', text });
  }
  return {
    thermodynamics,
    method: 'MBAR',
    boltzmannConstant: 1,
    grid: {},
    binning: {},
    outputs: {},
    inputs: all.map(({ file }) => file),
  };
}

function chooseRuns(folder: string, all: readonly Series[], run: number | undefined): Series[] {
  const started = all.filter(({ energies }) => energies.length > 1);
  const runs = [...new Set(started.map((each) => each.run))];
  if (runs.length === 0) {
    throw new InputError('No energies have been sampled yet.', {
      file: folder,
      cure: 'Let the run go on, or write energies more often.',
    });
  }
  const cure = `Choose one with --run. There are energies of: ${runs.join(', ')}.`;
  if (run === undefined && runs.length > 1 && existsSync(join(folder, 'chi2.dat'))) {
    throw new InputError('The runs of a fit have different potentials, so they cannot be combined.', {
      file: folder,
      cure,
    });
  }
  if (run !== undefined && !runs.includes(run))
    throw new InputError(`There is no run ${run}.`, { file: folder, cure });
  return started.filter((each) => run === undefined || each.run === run);
}
