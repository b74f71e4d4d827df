// The boxes of the quads again, with a byte for each bound, so that one vector tests sixteen of them. Sixteen quads
// are a sheet, which is one child at level 2 of the tree. A bound is the number of a cell modulo 256: far boxes that
// seem near cost a test of their atoms and nothing else, and a periodic box is a whole number of these periods.
import { levelAt } from './addressing';
import {
  atomCount,
  blockCount,
  BYTE_SCALE,
  byteBoxes,
  frameBytes,
  lowestBytes,
  NODE,
  SHEET,
} from './memory.generated';
import { extent, narrowSide } from './space';

/** The range that the cells were sized for; negative if the bytes are not kept up. */
export let byteRange: f32 = -1;

/** Two boxes of the mean width, and the range on both sides, take this many cells. */
const CELLS_ACROSS: f32 = 64;
/** Up to this many cells from the origin, adding `ROUNDER` leaves the nearest integer in the low bits of a number. */
const FARTHEST: f32 = 4194304;
const ROUNDER: f32 = 3 * FARTHEST;

/** The cells of four coordinates, plus a multiple of 256. Beyond `FARTHEST` they merge, but stay in order. */
export function cellsOf(coordinates: v128): v128 {
  return f32x4.pmax(
    f32x4.add(f32x4.mul(coordinates, v128.load(BYTE_SCALE)), v128.load(BYTE_SCALE, 16)),
    v128.load(BYTE_SCALE, 32),
  );
}

/** The most cells by which two coordinates differ that are `distance` apart, in all bytes. */
export function cellsWithin(distance: f32): v128 {
  const scale = load<f32>(BYTE_SCALE);
  let cells = distance * scale;
  if (!(cells < 254) || (PERIODIC && f32x4.extract_lane(inline.always(extent()), 0) * scale >= FARTHEST))
    cells = 254;
  // The low byte of the sum is the nearest integer, which with 0.5 added is at least the next one up.
  return i8x16.splat(<i8>reinterpret<i32>(cells + <f32>0.5005 + ROUNDER));
}

/** The address of the bytes of a quad in the "before" frame: its lower x, then every 16 bytes y, z and the widths. */
export function bytesOf(quad: i32): usize {
  return byteBoxes + SHEET * (quad >> 4) + (quad & 15);
}

/** Writes the bytes of the blocks from `first` to `last` of a frame, from their boxes. */
// prettier-ignore
export function fitBytes(first: i32, last: i32, frame: usize): void {
  const zero = f32x4.splat(0), low = v128.load(BYTE_SCALE, 48);
  let node = inline.always(levelAt(0)) + frame + NODE * first;
  for (let block = first; block <= last; block++, node += NODE) {
    const x = inline.always(cellsOf(v128.load(node))), y = inline.always(cellsOf(v128.load(node, 16))), z = inline.always(cellsOf(v128.load(node, 32)));
    const u = i32x4.sub(inline.always(cellsOf(f32x4.sub(zero, v128.load(node, 48)))), x);
    const v = i32x4.sub(inline.always(cellsOf(f32x4.sub(zero, v128.load(node, 64)))), y);
    const w = i32x4.sub(inline.always(cellsOf(f32x4.sub(zero, v128.load(node, 80)))), z);
    const four = i8x16.narrow_i16x8_u(i16x8.narrow_i32x4_s(v128.and(x, low), v128.and(y, low)), i16x8.narrow_i32x4_s(v128.and(z, low), u));
    const halves = i16x8.narrow_i32x4_s(v, w), two = i8x16.narrow_i16x8_u(halves, halves);
    const to = inline.always(bytesOf(4 * block)) + frame;
    v128.store32_lane(to, four, 0); v128.store32_lane(to, four, 1, 16); v128.store32_lane(to, four, 2, 32);
    v128.store32_lane(to, four, 3, 48); v128.store32_lane(to, two, 0, 64); v128.store32_lane(to, two, 1, 80);
  }
}

export function forgetBytes(): void {
  byteRange = -1;
  // No group is higher than this, so the quads of the padding are never found.
  const quadCount = (atomCount + 3) >> 2;
  memory.fill(lowestBytes + quadCount, 255, -quadCount & 15);
}

/** The width of a typical quad. The mean of the inverse is not misled by the few that span two distant chains. */
function typicalWidth(range: f32): f32 {
  const samples = min(64, max(1, atomCount >> 2));
  let sum: f32 = 0;
  for (let sample = 0; sample < samples; sample++) {
    const quad = sample * ((atomCount >> 2) / samples), box = levelAt(0) + NODE * (quad >> 2) + 4 * (quad & 3); // prettier-ignore
    let width: f32 = 0;
    for (let axis: usize = 0; axis < 48; axis += 16)
      width -= load<f32>(box + axis) + load<f32>(box + axis, 48);
    sum += 1 / (width / 3 + range);
  }
  return <f32>samples / sum - range;
}

/** Sizes the cells for a range, and writes the bytes of both frames. */
export function buildBytes(range: f32): void {
  byteRange = range;
  const modest = min<f32>(max<f32>(range, 1e-20), 1e20);
  let scale = CELLS_ACROSS / (2 * (typicalWidth(modest) + modest));
  if (!(scale < 1e30)) scale = 1;
  if (PERIODIC) scale = (256 * max<f32>(1, nearest((scale * narrowSide()) / 256))) / narrowSide();
  v128.store(BYTE_SCALE, f32x4.splat(scale));
  v128.store(BYTE_SCALE, f32x4.splat(ROUNDER), 16);
  v128.store(BYTE_SCALE, f32x4.splat(ROUNDER - FARTHEST), 32);
  v128.store(BYTE_SCALE, i32x4.splat(255), 48);
  fitBytes(0, blockCount - 1, 0);
  fitBytes(0, blockCount - 1, frameBytes);
}

/** Not 0 for each of sixteen boxes that misses, along one axis, the interval that ends at `upper` and has this width. */
function misses(at: usize, upper: v128, width: v128): v128 {
  return i8x16.sub_sat_u(i8x16.sub(upper, v128.load(at)), i8x16.add_sat_u(v128.load(at, 48), width));
}

/** Not 0 for each quad of the sheet at an address that misses the box with the upper corner (x, y, z) and these widths. */
// prettier-ignore
export function missesBox(sheet: usize, x: v128, y: v128, z: v128, u: v128, v: v128, w: v128): v128 {
  return v128.or(v128.or(inline.always(misses(sheet, x, u)), inline.always(misses(sheet + 16, y, v))), inline.always(misses(sheet + 32, z, w)));
}
