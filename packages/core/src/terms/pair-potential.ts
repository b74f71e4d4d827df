import type { LinearParameters } from '../plugins/energy-term.ts';

/** A potential that is a sum over pairs of atoms, each a function of their distance. */
export interface PairPotential {
  /** The energy is 0 at this distance and beyond. The shorter it is, the faster. It may be Infinity. */
  readonly range: number;
  /**
   * The energy of two atoms, given by index in either order; Infinity if they overlap. It is asked about
   * bonded atoms too: return 0 for pairs that do not interact.
   */
  energy(a: number, b: number, distanceSquared: number): number;
  /** The derivative of the energy by the distance. With it, the term has a gradient. */
  derivative?(a: number, b: number, distance: number): number;
  /** Says that all pairs, bonded or not, have the same potential. Its gradient is then found from a table, which is faster. */
  readonly uniform?: boolean;
  /**
   * For a potential made of steps: all distances below `range` at which the energy of any pair changes. If they
   * are few, `energy` is asked only about pairs that cross one.
   */
  readonly steps?: readonly number[];
  /**
   * For a potential that few pairs feel, such as a Go model: those pairs, each once, as a, b, a, b, … They
   * are asked about at any distance. All other pairs must be hard spheres at most, with energy 0 or Infinity,
   * and `range` need only cover those hard cores.
   */
  readonly pairs?: ArrayLike<number>;
  /** For listed pairs whose potential is made of steps: all distances at which the energy of this pair changes. */
  stepsOfPair?(a: number, b: number): readonly number[];
  linear?(): LinearParameters;
}

/** A change of the finite energy and of the number of overlaps, while it is being added up. */
export interface PairSum {
  energy: number;
  overlaps: number;
}
