import { InputError } from '../errors.ts';
import { namesOf, unpackBeads } from './bead-columns.ts';
import type { AtomSpec, SiteSpec, SystemSpec } from './system-spec.ts';

/** What a system takes from its description, in either form. A mass or a size is NaN for an atom that has none. */
export interface AtomColumns {
  /** The sites that were given as JSON. Only these can have side chains. */
  readonly sites: readonly SiteSpec[];
  readonly siteChain: Int32Array;
  readonly siteResidue: Int32Array;
  readonly siteResidueName: readonly string[];
  readonly siteLocked: Uint8Array;
  /** By site. */
  readonly positions: readonly Float64Array[];
  readonly atomId: Int32Array;
  readonly atomType: Int32Array;
  readonly atomName: readonly string[];
  readonly mass?: Float64Array;
  readonly charge?: Float64Array;
  readonly size?: Float64Array;
}

function ofChains({ chains }: SystemSpec): AtomColumns {
  const sites = chains.flatMap((chain) => chain.sites);
  const atoms = sites.flatMap((site): AtomSpec[] => [site, ...(site.sideChain?.atoms ?? [])]);
  const property = (name: 'mass' | 'charge' | 'size', otherwise: number): Float64Array | undefined =>
    atoms.some((atom) => atom[name] !== undefined)
      ? Float64Array.from(atoms, (atom) => atom[name] ?? otherwise)
      : undefined;
  return {
    sites,
    siteChain: Int32Array.from(chains.flatMap((chain, index) => chain.sites.map(() => index))),
    siteResidue: Int32Array.from(sites, (site) => site.residue),
    siteResidueName: sites.map((site) => site.residueName),
    siteLocked: Uint8Array.from(sites, (site) => (site.locked ? 1 : 0)),
    positions: [0, 1, 2].map((axis) => Float64Array.from(sites, (site) => site.position[axis])),
    atomId: Int32Array.from(atoms, (atom) => atom.id),
    atomType: Int32Array.from(atoms, (atom) => atom.type),
    atomName: atoms.map((atom) => atom.name),
    mass: property('mass', NaN),
    charge: property('charge', 0),
    size: property('size', NaN),
  };
}

export function atomColumnsOf(spec: SystemSpec): AtomColumns {
  if (!spec.beads) return ofChains(spec);
  if (spec.chains.length > 0)
    throw new InputError('The system has both "chains" and "beads".', {
      cure: 'With "beads", leave the list of chains empty.',
    });
  const beads = unpackBeads(spec.beads);
  return {
    sites: [],
    siteChain: beads.chain,
    siteResidue: beads.residue,
    siteResidueName: namesOf(beads.residueName),
    siteLocked: new Uint8Array(beads.locked),
    positions: [beads.x, beads.y, beads.z],
    atomId: beads.id,
    atomType: beads.type,
    atomName: namesOf(beads.name),
    mass: beads.mass,
    charge: beads.charge,
    size: beads.size,
  };
}
