import { type Conformation, DEGREE, type System, type Vector } from '@pomace/core';
import { add, angleOf, dihedralOf, norm, positionOf } from './geometry.ts';

/**
 * The coordinates that vary; those left out keep their values in the input conformation. A number is a window:
 * the largest change from that value.
 */
export interface Freedom {
  /** Bond lengths, within a window in the unit of length. */
  readonly bonds?: number;
  /** Backbone angles, freely or within a window in degrees. */
  readonly angles?: boolean | number;
  /** The dihedrals that are not locked. */
  readonly dihedrals?: boolean;
  /** The locked ones, freely or within a window in degrees. */
  readonly lockedDihedrals?: boolean | number;
  readonly rotamers?: boolean;
}

/** One internal coordinate of the backbone. Angles are in radians. */
export interface Coordinate {
  readonly kind: 'bond' | 'angle' | 'dihedral';
  /** The key of `Freedom` that governs it. */
  readonly key: Exclude<keyof Freedom, 'rotamers'>;
  readonly site: number;
  /** Its value in the input conformation. */
  readonly start: number;
  /** How far it may go from there: 0 if it is fixed, Infinity if it is free. */
  readonly window: number;
  measure(conformation: Conformation): number;
}

/** The coordinates of all chains, in the order in which they place the atoms: dihedral, angle, bond. */
export function coordinatesOf(system: System, freedom: Freedom): Coordinate[] {
  const coordinates: Coordinate[] = [];
  const at = (conformation: Conformation, site: number): Vector =>
    positionOf(conformation, system.siteAtom[site]);
  const push = (
    kind: Coordinate['kind'],
    key: Coordinate['key'],
    site: number,
    measure: Coordinate['measure'],
  ): void => {
    const given = freedom[key] ?? false;
    const window = given === true ? Infinity : Number(given) * (kind === 'bond' ? 1 : DEGREE);
    if (!(window >= 0) || (kind === 'bond' && window === Infinity)) {
      throw new RangeError(`freedom.${key} is ${given}, but a window is a finite number, 0 or more.`);
    }
    coordinates.push({ kind, key, site, start: measure(system.start), window, measure });
  };
  for (const { start, end } of system.chains) {
    for (let site = start + 1; site < end; site++) {
      if (site >= start + 3) {
        push('dihedral', system.siteLocked[site - 1] ? 'lockedDihedrals' : 'dihedrals', site - 1, (c) =>
          dihedralOf(at(c, site - 3), at(c, site - 2), at(c, site - 1), at(c, site)),
        );
      }
      if (site >= start + 2) {
        push('angle', 'angles', site - 1, (c) => angleOf(at(c, site - 2), at(c, site - 1), at(c, site)));
      }
      push('bond', 'bonds', site, (c) => norm(add(at(c, site), at(c, site - 1), -1)));
    }
  }
  return coordinates;
}
