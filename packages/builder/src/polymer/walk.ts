import { distance, lowest } from '../geometry.ts';
import type { ModelAtom, ModelResidue } from './layout.ts';

export type Basis = readonly [ModelAtom, ModelAtom, ModelAtom];

/** A side-chain atom and the three atoms on which it is built; the last is its parent. */
export interface Branch {
  readonly atom: ModelAtom;
  readonly basis: Basis;
}

export interface Walk {
  /** The side chain of each backbone atom of the residue, parents first. */
  readonly sideChains: readonly (readonly Branch[])[];
  /** The heavy atoms that no bond reaches. Each hangs from the nearest atom that is placed. */
  readonly unbonded: readonly Branch[];
}

/** The bonds at which the rings of proline and tryptophan are opened. */
function opensRing(residue: string, a: string, b: string): boolean {
  const joins = (first: string, second: string): boolean =>
    (a === first && b === second) || (a === second && b === first);
  return joins('N', 'CD') || (residue === 'TRP' && joins('CD2', 'CE3'));
}

/** The basis of the atoms that are bonded to site `site` of a chain. */
export function rootBasis(sites: readonly ModelAtom[], site: number): Basis {
  if (site === 0) return [sites[2], sites[1], sites[0]];
  return [sites[site === sites.length - 1 ? site - 2 : site + 1], sites[site - 1], sites[site]];
}

/** Hangs the other atoms of a residue from its backbone, depth first in file order. `roots` has a basis for each site. */
export function walkResidue(residue: ModelResidue, roots: readonly Basis[], bondLength: number): Walk {
  const { atoms, backbone, source } = residue;
  const apart = (a: ModelAtom, b: ModelAtom): number => distance(a.position, b.position);
  const heavy = atoms.filter((atom) => !atom.hydrogen);
  // Two hydrogens of one carbon are closer than a bond to sulphur is long, so distance alone would join them.
  const carriers = new Map(
    atoms.filter((atom) => atom.hydrogen).map((atom) => [atom, lowest(heavy, (other) => apart(atom, other))]),
  );
  const bonded = (parent: ModelAtom, child: ModelAtom): boolean =>
    child.hydrogen
      ? carriers.get(child) === parent
      : !parent.hydrogen &&
        apart(parent, child) < bondLength &&
        !opensRing(source.parent, parent.name, child.name);

  const sideChains = backbone.map((): Branch[] => []);
  const placed = new Map(backbone.map((atom, site) => [atom, { site, next: roots[site] }]));
  const hang = (atom: ModelAtom, site: number, basis: Basis): void => {
    const next: Basis = [basis[1], basis[2], atom];
    sideChains[site].push({ atom, basis });
    placed.set(atom, { site, next });
    descend(site, next);
  };
  const descend = (site: number, basis: Basis): void => {
    for (const atom of atoms) if (!placed.has(atom) && bonded(basis[2], atom)) hang(atom, site, basis);
  };
  // CA goes first, so that any ring through N belongs to the side chain proper.
  const alpha = backbone.findIndex((atom) => atom.name === 'CA');
  if (alpha >= 0) descend(alpha, roots[alpha]);
  roots.forEach((basis, site) => descend(site, basis));

  const unbonded: Branch[] = [];
  for (;;) {
    const loose = heavy.filter((atom) => !placed.has(atom));
    if (loose.length === 0) return { sideChains, unbonded };
    const anchors = [...placed].filter(([anchor]) => !anchor.hydrogen);
    const options = loose.map((atom) => ({ atom, ...lowest(anchors, ([anchor]) => apart(atom, anchor))[1] }));
    const { atom, site, next } = lowest(options, (option) => apart(option.atom, option.next[2]));
    unbonded.push({ atom, basis: next });
    hang(atom, site, next);
  }
}
