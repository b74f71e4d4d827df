import type { Conformation } from '../model/conformation.ts';
import { packLists } from '../model/index-lists.ts';
import type { Change } from '../plugins/energy-term.ts';
import type { PairPotential, PairSum } from './pair-potential.ts';

/** Keeps a plateau clear of its steps, wherever the potential's own rounding puts them. */
const CLEARANCE = 1e-12;

/**
 * The record of a pair starts with its state: the squared distances between which its energy stays, NaN if there is
 * no such promise, and that energy. Then come its plateaus in the same form, ascending, and a NaN.
 */
const LOW = 0;
const HIGH = 1;
const ENERGY = 2;
const FIELDS = 3;

/** Appends the plateaus of a pair to its record. An overlap has none: who counts it depends on the distance. */
function addPlateaus(record: number[], potential: PairPotential, a: number, b: number): void {
  if (!potential.stepsOfPair) return;
  const squares = potential.stepsOfPair(a, b).map((step) => step * step);
  let low = 0;
  for (const step of [...squares.sort((first, second) => first - second), Infinity]) {
    const high = step * (1 - CLEARANCE);
    const energy = low < high ? potential.energy(a, b, Math.min((low + high) / 2, 2 * low + 1)) : Infinity;
    if (energy !== Infinity) record.push(low, high, energy);
    low = step * (1 + CLEARANCE);
  }
}

/**
 * Follows the energy of a list of pairs. It remembers the energy of each and, if the potential is made of
 * steps, the plateau that the pair is on: while it stays there, one distance is all that it costs.
 */
export class ListedPairs {
  private readonly potential: PairPotential;
  private readonly rangeSquared: number;
  private readonly pairs: Int32Array;
  /** Each pair is an entry of both its atoms. Entries are sorted by atom, and `offsets` says where each atom's begin. */
  private readonly offsets: Int32Array;
  /** Three numbers for each entry: the atom, its partner and the place of the pair's record. */
  private readonly entries: Int32Array;
  private readonly records: Float64Array;
  /** The entries that the last change took off their plateau, and the new state of each. */
  private readonly changed: Int32Array;
  private readonly proposed: Float64Array;
  private changedCount = 0;

  constructor(atomCount: number, potential: PairPotential, pairs: ArrayLike<number>) {
    const count = Math.ceil(pairs.length / 2);
    const isAtom = (atom: number): boolean => atom >>> 0 === atom && atom < atomCount;
    const records: number[] = [];
    const places = new Int32Array(count);
    for (let pair = 0; pair < count; pair++) {
      const [a, b] = [pairs[2 * pair], pairs[2 * pair + 1]];
      if (!isAtom(a) || !isAtom(b) || a === b)
        throw new RangeError(`it lists the pair of atoms ${a} and ${b}.`);
      places[pair] = records.length;
      records.push(NaN, NaN, NaN);
      addPlateaus(records, potential, a, b);
      records.push(NaN);
    }
    this.potential = potential;
    this.rangeSquared = potential.range * potential.range;
    this.pairs = Int32Array.from(pairs);
    this.records = new Float64Array(records);
    const { offsets, items } = packLists(atomCount, (add) => this.pairs.forEach((atom, at) => add(atom, at)));
    this.offsets = offsets;
    this.entries = new Int32Array(3 * items.length);
    items.forEach((at, entry) => this.entries.set([pairs[at], pairs[at ^ 1], places[at >> 1]], 3 * entry));
    this.changed = new Int32Array(count);
    this.proposed = new Float64Array(FIELDS * count);
  }

  /** The finite energy of the pairs. Overlaps within the range are the search's to find; the others are added. */
  survey(conformation: Conformation, overlaps: [number, number][]): number {
    const { pairs } = this;
    let sum = 0;
    for (let at = 0; at < pairs.length; at += 2) {
      const distanceSquared = conformation.distanceSquared(pairs[at], pairs[at + 1]);
      const energy = this.potential.energy(pairs[at], pairs[at + 1], distanceSquared);
      if (energy !== Infinity) sum += energy;
      else if (distanceSquared >= this.rangeSquared) overlaps.push([pairs[at], pairs[at + 1]]);
    }
    return sum;
  }

  reset(conformation: Conformation): void {
    const { entries, changed, proposed } = this;
    let count = 0;
    for (let at = 0; at < entries.length; at += 3) {
      if (entries[at] > entries[at + 1]) continue;
      changed[count] = at;
      proposed[FIELDS * count] = conformation.distanceSquared(entries[at], entries[at + 1]);
      this.settle(count++);
    }
    this.changedCount = count;
    this.accept();
  }

  addChange(change: Change, sum: PairSum): void {
    const { entries, changed, proposed, records, rangeSquared } = this;
    const count = (this.changedCount = this.findChanged(change));
    let total = 0;
    for (let k = 0; k < count; k++) {
      const at = changed[k];
      const outOfRange = proposed[FIELDS * k] >= rangeSquared;
      this.settle(k);
      const gained = proposed[FIELDS * k + ENERGY];
      const lost = records[entries[at + 2] + ENERGY];
      if (gained !== Infinity) total += gained;
      else if (outOfRange) sum.overlaps++;
      if (lost !== Infinity) total -= lost;
      else if (change.before.distanceSquared(entries[at], entries[at + 1]) >= rangeSquared) sum.overlaps--;
    }
    sum.energy += total;
  }

  accept(): void {
    const { entries, changed, proposed, records } = this;
    for (let k = 0; k < this.changedCount; k++) {
      const record = entries[changed[k] + 2];
      for (let field = 0; field < FIELDS; field++) records[record + field] = proposed[FIELDS * k + field];
    }
  }

  /** Replaces the squared distance at the start of the k-th proposed state by that state. */
  private settle(k: number): void {
    const { entries, proposed, records } = this;
    const at = this.changed[k];
    const state = FIELDS * k;
    const distanceSquared = proposed[state];
    for (
      let plateau = entries[at + 2] + FIELDS;
      records[plateau + LOW] < distanceSquared;
      plateau += FIELDS
    ) {
      if (distanceSquared >= records[plateau + HIGH]) continue;
      for (let field = 0; field < FIELDS; field++) proposed[state + field] = records[plateau + field];
      return;
    }
    proposed[state + LOW] = NaN;
    proposed[state + ENERGY] = this.potential.energy(entries[at], entries[at + 1], distanceSquared);
  }

  /** Lists the entries that are off their plateau, and proposes their squared distances. */
  private findChanged({ after, group, spans, spanCount }: Change): number {
    const { entries, offsets, records, changed, proposed } = this;
    const { x, y, z } = after;
    const open = after.period === Infinity;
    let count = 0;
    for (let span = 0; span < 2 * spanCount; span += 2) {
      for (let at = 3 * offsets[spans[span]], end = 3 * offsets[spans[span + 1]]; at < end; at += 3) {
        const a = entries[at];
        const b = entries[at + 1];
        if (group[b] >= group[a]) continue;
        const dx = x[a] - x[b], dy = y[a] - y[b], dz = z[a] - z[b]; // prettier-ignore
        const distanceSquared = open ? dx * dx + dy * dy + dz * dz : after.distanceSquared(a, b);
        const record = entries[at + 2];
        if (distanceSquared > records[record + LOW] && distanceSquared < records[record + HIGH]) continue;
        proposed[FIELDS * count] = distanceSquared;
        changed[count++] = at;
      }
    }
    return count;
  }
}
