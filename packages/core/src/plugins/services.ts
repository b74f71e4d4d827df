import { defineToken, type Token } from './context.ts';

/** The wells of a pair potential, for terms and observables that build on them. Atoms are indices. */
export interface PairWells {
  /** No well is wider. */
  readonly range: number;
  /** The width of the well between two atoms, whatever its depth; 0 if they have none. */
  width(a: number, b: number): number;
  /** The distance up to which that well has its full depth. */
  innerWidth(a: number, b: number): number;
  /** The energy of two atoms at a distance; Infinity within the hard core. */
  energy(a: number, b: number, distanceSquared: number): number;
}

export const PAIR_WELLS: Token<PairWells> = defineToken('pomace.pair-wells');

/** Provided by terms that keep backbone geometry within bounds, for moves that would let it wander. */
export const GEOMETRY_LIMIT: Token<'bonds' | 'angles' | 'locked-dihedrals'> =
  defineToken('pomace.geometry-limit');
