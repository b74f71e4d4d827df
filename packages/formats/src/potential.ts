/** The square well of two atom types: infinite below `hardCore`, `depth` from there to `width`, then zero. */
export interface PotentialWell {
  readonly types: readonly [number, number];
  readonly depth: number;
  readonly width: number;
  readonly hardCore: number;
}

/** stiffness (θ - angle)², with angles in degrees. */
export interface AngleParameters {
  readonly stiffness: number;
  readonly angle: number;
}

/** k1 [1 - cos(φ - phase1)] + k3 [1 - cos 3(φ - phase3)], with phases in degrees. */
export interface DihedralParameters {
  readonly k1: number;
  readonly phase1: number;
  readonly k3: number;
  readonly phase3: number;
}

/** The Gaussian wells of one secondary structure, in degrees. */
export interface RamachandranBasin {
  readonly phi: { readonly mean: number; readonly deviation: number };
  readonly psi: { readonly mean: number; readonly deviation: number };
}

export interface RamachandranPotential {
  readonly scale: number;
  readonly alpha: RamachandranBasin;
  readonly beta: RamachandranBasin;
  /** `residue` is the position in its chain, from 0. */
  readonly propensities: readonly {
    readonly residue: number;
    readonly alpha: number;
    readonly beta: number;
  }[];
}

/** A donor or an acceptor, and the atom to which it is bonded, as atom ids. */
export interface HydrogenBondAtom {
  readonly atom: number;
  readonly partner: number;
}

/**
 * What a `.pot` file means, whatever the order of its lines: each pair of types and each atom is listed at
 * most once, and a listed value wins over a global one.
 */
export interface Potential {
  /** The hard core of types without a well of their own, and of near neighbours along a chain. */
  readonly hardCore?: number;
  /** Atoms at most this many sites apart have only the global hard core. */
  readonly excludedNeighbours?: number;
  /** The well of types without one of their own. */
  readonly defaultWell?: { readonly depth: number; readonly width: number };
  /** Beyond `fraction` of its width, the depth of a well is multiplied by `factor`. */
  readonly splice?: { readonly fraction: number; readonly factor: number };
  readonly wells: readonly PotentialWell[];
  readonly allAngles?: AngleParameters;
  /** `atom` is the id of a backbone atom. */
  readonly angles?: readonly (AngleParameters & { readonly atom: number })[];
  readonly allDihedrals?: DihedralParameters;
  /** `atom` is the id of a backbone atom. */
  readonly dihedrals?: readonly (DihedralParameters & { readonly atom: number })[];
  readonly ramachandran?: RamachandranPotential;
  readonly hydrogenBonds?: {
    readonly donors: readonly HydrogenBondAtom[];
    readonly acceptors: readonly HydrogenBondAtom[];
  };
  /** `size` is the side of a cube, walled or periodic, or the radius of a sphere. */
  readonly box?: { readonly shape: 'cube' | 'sphere' | 'periodic'; readonly size: number };
  /** ½ stiffness (r - length)² between two atoms, given by id. MonteGrappa has no such term. */
  readonly springs?: readonly {
    readonly atoms: readonly [number, number];
    readonly length: number;
    readonly stiffness: number;
  }[];
  /** Two atoms, given by id, with a smaller hard core than their types have. MonteGrappa has no such rule. */
  readonly closePairs?: readonly { readonly atoms: readonly [number, number]; readonly hardCore: number }[];
  /** Free text for the writer, one item a line. The reader skips it. */
  readonly comments?: readonly string[];
}

/** The Ramachandran wells that apply where a file gives no others. */
export const RAMACHANDRAN_BASINS: { readonly alpha: RamachandranBasin; readonly beta: RamachandranBasin } = {
  alpha: { phi: { mean: -57, deviation: 25 }, psi: { mean: -47, deviation: 30 } },
  beta: { phi: { mean: -129, deviation: 30 }, psi: { mean: 124, deviation: 35 } },
};
