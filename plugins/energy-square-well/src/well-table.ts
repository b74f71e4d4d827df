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
    refuseRepeats(wells);
    const { kindOfType } = this;
    const types = new Set(system.atomType);
    this.present = [...wells.keys()].filter((row) => wells[row].types.every((type) => types.has(type)));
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
      const [first, second] = wells[row].types.map((type) => this.kindOf(type));
      if (this.dense) {
        this.cells[first * this.size + second] = this.cells[second * this.size + first] = row + 1;
      } else {
        const [low, high] = [Math.min(first, second), Math.max(first, second)];
        this.cells.set([low, high, row + 1], this.find(low, high));
      }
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

  /** The place of two kinds, or the empty place where they would go. */
  private find(low: number, high: number): number {
    const { cells } = this;
    let at = 3 * (Math.imul(Math.imul(low, 0x85ebca6b) ^ high, 0x9e3779b1) >>> this.shift);
    while (cells[at + 2] !== 0 && (cells[at] !== low || cells[at + 1] !== high)) at = (at + 3) % cells.length;
    return at;
  }
}

function refuseRepeats(wells: Options['wells']): void {
  const seen = new Map<string, number>();
  wells.forEach(({ types: [first, second] }, row) => {
    const key = `${Math.min(first, second)} and ${Math.max(first, second)}`;
    if (seen.has(key)) {
      throw new InputError(`The types ${key} already have a well, in wells[${seen.get(key)}].`, {
        path: `wells[${row}]`,
        cure: 'List each pair of types once.',
      });
    }
    seen.set(key, row);
  });
}
