// Keeps the single-precision mirror and the boxes in step with the coordinates, and the two frames in step
// with each other.
import {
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
  singles,
  singleStride,
  spans,
} from './layout';

/** The mirror is relative to this point, so it keeps its precision when the chains wander. */
const ORIGIN: usize = 64;

export let spanCount: i32 = 0;

function leastOf(at: usize): f32 {
  let least = f32x4.pmin(f32x4.splat(Infinity), v128.load(at));
  least = f32x4.pmin(f32x4.pmin(f32x4.pmin(least, v128.load(at, 16)), v128.load(at, 32)), v128.load(at, 48));
  least = f32x4.pmin(least, v128.shuffle<f32>(least, least, 2, 3, 0, 1));
  return f32x4.extract_lane(f32x4.pmin(least, v128.shuffle<f32>(least, least, 1, 0, 3, 2)), 0);
}

function mostOf(at: usize): f32 {
  let most = f32x4.pmax(f32x4.splat(-Infinity), v128.load(at));
  most = f32x4.pmax(f32x4.pmax(f32x4.pmax(most, v128.load(at, 16)), v128.load(at, 32)), v128.load(at, 48));
  most = f32x4.pmax(most, v128.shuffle<f32>(most, most, 2, 3, 0, 1));
  return f32x4.extract_lane(f32x4.pmax(most, v128.shuffle<f32>(most, most, 1, 0, 3, 2)), 0);
}

/** Updates the mirror and the boxes of the "after" frame for the atoms from `start` up to `end`. */
function mirror(start: i32, end: i32): void {
  const last = end - 1;
  for (let axis: usize = 0; axis < 3; axis++) {
    const origin = v128.load64_splat(ORIGIN + 8 * axis);
    const source = DOUBLES + frameBytes + axis * doubleStride;
    const target = singles + frameBytes + axis * singleStride;
    for (let quad = start >> 2; quad <= last >> 2; quad++) {
      const low = f32x4.demote_f64x2_zero(f64x2.sub(v128.load(source + 32 * quad), origin));
      const high = f32x4.demote_f64x2_zero(f64x2.sub(v128.load(source + 32 * quad, 16), origin));
      v128.store(target + 16 * quad, v128.shuffle<f64>(low, high, 0, 2));
    }
    const lower = blockBoxes + frameBytes + axis * blockStride;
    const upper = lower + 3 * blockStride;
    for (let block = start >> 4; block <= last >> 4; block++) {
      store<f32>(lower + 4 * block, inline.always(leastOf(target + 64 * block)));
      store<f32>(upper + 4 * block, inline.always(mostOf(target + 64 * block)));
    }
    if (clusterCount == 1) continue;
    const outer = clusterBoxes + frameBytes + axis * clusterStride;
    for (let cluster = start >> 8; cluster <= last >> 8; cluster++) {
      store<f32>(outer + 4 * cluster, inline.always(leastOf(lower + 64 * cluster)));
      store<f32>(outer + 3 * clusterStride + 4 * cluster, inline.always(mostOf(upper + 64 * cluster)));
    }
  }
}

/** Makes the "before" frame a copy of the "after" frame, both mirrored about a new origin. */
export function reset(x: f64, y: f64, z: f64): void {
  store<f64>(ORIGIN, x);
  store<f64>(ORIGIN, y, 8);
  store<f64>(ORIGIN, z, 16);
  mirror(0, 16 * blockCount);
  memory.copy(DOUBLES, DOUBLES + frameBytes, frameBytes);
}

/** Readies the "after" frame for searches, once the groups and `count` spans have been written. */
export function prepare(count: i32): void {
  spanCount = count;
  for (let span = 0; span < count; span++) {
    const start = load<i32>(spans + 8 * span);
    const end = load<i32>(spans + 8 * span, 4);
    mirror(start, end);
    for (let block = start >> 4; block <= (end - 1) >> 4; block++) {
      const at = groups + 64 * block;
      let least = i32x4.min_s(v128.load(at), v128.load(at, 16));
      least = i32x4.min_s(least, i32x4.min_s(v128.load(at, 32), v128.load(at, 48)));
      least = i32x4.min_s(least, v128.shuffle<i32>(least, least, 2, 3, 0, 1));
      least = i32x4.min_s(least, v128.shuffle<i32>(least, least, 1, 0, 3, 2));
      store<i32>(lowestGroups + 4 * block, i32x4.extract_lane(least, 0));
    }
  }
}

/** Copies the spans to "before" if the move is kept, else back from it, and clears their groups. */
export function conclude(keep: bool): void {
  const from = keep ? frameBytes : 0;
  const to = frameBytes - from;
  for (let span = 0; span < spanCount; span++) {
    const start = load<i32>(spans + 8 * span);
    const last = load<i32>(spans + 8 * span, 4) - 1;
    for (let quad = start >> 2; quad <= last >> 2; quad++) {
      let wide = DOUBLES + 32 * quad;
      let narrow = singles + 16 * quad;
      for (let axis = 0; axis < 3; axis++, wide += doubleStride, narrow += singleStride) {
        v128.store(wide + to, v128.load(wide + from));
        v128.store(wide + to, v128.load(wide + from, 16), 16);
        v128.store(narrow + to, v128.load(narrow + from));
      }
      const padding = v128.load(groups + 16 * quad);
      v128.store(groups + 16 * quad, v128.and(padding, i32x4.eq(padding, i32x4.splat(i32.MAX_VALUE))));
    }
    for (let block = start >> 4; block <= last >> 4; block++) {
      store<i32>(lowestGroups + 4 * block, 0);
      let at = blockBoxes + 4 * block;
      for (let column = 0; column < 6; column++, at += blockStride) store<i32>(at + to, load<i32>(at + from));
    }
    if (clusterCount == 1) continue;
    for (let cluster = start >> 8; cluster <= last >> 8; cluster++) {
      let at = clusterBoxes + 4 * cluster;
      for (let column = 0; column < 6; column++, at += clusterStride)
        store<i32>(at + to, load<i32>(at + from));
    }
  }
  spanCount = 0;
}
