// Memory of one workspace. It holds two frames, "before" and "after", with the same layout; an address in
// the second is that in the first plus `frameBytes`.
//
// Atoms come in blocks of 16 and blocks in clusters of 16, each with a bounding box. Consecutive atoms of a
// chain are close in space, so the boxes stay small with no sorting. Padding atoms are NaN, which is close
// to nothing and which the pseudo-minimum and pseudo-maximum skip.

export let blockCount: i32 = 0;
export let clusterCount: i32 = 0;
export let frameBytes: usize = 0;

/** Three columns of f64, then three of f32 relative to the origin. */
export const DOUBLES: usize = 1024;
export let doubleStride: usize = 0;
export let singles: usize = 0;
export let singleStride: usize = 0;

/** Six columns of f32: the lower corner, then the upper corner. */
export let blockBoxes: usize = 0;
export let blockStride: usize = 0;
export let clusterBoxes: usize = 0;
export let clusterStride: usize = 0;

/** The rigid group of each atom, and the lowest group in each block. */
export let groups: usize = 0;
export let lowestGroups: usize = 0;
/** Ascending, disjoint ranges of atoms that hold everything that moved. */
export let spans: usize = 0;
/** Scratch: the blocks near a query. */
export let nearBlocks: usize = 0;
/** Found pairs, 16 bytes each: two i32 atoms and the f64 squared distance. */
export let pairs: usize = 0;

/** A search pauses at the end of a block once it has this many pairs, so that an overlap can end it early. */
export const BATCH: i32 = 24;

export function allocate(atoms: i32): bool {
  blockCount = (atoms + 15) >> 4;
  clusterCount = (blockCount + 15) >> 4;
  const padded = <usize>blockCount * 16;
  doubleStride = padded * 8;
  singleStride = padded * 4;
  blockStride = <usize>clusterCount * 64;
  clusterStride = <usize>((clusterCount + 3) >> 2) * 16;
  singles = DOUBLES + 3 * doubleStride;
  blockBoxes = singles + 3 * singleStride;
  clusterBoxes = blockBoxes + 6 * blockStride;
  frameBytes = clusterBoxes + 6 * clusterStride - DOUBLES;
  groups = DOUBLES + 2 * frameBytes;
  lowestGroups = groups + singleStride;
  spans = lowestGroups + blockStride;
  nearBlocks = spans + 2 * singleStride;
  pairs = nearBlocks + blockStride + 16;
  const end = pairs + (16 * padded + BATCH) * 16;
  if (memory.grow(<i32>(end >> 16) + 1 - memory.size()) < 0) return false;

  // All bits set is a NaN in either precision.
  memory.fill(DOUBLES, 0xff, 2 * frameBytes);
  for (let atom = atoms; atom < <i32>padded; atom++) store<i32>(groups + 4 * atom, i32.MAX_VALUE);
  return true;
}

export function columnAddress(frame: i32, axis: i32): usize {
  return DOUBLES + frame * frameBytes + axis * doubleStride;
}

export function groupAddress(): usize {
  return groups;
}

export function spanAddress(): usize {
  return spans;
}

export function pairAddress(): usize {
  return pairs;
}
