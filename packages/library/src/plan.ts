import type { Notice } from '@pomace/core';
import { type Plan, planJob, type Registry, resolveJob } from '@pomace/core/host';
import { checkOutputNames, type LoadedJob } from '@pomace/runner';
import { loadPrecompiled } from './precompiled.ts';

/** Validates and plans a loaded job. Its faults get their file and line, and its reader's notices are passed on. */
export function planLoaded(loaded: LoadedJob, registry: Registry, notify: (notice: Notice) => void): Plan {
  for (const notice of loaded.notices) notify(notice);
  loadPrecompiled();
  try {
    const plan = planJob(resolveJob(loaded.job, registry), registry);
    checkOutputNames(plan);
    for (const plugin of registry.list()) {
      if (!registry.displaces(plugin) || !Object.hasOwn(plan.job.versions, plugin.name)) continue;
      notify({
        level: 'notice',
        text: `Your own plugin "${plugin.name}" takes the place of the built-in one.`,
      });
    }
    for (const [name, version] of Object.entries(loaded.job.versions ?? {})) {
      if (plan.job.versions[name] === version) continue;
      notify({
        level: 'warning',
        text: `The job was resolved with ${name} ${version}; results may differ now.`,
      });
    }
    return { ...plan, inputs: loaded.inputs };
  } catch (error) {
    throw loaded.locate(error);
  }
}

/** Runs an action on a loaded job, and gives the faults that it finds their file and line. */
export function located<Result>({ locate }: LoadedJob<unknown>, action: () => Result): Result {
  try {
    return action();
  } catch (error) {
    throw locate(error);
  }
}
