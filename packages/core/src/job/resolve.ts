import { InputError } from '../errors.ts';
import type { ResolvedScore } from './fit-settings.ts';
import { countsOf } from '../model/bead-system.ts';
import type { SystemSpec } from '../model/system-spec.ts';
import type { PluginDefinition, PluginKind } from '../plugins/define.ts';
import { mapNested } from '../plugins/plugin-option.ts';
import { VERSION } from '../version.ts';
import { type Job, JOB_VERSION, type PluginEntry, type ResolvedJob } from './job.ts';
import { Registry } from './registry.ts';
import { entrySchema, fitSchemaOf, frameSchema, nestedSchemas } from './schema.ts';
import { resolveUntil } from './until.ts';
import { validated } from './validate.ts';

declare const crypto: { getRandomValues(array: Uint32Array): Uint32Array };

const LONGEST_WARM_UP = 500_000;

const PLUGIN_KEYS = {
  energy: 'energy',
  moves: 'move',
  ensemble: 'ensemble',
  observables: 'observable',
} as const;

/** Runs `action`, and gives an `InputError` from it a place in the job. */
export function atPath<Result>(path: string, action: () => Result): Result {
  try {
    return action();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const inner = error.details.path;
    throw new InputError(error.problem, { ...error.details, path: inner ? `${path}.${inner}` : path });
  }
}

/** The plugin that an entry names, then those among its options. The entry need not be valid otherwise. */
export function pluginsOf(
  registry: Registry,
  kind: PluginKind,
  entry: unknown,
  path = '',
): PluginDefinition[] {
  const name = (entry as Partial<PluginEntry> | null)?.plugin;
  if (typeof name !== 'string') {
    throw new InputError('This must be an object whose key "plugin" is the name of a plugin.', {
      path,
      cure: `Write it like { "plugin": "${registry.list(kind)[0]?.name ?? 'name'}" }, with the options as further keys.`,
    });
  }
  const found = [atPath(`${path}.plugin`, () => registry.get(kind, name))];
  mapNested(found[0].options, entry, path, (inner, nested, place) =>
    found.push(...pluginsOf(registry, inner, nested, place)),
  );
  return found;
}

/** One entry, valid and with its defaults. */
export function resolveEntry(
  registry: Registry,
  kind: PluginKind,
  entry: PluginEntry,
  path: string,
): PluginEntry {
  const used = pluginsOf(registry, kind, entry, path);
  const nested = nestedSchemas(new Registry(used.map((definition) => ({ definition }))));
  return validated({ ...nested, ...entrySchema(used[0]) }, entry, path);
}

function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** The plugins that a job names, before it is known to be valid. */
export function namedPlugins(job: Record<string, unknown>, registry: Registry): PluginDefinition[] {
  const find = (kind: PluginKind, value: unknown, key: string): PluginDefinition[] =>
    [value ?? []]
      .flat()
      .flatMap((entry: unknown, index) =>
        pluginsOf(registry, kind, entry, Array.isArray(value) ? `${key}[${index}]` : key),
      );
  const key = job.fit === undefined ? 'score' : 'fit';
  const { targets, optimizer } = isObject(job[key]) ? job[key] : ({} as Record<string, unknown>);
  return [
    ...Object.entries(PLUGIN_KEYS).flatMap(([key, kind]) => find(kind, job[key], key)),
    ...(Array.isArray(targets) ? targets : []).flatMap((group: unknown, index) =>
      isObject(group) ? find('observable', group.observable, `${key}.targets[${index}].observable`) : [],
    ),
    ...find('optimizer', optimizer, 'fit.optimizer'),
  ];
}

/** What `versions` records for a plugin that has no version, and takes the place of a built-in one. */
export const OWN_PLUGIN: string = 'own';

type ValidJob = Omit<ResolvedJob, 'seed' | 'refreshEvery' | 'tune'> & Job;

/** Applies the job's schema part by part, so that each part is compiled once for all jobs that have it. */
function validatedJob(job: Record<string, unknown>, registry: Registry): ValidJob {
  const outline = (value: unknown): unknown =>
    Array.isArray(value) ? Array.from(value, () => ({})) : isObject(value) ? {} : value;
  const outlines = [...Object.keys(PLUGIN_KEYS), 'fit', 'score']
    .filter((key) => key in job)
    .map((key): [string, unknown] => [key, outline(job[key])]);
  const valid = validated<Record<string, unknown>>(frameSchema(), {
    ...job,
    ...Object.fromEntries(outlines),
  });
  for (const [key, kind] of Object.entries(PLUGIN_KEYS)) {
    const given = (job[key] ?? []) as PluginEntry | PluginEntry[];
    valid[key] = Array.isArray(given)
      ? Array.from(given, (entry, index) => resolveEntry(registry, kind, entry, `${key}[${index}]`))
      : resolveEntry(registry, kind, given, key);
  }
  for (const key of ['fit', 'score'] as const) {
    if (job[key] !== undefined) valid[key] = validatedSettings(job[key], registry, key);
  }
  return valid as unknown as ValidJob;
}

/** A fit or a score has either targets or a map. */
function validatedSettings(given: unknown, registry: Registry, key: 'fit' | 'score'): unknown {
  if (!isObject(given) || given.map === undefined) return validated(fitSchemaOf(registry, key), given, key);
  const valid = validated<ResolvedScore>(fitSchemaOf(registry, key, false), { targets: [], ...given }, key);
  const idle = ['terms', 'patience', 'stopBelow', 'includeStart'].find((each) => given[each]);
  if (valid.targets.length === 0 && idle === undefined) return valid;
  throw new InputError('This key does not apply together with "map".', {
    path: `${key}.${idle ?? 'targets'}`,
    cure: 'Take one of the two out.',
  });
}

/** A fit that names no optimizer gets the first that is registered. */
function withOptimizer(job: Record<string, unknown>, registry: Registry): Record<string, unknown> {
  if (!isObject(job.fit) || (job.fit.optimizer ?? undefined) !== undefined) return job;
  const first = registry.list('optimizer').at(0);
  if (!first) throw new InputError('A fit needs an optimizer.', { path: 'fit.optimizer', cure: 'Give one.' });
  return { ...job, fit: { ...job.fit, optimizer: { plugin: first.name } } };
}

/**
 * Takes from a job an optional score that it cannot use. A fit replaces it. One that names an unknown observable is
 * `unchecked`, and each run tells of it.
 */
function withoutIdleScore(
  job: Record<string, unknown>,
  registry: Registry,
): { rest: Record<string, unknown>; unchecked?: ResolvedScore } {
  const { score, ...rest } = job;
  const optional = isObject(score) && score.optional === true;
  if (job.fit !== undefined && score !== undefined) {
    if (optional) return { rest };
    throw new InputError('A fit scores its own runs, so the job cannot also have a score.', {
      path: 'score',
      cure: 'Take one of the two out. Targets that are only to be compared can be held out of the fit.',
    });
  }
  try {
    if (optional) namedPlugins({ score }, registry);
    return { rest: job };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { rest, unchecked: score as ResolvedScore };
  }
}

/** Often enough to bound the drift, and seldom enough that the rebuild, linear in the atoms, costs nothing. */
function defaultRefresh(system: SystemSpec): number {
  const { atoms } = atPath('system', () => countsOf(system));
  const least = Math.max(10_000, 30 * atoms);
  const decade = 10 ** (String(least).length - 1);
  return decade * ([1, 2, 5].find((factor) => factor * decade >= least) ?? 10);
}

/** Checks a job against the schema composed from its plugins, and settles all that it leaves open. */
export function resolveJob(job: unknown, registry: Registry): ResolvedJob {
  if (typeof job !== 'object' || job === null || Array.isArray(job)) {
    throw new InputError('A job must be an object with the keys system, moves, ensemble and steps.');
  }
  const { version } = job as Partial<Job>;
  if (typeof version === 'number' && version > JOB_VERSION) {
    throw new InputError(`The job has format version ${version}; this release reads up to ${JOB_VERSION}.`, {
      path: 'version',
      cure: 'Upgrade Pomace.',
    });
  }
  const { rest, unchecked } = withoutIdleScore(job as Record<string, unknown>, registry);
  const complete = withOptimizer(rest, registry);
  const used = namedPlugins(complete, registry);
  const valid = validatedJob(complete, new Registry(used.map((definition) => ({ definition }))));
  const { system, energy, ...settings } = valid;
  const refreshEvery = valid.refreshEvery ?? defaultRefresh(system);
  delete settings.$schema;
  // A frame of a large system takes longer to write than the usual steps between two frames take to make.
  if (system.beads && (job as Job).output?.trajectoryEvery === undefined)
    settings.output = {
      ...settings.output,
      trajectoryEvery: Math.max(refreshEvery, settings.output.trajectoryEvery),
    };
  const services = registry.services.map(({ token, version }) => ({
    name: `service ${token.name}`,
    version,
  }));
  const plugins = used.map((definition) => ({
    name: definition.name,
    version: definition.version ?? (registry.displaces(definition) ? OWN_PLUGIN : undefined),
  }));
  const versions = [...plugins, ...registry.modules, ...services].flatMap(
    ({ name, version }): [string, string][] => (version ? [[name, version]] : []),
  );
  return {
    ...settings,
    ...(unchecked && { score: unchecked }),
    tune: valid.tune === true ? Math.min(Math.floor(valid.steps / 10), LONGEST_WARM_UP) : Number(valid.tune),
    ...(valid.until && { until: resolveUntil(valid.until, valid.steps) }),
    seed: valid.seed ?? crypto.getRandomValues(new Uint32Array(1))[0],
    refreshEvery,
    versions: { pomace: VERSION, ...Object.fromEntries(versions) },
    energy,
    system,
  };
}
