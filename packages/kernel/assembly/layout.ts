// Memory of one workspace. It holds two frames, "before" and "after", with the same layout; an address in
// the second is that in the first plus `frameBytes`.
//
// Four consecutive atoms are a quad, which fills a vector, and four quads are a block. Over them stands a tree
// of bounding boxes with four children to a node. Consecutive atoms of a chain are close in space, so the boxes
// stay small with no sorting. Padding is NaN, which is close to nothing.

export let atomCount: i32 = 0;
export let siteCount: i32 = 0;
export let frameBytes: usize = 0;

/** Three columns of f64. */
export const DOUBLES: usize = 1024;
export let doubleStride: usize = 0;

/** For each quad its x, y and z in f32, relative to the origin. */
export let quads: usize = 0;
export const QUAD: usize = 48;

/** A node is six vectors, with a lane for each child: the lower corner, then minus the upper corner. */
export const NODE: usize = 96;
/** The address of each level of the tree. Node k of level 0 has the boxes of the quads of block k. */
const LEVELS: usize = 512;
/** Unless the system is small, at least 2, so that each block has a box. The top level has `topCount` nodes. */
export let levelCount: i32 = 0;
export let topCount: i32 = 0;
export let blockCount: i32 = 0;
/** A small system keeps only level 0 of the tree, and a tiny one no boxes at all: more would cost more than it saves. */
export let small: bool = false;
export let tiny: bool = false;

/** The rigid group of each atom, and the lowest group in each quad. */
export let groups: usize = 0;
export let lowestGroups: usize = 0;
/** Ascending, disjoint ranges of atoms that hold everything that moved. */
export let spans: usize = 0;
/** The first atom of each site, then `atomCount`. */
let siteAtoms: usize = 0;
/** Room for two lists of i32 about the cuts, `cutStride` apart. */
export let cutRoom: usize = 0;
export let cutStride: usize = 0;
/** Three scratch lists of i32, each long enough for all quads. */
export let lists: usize = 0;
export let listBytes: usize = 0;
/** Room for the cell list, which has 2^bucketBits buckets: from half to four times as many as there are atoms. */
export let cellRoom: usize = 0;
export let bucketBits: i32 = 0;
/** Found pairs, 16 bytes each: two i32 atoms and the f64 squared distance. */
export let pairs: usize = 0;

/** A search pauses at the end of a block once it has this many pairs, so that an overlap can end it early. */
export const BATCH: i32 = 24;

export function levelAt(level: i32): usize {
  return load<usize>(4 * level, LEVELS);
}

/** The address of an atom's x in the mirror of the "before" frame. */
export function mirrored(atom: i32): usize {
  return quads + QUAD * (atom >> 2) + 4 * (atom & 3);
}

export function atomOf(site: i32): i32 {
  return load<i32>(siteAtoms + 4 * site);
}

/** Lays the memory out. False if it is too small. */
export function allocate(atoms: i32, sites: i32): bool {
  siteCount = sites;
  atomCount = atoms;
  blockCount = (atoms + 15) >> 4;
  small = blockCount <= 6;
  tiny = blockCount <= 2;
  const padded = <usize>blockCount * 16;
  doubleStride = padded * 8;
  quads = DOUBLES + 3 * doubleStride;
  let end = quads + 4 * blockCount * QUAD;
  for (let nodes = blockCount; levelCount < 2 || topCount > 4; nodes = (nodes + 3) >> 2) {
    store<usize>(4 * levelCount++, end, LEVELS);
    end += nodes * NODE;
    topCount = nodes;
  }
  if (small) levelCount = 1;
  frameBytes = end - DOUBLES;
  groups = end + frameBytes;
  lowestGroups = groups + 4 * padded;
  spans = lowestGroups + padded;
  siteAtoms = spans + 8 * padded;
  cutStride = 4 * padded + 16;
  cutRoom = siteAtoms + cutStride;
  lists = cutRoom + 2 * cutStride;
  listBytes = padded + 16;
  cellRoom = (lists + 3 * listBytes + 63) & ~63;
  for (bucketBits = 6; 2 << bucketBits < atoms;) bucketBits += 3;
  pairs = cellRoom + 84 * (padded + 4) + (4 << bucketBits);
  if (endAddress() > (<usize>memory.size()) << 16) return false;
  // All bits set is a NaN in either precision.
  memory.fill(DOUBLES, 0xff, 2 * frameBytes);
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

export function siteAddress(): usize {
  return siteAtoms;
}

export function cutAddress(): usize {
  return cutRoom;
}

/** Memory from here on is the caller's. */
export function endAddress(): usize {
  return pairs + (256 * blockCount + BATCH) * 16;
}

export function pairAddress(): usize {
  return pairs;
}
