// The chain rule from distances, angles and dihedrals to coordinates.
import { ClosePairSearch, TabulatedGradient } from '@pomace/kernel';
import { forEachClosePair } from '../model/close-pairs.ts';
import type { Conformation } from '../model/conformation.ts';
import type { System } from '../model/system.ts';
import type { Gradient } from '../plugins/energy-term.ts';

type Vector = readonly [number, number, number];

/** Beyond this a cell list is faster than comparing boxes. */
const MOST_FOR_BOXES = 20_000;

/** Adds the gradient of an energy whose derivative by the distance of two atoms is `slope`. */
export function addAlongPair(
  conformation: Conformation,
  a: number,
  b: number,
  distance: number,
  slope: number,
  out: Gradient,
): void {
  // Atoms that coincide have no direction between them.
  const factor = distance > 0 ? slope / distance : 0;
  const dx = factor * conformation.image(conformation.x[a] - conformation.x[b]);
  const dy = factor * conformation.image(conformation.y[a] - conformation.y[b]);
  const dz = factor * conformation.image(conformation.z[a] - conformation.z[b]);
  out.x[a] += dx;
  out.y[a] += dy;
  out.z[a] += dz;
  out.x[b] -= dx;
  out.y[b] -= dy;
  out.z[b] -= dz;
}

/** A pair potential that has a derivative. */
interface PairSlopes {
  readonly uniform?: boolean;
  derivative(a: number, b: number, distance: number): number;
}

/** The gradient of a sum over the pairs within `range`, or over the `listed` ones at any distance. */
export class PairGradient {
  private readonly system: System;
  private readonly range: number;
  private readonly slopes: PairSlopes;
  private readonly listed: Int32Array | undefined;
  private search: ClosePairSearch | undefined;
  private table: TabulatedGradient | undefined;

  constructor(system: System, range: number, slopes: PairSlopes, listed?: ArrayLike<number>) {
    this.system = system;
    this.range = listed ? Infinity : range;
    this.slopes = slopes;
    this.listed = listed && Int32Array.from(listed);
  }

  readonly add = (conformation: Conformation, out: Gradient): void => {
    const { system, range, listed } = this;
    if (listed) return this.addPairs(conformation, listed, listed.length, out);
    if (system.period === Infinity && system.atomCount <= MOST_FOR_BOXES) {
      const take = (pairs: Int32Array, count: number): void => this.addPairs(conformation, pairs, count, out);
      if (this.slopes.uniform && range < Infinity && system.atomCount > 1) {
        this.table ??= new TabulatedGradient(system.atomCount, range, (distance) =>
          this.slopes.derivative(0, 1, distance),
        );
        return this.table.add(conformation, out, take);
      }
      this.search ??= new ClosePairSearch(system.atomCount);
      return this.search.forEachBatch(conformation, range, take);
    }
    const pairs: number[] = [];
    forEachClosePair(conformation, range, (a, b) => pairs.push(a, b));
    this.addPairs(conformation, Int32Array.from(pairs), pairs.length, out);
  };

  /** This is `addAlongPair` written out, since V8 would box each number that it passed to that. */
  private addPairs(conformation: Conformation, pairs: Int32Array, count: number, out: Gradient): void {
    const { x, y, z } = conformation;
    const { x: byX, y: byY, z: byZ } = out;
    const { range, slopes } = this;
    for (let k = 0; k < count; k += 2) {
      const a = pairs[k];
      const b = pairs[k + 1];
      const dx = conformation.image(x[a] - x[b]);
      const dy = conformation.image(y[a] - y[b]);
      const dz = conformation.image(z[a] - z[b]);
      const distance = Math.sqrt(dx * dx + dy * dy + dz * dz);
      if (!(distance < range && distance > 0)) continue;
      const factor = slopes.derivative(a, b, distance) / distance;
      byX[a] += factor * dx;
      byY[a] += factor * dy;
      byZ[a] += factor * dz;
      byX[b] -= factor * dx;
      byY[b] -= factor * dy;
      byZ[b] -= factor * dz;
    }
  }
}

function between(conformation: Conformation, from: number, to: number): Vector {
  const { x, y, z } = conformation;
  return [
    conformation.image(x[to] - x[from]),
    conformation.image(y[to] - y[from]),
    conformation.image(z[to] - z[from]),
  ];
}

function dot(u: Vector, v: Vector): number {
  return u[0] * v[0] + u[1] * v[1] + u[2] * v[2];
}

function cross(u: Vector, v: Vector): Vector {
  return [u[1] * v[2] - u[2] * v[1], u[2] * v[0] - u[0] * v[2], u[0] * v[1] - u[1] * v[0]];
}

function addTo(out: Gradient, atom: number, factor: number, vector: Vector): void {
  out.x[atom] += factor * vector[0];
  out.y[atom] += factor * vector[1];
  out.z[atom] += factor * vector[2];
}

/** The same for the angle at b, which has no gradient where it is straight. */
export function addAlongAngle(
  conformation: Conformation,
  [a, b, c]: readonly number[],
  slope: number,
  out: Gradient,
): void {
  const [u, v] = [between(conformation, b, a), between(conformation, b, c)];
  const normal = cross(u, v);
  const area = Math.sqrt(dot(normal, normal));
  if (area === 0) return;
  for (const [atom, arm, sign] of [
    [a, u, 1],
    [c, v, -1],
  ] as const) {
    const [factor, direction] = [(sign * slope) / (area * dot(arm, arm)), cross(arm, normal)];
    addTo(out, atom, factor, direction);
    addTo(out, b, -factor, direction);
  }
}

/** The same for the dihedral about the bond from b to c (Blondel and Karplus, 1996). */
export function addAlongDihedral(
  conformation: Conformation,
  [a, b, c, d]: readonly number[],
  slope: number,
  out: Gradient,
): void {
  const axis = between(conformation, b, c);
  const length = Math.sqrt(dot(axis, axis));
  for (const [end, near, far, sign] of [
    [a, b, c, 1],
    [d, c, b, -1],
  ] as const) {
    const arm = between(conformation, near, end);
    const normal = cross(arm, axis);
    if (dot(normal, normal) === 0) continue;
    const factor = (sign * slope * length) / dot(normal, normal);
    // The two atoms of the axis share the reaction as the supports of a lever do.
    const share = (sign * dot(arm, axis)) / (length * length);
    addTo(out, end, factor, normal);
    addTo(out, near, -factor * (1 - share), normal);
    addTo(out, far, -factor * share, normal);
  }
}
