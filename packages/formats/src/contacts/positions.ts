import { InputError } from '@pomace/core';
import { normalizeText } from '../decode.ts';
import { quote } from '../lines.ts';
import type { Bins } from './contact-map.ts';

export interface Interval {
  readonly chromosome: string;
  readonly start: number;
  readonly end: number;
}

export interface Region {
  readonly chromosome?: string;
  readonly span?: readonly [start: number, end: number];
}

const LENGTH = /^((?:\d{1,3}(?:,\d{3})+|\d+)(?:\.\d+)?)(?:e\+?(\d{1,2}))? ?(?:([kmg])(?:bp?)?|bp?)?$/i;

/** The base pairs of `25000`, `25,000`, `25kb` or `1.5M`. Anything else has none. */
export function parseBasePairs(text: string): number | undefined {
  const match = LENGTH.exec(text.trim());
  if (!match) return undefined;
  const [, digits, exponent = '0', prefix = ' '] = match;
  // 25.000 is 25 or 25,000, and 1,500M is 1.5 or 1500 million.
  if (prefix === ' ' ? /\.000$/.test(digits) : /^\d+,\d+$/.test(digits) && /[mg]/i.test(prefix))
    return undefined;
  const value = Number(
    `${digits.replaceAll(',', '')}e${Number(exponent) + 3 * ' kmg'.indexOf(prefix.toLowerCase())}`,
  );
  return Number.isSafeInteger(value) ? value : undefined;
}

export function formatBasePairs(length: number): string {
  if (length >= 1e6 && length % 1e4 === 0) return `${length / 1e6} Mb`;
  return length >= 1e3 && length % 100 === 0 ? `${length / 1e3} kb` : `${length} bp`;
}

export function formatCount(count: number): string {
  return count.toLocaleString('en-US', { maximumSignificantDigits: count < 1e7 ? 8 : 15 });
}

export function parseRegion(given: string): Region {
  const text = normalizeText(given).trim();
  const colon = text.lastIndexOf(':');
  const ends = text.slice(colon + 1).split('-');
  const [start, end] = ends.map(parseBasePairs);
  if (ends.length === 2 && start !== undefined && end !== undefined && start < end)
    return { chromosome: colon > 0 ? text.slice(0, colon) : undefined, span: [start, end] };
  if (colon < 0 && text !== '' && !(ends.length > 1 && /^\d/.test(text))) return { chromosome: text };
  throw new InputError(
    `The region ${quote(given)} is not a chromosome or a stretch with its start before its end.`,
    {
      cure: 'Write it like chr8, chr8:42100000-44500000 or chr8:42.1M-44.5M.',
    },
  );
}

/** The place in a label such as `4262|mm9|chr16:1-500000`. */
export function parseLabel(label: string): Interval | undefined {
  const match = /^([^:]+):(\d[\d,]{0,15})-(\d[\d,]{0,15})$/.exec(label.slice(label.lastIndexOf('|') + 1));
  if (!match) return undefined;
  const [start, end] = [match[2], match[3]].map((digits) => Number(digits.replaceAll(',', '')));
  return start <= end && end < 2 ** 40 ? { chromosome: match[1], start, end } : undefined;
}

/** Intervals that are written 1-500, 501-1000 become 0-500, 500-1000. */
export function binsOf(intervals: readonly Interval[]): Bins {
  const indices = new Map<string, number>();
  let [closed, halfOpen] = [0, 0];
  intervals.forEach(({ chromosome, start }, at) => {
    if (!indices.has(chromosome)) indices.set(chromosome, indices.size);
    if (intervals[at - 1]?.chromosome !== chromosome) return;
    if (start === intervals[at - 1].end + 1) closed++;
    if (start === intervals[at - 1].end) halfOpen++;
  });
  const isClosed = closed > halfOpen;
  const fromZero = intervals.some(({ start }) => start === 0) || intervals[0].start % 10 === 0;
  return {
    names: [...indices.keys()],
    chromosome: Int32Array.from(intervals, ({ chromosome }) => indices.get(chromosome) ?? 0),
    start: Float64Array.from(intervals, ({ start }) => (isClosed && !fromZero ? start - 1 : start)),
    end: Float64Array.from(intervals, ({ end }) => (isClosed && fromZero ? end + 1 : end)),
  };
}

/** Bins of one size on a chromosome without a name. */
export function evenBins(size: number, first: number, step: number): Bins {
  // Positions such as 1, 25001 count from 1.
  const origin = first % step === 1 ? first - 1 : first;
  const start = Float64Array.from({ length: size }, (_, bin) => origin + bin * step);
  return { names: [''], chromosome: new Int32Array(size), start, end: start.map((at) => at + step) };
}

/** Numbers that are all this far apart, or further, are base pairs and not the numbers of bins. */
export const MIN_RESOLUTION = 50;
