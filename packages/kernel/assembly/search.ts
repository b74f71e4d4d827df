// Finds pairs (a, b) whose groups satisfy group[b] < group[a]: each pair whose distance a move can have
// changed, once. Single precision only filters, with a margin; double precision decides.
import { atomsNearBlock, bitsOf, lowerGroups, margin, quadDistances, sizeOf } from './boxes';
import { spanCount } from './frames';
import {
  BATCH,
  blockBoxes,
  blockStride,
  DOUBLES,
  doubleStride,
  frameBytes,
  groups,
  nearBlocks,
  pairs,
  singles,
  singleStride,
  spans,
} from './layout';
import { listBlocks } from './neighbourhood';

/** Where the caller leaves the range, as f64. */
export const RANGE: usize = 192;

let frame: usize = 0;
let nextSpan: i32 = 0;
let nextAtom: i32 = 0;

/** Appends the partners that one atom has in one block, and returns the new end of the list. */
function searchAtom(atom: i32, block: i32, reach: v128, rangeSquared: f64, out: usize): usize {
  const own = singles + frame + 4 * atom;
  const x = v128.load32_splat(own);
  const y = v128.load32_splat(own + singleStride);
  const z = v128.load32_splat(own + 2 * singleStride);
  const at = singles + frame + 64 * block;
  const first = f32x4.le(inline.always(quadDistances(at, x, y, z)), reach);
  const second = f32x4.le(inline.always(quadDistances(at + 16, x, y, z)), reach);
  const third = f32x4.le(inline.always(quadDistances(at + 32, x, y, z)), reach);
  const fourth = f32x4.le(inline.always(quadDistances(at + 48, x, y, z)), reach);
  let found = inline.always(bitsOf(first, second, third, fourth)) & inline.always(lowerGroups(atom, block));

  const a = DOUBLES + frame + 8 * atom;
  for (; found != 0; found &= found - 1) {
    const other = 16 * block + ctz(found);
    const b = DOUBLES + frame + 8 * other;
    const dx = load<f64>(a) - load<f64>(b);
    const dy = load<f64>(a + doubleStride) - load<f64>(b + doubleStride);
    const dz = load<f64>(a + 2 * doubleStride) - load<f64>(b + 2 * doubleStride);
    const distanceSquared = dx * dx + dy * dy + dz * dz;
    store<i32>(out, atom);
    store<i32>(out, other, 4);
    store<f64>(out, distanceSquared, 8);
    out += (<usize>(distanceSquared < rangeSquared)) << 4;
  }
  return out;
}

/** Appends the partners of the atoms from `start` up to `end`, which lie in one block. */
// prettier-ignore
function searchBlock(start: i32, end: i32, out: usize): usize {
  const alone = end - start == 1;
  const lower = frame + (alone ? singles + 4 * start : blockBoxes + 4 * (start >> 4));
  const step = alone ? singleStride : blockStride;
  const upper = alone ? lower : lower + 3 * step;
  const lx = v128.load32_splat(lower), ly = v128.load32_splat(lower + step), lz = v128.load32_splat(lower + 2 * step);
  const hx = v128.load32_splat(upper), hy = v128.load32_splat(upper + step), hz = v128.load32_splat(upper + 2 * step);
  const range = load<f64>(RANGE), narrow = f32x4.splat(<f32>range);
  const widened = f32x4.add(narrow, inline.always(margin(narrow, inline.always(sizeOf(lx, ly, lz, hx, hy, hz)))));
  const reach = f32x4.mul(widened, widened);

  let highest = 0;
  for (let atom = start; atom < end; atom++) highest = max(highest, load<i32>(groups + 4 * atom));
  const last = inline.always(listBlocks(frame, lx, ly, lz, hx, hy, hz, reach, i32x4.splat(highest)));
  for (let at = nearBlocks; at < last; at += 4) {
    const block = load<i32>(at);
    let atoms = alone ? 1 << (start & 15) : inline.always(atomsNearBlock(frame, start, end, block, reach));
    for (; atoms != 0; atoms &= atoms - 1) out = inline.always(searchAtom((start & ~15) + ctz(atoms), block, reach, range * range, out));
  }
  return out;
}

/** The next batch: twice the number of its pairs, plus 1 if the search is not finished. */
export function resume(): i32 {
  let out = pairs;
  for (; nextSpan < spanCount; nextSpan++) {
    const end = load<i32>(spans + 8 * nextSpan, 4);
    nextAtom = max(nextAtom, load<i32>(spans + 8 * nextSpan));
    while (nextAtom < end) {
      if (out - pairs >= <usize>(16 * BATCH)) return (<i32>((out - pairs) >> 3)) | 1;
      const start = nextAtom;
      nextAtom = min(end, (start | 15) + 1);
      out = inline.always(searchBlock(start, nextAtom, out));
    }
  }
  return <i32>((out - pairs) >> 3);
}

/** Starts a search of frame 0 ("before") or 1 ("after"), and returns its first batch as `resume` does. */
export function search(which: i32): i32 {
  frame = which * frameBytes;
  nextSpan = 0;
  nextAtom = 0;
  return resume();
}
