// Finds out what the terms and observables of a job depend on, by moving the chains of its start as rigid bodies.
// It needs nothing of a plugin but `total` or `measure`, so it sees the walls, fields and tethers of any author.
import { PluginError } from '../errors.ts';
import { Conformation } from '../model/conformation.ts';
import type { Vector } from '../model/system-spec.ts';
import type { Chain, System } from '../model/system.ts';
import type { EnergyTerm } from '../plugins/energy-term.ts';
import { BondedTerm } from '../terms/bonded-term.ts';
import { PairTerm } from '../terms/pair-term.ts';
import { SmoothPairTerm } from '../terms/smooth-term.ts';
import { type Named, termEnergy } from './hamiltonian.ts';

/** A rigid motion of some chains: a turn about the origin, if any, and then a shift. */
export interface Motion {
  readonly chains: readonly Chain[];
  readonly turned?: boolean;
  readonly shift: Vector;
}

/** The names of the terms and the labels of the observables that respond to some motions. */
export interface Dependants {
  readonly terms: readonly string[];
  readonly observables: readonly string[];
}

interface Measurer {
  measure(conformation: Conformation, step: number, samples: number[]): void;
}

/** A rotation that is no symmetry of a cube, and takes each axis nearly to a diagonal. */
const TURN: readonly Vector[] = [
  [2 / 3, -1 / 3, 2 / 3],
  [2 / 3, 2 / 3, -1 / 3],
  [-1 / 3, 2 / 3, 2 / 3],
];
/** Takes the atoms of a lattice off the edges of wells, where the rounding of a motion would change the energy. */
const SHRINK = 1 - 3e-7;
/** Relative changes that count. An RMSD near 0 is the root of a rounding error, so observables get more room. */
const ENERGY_TOLERANCE = 1e-8;
const OBSERVABLE_TOLERANCE = 1e-4;

const differ = (one: number, other: number, tolerance: number): boolean =>
  Math.abs(one - other) > tolerance * (1 + Math.min(Math.abs(one), Math.abs(other)));

export const scaled = ([x, y, z]: Vector, factor: number): Vector => [factor * x, factor * y, factor * z];
export const sum = (u: Vector, v: Vector, factor = 1): Vector => [
  u[0] + factor * v[0],
  u[1] + factor * v[1],
  u[2] + factor * v[2],
];

export function turn(vector: Vector): Vector {
  const [x, y, z] = TURN.map((row) => row[0] * vector[0] + row[1] * vector[1] + row[2] * vector[2]);
  return [x, y, z];
}

export class Probe {
  readonly system: System;
  /** Those that a rigid motion of a chain can change. The last that held a chain comes first. */
  private readonly terms: Named<EnergyTerm>[];
  private readonly observables: Measurer;
  private readonly labels: readonly string[];
  private readonly scratch: Conformation;
  private readonly resting = new Map<Named<EnergyTerm>, { energy: number; overlaps: number }>();
  private moved: readonly Chain[];

  constructor(
    system: System,
    terms: readonly Named<EnergyTerm>[],
    observables: Measurer,
    labels: readonly string[],
  ) {
    this.system = system;
    this.terms = terms.filter(({ product }) => !(product instanceof BondedTerm));
    this.observables = observables;
    this.labels = labels;
    this.scratch = Conformation.from(system.start);
    this.moved = system.chains;
  }

  /** What has other values after one of the motions than after `base`, which is no motion by default. */
  dependants(motions: readonly Motion[], among?: readonly string[], base?: Motion): Dependants {
    const whole = motions.every(({ chains }) => chains.length === this.system.chains.length);
    const terms = this.terms.filter(
      ({ name, product }) =>
        !(whole && (product instanceof PairTerm || product instanceof SmoothPairTerm)) &&
        (among?.includes(name) ?? true),
    );
    const read = (motion?: Motion): { energies: number[]; values: number[] } => ({
      energies: terms.map((term) => this.energy(term, motion)),
      values: among ? [] : this.observe(motion),
    });
    const first = read(base);
    const others = motions.map(read);
    const changes = (key: 'energies' | 'values', at: number, tolerance: number): boolean =>
      others.some((other) => differ(first[key][at], other[key][at], tolerance));
    return {
      terms: terms.filter((_, at) => changes('energies', at, ENERGY_TOLERANCE)).map(({ name }) => name),
      observables: this.labels.filter((_, at) => changes('values', at, OBSERVABLE_TOLERANCE)),
    };
  }

  /** Whether any term is a sum over pairs of atoms. */
  get hasPairs(): boolean {
    return this.terms.some(({ product }) => product instanceof PairTerm);
  }

  /**
   * Whether the energy keeps some chains from leaving along a far shift: it forbids that, or rises without bound. An
   * energy that gains less with each doubling of the distance, as 1 / r does, holds nothing.
   */
  holds(chains: readonly Chain[], shift: Vector): boolean {
    const whole = chains.length === this.system.chains.length;
    const holder = this.terms.findIndex((term) => {
      const { product } = term;
      if (whole && product instanceof PairTerm) return false;
      // Its sum over a large system takes seconds, and is the same at each distance beyond its range.
      if (
        (product instanceof PairTerm || product instanceof SmoothPairTerm) &&
        product.reach < Math.hypot(...shift) / 2
      )
        return false;
      const at = (factor: number): number => this.energy(term, { chains, shift: scaled(shift, factor) });
      const farthest = at(4);
      if (!(farthest < Infinity)) return true;
      const [near, far] = [at(1), at(2)];
      return far > near && differ(near, far, ENERGY_TOLERANCE) && farthest - far > 0.9 * (far - near);
    });
    if (holder > 0) this.terms.unshift(...this.terms.splice(holder, 1));
    return holder >= 0;
  }

  /** Infinity if the motion is forbidden or adds overlaps, and NaN if the term has no answer. */
  private energy(term: Named<EnergyTerm>, motion?: Motion): number {
    const measure = (after?: Motion): { energy: number; overlaps: number } => {
      const result = unlessItFails(() => termEnergy(term, this.place(after)));
      return { energy: result?.energy ?? NaN, overlaps: result?.overlaps.length ?? 0 };
    };
    const resting = this.resting.get(term) ?? measure();
    this.resting.set(term, resting);
    // Such a term constrains lengths exactly, and tells nothing here.
    if (resting.energy === Infinity) return 0;
    const { energy, overlaps } = motion ? measure(motion) : resting;
    return overlaps > resting.overlaps ? Infinity : energy;
  }

  private observe(motion?: Motion): number[] {
    const values: number[] = [];
    if (this.labels.length > 0) unlessItFails(() => this.observables.measure(this.place(motion), 0, values));
    return values;
  }

  private place(motion?: Motion): Conformation {
    this.put({ chains: this.moved, shift: [0, 0, 0] });
    if (motion) this.put(motion);
    this.moved = motion?.chains ?? [];
    return this.scratch;
  }

  private put({ chains, turned, shift }: Motion): void {
    const { start: input, siteAtom } = this.system;
    const { x, y, z } = this.scratch;
    for (const { start, end } of chains) {
      for (let atom = siteAtom[start]; atom < siteAtom[end]; atom++) {
        const position: Vector = [input.x[atom], input.y[atom], input.z[atom]];
        [x[atom], y[atom], z[atom]] = sum(shift, turned ? turn(position) : position, SHRINK);
      }
    }
  }
}

/** A plugin need not cope with a conformation that no run would reach. */
function unlessItFails<Result>(action: () => Result): Result | undefined {
  try {
    return action();
  } catch (error) {
    if (error instanceof PluginError) return undefined;
    throw error;
  }
}
