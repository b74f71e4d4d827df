import type { RotamerLibrary, TypeLibrary } from '@pomace/formats';

export const MODEL_KINDS = ['ca', 'ca-cb', 'backbone', 'all-atom'] as const;
/** Which atoms of a residue the model has. */
export type ModelKind = (typeof MODEL_KINDS)[number];

export const TYPE_SCHEMES = ['go', 'per-atom', 'functional-group', 'ca', 'n-ca-c'] as const;
/** A built-in way to give atoms their types. `go` gives each atom its own. */
export type TypeScheme = (typeof TYPE_SCHEMES)[number];

export interface RotamerRecipe {
  /** By default the built-in one. */
  readonly library?: RotamerLibrary;
  /** The structure's own side chain is rotamer 0 and the start. Otherwise the closest of the library is the start. */
  readonly ownSideChains: boolean;
  /** CB stays where the structure has it. Otherwise it takes ideal geometry, with the hand that it has. */
  readonly ownBeta: boolean;
}

/** How residues become sites and side chains. */
export interface PolymerRecipe {
  readonly model: ModelKind;
  readonly hydrogens: boolean;
  /** If false, the side-chain atoms are left out after the atoms have their ids. */
  readonly sideChains: boolean;
  /** The backbone atoms of a residue, in chain order. By default CA in the two bead models, else N, CA and C. */
  readonly backbone?: readonly string[];
  /** The backbone atoms whose dihedral is locked. */
  readonly locked: readonly string[];
  /** Also lock the dihedrals that lie in a ring: phi of proline, and delta of a nucleotide. */
  readonly lockRings: boolean;
  /** Atoms of a residue are bonded if they are closer than this, in Å. */
  readonly bondLength: number;
  /** Without this, each side chain is rigid. */
  readonly rotamers?: RotamerRecipe;
  readonly types: TypeScheme | TypeLibrary;
}
