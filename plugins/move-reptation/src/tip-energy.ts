import {
  type Chain,
  type Conformation,
  ENERGY_PARTS,
  type EnergyParts,
  NearAtoms,
  type PluginContext,
} from '@pomace/core';
import type { Snake } from './snake.ts';

type Parts<Key extends keyof EnergyParts> = readonly NonNullable<EnergyParts[Key]>[];

/** The energy of the bead at one end of a sliding chain, as far as the terms offer their parts. */
export class TipEnergy {
  private readonly siteAtom: Int32Array;
  private readonly pairs: Parts<'pair'>;
  private readonly dihedrals: Parts<'dihedral'>;
  private readonly fields: Parts<'field'>;
  private readonly range: number;
  private readonly near: NearAtoms;

  constructor({ system, services }: PluginContext) {
    const parts = services(ENERGY_PARTS);
    this.siteAtom = system.siteAtom;
    this.pairs = parts.flatMap(({ pair }) => pair ?? []);
    this.dihedrals = parts.flatMap(({ dihedral }) => dihedral ?? []);
    this.fields = parts.flatMap(({ field }) => field ?? []);
    this.range = Math.max(0, ...this.pairs.map(({ range }) => range));
    this.near = new NearAtoms(system, this.range);
  }

  ofDihedral({ start, end }: Chain, atLast: boolean, cosine: number, sine: number): number {
    let sum = 0;
    for (const dihedral of this.dihedrals) sum += dihedral(atLast ? end - 2 : start + 2, cosine, sine);
    return sum;
  }

  /**
   * That of the last or the first site at a point, with the walls, other chains and its own backbone. Its neighbour
   * along the chain is the bead at `depth` from that end of the snake: 1 for the present tip, and 0 for one to come.
   */
  // prettier-ignore
  at(before: Conformation, { start, end }: Chain, snake: Snake, atLast: boolean, depth: number, point: Float64Array): number {
    const { siteAtom, near, range } = this;
    const tip = siteAtom[atLast ? end - 1 : start];
    const px = point[0], py = point[1], pz = point[2];
    let sum = 0;
    for (const field of this.fields) sum += field(tip, px, py, pz);
    if (range === 0) return sum;
    for (let bonds = 1; bonds < snake.length && sum < Infinity; bonds++) {
      const bead = snake.at(atLast, depth + bonds - 1);
      const dx = before.image(px - snake.x[bead]);
      if (Math.abs(dx) >= range) continue;
      const dy = before.image(py - snake.y[bead]), dz = before.image(pz - snake.z[bead]);
      const squared = dx * dx + dy * dy + dz * dz;
      if (squared < range * range) sum += this.ofPair(tip, siteAtom[atLast ? end - 1 - bonds : start + bonds], squared);
    }
    const found = sum < Infinity ? near.find(before, px, py, pz, range) : 0;
    for (let index = 0; index < found && sum < Infinity; index++) {
      const other = near.atoms[index];
      if (other >= siteAtom[start] && other < siteAtom[end]) continue;
      const dx = before.image(px - before.x[other]), dy = before.image(py - before.y[other]), dz = before.image(pz - before.z[other]);
      sum += this.ofPair(tip, other, dx * dx + dy * dy + dz * dz);
    }
    return sum;
  }

  private ofPair(a: number, b: number, squared: number): number {
    const { pairs } = this;
    let sum = 0;
    for (let index = 0; index < pairs.length; index++) {
      const pair = pairs[index];
      if (squared < pair.range * pair.range) sum += pair.energy(a, b, squared);
    }
    return sum;
  }
}
