import type { PairWells, System } from '@pomace/core';
import { ClosePairs } from './close-pairs.ts';
import type { Options } from './options.ts';
import { WellTable } from './well-table.ts';

/** The slot of atoms that do not interact at all. */
const NOTHING = -1;

/** Numbers of a slot: the squares of hard core, step and width, then the depth before and after the step. */
const STRIDE = 5;

/**
 * The square wells of one system. Each two atoms have a slot: 0 for types without a row, 1 + the row of their
 * types, or a last one for excluded neighbours.
 */
export class Wells implements PairWells {
  readonly range: number;
  readonly hardCoreRange: number;
  /** The range of the wells whose depth is not 0. A fit adds many that are, and they must not slow the search. */
  readonly energyRange: number;
  /** All distances at which the energy of any two atoms changes. */
  readonly steps: readonly number[];
  readonly table: WellTable;
  private readonly system: System;
  private readonly options: Options;
  private readonly shapes: Float64Array;
  private readonly widths: Float64Array;
  private readonly fraction: number;
  /** Three numbers for each atom: its chain, its residue, and twice its site plus 1 if it is a side-chain atom. */
  private readonly places: Int32Array;
  private readonly excluded: number;
  private readonly excludedSlot: number;
  private readonly sideChainMask: number;
  private readonly closePairs: ClosePairs | undefined;

  constructor(system: System, options: Options) {
    const {
      wells,
      hardCore,
      defaultWell = { depth: 0, width: 0 },
      splice = { fraction: 1, factor: 1 },
    } = options;
    const slots = [{ ...defaultWell, hardCore }, ...wells, { depth: 0, width: 0, hardCore }];
    this.system = system;
    this.options = options;
    this.table = new WellTable(system, wells);
    this.fraction = Math.min(1, splice.fraction);
    this.widths = new Float64Array(slots.length);
    const shapes = (this.shapes = new Float64Array(STRIDE * slots.length));
    slots.forEach(({ depth, width, hardCore }, slot) => {
      const step = this.fraction * width;
      const at = STRIDE * slot;
      this.widths[slot] = width;
      shapes[at] = hardCore * hardCore;
      shapes[at + 1] = step * step;
      shapes[at + 2] = width * width;
      shapes[at + 3] = depth;
      shapes[at + 4] = depth * splice.factor;
    });
    const used = [slots[0], ...this.table.present.map((row) => wells[row])];
    this.range = used.reduce((most, { width }) => Math.max(most, width), 0);
    this.energyRange = used.reduce((most, { width, depth }) => Math.max(most, depth === 0 ? 0 : width), 0);
    this.hardCoreRange = used.reduce((most, slot) => Math.max(most, slot.hardCore), 0);
    const edges = new Set<number>();
    for (const { depth, width, hardCore } of used) {
      edges.add(hardCore);
      if (depth !== 0) edges.add(this.fraction * width).add(width);
    }
    for (const pair of options.closePairs ?? []) edges.add(pair.hardCore);
    this.steps = [...edges];
    this.closePairs = options.closePairs && new ClosePairs(system, options.closePairs);

    this.places = new Int32Array(3 * system.atomCount);
    system.atomSite.forEach((site, atom) => {
      const rank = 2 * site + (atom === system.siteAtom[site] ? 0 : 1);
      this.places.set([system.siteChain[site], system.siteResidue[site], rank], 3 * atom);
    });
    this.excluded = Math.min(options.excludedNeighbours, system.siteCount);
    this.excludedSlot = slots.length - 1;
    this.sideChainMask = options.backboneOnly ? 1 : 0;
  }

  /** The row of `wells` that acts between two atoms, or -1. */
  row(a: number, b: number): number {
    const slot = this.slot(a, b);
    return slot > 0 && slot < this.excludedSlot ? slot - 1 : -1;
  }

  width(a: number, b: number): number {
    const slot = this.slot(a, b);
    return slot === NOTHING ? 0 : this.widths[slot];
  }

  innerWidth(a: number, b: number): number {
    return this.fraction * this.width(a, b);
  }

  stepsOfPair(a: number, b: number): number[] {
    const slot = this.slot(a, b);
    if (slot === NOTHING) return [];
    const [hardCore, ...others] = [0, 1, 2].map((edge) => Math.sqrt(this.shapes[STRIDE * slot + edge]));
    return [Math.min(hardCore, this.closePairs?.hardCore(a, b) ?? Infinity), ...others];
  }

  energy(a: number, b: number, distanceSquared: number): number {
    const slot = this.slot(a, b);
    if (slot === NOTHING) return 0;
    const { shapes } = this;
    const at = STRIDE * slot;
    if (distanceSquared < shapes[at]) {
      const { closePairs } = this;
      if (!closePairs || distanceSquared < closePairs.hardCore(a, b) ** 2) return Infinity;
    }
    if (distanceSquared >= shapes[at + 2]) return 0;
    return distanceSquared > shapes[at + 1] ? shapes[at + 4] : shapes[at + 3];
  }

  depths(): ReturnType<PairWells['depths']> {
    const { wells } = this.options;
    const unit = new Wells(this.system, {
      ...this.options,
      wells: wells.map((well) => ({ ...well, depth: 1 })),
    });
    return {
      names: wells.map(({ types }) => `well ${Math.min(...types)} ${Math.max(...types)}`),
      values: wells.map(({ depth }) => depth),
      features(a, b, distanceSquared, add) {
        const row = unit.row(a, b);
        const amount = row < 0 ? 0 : unit.energy(a, b, distanceSquared);
        if (amount !== 0 && amount !== Infinity) add(row, amount);
      },
    };
  }

  private slot(a: number, b: number): number {
    const { places } = this;
    const first = places[3 * a + 2];
    const second = places[3 * b + 2];
    const sideChains = (first | second) & 1;
    if (sideChains & this.sideChainMask) return NOTHING;
    if (places[3 * a] === places[3 * b]) {
      const apart = Math.abs((first >> 1) - (second >> 1));
      if (places[3 * a + 1] === places[3 * b + 1] || (apart === 1 && !sideChains)) return NOTHING;
      if (apart <= this.excluded) return this.excludedSlot;
    }
    return this.table.slot(a, b);
  }
}
