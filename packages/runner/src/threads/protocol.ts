import type { MessagePort } from 'node:worker_threads';
import { InputError, type InputErrorDetails, PluginError, type ResolvedJob } from '@pomace/core';
import type { AdvanceRequest, LoadRequest, Report } from '@pomace/core/host';

/** What a worker is started with. */
export interface Link {
  readonly port: MessagePort;
  readonly requests: SharedArrayBuffer;
  readonly answers: SharedArrayBuffer;
  /** Milliseconds to poll before sleeping. */
  readonly spin: number;
}

/** A job is large, and is sent only when it is not the last one sent. */
export type Request =
  | { readonly load: Omit<LoadRequest, 'job'>; readonly job?: ResolvedJob }
  | { readonly advance: AdvanceRequest };

export type Answer = { readonly reports: Report[] } | { readonly failure: Failure };

type Failure =
  | { readonly problem: string; readonly details: InputErrorDetails }
  | { readonly problem: string; readonly plugin: string }
  | { readonly error: Error };

/** A message keeps the built-in classes of errors, with their stacks, but not ours. */
export function packError(error: unknown): Failure {
  if (error instanceof InputError) return { problem: error.problem, details: error.details };
  if (error instanceof PluginError) return { problem: error.problem, plugin: error.plugin };
  return { error: error instanceof Error ? error : new Error(String(error)) };
}

export function unpackError(failure: Failure): Error {
  if ('details' in failure) return new InputError(failure.problem, failure.details);
  return 'plugin' in failure ? new PluginError(failure.plugin, failure.problem) : failure.error;
}

// Between two exchanges there may be only microseconds of work, so the plain request and its reports travel as
// numbers in shared memory. The packers return the count of numbers, or -1 if a full message is needed.

export function packAdvance({ until, states, capture }: AdvanceRequest, numbers: Float64Array): number {
  if (capture || states.length >= numbers.length) return -1;
  let at = 0;
  numbers[at++] = until;
  for (const { temperature, bias } of states) {
    if (bias) return -1;
    numbers[at++] = temperature;
  }
  return at;
}

export function unpackAdvance(numbers: Float64Array, length: number): AdvanceRequest {
  const states = [];
  for (let at = 1; at < length; at++) states.push({ temperature: numbers[at] });
  return { until: numbers[0], states, capture: false };
}

export function packReports(reports: readonly Report[], numbers: Float64Array): number {
  let at = 0;
  for (const { replica, energy, overlaps, samples, frames = [], attempted, accepted, state } of reports) {
    if (state || at + 7 + samples.length + frames.length + 2 * attempted.length > numbers.length) return -1;
    numbers[at++] = replica;
    numbers[at++] = energy;
    numbers[at++] = overlaps;
    for (const list of [samples, frames, attempted, accepted]) {
      numbers[at++] = list.length;
      for (const value of list) numbers[at++] = value;
    }
  }
  return at;
}

export function unpackReports(numbers: Float64Array, length: number): Report[] {
  const reports: Report[] = [];
  let at = 0;
  const list = (): number[] => {
    const values: number[] = [];
    for (let left = numbers[at++]; left > 0; left--) values.push(numbers[at++]);
    return values;
  };
  while (at < length) {
    reports.push({
      replica: numbers[at++] | 0,
      energy: numbers[at++],
      overlaps: numbers[at++] | 0,
      samples: list(),
      frames: list(),
      attempted: list(),
      accepted: list(),
      state: undefined,
    } satisfies Required<Omit<Report, 'state'>> & Report);
  }
  return reports;
}
