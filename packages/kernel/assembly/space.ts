// Open or periodic space. The kernel is compiled once for each, with the constant PERIODIC 0 or 1, so that
// open space pays nothing for the minimum image.
import { EXTENT, INVERSE_SIDE, NARROW_SIDE, SIDE } from './memory.generated';

export function setPeriod(side: f64): void {
  store<f64>(SIDE, side);
  store<f32>(NARROW_SIDE, <f32>side);
  store<f32>(INVERSE_SIDE, <f32>(1 / side));
}

export function periodSide(): f64 {
  return load<f64>(SIDE);
}

export function narrowSide(): f32 {
  return load<f32>(NARROW_SIDE);
}

/** The minimum image of a difference of coordinates. */
export function image(difference: f64): f64 {
  if (!PERIODIC) return difference;
  return difference - load<f64>(SIDE) * nearest(difference / load<f64>(SIDE));
}

/** Those of two differences in double precision. */
export function doubleImages(differences: v128): v128 {
  if (!PERIODIC) return differences;
  const side = v128.load64_splat(SIDE);
  return f64x2.sub(differences, f64x2.mul(side, f64x2.nearest(f64x2.div(differences, side))));
}

export function images(differences: v128): v128 {
  if (!PERIODIC) return differences;
  const turns = f32x4.nearest(f32x4.mul(differences, v128.load32_splat(INVERSE_SIDE)));
  return f32x4.sub(differences, f32x4.mul(turns, v128.load32_splat(NARROW_SIDE)));
}

export function forgetExtent(): void {
  v128.store(EXTENT, PERIODIC ? v128.load32_splat(NARROW_SIDE) : f32x4.splat(0));
}

export function noteExtent(coordinates: v128): void {
  v128.store(EXTENT, f32x4.pmax(v128.load(EXTENT), f32x4.abs(coordinates)));
}

export function extent(): v128 {
  return inline.always(magnitude(v128.load(EXTENT)));
}

/** The largest magnitude among the lanes, in all of them. */
export function magnitude(lanes: v128): v128 {
  const all = f32x4.abs(lanes);
  const halves = f32x4.pmax(all, v128.shuffle<f32>(all, all, 2, 3, 0, 1));
  return f32x4.pmax(halves, v128.shuffle<f32>(halves, halves, 1, 0, 3, 2));
}

/**
 * By how much single precision can misjudge a distance of `range` from an atom whose coordinates are at most
 * `size`. Rounding moves a coordinate by at most size 2^-24, so a distance by at most 2 √3 size 2^-24, which is
 * under 2.1e-7 size. The share of the range covers the partner's larger size and the rounding of the arithmetic.
 * In periodic space a partner can be anywhere, and taking the image rounds up to 16 times.
 */
export function margin(range: v128, size: v128): v128 {
  if (PERIODIC) size = f32x4.mul(inline.always(extent()), f32x4.splat(8));
  return f32x4.add(f32x4.mul(range, f32x4.splat(1e-5)), f32x4.mul(size, f32x4.splat(4e-7)));
}
