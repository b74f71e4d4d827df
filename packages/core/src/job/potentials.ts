// The potentials of an ensemble whose lanes change the energy terms of the job, each in its own way.
import { InputError } from '../errors.ts';
import type { TermChange } from '../plugins/ensemble.ts';
import type { Json } from '../plugins/options.ts';
import { nearestWord } from '../spelling.ts';
import type { PluginEntry } from './job.ts';
import type { Registry } from './registry.ts';
import { resolveEntry } from './resolve.ts';

/** A change whose term has been found. */
export interface PlacedChange extends TermChange {
  /** Its place in the job's `energy`. */
  readonly term: number;
}

/** Valid entries, and the factor by which each term is multiplied. */
export interface Potential {
  readonly energy: readonly PluginEntry[];
  readonly scales: readonly number[];
}

/** Runs `action`, and says of an `InputError` from it which state it is about. */
export function inState<Result>(lane: number, action: () => Result): Result {
  try {
    return action();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const { path, cure } = error.details;
    throw new InputError(`In state ${lane}${path ? `, at ${path}` : ''}: ${error.problem}`, {
      path: 'ensemble',
      cure,
    });
  }
}

/** `names` are those of the job's terms, of which one that repeats has gained `#2`, `#3`, … */
export function placeChange(change: TermChange, names: readonly string[]): PlacedChange {
  const { term: wanted, scale = 1 } = change;
  const term = typeof wanted === 'number' ? wanted : names.indexOf(wanted);
  if (names[term] === undefined) {
    const guess = names.length > 0 && typeof wanted === 'string' && nearestWord(wanted, names);
    throw new InputError(`The job has no energy term ${JSON.stringify(wanted)}.`, {
      path: 'ensemble',
      cure: `${guess ? `Did you mean "${guess}"? ` : ''}Its terms are: ${names.join(', ') || 'none'}.`,
    });
  }
  if (!(scale >= 0 && scale < Infinity))
    throw new InputError(`"${names[term]}" cannot be scaled by ${scale}.`, {
      path: 'ensemble',
      cure: 'Give a factor of 0 or more.',
    });
  return { ...change, term };
}

/** A copy with another value at a path of keys and indices. */
function withValue(whole: unknown, [key, ...rest]: readonly string[], value: Json, option: string): unknown {
  if (key === undefined) return value;
  const isList = Array.isArray(whole);
  if (typeof whole !== 'object' || whole === null || (isList && !(/^\d+$/.test(key) && key in whole))) {
    throw new InputError(`The term has no place for the option ${JSON.stringify(option)}.`, {
      cure: 'Join keys and indices by dots, as in "pairs.0.depth". All but the last key must be in the job.',
    });
  }
  const present = Object.hasOwn(whole, key) ? (whole as Record<string, unknown>)[key] : undefined;
  const inner = withValue(present, rest, value, option);
  return isList ? (whole as unknown[]).with(Number(key), inner) : { ...whole, [key]: inner };
}

/** The terms of a job after some changes. An entry that they leave as it is stays the same object. */
export function changedPotential(
  energy: readonly PluginEntry[],
  changes: readonly PlacedChange[],
  registry: Registry,
): Potential {
  const entries = [...energy];
  const scales = energy.map(() => 1);
  for (const { term, options = {}, scale = 1 } of changes) {
    scales[term] *= scale;
    for (const [option, value] of Object.entries(options)) {
      if (option.split('.').includes('plugin')) {
        throw new InputError('A state can change the options of a plugin, but not the plugin.', {
          cure: 'List both terms in the job, and scale one of them by 0 in each state.',
        });
      }
      entries[term] = withValue(entries[term], option.split('.'), value, option) as PluginEntry;
    }
  }
  const valid = entries.map((entry, term) =>
    entry === energy[term] || JSON.stringify(entry) === JSON.stringify(energy[term])
      ? energy[term]
      : resolveEntry(registry, 'energy', entry, `energy[${term}]`),
  );
  return { energy: valid, scales };
}

/** The terms in which a potential differs from that of the job. */
export function changedTerms(energy: readonly PluginEntry[], potential: Potential): number[] {
  return [...energy.keys()].filter(
    (term) => potential.energy[term] !== energy[term] || potential.scales[term] !== 1,
  );
}
