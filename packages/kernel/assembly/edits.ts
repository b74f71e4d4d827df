// The record of what a move has done. The ends of the ranges of sites that it has edited cut the backbone into
// pieces, each of which is rigid.
import { atomOf } from './addressing';
import { concludeFrames, prepare, prepareLoneAtom, usesCells } from './frames';
import {
  cuts,
  cutStride,
  DOUBLES,
  doubleStride,
  frameBytes,
  groups,
  MOTION,
  smoothBytes,
  spans,
} from './memory.generated';
import { rotate } from './motion';
import { preloadAtom } from './preload';
import { periodSide } from './space';

/** The flags of a cut, which say what the edits did at a cut c: the dihedral of site c - 1 changed, */
export const TWISTED_BEFORE: i32 = 1;
/** or that of site c + 1, */
export const TWISTED_AFTER: i32 = 2;
/** or any bond, angle or dihedral across the cut. */
export const DEFORMED: i32 = 4;

/** Spans this close are joined: looking at a few atoms in vain costs less than another span. */
const SPAN_GAP: i32 = 3;

/**
 * The cuts ascend from `cuts`. At `cutStride` from each are its flags, plus 8 times the number of edited ranges
 * that start there less the number that end there.
 */
export let cutCount: i32 = 0;
export let groupCount: i32 = 0;
/** The groups of the pieces, which come before those of rebuilt side chains. */
let pieceGroupCount: i32 = 0;
let rotated: bool = false;

function addCut(site: i32, opened: i32, flags: i32): void {
  const first = cuts, stride = cutStride, end = first + 4 * cutCount; // prettier-ignore
  let at = end;
  while (at > first && load<i32>(at - 4) > site) at -= 4;
  if (at > first && load<i32>(at - 4) == site) {
    store<i32>(at - 4 + stride, (load<i32>(at - 4 + stride) + 8 * opened) | flags);
    return;
  }
  for (let to = end; to > at; to -= 4) {
    store<i32>(to, load<i32>(to - 4));
    store<i32>(to + stride, load<i32>(to - 4 + stride));
  }
  store<i32>(at, site);
  store<i32>(at + stride, (8 * opened) | flags);
  cutCount++;
}

/** Notes that the caller has moved a range of sites as one body. Returns the number of cuts. */
export function noteShift(start: i32, end: i32): i32 {
  addCut(start, 1, DEFORMED);
  addCut(end, -1, DEFORMED);
  return cutCount;
}

function turn(start: i32, end: i32, atStart: i32, atEnd: i32): i32 {
  const defined = rotate(inline.always(atomOf(start)), inline.always(atomOf(end)));
  inline.always(addCut(start, 1, atStart));
  inline.always(addCut(end, -1, atEnd));
  rotated = true;
  return defined ? cutCount : -cutCount;
}

/** Turns a range of sites as `MOTION` says. Returns the number of cuts, negated if that defines no rotation. */
export function turnAbout(start: i32, end: i32): i32 {
  return inline.always(turn(start, end, DEFORMED, DEFORMED));
}

/** As `turnAbout`, about the axis through two sites. If that is the bond next to a cut, only its dihedral changes. */
export function turnAboutSites(start: i32, end: i32, from: i32, to: i32): i32 {
  if (usesCells) inline.always(preloadAtom(inline.always(atomOf(start))));
  const origin = DOUBLES + frameBytes + 8 * inline.always(atomOf(from));
  const tip = DOUBLES + frameBytes + 8 * inline.always(atomOf(to));
  const x = load<f64>(origin), y = load<f64>(origin + doubleStride), z = load<f64>(origin + 2 * doubleStride); // prettier-ignore
  store<f64>(MOTION, x);
  store<f64>(MOTION, y, 8);
  store<f64>(MOTION, z, 16);
  store<f64>(MOTION, load<f64>(tip) - x, 24);
  store<f64>(MOTION, load<f64>(tip + doubleStride) - y, 32);
  store<f64>(MOTION, load<f64>(tip + 2 * doubleStride) - z, 40);
  const bond = abs(to - from) == 1 ? max(from, to) : -2;
  const atStart = bond == start - 1 ? TWISTED_BEFORE : DEFORMED;
  return inline.always(turn(start, end, atStart, bond == end + 1 ? TWISTED_AFTER : DEFORMED));
}

/** Adds a range of atoms to `count` spans, which stay ascending and disjoint, and returns their new count. */
function addSpan(count: i32, start: i32, end: i32): i32 {
  const used = spans + 8 * count;
  let after = used;
  while (after > spans && load<i32>(after - 8) > end + SPAN_GAP) after -= 8;
  let first = after;
  while (first > spans && load<i32>(first - 4) + SPAN_GAP >= start) first -= 8;
  if (first < after) {
    start = min(start, load<i32>(first));
    end = max(end, load<i32>(after - 4));
  }
  if (after < used && after != first + 8) memory.copy(first + 8, after, used - after);
  store<i32>(first, start);
  store<i32>(first, end, 4);
  return <i32>((first + 8 + used - after - spans) >> 3);
}

/** Makes each atom of a range a group of its own, adds the range to `count` spans, and returns their new count. */
export function addLooseAtoms(count: i32, start: i32, end: i32): i32 {
  for (let atom = start; atom < end; atom++) store<i32>(groups + 4 * atom, ++groupCount);
  return inline.always(addSpan(count, start, end));
}

function addBody(count: i32, start: i32, end: i32): i32 {
  const group = i32x4.splat(++groupCount), length = i32x4.splat(end - start); // prettier-ignore
  let offsets = i32x4.sub(i32x4(0, 1, 2, 3), i32x4.splat(start & 3));
  for (let at = groups + 4 * (start & ~3); at < groups + 4 * end; at += 16) {
    v128.store(at, v128.bitselect(group, v128.load(at), i32x4.lt_u(offsets, length)));
    offsets = i32x4.add(offsets, i32x4.splat(4));
  }
  return inline.always(addSpan(count, start, end));
}

/** The width of a range of atoms along the column of coordinates at an address. */
function widthOf(start: i32, end: i32, column: usize): f64 {
  let least = load<f64>(column + 8 * start);
  let most = least;
  for (let atom = start + 1; atom < end; atom++) {
    const value = load<f64>(column + 8 * atom);
    if (value < least) least = value;
    if (value > most) most = value;
  }
  return most - least;
}

/**
 * Whether a body may be wider than half the periodic box. Turning such a body changes the distances between
 * its atoms and their nearest images, so it is not rigid to a pair term.
 */
function meetsOwnImage(start: i32, end: i32): bool {
  let squared: f64 = 0;
  let widest: f64 = 0;
  for (let axis = 0; axis < 3; axis++) {
    const column = DOUBLES + axis * doubleStride, width = widthOf(start, end, column + frameBytes); // prettier-ignore
    squared += width * width;
    if (smoothBytes > 0) widest = max(widest, max(width, widthOf(start, end, column)));
  }
  // Smooth terms need the same answer for the move back, which the widths in both frames give. Without them the
  // diagonal decides, since the groups set the order of sums, and so the last bits that a seed must reproduce.
  return smoothBytes > 0 ? 2 * widest >= periodSide() : 4 * squared > periodSide() * periodSide();
}

/** Writes the groups and spans of the pieces that moved, and returns the number of spans. */
export function groupPieces(): i32 {
  let count = 0;
  groupCount = 0;
  for (let at = cuts, depth = 0; at + 4 < cuts + 4 * cutCount; at += 4) {
    depth += load<i32>(at + cutStride) >> 3;
    if (depth == 0) continue;
    const start = inline.always(atomOf(load<i32>(at)));
    const end = inline.always(atomOf(load<i32>(at, 4)));
    const loose = PERIODIC && rotated && meetsOwnImage(start, end);
    count = loose ? addLooseAtoms(count, start, end) : inline.always(addBody(count, start, end));
  }
  pieceGroupCount = groupCount;
  return count;
}

/** Groups the pieces and prepares the frame. Returns the number of spans. */
export function settle(): i32 {
  const start = inline.always(atomOf(load<i32>(cuts)));
  if (cutCount == 2 && inline.always(atomOf(load<i32>(cuts, 4))) == start + 1) {
    groupCount = pieceGroupCount = 1;
    inline.always(prepareLoneAtom(start));
    return 1;
  }
  const count = inline.always(groupPieces());
  inline.always(prepare(count));
  return count;
}

/** Whether the move has moved one piece, and nothing else. The move back then changes the same pairs. */
export function movedOnePiece(): bool {
  return cutCount == 2 && groupCount == pieceGroupCount;
}

/** Concludes the frames, and forgets the edits. */
export function conclude(keep: bool): void {
  cutCount = 0;
  rotated = false;
  inline.always(concludeFrames(keep));
}
