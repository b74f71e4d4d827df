import {
  type EnergyBias,
  InputError,
  type InputErrorDetails,
  PluginError,
  type ResolvedJob,
  type ThermodynamicState,
} from '@pomace/core';
import type { AdvanceRequest, LoadRequest, Report } from '@pomace/core/host';
import { RunError } from '../errors.ts';

/** A way to another thread or rank, on which at most one message is under way. */
export interface Line {
  /** A short message is written straight into these, and sent by `sendNumbers`. */
  readonly numbers: Float64Array;
  sendNumbers(length: number): void;
  send(message: object): void;
  /**
   * True once a message has come. It polls for `spin` milliseconds, since waking a thread takes as long as
   * many steps, and then sleeps for at most `sleep`.
   */
  wait(spin: number, sleep: number): boolean;
  /** The message that has come, or the count of the `numbers` that stand for it. */
  take<Message extends object>(): Message | number;
}

/** A job is large, and is sent only when it is not the last one sent. */
export type Request =
  | { readonly load: Omit<LoadRequest, 'job'>; readonly job?: ResolvedJob }
  | { readonly advance: AdvanceRequest }
  | { readonly release: true }
  | { readonly dismissed: true };

export type Answer = { readonly reports: Report[] } | { readonly failure: Failure };

type Failure =
  | { readonly problem: string; readonly details: InputErrorDetails }
  | { readonly problem: string; readonly plugin: string; readonly stack?: string }
  | { readonly message: string }
  | { readonly error: Error };

/** A message keeps the built-in classes of errors, with their stacks, but not ours. */
export function packError(error: unknown): Failure {
  if (error instanceof InputError) return { problem: error.problem, details: error.details };
  if (error instanceof PluginError) {
    const stack = error.cause instanceof Error ? error.cause.stack : undefined;
    return { problem: error.problem, plugin: error.plugin, stack };
  }
  if (error instanceof RunError) return { message: error.message };
  return { error: error instanceof Error ? error : new Error(String(error)) };
}

export function unpackError(failure: Failure): Error {
  if ('details' in failure) return new InputError(failure.problem, failure.details);
  if ('message' in failure) return new RunError(failure.message);
  if ('error' in failure) return failure.error;
  const { plugin, problem, stack } = failure;
  return new PluginError(
    plugin,
    problem,
    stack ? { cause: Object.assign(new Error(problem), { stack }) } : {},
  );
}

// Between two exchanges there may be only microseconds of work, so the plain request and its reports travel as
// bare numbers. The packers return the count of numbers, or -1 if a full message is needed.

/** In place of the length of a bias: the replica has none, or that of the replica before it. */
const [NO_BIAS, SAME_BIAS] = [0, -1];

/** Only the states of the `hosted` replicas travel, and of a bias only what sets the weights. */
export function packAdvance(
  request: AdvanceRequest,
  hosted: readonly number[],
  numbers: Float64Array,
): number {
  if (request.capture || request.arrivals) return -1;
  let at = 0;
  let last: EnergyBias | undefined;
  numbers[at++] = request.until;
  for (const replica of hosted) {
    const { temperature, bias } = request.states[replica];
    const fresh = bias && bias !== last ? bias : undefined;
    if (at + 5 + (fresh?.values.length ?? 0) > numbers.length) return -1;
    numbers[at++] = replica;
    numbers[at++] = temperature;
    numbers[at++] = fresh ? fresh.values.length : bias ? SAME_BIAS : NO_BIAS;
    if (!fresh) continue;
    numbers[at++] = fresh.minimum;
    numbers[at++] = fresh.binWidth;
    for (const value of fresh.values) numbers[at++] = value;
    last = fresh;
  }
  return at;
}

export function unpackAdvance(numbers: Float64Array, length: number): AdvanceRequest {
  const states: ThermodynamicState[] = [];
  let bias: EnergyBias | undefined;
  for (let at = 1; at < length;) {
    const replica = numbers[at++];
    const temperature = numbers[at++];
    const bins = numbers[at++];
    if (bins > 0) {
      const values: number[] = [];
      bias = { minimum: numbers[at++], binWidth: numbers[at++], values };
      while (values.length < bins) values.push(numbers[at++]);
    }
    states[replica] = bins === NO_BIAS ? { temperature } : { temperature, bias };
  }
  return { until: numbers[0], states, capture: false };
}

export function packReports(reports: readonly Report[], numbers: Float64Array): number {
  let at = 0;
  for (const report of reports) {
    const { replica, energy, overlaps, samples, entries, frames = [], attempted, accepted, state } = report;
    const size = 8 + samples.length + entries.length + frames.length + 2 * attempted.length;
    if (state || at + size > numbers.length) return -1;
    numbers[at++] = replica;
    numbers[at++] = energy;
    numbers[at++] = overlaps;
    for (const list of [samples, entries, frames, attempted, accepted]) {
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
      entries: list(),
      frames: list(),
      attempted: list(),
      accepted: list(),
      state: undefined,
    } satisfies Required<Omit<Report, 'state' | 'crossEnergies'>> & Report);
  }
  return reports;
}
