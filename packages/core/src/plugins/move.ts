import type { Conformation } from '../model/conformation.ts';
import type { Chain } from '../model/system.ts';
import type { Random } from '../random.ts';
import type { Stateful } from './context.ts';

/**
 * The conformation that a move is proposing. A move changes it through these methods only; they take sites,
 * with ranges from `start` up to but not including `end`. Side chains follow by themselves.
 */
export interface Trial {
  /** The conformation that the move started from. */
  readonly before: Conformation;
  /**
   * The proposal so far. Its backbone is always up to date, and so is a chain that has been moved as a whole. Other
   * side chains are after `energyChange`.
   */
  readonly after: Conformation;
  /** As k_B T in the unit of energy, also in a job whose temperatures are in kelvin. */
  readonly temperature: number;
  /** Turns sites, right-handed and in radians, about the axis from one site's backbone atom to another's. */
  rotate(start: number, end: number, axisFrom: number, axisTo: number, angle: number): void;
  /** Turns sites about the line through `point` along `axis`, which may have any length. */
  rotateAbout(
    start: number,
    end: number,
    point: ArrayLike<number>,
    axis: ArrayLike<number>,
    angle: number,
  ): void;
  translate(start: number, end: number, dx: number, dy: number, dz: number): void;
  /** Puts the backbone atom of one site somewhere. */
  place(site: number, x: number, y: number, z: number): void;
  setRotamer(site: number, rotamer: number): void;
  /** Takes back all changes, so that another candidate can be tried. */
  undo(): void;
  /** The energy of `after` less that of `before`; Infinity if `after` is forbidden. */
  energyChange(): number;
}

/** A size of step that the engine may change, between attempts. Wider steps must be accepted less often. */
export interface Tunable {
  width: number;
  /** Wider steps than this are of no use. */
  readonly maximum: number;
  /** The share of attempts that should be accepted; 0.3 if left out. */
  readonly acceptance?: number;
}

/**
 * What a move can change, from which a job learns whether its moves together reach every conformation. What is left
 * out never changes. A coordinate is `true` if the move changes it at every site that has one; a function picks
 * sites, and is asked only about those that have one.
 */
export interface MoveChanges {
  /** The bond of site i joins the backbone atoms i-1 and i. */
  readonly bonds?: boolean | ((site: number) => boolean);
  readonly angles?: boolean | ((site: number) => boolean);
  /** The dihedrals that are not locked. */
  readonly dihedrals?: boolean | ((site: number) => boolean);
  readonly lockedDihedrals?: boolean | ((site: number) => boolean);
  readonly rotamers?: boolean | ((site: number) => boolean);
  /**
   * The ranges of sites, each from `start` up to `end`, that it may displace when it changes the bonds, angles or
   * dihedrals of a chain. By default that is the whole chain, unless it is a single site. A site in no range stays
   * where it is, and so anchors its chain.
   */
  readonly ranges?: (chain: Chain) => readonly (readonly [start: number, end: number])[];
  /** It translates whole chains, along all three axes: all chains, or those that a function picks. */
  readonly positions?: boolean | ((chain: Chain) => boolean);
  /** It turns whole chains about their centres, about any axis. */
  readonly orientations?: boolean | ((chain: Chain) => boolean);
  /** It translates or turns chains that touch only together, and so never makes or breaks a contact. */
  readonly clusters?: boolean;
}

export interface Move extends Stateful {
  /**
   * Edits the trial and returns ln[q(after → before) / q(before → after)], where q is the density of the
   * proposal on the Cartesian volume of the backbone: 0 for a symmetric proposal, -Infinity to give up. A
   * trial left unchanged counts as rejected.
   */
  propose(trial: Trial, random: Random): number;
  /** The object from which `propose` reads its width, if the warm-up may tune that. */
  readonly tunable?: Tunable;
  /**
   * About the microseconds of arithmetic that `propose` does by itself, if that is much. A warm-up that tunes frequencies
   * counts edits, energies and the calls to `ENERGY_PARTS` and `TERM_FORCES`, and cannot see the rest.
   */
  readonly cost?: number;
  /** Why the move can never apply to this system, if that is so: "no chain has 4 sites". */
  readonly inapplicable?: string;
  /** What it can change in this system. A move that does not say is trusted to change whatever the others leave. */
  readonly changes?: MoveChanges;
}
