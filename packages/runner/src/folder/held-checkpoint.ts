import type { Checkpoint } from '@pomace/core/host';
import type { StoreState } from './store.ts';

/** A checkpoint that waits in memory until the job is stopped, or a later one takes its place. */
export interface HeldCheckpoint {
  readonly files: StoreState;
  readonly state: Checkpoint;
}

/** A copy of what JSON would store of a value. Strings, which hold the bulk of a large state, are shared. */
export function detached<Value>(value: Value): Value {
  if (typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value)) return value.map(detached) as Value;
  if (ArrayBuffer.isView(value)) return structuredClone(value);
  if ('toJSON' in value && typeof value.toJSON === 'function')
    return detached((value as { toJSON(): Value }).toJSON());
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, detached(item)])) as Value;
}
