import { CellGrid } from './cell-grid.ts';
import type { Conformation } from './conformation.ts';
import { MoveLog } from './move-log.ts';
import type { System } from './system.ts';

/** Up to this many atoms, trying them all is quicker than keeping them in cells. */
const FEW_ATOMS = 96;

/**
 * Finds the atoms near a point, for a move that looks at its surroundings. In `trial.before` a search takes the same
 * time in a system of any size, since the cells follow the accepted moves. In any other conformation it tries all atoms.
 */
export class NearAtoms {
  /** The result of the last search, in ascending order. */
  readonly atoms: Int32Array;
  private readonly side: number;
  /** Both are 0 in open space. */
  private readonly period: number;
  private readonly perPeriod: number;
  /** A bit for each atom found, and one for each word of those bits that is not 0. */
  private readonly marks: Int32Array;
  private readonly markedWords: Int32Array;
  private grid: CellGrid | undefined;
  private followed: Conformation | undefined;
  private log: MoveLog | undefined;
  /** The count of the log that the grid is up to date with. */
  private seen = -Infinity;

  /** `usualRange` sets the size of the cells, and so only the speed. */
  constructor({ atomCount, period }: System, usualRange: number) {
    this.atoms = new Int32Array(atomCount);
    this.side = usualRange > 0 && usualRange < Infinity ? usualRange : 1;
    this.period = period < Infinity ? period : 0;
    this.perPeriod = 1 / period;
    this.marks = new Int32Array((atomCount >> 5) + 1);
    this.markedWords = new Int32Array((atomCount >> 10) + 1);
  }

  /** Lists the atoms whose nearest image is closer than `range` to a point, and returns their number. */
  find(conformation: Conformation, px: number, py: number, pz: number, range: number): number {
    const { atoms, marks, markedWords } = this;
    const { x, y, z } = conformation;
    const rangeSquared = range * range;
    const grid = atoms.length > FEW_ATOMS && range < Infinity ? this.follow(conformation) : undefined;
    if (!grid) {
      let count = 0;
      for (let atom = 0; atom < atoms.length; atom++) {
        const dx = this.image(px - x[atom]), dy = this.image(py - y[atom]), dz = this.image(pz - z[atom]); // prettier-ignore
        if (dx * dx + dy * dy + dz * dz < rangeSquared) atoms[count++] = atom;
      }
      return count;
    }
    const { across, first, next } = grid;
    const startX = grid.startOf(px, range), startY = grid.startOf(py, range), startZ = grid.startOf(pz, range); // prettier-ignore
    const endX = startX + grid.lengthOf(px, range), endY = startY + grid.lengthOf(py, range), endZ = startZ + grid.lengthOf(pz, range); // prettier-ignore
    for (let k = startZ; k < endZ; k++) {
      for (let j = startY; j < endY; j++) {
        const row = ((k < across ? k : k - across) * across + (j < across ? j : j - across)) * across;
        for (let i = startX; i < endX; i++) {
          for (let atom = first[row + (i < across ? i : i - across)]; atom >= 0; atom = next[atom]) {
            const dx = this.image(px - x[atom]), dy = this.image(py - y[atom]), dz = this.image(pz - z[atom]); // prettier-ignore
            if (!(dx * dx + dy * dy + dz * dz < rangeSquared)) continue;
            marks[atom >> 5] |= 1 << (atom & 31);
            markedWords[atom >> 10] |= 1 << ((atom >> 5) & 31);
          }
        }
      }
    }
    return this.listMarked();
  }

  /** As `Conformation.image`, without its division. */
  private image(difference: number): number {
    return difference - this.period * Math.floor(difference * this.perPeriod + 0.5);
  }

  /** The order within a cell depends on the past, and a result must not. */
  private listMarked(): number {
    const { atoms, marks, markedWords } = this;
    let count = 0;
    for (let summary = 0; summary < markedWords.length; summary++) {
      for (let words = markedWords[summary]; words !== 0; words &= words - 1) {
        const word = 32 * summary + 31 - Math.clz32(words & -words);
        for (let bits = marks[word]; bits !== 0; bits &= bits - 1)
          atoms[count++] = 32 * word + 31 - Math.clz32(bits & -bits);
        marks[word] = 0;
      }
      markedWords[summary] = 0;
    }
    return count;
  }

  /** The cells of a conformation, if its changes are logged. */
  private follow(conformation: Conformation): CellGrid | undefined {
    if (conformation !== this.followed) {
      const log = MoveLog.of(conformation);
      if (!log) return undefined;
      this.followed = conformation;
      this.log = log;
      this.seen = -Infinity;
    }
    const grid = (this.grid ??= new CellGrid(this.atoms.length, conformation.period, this.side));
    const log = this.log as MoveLog;
    if (log.count !== this.seen) this.catchUp(grid, log, conformation);
    return grid;
  }

  private catchUp(grid: CellGrid, log: MoveLog, conformation: Conformation): void {
    const ranges = log.read();
    // Once as many atoms have been followed as there are, starting afresh is quicker.
    let allowance = log.count - this.seen > log.capacity ? -1 : this.atoms.length;
    for (let range = this.seen; range < log.count && allowance >= 0; range++) {
      const at = 2 * (range % log.capacity);
      allowance -= ranges[at + 1] - ranges[at];
      if (allowance >= 0) grid.update(conformation, ranges[at], ranges[at + 1]);
    }
    if (allowance < 0) grid.fill(conformation);
    this.seen = log.count;
  }
}
