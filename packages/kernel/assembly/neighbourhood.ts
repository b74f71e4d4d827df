// The coarse stage of every search: which blocks lie near a box.
import { nearBoxes } from './boxes';
import {
  blockBoxes,
  blockCount,
  blockStride,
  clusterBoxes,
  clusterCount,
  clusterStride,
  lowestGroups,
  nearBlocks,
} from './layout';

/**
 * Lists, at `nearBlocks`, the blocks within reach of a box that hold an atom of a group below `group`, and
 * returns the end of the list.
 */
// prettier-ignore
export function listBlocks(frame: usize, lx: v128, ly: v128, lz: v128, hx: v128, hy: v128, hz: v128, reach: v128, group: v128): usize {
  let out = nearBlocks;
  for (let base = 0; base < clusterCount; base += 4) {
    let clusters = 1;
    if (clusterCount > 1) clusters = inline.always(nearBoxes(clusterBoxes + frame + 4 * base, clusterStride, lx, ly, lz, hx, hy, hz, reach));
    for (; clusters != 0; clusters &= clusters - 1) {
      const start = 16 * (base + ctz(clusters)), end = min(start + 16, blockCount);
      for (let first = start; first < end; first += 4) {
        const near = inline.always(nearBoxes(blockBoxes + frame + 4 * first, blockStride, lx, ly, lz, hx, hy, hz, reach));
        const bits = near & i32x4.bitmask(i32x4.lt_s(v128.load(lowestGroups + 4 * first), group));
        // Appended with no branch, since the pattern cannot be predicted.
        store<i32>(out, first);
        store<i32>(out + 4 * (bits & 1), first + 1);
        store<i32>(out + 4 * popcnt(bits & 3), first + 2);
        store<i32>(out + 4 * popcnt(bits & 7), first + 3);
        out += 4 * popcnt(bits);
      }
    }
  }
  return out;
}
