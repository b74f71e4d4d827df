import * as Type from '../schema-types.ts';
import { type PackedColumns, packedOption } from './packed-columns.ts';

export type Vector = readonly [x: number, y: number, z: number];

export interface AtomSpec {
  /** A label, unique in the system, by which options and side chains refer to the atom. */
  readonly id: number;
  /** The name in structure files, such as `CA`. */
  readonly name: string;
  /** Atoms of one type interact alike. */
  readonly type: number;
  /** For observables that weigh atoms; it does not affect the sampling. Either all atoms have one or none. */
  readonly mass?: number;
  /** 0 if left out. */
  readonly charge?: number;
  /** The diameter. Either all atoms have one or none. */
  readonly size?: number;
}

/** The internal coordinates of a side-chain atom. */
export interface Placement {
  /** The ids of three atoms b1, b2, b3 of the same chain: backbone atoms or earlier side-chain atoms. */
  readonly basis: readonly [number, number, number];
  /** The angle (b2, b3, atom), in degrees. */
  readonly angle: number;
  /** The dihedral (b1, b2, b3, atom), in degrees. */
  readonly dihedral: number;
  /** The distance from b3. */
  readonly length: number;
}

export interface SideChainSpec {
  readonly atoms: readonly AtomSpec[];
  /** Each rotamer has one placement for each atom. */
  readonly rotamers: readonly (readonly Placement[])[];
  /** The rotamer that the side chain is in; 0 if left out. */
  readonly rotamer?: number;
}

/** A backbone atom with the side chain that hangs from it. */
export interface SiteSpec extends AtomSpec {
  /** The residue number. Atoms of one residue of a chain have no square well and no hard core. */
  readonly residue: number;
  readonly residueName: string;
  readonly position: Vector;
  /** Pivots leave the dihedral of this site as it is. */
  readonly locked?: boolean;
  readonly sideChain?: SideChainSpec;
}

export interface ChainSpec {
  readonly sites: readonly SiteSpec[];
}

/** The molecules and their conformation, as plain JSON. */
export interface SystemSpec {
  /** Empty if the system has `beads`. `chainsOf` gives the chains of either form. */
  readonly chains: readonly ChainSpec[];
  /** A large system in columns, as `beadSystem` makes them. */
  readonly beads?: PackedColumns;
}

const int32 = { minimum: -(2 ** 31), maximum: 2 ** 31 - 1 };
const label = Type.Integer({ ...int32, minimum: 0 });
const triple = { minItems: 3, maxItems: 3 };
const atom = { id: label, name: Type.String({ minLength: 1 }), type: label };
const positive = Type.Optional(Type.Number({ exclusiveMinimum: 0 }));
const properties = { mass: positive, charge: Type.Optional(Type.Number()), size: positive };

const placement = Type.Object({
  basis: Type.Array(label, triple),
  angle: Type.Number(),
  dihedral: Type.Number(),
  length: Type.Number({ exclusiveMinimum: 0 }),
});

const site = Type.Object({
  ...atom,
  residue: Type.Integer(int32),
  residueName: Type.String({ minLength: 1 }),
  position: Type.Array(Type.Number(), triple),
  locked: Type.Optional(Type.Boolean()),
  ...properties,
  sideChain: Type.Optional(
    Type.Object({
      atoms: Type.Array(Type.Object({ ...atom, ...properties }), { minItems: 1 }),
      rotamers: Type.Array(Type.Array(placement), { minItems: 1 }),
      rotamer: Type.Optional(label),
    }),
  ),
});

export const systemSchema = Type.Object(
  {
    chains: Type.Array(Type.Object({ sites: Type.Array(site, { minItems: 1 }) })),
    beads: Type.Optional(packedOption('A large system in columns, in place of the chains.')),
  },
  {
    description: 'The molecules and their starting conformation.',
    if: { required: ['beads'] },
    else: { properties: { chains: { minItems: 1 } } },
  },
);

/**
 * Chains of beads at the given positions, each bead a residue of its own. Ids count the beads from 0
 * across all chains; `typeOf` gives the type of an id.
 */
export function beadChains(
  chains: readonly (readonly Vector[])[],
  typeOf: (id: number) => number = () => 0,
): SystemSpec {
  let beads = 0;
  return {
    chains: chains.map((positions) => ({
      sites: positions.map((position, index) => {
        const id = beads++;
        return { id, name: 'CA', type: typeOf(id), residue: index + 1, residueName: 'UNK', position };
      }),
    })),
  };
}
