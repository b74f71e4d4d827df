import type { Conformation } from '../model/conformation.ts';
import { packLists } from '../model/index-lists.ts';
import type { Change } from '../plugins/energy-term.ts';
import type { PairPotential, PairSum } from './pair-potential.ts';

/** Keeps a plateau clear of its steps, wherever the potential's own rounding puts them. */
const CLEARANCE = 1e-12;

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
  /** Three numbers for each entry: the atom, its partner and the pair. */
  private readonly entries: Int32Array;
  private readonly stepOffsets: Int32Array;
  /** The squared steps of each pair. */
  private readonly steps: Float64Array;
  private readonly energies: Float64Array;
  /** For each pair, the squared distances between which its energy stays; NaN if there is no such promise. */
  private readonly plateaus: Float64Array;
  /** The pairs that the last change took off their plateau, with the new energy and squared distance of each. */
  private readonly changed: Int32Array;
  private readonly proposed: Float64Array;
  private changedCount = 0;

  constructor(atomCount: number, potential: PairPotential, pairs: ArrayLike<number>) {
    const count = Math.ceil(pairs.length / 2);
    const isAtom = (atom: number): boolean => atom >>> 0 === atom && atom < atomCount;
    const steps: number[] = [];
    this.stepOffsets = new Int32Array(count + 1);
    for (let pair = 0; pair < count; pair++) {
      const [a, b] = [pairs[2 * pair], pairs[2 * pair + 1]];
      if (!isAtom(a) || !isAtom(b) || a === b)
        throw new RangeError(`it lists the pair of atoms ${a} and ${b}.`);
      for (const step of potential.stepsOfPair?.(a, b) ?? []) steps.push(step * step);
      this.stepOffsets[pair + 1] = steps.length;
    }
    this.potential = potential;
    this.rangeSquared = potential.range * potential.range;
    this.pairs = Int32Array.from(pairs);
    this.steps = Float64Array.from(steps);
    const { offsets, items } = packLists(atomCount, (add) => this.pairs.forEach((atom, at) => add(atom, at)));
    this.offsets = offsets;
    this.entries = new Int32Array(3 * items.length);
    items.forEach((at, entry) => this.entries.set([pairs[at], pairs[at ^ 1], at >> 1], 3 * entry));
    this.energies = new Float64Array(count);
    this.plateaus = new Float64Array(2 * count);
    this.changed = new Int32Array(count);
    this.proposed = new Float64Array(2 * count);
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
    const { pairs, changed, proposed } = this;
    for (let pair = 0; pair < changed.length; pair++) {
      const distanceSquared = conformation.distanceSquared(pairs[2 * pair], pairs[2 * pair + 1]);
      changed[pair] = pair;
      proposed[2 * pair] = this.potential.energy(pairs[2 * pair], pairs[2 * pair + 1], distanceSquared);
      proposed[2 * pair + 1] = distanceSquared;
    }
    this.changedCount = changed.length;
    this.accept();
  }

  addChange(change: Change, sum: PairSum): void {
    const { pairs, changed, proposed, energies, rangeSquared } = this;
    const count = (this.changedCount = this.findChanged(change));
    let total = 0;
    for (let k = 0; k < count; k++) {
      const pair = changed[k];
      const a = pairs[2 * pair];
      const b = pairs[2 * pair + 1];
      const energy = (proposed[2 * k] = this.potential.energy(a, b, proposed[2 * k + 1]));
      if (energy !== Infinity) total += energy;
      else if (proposed[2 * k + 1] >= rangeSquared) sum.overlaps++;
      if (energies[pair] !== Infinity) total -= energies[pair];
      else if (change.before.distanceSquared(a, b) >= rangeSquared) sum.overlaps--;
    }
    sum.energy += total;
  }

  accept(): void {
    const { changed, proposed, steps, stepOffsets, plateaus } = this;
    const stepped = this.potential.stepsOfPair !== undefined;
    for (let k = 0; k < this.changedCount; k++) {
      const pair = changed[k];
      const distanceSquared = proposed[2 * k + 1];
      let low = 0;
      let high = Infinity;
      for (let at = stepOffsets[pair]; at < stepOffsets[pair + 1]; at++) {
        if (steps[at] * (1 - CLEARANCE) <= distanceSquared) low = Math.max(low, steps[at] * (1 + CLEARANCE));
        if (steps[at] * (1 + CLEARANCE) >= distanceSquared)
          high = Math.min(high, steps[at] * (1 - CLEARANCE));
      }
      this.energies[pair] = proposed[2 * k];
      // An overlap has no plateau: who counts it depends on which side of the range it is.
      plateaus[2 * pair] = stepped && proposed[2 * k] !== Infinity ? low : NaN;
      plateaus[2 * pair + 1] = high;
    }
  }

  private findChanged({ after, group, spans, spanCount }: Change): number {
    const { entries, offsets, plateaus, changed, proposed } = this;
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
        const pair = entries[at + 2];
        if (distanceSquared > plateaus[2 * pair] && distanceSquared < plateaus[2 * pair + 1]) continue;
        proposed[2 * count + 1] = distanceSquared;
        changed[count++] = pair;
      }
    }
    return count;
  }
}
