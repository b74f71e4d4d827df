// A cell list of the atoms, for systems in which the boxes of the tree overlap too much: a solution of many
// chains, or a long chain that passes through itself. What it finds costs the same at any size.
//
// Cells are hashed to buckets. A bucket is a stack of lines; a line has the x, y and z of four atoms as in the
// mirror, then the atoms. A slot is four times a line plus a lane, and line 0 is never used. The lowest line of
// bucket b is line b + 1, so neighbouring cells lie in one page of memory.
import { mirrored } from './addressing';
import {
  atomCount,
  bucketBits,
  groups,
  LINE,
  lines,
  links,
  nearAtoms,
  nearLines,
  places,
  PRELOADED,
  tops,
} from './memory.generated';
import { narrowSide } from './space';
import { distances } from './vectors';

/** The range that the cells were sized for; negative if the list has not been built. */
export let cellRange: f32 = -1;

/** The buckets that `fillCells` has begun, and the lines that have been used on top of others. */
let bucketCount: i32 = 0;
let upperCount: i32 = 0;
let freeLine: i32 = 0;

let cellsPerLength: f32 = 0;
/** The bucket of a cell is a sum over its three numbers, each masked and times a stride. */
let cellMask: i32 = 0;
let stride: i32 = 0;
let bucketMask: i32 = 0;

function cellsOf(point: v128): v128 {
  return f32x4.floor(f32x4.mul(point, f32x4.splat(cellsPerLength)));
}

/** The x, y and z at an address of the mirror, in the first three lanes. */
export function pointAt(at: usize): v128 {
  return v128.load32_lane(at, v128.load32_lane(at, v128.load32_splat(at), 1, 16), 2, 32);
}

function bucketAt(at: usize): i32 {
  const cell = v128.and(i32x4.trunc_sat_f32x4_s(inline.always(cellsOf(inline.always(pointAt(at))))), i32x4.splat(cellMask)); // prettier-ignore
  const row = i32x4.extract_lane(cell, 1) + stride * i32x4.extract_lane(cell, 2);
  return (i32x4.extract_lane(cell, 0) + stride * row) & bucketMask;
}

export function lineOf(slot: i32): usize {
  return lines + LINE * (slot >> 2);
}

function slotAt(slot: i32): usize {
  return inline.always(lineOf(slot)) + 4 * (slot & 3);
}

/** The address of the link of a line. All lowest lines share one, which is 0. */
function linkOf(line: i32): usize {
  return links + 4 * max(0, line - bucketMask - 1);
}

function copyPoint(to: usize, from: usize): void {
  store<f32>(to, load<f32>(from));
  store<f32>(to, load<f32>(from, 16), 16);
  store<f32>(to, load<f32>(from, 32), 32);
}

function insert(atom: i32, bucket: i32, at: usize): void {
  const top = load<i32>(tops + 4 * bucket);
  let slot = top + 1;
  if (top == 0 || (slot & 3) == 0) {
    let line = bucket + 1;
    if (top != 0) {
      line = freeLine != 0 ? freeLine : bucketMask + 1 + ++upperCount;
      const link = inline.always(linkOf(line));
      if (freeLine != 0) freeLine = load<i32>(link);
      store<i32>(link, top);
    }
    v128.store(lines + LINE * line, f32x4.splat(NaN));
    slot = 4 * line;
  }
  store<i32>(tops + 4 * bucket, slot);
  store<i32>(places + 8 * atom, slot);
  store<i32>(places + 8 * atom, bucket, 4);
  inline.always(copyPoint(inline.always(slotAt(slot)), at));
  store<i32>(inline.always(slotAt(slot)), atom, 48);
}

/** The last atom of the bucket fills the hole. */
function remove(slot: i32, bucket: i32): void {
  const top = load<i32>(tops + 4 * bucket);
  const last = inline.always(slotAt(top));
  const atom = load<i32>(last, 48);
  inline.always(copyPoint(inline.always(slotAt(slot)), last));
  store<i32>(inline.always(slotAt(slot)), atom, 48);
  store<i32>(places + 8 * atom, slot);
  store<f32>(last, NaN);
  if (top & 3) {
    store<i32>(tops + 4 * bucket, top - 1);
  } else if (top >> 2 == bucket + 1) {
    store<i32>(tops + 4 * bucket, 0);
  } else {
    const link = inline.always(linkOf(top >> 2));
    store<i32>(tops + 4 * bucket, load<i32>(link));
    store<i32>(link, freeLine);
    freeLine = top >> 2;
  }
}

/** Puts a range of atoms where a frame has them. */
export function placeAtoms(start: i32, end: i32, frame: usize): void {
  for (let atom = start; atom < end; atom++) {
    const at = inline.always(mirrored(atom)) + frame;
    const bucket = inline.always(bucketAt(at));
    const slot = load<i32>(places + 8 * atom);
    const oldBucket = load<i32>(places + 8 * atom, 4);
    if (bucket == oldBucket) {
      inline.always(copyPoint(inline.always(slotAt(slot)), at));
    } else {
      remove(slot, oldBucket);
      insert(atom, bucket, at);
    }
  }
}

export function forgetCells(): void {
  cellRange = -1;
}

/** Sorts the "before" frame into cells of about this side. */
function fillCells(side: f32): void {
  const longestRow = 1 << (bucketBits / 3);
  if (PERIODIC) {
    // A power of two of cells fills the box, so that a mask wraps them.
    let cells = 1;
    while (cells < 1 << 16 && 1.4 * side * <f32>cells < narrowSide()) cells <<= 1;
    cellsPerLength = <f32>cells / narrowSide();
    stride = min(cells, longestRow);
    cellMask = stride - 1;
  } else {
    // An odd stride spreads a system that is flat or long over all buckets.
    cellsPerLength = 1 / side;
    stride = longestRow - 1;
    cellMask = -1;
  }
  memory.fill(tops, 0, 4 << bucketBits);
  bucketCount = upperCount = freeLine = 0;
  for (let atom = 0; atom < atomCount; atom++) {
    const at = inline.always(mirrored(atom));
    const bucket = inline.always(bucketAt(at));
    bucketCount += <i32>(load<i32>(tops + 4 * bucket) == 0);
    insert(atom, bucket, at);
  }
}

/** Builds the list. Cells are twice as wide as the range, or wider if most lines would be nearly empty. */
export function buildCells(range: f32): void {
  cellRange = range;
  bucketMask = (1 << bucketBits) - 1;
  for (let side = max<f32>(2 * range, 1e-6); ; side *= 1.5) {
    fillCells(side);
    const lineCount = 1 + bucketCount + upperCount;
    if (<f32>lineCount < 0.45 * <f32>atomCount) return;
  }
}

function append(end: usize, slot: i32): usize {
  store<i32>(end, slot);
  return end + ((<usize>(slot != 0)) << 2);
}

/** Appends the line under that of a slot, if there is one. Who reads a line does this too: one wait serves both. */
export function appendNextLine(end: usize, slot: i32): usize {
  return inline.always(append(end, load<i32>(inline.always(linkOf(slot >> 2)))));
}

/** Lists, at `nearLines`, the last slots of the cells that meet the box between two corners; returns the end. */
// prettier-ignore
export function listLines(lower: v128, upper: v128): usize {
  const low = inline.always(cellsOf(lower)), high = inline.always(cellsOf(upper));
  let end = nearLines;
  // More cells than a stride would meet a bucket twice, and huge numbers are no longer exact.
  const distinct = f32x4.lt(f32x4.sub(high, low), f32x4.splat(<f32>stride));
  if (!i32x4.all_true(v128.and(distinct, f32x4.lt(f32x4.abs(low), f32x4.splat(1e7))))) {
    for (let bucket = 0; bucket <= bucketMask; bucket++) end = inline.always(append(end, load<i32>(tops + 4 * bucket)));
    return end;
  }
  const from = i32x4.trunc_sat_f32x4_s(low), to = i32x4.trunc_sat_f32x4_s(high);
  const mask = cellMask, step = stride, buckets = bucketMask, topsAt = tops, lowest = lines + LINE;
  let preloaded = 0;
  for (let z = i32x4.extract_lane(from, 2); z <= i32x4.extract_lane(to, 2); z++) {
    for (let y = i32x4.extract_lane(from, 1); y <= i32x4.extract_lane(to, 1); y++) {
      const row = step * ((y & mask) + step * (z & mask));
      for (let x = i32x4.extract_lane(from, 0); x <= i32x4.extract_lane(to, 0); x++) {
        const bucket = (row + (x & mask)) & buckets;
        preloaded |= load<i32>(lowest + LINE * bucket);
        end = inline.always(append(end, load<i32>(topsAt + 4 * bucket)));
      }
    }
  }
  store<i32>(PRELOADED, preloaded);
  return end;
}

/** Shell's sort. The order within a bucket depends on the past, and sums over pairs must not. */
export function sortNearAtoms(end: usize): void {
  const start = nearAtoms;
  let gap: usize = 4;
  while (gap * 9 < end - start) gap = gap * 3 + 4;
  for (; gap >= 4; gap = (gap - 4) / 3) {
    for (let next = start + gap; next < end; next += 4) {
      const atom = load<i32>(next);
      let at = next;
      for (; at >= start + gap && load<i32>(at - gap) > atom; at -= gap) store<i32>(at, load<i32>(at - gap));
      store<i32>(at, atom);
    }
  }
}

/**
 * Lists, at `nearAtoms`, the atoms of lower groups within `reach`, which is squared, of an atom in a frame.
 * `width` exceeds its root by a margin. Returns the end of the list.
 */
// prettier-ignore
export function listNearAtoms(atom: i32, frame: usize, reach: v128, width: v128): usize {
  const own = inline.always(mirrored(atom)) + frame, groupsAt = groups;
  const group = load<i32>(groupsAt + 4 * atom);
  const point = inline.always(pointAt(own));
  let end = inline.always(listLines(f32x4.sub(point, width), f32x4.add(point, width)));
  let out = nearAtoms;
  for (let at = nearLines; at < end; at += 4) {
    end = inline.always(appendNextLine(end, load<i32>(at)));
    const line = inline.always(lineOf(load<i32>(at)));
    const squared = inline.always(distances(own, v128.load(line), v128.load(line, 16), v128.load(line, 32)));
    const bits = i32x4.bitmask(f32x4.le(squared, reach));
    store<i32>(out, load<i32>(line, 48));
    store<i32>(out + 4 * (bits & 1), load<i32>(line, 52));
    store<i32>(out + 4 * popcnt(bits & 3), load<i32>(line, 56));
    store<i32>(out + 4 * popcnt(bits & 7), load<i32>(line, 60));
    out += 4 * popcnt(bits);
  }
  let kept = nearAtoms;
  for (let at = nearAtoms; at < out; at += 4) {
    const other = load<i32>(at);
    store<i32>(kept, other);
    kept += (<usize>(load<i32>(groupsAt + 4 * other) < group)) << 2;
  }
  sortNearAtoms(kept);
  return kept;
}
