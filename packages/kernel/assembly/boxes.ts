// Tests of atoms and bounding boxes against each other, four at a time, in single precision.
import { blockBoxes, blockStride, groups, lowestGroups, singles, singleStride } from './layout';

export function squares(x: v128, y: v128, z: v128): v128 {
  return f32x4.add(f32x4.add(f32x4.mul(x, x), f32x4.mul(y, y)), f32x4.mul(z, z));
}

/** The gaps, along one axis, between the intervals [lowA, highA] and [lowB, highB]. A NaN in A stays. */
function gap(lowA: v128, highA: v128, lowB: v128, highB: v128): v128 {
  return f32x4.pmax(f32x4.pmax(f32x4.sub(lowA, highB), f32x4.sub(lowB, highA)), f32x4.splat(0));
}

/**
 * By how much single precision can misjudge a distance of `range` from an atom whose coordinates are at most
 * `size`. Rounding moves a coordinate by at most size 2^-24, so a distance by at most 2 √3 size 2^-24, which is
 * under 2.1e-7 size. The share of the range covers the partner's larger size and the rounding of the arithmetic.
 */
export function margin(range: v128, size: v128): v128 {
  return f32x4.add(f32x4.mul(range, f32x4.splat(1e-5)), f32x4.mul(size, f32x4.splat(4e-7)));
}

/** The largest magnitude of a coordinate within a box. */
export function sizeOf(lx: v128, ly: v128, lz: v128, hx: v128, hy: v128, hz: v128): v128 {
  return f32x4.pmax(f32x4.pmax(f32x4.pmax(hx, hy), hz), f32x4.neg(f32x4.pmin(f32x4.pmin(lx, ly), lz)));
}

/** A bit for each of the four boxes at `at` that is within reach of the query box. `reach` is squared. */
// prettier-ignore
export function nearBoxes(at: usize, stride: usize, lx: v128, ly: v128, lz: v128, hx: v128, hy: v128, hz: v128, reach: v128): i32 {
  const x = inline.always(gap(v128.load(at), v128.load(at + 3 * stride), lx, hx));
  const y = inline.always(gap(v128.load(at + stride), v128.load(at + 4 * stride), ly, hy));
  const z = inline.always(gap(v128.load(at + 2 * stride), v128.load(at + 5 * stride), lz, hz));
  return i32x4.bitmask(f32x4.le(inline.always(squares(x, y, z)), reach));
}

/** The squared distances from a point to the four atoms at `at`. */
export function quadDistances(at: usize, x: v128, y: v128, z: v128): v128 {
  const dx = f32x4.sub(v128.load(at), x);
  const dy = f32x4.sub(v128.load(at + singleStride), y);
  return inline.always(squares(dx, dy, f32x4.sub(v128.load(at + 2 * singleStride), z)));
}

/** The 16 lanes of four masks, as bits. */
export function bitsOf(first: v128, second: v128, third: v128, fourth: v128): i32 {
  const halves = i8x16.narrow_i16x8_s(
    i16x8.narrow_i32x4_s(first, second),
    i16x8.narrow_i32x4_s(third, fourth),
  );
  return i8x16.bitmask(halves);
}

/** A bit for each atom of a block that is in a lower group than `atom`. */
export function lowerGroups(atom: i32, block: i32): i32 {
  const group = v128.load32_splat(groups + 4 * atom);
  const at = groups + 64 * block;
  const first = i32x4.lt_s(v128.load(at), group);
  const second = i32x4.lt_s(v128.load(at, 16), group);
  const third = i32x4.lt_s(v128.load(at, 32), group);
  return inline.always(bitsOf(first, second, third, i32x4.lt_s(v128.load(at, 48), group)));
}

/**
 * For the atoms from `start` up to `end`, which share a block: a bit, by place in that block, for each that is
 * within reach of the box of `block` and above its lowest group.
 */
// prettier-ignore
export function atomsNearBlock(frame: usize, start: i32, end: i32, block: i32, reach: v128): i32 {
  const box = blockBoxes + frame + 4 * block, stride = blockStride;
  const lx = v128.load32_splat(box), ly = v128.load32_splat(box + stride), lz = v128.load32_splat(box + 2 * stride);
  const hx = v128.load32_splat(box + 3 * stride), hy = v128.load32_splat(box + 4 * stride), hz = v128.load32_splat(box + 5 * stride);
  const lowest = v128.load32_splat(lowestGroups + 4 * block);
  let near = 0;
  for (let first = start & ~3; first < end; first += 4) {
    const at = singles + frame + 4 * first;
    const x = v128.load(at), y = v128.load(at + singleStride), z = v128.load(at + 2 * singleStride);
    const distances = inline.always(squares(inline.always(gap(x, x, lx, hx)), inline.always(gap(y, y, ly, hy)), inline.always(gap(z, z, lz, hz))));
    near |= i32x4.bitmask(v128.and(f32x4.le(distances, reach), i32x4.lt_s(lowest, v128.load(groups + 4 * first)))) << (first & 15);
  }
  return near & (((1 << (end - start)) - 1) << (start & 15));
}
