import { Conformation, DEGREE, forEachClosePair, type Vector } from '@pomace/core';

/** Where an atom lies relative to three others (a, b, c), with angles in degrees. */
export interface InternalCoordinates {
  /** From c. */
  readonly length: number;
  /** (b, c, atom). */
  readonly angle: number;
  /** (a, b, c, atom), with the IUPAC sign. */
  readonly dihedral: number;
}

export type Frame = readonly [a: Vector, b: Vector, c: Vector];

export const plus = (a: Vector, b: Vector): Vector => [a[0] + b[0], a[1] + b[1], a[2] + b[2]];
export const minus = (a: Vector, b: Vector): Vector => [a[0] - b[0], a[1] - b[1], a[2] - b[2]];
export const dot = (a: Vector, b: Vector): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];

export function cross(a: Vector, b: Vector): Vector {
  return [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
}

function unit(a: Vector): Vector {
  const norm = Math.sqrt(dot(a, a));
  return [a[0] / norm, a[1] / norm, a[2] / norm];
}

export function distance(a: Vector, b: Vector): number {
  return Math.sqrt((a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2 + (a[2] - b[2]) ** 2);
}

/** Calls `visit` for each two items that are closer than `range`, the earlier one first. */
export function forEachNearPair<Item extends { readonly position: Vector }>(
  items: readonly Item[],
  range: number,
  visit: (a: Item, b: Item, distance: number) => void,
): void {
  const [x, y, z] = [0, 1, 2].map((axis) => Float64Array.from(items, ({ position }) => position[axis]));
  forEachClosePair(new Conformation(x, y, z, new Int32Array()), range, (i, j, squared) =>
    visit(items[i], items[j], Math.sqrt(squared)),
  );
}

/** Orthonormal axes: along b→c, across it on the side of a, and out of the plane. NaN for three points in line. */
function axes([a, b, c]: Frame): Frame {
  const along = unit(minus(c, b));
  const out = unit(cross(minus(b, a), along));
  return [along, cross(out, along), out];
}

export function measure(frame: Frame, point: Vector): InternalCoordinates {
  const bond = minus(point, frame[2]);
  const [along, across, out] = axes(frame).map((axis) => dot(axis, bond));
  return {
    length: distance(point, frame[2]),
    angle: Math.atan2(Math.sqrt(across * across + out * out), -along) / DEGREE,
    dihedral: Math.atan2(out, across) / DEGREE,
  };
}

/** The inverse of `measure`. */
export function place(frame: Frame, { length, angle, dihedral }: InternalCoordinates): Vector {
  const [along, across, out] = axes(frame);
  const u = -length * Math.cos(angle * DEGREE);
  const v = length * Math.sin(angle * DEGREE) * Math.cos(dihedral * DEGREE);
  const w = length * Math.sin(angle * DEGREE) * Math.sin(dihedral * DEGREE);
  const at = (axis: number): number => frame[2][axis] + u * along[axis] + v * across[axis] + w * out[axis];
  return [at(0), at(1), at(2)];
}

/** To six decimals, far below the precision of any structure, so that files stay readable. */
export function rounded(value: number): number {
  return Math.round(value * 1e6) / 1e6 + 0; // never -0
}

/** The item with the lowest score; the first of equals. */
export function lowest<Item>(items: readonly Item[], score: (item: Item) => number): Item {
  const scores = items.map(score);
  return items[scores.reduce((best, value, index) => (value < scores[best] ? index : best), 0)];
}
