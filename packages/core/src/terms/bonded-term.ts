import { SITE_DOUBLES, SITE_WORDS } from '@pomace/kernel';
import type { Static, TObject } from 'typebox';
import { hasCoordinate, REACH } from '../model/bonded-coordinates.ts';
import { type Conformation, dihedralDirection } from '../model/conformation.ts';
import type { System } from '../model/system.ts';
import { defineEnergyTerm, type EnergyTraits, type Plugin, type PluginSpec } from '../plugins/define.ts';
import type { Change, EnergyTerm, Gradient, LinearParameters } from '../plugins/energy-term.ts';
import type { OptionsInput } from '../plugins/options.ts';
import { ENERGY_PARTS, type EnergyParts } from '../plugins/services.ts';
import { type FaultFinder, isEnergy } from './fault-finder.ts';
import { addAlongAngle, addAlongDihedral, addAlongPair } from './gradients.ts';
import { isSearchable } from './searchable-change.ts';

/** A potential that is a sum over sites, each a function of one internal coordinate of the backbone. */
export type BondedPotential = {
  /** The sites that feel it; by default all. Sites too near an end to have the coordinate are skipped. */
  readonly sites?: Iterable<number>;
  linear?(): LinearParameters;
  /** The derivative of the energy of a site by its length, or by its angle in radians. With it, the term has a gradient. */
  derivative?(site: number, coordinate: number): number;
  /** Says why the energy of a site is Infinity, for the error about a forbidden start. */
  explain?(site: number, conformation: Conformation): { problem: string; cure?: string };
} & (
  | { readonly coordinate: 'bond'; energy(site: number, length: number): number }
  | { readonly coordinate: 'angle'; energy(site: number, radians: number): number }
  | { readonly coordinate: 'dihedral'; energy(site: number, cosine: number, sine: number): number }
);

export class BondedTerm implements EnergyTerm, FaultFinder {
  readonly linear: EnergyTerm['linear'];
  readonly gradient: EnergyTerm['gradient'];
  private readonly system: System;
  private readonly potential: BondedPotential;
  private readonly siteAtom: Int32Array;
  private readonly behind: number;
  private readonly ahead: number;
  private readonly active: Uint8Array;
  private readonly cached: Float64Array;
  private readonly proposed: Float64Array;
  private readonly changed: Int32Array;
  private changedCount = 0;
  private readonly direction = new Float64Array(2);

  constructor(system: System, potential: BondedPotential) {
    const { siteCount } = system;
    this.system = system;
    this.potential = potential;
    this.linear = potential.linear?.bind(potential);
    this.gradient = potential.derivative && this.addGradient.bind(this, potential.derivative.bind(potential));
    this.siteAtom = system.siteAtom;
    [this.behind, this.ahead] = REACH[potential.coordinate];
    this.active = new Uint8Array(siteCount);
    for (const site of potential.sites ?? this.active.keys()) {
      if (hasCoordinate(system, site, potential.coordinate)) this.active[site] = 1;
    }
    this.cached = new Float64Array(siteCount);
    this.proposed = new Float64Array(siteCount);
    this.changed = new Int32Array(siteCount);
  }

  total(conformation: Conformation): number {
    let sum = 0;
    for (let site = 0; site < this.active.length; site++) {
      if (this.active[site]) sum += this.energyOf(conformation, site);
    }
    return sum;
  }

  reset(conformation: Conformation): void {
    for (let site = 0; site < this.active.length; site++) {
      if (this.active[site]) this.cached[site] = this.energyOf(conformation, site);
    }
  }

  delta(change: Change): number {
    if (!isSearchable(change)) return this.deltaOfAllSites(change);
    const { after, workspace } = change;
    const { potential, active, cached, proposed, changed } = this;
    const { pairAtoms: sites, pairDistances: directions } = workspace;
    const found = workspace.listChangedSites(this.behind, this.ahead);
    let count = 0;
    let sum = 0;
    for (let k = 0; k < found; k++) {
      const site = sites[SITE_WORDS * k];
      if (!active[site]) continue;
      const energy =
        potential.coordinate === 'dihedral'
          ? potential.energy(site, directions[SITE_DOUBLES * k + 1], directions[SITE_DOUBLES * k + 2])
          : this.energyOf(after, site);
      if (energy === Infinity) return Infinity;
      changed[count] = site;
      proposed[count++] = energy;
      sum += energy - cached[site];
    }
    this.changedCount = count;
    return sum;
  }

  accept(): void {
    for (let k = 0; k < this.changedCount; k++) this.cached[this.changed[k]] = this.proposed[k];
  }

  explain(conformation: Conformation): { problem: string; cure?: string } {
    const site = this.active.findIndex(
      (active, at) => active === 1 && this.energyOf(conformation, at) === Infinity,
    );
    const explained = site < 0 ? undefined : this.potential.explain?.(site, conformation);
    return explained ?? { problem: 'Its energy is infinite.' };
  }

  describeFault(conformation: Conformation): string | undefined {
    const { system, siteAtom, potential } = this;
    const site = this.active.findIndex(
      (active, at) => active === 1 && !isEnergy(this.energyOf(conformation, at)),
    );
    if (site < 0) return undefined;
    const atoms = Array.from(siteAtom.subarray(site - this.behind, site + this.ahead + 1), (atom) =>
      system.describeAtom(atom),
    );
    const named = `${atoms.slice(0, -1).join(', ')} and ${atoms.at(-1)}`;
    return `It gives ${this.energyOf(conformation, site)} for the ${potential.coordinate} of ${named}.`;
  }

  parts(): EnergyParts {
    const { potential, active } = this;
    if (potential.coordinate !== 'dihedral') return {};
    return { dihedral: (site, cosine, sine) => (active[site] ? potential.energy(site, cosine, sine) : 0) };
  }

  private addGradient(
    derivative: (site: number, coordinate: number) => number,
    conformation: Conformation,
    out: Gradient,
  ): void {
    const { active, siteAtom: atom } = this;
    const { coordinate } = this.potential;
    for (let site = 0; site < active.length; site++) {
      if (!active[site]) continue;
      const b = atom[site - 1];
      const c = atom[site];
      if (coordinate === 'bond') {
        const length = conformation.distance(b, c);
        addAlongPair(conformation, b, c, length, derivative(site, length), out);
      } else if (coordinate === 'angle') {
        const d = atom[site + 1];
        addAlongAngle(conformation, [b, c, d], derivative(site, conformation.angle(b, c, d)), out);
      } else {
        const [a, d] = [atom[site - 2], atom[site + 1]];
        addAlongDihedral(
          conformation,
          [a, b, c, d],
          derivative(site, conformation.dihedral(a, b, c, d)),
          out,
        );
      }
    }
  }

  private deltaOfAllSites({ before, after }: Change): number {
    const { active, proposed, changed } = this;
    let sum = 0;
    this.changedCount = 0;
    for (let site = 0; site < active.length; site++) {
      if (!active[site]) continue;
      const energy = this.energyOf(after, site);
      if (energy === Infinity) return Infinity;
      changed[this.changedCount] = site;
      proposed[this.changedCount++] = energy;
      sum += energy - this.energyOf(before, site);
    }
    return sum;
  }

  private energyOf(conformation: Conformation, site: number): number {
    const { potential, siteAtom: atom, direction } = this;
    switch (potential.coordinate) {
      case 'dihedral':
        dihedralDirection(
          conformation,
          atom[site - 2],
          atom[site - 1],
          atom[site],
          atom[site + 1],
          direction,
        );
        return potential.energy(site, direction[0], direction[1]);
      case 'angle':
        return potential.energy(site, conformation.angle(atom[site - 1], atom[site], atom[site + 1]));
      case 'bond':
        return potential.energy(site, conformation.distance(atom[site - 1], atom[site]));
    }
  }
}

/** Defines an energy term from a bonded potential. The engine evaluates it only where a move bent the chain. */
export function defineBondedTerm<Schema extends TObject>(
  spec: PluginSpec<BondedPotential, Schema> & EnergyTraits<Schema>,
): Plugin<'energy', OptionsInput<Schema>> {
  return defineEnergyTerm({
    ...spec,
    create(options: Static<Schema>, context) {
      const term = new BondedTerm(context.system, spec.create(options, context));
      context.provide(ENERGY_PARTS, term.parts());
      return term;
    },
  });
}
