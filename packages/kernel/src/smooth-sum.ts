import type { CurveTable } from './curve-table.ts';
import type { Loops } from './loops.ts';
import { TERM } from './memory-map.ts';
import type { SmoothLayout } from './smooth-layout.ts';

export interface SmoothLoops extends Pick<Loops, 'fillSmoothCache' | 'sumSmoothChange' | 'keepSmoothChange'> {
  /** The region `QUESTION`. */
  readonly question: Float64Array;
}

const JUMP = TERM.TERM_JUMP / 8;
const DELTA = TERM.TERM_DELTA / 8;

/** A smooth pair potential in the memory of one workspace. `reset` comes first; then `change` and `keep` follow the moves. */
export class SmoothSum {
  private readonly layout: SmoothLayout;
  private readonly loops: SmoothLoops;
  private readonly address: number;
  /** The record and all that belongs to it. */
  private readonly words: Int32Array;
  private readonly doubles: Float64Array;
  private readonly rows = new Map<CurveTable, Float64Array>();

  /** The memory at `address` has not been used, and so is zero. */
  constructor(layout: SmoothLayout, loops: SmoothLoops, address: number) {
    const { buffer } = loops.question;
    this.layout = layout;
    this.loops = loops;
    this.address = address;
    this.words = new Int32Array(buffer, address, layout.bytes / 4);
    this.doubles = new Float64Array(buffer, address, layout.bytes / 8);
    this.writeRecord();
    this.writeMembers();
    this.writeWindows();
    this.writeCurves();
  }

  /** Forgets the past, and takes the frame "before". Without a cache it asks for the highest energy of any pair there. */
  reset(highestEnergy: () => number): void {
    const { layout, doubles } = this;
    if (layout.isCached) {
      doubles.fill(0, layout.offsets.cache / 8);
      this.loops.fillSmoothCache(this.address);
    } else {
      // The tables may be a little above the formula.
      doubles[TERM.TERM_CEILING / 8] = 1.000001 * Math.max(0, highestEnergy());
    }
  }

  /**
   * The change of energy in the prepared move, or Infinity. That is also the answer if the move has moved one piece,
   * and changes the highest positive energy among the changed pairs by more than `jump`, up or down. The search then
   * ends at the first clash. `backwards` starts it from the last atom that moved, and only changes the order of the sum.
   */
  change(jump: number, backwards: boolean): number {
    this.doubles[JUMP] = jump;
    return this.loops.sumSmoothChange(this.address, backwards ? 1 : 0) ? this.doubles[DELTA] : Infinity;
  }

  /** The move last given to `change` has been accepted. */
  keep(): void {
    this.loops.keepSmoothChange(this.address);
  }

  /** For the loops: returns 1 if the row at this address has a polynomial by now, or else answers the question. */
  completeRow(curve: number, row: number): number {
    const { layout } = this;
    const table = layout.tables[(curve - this.address - layout.offsets.curves) / TERM.CURVE_BYTES];
    const rows = this.rows.get(table) as Float64Array;
    if (table.complete(rows, (row - rows.byteOffset) / TERM.ROW_BYTES)) return 1;
    const { question } = this.loops;
    question[0] = table.curve.energy(Math.sqrt(question[0]));
    return 0;
  }

  private writeRecord(): void {
    const { layout, words, address } = this;
    const { offsets, tables } = layout;
    this.doubles[TERM.TERM_RANGE / 8] = tables.reduce((most, { curve }) => Math.max(most, curve.range), 0);
    words[TERM.TERM_MEMBER_COUNT / 4] = layout.members.length;
    words[TERM.TERM_IS_PACKED / 4] = Number(layout.isPacked);
    words[TERM.TERM_HAS_FACTORS / 4] = Number(layout.pairs.factors !== undefined);
    words[TERM.TERM_IS_EVEN / 4] = Number(tables.some(({ curve }) => curve.knots));
    words[TERM.TERM_IS_CACHED / 4] = Number(layout.isCached);
    words[TERM.TERM_MEMBERS / 4] = address + offsets.members;
    words[TERM.TERM_WINDOWS / 4] = address + offsets.windows;
    words[TERM.TERM_PACKED / 4] = address + offsets.packed;
    words[TERM.TERM_LISTS / 4] = address + offsets.lists;
    words[TERM.TERM_ENERGIES / 4] = address + offsets.energies;
    words[TERM.TERM_LIST_BYTES / 4] = layout.listBytes;
    // All bits set is a NaN as a coordinate, and -1 as a group.
    words.fill(-1, offsets.packed / 4, offsets.curves / 4);
  }

  private writeMembers(): void {
    const { words, doubles, address } = this;
    const { members, offsets, pairs } = this.layout;
    members.forEach((atom, member) => {
      const at = offsets.members + TERM.MEMBER_BYTES * member;
      const column = TERM.CURVE_BYTES * pairs.types[atom];
      words[at / 4] = 8 * atom;
      words[(at + TERM.MEMBER_CURVE_ROW) / 4] = address + offsets.curves + pairs.typeCount * column;
      words[(at + TERM.MEMBER_CURVE_COLUMN) / 4] = column;
      words[(at + TERM.MEMBER_CACHE_ROW) / 4] = address + offsets.cache + 8 * members.length * member;
      words[(at + TERM.MEMBER_CACHE_COLUMN) / 4] = 8 * member;
      doubles[(at + TERM.MEMBER_FACTOR) / 8] = pairs.factors?.[atom] ?? 1;
    });
  }

  private writeWindows(): void {
    const { layout, words, address } = this;
    const { members, offsets, pairs, windows } = layout;
    const masks = new Uint16Array(
      words.buffer,
      address + offsets.masks,
      (offsets.packed - offsets.masks) / 2,
    );
    const starts = new Int32Array(windows.first.length);
    let end = 0;
    windows.first.forEach((first, quad) => {
      const at = offsets.windows + TERM.WINDOW_BYTES * quad;
      const count = windows.last[quad] - first + 1;
      let [asOwn, asOther] = [0, 0];
      members.subarray(4 * quad, 4 * quad + 4).forEach((atom, lane) => {
        if (pairs.types[atom] < 0) return;
        asOwn |= 0xf << (4 * lane);
        asOther |= 0x1111 << lane;
      });
      words[at / 4] = first;
      words[(at + TERM.WINDOW_COUNT) / 4] = count;
      words[(at + TERM.WINDOW_MASKS) / 4] = masks.byteOffset + 2 * end;
      words[(at + TERM.WINDOW_AS_OTHER) / 4] = asOther;
      starts[quad] = end - first;
      masks.fill(asOwn, end, (end += count + 1));
    });
    layout.forEachExcluded((a, b) => (masks[starts[a >> 2] + (b >> 2)] &= ~(1 << (4 * (a & 3) + (b & 3)))));
  }

  private writeCurves(): void {
    const { words, doubles } = this;
    const { offsets, tables } = this.layout;
    let end = offsets.rows / 8;
    tables.forEach((table, index) => {
      let rows = this.rows.get(table);
      if (!rows) {
        rows = doubles.subarray(end, (end += (table.rowCount * TERM.ROW_BYTES) / 8));
        table.clear(rows);
        this.rows.set(table, rows);
      }
      const at = offsets.curves + TERM.CURVE_BYTES * index;
      doubles[at / 8] = table.scale;
      doubles[(at + TERM.CURVE_RANGE) / 8] = table.curve.range * table.curve.range;
      doubles[(at + TERM.CURVE_SHIFT) / 8] = table.shift;
      words[(at + TERM.CURVE_ROWS) / 4] = rows.byteOffset;
      words[(at + TERM.CURVE_FIRST_KEY) / 4] = table.firstKey;
    });
  }
}
