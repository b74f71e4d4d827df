// Keeps the single-precision mirror and the boxes or cells in step with the coordinates, and the two frames in
// step with each other.
import { buildBytes, byteRange, forgetBytes } from './byte-boxes';
import { buildCells, cellRange, forgetCells, placeAtoms } from './cells';
import {
  blockCount,
  DOUBLES,
  doubleStride,
  frameBytes,
  groups,
  lowestBytes,
  lowestGroups,
  ONE_LANE,
  ORIGIN,
  QUAD,
  quads,
  small,
  spans,
  tiny,
} from './memory.generated';
import { forgetExtent, noteExtent } from './space';
import { copyBoxes, crowding, fitBoxes } from './tree';

export let spanCount: i32 = 0;
/** Boxes of the "after" frame are fitted only on demand: a move of one atom needs none unless it is kept. */
let boxesFit: bool = true;
let boxesDiffer: bool = false;

/** Whether searches use the cell list. The boxes are then not kept up. */
export let usesCells: bool = false;
/** The frame in which the cell list has the atoms that moved, or `OUTDATED` if they have been edited since. */
let cellFrame: usize = 0;
const OUTDATED: usize = 1;

export function firstQuad(span: i32): i32 {
  return load<i32>(spans + 8 * span) >> 2;
}

export function lastQuad(span: i32): i32 {
  return (load<i32>(spans + 8 * span, 4) - 1) >> 2;
}

function narrowed(source: usize, origin: v128): v128 {
  const low = f32x4.demote_f64x2_zero(f64x2.sub(v128.load(source), origin));
  return v128.shuffle<f64>(low, f32x4.demote_f64x2_zero(f64x2.sub(v128.load(source, 16), origin)), 0, 2);
}

/** Writes one quad of the mirror, about the origin (x, y, z). */
// prettier-ignore
function mirrorQuad(source: usize, stride: usize, target: usize, x: v128, y: v128, z: v128): void {
  const u = inline.always(narrowed(source, x)), v = inline.always(narrowed(source + stride, y)), w = inline.always(narrowed(source + 2 * stride, z));
  v128.store(target, u); v128.store(target, v, 16); v128.store(target, w, 32);
  if (PERIODIC || small) inline.always(noteExtent(f32x4.pmax(f32x4.pmax(f32x4.abs(u), f32x4.abs(v)), f32x4.abs(w))));
}

/** Updates the mirror of the "after" frame, and the lowest groups, for the quads from `first` to `last`. */
// prettier-ignore
function mirror(first: i32, last: i32): void {
  const x = v128.load64_splat(ORIGIN), y = v128.load64_splat(ORIGIN, 8), z = v128.load64_splat(ORIGIN, 16);
  const stride = doubleStride, groupsAt = groups, lowestAt = lowestGroups;
  let source = DOUBLES + frameBytes + 32 * first, target = quads + frameBytes + QUAD * first;
  for (let quad = first; quad <= last; quad++, source += 32, target += QUAD) {
    inline.always(mirrorQuad(source, stride, target, x, y, z));
    const all = v128.load(groupsAt + 16 * quad);
    const halves = i32x4.min_s(all, v128.shuffle<i32>(all, all, 2, 3, 0, 1));
    const lowest = i32x4.extract_lane(i32x4.min_s(halves, v128.shuffle<i32>(halves, halves, 1, 0, 3, 2)), 0);
    store<i32>(lowestAt + 4 * quad, lowest);
    store<u8>(lowestBytes + quad, min(lowest, 254));
  }
}

/**
 * Makes the "before" frame a copy of the "after" frame, both mirrored about a new origin. The cell list takes over
 * if the tree is more crowded than `limit`; returns whether it has.
 */
export function reset(x: f64, y: f64, z: f64, limit: f32): bool {
  store<f64>(ORIGIN, x);
  store<f64>(ORIGIN, y, 8);
  store<f64>(ORIGIN, z, 16);
  forgetExtent();
  mirror(0, 4 * blockCount - 1);
  forgetBytes();
  fitBoxes(0, blockCount - 1);
  memory.copy(DOUBLES, DOUBLES + frameBytes, frameBytes);
  forgetCells();
  return (usesCells = !small && crowding() > limit);
}

/** As `prepare`, for a move of one atom, whose group and span it writes too. The lowest group of its quad stays 0. */
// prettier-ignore
export function prepareLoneAtom(atom: i32): void {
  const quad = atom >> 2;
  v128.store(groups + 16 * quad, v128.load(16 * (atom & 3), ONE_LANE));
  store<i32>(spans, atom);
  store<i32>(spans, atom + 1, 4);
  inline.always(beginChange(1));
  inline.always(mirrorQuad(DOUBLES + frameBytes + 32 * quad, doubleStride, quads + frameBytes + QUAD * quad,
    v128.load64_splat(ORIGIN), v128.load64_splat(ORIGIN, 8), v128.load64_splat(ORIGIN, 16)));
}

function beginChange(count: i32): void {
  spanCount = count;
  boxesFit = tiny || usesCells;
  if (cellFrame != 0) cellFrame = OUTDATED;
}

/** Readies the "after" frame for searches, once the groups and `count` spans have been written. */
export function prepare(count: i32): void {
  inline.always(beginChange(count));
  for (let span = 0; span < count; span++) inline.always(mirror(firstQuad(span), lastQuad(span)));
}

export function ensureBoxes(): void {
  if (boxesFit) return;
  for (let span = 0; span < spanCount; span++) fitBoxes(firstQuad(span) >> 2, lastQuad(span) >> 2);
  boxesFit = boxesDiffer = true;
}

/** Readies the byte boxes for a search. Their cells suit the longest range since the last reset. */
export function ensureBytes(range: f32): void {
  if (range > byteRange) buildBytes(range);
}

function placeSpans(frame: usize): void {
  for (let at = spans; at < spans + 8 * spanCount; at += 8)
    placeAtoms(load<i32>(at), load<i32>(at, 4), frame);
  cellFrame = frame;
}

function severalGroupsMoved(): bool {
  for (let span = 0; span < spanCount; span++) {
    for (let quad = firstQuad(span); quad <= lastQuad(span); quad++) {
      if (v128.any_true(i32x4.gt_s(v128.load(groups + 16 * quad), i32x4.splat(1)))) return true;
    }
  }
  return false;
}

/** Readies the cell list for a search of a frame. The cells suit the longest range since the last reset. */
export function ensureCells(frame: usize, range: f32): void {
  if (range > cellRange) {
    buildCells(range);
    cellFrame = 0;
  }
  // A single group has only partners that stayed.
  if (cellFrame != frame && inline.always(severalGroupsMoved())) placeSpans(frame);
}

/** Copies the spans to "before" if the move is kept, else back from it, and clears their groups. */
// prettier-ignore
export function concludeFrames(keep: bool): void {
  const from = keep ? frameBytes : 0, to = frameBytes - from;
  const stride = doubleStride, groupsAt = groups, lowestAt = lowestGroups, quadsAt = quads;
  if (keep) inline.always(ensureBoxes());
  if (usesCells) {
    if (cellRange >= 0 && cellFrame != from) placeSpans(from);
    cellFrame = 0;
  }
  for (let span = 0; span < spanCount; span++) {
    const first = firstQuad(span), last = lastQuad(span);
    for (let quad = first; quad <= last; quad++) {
      let source = DOUBLES + from + 32 * quad, target = DOUBLES + to + 32 * quad;
      v128.store(target, v128.load(source)); v128.store(target, v128.load(source, 16), 16);
      source += stride; target += stride;
      v128.store(target, v128.load(source)); v128.store(target, v128.load(source, 16), 16);
      source += stride; target += stride;
      v128.store(target, v128.load(source)); v128.store(target, v128.load(source, 16), 16);
      source = quadsAt + from + QUAD * quad; target = quadsAt + to + QUAD * quad;
      v128.store(target, v128.load(source)); v128.store(target, v128.load(source, 16), 16); v128.store(target, v128.load(source, 32), 32);
      v128.store(groupsAt + 16 * quad, i32x4.splat(0));
      store<i32>(lowestAt + 4 * quad, 0);
      store<u8>(lowestBytes + quad, 0);
    }
    if (boxesDiffer) inline.always(copyBoxes(first >> 2, last >> 2, from, to));
  }
  spanCount = 0;
  boxesFit = true;
  boxesDiffer = false;
}
