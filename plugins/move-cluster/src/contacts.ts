import {
  type Conformation,
  ENERGY_PARTS,
  type EnergyParts,
  NearAtoms,
  type PluginContext,
  type System,
} from '@pomace/core';

type Link = NonNullable<EnergyParts['pair']>;

/** Widens a search beyond any rounding. */
const MARGIN = 1 + 1e-6;

/** Finds atoms by which two chains touch. A search around one names the others to try, and a box around each rules out most pairs. */
export class ChainContacts {
  /** The atoms, of the first chain and of the second, that `touch` last found. */
  readonly pair = new Int32Array(2);
  /** The chains that `listNear` last found, in ascending order. */
  readonly candidates: Int32Array;
  /** Two atoms touch if one of these is not 0. */
  private readonly links: readonly Link[];
  private readonly rangeSquared: number;
  private readonly firstAtom: Int32Array;
  /** For each chain and axis, the middle of the box and half its edge. */
  private readonly boxes: Float64Array;
  private readonly near: Int32Array;
  private readonly system: System;
  private readonly search: NearAtoms;
  /** By chain, the round in which its box was fitted. */
  private readonly fitted: Float64Array;
  private round = 0;

  constructor({ system, services }: PluginContext, distance: number | undefined) {
    this.links =
      distance === undefined
        ? services(ENERGY_PARTS).flatMap(({ pair }) => pair ?? [])
        : [{ range: distance, energy: (): number => 1 }];
    this.rangeSquared = Math.max(0, ...this.links.map(({ range }) => range)) ** 2;
    this.firstAtom = firstAtoms(system);
    this.boxes = new Float64Array(6 * system.chains.length);
    this.near = new Int32Array(system.atomCount);
    this.candidates = new Int32Array(system.chains.length);
    this.fitted = new Float64Array(system.chains.length);
    this.system = system;
    // A chain's radius grows about as the root of its length.
    const length = system.siteCount / system.chains.length;
    this.search = new NearAtoms(system, Math.sqrt(this.rangeSquared * Math.max(1, length / 10)));
  }

  /** Forgets all boxes. It must be called whenever the conformation is another. */
  forget(): void {
    this.round++;
  }

  /** Lists the chains that, where they were `before`, may touch a chain where it is `now`. Returns their number. */
  listNear(before: Conformation, now: Conformation, chain: number): number {
    const { boxes, firstAtom, search, candidates } = this;
    const { siteChain, atomSite } = this.system;
    this.enclose(now, chain);
    const x = boxes[6 * chain], y = boxes[6 * chain + 2], z = boxes[6 * chain + 4]; // prettier-ignore
    let farthest = 0;
    for (let atom = firstAtom[chain]; atom < firstAtom[chain + 1]; atom++)
      farthest = Math.max(farthest, (now.x[atom] - x) ** 2 + (now.y[atom] - y) ** 2 + (now.z[atom] - z) ** 2);
    const found = search.find(before, x, y, z, (Math.sqrt(farthest) + Math.sqrt(this.rangeSquared)) * MARGIN);
    let count = 0;
    for (let index = 0, next = 0; index < found; index++) {
      if (search.atoms[index] < next) continue;
      const other = siteChain[atomSite[search.atoms[index]]];
      next = firstAtom[other + 1];
      candidates[count++] = other;
    }
    return count;
  }

  private enclose({ x, y, z }: Conformation, chain: number): void {
    if (this.fitted[chain] === this.round) return;
    this.fitted[chain] = this.round;
    this.encloseAlong(x, chain, 6 * chain);
    this.encloseAlong(y, chain, 6 * chain + 2);
    this.encloseAlong(z, chain, 6 * chain + 4);
  }

  /** Whether two chains touch. If so, `pair` holds the first two atoms that do, in the order of the atoms. */
  touch(conformation: Conformation, one: number, other: number): boolean {
    const { boxes, firstAtom, near, rangeSquared } = this;
    this.enclose(conformation, one);
    this.enclose(conformation, other);
    let gapSquared = 0;
    for (let axis = 0; axis < 6; axis += 2) {
      const apart = Math.abs(conformation.image(boxes[6 * one + axis] - boxes[6 * other + axis]));
      const gap = apart - boxes[6 * one + axis + 1] - boxes[6 * other + axis + 1];
      if (gap > 0) gapSquared += gap * gap;
      if (gapSquared >= rangeSquared) return false;
    }
    let count = 0;
    for (let b = firstAtom[other]; b < firstAtom[other + 1]; b++) {
      if (this.nearBox(conformation, b, one)) near[count++] = b;
    }
    for (let a = firstAtom[one]; count > 0 && a < firstAtom[one + 1]; a++) {
      if (!this.nearBox(conformation, a, other)) continue;
      for (let k = 0; k < count; k++) {
        const distanceSquared = conformation.distanceSquared(a, near[k]);
        if (distanceSquared >= rangeSquared || !this.linked(a, near[k], distanceSquared)) continue;
        this.pair[0] = a;
        this.pair[1] = near[k];
        return true;
      }
    }
    return false;
  }

  private linked(a: number, b: number, distanceSquared: number): boolean {
    for (const link of this.links) {
      if (distanceSquared < link.range * link.range && link.energy(a, b, distanceSquared) !== 0) return true;
    }
    return false;
  }

  private nearBox(conformation: Conformation, atom: number, chain: number): boolean {
    const { boxes } = this;
    const at = 6 * chain;
    const dx = Math.max(0, Math.abs(conformation.image(conformation.x[atom] - boxes[at])) - boxes[at + 1]);
    const dy = Math.max(
      0,
      Math.abs(conformation.image(conformation.y[atom] - boxes[at + 2])) - boxes[at + 3],
    );
    const dz = Math.max(
      0,
      Math.abs(conformation.image(conformation.z[atom] - boxes[at + 4])) - boxes[at + 5],
    );
    return dx * dx + dy * dy + dz * dz < this.rangeSquared;
  }

  private encloseAlong(column: Float64Array, chain: number, at: number): void {
    const end = this.firstAtom[chain + 1];
    let least = Infinity;
    let most = -Infinity;
    for (let atom = this.firstAtom[chain]; atom < end; atom++) {
      if (column[atom] < least) least = column[atom];
      if (column[atom] > most) most = column[atom];
    }
    this.boxes[at] = (least + most) / 2;
    this.boxes[at + 1] = (most - least) / 2;
  }
}

/** The first atom of each chain, then the number of atoms. */
function firstAtoms({ chains, siteAtom, atomCount }: System): Int32Array {
  return Int32Array.from([...chains.map(({ start }) => siteAtom[start]), atomCount]);
}
