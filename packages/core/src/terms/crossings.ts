import { MAX_STEPS, PAIR_WORDS, type PairProfiles, SHELL_BITS } from '@pomace/kernel';
import { ClashProbe } from './clash-probe.ts';
import { isEnergy } from './fault-finder.ts';
import type { PairPotential, PairSum } from './pair-potential.ts';
import type { ChangeSearches, SearchableChange } from './searchable-change.ts';

const HALF = SHELL_BITS / 2;

/**
 * The change of a potential made of a few steps, from the pairs that a move takes across one. It tells the kernel the
 * energies of each pair that it meets, which the kernel then adds up itself, to the same bits.
 */
export class Crossings {
  private readonly potential: PairPotential;
  private readonly rangeSquared: number;
  private readonly steps: Float32Array;
  /** For each shell, counted from 1, a squared distance halfway between its steps. The last lies beyond all. */
  private readonly middles: Float64Array;
  private readonly probe: ClashProbe;
  private readonly profile = new Float64Array(MAX_STEPS);
  private workspace: ChangeSearches | undefined;
  /** Of the steps in that workspace; 0 if they found no room there. */
  private address = 0;
  private profiles: PairProfiles | undefined;

  private constructor(potential: PairPotential, steps: Float32Array) {
    this.potential = potential;
    this.rangeSquared = potential.range * potential.range;
    this.steps = steps;
    this.middles = Float64Array.of(
      NaN,
      ...Array.from(steps, (step, at) => ((step + (at > 0 ? steps[at - 1] : 0)) / 2) ** 2),
      Infinity,
    );
    this.probe = new ClashProbe(potential, steps);
  }

  /** None unless the kernel can compare with all steps of the potential, its range included. */
  static of(potential: PairPotential): Crossings | undefined {
    const { steps, range } = potential;
    if (!steps || range === Infinity) return undefined;
    const distinct = new Set([...steps, range].filter((step) => step > 0 && step <= range));
    if (distinct.size === 0 || distinct.size > MAX_STEPS) return undefined;
    return new Crossings(potential, Float32Array.from(distinct).sort());
  }

  /** The change of the energy from a conformation without overlaps; Infinity if it makes one. */
  delta(change: SearchableChange): number {
    const size = ClashProbe.sizeOf(change);
    return size === 0 ? this.sumUp(change) : this.probeAndSum(change, size);
  }

  /** The changes of the finite energy and of the number of overlaps. */
  addChange(change: SearchableChange, sum: PairSum): void {
    sum.energy = this.sumAll(change, sum);
  }

  private probeAndSum(change: SearchableChange, size: number): number {
    const delta = this.probe.finds(change, size) ? Infinity : this.sumUp(change);
    this.probe.note(size, delta === Infinity);
    return delta;
  }

  private sumUp(change: SearchableChange): number {
    const { workspace } = change;
    if (workspace !== this.workspace || this.profiles === undefined) return this.sumAll(change, undefined);
    const batch = workspace.sumCrossings(this.address, this.steps.length);
    return batch === 0 ? workspace.crossingSum[0] : this.completeSum(change, batch, this.profiles);
  }

  /** Adds the batches that the kernel leaves, from the first one on. */
  private completeSum(change: SearchableChange, first: number, profiles: PairProfiles): number {
    const { workspace } = change;
    const { crossingSum, pairAtoms } = workspace;
    for (let batch = first; batch !== 0; batch = workspace.resumeSum()) {
      for (let at = 0; at < PAIR_WORDS * (batch >> 1); at += PAIR_WORDS) {
        if (!profiles.has(pairAtoms[at], pairAtoms[at + 1]))
          this.describe(pairAtoms[at], pairAtoms[at + 1], profiles);
      }
      crossingSum[0] = this.withBatch(change, batch >> 1, crossingSum[0], undefined);
      if ((batch & 1) === 0 || !Number.isFinite(crossingSum[0])) break;
    }
    if (profiles.full) this.profiles = undefined;
    return crossingSum[0];
  }

  /** Notes the profile of a pair, from its energy halfway between each two steps. */
  private describe(a: number, b: number, profiles: PairProfiles): void {
    const { steps, middles, profile } = this;
    for (let step = 0; step < steps.length; step++) {
      profile[step] = this.potential.energy(a, b, middles[step + 1]);
      if (!isEnergy(profile[step])) return;
      if (profile[step] === Infinity) this.probe.noteOverlap(middles[step + 1]);
    }
    profiles.note(a, b, profile);
  }

  /** Adds all batches here. Overlaps are counted in `counted`; without that, the first one ends the sum. */
  private sumAll(change: SearchableChange, counted: PairSum | undefined): number {
    const { workspace } = change;
    let total = 0;
    for (let batch = this.find(workspace); ; batch = workspace.resumeCrossings()) {
      total = this.withBatch(change, batch >> 1, total, counted);
      if ((batch & 1) === 0 || total === Infinity) return total;
    }
  }

  private withBatch(
    { workspace, before, after }: SearchableChange,
    count: number,
    total: number,
    counted: PairSum | undefined,
  ): number {
    const { potential, rangeSquared, middles } = this;
    const { pairAtoms } = workspace;
    for (let k = 0; k < count; k++) {
      const a = pairAtoms[PAIR_WORDS * k];
      const b = pairAtoms[PAIR_WORDS * k + 1];
      // In a large system the coordinates of the partner are a wait for memory, which a known shell spares.
      const shells = pairAtoms[PAIR_WORDS * k + 2];
      const oldShell = shells >> HALF, newShell = shells - (oldShell << HALF); // prettier-ignore
      const newSquared = newShell > 0 ? middles[newShell] : after.distanceSquared(a, b);
      const gained = newSquared < rangeSquared ? potential.energy(a, b, newSquared) : 0;
      if (gained !== Infinity) {
        total += gained;
      } else if (counted === undefined) {
        this.probe.noteOverlap(newSquared);
        return Infinity;
      } else {
        counted.overlaps++;
      }
      const oldSquared = oldShell > 0 ? middles[oldShell] : before.distanceSquared(a, b);
      const lost = oldSquared < rangeSquared ? potential.energy(a, b, oldSquared) : 0;
      if (lost !== Infinity) total -= lost;
      else if (counted !== undefined) counted.overlaps--;
    }
    return total;
  }

  /** Starts the kernel's search, and returns its first batch. */
  private find(workspace: ChangeSearches): number {
    const { steps } = this;
    if (workspace !== this.workspace) this.moveTo(workspace);
    if (this.address !== 0) return workspace.findCrossingsAt(this.address, steps.length);
    workspace.steps.set(steps);
    return workspace.findCrossings(steps.length);
  }

  private moveTo(workspace: ChangeSearches): void {
    const { steps } = this;
    const filled = new Float32Array(MAX_STEPS).fill(steps[steps.length - 1]);
    filled.set(steps);
    this.workspace = workspace;
    this.address = workspace.adopt(new Int32Array(filled.buffer))?.byteOffset ?? 0;
    this.profiles = this.address === 0 ? undefined : workspace.claimProfiles();
  }
}
