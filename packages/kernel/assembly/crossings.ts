// For potentials made of steps: finds the pairs whose distance a move may have taken across a step. Most
// neighbours of a moved atom stay on their side of every step, and cost no scalar work at all.
import { atomsNearBlock, bitsOf, lowerGroups, margin, quadDistances, sizeOf } from './boxes';
import { spanCount } from './frames';
import {
  blockBoxes,
  blockCount,
  blockStride,
  frameBytes,
  groups,
  nearBlocks,
  pairs,
  singles,
  singleStride,
  spans,
} from './layout';
import { listBlocks } from './neighbourhood';

/** Where the caller leaves up to four ascending distances, as f32. */
export const STEPS: usize = 256;
/** The squares of each step less and plus the margin. */
const INNER: usize = 272;
const OUTER: usize = 288;

/** With so few blocks, testing their boxes costs more than it saves. */
const FEW_BLOCKS = 2;

let stepCount: i32 = 0;
let nextSpan: i32 = 0;
let nextAtom: i32 = 0;

/** Sets the margins for atoms whose coordinates are at most `size`, and returns the squared reach. */
function widenSteps(size: v128): v128 {
  const steps = v128.load(STEPS);
  const slack = inline.always(margin(steps, size));
  const inner = f32x4.pmax(f32x4.sub(steps, slack), f32x4.splat(0));
  const outer = f32x4.add(steps, slack);
  v128.store(INNER, f32x4.mul(inner, inner));
  v128.store(OUTER, f32x4.mul(outer, outer));
  return v128.load32_splat(OUTER + 4 * (stepCount - 1));
}

function straddles(least: v128, most: v128, inner: v128, outer: v128): v128 {
  return v128.and(f32x4.le(least, outer), f32x4.ge(most, inner));
}

/** Appends the crossings between one atom and one block, and returns the new end of the list. */
// prettier-ignore
function crossAtom(atom: i32, block: i32, out: usize): usize {
  const own = singles + 4 * atom, at = singles + 64 * block, stride = singleStride;
  let x = v128.load32_splat(own + frameBytes), y = v128.load32_splat(own + frameBytes + stride), z = v128.load32_splat(own + frameBytes + 2 * stride);
  const new0 = inline.always(quadDistances(at + frameBytes, x, y, z)), new1 = inline.always(quadDistances(at + frameBytes + 16, x, y, z));
  const new2 = inline.always(quadDistances(at + frameBytes + 32, x, y, z)), new3 = inline.always(quadDistances(at + frameBytes + 48, x, y, z));
  let found = inline.always(lowerGroups(atom, block));
  x = v128.load32_splat(own); y = v128.load32_splat(own + stride); z = v128.load32_splat(own + 2 * stride);
  const old0 = inline.always(quadDistances(at, x, y, z)), old1 = inline.always(quadDistances(at + 16, x, y, z));
  const old2 = inline.always(quadDistances(at + 32, x, y, z)), old3 = inline.always(quadDistances(at + 48, x, y, z));
  const least0 = f32x4.pmin(new0, old0), least1 = f32x4.pmin(new1, old1), least2 = f32x4.pmin(new2, old2), least3 = f32x4.pmin(new3, old3);
  const most0 = f32x4.pmax(new0, old0), most1 = f32x4.pmax(new1, old1), most2 = f32x4.pmax(new2, old2), most3 = f32x4.pmax(new3, old3);
  let crossed = 0;
  for (let step = 0; step < stepCount; step++) {
    const inner = v128.load32_splat(INNER + 4 * step), outer = v128.load32_splat(OUTER + 4 * step);
    crossed |= inline.always(bitsOf(
      inline.always(straddles(least0, most0, inner, outer)), inline.always(straddles(least1, most1, inner, outer)),
      inline.always(straddles(least2, most2, inner, outer)), inline.always(straddles(least3, most3, inner, outer))));
  }
  for (found &= crossed; found != 0; found &= found - 1, out += 16) {
    store<i32>(out, atom);
    store<i32>(out, 16 * block + ctz(found), 4);
  }
  return out;
}

/** The only atom that moved: one box around its two positions finds all its neighbours. */
// prettier-ignore
function crossLoneAtom(atom: i32): usize {
  const own = singles + 4 * atom, stride = singleStride;
  const ax = v128.load32_splat(own), ay = v128.load32_splat(own + stride), az = v128.load32_splat(own + 2 * stride);
  const bx = v128.load32_splat(own + frameBytes), by = v128.load32_splat(own + frameBytes + stride), bz = v128.load32_splat(own + frameBytes + 2 * stride);
  const lx = f32x4.pmin(ax, bx), ly = f32x4.pmin(ay, by), lz = f32x4.pmin(az, bz);
  const hx = f32x4.pmax(ax, bx), hy = f32x4.pmax(ay, by), hz = f32x4.pmax(az, bz);
  const reach = inline.always(widenSteps(inline.always(sizeOf(lx, ly, lz, hx, hy, hz))));
  const few = blockCount <= FEW_BLOCKS;
  const count = few ? blockCount : <i32>(inline.always(listBlocks(0, lx, ly, lz, hx, hy, hz, reach, i32x4.splat(1))) - nearBlocks) >> 2;
  let out = pairs;
  for (let k = 0; k < count; k++) out = inline.always(crossAtom(atom, few ? k : load<i32>(nearBlocks + 4 * k), out));
  return out;
}

/** Appends the crossings of the atoms from `start` up to `end`, which lie in one block. */
// prettier-ignore
function crossBlock(start: i32, end: i32, out: usize): usize {
  const box = blockBoxes + 4 * (start >> 4), stride = blockStride;
  let size = f32x4.splat(0);
  for (let at = box; at < box + 6 * stride; at += stride) {
    size = f32x4.pmax(size, f32x4.pmax(f32x4.abs(v128.load32_splat(at)), f32x4.abs(v128.load32_splat(at + frameBytes))));
  }
  const reach = inline.always(widenSteps(size));
  let highest = 0;
  for (let atom = start; atom < end; atom++) highest = max(highest, load<i32>(groups + 4 * atom));

  // First the atoms that are near a block after the move, then those that only were before it.
  for (let after = 1; after >= 0; after--) {
    const frame = after * frameBytes, at = box + frame;
    const lx = v128.load32_splat(at), ly = v128.load32_splat(at + stride), lz = v128.load32_splat(at + 2 * stride);
    const hx = v128.load32_splat(at + 3 * stride), hy = v128.load32_splat(at + 4 * stride), hz = v128.load32_splat(at + 5 * stride);
    const last = inline.always(listBlocks(frame, lx, ly, lz, hx, hy, hz, reach, i32x4.splat(highest)));
    for (let next = nearBlocks; next < last; next += 4) {
      const block = load<i32>(next);
      let atoms = inline.always(atomsNearBlock(frame, start, end, block, reach));
      if (after == 0 && atoms != 0) atoms &= ~inline.always(atomsNearBlock(frameBytes, start, end, block, reach));
      for (; atoms != 0; atoms &= atoms - 1) out = inline.always(crossAtom((start & ~15) + ctz(atoms), block, out));
    }
  }
  return out;
}

/** The next batch: twice the number of its pairs, plus 1 if the search is not finished. */
export function resumeCrossings(): i32 {
  let out = pairs;
  for (; nextSpan < spanCount; nextSpan++) {
    const end = load<i32>(spans + 8 * nextSpan, 4);
    nextAtom = max(nextAtom, load<i32>(spans + 8 * nextSpan));
    while (nextAtom < end) {
      if (out > pairs) return (<i32>((out - pairs) >> 3)) | 1;
      const start = nextAtom;
      nextAtom = min(end, (start | 15) + 1);
      out = crossBlock(start, nextAtom, out);
    }
  }
  return <i32>((out - pairs) >> 3);
}

/** Starts a search with `count` steps, and returns its first batch as `resumeCrossings` does. */
export function findCrossings(count: i32): i32 {
  stepCount = count;
  if (spanCount == 1 && load<i32>(spans, 4) - load<i32>(spans) == 1) {
    return <i32>((inline.always(crossLoneAtom(load<i32>(spans))) - pairs) >> 3);
  }
  nextSpan = 0;
  nextAtom = 0;
  return resumeCrossings();
}
