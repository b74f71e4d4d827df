import { dirname, extname, isAbsolute, join, resolve } from 'node:path';
import { InputError, type InputErrorDetails, type Job, type Notice, type SystemSpec } from '@pomace/core';
import { assembleModel, jobSchema, type JsonSchema, Registry } from '@pomace/core/host';
import { readPolymer, readPotential, readRestraints, repeatedIdsOf, type SourceText } from '@pomace/formats';
import { potentialTerms, restraintTargets, translateModel, translateRun } from '@pomace/montegrappa';
import { includeColumns, readPacked } from '../packed.ts';
import { isPath } from '../plugins/locate.ts';
import { type Document, isRecord, pathOf, type Step, stepsOf } from './document.ts';
import { readJson } from './json-document.ts';
import { applyOverride, type Override } from './overrides.ts';
import { includePairTables, withPairTableFiles } from './pair-table-files.ts';
import { includeReferences } from './references.ts';
import { readBeside, readSource } from './source.ts';

/** A job with the files that it names read in, but not yet validated. */
export interface LoadedJob<Content = Job> {
  readonly job: Content;
  readonly notices: readonly Notice[];
  /** The paths of the files that it was read from. */
  readonly inputs?: readonly string[];
  /** Gives an `InputError` about the job its file and line. Other errors pass unchanged. */
  readonly locate: (error: unknown) => unknown;
}

/** The source of what stands at a path of a job. */
type Origin = (steps: readonly Step[]) => InputErrorDetails;

function locator(origin: Origin): LoadedJob['locate'] {
  return (error) => {
    if (!(error instanceof InputError) || error.details.file !== undefined) return error;
    return new InputError(error.problem, { ...error.details, ...origin(stepsOf(error.details.path ?? '')) });
  };
}

function startsWith(steps: readonly Step[], prefix: readonly Step[]): boolean {
  return prefix.every((step, at) => steps[at] === step);
}

/** Records where a job's plugin modules are resolved from, so that its run and its copies find them too. */
function anchorPlugins(job: unknown, folder: string, isOverridden: (steps: Step[]) => boolean): unknown {
  if (!isRecord(job)) return job;
  const { plugins, pluginFolder = '.' } = job;
  if (!Array.isArray(plugins) || plugins.length === 0 || typeof pluginFolder !== 'string') return job;
  return {
    ...job,
    plugins: plugins.map((name: unknown, index) =>
      typeof name === 'string' && isPath(name) && isOverridden(['plugins', index]) ? resolve(name) : name,
    ),
    pluginFolder: resolve(isOverridden(['pluginFolder']) ? '.' : folder, pluginFolder),
  };
}

/** `readLargePolymer` suits a job that is only to be run. A caller that looks at the chains needs `readPolymer`. */
type SystemReader = (text: string, file: string) => Job['system'];

/** Reads the files that `system`, `potential`, the targets, pair tables and any `reference` name. */
function includeFiles(
  content: unknown,
  pathFor: (key: string, name: string) => string,
  origin: Origin,
  readSystem: SystemReader = readPolymer,
): LoadedJob {
  if (!isRecord(content)) return { job: content as Job, notices: [], locate: locator(origin) };
  const read = (key: string, name = content[key]): SourceText => {
    const place = (): InputErrorDetails => ({ ...origin(stepsOf(key)), path: key });
    if (typeof name !== 'string') throw new InputError('This must be the path of a .pot file.', place());
    try {
      return readSource(pathFor(key, name));
    } catch (error) {
      throw error instanceof InputError ? new InputError(error.message, place()) : error;
    }
  };
  const { potential, ...job } = includeColumns(content, (steps, name) => pathFor(pathOf(steps), name));
  const beads =
    typeof job.system === 'string' && /\.bin$/i.test(job.system) ? pathFor('system', job.system) : undefined;
  if (beads) job.system = { chains: [], beads: readPacked(beads) };
  const polymer = typeof job.system === 'string' ? read('system') : undefined;
  const systemFile = beads ?? polymer?.file;
  if (polymer) job.system = readSystem(polymer.text, polymer.file);
  for (const key of ['observables', 'energy', 'fit', 'score'].filter((each) => each in job)) {
    job[key] = includeReferences(job[key], [key], (steps, name) => {
      const { text, file } = read(pathOf(steps), name);
      return readPolymer(text, file);
    });
  }
  if ('energy' in job) job.energy = includePairTables(job.energy, read);
  const inner: Origin = (steps) =>
    systemFile && steps[0] === 'system' ? { file: systemFile } : origin(steps);
  for (const key of ['fit', 'score']) {
    const settings = job[key];
    if (!isRecord(settings) || typeof settings.targets !== 'string' || job.system === undefined) continue;
    const { text, file } = read(`${key}.targets`, settings.targets);
    const system = polymer ? (job.system as SystemSpec) : validSystem(job.system, inner);
    job[key] = { ...settings, targets: restraintTargets(readRestraints(text, file), system, file) };
  }
  const listed = job.energy === undefined ? [] : job.energy;
  if (potential === undefined || job.system === undefined || !Array.isArray(listed)) {
    const renumbered = polymer && repeatedIdsOf(job.system as SystemSpec)?.notice;
    return { job: job as unknown as Job, notices: renumbered ? [renumbered] : [], locate: locator(inner) };
  }

  const { text, file } = read('potential');
  const parsed = readPotential(text, file);
  const system = polymer ? (job.system as SystemSpec) : validSystem(job.system, inner);
  const { energy, notices } = potentialTerms(parsed.potential, system);
  job.energy = [...energy, ...(listed as unknown[])];
  const locate = locator((steps) => {
    const [key, index, ...rest] = steps;
    if (key !== 'energy' || typeof index !== 'number') return inner(steps);
    if (index < energy.length) return { file, path: pathOf([energy[index].plugin, ...rest]) };
    const written = [key, index - energy.length, ...rest];
    return { ...inner(written), path: pathOf(written) };
  });
  return { job: job as unknown as Job, notices: [...parsed.notices, ...notices], locate };
}

function validSystem(system: unknown, origin: Origin): SystemSpec {
  try {
    return assembleModel(system as SystemSpec, [], new Registry()).assembly.system.source;
  } catch (error) {
    throw locator(origin)(error);
  }
}

/** Paths in the job start from `folder`, and those in an override from the working directory. */
function complete(
  content: unknown,
  folder: string,
  overrides: readonly Override[],
  origin: Origin,
  sources: readonly string[] = [],
  readSystem?: SystemReader,
): LoadedJob {
  const overrideOf = (steps: readonly Step[]): Override | undefined =>
    overrides.findLast((override) => startsWith(steps, override.steps));
  const inputs = [...sources];
  const pathFor = (key: string, name: string): string => {
    const path = isAbsolute(name) || overrideOf(stepsOf(key)) ? name : join(folder, name);
    inputs.push(path);
    return path;
  };
  const job = isRecord(content) ? overrides.reduce(applyOverride, content) : content;
  const anchored = anchorPlugins(job, folder, (steps) => overrideOf(steps) !== undefined);
  const loaded = includeFiles(
    anchored,
    pathFor,
    (steps) => {
      const override = overrideOf(steps);
      return override ? { file: override.origin } : origin(steps);
    },
    readSystem,
  );
  return { ...loaded, inputs };
}

async function readDocument(source: SourceText): Promise<Document> {
  const extension = extname(source.file).toLowerCase();
  if (extension === '.json' || (!/^\.ya?ml$/.test(extension) && /^\s*\{/.test(source.text)))
    return readJson(source);
  // Loaded on demand, so that other jobs start quickly.
  const { readYaml } = await import('./yaml-document.ts');
  return readYaml(source);
}

/** Reads a job in JSON or YAML. */
export async function loadJobFile(
  file: string,
  overrides: readonly Override[] = [],
  readSystem?: SystemReader,
): Promise<LoadedJob> {
  const document = await readDocument(readSource(file));
  const origin: Origin = (steps) => ({ file, line: steps.length > 0 ? document.lineOf(steps) : undefined });
  return complete(document.value, dirname(file), overrides, origin, [file], readSystem);
}

/** Reads only what a job in JSON or YAML says about its plugin modules, so the rest may be unfinished. */
export async function loadPluginList(
  file: string,
): Promise<LoadedJob<Pick<Job, 'plugins' | 'pluginFolder'>>> {
  const document = await readDocument(readSource(file));
  const { plugins, pluginFolder } = isRecord(document.value) ? document.value : ({} as Partial<Job>);
  const origin: Origin = (steps) => ({ file, line: document.lineOf(steps) });
  return complete({ plugins, pluginFolder }, dirname(file), [], origin);
}

/** Takes a job that a program has made. The paths in it start from the working directory. */
export function loadJobObject(job: unknown): LoadedJob {
  const inputs: string[] = [];
  const loaded = includeFiles(
    anchorPlugins(job, '.', () => false),
    (_key, name) => (inputs.push(name), name),
    () => ({}),
  );
  return { ...loaded, inputs };
}

/** The paths of MonteGrappa's files. */
export interface ModelPaths {
  readonly polymer: string;
  readonly potential: string;
  readonly parameters?: string;
}

function originIn(paths: ModelPaths, { energy = [] }: Pick<Job, 'energy'>): Origin {
  return ([key = 'system', index, ...rest]) => {
    if (key === 'system') return { file: paths.polymer };
    const term = key === 'energy' && typeof index === 'number' ? energy.at(index)?.plugin : undefined;
    if (term === undefined) return { file: paths.parameters };
    return {
      file: term.endsWith('-window') ? paths.parameters : paths.potential,
      path: pathOf([term, ...rest]),
    };
  };
}

export function loadRunFiles(
  paths: Required<ModelPaths>,
  overrides: readonly Override[] = [],
  readSystem?: SystemReader,
): LoadedJob {
  const sources = [paths.polymer, paths.potential, paths.parameters];
  const [polymer, potential, parameters] = sources.map(readSource);
  const { job, notices } = translateRun(
    {
      polymer,
      potential,
      parameters,
      find: (name) => {
        const found = readBeside(paths.parameters, name);
        sources.push(found.file);
        return found;
      },
    },
    readSystem,
  );
  const loaded = complete(job, '.', overrides, originIn(paths, job), sources);
  return { ...loaded, notices: [...notices, ...loaded.notices] };
}

export function loadModelFiles(paths: ModelPaths): LoadedJob<Pick<Job, 'system' | 'energy'>> {
  const { notices, ...job } = translateModel({
    polymer: readSource(paths.polymer),
    potential: readSource(paths.potential),
    parameters: paths.parameters === undefined ? undefined : readSource(paths.parameters),
  });
  return { job, notices, locate: locator(originIn(paths, job)) };
}

/** The schema of a job file: that of a job, with the keys that name other files. */
export function jobFileSchema(registry: Registry): JsonSchema {
  const schema = jobSchema(registry);
  const properties = schema.properties as Record<string, JsonSchema>;
  const path = (description: string): JsonSchema => ({ type: 'string', minLength: 1, description });
  const withTargetFile = (settings: JsonSchema): JsonSchema => {
    const own = settings.properties as Record<string, JsonSchema>;
    const targets = { anyOf: [path('The path of a .op file, relative to the job.'), own.targets] };
    return { ...settings, properties: { ...own, targets } };
  };
  return {
    ...schema,
    properties: {
      ...properties,
      energy: withPairTableFiles(
        properties.energy,
        path('The path of a file of tables, relative to the job.'),
      ),
      fit: withTargetFile(properties.fit),
      score: withTargetFile(properties.score),
      system: {
        anyOf: [
          path('The path of a .pol file, or of a .bin file of beads, relative to the job.'),
          properties.system,
        ],
      },
      potential: path(
        'The path of a .pot file, relative to the job. Its terms come before those of "energy".',
      ),
    },
  };
}
