import type { Conformation } from '@pomace/core';
import type { Joint } from './chain-end.ts';

/** The path of an atom that turns about the axis of a joint: centre + cos(angle) radial + sin(angle) tangent. */
export class Circle {
  readonly centre = new Float64Array(3);
  readonly radial = new Float64Array(3);
  readonly tangent = new Float64Array(3);

  // prettier-ignore
  trace({ x, y, z }: Conformation, { inner, outer }: Joint, atom: number): void {
    const { centre, radial, tangent } = this;
    const bx = x[outer] - x[inner], by = y[outer] - y[inner], bz = z[outer] - z[inner];
    const perLength = 1 / Math.sqrt(bx * bx + by * by + bz * bz);
    const ux = bx * perLength, uy = by * perLength, uz = bz * perLength;
    const along = (x[atom] - x[outer]) * ux + (y[atom] - y[outer]) * uy + (z[atom] - z[outer]) * uz;
    centre[0] = x[outer] + along * ux;
    centre[1] = y[outer] + along * uy;
    centre[2] = z[outer] + along * uz;
    radial[0] = x[atom] - centre[0];
    radial[1] = y[atom] - centre[1];
    radial[2] = z[atom] - centre[2];
    tangent[0] = uy * radial[2] - uz * radial[1];
    tangent[1] = uz * radial[0] - ux * radial[2];
    tangent[2] = ux * radial[1] - uy * radial[0];
  }

  radius(): number {
    const { radial } = this;
    return Math.sqrt(radial[0] * radial[0] + radial[1] * radial[1] + radial[2] * radial[2]);
  }

  /** One coordinate of the atom after a turn. */
  at(axis: number, cosine: number, sine: number): number {
    return this.centre[axis] + cosine * this.radial[axis] + sine * this.tangent[axis];
  }
}
