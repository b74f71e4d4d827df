// For potentials made of steps: finds the pairs whose distance a move may have taken across a step. Most
// neighbours of a moved atom stay on their side of every step, and cost no scalar work at all.
import { levelAt, mirrored } from './addressing';
import { cellsOf, cellsWithin, missesBox } from './byte-boxes';
import { appendNextLine, lineOf, listLines, listNearAtoms, pointAt, sortNearAtoms } from './cells';
import { advance, batch, first, last, rewind } from './cursor';
import { ensureBoxes, ensureBytes, ensureCells, spanCount, usesCells } from './frames';
import {
  atomCount,
  byteBoxes,
  frameBytes,
  groups,
  INNER,
  LONE_BOX,
  lowestBytes,
  nearAtoms,
  nearLines,
  nearQuadList,
  nearSheetList,
  NODE,
  OUTER,
  PAIR_BYTES,
  QUAD,
  quads,
  results,
  SHEET,
  SHELL_BITS,
  small,
  spans,
  STEPS,
} from './memory.generated';
import { extent, magnitude, margin } from './space';
import {
  boxAt,
  descend,
  descendAround,
  fitLoneBox,
  highestGroup,
  keepLowerBlocks,
  listed,
  lowerGroups,
  lowerQuads,
  nearChildren,
  nearQuads,
  quadsBelow,
  sizeOf,
} from './tree';
import { appendBits, bitsOf, distances, distancesFrom } from './vectors';

let stepCount: i32 = 0;
/** The cell list has one frame at a time: a search goes through "after", then through "before". */
let sweep: usize = 0;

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

/** All ones for each lane whose two squared distances may lie on different sides of a step. */
function crossed(old: v128, fresh: v128): v128 {
  const least = f32x4.pmin(old, fresh);
  const most = f32x4.pmax(old, fresh);
  let lanes = v128.and(f32x4.le(least, v128.load32_splat(OUTER)), f32x4.ge(most, v128.load32_splat(INNER)));
  lanes = v128.or(
    lanes,
    v128.and(f32x4.le(least, v128.load32_splat(OUTER, 4)), f32x4.ge(most, v128.load32_splat(INNER, 4))),
  );
  if (stepCount <= 2) return lanes;
  lanes = v128.or(
    lanes,
    v128.and(f32x4.le(least, v128.load32_splat(OUTER, 8)), f32x4.ge(most, v128.load32_splat(INNER, 8))),
  );
  return v128.or(
    lanes,
    v128.and(f32x4.le(least, v128.load32_splat(OUTER, 12)), f32x4.ge(most, v128.load32_splat(INNER, 12))),
  );
}

/** As `crossed`, for the atom whose x is at `atom` and the quad at `quad`, both in the "before" frame. */
// prettier-ignore
function crossedBy(atom: usize, quad: usize, frame: usize): v128 {
  const old = inline.always(distances(atom, v128.load(quad), v128.load(quad, 16), v128.load(quad, 32)));
  const fresh = inline.always(distances(atom + frame, v128.load(quad + frame), v128.load(quad + frame, 16), v128.load(quad + frame, 32)));
  return inline.always(crossed(old, fresh));
}

/** Lists the pairs of an atom with the others up to `end` of `nearAtoms`, whose last `bits` are their shells. */
function listPairsOf(atom: i32, end: usize, bits: i32): usize {
  let out = results;
  for (let at = nearAtoms; at < end; at += 4) {
    const partner = load<i32>(at) >> bits;
    store<i32>(out, atom);
    store<i32>(out, partner, 4);
    store<i32>(out, load<i32>(at) - (partner << bits), 8);
    out += PAIR_BYTES * <usize>(partner != atom);
  }
  return out;
}

/** Appends the atoms of a quad that has stayed, whose distances from the points (x, y, z) and (u, v, w) cross a step. */
// prettier-ignore
function appendCrossed(quad: i32, x: v128, y: v128, z: v128, u: v128, v: v128, w: v128, out: usize): usize {
  const at = quads + QUAD * quad, a = v128.load(at), b = v128.load(at, 16), c = v128.load(at, 32);
  const lanes = inline.always(crossed(inline.always(distancesFrom(x, y, z, a, b, c)), inline.always(distancesFrom(u, v, w, a, b, c))));
  return inline.always(appendBits(out, 4 * quad, i32x4.bitmask(lanes)));
}

/** Lists, at `nearSheetList`, the quads near the box between two points, as `search` does. Returns the end. */
// prettier-ignore
function listSheetsAround(lower: v128, upper: v128, reach: v128): usize {
  const minus = f32x4.neg(upper);
  const end = inline.always(descendAround(0, v128.shuffle<f32>(lower, lower, 0, 0, 0, 0), v128.shuffle<f32>(lower, lower, 1, 1, 1, 1), v128.shuffle<f32>(lower, lower, 2, 2, 2, 2),
    v128.shuffle<f32>(minus, minus, 0, 0, 0, 0), v128.shuffle<f32>(minus, minus, 1, 1, 1, 1), v128.shuffle<f32>(minus, minus, 2, 2, 2, 2), reach, 2));
  const cells = inline.always(cellsWithin(sqrt<f32>(f32x4.extract_lane(reach, 0)))), high = inline.always(cellsOf(upper));
  const widths = i32x4.sub(high, inline.always(cellsOf(lower))), halves = i16x8.narrow_i32x4_s(widths, widths);
  v128.store(LONE_BOX, i8x16.add(high, cells));
  v128.store(LONE_BOX, i8x16.add_sat_u(i8x16.add_sat_u(i8x16.narrow_i16x8_u(halves, halves), cells), cells), 16);
  const x = v128.load8_splat(LONE_BOX), y = v128.load8_splat(LONE_BOX + 4), z = v128.load8_splat(LONE_BOX + 8);
  const u = v128.load8_splat(LONE_BOX + 16), v = v128.load8_splat(LONE_BOX + 17), w = v128.load8_splat(LONE_BOX + 18);
  const sheets = byteBoxes, lowest = lowestBytes;
  let out = nearSheetList;
  for (let at = listed; at < end; at += 4) {
    const sheet = load<i32>(at), missed = v128.or(inline.always(missesBox(sheets + SHEET * sheet, x, y, z, u, v, w)), v128.load(lowest + 16 * sheet));
    const bits = i8x16.bitmask(i8x16.eq(missed, i8x16.splat(0)));
    store<i32>(out, bits);
    store<i32>(out, sheet, 4);
    out += <usize>(bits != 0) << 3;
  }
  return out;
}

/** The only atom that moved: one box around its two positions finds all its neighbours. */
// prettier-ignore
function crossLoneAtom(atom: i32, old: v128, fresh: v128): usize {
  const reach = inline.always(widenSteps(inline.always(magnitude(f32x4.pmax(f32x4.abs(old), f32x4.abs(fresh))))));
  const nearEnd = small ? nearSheetList : inline.always(listSheetsAround(f32x4.pmin(old, fresh), f32x4.pmax(old, fresh), reach));
  const own = inline.always(mirrored(atom)), moved = own + frameBytes;
  const x = v128.load32_splat(own), y = v128.load32_splat(own, 16), z = v128.load32_splat(own, 32);
  const u = v128.load32_splat(moved), v = v128.load32_splat(moved, 16), w = v128.load32_splat(moved, 32);
  let end = nearAtoms;
  if (small) {
    for (let quad = 0, count = (atomCount + 3) >> 2; quad < count; quad++) end = inline.always(appendCrossed(quad, x, y, z, u, v, w, end));
  } else {
    for (let at = nearSheetList; at < nearEnd; ) {
      const bits = load<i32>(at), rest = bits & (bits - 1), quad = 16 * load<i32>(at, 4) + ctz(bits);
      store<i32>(at, rest);
      at += <usize>(rest == 0) << 3;
      end = inline.always(appendCrossed(quad, x, y, z, u, v, w, end));
    }
  }
  return inline.always(listPairsOf(atom, end, 0));
}

/** Appends the crossings between two quads, and returns the new end of the list. */
// prettier-ignore
function crossQuads(own: i32, other: i32, out: usize): usize {
  const ours = quads + QUAD * own, theirs = quads + QUAD * other, frame = frameBytes;
  let found = inline.always(bitsOf(
    inline.always(crossedBy(ours, theirs, frame)), inline.always(crossedBy(ours + 4, theirs, frame)),
    inline.always(crossedBy(ours + 8, theirs, frame)), inline.always(crossedBy(ours + 12, theirs, frame))));
  for (found &= inline.always(lowerGroups(own, other)); found != 0; found &= found - 1, out += PAIR_BYTES) {
    store<i32>(out, 4 * own + (ctz(found) >> 2));
    store<i32>(out, 4 * other + (ctz(found) & 3), 4);
    store<i32>(out, 0, 8);
  }
  return out;
}

/** Appends the crossings of the quads in hand. */
// prettier-ignore
function crossBlock(out: usize): usize {
  const box = first == last ? inline.always(boxAt(0, first)) : inline.always(boxAt(1, first >> 2));
  const reach = inline.always(widenSteps(f32x4.pmax(inline.always(sizeOf(box)), inline.always(sizeOf(box + frameBytes)))));
  const nodes = inline.always(levelAt(0)), near = nearQuadList;
  // First the quads that are near each other after the move, then those that only were before it.
  for (let after = 1; after >= 0; after--) {
    const frame = after * frameBytes;
    const end = inline.always(keepLowerBlocks(first, last, inline.always(descend(frame, box + frame, reach, 1))));
    for (let quad = first; quad <= last; quad++) {
      const own = inline.always(boxAt(0, quad)), group = inline.always(highestGroup(quad));
      let nearEnd = near;
      for (let at = listed; at < end; at += 4) {
        const block = load<i32>(at), node = nodes + NODE * block;
        let lanes = v128.and(inline.always(nearChildren(node + frame, own + frame, reach)), inline.always(quadsBelow(block, group)));
        if (!after) lanes = v128.andnot(lanes, inline.always(nearChildren(node + frameBytes, own + frameBytes, reach)));
        nearEnd = inline.always(appendBits(nearEnd, 4 * block, i32x4.bitmask(lanes)));
      }
      for (let at = near; at < nearEnd; at += 4) out = inline.always(crossQuads(quad, load<i32>(at), out));
    }
  }
  return out;
}

/** As `crossBlock`, for a small system. */
function crossAll(out: usize): usize {
  const reach = inline.always(widenSteps(inline.always(extent())));
  for (let quad = first; quad <= last; quad++) {
    const near = inline.always(nearQuads(quad, 0, reach)) | inline.always(nearQuads(quad, frameBytes, reach));
    for (let bits = near & inline.always(lowerQuads(quad)); bits != 0; bits &= bits - 1) {
      out = inline.always(crossQuads(quad, ctz(bits), out));
    }
  }
  return out;
}

/** The squared distance between two points of the mirror, in all lanes. */
// prettier-ignore
function between(own: usize, other: usize): v128 {
  return inline.always(distances(own, v128.load32_splat(other), v128.load32_splat(other, 16), v128.load32_splat(other, 32)));
}

/** As `crossBlock`, with the cell list: the pairs that are near after the move, or those that only were before it. */
// prettier-ignore
function crossCells(out: usize): usize {
  const frame = frameBytes, range = v128.load32_splat(STEPS + 4 * (stepCount - 1));
  for (let atom = 4 * first; atom < 4 * last + 4; atom++) {
    if (load<i32>(groups + 4 * atom) == 0) continue;
    const own = inline.always(mirrored(atom));
    inline.always(fitLoneBox(own, own + frame));
    const size = inline.always(sizeOf(LONE_BOX)), reach = inline.always(widenSteps(size));
    const slack = inline.always(margin(range, size));
    const end = listNearAtoms(atom, sweep, reach, f32x4.add(range, f32x4.add(slack, slack)));
    for (let at = nearAtoms; at < end; at += 4) {
      const partner = load<i32>(at), other = inline.always(mirrored(partner));
      const fresh = inline.always(between(own + frame, other + frame));
      let lanes = inline.always(crossed(inline.always(between(own, other)), fresh));
      if (sweep == 0) lanes = v128.and(lanes, f32x4.gt(fresh, reach));
      store<i32>(out, atom);
      store<i32>(out, partner, 4);
      store<i32>(out, 0, 8);
      out += i32x4.extract_lane(lanes, 0) & PAIR_BYTES;
    }
  }
  return out;
}

/** 1 plus the number of steps below a squared distance, or 0 if it is too near one to tell. */
function shellOf(squared: v128): i32 {
  const used = (1 << stepCount) - 1, passed = used & i32x4.bitmask(f32x4.gt(squared, v128.load(OUTER))); // prettier-ignore
  return passed == (used & i32x4.bitmask(f32x4.ge(squared, v128.load(INNER)))) ? 1 + popcnt(passed) : 0;
}

/** As `crossLoneAtom`, with the cell list. A line has all that is needed of a partner, which spares cache misses. */
// prettier-ignore
function crossLoneInCells(atom: i32, old: v128, fresh: v128): usize {
  const own = inline.always(mirrored(atom)), range = v128.load32_splat(STEPS + 4 * (stepCount - 1));
  const size = inline.always(magnitude(f32x4.pmax(f32x4.abs(old), f32x4.abs(fresh))));
  const slack = inline.always(margin(range, size)), width = f32x4.add(range, f32x4.add(slack, slack));
  inline.always(widenSteps(size));
  let end = inline.always(listLines(f32x4.sub(f32x4.pmin(old, fresh), width), f32x4.add(f32x4.pmax(old, fresh), width)));
  let found = nearAtoms;
  for (let at = nearLines; at < end; at += 4) {
    end = inline.always(appendNextLine(end, load<i32>(at)));
    const line = inline.always(lineOf(load<i32>(at))), x = v128.load(line), y = v128.load(line, 16), z = v128.load(line, 32);
    const before = inline.always(distances(own, x, y, z)), after = inline.always(distances(own + frameBytes, x, y, z));
    v128.store(LONE_BOX, before);
    v128.store(LONE_BOX, after, 16);
    const lanes = v128.and(inline.always(crossed(before, after)), i32x4.ne(v128.load(line, 48), i32x4.splat(atom)));
    for (let bits = i32x4.bitmask(lanes); bits != 0; bits &= bits - 1, found += 4) {
      const lane = 4 * ctz(bits), from = inline.always(shellOf(v128.load32_splat(LONE_BOX + lane))), to = inline.always(shellOf(v128.load32_splat(LONE_BOX + lane, 16)));
      store<i32>(found, (load<i32>(line + lane, 48) << SHELL_BITS) | (from << (SHELL_BITS / 2)) | to);
    }
  }
  sortNearAtoms(found);
  return inline.always(listPairsOf(atom, found, SHELL_BITS));
}

function startSweep(frame: usize): i32 {
  ensureCells((sweep = frame), load<f32>(STEPS + 4 * (stepCount - 1)));
  rewind();
  return resumeCrossings();
}

/** The next batch of a search for crossings. */
export function resumeCrossings(): i32 {
  while (inline.always(advance())) {
    const end = small ? crossAll(results) : usesCells ? crossCells(results) : crossBlock(results);
    if (end > results) return batch(end, true);
  }
  return sweep != 0 ? startSweep(0) : 0;
}

/** Starts a search with `count` steps, which fill the vector at an address, and returns its first batch. */
export function findCrossingsAt(steps: usize, count: i32): i32 {
  v128.store(STEPS, v128.load(steps));
  stepCount = count;
  sweep = 0;
  const start = load<i32>(spans), range = load<f32>(steps + 4 * (count - 1)); // prettier-ignore
  if (spanCount == 1 && load<i32>(spans, 4) == start + 1) {
    const own = inline.always(mirrored(start));
    const old = inline.always(pointAt(own));
    const fresh = inline.always(pointAt(own + frameBytes));
    if (!usesCells) {
      if (!small) inline.always(ensureBytes(range));
      return batch(inline.always(crossLoneAtom(start, old, fresh)), false);
    }
    // The box around a long jump would hold too many cells.
    if (i32x4.all_true(f32x4.le(f32x4.abs(f32x4.sub(fresh, old)), f32x4.splat(2 * range)))) {
      ensureCells(0, range);
      return batch(crossLoneInCells(start, old, fresh), false);
    }
  }
  if (usesCells) return startSweep(frameBytes);
  ensureBoxes();
  rewind();
  return resumeCrossings();
}

/** The same, with the steps at `STEPS`. */
export function findCrossings(count: i32): i32 {
  if (count & 1) store<f32>(4 * count, load<f32>(4 * count, STEPS - 4), STEPS);
  return findCrossingsAt(STEPS, count);
}
