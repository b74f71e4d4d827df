import { type SmoothLayout, type SmoothSum, TABLE_TOLERANCE } from '@pomace/kernel';
import type { Static, TObject } from 'typebox';
import type { Conformation } from '../model/conformation.ts';
import type { System } from '../model/system.ts';
import { defineEnergyTerm, type EnergyTraits, type Plugin, type PluginSpec } from '../plugins/define.ts';
import type { Change, EnergyTerm, HardCores } from '../plugins/energy-term.ts';
import type { OptionsInput } from '../plugins/options.ts';
import { ENERGY_PARTS } from '../plugins/services.ts';
import type { FaultFinder } from './fault-finder.ts';
import { PairTerm } from './pair-term.ts';
import { type ChangeSearches, isSearchable, type SearchableChange } from './searchable-change.ts';
import { MOST_TYPES, SmoothPairs } from './smooth-pairs.ts';
import type { SmoothPotential } from './smooth-potential.ts';
import type { Tabulated } from './tabulated.ts';

/** `total` is the plain formula. `delta` comes from the kernel's tables, or from the formula where it has no room. */
export class SmoothPairTerm implements EnergyTerm, FaultFinder, Tabulated {
  readonly tableTolerance = TABLE_TOLERANCE;
  readonly reach: number;
  readonly hardCores: HardCores;
  readonly linear: EnergyTerm['linear'];
  readonly gradient: EnergyTerm['gradient'];
  readonly nonlinear: EnergyTerm['nonlinear'];
  private readonly pairs: SmoothPairs;
  private readonly plain: PairTerm;
  private readonly siteChain: Int32Array;
  private readonly layout: SmoothLayout | undefined;
  private workspace: ChangeSearches | undefined;
  private sum: SmoothSum | undefined;
  /** Whether `sum` has followed all changes since it was reset, and whether it has judged the last. */
  private current = false;
  private judged = false;

  constructor(system: System, pairs: SmoothPairs, potential: SmoothPotential) {
    this.pairs = pairs;
    this.plain = new PairTerm(system, pairs);
    this.reach = this.plain.reach;
    this.gradient = this.plain.gradient;
    this.siteChain = system.siteChain;
    this.layout = pairs.layout();
    this.linear = potential.linear?.bind(potential, pairs.forEach.bind(pairs));
    this.nonlinear = potential.nonlinear?.bind(potential, pairs.forEach.bind(pairs));
    this.hardCores = {
      total: (conformation) => this.directSum(conformation),
      delta: (change) => {
        this.judged = false;
        return this.plain.hardCores.delta(change);
      },
    };
  }

  get tableBytes(): number {
    return this.layout?.bytes ?? 0;
  }

  total(conformation: Conformation): number {
    const { energy, overlaps } = this.directSum(conformation);
    return overlaps.length > 0 ? Infinity : energy;
  }

  delta(change: Change): number {
    this.judged = false;
    if (!isSearchable(change)) return this.plain.delta(change);
    if (change.workspace !== this.workspace || !this.current) this.join(change);
    const { sum, siteChain } = this;
    if (!sum) return this.plain.delta(change);
    const first = change.cuts[0];
    this.judged = true;
    return sum.change(change.pairJump, first === 0 || siteChain[first - 1] !== siteChain[first]);
  }

  accept(): void {
    if (this.judged) this.sum?.keep();
    else this.current = false;
  }

  reset(): void {
    this.current = false;
  }

  describeFault(conformation: Conformation): string | undefined {
    return this.plain.describeFault(conformation);
  }

  private join({ workspace, before }: SearchableChange): void {
    const { layout, pairs } = this;
    if (workspace !== this.workspace) this.sum = layout && workspace.adoptSmooth(layout);
    this.workspace = workspace;
    this.current = true;
    this.sum?.reset(() => {
      const highest = new Float64Array(1);
      pairs.forEach(
        before,
        (a, b, distance) => (highest[0] = Math.max(highest[0], pairs.energyAt(a, b, distance))),
      );
      return highest[0];
    });
  }

  private directSum(conformation: Conformation): ReturnType<HardCores['total']> {
    const { pairs } = this;
    const overlaps: [number, number][] = [];
    const sum = new Float64Array(1);
    pairs.forEach(conformation, (a, b, distance) => {
      const energy = pairs.energyAt(a, b, distance);
      if (energy === Infinity) overlaps.push([a, b]);
      else sum[0] += energy;
    });
    return { energy: sum[0], overlaps };
  }
}

/** Defines an energy term from a smooth pair potential. The engine tabulates it, and sums it in its SIMD kernel. */
export function defineSmoothPairTerm<Schema extends TObject>(
  spec: PluginSpec<SmoothPotential, Schema> & EnergyTraits<Schema>,
): Plugin<'energy', OptionsInput<Schema>> {
  return defineEnergyTerm({
    ...spec,
    create(options: Static<Schema>, context) {
      const potential = spec.create(options, context);
      const pairs = new SmoothPairs(context.system, potential);
      if (pairs.typeCount > MOST_TYPES) {
        context.notice(
          `It tells ${pairs.typeCount} kinds of atom apart. Only ${MOST_TYPES} can be tabulated, so it runs several times slower.`,
        );
      }
      context.provide(ENERGY_PARTS, { pair: { range: pairs.range, energy: pairs.energy.bind(pairs) } });
      return new SmoothPairTerm(context.system, pairs, potential);
    },
  });
}
