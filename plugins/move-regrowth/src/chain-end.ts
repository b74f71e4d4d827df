import { type Chain, type System, unlockedDihedrals } from '@pomace/core';

/** One unlocked dihedral, with the atoms whose place is settled once it and those farther in are. */
export interface Joint {
  readonly site: number;
  /** The backbone atoms of its axis; the second is nearer to the tip. */
  readonly inner: number;
  readonly outer: number;
  /** They turn as one rigid body. */
  readonly atoms: Int32Array;
}

export interface ChainEnd {
  readonly chain: Chain;
  /** Whether the tip is the first site of the chain. */
  readonly backwards: boolean;
  /** From the tip inwards. */
  readonly joints: readonly Joint[];
  /** For each atom of the chain, from its first: the outermost joint that moves it, or the number of joints. */
  readonly ranks: Int32Array;
}

/** For each atom, the lowest and the highest site whose backbone atom its position is built from. */
function supportsOf(system: System): { lowest: Int32Array; highest: Int32Array } {
  const lowest = system.atomSite.slice();
  const highest = system.atomSite.slice();
  system.source.chains
    .flatMap(({ sites }) => sites)
    .forEach(({ sideChain }, site) => {
      sideChain?.atoms.forEach((_, index) => {
        const basis = sideChain.rotamers
          .flatMap((rotamer) => rotamer[index].basis)
          .map((id) => system.atomOf(id));
        const atom = system.siteAtom[site] + 1 + index;
        lowest[atom] = basis.reduce((least, other) => Math.min(least, lowest[other]), Infinity);
        highest[atom] = basis.reduce((most, other) => Math.max(most, highest[other]), 0);
      });
    });
  return { lowest, highest };
}

/** The two ends of each chain, each with up to `depth` joints. */
export function chainEnds(system: System, depth: number): ChainEnd[][] {
  const { siteAtom } = system;
  const { lowest, highest } = supportsOf(system);
  const endOf = (chain: Chain, backwards: boolean): ChainEnd => {
    const unlocked = Array.from(unlockedDihedrals(system, chain));
    const sites = (backwards ? unlocked : unlocked.reverse()).slice(0, depth);
    const first = siteAtom[chain.start];
    const bodies = sites.map((): number[] => []);
    const ranks = Int32Array.from({ length: siteAtom[chain.end] - first }, (_, offset) => {
      const atom = first + offset;
      const before = (site: number): boolean => lowest[atom] < site - 1;
      const after = (site: number): boolean => highest[atom] > site;
      const rank = sites.findIndex(backwards ? before : after);
      if (rank < 0) return sites.length;
      // An atom built on both sides of an axis follows no rigid body. It is left to the sampler's verdict.
      if (!sites.some((site) => before(site) && after(site))) bodies[rank].push(atom);
      return rank;
    });
    const joints = sites.map((site, rank) => ({
      site,
      inner: siteAtom[backwards ? site : site - 1],
      outer: siteAtom[backwards ? site - 1 : site],
      atoms: Int32Array.from(bodies[rank]),
    }));
    return { chain, backwards, joints, ranks };
  };
  return system.chains.map((chain) => [endOf(chain, false), endOf(chain, true)]);
}
