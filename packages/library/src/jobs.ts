// The way from a job to its run, which the commands and the functions that collect a result share.
import type { Plugin, ServiceReplacement } from '@pomace/core';
import type { Plan } from '@pomace/core/host';
import { readLargePolymer } from '@pomace/formats';
import {
  type ExecuteOptions,
  importModules,
  type LoadedJob,
  loadJobFile,
  loadJobObject,
  loadRunFiles,
  type ModelPaths,
  type Override,
  type Ranks,
  registryOfRun,
  resumeFolder,
} from '@pomace/runner';
import type { Notify } from './outputs.ts';
import { planLoaded } from './plan.ts';
import { hostWith, isBatch, isTraining, registryFor } from './plugins.ts';
import { performTask } from './tasks.ts';

export { workerFor } from './workers.ts';

export interface Additions {
  /** Plugins that the job may name, besides the built-in ones and those of the modules that it lists. */
  readonly plugins?: readonly Pick<Plugin, 'definition'>[];
  /** Made by `replaceService`. A job resumes only with the replacements that it was begun with. */
  readonly services?: readonly ServiceReplacement[];
}

/** The path of a job file, the paths of MonteGrappa's three files, or a job. */
type Source = string | Required<ModelPaths> | { readonly system: unknown };

async function load(source: Source, overrides?: readonly Override[]): Promise<LoadedJob> {
  if (typeof source === 'string') return loadJobFile(source, overrides, readLargePolymer);
  // A program in plain JavaScript may pass anything, and validation says what is wrong with it.
  const isPaths = (given: Partial<ModelPaths> | null): given is Required<ModelPaths> =>
    typeof given?.polymer === 'string' && typeof given.parameters === 'string';
  const paths = source as Partial<ModelPaths>;
  return isPaths(paths) ? loadRunFiles(paths, overrides, readLargePolymer) : loadJobObject(source);
}

/** Reads, validates and plans a job. The job as it was read is not kept beside the resolved one. */
export async function planSource(
  source: Source,
  { plugins, services, overrides }: Additions & { readonly overrides?: readonly Override[] },
  notify: Notify,
): Promise<Plan> {
  const loaded = await load(source, overrides);
  return planLoaded(loaded, (await registryFor(loaded, plugins)).withServices(services), notify);
}

/** As `planSource`, but a batch or a training has no plan of its own, and is returned as it was read. */
export async function planUnlessBatch(
  source: Source,
  overrides: readonly Override[],
  notify: Notify,
): Promise<{ plan: Plan } | { batch: LoadedJob } | { training: LoadedJob }> {
  const loaded = await load(source, overrides);
  if (isTraining(loaded.job)) return { training: loaded };
  return isBatch(loaded.job)
    ? { batch: loaded }
    : { plan: planLoaded(loaded, await registryFor(loaded), notify) };
}

/** Continues the job in a folder from its checkpoint, to `steps` in each run if that is given. */
export async function continueJob(
  folder: string,
  { plugins, services, steps }: Additions & { readonly steps?: number },
  execution: ExecuteOptions,
): Promise<void> {
  const registry = (await registryOfRun(folder, hostWith(plugins))).withServices(services);
  await resumeFolder(folder, registry, { ...execution, steps });
}

/** Hosts replicas, or runs the tasks of a batch or a training, for the first rank of an MPI job, until that has finished. */
export function assistFirstRank(ranks: Ranks): Promise<void> {
  return ranks.follow(
    (modules) => importModules(modules, hostWith()),
    () => Promise.resolve(performTask),
  );
}
