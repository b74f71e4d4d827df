// Goes through a list of pairs that the caller keeps here, for those whose distance has left a given interval.
// The entries are sorted by their first atom, and each pair is an entry of both its atoms.
import { spanCount } from './frames';
import {
  BOUNDED_BYTES,
  DOUBLES,
  doubleStride,
  frameBytes,
  groups,
  PAIR_BYTES,
  results,
  spans,
} from './memory.generated';
import { doubleImages } from './space';

/** The differences a - b and c - d along the column at an address. */
// prettier-ignore
function differences(column: usize, a: usize, b: usize, c: usize, d: usize): v128 {
  return inline.always(doubleImages(f64x2.sub(v128.load64_lane(column + c, v128.load64_zero(column + a), 1), v128.load64_lane(column + d, v128.load64_zero(column + b), 1))));
}

/** Appends the entry at an address if it has changed and is out of bounds. */
function appendIfOut(entries: usize, at: usize, distanceSquared: f64, out: usize): usize {
  const within =
    (<i32>(distanceSquared > <f64>load<f32>(at, 8))) & (<i32>(distanceSquared < <f64>load<f32>(at, 12)));
  const changed = <i32>(load<i32>(groups + 4 * load<i32>(at, 4)) < load<i32>(groups + 4 * load<i32>(at)));
  store<i32>(out, (at - entries) / BOUNDED_BYTES);
  store<f64>(out, distanceSquared, 8);
  return out + PAIR_BYTES * <usize>(changed & ~within);
}

/**
 * Lists, at `results`, the number and the squared distance of each entry (a, b) with group[b] < group[a] that is not
 * strictly within its bounds after the move. `offsets` has the first entry of each atom. Returns their number.
 */
// prettier-ignore
export function findPairsOutOfBounds(entries: usize, offsets: usize): i32 {
  const x = DOUBLES + frameBytes, y = x + doubleStride, z = y + doubleStride;
  let out = results;
  for (let span = spans; span < spans + 8 * spanCount; span += 8) {
    const end = entries + BOUNDED_BYTES * load<i32>(offsets + 4 * load<i32>(span, 4));
    for (let at = entries + BOUNDED_BYTES * load<i32>(offsets + 4 * load<i32>(span)); at < end; at += 2 * BOUNDED_BYTES) {
      const next = min(at + BOUNDED_BYTES, end - BOUNDED_BYTES);
      const a = 8 * load<usize>(at), b = 8 * load<usize>(at, 4), c = 8 * load<usize>(next), d = 8 * load<usize>(next, 4);
      const dx = inline.always(differences(x, a, b, c, d)), dy = inline.always(differences(y, a, b, c, d)), dz = inline.always(differences(z, a, b, c, d));
      const squared = f64x2.add(f64x2.add(f64x2.mul(dx, dx), f64x2.mul(dy, dy)), f64x2.mul(dz, dz));
      // Rounding keeps the order of numbers, so a distance that is within the bounds in single precision is so in double.
      const narrow = f32x4.demote_f64x2_zero(squared), one = v128.load(at), other = v128.load(next);
      const bounds = v128.shuffle<f32>(one, other, 2, 6, 3, 7);
      if (i32x4.all_true(f32x4.lt(v128.shuffle<f64>(bounds, narrow, 0, 2), v128.shuffle<f64>(narrow, bounds, 0, 3)))) continue;
      out = inline.always(appendIfOut(entries, at, f64x2.extract_lane(squared, 0), out));
      if (next > at) out = inline.always(appendIfOut(entries, next, f64x2.extract_lane(squared, 1), out));
    }
  }
  return <i32>((out - results) / PAIR_BYTES);
}
