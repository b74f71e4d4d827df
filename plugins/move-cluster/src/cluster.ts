import type { Chain, Conformation, PluginContext, System } from '@pomace/core';
import { ChainContacts } from './contacts.ts';

/** The chains that contacts lead to from a seed, each in the periodic image in which it was reached. */
class Members {
  size = 0;
  /** In the order in which they were found. */
  readonly chains: Int32Array;
  /** By chain, 1 for a member. */
  readonly included: Uint8Array;
  /** By chain and axis, the whole number of periods that brings a member next to the one that it was reached from. */
  readonly images: Float64Array;

  constructor(chainCount: number) {
    this.chains = new Int32Array(chainCount);
    this.included = new Uint8Array(chainCount);
    this.images = new Float64Array(3 * chainCount);
  }
}

/**
 * The cluster of a chain. A rigid motion of it can be taken back if, and only if, the same search from the same seed
 * afterwards finds the same chains in the same images. That one test covers a cluster that gains a chain, one that
 * lies across the periodic boundary, and one that percolates and so has no unique shape: the search picks a shape, and
 * the energy pays for the contacts that a turn of it tears.
 */
export class Cluster {
  private readonly system: System;
  private readonly contacts: ChainContacts;
  private readonly found: Members;
  private readonly again: Members;

  constructor(context: PluginContext, distance: number | undefined) {
    this.system = context.system;
    this.contacts = new ChainContacts(context, distance);
    this.found = new Members(context.system.chains.length);
    this.again = new Members(context.system.chains.length);
  }

  get size(): number {
    return this.found.size;
  }

  member(rank: number): Chain {
    return this.system.chains[this.found.chains[rank]];
  }

  /** What to add to a coordinate of a member so that the cluster is in one piece. */
  offset({ index }: Chain, axis: number): number {
    const image = this.found.images[3 * index + axis];
    return image === 0 ? 0 : image * this.system.period;
  }

  find(conformation: Conformation, seed: Chain): void {
    for (const { index } of this.system.chains) this.contacts.enclose(conformation, index);
    this.search(conformation, seed.index, this.found);
  }

  /** Whether the cluster last found is the same in a conformation in which nothing else has moved. */
  survives(conformation: Conformation): boolean {
    const { found, again } = this;
    for (let rank = 0; rank < found.size; rank++) this.contacts.enclose(conformation, found.chains[rank]);
    return this.search(conformation, found.chains[0], again, found) && again.size === found.size;
  }

  /** Writes the centre of the backbone atoms of the cluster in one piece. */
  centre({ x, y, z }: Conformation, out: Float64Array): void {
    const { siteAtom } = this.system;
    let sites = 0;
    out.fill(0);
    for (let rank = 0; rank < this.size; rank++) {
      const chain = this.member(rank);
      const length = chain.end - chain.start;
      for (let axis = 0; axis < 3; axis++) out[axis] += length * this.offset(chain, axis);
      for (let site = chain.start; site < chain.end; site++) {
        out[0] += x[siteAtom[site]];
        out[1] += y[siteAtom[site]];
        out[2] += z[siteAtom[site]];
      }
      sites += length;
    }
    for (let axis = 0; axis < 3; axis++) out[axis] /= sites;
  }

  /** Breadth first. It returns false at the first chain that `expected` lacks, or has in another image. */
  private search(conformation: Conformation, seed: number, members: Members, expected?: Members): boolean {
    const { chains, included, images } = members;
    const { contacts } = this;
    included.fill(0);
    included[seed] = 1;
    images.fill(0, 3 * seed, 3 * seed + 3);
    chains[0] = seed;
    members.size = 1;
    for (let rank = 0; rank < members.size; rank++) {
      const from = chains[rank];
      for (let to = 0; to < included.length; to++) {
        if (included[to] || !contacts.touch(conformation, from, to)) continue;
        if (expected && !expected.included[to]) return false;
        included[to] = 1;
        chains[members.size++] = to;
        for (let axis = 0; axis < 3; axis++) {
          const column = axis === 0 ? conformation.x : axis === 1 ? conformation.y : conformation.z;
          const periods = Math.round(
            (column[contacts.pair[0]] - column[contacts.pair[1]]) / conformation.period,
          );
          images[3 * to + axis] = images[3 * from + axis] + periods;
          if (expected && expected.images[3 * to + axis] !== images[3 * to + axis]) return false;
        }
      }
    }
    return true;
  }
}
