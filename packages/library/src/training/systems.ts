// From an item of `training.systems` to the resolved job and the targets that a round samples.
import { buildDisordered, measuredTargets, type ForceFieldOptions, temperatureOf } from '@pomace/builder';
import { chainsOf, type FitTargets, InputError, type Job, type Notice } from '@pomace/core';
import { type Registry, resolveJob } from '@pomace/core/host';
import { inspectSystem, type TrainingSystem } from '@pomace/core/training';
import { loadJobFile } from '@pomace/runner';
import { measurementsOf } from '../build/measured.ts';
import { Sources } from '../build/sources.ts';
import { planLoaded } from '../plan.ts';
import { registryFor } from '../plugins.ts';
import { CONDITIONS, MEASUREMENTS, type SystemSettings } from './settings.ts';

/** What the systems of a training share. */
export interface Surroundings {
  readonly model: ForceFieldOptions;
  readonly modules: Pick<Job, 'plugins' | 'pluginFolder'>;
  readonly registry: Registry;
  readonly pathOf: (name: string) => string;
  readonly notify: (notice: Notice) => void;
}

interface Source {
  readonly job: Job;
  readonly registry: Registry;
  readonly temperature: number;
  readonly targets: readonly FitTargets[];
}

const RADIUS = { plugin: 'radius-of-gyration', massWeighted: true, perChain: true };

const conditionsIn = (settings: SystemSettings): [string, unknown][] =>
  Object.entries(settings).filter(([key]) => key in CONDITIONS);

function measured(settings: SystemSettings, job: Job, { pathOf, notify }: Surroundings): FitTargets[] {
  const [saxs, fret, pre] = [settings.saxs, settings.fret, settings.pre].map((name) => name && pathOf(name));
  const measurements = measurementsOf({ ...settings, saxs, fret, pre }, new Sources());
  if (!measurements) return [];
  const [{ sites }] = chainsOf(job.system);
  const { targets, summary, notices } = measuredTargets(measurements, sites);
  for (const text of summary) notify({ level: 'notice', text: `${settings.name}: ${text}` });
  notices.forEach(notify);
  return targets;
}

function fromSequence(settings: SystemSettings, sequence: string, around: Surroundings): Source {
  const options = { ...around.model, ...Object.fromEntries(conditionsIn(settings)) };
  const { job, notices } = buildDisordered({ name: settings.name, sequence }, options);
  notices.forEach(around.notify);
  return {
    // A training tunes widths only.
    job: { ...job, tuneFrequencies: undefined, ...around.modules },
    registry: around.registry,
    temperature: temperatureOf(options),
    targets: measured(settings, job, around),
  };
}

async function fromJob(
  settings: SystemSettings,
  file: string,
  { pathOf, notify }: Surroundings,
): Promise<Source> {
  const key = Object.keys(settings).find((each) => each in CONDITIONS || each in MEASUREMENTS);
  if (key !== undefined)
    throw new InputError('A job has its own conditions and measurements.', {
      path: key,
      cure: 'Leave this key out, or build that job again.',
    });
  const loaded = await loadJobFile(pathOf(file));
  const { job, registry, layout } = planLoaded(loaded, await registryFor(loaded), notify);
  const compared = job.fit ?? job.score;
  const own = new Set(layout.laneTemperatures);
  const temperature = compared?.temperature ?? (own.size === 1 ? [...own][0] : undefined);
  if (compared?.map)
    throw new InputError('A training cannot use a contact map of all pairs.', {
      path: 'job',
      cure: 'List targets instead.',
    });
  if (temperature === undefined) {
    throw new InputError('The job has no single temperature.', {
      path: 'job',
      cure: 'Give it a canonical ensemble, or a "temperature" in its "score".',
    });
  }
  if (job.ensemble.plugin !== 'canonical')
    notify({
      level: 'notice',
      text: `A training samples each system at one temperature, without the ensemble "${job.ensemble.plugin}".`,
    });
  return { job, registry, temperature, targets: compared?.targets ?? [] };
}

/** Its errors have paths from the item. */
export async function resolveSystem(
  settings: SystemSettings,
  heldOut: boolean,
  around: Surroundings,
): Promise<{ system: TrainingSystem; offers: ReturnType<typeof inspectSystem> }> {
  const { name, sequence, radius, weight = 1 } = settings;
  if ((sequence === undefined) === (settings.job === undefined))
    throw new InputError('A system needs either a "sequence" or a "job".', { cure: 'Give one of the two.' });
  const source =
    sequence === undefined
      ? await fromJob(settings, settings.job as string, around)
      : fromSequence(settings, sequence, around);
  const targets = [
    ...(settings.targets ?? []),
    ...(radius ? [{ observable: RADIUS, values: [radius.value], sigmas: [radius.sigma] }] : []),
    ...source.targets,
  ];
  if (targets.length === 0)
    throw new InputError('The system has no data.', {
      cure: 'Give it a "radius", "saxs", "fret", "pre" or "targets", or give its job a "score".',
    });
  const { registry, temperature } = source;
  const unused = ['fit', 'until', 'observables', 'output', 'runs'];
  const lean = Object.fromEntries(Object.entries(source.job).filter(([key]) => !unused.includes(key)));
  try {
    const { score, ...job } = resolveJob({ ...lean, seed: 0, score: { targets } }, registry);
    const system = { name, job, temperature, targets: score?.targets ?? [], heldOut, weight };
    return { system, offers: inspectSystem(system, registry) };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(error.problem, {
      ...error.details,
      path: error.details.path?.replace(/^score\./, ''),
    });
  }
}
