// Finds the pairs (a, b) within a range whose groups satisfy group[b] < group[a]: each pair whose distance a
// move can have changed, once. Single precision only filters, with a margin; double precision decides.
import { mirrored } from './addressing';
import { bytesOf, cellsWithin, missesBox } from './byte-boxes';
import { listNearAtoms, pointAt } from './cells';
import { advance, batch, first, last, rewind } from './cursor';
import { ensureBoxes, ensureBytes, ensureCells, usesCells } from './frames';
import {
  BATCH,
  byteBoxes,
  DOUBLES,
  doubleStride,
  frameBytes,
  groups,
  levelCount,
  lowestBytes,
  MASK_REACH,
  MASKS_PER_QUAD,
  nearAtoms,
  nearSheetList,
  NO_MASKS,
  PAIR_BYTES,
  QUAD,
  quads,
  RANGE,
  REACH,
  results,
  SHEET,
  small,
  tiny,
} from './memory.generated';
import { extent, image, magnitude, margin } from './space';
import { boxAt, descend, highestGroup, listed, listTop, lowerGroups, lowerQuads, sizeOf } from './tree';
import { bitsOf, distances } from './vectors';

let frame: usize = 0;
/** For each quad, 16 bits for each quad within `MASK_REACH` of it, then for all others. */
let masks: usize = 0;
let maskStride: usize = 0;
/** The bytes of pairs at which a batch ends. */
let enough: usize = 0;

/** Appends a pair if it is within range in double precision, and returns the new end of the list. */
// prettier-ignore
function appendIfClose(atom: i32, partner: i32, out: usize): usize {
  const a = DOUBLES + frame + 8 * atom, b = DOUBLES + frame + 8 * partner, stride = doubleStride;
  const dx = inline.always(image(load<f64>(a) - load<f64>(b)));
  const dy = inline.always(image(load<f64>(a + stride) - load<f64>(b + stride)));
  const dz = inline.always(image(load<f64>(a + 2 * stride) - load<f64>(b + 2 * stride)));
  const distanceSquared = dx * dx + dy * dy + dz * dz, range = load<f64>(RANGE);
  store<i32>(out, atom);
  store<i32>(out, partner, 4);
  store<f64>(out, distanceSquared, 8);
  return out + PAIR_BYTES * <usize>(distanceSquared < range * range);
}

/** Appends the pairs between two quads, and returns the new end of the list. */
// prettier-ignore
function searchQuads(own: i32, other: i32, reach: v128, out: usize): usize {
  const ours = quads + frame + QUAD * own, theirs = quads + frame + QUAD * other;
  const x = v128.load(theirs), y = v128.load(theirs, 16), z = v128.load(theirs, 32);
  let found = inline.always(bitsOf(
    f32x4.le(inline.always(distances(ours, x, y, z)), reach), f32x4.le(inline.always(distances(ours + 4, x, y, z)), reach),
    f32x4.le(inline.always(distances(ours + 8, x, y, z)), reach), f32x4.le(inline.always(distances(ours + 12, x, y, z)), reach)));
  if (found == 0) return out;
  found &= load<u16>(masks + maskStride * own + 2 * min<u32>(other - own + MASK_REACH, MASKS_PER_QUAD - 1));
  for (found &= inline.always(lowerGroups(own, other)); found != 0; found &= found - 1) {
    out = inline.always(appendIfClose(4 * own + (ctz(found) >> 2), 4 * other + (ctz(found) & 3), out));
  }
  return out;
}

/** Appends to `nearSheetList` the quads that may have partners of one, from the sheets from `listed` up to `end`. */
// prettier-ignore
function appendNearSheets(quad: i32, cells: v128, end: usize, out: usize): usize {
  const own = inline.always(bytesOf(quad)) + frame, sheets = byteBoxes + frame, lowest = lowestBytes;
  const a = i8x16.add_sat_u(v128.load8_splat(own, 48), cells), b = i8x16.add_sat_u(v128.load8_splat(own, 64), cells), c = i8x16.add_sat_u(v128.load8_splat(own, 80), cells);
  const x = i8x16.add(v128.load8_splat(own), a), y = i8x16.add(v128.load8_splat(own, 16), b), z = i8x16.add(v128.load8_splat(own, 32), c);
  const u = i8x16.add_sat_u(a, cells), v = i8x16.add_sat_u(b, cells), w = i8x16.add_sat_u(c, cells);
  const highest = i32x4.extract_lane(inline.always(highestGroup(quad)), 0);
  if (highest == 0) return out;
  const lower = i8x16.splat(<i8>min(highest - 1, 254));
  for (let at = listed; at < end; at += 4) {
    const sheet = load<i32>(at);
    const missed = v128.or(inline.always(missesBox(sheets + SHEET * sheet, x, y, z, u, v, w)), i8x16.sub_sat_u(v128.load(lowest + 16 * sheet), lower));
    const bits = i8x16.bitmask(i8x16.eq(missed, i8x16.splat(0)));
    store<i32>(out, bits | (quad << 30));
    store<i32>(out, sheet, 4);
    out += <usize>(bits != 0) << 3;
  }
  return out;
}

/** Appends the pairs of the quads in hand with the sheets from `listed` up to `end`. */
function searchSheets(end: usize, width: f32, out: usize): usize {
  const cells = inline.always(cellsWithin(width)), reach = v128.load(REACH), base = first & ~3; // prettier-ignore
  let nearEnd = nearSheetList;
  for (let quad = first; quad <= last; quad++)
    nearEnd = inline.always(appendNearSheets(quad, cells, end, nearEnd));
  // One loop takes all bits of all entries, since the end of each loop is a branch that cannot be predicted.
  for (let at = nearSheetList; at < nearEnd;) {
    const bits = load<i32>(at), rest = bits & (bits - 1), other = 16 * load<i32>(at, 4) + ctz(bits); // prettier-ignore
    store<i32>(at, rest);
    at += (<usize>((rest & 0xffff) == 0)) << 3;
    out = inline.always(searchQuads(base + (bits >>> 30), other, reach, out));
  }
  return out;
}

/** Appends the pairs of the quads in hand. */
// prettier-ignore
function searchBlock(out: usize): usize {
  const box = frame + (first == last ? inline.always(boxAt(0, first)) : inline.always(boxAt(1, first >> 2)));
  const range = f32x4.splat(<f32>load<f64>(RANGE));
  const widened = f32x4.add(range, inline.always(margin(range, inline.always(sizeOf(box)))));
  v128.store(REACH, f32x4.mul(widened, widened));
  const end = levelCount > 2 ? descend(frame, box, v128.load(REACH), 2) : inline.always(listTop());
  return inline.always(searchSheets(end, f32x4.extract_lane(widened, 0), out));
}

/** As `searchBlock`, for a small system. */
function searchAll(out: usize): usize {
  const range = f32x4.splat(<f32>load<f64>(RANGE));
  const widened = f32x4.add(range, inline.always(margin(range, inline.always(extent()))));
  v128.store(REACH, f32x4.mul(widened, widened));
  if (!tiny)
    return inline.always(searchSheets(inline.always(listTop()), f32x4.extract_lane(widened, 0), out));
  for (let quad = first; quad <= last; quad++) {
    for (let bits = inline.always(lowerQuads(quad)); bits != 0; bits &= bits - 1)
      out = inline.always(searchQuads(quad, ctz(bits), v128.load(REACH), out));
  }
  return out;
}

/** As `searchBlock`, with the cell list. */
// prettier-ignore
function searchCells(out: usize): usize {
  const range = f32x4.splat(<f32>load<f64>(RANGE));
  for (let atom = 4 * first; atom < 4 * last + 4; atom++) {
    if (load<i32>(groups + 4 * atom) == 0) continue;
    const slack = inline.always(margin(range, inline.always(magnitude(inline.always(pointAt(inline.always(mirrored(atom)) + frame))))));
    const widened = f32x4.add(range, slack);
    const end = listNearAtoms(atom, frame, f32x4.mul(widened, widened), f32x4.add(widened, slack));
    for (let at = nearAtoms; at < end; at += 4) out = inline.always(appendIfClose(atom, load<i32>(at), out));
  }
  return out;
}

/** The next batch of a search. */
export function resume(): i32 {
  let out = results;
  while (out - results < enough) {
    if (!inline.always(advance())) return batch(out, false);
    out = small
      ? inline.always(searchAll(out))
      : usesCells
        ? searchCells(out)
        : inline.always(searchBlock(out));
  }
  return batch(out, true);
}

function start(which: i32, masksAt: usize, pairs: i32): i32 {
  enough = PAIR_BYTES * pairs;
  v128.store(NO_MASKS, i32x4.splat(-1));
  masks = masksAt != 0 ? masksAt : NO_MASKS;
  maskStride = masksAt != 0 ? 2 * MASKS_PER_QUAD : 0;
  frame = which * frameBytes;
  if (usesCells) ensureCells(frame, <f32>load<f64>(RANGE));
  else if (!tiny) {
    if (which) ensureBoxes();
    inline.always(ensureBytes(<f32>load<f64>(RANGE)));
  }
  rewind();
  return resume();
}

/** Starts a search of frame 0 ("before") or 1 ("after"), and returns its first batch. */
export function search(which: i32, masksAt: usize): i32 {
  return inline.always(start(which, masksAt, BATCH));
}

/** Starts a search of "after" that pauses as soon as it has found a pair. */
export function searchWarily(masksAt: usize): i32 {
  return inline.always(start(1, masksAt, 1));
}
