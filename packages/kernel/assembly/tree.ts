// The tree of bounding boxes: keeping it up to date, and finding what lies near a box. A box is given by the
// address of its lane in a node. Consecutive atoms of a chain are close in space, so the boxes stay small with no
// sorting.
import { levelAt, mirrored } from './addressing';
import { byteRange, fitBytes } from './byte-boxes';
import {
  atomCount,
  byteBoxes,
  SHEET,
  blockCount,
  childList,
  frameBytes,
  GROUP,
  groups,
  levelCount,
  LONE_BOX,
  lowestGroups,
  NODE,
  nodeList,
  QUAD,
  quads,
  SET_LANES,
  tiny,
  topCount,
} from './memory.generated';
import { images } from './space';
import { appendBits, bitsOf, pairwiseLeast, pairwiseMost, squares } from './vectors';

/** Where `descend` leaves its list. */
export let listed: usize = 0;

export function boxAt(level: i32, child: i32): usize {
  return inline.always(levelAt(level)) + (child >> 2) * NODE + 4 * (child & 3);
}

/** Updates the boxes of the "after" frame over the blocks from `first` to `last`. */
// prettier-ignore
export function fitBoxes(first: i32, last: i32): void {
  const frame = frameBytes;
  let from = quads + frame + 4 * QUAD * first, to = inline.always(levelAt(0)) + frame + NODE * first;
  for (let block = first; block <= last; block++, from += 4 * QUAD, to += NODE) {
    for (let axis: usize = 0; axis < 48; axis += 16) {
      const a = v128.load(from + axis), b = v128.load(from + axis, 48), c = v128.load(from + axis, 96), d = v128.load(from + axis, 144);
      v128.store(to + axis, inline.always(pairwiseLeast(inline.always(pairwiseLeast(a, b)), inline.always(pairwiseLeast(c, d)))));
      v128.store(to + axis, f32x4.neg(inline.always(pairwiseMost(inline.always(pairwiseMost(a, b)), inline.always(pairwiseMost(c, d))))), 48);
    }
  }
  if (byteRange >= 0) inline.always(fitBytes(first, last, frame));
  for (let level = 1; level < levelCount; level++, first >>= 2, last >>= 2) {
    for (let child = first; child <= last; child++) {
      from = inline.always(levelAt(level - 1)) + frame + NODE * child;
      to = inline.always(boxAt(level, child)) + frame;
      const four = inline.always(pairwiseLeast(
        inline.always(pairwiseLeast(v128.load(from), v128.load(from, 16))), inline.always(pairwiseLeast(v128.load(from, 32), v128.load(from, 48)))));
      const halves = inline.always(pairwiseLeast(v128.load(from, 64), v128.load(from, 80)));
      const two = inline.always(pairwiseLeast(halves, halves));
      v128.store32_lane(to, four, 0); v128.store32_lane(to, four, 1, 16); v128.store32_lane(to, four, 2, 32);
      v128.store32_lane(to, four, 3, 48); v128.store32_lane(to, two, 0, 64); v128.store32_lane(to, two, 1, 80);
    }
  }
}

/** Fits the box at `LONE_BOX` around two points of the mirror. */
// prettier-ignore
export function fitLoneBox(first: usize, second: usize): void {
  for (let axis: usize = 0; axis < 48; axis += 16) {
    const one = v128.load32_splat(first + axis), other = v128.load32_splat(second + axis);
    v128.store(axis, f32x4.pmin(one, other), LONE_BOX);
    v128.store(axis, f32x4.neg(f32x4.pmax(one, other)), LONE_BOX + 48);
  }
}

/** Copies a node, or the bytes of a sheet. */
// prettier-ignore
function copySix(source: usize, target: usize): void {
  v128.store(target, v128.load(source)); v128.store(target, v128.load(source, 16), 16); v128.store(target, v128.load(source, 32), 32);
  v128.store(target, v128.load(source, 48), 48); v128.store(target, v128.load(source, 64), 64); v128.store(target, v128.load(source, 80), 80);
}

/** Copies the boxes over the blocks from `first` to `last` from one frame to the other. */
export function copyBoxes(first: i32, last: i32, from: usize, to: usize): void {
  for (
    let at = byteBoxes + SHEET * (first >> 2);
    byteRange >= 0 && at <= byteBoxes + SHEET * (last >> 2);
    at += SHEET
  )
    inline.always(copySix(at + from, at + to));
  for (let level = 0; level < levelCount; level++, first >>= 2, last >>= 2) {
    const base = inline.always(levelAt(level));
    for (let at = base + NODE * first; at <= base + NODE * last; at += NODE)
      inline.always(copySix(at + from, at + to));
  }
}

/** The largest magnitude of a coordinate within a box. */
// prettier-ignore
export function sizeOf(box: usize): v128 {
  const lower = f32x4.pmin(f32x4.pmin(v128.load32_splat(box), v128.load32_splat(box, 16)), v128.load32_splat(box, 32));
  const upper = f32x4.pmin(f32x4.pmin(v128.load32_splat(box, 48), v128.load32_splat(box, 64)), v128.load32_splat(box, 80));
  return f32x4.neg(f32x4.pmin(lower, upper));
}

/** The gaps along one axis between the children of a node and a box, given by its two lanes there. A NaN stays. */
function gaps(node: usize, lower: v128, minusUpper: v128): v128 {
  const above = f32x4.add(v128.load(node), minusUpper);
  const below = f32x4.add(v128.load(node, 48), lower);
  if (!PERIODIC) return f32x4.pmax(f32x4.pmax(above, below), f32x4.splat(0));
  // The distance between the centres, less both half widths.
  const half = f32x4.splat(0.5);
  const apart = f32x4.abs(inline.always(images(f32x4.mul(f32x4.sub(above, below), half))));
  return f32x4.pmax(f32x4.add(apart, f32x4.mul(f32x4.add(above, below), half)), f32x4.splat(0));
}

/** All ones for each child of a node that is within reach of a box. `reach` is squared. */
// prettier-ignore
function within(node: usize, x: v128, y: v128, z: v128, u: v128, v: v128, w: v128, reach: v128): v128 {
  return f32x4.le(inline.always(squares(
    inline.always(gaps(node, x, u)), inline.always(gaps(node + 16, y, v)), inline.always(gaps(node + 32, z, w)))), reach);
}

/** As `within`, for the box at an address. */
// prettier-ignore
export function nearChildren(node: usize, box: usize, reach: v128): v128 {
  return inline.always(within(node, v128.load32_splat(box), v128.load32_splat(box, 16), v128.load32_splat(box, 32),
    v128.load32_splat(box, 48), v128.load32_splat(box, 64), v128.load32_splat(box, 80), reach));
}

/** Lists, at `listed`, the sheets (`lowest` 2), blocks (1) or quads (0) of a frame within reach of a box; returns the end. */
// prettier-ignore
export function descend(frame: usize, box: usize, reach: v128, lowest: i32): usize {
  return inline.always(descendAround(frame, v128.load32_splat(box), v128.load32_splat(box, 16), v128.load32_splat(box, 32),
    v128.load32_splat(box, 48), v128.load32_splat(box, 64), v128.load32_splat(box, 80), reach, lowest));
}

/** As `descend`, for the box with the lower corner (x, y, z) and minus the upper corner (u, v, w). */
// prettier-ignore
export function descendAround(frame: usize, x: v128, y: v128, z: v128, u: v128, v: v128, w: v128, reach: v128, lowest: i32): usize {
  let end = inline.always(listTop()), from = nodeList, to = childList;
  for (let level = levelCount - 1; level >= lowest; level--) {
    const base = inline.always(levelAt(level)) + frame;
    let out = to;
    for (let at = from; at < end; at += 4) {
      const node = load<i32>(at);
      const bits = i32x4.bitmask(inline.always(within(base + NODE * node, x, y, z, u, v, w, reach)));
      out = inline.always(appendBits(out, 4 * node, bits));
    }
    const spare = from;
    from = to;
    to = spare;
    end = out;
  }
  listed = from;
  return end;
}

/** Lists, at `listed`, the nodes of the top level, and returns the end. In a small system they are the sheets. */
export function listTop(): usize {
  v128.store(nodeList, v128.load(SET_LANES, 16 * 15));
  return (listed = nodeList) + 4 * topCount;
}

/** The mean number of boxes above the quads that hold a point, over some atoms: what a descent has to open. */
// prettier-ignore
export function crowding(): f32 {
  const samples = 64;
  let boxes = 0;
  for (let sample = 0; sample < samples; sample++) {
    const at = mirrored(<i32>((<f64>sample + 0.5) * <f64>atomCount / <f64>samples));
    fitLoneBox(at, at);
    for (let level = 1; level < levelCount; level++) boxes += <i32>(descend(0, LONE_BOX, f32x4.splat(0), level) - listed) >> 2;
  }
  return <f32>boxes / <f32>samples;
}

function highestLane(all: v128): v128 {
  const halves = i32x4.max_s(all, v128.shuffle<i32>(all, all, 2, 3, 0, 1));
  return i32x4.max_s(halves, v128.shuffle<i32>(halves, halves, 1, 0, 3, 2));
}

/** The highest group in a quad, in all lanes. */
export function highestGroup(quad: i32): v128 {
  return inline.always(highestLane(v128.load(groups + 16 * quad)));
}

/** All ones for each quad of a block that has an atom in a group below `group`. */
export function quadsBelow(block: i32, group: v128): v128 {
  return i32x4.lt_s(v128.load(lowestGroups + 16 * block), group);
}

/** Keeps, of the blocks from `listed` up to `end`, those that may have partners of some quads; returns the new end. */
export function keepLowerBlocks(first: i32, last: i32, end: usize): usize {
  let all = v128.load(groups + 16 * first);
  for (let quad = first + 1; quad <= last; quad++) all = i32x4.max_s(all, v128.load(groups + 16 * quad));
  // Through memory, or V8 would compute it anew in every turn of the loop.
  v128.store(GROUP, inline.always(highestLane(all)));
  const group = v128.load(GROUP), lowest = lowestGroups; // prettier-ignore
  let kept = listed;
  for (let at = listed; at < end; at += 4) {
    const block = load<i32>(at);
    store<i32>(kept, block);
    kept += (<usize>v128.any_true(i32x4.lt_s(v128.load(lowest + 16 * block), group))) << 2;
  }
  return kept;
}

/** Bit 4i + j is set if atom j of the quad `other` is in a lower group than atom i of the quad `own`. */
// prettier-ignore
export function lowerGroups(own: i32, other: i32): i32 {
  const theirs = v128.load(groups + 16 * other), at = groups + 16 * own;
  return inline.always(bitsOf(
    i32x4.lt_s(theirs, v128.load32_splat(at)), i32x4.lt_s(theirs, v128.load32_splat(at, 4)),
    i32x4.lt_s(theirs, v128.load32_splat(at, 8)), i32x4.lt_s(theirs, v128.load32_splat(at, 12))));
}

/** For a small system: a bit for each quad that has an atom in a group below one of `quad`. */
export function lowerQuads(quad: i32): i32 {
  // Through memory, or V8 would compute it anew in every turn of the loop.
  v128.store(LONE_BOX, inline.always(highestGroup(quad)));
  const group = v128.load(LONE_BOX);
  let bits = 0;
  for (let at = lowestGroups + 16 * blockCount, end = lowestGroups; at > end; at -= 16) {
    bits = (bits << 4) | i32x4.bitmask(i32x4.lt_s(v128.load(at - 16), group));
  }
  return bits;
}

/** For a small system: a bit for each quad within reach of `quad` in a frame. V8 would not hoist these loads. */
// prettier-ignore
export function nearQuads(quad: i32, frame: usize, reach: v128): i32 {
  if (tiny) return -1;
  const box = inline.always(boxAt(0, quad)) + frame, nodes = inline.always(levelAt(0)) + frame;
  const x = v128.load32_splat(box), y = v128.load32_splat(box, 16), z = v128.load32_splat(box, 32);
  const u = v128.load32_splat(box, 48), v = v128.load32_splat(box, 64), w = v128.load32_splat(box, 80);
  let bits = 0, node = nodes + NODE * blockCount;
  do {
    node -= NODE;
    bits = (bits << 4) | i32x4.bitmask(inline.always(within(node, x, y, z, u, v, w, reach)));
  } while (node > nodes);
  return bits;
}
