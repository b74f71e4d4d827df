// Plain vector geometry. It shares no code with the engine, so that each can be held to the other.
import type { Conformation, System, Vector } from '@pomace/core';

export function add(u: Vector, v: Vector, factor = 1): Vector {
  return [u[0] + factor * v[0], u[1] + factor * v[1], u[2] + factor * v[2]];
}

/** The sum `a u + b v`. */
export function mix(a: number, u: Vector, b: number, v: Vector): Vector {
  return [a * u[0] + b * v[0], a * u[1] + b * v[1], a * u[2] + b * v[2]];
}

export function dot(u: Vector, v: Vector): number {
  return u[0] * v[0] + u[1] * v[1] + u[2] * v[2];
}

export function cross(u: Vector, v: Vector): Vector {
  return [u[1] * v[2] - u[2] * v[1], u[2] * v[0] - u[0] * v[2], u[0] * v[1] - u[1] * v[0]];
}

export function norm(u: Vector): number {
  return Math.sqrt(dot(u, u));
}

export function unit(u: Vector): Vector {
  const length = norm(u);
  return [u[0] / length, u[1] / length, u[2] / length];
}

/** The unit vector at right angles to the unit vector `axis` that is nearest to `u`; any, if `u` is along it. */
export function perpendicular(u: Vector, axis: Vector): Vector {
  const rest = add(u, axis, -dot(u, axis));
  if (norm(rest) > 1e-9 * norm(u)) return unit(rest);
  return unit(cross(axis, Math.abs(axis[0]) < 0.6 ? [1, 0, 0] : [0, 1, 0]));
}

/** Turns `u`, which is at right angles to the unit vector `axis`, right-handed about it. */
export function turn(u: Vector, axis: Vector, angle: number): Vector {
  return mix(Math.cos(angle), u, Math.sin(angle), cross(axis, u));
}

/** Turns a position, right-handed, about the line through `point` along the unit vector `axis`. */
export function rotateAbout(position: Vector, point: Vector, axis: Vector, angle: number): Vector {
  const foot = add(point, axis, dot(add(position, point, -1), axis));
  return add(foot, turn(add(position, foot, -1), axis, angle));
}

/** The largest distance from the origin, at least 1, which sets the size of rounding errors. */
export function extentOf({ x, y, z }: Conformation): number {
  return x.reduce((most, _, atom) => Math.max(most, norm([x[atom], y[atom], z[atom]])), 1);
}

/** The same angle within ±π. */
export function wrap(angle: number): number {
  return angle - 2 * Math.PI * Math.round(angle / (2 * Math.PI));
}

export function angleOf(a: Vector, b: Vector, c: Vector): number {
  const [u, v] = [add(a, b, -1), add(c, b, -1)];
  return Math.atan2(norm(cross(u, v)), dot(u, v));
}

/** The turn about b → c that takes a to the side of d: the IUPAC dihedral. */
export function dihedralOf(a: Vector, b: Vector, c: Vector, d: Vector): number {
  const axis = unit(add(c, b, -1));
  const from = perpendicular(add(a, b, -1), axis);
  const to = perpendicular(add(d, c, -1), axis);
  return Math.atan2(dot(cross(from, to), axis), dot(from, to));
}

export function positionOf({ x, y, z }: Conformation, atom: number): Vector {
  return [x[atom], y[atom], z[atom]];
}

export function setPosition({ x, y, z }: Conformation, atom: number, position: Vector): void {
  x[atom] = position[0];
  y[atom] = position[1];
  z[atom] = position[2];
}

/** Puts every side chain where the system's description, the backbone and the rotamers say. */
export function buildSideChains(system: System, conformation: Conformation): void {
  if (system.atomCount === system.siteCount) return;
  const at = (id: number): Vector => positionOf(conformation, system.atomOf(id));
  let site = 0;
  for (const { sites } of system.spec.chains) {
    for (const { sideChain } of sites) {
      let atom = system.siteAtom[site];
      for (const { basis, length, angle, dihedral } of sideChain?.rotamers[conformation.rotamers[site]] ??
        []) {
        const [a, b, c] = [at(basis[0]), at(basis[1]), at(basis[2])];
        const axis = unit(add(c, b, -1));
        const side = turn(perpendicular(add(a, b, -1), axis), axis, (dihedral * Math.PI) / 180);
        const bend = (angle * Math.PI) / 180;
        setPosition(conformation, ++atom, add(c, mix(-Math.cos(bend), axis, Math.sin(bend), side), length));
      }
      site++;
    }
  }
}
