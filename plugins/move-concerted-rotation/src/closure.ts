import { CONDITIONS, Equations } from './equations.ts';
import type { Linkage } from './linkage.ts';

const MOST_ITERATIONS = 12;
/** A correction of more than this, in radians, is on its way to a distant solution or to none. */
const LARGEST_CORRECTION = 1;
/** No joint turns farther, in radians. Towards π, the cosine of half the turn could not be had from its sine. */
const LARGEST_TURN = 3;
/** Newton's method squares the error, so after a correction this small only rounding is left. */
const CONVERGED = 1e-7;
/** After a correction this small, the matrix is right to as many digits, and need not be built again. */
const SETTLED = 2e-5;
/** An iterate this near to a known solution, and this much nearer than the last, reaches it in four more at most. */
const [CAPTURED, CONTRACTION] = [2e-3, 0.03];

/** Closes a linkage by Newton's method, with corrections that are normal to the closed conformations at its start. */
export class Closure {
  private readonly equations = new Equations();
  /** The screws of the joints after the turns. */
  private readonly screws: Float64Array;

  constructor(size: number) {
    this.screws = new Float64Array(CONDITIONS * size);
  }

  /**
   * Corrects the turns, in radians, until they leave the far end in place, and says whether that succeeded. With
   * `expected`, it says whether they arrive at those turns.
   */
  close({ screws: resting }: Linkage, turns: Float64Array, expected?: Float64Array): boolean {
    const { equations, screws } = this;
    let last = LARGEST_CORRECTION;
    for (let iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
      if (!this.follow(resting, turns)) return false;
      if (last > SETTLED) equations.prepare(screws, resting);
      const correction = equations.correct(resting, turns);
      if (!(correction < last)) return false;
      last = correction;
      if (!expected) {
        if (correction < CONVERGED) return true;
        continue;
      }
      let square = 0;
      for (let joint = 0; joint < turns.length; joint++) square += (turns[joint] - expected[joint]) ** 2;
      const miss = Math.sqrt(square);
      if (correction < CONVERGED) return miss < CONVERGED;
      if (miss < CAPTURED && miss < CONTRACTION * correction && iteration < MOST_ITERATIONS - 4) return true;
    }
    return false;
  }

  /**
   * Makes the turns one after another, as a dual quaternion (w, x, y, z) + ε (e, f, g, h). How far that is from
   * no motion becomes the right side of the equations. False if a turn is too large.
   */
  // prettier-ignore
  private follow(resting: Float64Array, turns: Float64Array): boolean {
    const { screws } = this;
    const { values } = this.equations;
    let w = 1, x = 0, y = 0, z = 0, e = 0, f = 0, g = 0, h = 0;
    for (let joint = 0, at = 0; joint < turns.length; joint++, at += CONDITIONS) {
      if (!(Math.abs(turns[joint]) < LARGEST_TURN)) return false;
      const ux = resting[at], uy = resting[at + 1], uz = resting[at + 2];
      const mx = resting[at + 3], my = resting[at + 4], mz = resting[at + 5];
      // The motion so far times the screw.
      const pw = -x * ux - y * uy - z * uz, px = w * ux + y * uz - z * uy;
      const py = w * uy + z * ux - x * uz, pz = w * uz + x * uy - y * ux;
      const pe = -x * mx - y * my - z * mz - f * ux - g * uy - h * uz;
      const pf = w * mx + y * mz - z * my + e * ux + g * uz - h * uy;
      const pg = w * my + z * mx - x * mz + e * uy + h * ux - f * uz;
      const ph = w * mz + x * my - y * mx + e * uz + f * uy - g * ux;
      // That times the inverse motion is the screw where the earlier turns have taken it.
      screws[at] = w * px - pw * x - py * z + pz * y;
      screws[at + 1] = w * py - pw * y - pz * x + px * z;
      screws[at + 2] = w * pz - pw * z - px * y + py * x;
      screws[at + 3] = e * px - pw * f - py * h + pz * g + w * pf - pe * x - pg * z + ph * y;
      screws[at + 4] = e * py - pw * g - pz * f + px * h + w * pg - pe * y - ph * x + pf * z;
      screws[at + 5] = e * pz - pw * h - px * g + py * f + w * ph - pe * z - pf * y + pg * x;
      const sine = Math.sin(turns[joint] / 2), cosine = Math.sqrt(1 - sine * sine);
      w = cosine * w + sine * pw; x = cosine * x + sine * px; y = cosine * y + sine * py; z = cosine * z + sine * pz;
      e = cosine * e + sine * pe; f = cosine * f + sine * pf; g = cosine * g + sine * pg; h = cosine * h + sine * ph;
    }
    const twice = w < 0 ? -2 : 2;
    values[0] = twice * x; values[1] = twice * y; values[2] = twice * z;
    values[3] = twice * f; values[4] = twice * g; values[5] = twice * h;
    return true;
  }
}
