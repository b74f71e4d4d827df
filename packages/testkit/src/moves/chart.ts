import type { System, Vector } from '@pomace/core';
import type { Coordinate } from '../direct/freedom.ts';
import { add, angleOf, cross, norm, perpendicular, rotateAbout, unit } from '../direct/geometry.ts';
import { type Column, factorise } from './matrix.ts';

/**
 * Local coordinates on the backbones that a move can reach: the position and orientation of each chain, and
 * the internal coordinates that are free. Derivatives are taken along these, so a move never sees a bond or an
 * angle that it may assume fixed.
 */
export interface Chart {
  /** For each coordinate, the backbone (x, y, z of each site) with that coordinate changed by an amount. */
  readonly motions: readonly ((amount: number) => number[])[];
  /** The logarithm of the Cartesian volume per unit of the coordinates, up to a constant. */
  readonly logDensity: number;
  /** The change of the coordinates that a small change of the backbone amounts to. */
  readonly resolve: (change: Column) => number[];
}

const AXES: readonly Vector[] = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];

export function chartAt(system: System, coordinates: readonly Coordinate[], backbone: Column): Chart {
  const at = (site: number): Vector => [backbone[3 * site], backbone[3 * site + 1], backbone[3 * site + 2]];
  const bond = (site: number): Vector => add(at(site), at(site - 1), -1);
  const edited = (start: number, end: number, map: (position: Vector) => Vector, rest: Column): number[] => {
    const result = [...rest];
    for (let site = start; site < end; site++) {
      [result[3 * site], result[3 * site + 1], result[3 * site + 2]] = map(at(site));
    }
    return result;
  };
  const motions: ((amount: number) => number[])[] = [];
  const tangents: Column[] = [];
  const zeros = backbone.map(() => 0);
  const shift = (start: number, end: number, direction: Vector): void => {
    motions.push((amount) => edited(start, end, (position) => add(position, direction, amount), backbone));
    tangents.push(edited(start, end, () => direction, zeros));
  };
  /** Turns the sites after `centre` about an axis through it. */
  const swing = (centre: number, end: number, axis: Vector): void => {
    const point = at(centre);
    motions.push((amount) =>
      edited(centre + 1, end, (position) => rotateAbout(position, point, axis, amount), backbone),
    );
    tangents.push(edited(centre + 1, end, (position) => cross(axis, add(position, point, -1)), zeros));
  };

  for (const { start, end } of system.chains) {
    for (const axis of AXES) shift(start, end, axis);
    if (end - start < 2) continue;
    const along = unit(bond(start + 1));
    const across = perpendicular(AXES[0], along);
    swing(start, end, across);
    swing(start, end, cross(along, across));
    if (end - start > 2) swing(start, end, along);
  }
  let logDensity = 0;
  for (const { kind, site, window } of coordinates) {
    if (window === 0) continue;
    const { end } = system.chains[system.siteChain[site]];
    const along = unit(bond(site));
    if (kind === 'bond') {
      shift(site, end, along);
      logDensity += 2 * Math.log(norm(bond(site)));
    } else if (kind === 'angle') {
      swing(site, end, cross(along, perpendicular(bond(site + 1), along)));
      logDensity += Math.log(Math.sin(angleOf(at(site - 1), at(site), at(site + 1))));
    } else {
      swing(site, end, along);
    }
  }
  return { motions, logDensity, resolve: factorise(tangents).solve };
}
