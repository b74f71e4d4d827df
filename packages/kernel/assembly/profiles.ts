// Adds up the crossings of a potential made of steps, from the profiles that its term has noted: the energies that a
// pair has between each step and the next. A batch that they do not settle is left to the term.
import { findCrossingsAt, resumeCrossings } from './crossings';
import {
  atomCount,
  CROSSING_SUM,
  DOUBLES,
  doubleStride,
  frameBytes,
  PAIR_BYTES,
  pairProfiles,
  PROFILE_BYTES,
  profiles,
  results,
  STEPS,
} from './memory.generated';
import { doubleImages } from './space';

/** A squared distance within this share of a step may lie on either side of it, by the term's own arithmetic. */
const DOUBT: f32 = 1e-5;

/** The difference of two atoms along the column at an address: before the move in one lane, and after it in the other. */
function differences(column: usize, a: usize, b: usize, frame: usize): v128 {
  const one = v128.load64_lane(column + a + frame, v128.load64_zero(column + a), 1);
  const other = v128.load64_lane(column + b + frame, v128.load64_zero(column + b), 1);
  return inline.always(doubleImages(f64x2.sub(one, other)));
}

/** The energy of a profile at a squared distance, or NaN if that is in doubt. Profile 0, the unknown one, is all NaN. */
function energyAt(profile: usize, squared: v128, below: v128, above: v128): f64 {
  const passed = i32x4.bitmask(f32x4.gt(squared, above));
  const sure = passed == i32x4.bitmask(f32x4.ge(squared, below));
  return load<f64>(select<usize>(profile + 8 * popcnt(passed), profiles, sure));
}

/** The sum so far with the pairs up to `end`, added in the order in which the term would add them. */
// prettier-ignore
function withPairs(end: usize): f64 {
  const x = DOUBLES, y = x + doubleStride, z = y + doubleStride, frame = frameBytes, steps = f32x4.mul(v128.load(STEPS), v128.load(STEPS));
  const doubt = f32x4.mul(steps, f32x4.splat(DOUBT)), below = f32x4.sub(steps, doubt), above = f32x4.add(steps, doubt);
  let sum = load<f64>(CROSSING_SUM);
  for (let at = results; at < end; at += PAIR_BYTES) {
    const a = load<i32>(at), b = load<i32>(at, 4);
    const profile = profiles + PROFILE_BYTES * <usize>load<u8>(pairProfiles + a * atomCount + b);
    const dx = inline.always(differences(x, 8 * a, 8 * b, frame)), dy = inline.always(differences(y, 8 * a, 8 * b, frame)), dz = inline.always(differences(z, 8 * a, 8 * b, frame));
    const both = f32x4.demote_f64x2_zero(f64x2.add(f64x2.add(f64x2.mul(dx, dx), f64x2.mul(dy, dy)), f64x2.mul(dz, dz)));
    sum += inline.always(energyAt(profile, v128.shuffle<f32>(both, both, 1, 1, 1, 1), below, above));
    sum -= inline.always(energyAt(profile, v128.shuffle<f32>(both, both, 0, 0, 0, 0), below, above));
  }
  return sum;
}

/** Adds batches, from this one on. Returns the first that it cannot add, or 0 at the end or at an overlap. */
function addBatches(batch: i32): i32 {
  while (true) {
    const sum = inline.always(withPairs(results + PAIR_BYTES * (batch >> 1)));
    if (!(sum > -Infinity)) return batch;
    store<f64>(CROSSING_SUM, sum);
    if (sum == Infinity || (batch & 1) == 0) return 0;
    batch = resumeCrossings();
  }
}

export function sumCrossings(steps: usize, count: i32): i32 {
  store<f64>(CROSSING_SUM, 0);
  return inline.always(addBatches(findCrossingsAt(steps, count)));
}

export function resumeSum(): i32 {
  return addBatches(resumeCrossings());
}
