import { appendFileSync, existsSync, readFileSync, rmSync, statSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '@pomace/core';
import type { Checkpoint, FitUpdate } from '@pomace/core/host';
import { codeOf, reasonOf, writing } from '../errors.ts';
import { syncToDisk } from '../folder/disk.ts';
import type { FitNames } from '../folder/names.ts';
import type { Store } from '../folder/store.ts';
import { formatJson } from '../json.ts';
import { chiSquaredTable, potentialText, restraintsTable, targetsTable } from './text.ts';

/** The frames that belong to a checkpoint, and perhaps some more. */
export function readFrames(folder: string, names: FitNames, { run }: Checkpoint): Uint8Array {
  const file = join(folder, names.frames.name(run));
  try {
    return readFileSync(file);
  } catch (error) {
    if (codeOf(error) === 'ENOENT') return new Uint8Array();
    throw new InputError(`Cannot read the frames of the checkpoint: ${reasonOf(error)}.`, { file });
  }
}

/** The files of a fit. Each is replaced whole, but for the frames, so a run that is repeated mends them. */
export class FitFiles {
  private readonly names: FitNames;
  private readonly store: Store;

  constructor(names: FitNames, store: Store, resumed?: Checkpoint) {
    this.names = names;
    this.store = store;
    if (!resumed?.fit) return;
    const file = this.framesOf(resumed.run);
    const { bytes } = resumed.fit.frames;
    writing(file, () => {
      if (existsSync(file) && statSync(file).size > bytes) truncateSync(file, bytes);
    });
  }

  roundEnded({ round: { run }, energy, averages, summary }: FitUpdate): void {
    const { names, store } = this;
    const unmeasured = `The potential that the fit made after run ${run}. Its own chi2 is that of the next run.`;
    store.write(names.potential.name(run), potentialText(energy, unmeasured));
    store.write(names.restraints.name(run), restraintsTable(summary.targets, averages));
    store.write(names.chiSquared.name(), chiSquaredTable(summary.rounds));
    if (summary.run !== run) return;
    const measured = `The potential that run ${run} of the fit sampled, with chi2 ${summary.chiSquared.toPrecision(6)}.`;
    store.write(names.fittedPotential.name(), potentialText(summary.job.energy ?? [], measured));
    store.write(names.fittedTargets.name(), targetsTable(summary.targets));
    store.write(names.fittedJob.name(), `${formatJson(summary.job)}\n`);
  }

  appendFrames(run: number, bytes: Uint8Array): void {
    const file = this.framesOf(run);
    writing(file, () => appendFileSync(file, bytes));
  }

  /** Before a checkpoint of this run is written. */
  syncFrames(run: number): void {
    syncToDisk(this.framesOf(run));
  }

  /** Once no checkpoint needs them. */
  dropFrames(run: number): void {
    const file = this.framesOf(run);
    writing(file, () => rmSync(file, { force: true }));
  }

  private framesOf(run: number): string {
    return join(this.store.folder, this.names.frames.name(run));
  }
}
