import { InputError, type System } from '@pomace/core';
import type { Options } from './options.ts';

/** Up to this many types have a square table. A Go model has a type for each atom, so beyond it rows are hashed. */
const DENSE_TYPES = 1024;

/** Finds the row of `wells` that belongs to two atoms. */
export class WellTable {
  /** For each atom, the index of its type among those that have a well here, from 1; or 0. */
  readonly kinds: Int32Array;
  /** The rows of `wells` whose two types both occur in the system. */
  readonly present: readonly number[];
  private readonly kindOfType = new Map<number, number>();
  private readonly size: number;
  private readonly dense: boolean;
  /** Dense: row + 1 for each two kinds. Hashed, with open addressing: lower kind, higher kind, row + 1. */
  private readonly cells: Int32Array;
  private readonly shift: number;

  constructor(system: System, wells: Options['wells']) {
    const { kindOfType } = this;
    const types = new Set(system.atomType);
    const present: number[] = [];
    const absent: number[] = [];
    wells.forEach(({ types: pair }, row) =>
      (types.has(pair[0]) && types.has(pair[1]) ? present : absent).push(row),
    );
    refuseRepeats(wells, absent);
    this.present = present;
    for (const row of this.present) {
      for (const type of wells[row].types)
        if (!kindOfType.has(type)) kindOfType.set(type, kindOfType.size + 1);
    }
    this.kinds = system.atomType.map((type) => this.kindOf(type));
    this.size = kindOfType.size + 1;
    this.dense = this.size <= DENSE_TYPES;
    this.shift = Math.clz32(2 * this.present.length);
    this.cells = new Int32Array(this.dense ? this.size ** 2 : 3 * 2 ** (32 - this.shift));
    for (const row of this.present) {
      const first = this.kindOf(wells[row].types[0]);
      const second = this.kindOf(wells[row].types[1]);
      const earlier = this.enter(Math.min(first, second), Math.max(first, second), row + 1);
      if (earlier > 0) throw repeated(wells, row, earlier - 1);
    }
  }

  kindOf(type: number): number {
    return this.kindOfType.get(type) ?? 0;
  }

  /** The row of two atoms plus 1, or 0 if they have none. */
  slot(a: number, b: number): number {
    const first = this.kinds[a];
    const second = this.kinds[b];
    if (this.dense) return this.cells[first * this.size + second];
    return this.cells[this.find(Math.min(first, second), Math.max(first, second)) + 2];
  }

  /** Gives two kinds a slot, and returns the one that they had. */
  private enter(low: number, high: number, slot: number): number {
    const { cells, size } = this;
    const at = this.dense ? low * size + high : this.find(low, high) + 2;
    const earlier = cells[at];
    cells[at] = slot;
    if (this.dense) {
      cells[high * size + low] = slot;
    } else {
      cells[at - 2] = low;
      cells[at - 1] = high;
    }
    return earlier;
  }

  /** The place of two kinds, or the empty place where they would go. */
  private find(low: number, high: number): number {
    const { cells } = this;
    let at = 3 * (Math.imul(Math.imul(low, 0x85ebca6b) ^ high, 0x9e3779b1) >>> this.shift);
    while (cells[at + 2] !== 0 && (cells[at] !== low || cells[at + 1] !== high)) at = (at + 3) % cells.length;
    return at;
  }
}

function repeated(wells: Options['wells'], row: number, earlier: number): InputError {
  const { types } = wells[row];
  return new InputError(
    `The types ${Math.min(...types)} and ${Math.max(...types)} already have a well, in wells[${earlier}].`,
    { path: `wells[${row}]`, cure: 'List each pair of types once.' },
  );
}

function refuseRepeats(wells: Options['wells'], rows: readonly number[]): void {
  const seen = new Map<string, number>();
  for (const row of rows) {
    const key = `${Math.min(...wells[row].types)} ${Math.max(...wells[row].types)}`;
    const earlier = seen.get(key);
    if (earlier !== undefined) throw repeated(wells, row, earlier);
    seen.set(key, row);
  }
}
