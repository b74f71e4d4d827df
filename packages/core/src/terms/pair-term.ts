import { PAIR_DOUBLES, PAIR_WORDS } from '@pomace/kernel';
import type { Static, TObject } from 'typebox';
import { InputError } from '../errors.ts';
import { forEachClosePair } from '../model/close-pairs.ts';
import type { Conformation } from '../model/conformation.ts';
import type { System } from '../model/system.ts';
import { defineEnergyTerm, type EnergyTraits, type Plugin, type PluginSpec } from '../plugins/define.ts';
import type { Change, EnergyTerm, HardCores } from '../plugins/energy-term.ts';
import type { OptionsInput } from '../plugins/options.ts';
import { ENERGY_PARTS } from '../plugins/services.ts';
import { CoreMasks } from './core-masks.ts';
import { Crossings } from './crossings.ts';
import { type FaultFinder, isEnergy } from './fault-finder.ts';
import { PairGradient } from './gradients.ts';
import { ListedPairs } from './listed-pairs.ts';
import type { PairPotential, PairSum } from './pair-potential.ts';
import { isSearchable, type SearchableChange } from './searchable-change.ts';

/** The range of a potential, or the last step of a listed pair if that lies farther out. */
function fullRange(potential: PairPotential): number {
  const { pairs = [] } = potential;
  let { range } = potential;
  for (let at = 0; at < pairs.length; at += 2) {
    range = Math.max(range, ...(potential.stepsOfPair?.(pairs[at], pairs[at + 1]) ?? []));
  }
  return range;
}

/** The nearest image is the whole story only if no atom can feel two images of another. */
function checkRoom({ period }: System, potential: PairPotential): void {
  if (period === Infinity) return;
  const range = fullRange(potential);
  if (period >= 2 * range) return;
  throw new InputError(
    `The periodic box has the side ${period}, under twice the range of this term, ${range}.`,
    {
      cure: range === Infinity ? 'Give the term a finite range.' : `Make the side at least ${2 * range}.`,
    },
  );
}

export class PairTerm implements EnergyTerm, FaultFinder {
  /** No two atoms interact beyond this distance. Listed pairs may at any. */
  readonly reach: number;
  readonly hardCores: HardCores;
  readonly linear: EnergyTerm['linear'];
  readonly accept: EnergyTerm['accept'];
  readonly gradient: EnergyTerm['gradient'];
  private readonly system: System;
  private readonly potential: PairPotential;
  private readonly range: number;
  private readonly crossings: Crossings | undefined;
  private readonly listed: ListedPairs | undefined;
  private readonly masks: CoreMasks | undefined;
  private readonly sum: PairSum = { energy: NaN, overlaps: 0 };

  constructor(system: System, potential: PairPotential) {
    const { range, pairs } = potential;
    if (!(range >= 0)) throw new RangeError(`its range is ${range}.`);
    checkRoom(system, potential);
    this.system = system;
    this.potential = potential;
    this.range = range;
    this.reach = pairs ? Infinity : range;
    this.crossings = pairs ? undefined : Crossings.of(potential);
    this.listed = pairs && new ListedPairs(system.atomCount, potential, pairs);
    this.masks = pairs && range > 0 ? new CoreMasks(system.atomCount, potential, pairs) : undefined;
    this.accept = this.listed?.accept.bind(this.listed);
    this.linear = potential.linear?.bind(potential);
    this.gradient =
      potential.derivative &&
      new PairGradient(system, range, potential as Required<PairPotential>, pairs).add;
    this.hardCores = {
      total: (conformation) => this.directSum(conformation),
      delta: (change) => {
        this.addUp(change, true);
        return this.sum;
      },
    };
  }

  total(conformation: Conformation): number {
    const { energy, overlaps } = this.directSum(conformation);
    return overlaps.length > 0 ? Infinity : energy;
  }

  delta(change: Change): number {
    const { crossings } = this;
    if (crossings !== undefined && isSearchable(change)) return crossings.delta(change);
    this.addUp(change, false);
    return this.sum.overlaps > 0 ? Infinity : this.sum.energy;
  }

  reset(conformation: Conformation): void {
    this.listed?.reset(conformation);
  }

  describeFault(conformation: Conformation): string | undefined {
    const { system, potential } = this;
    const { pairs = [] } = potential;
    let fault: string | undefined;
    const check = (a: number, b: number, distanceSquared: number): void => {
      const energy = fault === undefined ? potential.energy(a, b, distanceSquared) : 0;
      if (isEnergy(energy)) return;
      const distance = Number(Math.sqrt(distanceSquared).toPrecision(6));
      fault = `It gives ${energy} for ${system.describeAtom(a)} and ${system.describeAtom(b)}, ${distance} apart.`;
    };
    for (let at = 0; at < pairs.length; at += 2)
      check(pairs[at], pairs[at + 1], conformation.distanceSquared(pairs[at], pairs[at + 1]));
    forEachClosePair(conformation, this.range, check);
    return fault;
  }

  /** The plain double-precision sum, which shares no search with `delta` and so checks it at each refresh. */
  private directSum(conformation: Conformation): ReturnType<HardCores['total']> {
    const overlaps: [number, number][] = [];
    const sum = new Float64Array(1);
    forEachClosePair(conformation, this.range, (a, b, distanceSquared) => {
      const energy = this.potential.energy(a, b, distanceSquared);
      if (energy === Infinity) overlaps.push([a, b]);
      else sum[0] += energy;
    });
    return { energy: this.listed ? this.listed.directSum(conformation, overlaps) : sum[0], overlaps };
  }

  /** Unless overlaps are being counted there were none before, so the first one found settles the matter. */
  private addUp(change: Change, counting: boolean): void {
    if (!isSearchable(change)) return this.subtractTotals(change, counting);
    const { sum, listed, crossings } = this;
    sum.energy = 0;
    sum.overlaps = 0;
    if (crossings !== undefined) return crossings.addChange(change, sum);
    if (this.range > 0) {
      this.addClose(change, 1, counting);
      if (!counting && sum.overlaps > 0) return;
      if (counting || listed === undefined) this.addClose(change, 0, true);
    }
    if (listed !== undefined) {
      sum.energy = 0;
      listed.addChange(change, sum);
    }
  }

  private subtractTotals({ before, after }: Change, counting: boolean): void {
    const [old, fresh] = [this.directSum(before), this.directSum(after)];
    this.sum.energy = fresh.energy - old.energy;
    this.sum.overlaps = fresh.overlaps.length - (counting ? old.overlaps.length : 0);
    this.listed?.proposeAll(after);
  }

  /** Adds the changed pairs within range after the move (frame 1), or takes away those before it (frame 0). */
  private addClose({ workspace }: SearchableChange, frame: 0 | 1, counting: boolean): void {
    const { potential, sum } = this;
    const { pairAtoms, pairDistances } = workspace;
    const sign = 2 * frame - 1;
    let total = 0;
    workspace.range[0] = this.range;
    const masks = this.masks?.addressIn(workspace) ?? 0;
    // What the masks let through is a hard core, as a rule.
    const first = masks !== 0 && frame === 1 ? workspace.searchWarily(masks) : workspace.search(frame, masks);
    for (let batch = first; ; batch = workspace.resume()) {
      for (let k = 0, count = batch >> 1; k < count; k++) {
        const energy = potential.energy(
          pairAtoms[PAIR_WORDS * k],
          pairAtoms[PAIR_WORDS * k + 1],
          pairDistances[PAIR_DOUBLES * k + 1],
        );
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
}

/** Defines an energy term from a pair potential. The engine finds the pairs, with its SIMD kernel. */
export function definePairTerm<Schema extends TObject>(
  spec: PluginSpec<PairPotential, Schema> & EnergyTraits<Schema>,
): Plugin<'energy', OptionsInput<Schema>> {
  return defineEnergyTerm({
    ...spec,
    create(options: Static<Schema>, context) {
      const potential = spec.create(options, context);
      const term = new PairTerm(context.system, potential);
      const range = potential.pairs && !potential.stepsOfPair ? Infinity : fullRange(potential);
      context.provide(ENERGY_PARTS, { pair: { range, energy: potential.energy.bind(potential) } });
      return term;
    },
  });
}

/** As the kernel does, this gives the atom of the higher group first. */
function forEachPairAcrossGroups(
  conformation: Conformation,
  group: Int32Array,
  range: number,
  visit: (a: number, b: number, distanceSquared: number) => void,
): void {
  forEachClosePair(conformation, range, (a, b, distanceSquared) => {
    if (group[a] > group[b]) visit(a, b, distanceSquared);
    else if (group[a] < group[b]) visit(b, a, distanceSquared);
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
  if (!isSearchable(change)) return forEachPairAcrossGroups(change[when], change.group, range, visit);
  const { workspace } = change;
  const { pairAtoms, pairDistances } = workspace;
  workspace.range[0] = range;
  for (let batch = workspace.search(when === 'after' ? 1 : 0, 0); ; batch = workspace.resume()) {
    for (let k = 0, count = batch >> 1; k < count; k++) {
      visit(pairAtoms[PAIR_WORDS * k], pairAtoms[PAIR_WORDS * k + 1], pairDistances[PAIR_DOUBLES * k + 1]);
    }
    if ((batch & 1) === 0) return;
  }
}
