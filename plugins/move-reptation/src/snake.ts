import type { Chain, Conformation, Random } from '@pomace/core';

/** The backbone of one chain as it slides. Its beads lie in a ring, so that a step moves only one of them. */
export class Snake {
  readonly x: Float64Array;
  readonly y: Float64Array;
  readonly z: Float64Array;
  length = 0;
  /** Where the first site is in the ring. */
  private first = 0;
  private readonly direction = new Float64Array(3);

  constructor(capacity: number) {
    this.x = new Float64Array(capacity);
    this.y = new Float64Array(capacity);
    this.z = new Float64Array(capacity);
  }

  load({ x, y, z }: Conformation, siteAtom: Int32Array, { start, end }: Chain): void {
    this.length = end - start;
    this.first = 0;
    for (let site = start; site < end; site++) {
      this.x[site - start] = x[siteAtom[site]];
      this.y[site - start] = y[siteAtom[site]];
      this.z[site - start] = z[siteAtom[site]];
    }
  }

  /** The place in the ring of the bead that is `depth` bonds from the last site, or else from the first. */
  at(fromLast: boolean, depth: number): number {
    const place = this.first + (fromLast ? this.length - 1 - depth : depth);
    return place < this.length ? place : place - this.length;
  }

  /** Takes the bead at one end away, and puts one at `point` beyond the last site, or else before the first. */
  slide(forwards: boolean, point: Float64Array): void {
    const place = this.at(!forwards, 0);
    this.x[place] = point[0];
    this.y[place] = point[1];
    this.z[place] = point[2];
    this.first = forwards ? this.at(false, 1) : place;
  }

  /** Writes a place for the new bead, in any direction. Its bond has the length of the one that is given up. */
  drawFreely(forwards: boolean, random: Random, out: Float64Array): void {
    const { x, y, z, direction } = this;
    const tip = this.at(forwards, 0), tail = this.at(!forwards, 0), next = this.at(!forwards, 1); // prettier-ignore
    const bond = Math.sqrt((x[tail] - x[next]) ** 2 + (y[tail] - y[next]) ** 2 + (z[tail] - z[next]) ** 2);
    random.direction(direction);
    out[0] = x[tip] + bond * direction[0];
    out[1] = y[tip] + bond * direction[1];
    out[2] = z[tip] + bond * direction[2];
  }

  /** Writes the place at which the new bead has this dihedral, and the bond and the angle that are given up. */
  // prettier-ignore
  placeAtDihedral(forwards: boolean, cosine: number, sine: number, out: Float64Array): void {
    const { x, y, z } = this;
    const tail = this.at(!forwards, 0), second = this.at(!forwards, 1), third = this.at(!forwards, 2);
    const gx = x[tail] - x[second], gy = y[tail] - y[second], gz = z[tail] - z[second];
    const hx = x[second] - x[third], hy = y[second] - y[third], hz = z[second] - z[third];
    const along = (gx * hx + gy * hy + gz * hz) / Math.sqrt(hx * hx + hy * hy + hz * hz);
    const across = Math.sqrt(Math.max(0, gx * gx + gy * gy + gz * gz - along * along));

    const c = this.at(forwards, 0), b = this.at(forwards, 1), a = this.at(forwards, 2);
    let ux = x[c] - x[b], uy = y[c] - y[b], uz = z[c] - z[b];
    const perLength = 1 / Math.sqrt(ux * ux + uy * uy + uz * uz);
    ux *= perLength; uy *= perLength; uz *= perLength;
    // The dihedral 0 lies on the side of the third bead from the end.
    let vx = x[a] - x[b], vy = y[a] - y[b], vz = z[a] - z[b];
    const overlap = vx * ux + vy * uy + vz * uz;
    vx -= overlap * ux; vy -= overlap * uy; vz -= overlap * uz;
    const scale = across / Math.sqrt(vx * vx + vy * vy + vz * vz);
    out[0] = x[c] + along * ux + scale * (cosine * vx + sine * (uy * vz - uz * vy));
    out[1] = y[c] + along * uy + scale * (cosine * vy + sine * (uz * vx - ux * vz));
    out[2] = z[c] + along * uz + scale * (cosine * vz + sine * (ux * vy - uy * vx));
  }

  /** The dihedral of the four beads at one end, in radians. */
  // prettier-ignore
  endDihedral(atLast: boolean): number {
    const { x, y, z } = this;
    const a = this.at(atLast, 3), b = this.at(atLast, 2), c = this.at(atLast, 1), d = this.at(atLast, 0);
    const ux = x[b] - x[a], uy = y[b] - y[a], uz = z[b] - z[a];
    const vx = x[c] - x[b], vy = y[c] - y[b], vz = z[c] - z[b];
    const wx = x[d] - x[c], wy = y[d] - y[c], wz = z[d] - z[c];
    const nx = vy * wz - vz * wy, ny = vz * wx - vx * wz, nz = vx * wy - vy * wx;
    return Math.atan2(
      Math.sqrt(vx * vx + vy * vy + vz * vz) * (ux * nx + uy * ny + uz * nz),
      (uy * vz - uz * vy) * nx + (uz * vx - ux * vz) * ny + (ux * vy - uy * vx) * nz,
    );
  }
}
