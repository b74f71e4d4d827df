import { blame, type Notice } from '../errors.ts';
import type { Assembly } from '../job/assembly.ts';
import type { ResolvedJob } from '../job/job.ts';
import type { Registry } from '../job/registry.ts';
import type { Aim } from '../job/until.ts';
import type { System } from '../model/system.ts';
import type { Layout } from '../output/layout.ts';
import type { AveragedTable } from '../plugins/observable.ts';
import { boltzmannConstantOf } from '../plugins/units.ts';
import { Random } from '../random.ts';
import type { AveragedSet } from '../statistics/derived.ts';
import { EnsembleScheduler, type SchedulerState } from './ensemble-scheduler.ts';

/** A job that is known to be able to start. Making one writes nothing, so bad input costs no earlier output. */
export interface Plan {
  /** The paths of the files that the job was read from, which its outputs must not replace. */
  readonly inputs?: readonly string[];
  readonly job: ResolvedJob;
  readonly registry: Registry;
  readonly system: System;
  readonly layout: Layout;
  /** By the names of `Layout.tables`. They only describe entries here: each replica measures with its own. */
  readonly tables: ReadonlyMap<string, AveragedTable>;
  readonly averaged: readonly AveragedSet[];
  /** Those that have a curve, by its name. */
  readonly curves: ReadonlyMap<string, AveragedSet>;
  /** What `until` waits for; empty if the job makes all its steps. */
  readonly aims: readonly Aim[];
  readonly notices: readonly Notice[];
}

/** The second number of each random stream, after the run. */
export const STREAM = { replica: 0, ensemble: 1, optimizer: 2, warmUp: 3 } as const;

/** The ensemble of one run. */
export function schedulerOf(
  assembly: Assembly,
  job: ResolvedJob,
  run: number,
  saved?: SchedulerState,
): EnsembleScheduler {
  const ensemble = assembly.create('ensemble', job.ensemble, 'ensemble');
  try {
    ensemble.product.expectSteps?.(job.steps);
  } catch (error) {
    throw blame(ensemble.name, error);
  }
  return new EnsembleScheduler(
    ensemble,
    new Random(job.seed, run, STREAM.ensemble),
    saved,
    boltzmannConstantOf(job),
  );
}
