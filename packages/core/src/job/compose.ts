import { InputError } from '../errors.ts';
import type { FitSettings, ScoreSettings } from './fit-settings.ts';
import type { SystemSpec } from '../model/system-spec.ts';
import { System } from '../model/system.ts';
import type { ServiceReplacement } from '../plugins/context.ts';
import type { Configured, PluginKind } from '../plugins/define.ts';
import { mapNested } from '../plugins/plugin-option.ts';
import type { Units } from '../plugins/units.ts';
import type { Job, JobSettings, PluginEntry } from './job.ts';
import { Registry } from './registry.ts';

/** A system and its potential, in code. */
export interface Model {
  readonly system: SystemSpec | System;
  readonly energy?: readonly Configured<'energy'>[];
  readonly units?: Units;
}

/** A job in code: plugins are given as calls, such as `pivot({ every: 4 })`. */
export interface Composition extends Model, JobSettings {
  readonly moves: readonly Configured<'move'>[];
  readonly ensemble: Configured<'ensemble'>;
  readonly observables?: readonly Configured<'observable'>[];
  readonly fit?: FitOptions;
  readonly score?: ScoreOptions;
  /** Made by `replaceService`. */
  readonly services?: readonly ServiceReplacement[];
}

/** A score in code: observables are given as calls. */
export type ScoreOptions = ScoreSettings<Configured<'observable'>>;

/** A fit in code: observables and the optimizer are given as calls. */
export interface FitOptions extends FitSettings<Configured<'observable'>, Configured<'optimizer'>> {
  readonly optimizer: Configured<'optimizer'>;
}

/** The entry of a job that a configured plugin stands for. */
export function entryOf<Kind extends PluginKind>(
  kind: Kind,
  plugin: Configured<Kind>,
  path: string,
): PluginEntry {
  // A program in plain JavaScript may pass anything.
  const { definition, options }: Partial<Configured<Kind>> = plugin ?? {};
  if (definition && typeof plugin === 'function') {
    throw new InputError(`The plugin "${definition.name}" has not been called.`, {
      path,
      cure: 'Call it, with its options or none.',
    });
  }
  if (definition?.kind !== kind) {
    throw new InputError(`This must be a plugin of the kind "${kind}", called with its options.`, { path });
  }
  const plain = mapNested(definition.options, options, path, (inner, nested, place) =>
    entryOf(inner, nested as Configured<PluginKind>, place),
  );
  return { plugin: definition.name, ...plain };
}

/** The configured plugin that a valid entry stands for. */
export function configuredOf<Kind extends PluginKind>(
  registry: Registry,
  kind: Kind,
  { plugin, ...plain }: PluginEntry,
): Configured<Kind> {
  const definition = registry.get(kind, plugin);
  const options = mapNested(definition.options, plain, '', (inner, nested) =>
    configuredOf(registry, inner, nested as PluginEntry),
  );
  return { definition, options };
}

export function specOf(system: Model['system']): SystemSpec {
  return system instanceof System ? system.source : system;
}

function targetEntries(key: string, targets: ScoreOptions['targets'] = []): FitSettings['targets'] {
  return targets.map((group, index) => ({
    ...group,
    observable: entryOf('observable', group.observable, `${key}.targets[${index}].observable`),
  }));
}

function fitEntry({ targets, optimizer, ...settings }: FitOptions): FitSettings {
  return {
    targets: targetEntries('fit', targets),
    optimizer: entryOf('optimizer', optimizer, 'fit.optimizer'),
    ...settings,
  };
}

/** The plain job that a composition stands for, and the plugins that it uses. */
export function composeJob(composition: Composition): { job: Job; registry: Registry } {
  const {
    system,
    energy = [],
    moves = [],
    ensemble,
    observables = [],
    fit,
    score,
    services,
    ...settings
  } = composition;
  const job = {
    ...settings,
    system: specOf(system),
    energy: energy.map((term, index) => entryOf('energy', term, `energy[${index}]`)),
    moves: moves.map((move, index) => entryOf('move', move, `moves[${index}]`)),
    ensemble: entryOf('ensemble', ensemble, 'ensemble'),
    observables: observables.map((observable, index) =>
      entryOf('observable', observable, `observables[${index}]`),
    ),
    ...(fit && { fit: fitEntry(fit) }),
    ...(score && { score: { ...score, targets: targetEntries('score', score.targets) } }),
  };
  const measured = [...(fit?.targets ?? []), ...(score?.targets ?? [])].map(({ observable }) => observable);
  const fitting = fit ? [fit.optimizer, ...measured] : measured;
  return {
    job,
    registry: new Registry([...energy, ...moves, ensemble, ...observables, ...fitting]).withServices(
      services,
    ),
  };
}
