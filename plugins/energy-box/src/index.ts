import {
  type Change,
  type Conformation,
  defineEnergyTerm,
  ENERGY_PARTS,
  type EnergyTerm,
  type PluginContext,
  type System,
  Type,
} from '@pomace/core';

/** Hard walls around the origin. An atom on a wall is inside. */
class Box implements EnergyTerm {
  private readonly system: System;
  private readonly round: boolean;
  /** From the origin to the nearest wall. */
  private readonly reach: number;

  constructor({ system, provide }: PluginContext, shape: 'cube' | 'sphere', reach: number) {
    this.system = system;
    this.round = shape === 'sphere';
    this.reach = reach;
    const { siteAtom, atomSite } = system;
    provide(ENERGY_PARTS, {
      field: (atom, x, y, z) => (this.isOutside(x, y, z) && siteAtom[atomSite[atom]] === atom ? Infinity : 0),
    });
  }

  total(conformation: Conformation): number {
    return this.firstOutside(conformation, 0, this.system.atomCount) < 0 ? 0 : Infinity;
  }

  delta({ after, spans, spanCount }: Change): number {
    for (let at = 0; at < 2 * spanCount; at += 2) {
      if (this.firstOutside(after, spans[at], spans[at + 1]) >= 0) return Infinity;
    }
    return 0;
  }

  explain(conformation: Conformation): { problem: string; cure?: string } {
    const { system, reach } = this;
    const { x, y, z } = conformation;
    const box = this.round ? `the sphere of radius ${reach}` : `the cube of side ${2 * reach}`;
    const atom = this.firstOutside(conformation, 0, system.atomCount);
    if (atom < 0) return { problem: `All backbone atoms lie within ${box}.` };
    const position = [x, y, z].map((column) => column[atom].toFixed(3)).join(', ');
    const farthest = system.siteAtom.subarray(0, system.siteCount).reduce((most, other) => {
      const point = [x[other], y[other], z[other]];
      return Math.max(most, this.round ? Math.hypot(...point) : 2 * Math.max(...point.map(Math.abs)));
    }, 0);
    const enough = `${this.round ? 'radius' : 'side'} of ${Math.floor(1000 * farthest + 1) / 1000}`;
    return {
      problem: `Backbone ${system.describeAtom(atom)} is at (${position}), outside ${box} around the origin.`,
      cure: `Move the chains towards the origin, or enlarge the box: a ${enough} holds them where they are.`,
    };
  }

  /** A backbone atom outside the box, among the sites of the atoms from `start` up to `end`; or -1. */
  private firstOutside({ x, y, z }: Conformation, start: number, end: number): number {
    const { siteAtom, atomSite } = this.system;
    for (let site = atomSite[start]; siteAtom[site] < end; site++) {
      const atom = siteAtom[site];
      if (this.isOutside(x[atom], y[atom], z[atom])) return atom;
    }
    return -1;
  }

  private isOutside(x: number, y: number, z: number): boolean {
    const { reach } = this;
    return this.round
      ? x * x + y * y + z * z > reach * reach
      : Math.abs(x) > reach || Math.abs(y) > reach || Math.abs(z) > reach;
  }
}

export const cubicBox = defineEnergyTerm({
  name: 'cubic-box',
  description: 'Keeps the backbone atoms within a cube centred on the origin. Side chains may stick out.',
  column: false,
  options: Type.Object({ side: Type.Number({ exclusiveMinimum: 0, description: 'The length of an edge.' }) }),
  create: ({ side }, context) => new Box(context, 'cube', side / 2),
});

export const sphericalBox = defineEnergyTerm({
  name: 'spherical-box',
  description: 'Keeps the backbone atoms within a sphere centred on the origin. Side chains may stick out.',
  column: false,
  options: Type.Object({
    radius: Type.Number({ exclusiveMinimum: 0, description: 'The distance from the origin to the wall.' }),
  }),
  create({ radius }, context) {
    context.notice(`The backbone is confined to a sphere of radius ${radius} around the origin.`);
    return new Box(context, 'sphere', radius);
  },
});

export const periodicBox = defineEnergyTerm({
  name: 'periodic-box',
  description:
    'Repeats a cube along each axis. Two atoms interact at their nearest image, so the side must be at least ' +
    'twice the range of every pair term.',
  column: false,
  options: Type.Object({ side: Type.Number({ exclusiveMinimum: 0, description: 'The length of an edge.' }) }),
  period: ({ side }) => side,
  create: () => ({ total: () => 0, delta: () => 0 }),
});
