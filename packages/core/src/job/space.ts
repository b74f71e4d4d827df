import { InputError } from '../errors.ts';
import type { SystemSpec } from '../model/system-spec.ts';
import { System } from '../model/system.ts';
import type { PluginEntry } from './job.ts';
import type { Registry } from './registry.ts';
import { atPath } from './resolve.ts';

/** The system of a valid job, in the space that its energy terms ask for. */
export function systemOf(spec: SystemSpec, energy: readonly PluginEntry[], registry: Registry): System {
  const periods = energy.flatMap(
    (entry) => registry.get('energy', entry.plugin).period?.({ ...entry }) ?? [],
  );
  if (periods.length > 1) {
    throw new InputError('Several terms make space periodic.', { path: 'energy', cure: 'Keep one of them.' });
  }
  return atPath('system', () => new System(spec, periods.at(0)));
}
