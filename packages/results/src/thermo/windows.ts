// The folders of umbrella windows: what each restrains, and whether they are windows on the same model.
import {
  chainsOf,
  type Diagnostic,
  InputError,
  type Observable,
  type PluginEntry,
  type ResolvedJob,
  type System,
} from '@pomace/core';
import { assembleModel, type Layout, Registry, resolveEntry } from '@pomace/core/host';
import { restraint } from '@pomace/energy-restraint';
import { describeRun } from '@pomace/runner';
import { checkSameGeometry, type Geometry, geometryOf, isLimit, type Preset } from './window-geometry.ts';

const PREFIX = 'restrained_';

/** One number of an observable. */
export interface Coordinate {
  readonly observable: PluginEntry;
  readonly label: string;
}

export interface Restraint extends Coordinate {
  /** Its place among the terms of the job. */
  readonly term: number;
  readonly centre: number;
  readonly stiffness: number;
  /** The column of the observables' file that has its coordinate. */
  readonly column: string;
}

export interface Window {
  readonly folder: string;
  readonly job: ResolvedJob;
  readonly layout: Layout;
  readonly restraints: readonly Restraint[];
}

const isRestraint = ({ plugin }: PluginEntry): boolean => plugin === restraint.definition.name;

/** JSON that does not depend on the order of keys, without those that are `ignored` or false. */
function canonical(value: unknown, ignored: readonly string[] = []): string {
  return JSON.stringify(value, (key, item: unknown) => {
    if (ignored.includes(key) || (key === 'locked' && item === false)) return undefined;
    if (typeof item !== 'object' || item === null || Array.isArray(item)) return item;
    return Object.fromEntries(Object.entries(item).sort(([a], [b]) => (a < b ? -1 : 1)));
  });
}

export function readWindow(folder: string): Window {
  const { job, layout } = describeRun(folder);
  const restraints = job.energy.flatMap((entry, term) => {
    const column = layout.terms[term].observables?.[0];
    if (!isRestraint(entry) || column === undefined) return [];
    const label = column.slice(PREFIX.length).replace(/#\d+$/, '');
    return { ...(entry as unknown as Restraint), term, label, column };
  });
  return { folder, job, layout, restraints };
}

export function sameCoordinate(one: Coordinate, other: Coordinate): boolean {
  return one.label === other.label && canonical(one.observable) === canonical(other.observable);
}

const isBuiltIn = ({ plugin }: PluginEntry, preset: Preset): boolean =>
  preset.some(({ definition }) => definition.kind === 'energy' && definition.name === plugin);

/** Observables in the model of a job, created anew. Nothing if they need a plugin that is not built in, whose code is not run. */
function recreate(
  { job }: Window,
  entries: readonly PluginEntry[],
  preset: Preset,
): { system: System; all: Observable[] } | undefined {
  const registry = new Registry(preset);
  try {
    const { assembly } = assembleModel(
      job.system,
      job.energy.filter((entry) => !isRestraint(entry) && isBuiltIn(entry, preset)),
      registry,
      job.units,
    );
    const all = entries.map(
      (entry) => assembly.create('observable', resolveEntry(registry, 'observable', entry, ''), '').product,
    );
    return { system: assembly.system, all };
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

export function requireRecorded({ layout, folder }: Pick<Window, 'layout' | 'folder'>, label: string): void {
  if (!layout.observables.includes(label)) {
    const shown = layout.observables.slice(0, 12).join(', ');
    throw new InputError(`The run has recorded nothing called ${JSON.stringify(label)}.`, {
      file: folder,
      cure: shown
        ? `It has: ${shown}.`
        : 'List an observable under "observables" in its job, and run it again.',
    });
  }
}

/** The coordinate that has this label in a window, as a restraint or among its observables. */
export function coordinateOf(window: Window, label: string, preset: Preset): Coordinate {
  const { restraints, layout, job } = window;
  const restrained = restraints.find((each) => each.column === label || each.label === label);
  if (restrained) return restrained;
  requireRecorded(window, label);
  const owners = recreate(window, job.observables, preset)?.all.flatMap(({ labels }, at) =>
    labels.map(() => job.observables[at]),
  );
  // Where its owner cannot be told, the whole list stands for it.
  return {
    label,
    observable: owners?.[layout.observables.indexOf(label)] ?? { plugin: '', among: job.observables },
  };
}

/** The column in which a window has recorded a coordinate. */
export function columnOf(window: Window, coordinate: Coordinate): string {
  const restrained = window.restraints.find((each) => sameCoordinate(each, coordinate));
  if (restrained) return restrained.column;
  const { label, observable } = coordinate;
  const { job, layout } = window;
  const listed = [...job.observables, { plugin: '', among: job.observables }].some((entry) =>
    sameCoordinate({ observable: entry, label }, coordinate),
  );
  const columns = layout.observables.filter((column) => column === label || column.startsWith(`${label}#`));
  if (listed && columns.length === 1 && !label.includes('#')) return columns[0];
  if (listed && label.includes('#') && columns.length > 0) return label;
  const entry = JSON.stringify(observable);
  throw new InputError(
    `The run has not recorded ${label} as another window defines it, so they cannot be combined.`,
    {
      file: window.folder,
      cure: `Run it again with ${entry.length < 200 ? entry : `that window's "${observable.plugin}"`} among its "observables", and no other of that name.`,
    },
  );
}

/** The terms of a job but its restraints. What the limits on the geometry are centred on is compared by value. */
function modelTerms({ job }: Window): { plugin: string; text: string }[] {
  return job.energy
    .filter((entry) => !isRestraint(entry))
    .map((entry) => ({ plugin: entry.plugin, text: canonical(entry, isLimit(entry) ? ['reference'] : []) }));
}

function checkSameTerms(first: Window, window: Window): void {
  const refusal = (what: string, where = ''): InputError =>
    new InputError(`Its ${what} differ from those of ${first.folder}${where}.`, {
      file: window.folder,
      cure: 'Combine only runs of one model.',
    });
  const molecules = ({ job }: Window): string =>
    canonical([...chainsOf(job.system)], ['position', 'rotamer']);
  if (molecules(window) !== molecules(first)) throw refusal('molecules');
  if (window.job.units?.energy !== first.job.units?.energy) throw refusal('units');
  const [ours, theirs] = [first, window].map(modelTerms);
  const count = (terms: typeof ours, text: string): number =>
    terms.filter((term) => term.text === text).length;
  const odd = [...ours, ...theirs].filter(({ text }) => count(ours, text) !== count(theirs, text));
  const names = new Set(odd.map(({ plugin }) => JSON.stringify(plugin)));
  if (names.size > 0) throw refusal('energy terms, restraints apart,', `, in ${[...names].join(' and ')}`);
}

type Model = NonNullable<ReturnType<typeof recreate>>;

/** An observable may compare with the input conformation, and then means something else in each window. */
function checkSameOrigin(
  first: Window,
  window: Window,
  models: readonly Model[],
  labels: readonly string[],
): void {
  labels.forEach((label, at) => {
    for (const { system } of models) {
      const [one, other] = models.map(({ all }) => {
        const values = new Float64Array(all[at].labels.length);
        all[at].measure(system.start, values);
        return values;
      });
      if (one.every((value, index) => Math.abs(value - other[index]) <= 1e-5 * (1 + Math.abs(value))))
        continue;
      throw new InputError(
        `${label} is measured against the input conformation, and ${first.folder} has another.`,
        {
          file: window.folder,
          cure: 'Give the observable the same "reference" in all windows.',
        },
      );
    }
  });
}

/** Refuses windows whose Hamiltonians differ in more than their restraints. Returns what could not be checked. */
export function checkSameModel(
  windows: readonly Window[],
  coordinates: readonly Coordinate[],
  preset: Preset,
): Diagnostic[] {
  const [first, ...others] = windows;
  const entries = coordinates.map(({ observable }) => observable);
  const labels = coordinates.map(({ label }) => label);
  const doubts: Diagnostic[] = [];
  const unchecked: string[] = [];
  let model: Model | undefined;
  let geometry: Geometry | undefined;
  for (const window of others) {
    checkSameTerms(first, window);
    geometry ??= geometryOf(first.folder, first.job, preset);
    doubts.push(...checkSameGeometry(geometry, geometryOf(window.folder, window.job, preset)));
    if (canonical(window.job.system) === canonical(first.job.system)) continue;
    const [ours, theirs] = [(model ??= recreate(first, entries, preset)), recreate(window, entries, preset)];
    if (ours && theirs) checkSameOrigin(first, window, [ours, theirs], labels);
    if (!ours || !theirs || !first.job.energy.every((entry) => isBuiltIn(entry, preset)))
      unchecked.push(window.folder);
  }
  if (unchecked.length > 0) {
    doubts.push({
      code: 'starts-not-compared',
      text:
        `${unchecked.join(', ')} ${unchecked.length > 1 ? 'have' : 'has'} another input conformation than ` +
        `${first.folder}, and plugins that are not built in, whose code is not run here.`,
      cure: 'Make sure that none of those terms and observables depends on the input conformation.',
    });
  }
  return doubts;
}
