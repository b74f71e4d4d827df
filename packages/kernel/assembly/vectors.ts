// Small steps on four lanes of f32.
import { SET_LANES } from './memory.generated';
import { images } from './space';

export function squares(x: v128, y: v128, z: v128): v128 {
  return f32x4.add(f32x4.add(f32x4.mul(x, x), f32x4.mul(y, y)), f32x4.mul(z, z));
}

/** The squared distances from the points (u, v, w) to the points (x, y, z). */
export function distancesFrom(u: v128, v: v128, w: v128, x: v128, y: v128, z: v128): v128 {
  const dx = inline.always(images(f32x4.sub(x, u)));
  const dy = inline.always(images(f32x4.sub(y, v)));
  const dz = inline.always(images(f32x4.sub(z, w)));
  return inline.always(squares(dx, dy, dz));
}

/** The squared distances from the atom whose x is at `atom` to the four atoms (x, y, z). */
// prettier-ignore
export function distances(atom: usize, x: v128, y: v128, z: v128): v128 {
  return inline.always(distancesFrom(v128.load32_splat(atom), v128.load32_splat(atom, 16), v128.load32_splat(atom, 32), x, y, z));
}

/** The 16 lanes of four masks, as bits. */
export function bitsOf(first: v128, second: v128, third: v128, fourth: v128): i32 {
  const halves = i8x16.narrow_i16x8_s(
    i16x8.narrow_i32x4_s(first, second),
    i16x8.narrow_i32x4_s(third, fourth),
  );
  return i8x16.bitmask(halves);
}

/** The lesser of each two neighbouring lanes of a, then of b. A NaN that follows a number is skipped. */
export function pairwiseLeast(a: v128, b: v128): v128 {
  return f32x4.pmin(v128.shuffle<f32>(a, b, 0, 2, 4, 6), v128.shuffle<f32>(a, b, 1, 3, 5, 7));
}

export function pairwiseMost(a: v128, b: v128): v128 {
  return f32x4.pmax(v128.shuffle<f32>(a, b, 0, 2, 4, 6), v128.shuffle<f32>(a, b, 1, 3, 5, 7));
}

/** Appends first + k for each bit k of four, with no branch, since the pattern cannot be predicted. */
export function appendBits(out: usize, first: i32, bits: i32): usize {
  v128.store(out, i32x4.add(v128.load(16 * bits, SET_LANES), i32x4.splat(first)));
  return out + 4 * popcnt(bits);
}
