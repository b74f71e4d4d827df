import type { Static, TObject } from 'typebox';
import { forEachClosePair } from '../model/close-pairs.ts';
import type { Conformation } from '../model/conformation.ts';
import { type IndexLists, packLists } from '../model/index-lists.ts';
import type { System } from '../model/system.ts';
import { defineEnergyTerm, type EnergyColumn, type Plugin, type PluginSpec } from '../plugins/define.ts';
import type { Change, EnergyTerm, HardCores, LinearParameters } from '../plugins/energy-term.ts';
import type { OptionsInput } from '../plugins/options.ts';
import type { WorkingTrial } from '../sampling/working-trial.ts';

/** A potential that is a sum over pairs of atoms, each a function of their distance. */
export interface PairPotential {
  /** The energy is 0 at this distance and beyond. The shorter it is, the faster. It may be Infinity. */
  readonly range: number;
  /**
   * The energy of two atoms, given by index in either order; Infinity if they overlap. It is asked about
   * bonded atoms too: return 0 for pairs that do not interact.
   */
  energy(a: number, b: number, distanceSquared: number): number;
  /**
   * For a potential that few pairs feel, such as a Go model: those pairs, each once, as a, b, a, b, … They
   * are asked about at any distance. All other pairs must be hard spheres at most, with energy 0 or Infinity,
   * and `range` need only cover those hard cores.
   */
  readonly pairs?: ArrayLike<number>;
  linear?(): LinearParameters;
}

class PairTerm implements EnergyTerm {
  readonly hardCores: HardCores;
  readonly linear: EnergyTerm['linear'];
  private readonly potential: PairPotential;
  private readonly range: number;
  private readonly partners: IndexLists | undefined;
  /** The change being added up. */
  private readonly sum = { energy: NaN, overlaps: 0 };

  constructor(system: System, potential: PairPotential) {
    const { range, pairs } = potential;
    if (!(range >= 0)) throw new RangeError(`its range is ${range}.`);
    this.potential = potential;
    this.range = range;
    this.partners = pairs && partnerLists(system.atomCount, pairs);
    this.linear = potential.linear?.bind(potential);
    this.hardCores = {
      total: (conformation) => this.survey(conformation),
      delta: (change) => {
        this.addUp(change as WorkingTrial, true);
        return this.sum;
      },
    };
  }

  total(conformation: Conformation): number {
    const { energy, overlaps } = this.survey(conformation);
    return overlaps.length > 0 ? Infinity : energy;
  }

  delta(change: Change): number {
    this.addUp(change as WorkingTrial, false);
    return this.sum.overlaps > 0 ? Infinity : this.sum.energy;
  }

  /** The plain double-precision sum, which shares no search with `delta` and so checks it at each refresh. */
  private survey(conformation: Conformation): ReturnType<HardCores['total']> {
    const { potential, range } = this;
    const overlaps: [number, number][] = [];
    const sum = new Float64Array(1);
    forEachClosePair(conformation, range, (a, b, distanceSquared) => {
      const energy = potential.energy(a, b, distanceSquared);
      if (energy === Infinity) overlaps.push([a, b]);
      else if (!this.partners) sum[0] += energy;
    });
    const pairs = potential.pairs ?? [];
    for (let at = 0; at < pairs.length; at += 2) {
      const distanceSquared = conformation.distanceSquared(pairs[at], pairs[at + 1]);
      const energy = potential.energy(pairs[at], pairs[at + 1], distanceSquared);
      if (energy !== Infinity) sum[0] += energy;
      else if (distanceSquared >= range * range) overlaps.push([pairs[at], pairs[at + 1]]);
    }
    return { energy: sum[0], overlaps };
  }

  /** Unless overlaps are being counted there were none before, so the first one found settles the matter. */
  private addUp(trial: WorkingTrial, counting: boolean): void {
    const { sum, partners } = this;
    sum.energy = 0;
    sum.overlaps = 0;
    if (this.range > 0) {
      this.addClose(trial, 1, counting);
      if (!counting && sum.overlaps > 0) return;
      if (counting || !partners) this.addClose(trial, 0, true);
    }
    if (partners) {
      sum.energy = 0;
      this.addListed(trial, partners);
    }
  }

  /** Adds the changed pairs within range after the move (frame 1), or takes away those before it (frame 0). */
  private addClose({ workspace }: WorkingTrial, frame: 0 | 1, counting: boolean): void {
    const { potential, sum } = this;
    const { pairAtoms, pairDistances } = workspace;
    const sign = 2 * frame - 1;
    let total = 0;
    workspace.range[0] = this.range;
    for (let batch = workspace.search(frame); ; batch = workspace.resume()) {
      for (let at = 0, end = batch & ~1; at < end; at += 2) {
        const energy = potential.energy(pairAtoms[2 * at], pairAtoms[2 * at + 1], pairDistances[at + 1]);
        if (energy !== Infinity) {
          total += energy;
        } else {
          sum.overlaps += sign;
          if (!counting) return;
        }
      }
      if ((batch & 1) === 0) break;
    }
    sum.energy += sign * total;
  }

  private addListed(trial: WorkingTrial, { offsets, items }: IndexLists): void {
    const { potential, sum } = this;
    const { before, after, group, spans } = trial;
    const rangeSquared = this.range * this.range;
    let total = 0;
    for (let span = 0; span < 2 * trial.spanCount; span += 2) {
      for (let a = spans[span], at = offsets[a]; a < spans[span + 1]; a++) {
        for (const end = offsets[a + 1]; at < end; at++) {
          const b = items[at];
          if (group[b] >= group[a]) continue;
          const newSquared = after.distanceSquared(a, b);
          const oldSquared = before.distanceSquared(a, b);
          const gained = potential.energy(a, b, newSquared);
          const lost = potential.energy(a, b, oldSquared);
          // Overlaps within the range have been counted by the search.
          if (gained !== Infinity) total += gained;
          else if (newSquared >= rangeSquared) sum.overlaps++;
          if (lost !== Infinity) total -= lost;
          else if (oldSquared >= rangeSquared) sum.overlaps--;
        }
      }
    }
    sum.energy += total;
  }
}

function partnerLists(atomCount: number, pairs: ArrayLike<number>): IndexLists {
  const isAtom = (atom: number): boolean => atom >>> 0 === atom && atom < atomCount;
  return packLists(atomCount, (add) => {
    for (let at = 0; at < pairs.length; at += 2) {
      const [a, b] = [pairs[at], pairs[at + 1]];
      if (!isAtom(a) || !isAtom(b) || a === b)
        throw new RangeError(`it lists the pair of atoms ${a} and ${b}.`);
      add(a, b);
      add(b, a);
    }
  });
}

/** Defines an energy term from a pair potential. The engine finds the pairs, with its SIMD kernel. */
export function definePairTerm<Schema extends TObject>(
  spec: PluginSpec<PairPotential, Schema> & EnergyColumn,
): Plugin<'energy', OptionsInput<Schema>> {
  return defineEnergyTerm({
    ...spec,
    create: (options: Static<Schema>, context) => new PairTerm(context.system, spec.create(options, context)),
  });
}

/**
 * Calls `visit` for each two atoms in different groups that are closer than `range`, before or after a
 * change: the neighbour search, for terms that are more than a function of distance. Do not nest calls.
 */
export function forEachChangedPair(
  change: Change,
  when: 'before' | 'after',
  range: number,
  visit: (a: number, b: number, distanceSquared: number) => void,
): void {
  const { workspace } = change as WorkingTrial;
  const { pairAtoms, pairDistances } = workspace;
  workspace.range[0] = range;
  for (let batch = workspace.search(when === 'after' ? 1 : 0); ; batch = workspace.resume()) {
    for (let at = 0, end = batch & ~1; at < end; at += 2) {
      visit(pairAtoms[2 * at], pairAtoms[2 * at + 1], pairDistances[at + 1]);
    }
    if ((batch & 1) === 0) return;
  }
}
