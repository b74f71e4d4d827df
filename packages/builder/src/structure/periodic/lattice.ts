import type { Vector } from '@pomace/core';
import type { UnitCell } from '@pomace/formats';
import { cross, dot, lowest, minus, plus, rounded } from '../../geometry.ts';
import type { Residue } from '../residues.ts';

/** Whole numbers of cells along the three edges. */
export type Shift = Vector;

export const NO_SHIFT: Shift = [0, 0, 0];
export const isZero = (shift: Shift): boolean => shift.every((cells) => cells === 0);

const STEPS = [0, -1, 1];
export const NEIGHBOUR_CELLS: readonly Shift[] = STEPS.flatMap((a) =>
  STEPS.flatMap((b) => STEPS.map((c): Shift => [a, b, c])),
);

/** The translations of a periodic cell of any shape. */
export class Lattice {
  /** The distances between opposite faces, in Å. */
  readonly heights: readonly number[];
  private readonly edges: UnitCell['edges'];
  private readonly reciprocal: readonly Vector[];

  constructor(edges: UnitCell['edges']) {
    const [a, b, c] = edges;
    const volume = dot(a, cross(b, c));
    this.edges = edges;
    this.reciprocal = [cross(b, c), cross(c, a), cross(a, b)].map(([x, y, z]) => [
      x / volume,
      y / volume,
      z / volume,
    ]);
    this.heights = this.reciprocal.map((normal) => 1 / Math.hypot(...normal));
  }

  /** A point in units of the edges. */
  fractions(point: Vector): Vector {
    const [a, b, c] = this.reciprocal;
    return [dot(a, point), dot(b, point), dot(c, point)];
  }

  moved(point: Vector, [i, j, k]: Shift): Vector {
    const [a, b, c] = this.edges;
    const along = (axis: number): number => rounded(point[axis] + i * a[axis] + j * b[axis] + k * c[axis]);
    return [along(0), along(1), along(2)];
  }

  movedResidue(residue: Residue, shift: Shift): Residue {
    if (isZero(shift)) return residue;
    const atoms = residue.atoms.map((atom) => ({ ...atom, position: this.moved(atom.position, shift) }));
    return { ...residue, atoms };
  }

  /** The shift that brings `point` nearest to `target`. */
  toward(point: Vector, target: Vector): Shift {
    const gap = minus(target, point);
    const [i, j, k] = this.fractions(gap).map((cells) => Math.round(cells) + 0);
    const left = (shift: Shift): number => Math.hypot(...minus(gap, this.moved(NO_SHIFT, shift)));
    if (2 * left([i, j, k]) < Math.min(...this.heights)) return [i, j, k];
    // In a slanted cell, rounding may miss the nearest image by one cell.
    return lowest(
      NEIGHBOUR_CELLS.map((step) => plus([i, j, k], step)),
      left,
    );
  }
}
