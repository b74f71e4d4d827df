import {
  DEGREE,
  drawChain,
  type Move,
  type MoveChanges,
  type Random,
  type System,
  type Trial,
  type Tunable,
  unlockedDihedrals,
} from '@pomace/core';
import { Closure } from './closure.ts';
import { dot, Linkage } from './linkage.ts';

/**
 * The turns that leave the rest of the chain in place form a curved surface in the space of the dihedrals. The move
 * steps along a tangent of it, and returns to it along the normals of the start. The way back does the same from the
 * other side, and the two projections distort volume alike. What remains in the ratio is the densities of the two
 * tangent steps, and the Jacobian 1 / √det(J Jᵀ) with which the surface weighs in the space of all dihedrals.
 */
export class ConcertedRotation implements Move {
  readonly tunable: Tunable;
  readonly inapplicable: string | undefined;
  readonly changes: MoveChanges;
  readonly cost: number;
  private readonly system: System;
  private readonly span: number;
  /** By chain. */
  private readonly unlocked: readonly Int32Array[];
  private readonly linkage: Linkage;
  private readonly closure: Closure;
  /** The sites of the drawn dihedrals, their turns, and the turns that lead back. */
  private readonly sites: Int32Array;
  private readonly turns: Float64Array;
  private readonly back: Float64Array;

  constructor(system: System, count: number, span: number, width: number) {
    const unlocked = system.chains.map((chain) => unlockedDihedrals(system, chain));
    const serves = (chain: number): boolean => unlocked[chain].length >= count;
    this.system = system;
    this.span = span;
    this.cost = count / 2;
    this.unlocked = unlocked;
    this.linkage = new Linkage(system.siteAtom, count);
    this.closure = new Closure(count);
    this.sites = new Int32Array(count);
    this.turns = new Float64Array(count);
    this.back = new Float64Array(count);
    this.tunable = { width, maximum: 90 };
    this.inapplicable = unlocked.some((_, chain) => serves(chain))
      ? undefined
      : `no chain has ${count} unlocked dihedrals`;
    this.changes = {
      dihedrals: (site) => serves(system.siteChain[site]),
      ranges: ({ index }) =>
        serves(index) ? [[unlocked[index][0] + 1, unlocked[index][unlocked[index].length - 1] - 1]] : [],
    };
  }

  propose(trial: Trial, random: Random): number {
    const { linkage, closure, sites, turns, back } = this;
    const length = this.drawSites(random);
    if (length === 0 || !linkage.read(trial.before, sites)) return -Infinity;
    const { volume } = linkage;
    // The levers of a stretch grow with its length.
    const deviation = (this.tunable.width * DEGREE * sites.length) / length;
    if (!linkage.drawTangent(deviation, random, turns)) return -Infinity;
    const forward = dot(turns, turns);
    if (!closure.close(linkage, turns)) {
      // It counts as a proposal that failed, from which the warm-up learns.
      trial.translate(sites[0], sites[0] + 1, 0, 0, 0);
      return -Infinity;
    }
    // The last joint turns nothing: it takes up the difference to the part that stays.
    const end = sites[sites.length - 1] - 1;
    for (let joint = sites.length - 2; joint >= 0; joint--) {
      const site = sites[joint];
      if (site + 1 < end) trial.rotate(site + 1, end, site - 1, site, turns[joint]);
    }

    if (!linkage.read(trial.after, sites)) return -Infinity;
    for (let joint = 0; joint < turns.length; joint++) back[joint] = turns[joint] = -turns[joint];
    linkage.project(turns);
    const backward = dot(turns, turns);
    // From that tangent, Newton's method may fail or find another closed conformation. There is then no way back.
    if (!closure.close(linkage, turns, back)) return -Infinity;
    return (forward - backward) / (2 * deviation * deviation) + Math.log(volume / linkage.volume);
  }

  /** Draws a stretch, and takes its two ends and some dihedrals between. Returns its length, or 0 if the chain is too short. */
  private drawSites(random: Random): number {
    const { sites } = this;
    const count = sites.length;
    const unlocked = this.unlocked[drawChain(this.system, random).index];
    if (unlocked.length < count) return 0;
    const length = count + random.below(Math.min(this.span, unlocked.length) - count + 1);
    const first = random.below(unlocked.length - length + 1);
    sites[0] = unlocked[first];
    sites[count - 1] = unlocked[first + length - 1];
    // One from each of as many equal parts of the stretch.
    for (let joint = 1, from = 1; joint < count - 1; joint++) {
      const to = 1 + Math.floor((joint * (length - 2)) / (count - 2));
      sites[joint] = unlocked[first + from + random.below(to - from)];
      from = to;
    }
    return length;
  }
}
