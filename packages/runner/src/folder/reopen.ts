import { readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { InputError, type ResolvedJob } from '@pomace/core';
import { namedPlugins, OWN_PLUGIN, type Plan, planJob, type Registry, resolveJob } from '@pomace/core/host';
import { writing } from '../errors.ts';
import { runUnderWay } from '../fit/frame-files.ts';
import { jobDigest, type SavedRun, writeCheckpoint } from './checkpoint-file.ts';
import { readResolvedJob, writeResolvedJob } from './description.ts';
import { JOB_FILE, SUMMARY_FILE } from './names.ts';
import type { Outputs } from './run-files.ts';

/** It had none of the built-in plugins that give way, so any of their names in its jobs is a user's own plugin. */
const FIRST_RELEASE = '0.1.0';
/** The same holds for these names in each later release. */
const NOT_YET_BUILT_IN: Readonly<Record<string, readonly string[] | undefined>> = {
  '0.2.0': [
    'aggregation-volume-bias',
    'biased-pivot',
    'concerted-rotation',
    'hamiltonian-exchange',
    'reptation',
  ],
};

function recordedVersions(stored: ResolvedJob, registry: Registry): ResolvedJob['versions'] {
  const release = stored.versions.pomace;
  const own = namedPlugins({ ...stored }, registry).filter(
    (plugin) =>
      registry.yieldingNamesake(plugin) &&
      (release === FIRST_RELEASE || NOT_YET_BUILT_IN[release]?.includes(plugin.name)),
  );
  return { ...Object.fromEntries(own.map(({ name }) => [name, OWN_PLUGIN])), ...stored.versions };
}

/** A later Pomace answers for its stored formats, which have versions of their own. A plugin does not. */
function checkVersions(recorded: ResolvedJob['versions'], present: ResolvedJob['versions']): void {
  for (const name of Object.keys({ ...recorded, ...present })) {
    if (name === 'pomace' || recorded[name] === present[name]) continue;
    if (name.startsWith('service ') && !(recorded[name] && present[name])) {
      throw new InputError(
        `The job was begun ${recorded[name] ? 'with' : 'without'} a replacement for the ${name}.`,
        {
          cure: 'Resume it from code, with the same "services" as it was begun with.',
        },
      );
    }
    if ([recorded[name], present[name]].includes(OWN_PLUGIN) && !(recorded[name] && present[name])) {
      const [kind, cure] = recorded[name]
        ? ['your own', 'Resume it from code, with that plugin in "plugins".']
        : ['the built-in', 'Resume it without your own plugin of that name.'];
      throw new InputError(`The run was begun with ${kind} plugin "${name}".`, { cure });
    }
    const [then, now] = [recorded[name] ?? 'without a version', present[name] ?? 'without a version'];
    throw new InputError(`The run was begun with ${name} ${then}, but this is ${name} ${now}.`, {
      cure: 'Install the version that it was begun with: another might not continue it exactly.',
    });
  }
}

function checkLength({ steps: present, state }: SavedRun, steps: number): void {
  if (!Number.isSafeInteger(steps) || steps < present) {
    throw new InputError(`The job has ${present} steps, and cannot be changed to ${steps}.`, {
      cure: 'Give the new total, which must be a whole number and no smaller.',
    });
  }
  if (steps > present && state?.mapFit) {
    throw new InputError('The runs of a fit cannot be lengthened.', {
      cure: 'Start a new fit, with more runs or a larger fit.maxSteps.',
    });
  }
  if (steps > present && state?.fit) {
    throw new InputError('The runs of a fit cannot be lengthened.', {
      cure: 'Start a new fit, with more steps, from fitted.pot.',
    });
  }
  if (steps > present && state && state.run > 0) {
    throw new InputError(
      `The runs cannot be lengthened: the first has already ended after ${present} steps.`,
      {
        cure: `Run ${JOB_FILE} again with --set steps=${steps}.`,
      },
    );
  }
}

/** The plan of the job that a checkpoint belongs to, with `steps` in each run. It writes nothing. */
export function planResumed(folder: string, saved: SavedRun, registry: Registry, steps = saved.steps): Plan {
  const file = join(folder, JOB_FILE);
  const stored = readResolvedJob(folder);
  if (
    jobDigest(stored) !== saved.jobDigest ||
    ![saved.steps, saved.formerSteps ?? NaN].includes(stored.steps)
  ) {
    throw new InputError('The job has been edited since the checkpoint, so the run cannot be continued.', {
      file,
      cure: 'Undo the edit, or start the edited job with "pomace run". To lengthen a run, resume it with --steps.',
    });
  }
  checkLength(saved, steps);
  try {
    // Resolving it again fills in the defaults of the options that have been added since it was stored.
    const job = resolveJob(stored, registry);
    checkVersions(recordedVersions(stored, registry), job.versions);
    return planJob({ ...job, versions: stored.versions, steps }, registry);
  } catch (error) {
    throw error instanceof InputError ? error.at({ file }) : error;
  }
}

/** Records a new length, and removes the files of the runs that began after the checkpoint. */
export function rewindFolder(folder: string, saved: SavedRun, { plan: { job }, names }: Outputs): void {
  if (job.steps !== saved.steps || saved.formerSteps !== undefined) {
    // Two files change. Whenever this is cut short, the checkpoint accepts the job that is on disk.
    const lengthened = { ...saved, steps: job.steps, finished: false };
    const stored = readResolvedJob(folder);
    writeCheckpoint(folder, { ...lengthened, formerSteps: stored.steps });
    writeResolvedJob(folder, { ...stored, steps: job.steps });
    writeCheckpoint(folder, { ...lengthened, formerSteps: undefined });
  }
  const isLater = (name: string): boolean =>
    names.ofRuns.some(
      (pattern) => (pattern.runOf(name) ?? -1) > (saved.state ? runUnderWay(saved.state) : -1),
    ) ||
    (!saved.state && [names.log, SUMMARY_FILE].includes(name));
  writing(folder, () => {
    for (const name of readdirSync(folder)) if (isLater(name)) rmSync(join(folder, name));
  });
}
