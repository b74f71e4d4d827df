import { InputError } from '@pomace/core';
import { parseNumber, quote } from '@pomace/formats';
import { isRecord, MAX_DEPTH, pathOf, type Step, stepsOf } from './document.ts';
import { readJson } from './json-document.ts';

/** A value that replaces one of a job's. */
export interface Override {
  readonly steps: readonly Step[];
  readonly value: unknown;
  /** For messages. */
  readonly origin: string;
}

/** Reads `path=value`. The value is a number or JSON if it looks like it, and text otherwise. */
export function parseOverride(assignment: string): Override {
  const match = /^([\w$-]+(?:\.[\w$-]+|\[\d+\])*)=(.*)$/s.exec(assignment);
  const steps = stepsOf(match?.[1] ?? '');
  if (!match || steps.length > MAX_DEPTH) {
    throw new InputError(`--set takes path=value, not ${quote(assignment)}.`, {
      cure: 'For example: --set ensemble.temperature=1.2 --set "moves[0].width=30".',
    });
  }
  const [, path, text] = match;
  const origin = `--set ${path}`;
  const isJson = /^\s*(["[{]|(true|false|null)$)/.test(text);
  return {
    steps,
    origin,
    value: isJson ? readJson({ file: origin, text }).value : (parseNumber(text) ?? text),
  };
}

/** A job with one value replaced. What lies on the path is copied, since YAML's aliases share their objects. */
export function applyOverride(job: unknown, { steps, value, origin }: Override): unknown {
  const replace = (part: unknown, depth: number): unknown => {
    if (depth === steps.length) return value;
    const step = steps[depth];
    if (typeof step === 'string' && (part === undefined || isRecord(part))) {
      return {
        ...part,
        [step]: replace(part && Object.hasOwn(part, step) ? part[step] : undefined, depth + 1),
      };
    }
    const list: unknown = part ?? [];
    if (typeof step === 'number' && Array.isArray(list) && step <= list.length) {
      return list.toSpliced(step, 1, replace(list[step], depth + 1));
    }
    const what = Array.isArray(list)
      ? `a list of ${list.length}, counted from 0`
      : quote(JSON.stringify(part));
    const parent = pathOf(steps.slice(0, depth)) || 'The job';
    throw new InputError(`${parent} is ${what}, so it has no part ${quote(`${step}`)}.`, { file: origin });
  };
  return replace(job, 0);
}
