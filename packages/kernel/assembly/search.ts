// Finds the pairs (a, b) within a range whose groups satisfy group[b] < group[a]: each pair whose distance a
// move can have changed, once. Single precision only filters, with a margin; double precision decides.
import { spanCount } from './frames';
import {
  BATCH,
  blockBoxes,
  blockCount,
  blockStride,
  clusterBoxes,
  clusterCount,
  clusterStride,
  DOUBLES,
  doubleStride,
  frameBytes,
  groups,
  lowestGroups,
  pairs,
  singles,
  singleStride,
  spans,
} from './layout';

/** Where the caller leaves the range, as f64. */
export const RANGE: usize = 192;

let frame: usize = 0;
let nextSpan: i32 = 0;
let nextAtom: i32 = 0;

function squares(x: v128, y: v128, z: v128): v128 {
  return f32x4.add(f32x4.add(f32x4.mul(x, x), f32x4.mul(y, y)), f32x4.mul(z, z));
}

/** The gaps, along one axis, between the intervals [lowA, highA] and [lowB, highB]. A NaN in A stays. */
function gap(lowA: v128, highA: v128, lowB: v128, highB: v128): v128 {
  return f32x4.pmax(f32x4.pmax(f32x4.sub(lowA, highB), f32x4.sub(lowB, highA)), f32x4.splat(0));
}

/** A bit for each of the four boxes at `at` that is within reach of the query box. */
// prettier-ignore
function nearBoxes(at: usize, stride: usize, lx: v128, ly: v128, lz: v128, hx: v128, hy: v128, hz: v128, reach: v128): i32 {
  const x = inline.always(gap(v128.load(at), v128.load(at + 3 * stride), lx, hx));
  const y = inline.always(gap(v128.load(at + stride), v128.load(at + 4 * stride), ly, hy));
  const z = inline.always(gap(v128.load(at + 2 * stride), v128.load(at + 5 * stride), lz, hz));
  return i32x4.bitmask(f32x4.le(inline.always(squares(x, y, z)), reach));
}

/** All ones for each of the four atoms at `at` that is within reach of the point and in a lower group. */
function nearQuad(at: usize, groupsAt: usize, x: v128, y: v128, z: v128, group: v128, reach: v128): v128 {
  const dx = f32x4.sub(v128.load(at), x);
  const dy = f32x4.sub(v128.load(at + singleStride), y);
  const dz = f32x4.sub(v128.load(at + 2 * singleStride), z);
  return v128.and(
    f32x4.le(inline.always(squares(dx, dy, dz)), reach),
    i32x4.lt_s(v128.load(groupsAt), group),
  );
}

/** Appends the partners that one atom has in one block, and returns the new end of the list. */
function searchAtom(atom: i32, block: i32, reach: v128, rangeSquared: f64, out: usize): usize {
  const own = singles + frame + 4 * atom;
  const x = v128.load32_splat(own);
  const y = v128.load32_splat(own + singleStride);
  const z = v128.load32_splat(own + 2 * singleStride);
  const group = v128.load32_splat(groups + 4 * atom);
  const at = singles + frame + 64 * block;
  const groupsAt = groups + 64 * block;
  const first = inline.always(nearQuad(at, groupsAt, x, y, z, group, reach));
  const second = inline.always(nearQuad(at + 16, groupsAt + 16, x, y, z, group, reach));
  const third = inline.always(nearQuad(at + 32, groupsAt + 32, x, y, z, group, reach));
  const fourth = inline.always(nearQuad(at + 48, groupsAt + 48, x, y, z, group, reach));
  const halves = i8x16.narrow_i16x8_s(
    i16x8.narrow_i32x4_s(first, second),
    i16x8.narrow_i32x4_s(third, fourth),
  );

  const a = DOUBLES + frame + 8 * atom;
  for (let found = i8x16.bitmask(halves); found != 0; found &= found - 1) {
    const other = 16 * block + ctz(found);
    const b = DOUBLES + frame + 8 * other;
    const dx = load<f64>(a) - load<f64>(b);
    const dy = load<f64>(a + doubleStride) - load<f64>(b + doubleStride);
    const dz = load<f64>(a + 2 * doubleStride) - load<f64>(b + 2 * doubleStride);
    const distanceSquared = dx * dx + dy * dy + dz * dz;
    store<i32>(out, atom);
    store<i32>(out, other, 4);
    store<f64>(out, distanceSquared, 8);
    out += (<usize>(distanceSquared < rangeSquared)) << 4;
  }
  return out;
}

/** A bit for each atom of block `own` that is within reach of the box of `block` and above its lowest group. */
// prettier-ignore
function atomsNearBlock(own: i32, firstQuad: i32, lastQuad: i32, block: i32, reach: v128): i32 {
  const box = blockBoxes + frame + 4 * block, stride = blockStride;
  const lx = v128.load32_splat(box), ly = v128.load32_splat(box + stride), lz = v128.load32_splat(box + 2 * stride);
  const hx = v128.load32_splat(box + 3 * stride), hy = v128.load32_splat(box + 4 * stride), hz = v128.load32_splat(box + 5 * stride);
  const lowest = v128.load32_splat(lowestGroups + 4 * block);
  let near = 0;
  for (let quad = firstQuad; quad <= lastQuad; quad++) {
    const offset = 64 * own + 16 * quad, at = singles + frame + offset;
    const x = v128.load(at), y = v128.load(at + singleStride), z = v128.load(at + 2 * singleStride);
    const distances = inline.always(squares(inline.always(gap(x, x, lx, hx)), inline.always(gap(y, y, ly, hy)), inline.always(gap(z, z, lz, hz))));
    near |= i32x4.bitmask(v128.and(f32x4.le(distances, reach), i32x4.lt_s(lowest, v128.load(groups + offset)))) << (4 * quad);
  }
  return near;
}

/** Appends the partners of the atoms from `start` up to `end`, which lie in one block. */
// prettier-ignore
function searchBlock(start: i32, end: i32, out: usize): usize {
  const own = start >> 4, alone = end - start == 1;
  const lower = frame + (alone ? singles + 4 * start : blockBoxes + 4 * own);
  const step = alone ? singleStride : blockStride;
  const upper = alone ? lower : lower + 3 * step;
  const lx = v128.load32_splat(lower), ly = v128.load32_splat(lower + step), lz = v128.load32_splat(lower + 2 * step);
  const hx = v128.load32_splat(upper), hy = v128.load32_splat(upper + step), hz = v128.load32_splat(upper + 2 * step);

  // Rounding moves a coordinate of size m by at most m 2^-24, so a distance by at most 2 √3 m 2^-24 < 2.1e-7 m.
  // The factor on the range covers the partner's larger size and the rounding of the arithmetic.
  const range = load<f64>(RANGE), rangeSquared = range * range;
  const size = f32x4.pmax(f32x4.pmax(f32x4.pmax(hx, hy), hz), f32x4.neg(f32x4.pmin(f32x4.pmin(lx, ly), lz)));
  const widened = f32x4.add(f32x4.splat(<f32>(range * 1.00001)), f32x4.mul(size, f32x4.splat(4e-7)));
  const reach = f32x4.mul(widened, widened);

  const wanted = ((1 << (end - start)) - 1) << (start & 15);
  let highest = 0;
  for (let atom = start; atom < end; atom++) highest = max(highest, load<i32>(groups + 4 * atom));
  const group = i32x4.splat(highest);

  for (let base = 0; base < clusterCount; base += 4) {
    let clusters = 1;
    if (clusterCount > 1) clusters = inline.always(nearBoxes(clusterBoxes + frame + 4 * base, clusterStride, lx, ly, lz, hx, hy, hz, reach));
    for (; clusters != 0; clusters &= clusters - 1) {
      const first = 16 * (base + ctz(clusters)), count = min(16, blockCount - first);
      let blocks = 0;
      for (let next = 0; next < count; next += 4) {
        const offset = 4 * (first + next);
        const near = inline.always(nearBoxes(blockBoxes + frame + offset, blockStride, lx, ly, lz, hx, hy, hz, reach));
        blocks |= (near & i32x4.bitmask(i32x4.lt_s(v128.load(lowestGroups + offset), group))) << next;
      }
      for (; blocks != 0; blocks &= blocks - 1) {
        const block = first + ctz(blocks);
        let atoms = wanted;
        if (!alone) atoms &= inline.always(atomsNearBlock(own, (start & 15) >> 2, ((end - 1) & 15) >> 2, block, reach));
        for (; atoms != 0; atoms &= atoms - 1) out = inline.always(searchAtom(16 * own + ctz(atoms), block, reach, rangeSquared, out));
      }
    }
  }
  return out;
}

/** The next batch: twice the number of its pairs, plus 1 if the search is not finished. */
export function resume(): i32 {
  let out = pairs;
  for (; nextSpan < spanCount; nextSpan++) {
    const end = load<i32>(spans + 8 * nextSpan, 4);
    nextAtom = max(nextAtom, load<i32>(spans + 8 * nextSpan));
    while (nextAtom < end) {
      if (out - pairs >= <usize>(16 * BATCH)) return (<i32>((out - pairs) >> 3)) | 1;
      const start = nextAtom;
      nextAtom = min(end, (start | 15) + 1);
      out = inline.always(searchBlock(start, nextAtom, out));
    }
  }
  return <i32>((out - pairs) >> 3);
}

/** Starts a search of frame 0 ("before") or 1 ("after"), and returns its first batch as `resume` does. */
export function search(which: i32): i32 {
  frame = which * frameBytes;
  nextSpan = 0;
  nextAtom = 0;
  return resume();
}
