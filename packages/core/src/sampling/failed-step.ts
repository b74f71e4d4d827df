// Says where in a run a plugin has failed. None of this runs before the failure.
import { PluginError } from '../errors.ts';
import type { System } from '../model/system.ts';
import { NotFiniteEdit, type WorkingTrial } from './working-trial.ts';

/** An error about a bad number, with a sentence on when it came. What a plugin threw has its stack instead. */
export function withOccasion(error: Error, occasion: string): Error {
  if (!(error instanceof PluginError)) return error;
  if (error.cause !== undefined && !(error.cause instanceof NotFiniteEdit)) return error;
  return new PluginError(error.plugin, `${error.problem}\nThis happened ${occasion}.`, {
    cause: error.cause,
  });
}

/** `a trial of the move "flip", which had moved atom 3 (…)`. */
export function describeTrial(system: System, move: string, trial: WorkingTrial): string {
  if (trial.edited) trial.settle();
  const moved = trial.group.reduce((count, group) => count + (group > 0 ? 1 : 0), 0);
  const named = `a trial of the move "${move}"`;
  if (moved === 0) return named;
  const first = system.describeAtom(trial.group.findIndex((group) => group > 0));
  const last = system.describeAtom(trial.group.findLastIndex((group) => group > 0));
  return `${named}, which had moved ${moved === 1 ? first : `${moved} atoms, from ${first} to ${last}`}`;
}
