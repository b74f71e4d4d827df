import {
  type Chain,
  type Conformation,
  drawChain,
  type Move,
  NearAtoms,
  type Random,
  type System,
  type Trial,
} from '@pomace/core';

/**
 * A new place and orientation for one chain, drawn without regard to the old. Half the draws are uniform in the box.
 * The others put one of its L backbone atoms uniformly into the shell around one of the M of other chains. Each of the
 * n pairs that end up within a shell could have led there, so the density is proportional to 1 / V + n / (L M V_shell).
 */
export class Jump implements Move {
  readonly changes = { positions: true, orientations: true };
  readonly inapplicable: string | undefined;
  readonly cost: number;
  private readonly system: System;
  private readonly inner: number;
  private readonly outer: number;
  private readonly near: NearAtoms;
  private readonly point = new Float64Array(3);
  private readonly direction = new Float64Array(3);

  constructor(system: System, inner: number, outer: number) {
    this.system = system;
    // Two searches for each site of a chain.
    this.cost = (0.5 * system.siteCount) / system.chains.length;
    this.inner = inner;
    this.outer = outer;
    this.near = new NearAtoms(system, 2 * outer);
    if (system.period === Infinity) this.inapplicable = 'the system has no periodic box';
    else if (system.chains.length < 2) this.inapplicable = 'the system has a single chain';
  }

  propose(trial: Trial, random: Random): number {
    if (this.inapplicable !== undefined) return -Infinity;
    const { system, point, direction } = this;
    const { before } = trial;
    const chain = drawChain(system, random);
    const { start, end } = chain;
    const anchor = system.siteAtom[start + random.below(end - start)];
    point[0] = before.x[anchor];
    point[1] = before.y[anchor];
    point[2] = before.z[anchor];
    if (end - start > 1) trial.rotateAbout(start, end, point, direction, this.drawTurn(random));
    if (random.below(2) === 0) {
      for (let axis = 0; axis < 3; axis++) direction[axis] = system.period * random.between(-0.5, 0.5);
    } else {
      this.drawApproach(before, chain, random);
    }
    trial.translate(start, end, direction[0], direction[1], direction[2]);
    return Math.log(this.density(before, before, chain) / this.density(before, trial.after, chain));
  }

  /** A rotation that is uniform among all, as a point on the sphere of unit quaternions. Its axis goes to `direction`. */
  private drawTurn(random: Random): number {
    const { direction } = this;
    const share = random.uniform();
    const one = random.between(-Math.PI, Math.PI), other = random.between(-Math.PI, Math.PI); // prettier-ignore
    direction[0] = Math.sqrt(share) * Math.sin(one);
    direction[1] = Math.sqrt(1 - share) * Math.cos(other);
    direction[2] = Math.sqrt(1 - share) * Math.sin(other);
    return 2 * Math.acos(Math.sqrt(share) * Math.cos(one));
  }

  /** Writes to `direction` the shift that takes `point` into the shell around an atom of another chain. */
  private drawApproach(before: Conformation, { start, end }: Chain, random: Random): void {
    const { system, point, direction } = this;
    const rank = random.below(system.siteCount - (end - start));
    const target = system.siteAtom[rank < start ? rank : rank + end - start];
    const radius = Math.cbrt(random.between(this.inner ** 3, this.outer ** 3));
    random.direction(direction);
    direction[0] = before.image(before.x[target] + radius * direction[0] - point[0]);
    direction[1] = before.image(before.y[target] + radius * direction[1] - point[1]);
    direction[2] = before.image(before.z[target] + radius * direction[2] - point[2]);
  }

  /** That of proposing the chain where it is `now`, in units of the uniform one. */
  private density(before: Conformation, now: Conformation, { start, end }: Chain): number {
    const { near, inner, outer } = this;
    const { siteAtom, atomSite, siteCount, period } = this.system;
    let pairs = 0;
    for (let site = start; site < end; site++) {
      const atom = siteAtom[site];
      const found = near.find(before, now.x[atom], now.y[atom], now.z[atom], outer);
      for (let index = 0; index < found; index++) {
        const other = near.atoms[index];
        const otherSite = atomSite[other];
        if ((otherSite >= start && otherSite < end) || siteAtom[otherSite] !== other) continue;
        if (now.distanceSquared(atom, other) >= inner * inner) pairs++;
      }
    }
    const shell = ((4 * Math.PI) / 3) * (outer ** 3 - inner ** 3);
    return 1 + (pairs * period ** 3) / ((end - start) * (siteCount - end + start) * shell);
  }
}
