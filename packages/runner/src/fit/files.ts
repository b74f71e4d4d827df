import type { FitSummary, RunSummary, Score } from '@pomace/core';
import type { FitUpdate } from '@pomace/core/host';
import type { FitNames } from '../folder/names.ts';
import type { Store } from '../folder/store.ts';
import { formatJson } from '../json.ts';
import { potentialText } from './potential.ts';
import { chiSquaredTable, parametersTable, restraintsTable, targetsTable } from './tables.ts';

/** The files of a fit. Each is replaced whole, so a run that is repeated mends them. A fit to data sets has no `.pot` files. */
export class FitFiles {
  private readonly names: FitNames;
  private readonly store: Store;

  constructor(names: FitNames, store: Store) {
    this.names = names;
    this.store = store;
  }

  roundEnded({ round: { run }, energy, averages, summary }: FitUpdate): void {
    const { names, store } = this;
    const unmeasured = `The potential that the fit made after run ${run}. Its own chi2 is that of the next run.`;
    const { sets } = summary.rounds[0].sampled;
    if (!sets) store.write(names.potential.name(run), potentialText(energy, unmeasured));
    store.write(names.restraints.name(run), restraintsTable(summary.targets, averages));
    store.write(names.chiSquared.name(), chiSquaredTable(summary.rounds));
    if (summary.rounds.length === 1 && sets)
      store.write(names.unfittedTargets.name(), targetsTable(summary.targets, summary.job.units));
    if (summary.run === run) this.writeFitted(summary);
  }

  fitEnded(summary: FitSummary): void {
    const { estimates } = summary.parameters;
    this.writeFitted(summary);
    if (estimates)
      this.store.write(this.names.parameters.name(), parametersTable(estimates, summary.job.units));
  }

  private writeFitted({ run, chiSquared, verification, job, aids, targets, rounds }: FitSummary): void {
    const { names, store } = this;
    const measured =
      `The potential that run ${run} of the fit sampled, with chi2 ${chiSquared.toPrecision(6)}` +
      (verification ? ' in a further sample.' : '.');
    const energy = (job.energy ?? []).filter((_, term) => !aids?.includes(term));
    if (!rounds[0].sampled.sets) store.write(names.fittedPotential.name(), potentialText(energy, measured));
    store.write(names.fittedTargets.name(), targetsTable(targets, job.units));
    store.write(names.fittedJob.name(), `${formatJson(job)}\n`);
  }
}

/** A score as `summary.json` has it. Its targets, of which there may be millions, have a table of their own. */
export type StoredScore = Omit<Score, 'targets' | 'map'>;

/** A fit as `summary.json` has it, without what has a file of its own. */
export interface StoredFit extends Omit<FitSummary, 'verification' | 'parameters' | 'targets' | 'job'> {
  readonly verification?: StoredScore;
}

function storedScore(score: Score | undefined): StoredScore | undefined {
  const withoutTargets = score && { ...score, targets: undefined, map: undefined };
  return withoutTargets;
}

export function storedRun(summary: RunSummary): Omit<RunSummary, 'score'> & { score?: StoredScore } {
  return { ...summary, score: storedScore(summary.score) };
}

export function storedFit(summary: FitSummary): StoredFit {
  const { run, chiSquared, verification, ended, rounds, diagnostics, warnings } = summary;
  return { run, chiSquared, verification: storedScore(verification), ended, rounds, diagnostics, warnings };
}
