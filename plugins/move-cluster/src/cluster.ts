import type { Chain, Conformation, PluginContext, System, Trial } from '@pomace/core';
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

  /** Starts anew from one chain. */
  begin(seed: number): void {
    const { chains, included, images } = this;
    for (let rank = 0; rank < this.size; rank++) included[chains[rank]] = 0;
    included[seed] = 1;
    images[3 * seed] = images[3 * seed + 1] = images[3 * seed + 2] = 0;
    chains[0] = seed;
    this.size = 1;
  }

  /** Adds a chain that a member touches, by this pair of atoms. */
  add(chain: number, from: number, { x, y, z, period }: Conformation, pair: Int32Array): void {
    const { images } = this;
    this.included[chain] = 1;
    this.chains[this.size++] = chain;
    for (let axis = 0; axis < 3; axis++) {
      const column = axis === 0 ? x : axis === 1 ? y : z;
      images[3 * chain + axis] =
        images[3 * from + axis] + Math.round((column[pair[0]] - column[pair[1]]) / period);
    }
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
  /** The members in the order of their numbers, in which every search tries them. */
  private readonly ascending: Int32Array;
  private readonly mostChains: number;

  constructor(context: PluginContext, distance: number | undefined, mostChains = Infinity) {
    this.mostChains = mostChains;
    this.ascending = new Int32Array(context.system.chains.length);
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

  /** Searches breadth first. It gives up, and returns false, at a cluster of more than the most chains. */
  find(before: Conformation, seed: Chain): boolean {
    const { found, contacts } = this;
    contacts.forget();
    found.begin(seed.index);
    for (let rank = 0; rank < found.size && found.size < found.chains.length; rank++) {
      const from = found.chains[rank];
      const count = contacts.listNear(before, before, from);
      for (let index = 0; index < count; index++) {
        const to = contacts.candidates[index];
        if (found.included[to] || !contacts.touch(before, from, to)) continue;
        if (found.size === this.mostChains) return false;
        found.add(to, from, before, contacts.pair);
      }
    }
    return true;
  }

  /** Whether the cluster last found is the same after a move of it alone. */
  survives(trial: Trial): boolean {
    const { found, ascending } = this;
    if (this.gainsChain(trial)) return false;
    if (found.size === 1) return true;
    for (let rank = 0; rank < found.size; rank++) ascending[rank] = found.chains[rank];
    ascending.subarray(0, found.size).sort();
    return this.keepsImages(trial.after);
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

  /** Whether a member now touches a chain that is none. That is all that a translation can change. */
  gainsChain({ before, after }: Trial): boolean {
    const { contacts, found } = this;
    contacts.forget();
    for (let rank = 0; rank < found.size && found.size < found.chains.length; rank++) {
      const from = found.chains[rank];
      const count = contacts.listNear(before, after, from);
      for (let index = 0; index < count; index++) {
        const to = contacts.candidates[index];
        if (!found.included[to] && contacts.touch(after, from, to)) return true;
      }
    }
    return false;
  }

  /** Whether the search, among the members alone, finds them all again in the same images. */
  private keepsImages(after: Conformation): boolean {
    const { found, again, contacts, ascending } = this;
    again.begin(found.chains[0]);
    for (let rank = 0; rank < again.size && again.size < found.size; rank++) {
      const from = again.chains[rank];
      for (let index = 0; index < found.size; index++) {
        const to = ascending[index];
        if (again.included[to] || !contacts.touch(after, from, to)) continue;
        again.add(to, from, after, contacts.pair);
        for (let at = 3 * to; at < 3 * to + 3; at++) if (again.images[at] !== found.images[at]) return false;
      }
    }
    return again.size === found.size;
  }
}
