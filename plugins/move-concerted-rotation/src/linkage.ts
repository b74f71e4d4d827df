import type { Conformation, Random } from '@pomace/core';
import { CONDITIONS, Equations } from './equations.ts';

/** Joints whose screws span less than this share of the volume that their lengths allow count as dependent. */
const FLAT = 1e-8;
/** The same for a direction that keeps less than this length once it is made orthogonal to the others. */
const SHORTEST = 1e-6;

/**
 * Some dihedrals of a chain as the joints of a linkage. Turning joint i moves all that follows it with the screw
 * S_i = (u, p × u), for the direction u of its bond and a point p on it. The screws are the columns of the Jacobian J of
 * the conditions that the far end stays in place, so turns δ are tangent to the closed conformations if J δ = 0.
 */
export class Linkage {
  /** One after another, about an origin within the linkage. */
  readonly screws: Float64Array;
  /** √det(J Jᵀ), which depends neither on the origin nor on the axes. */
  volume = 0;
  private readonly siteAtom: Int32Array;
  private readonly equations = new Equations();
  /** An orthonormal basis of the tangents. */
  private readonly tangents: readonly Float64Array[];

  constructor(siteAtom: Int32Array, size: number) {
    this.siteAtom = siteAtom;
    this.screws = new Float64Array(CONDITIONS * size);
    this.tangents = Array.from({ length: size - CONDITIONS }, () => new Float64Array(size));
  }

  /** Reads the joints at these sites. False if they cannot move the far end in all six ways, as in a regular helix. */
  // prettier-ignore
  read({ x, y, z }: Conformation, sites: Int32Array): boolean {
    const { siteAtom, screws, equations } = this;
    const origin = siteAtom[sites[sites.length >> 1]];
    let spread = 0;
    for (let joint = 0, at = 0; joint < sites.length; joint++, at += CONDITIONS) {
      const from = siteAtom[sites[joint] - 1], to = siteAtom[sites[joint]];
      const bx = x[to] - x[from], by = y[to] - y[from], bz = z[to] - z[from];
      const perLength = 1 / Math.sqrt(bx * bx + by * by + bz * bz);
      const ux = bx * perLength, uy = by * perLength, uz = bz * perLength;
      const px = x[to] - x[origin], py = y[to] - y[origin], pz = z[to] - z[origin];
      screws[at] = ux; screws[at + 1] = uy; screws[at + 2] = uz;
      screws[at + 3] = py * uz - pz * uy; screws[at + 4] = pz * ux - px * uz; screws[at + 5] = px * uy - py * ux;
      spread += px * px + py * py + pz * pz;
    }
    equations.prepare(screws, screws);
    this.volume = Math.sqrt(equations.determinant());
    return this.volume > FLAT * spread * Math.sqrt(spread);
  }

  /** Writes a tangent with normal steps of this deviation in all directions. False if there is no basis for them. */
  drawTangent(deviation: number, random: Random, out: Float64Array): boolean {
    const { tangents } = this;
    const size = out.length;
    for (let joint = 0; joint < size; joint++) out[joint] = 0;
    for (let rank = 0; rank < tangents.length; rank++) {
      const own = tangents[rank];
      for (let joint = 0; joint < size; joint++) own[joint] = joint === CONDITIONS / 2 + rank ? 1 : 0;
      this.project(own);
      for (let earlier = 0; earlier < rank; earlier++)
        addScaled(own, -dot(own, tangents[earlier]), tangents[earlier]);
      const length = Math.sqrt(dot(own, own));
      if (!(length > SHORTEST)) return false;
      for (let joint = 0, scale = 1 / length; joint < size; joint++) own[joint] *= scale;
      addScaled(out, deviation * random.gaussian(), own);
    }
    return true;
  }

  /** Replaces some turns by the nearest tangent. */
  // prettier-ignore
  project(turns: Float64Array): void {
    const { screws, equations } = this;
    const { values } = equations;
    let a = 0, b = 0, c = 0, d = 0, e = 0, f = 0;
    for (let joint = 0, at = 0; joint < turns.length; joint++, at += CONDITIONS) {
      const turn = turns[joint];
      a += turn * screws[at]; b += turn * screws[at + 1]; c += turn * screws[at + 2];
      d += turn * screws[at + 3]; e += turn * screws[at + 4]; f += turn * screws[at + 5];
    }
    values[0] = a; values[1] = b; values[2] = c; values[3] = d; values[4] = e; values[5] = f;
    equations.correct(screws, turns);
  }
}

export function dot(one: Float64Array, other: Float64Array): number {
  let sum = 0;
  for (let k = 0; k < one.length; k++) sum += one[k] * other[k];
  return sum;
}

function addScaled(target: Float64Array, factor: number, vector: Float64Array): void {
  for (let k = 0; k < target.length; k++) target[k] += factor * vector[k];
}
