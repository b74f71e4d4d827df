import { DOUBLES, doubleStride, frameBytes } from './layout';

/** Where the caller leaves a point and an axis, six f64, and after them the tangent of half the angle. */
export const MOTION: usize = 128;
const MATRIX: usize = 320;

function row(a: v128, b: v128, c: v128, x: v128, y: v128, z: v128, point: v128): v128 {
  return f64x2.add(point, f64x2.add(f64x2.add(f64x2.mul(a, x), f64x2.mul(b, y)), f64x2.mul(c, z)));
}

/** Rotates atoms of the "after" frame by Rodrigues' formula. False, with nothing moved, if the axis has no length. */
// prettier-ignore
export function rotate(start: i32, end: i32): bool {
  const ax = load<f64>(MOTION, 24), ay = load<f64>(MOTION, 32), az = load<f64>(MOTION, 40);
  const tangent = load<f64>(MOTION, 48);
  const lengthSquared = ax * ax + ay * ay + az * az;
  if (!(lengthSquared > 1e-200 && lengthSquared < Infinity)) return false;
  const sine = 2 * tangent / (1 + tangent * tangent), versine = sine * tangent, cosine = 1 - versine;
  const s = sine / Math.sqrt(lengthSquared), v = versine / lengthSquared;
  // The matrix goes through memory because V8 would otherwise compute it anew in every turn of the loop.
  store<f64>(MATRIX, cosine + v * ax * ax); store<f64>(MATRIX, v * ax * ay - s * az, 8); store<f64>(MATRIX, v * ax * az + s * ay, 16);
  store<f64>(MATRIX, v * ax * ay + s * az, 24); store<f64>(MATRIX, cosine + v * ay * ay, 32); store<f64>(MATRIX, v * ay * az - s * ax, 40);
  store<f64>(MATRIX, v * ax * az - s * ay, 48); store<f64>(MATRIX, v * ay * az + s * ax, 56); store<f64>(MATRIX, cosine + v * az * az, 64);
  const xx = v128.load64_splat(MATRIX), xy = v128.load64_splat(MATRIX, 8), xz = v128.load64_splat(MATRIX, 16);
  const yx = v128.load64_splat(MATRIX, 24), yy = v128.load64_splat(MATRIX, 32), yz = v128.load64_splat(MATRIX, 40);
  const zx = v128.load64_splat(MATRIX, 48), zy = v128.load64_splat(MATRIX, 56), zz = v128.load64_splat(MATRIX, 64);
  const px = v128.load64_splat(MOTION), py = v128.load64_splat(MOTION, 8), pz = v128.load64_splat(MOTION, 16);

  const stride = doubleStride;
  let at = DOUBLES + frameBytes + 8 * start;
  for (let left = end - start; left > 0; left -= 2, at += 16) {
    const x = f64x2.sub(v128.load(at), px), y = f64x2.sub(v128.load(at + stride), py), z = f64x2.sub(v128.load(at + 2 * stride), pz);
    const newX = inline.always(row(xx, xy, xz, x, y, z, px));
    const newY = inline.always(row(yx, yy, yz, x, y, z, py));
    const newZ = inline.always(row(zx, zy, zz, x, y, z, pz));
    if (left > 1) {
      v128.store(at, newX);
      v128.store(at + stride, newY);
      v128.store(at + 2 * stride, newZ);
    } else {
      store<f64>(at, f64x2.extract_lane(newX, 0));
      store<f64>(at + stride, f64x2.extract_lane(newY, 0));
      store<f64>(at + 2 * stride, f64x2.extract_lane(newZ, 0));
    }
  }
  return true;
}
