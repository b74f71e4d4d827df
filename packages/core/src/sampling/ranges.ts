// Ranges of atoms that a move has touched.
import type { Conformation } from '../model/conformation.ts';

/** Spans this close are joined: looking at a few atoms in vain costs less than another span. */
const SPAN_GAP = 3;

/** Adds a range to `count` spans, which stay ascending and disjoint, and returns their new count. */
export function addSpan(spans: Int32Array, count: number, start: number, end: number): number {
  const used = 2 * count;
  let after = used;
  while (after > 0 && spans[after - 2] > end + SPAN_GAP) after -= 2;
  let first = after;
  while (first > 0 && spans[first - 1] + SPAN_GAP >= start) first -= 2;
  if (first < after) {
    start = Math.min(start, spans[first]);
    end = Math.max(end, spans[after - 1]);
  }
  if (after < used && after !== first + 2) spans.copyWithin(first + 2, after, used);
  spans[first] = start;
  spans[first + 1] = end;
  return (first + 2 + used - after) >> 1;
}

function spread(column: Float64Array, start: number, end: number): number {
  let least = column[start];
  let most = least;
  for (let atom = start + 1; atom < end; atom++) {
    if (column[atom] < least) least = column[atom];
    if (column[atom] > most) most = column[atom];
  }
  return most - least;
}

/**
 * Whether a body may be wider than half the periodic box. Turning such a body changes the distances between
 * its atoms and their nearest images, so it is not rigid to a pair term.
 */
export function meetsOwnImage({ x, y, z, period }: Conformation, start: number, end: number): boolean {
  return (
    spread(x, start, end) ** 2 + spread(y, start, end) ** 2 + spread(z, start, end) ** 2 > (period / 2) ** 2
  );
}
