import {
  Conformation,
  drawChain,
  type Move,
  type MoveChanges,
  NearAtoms,
  type PluginContext,
  type Random,
  type System,
  type Trial,
} from '@pomace/core';
import { Candidates } from './candidates.ts';
import { type ChainEnd, chainEnds, type Joint } from './chain-end.ts';
import { Circle } from './circle.ts';

/** Without the nearest image: a length within one chain. */
function span({ x, y, z }: Conformation, a: number, b: number): number {
  return Math.sqrt((x[a] - x[b]) ** 2 + (y[a] - y[b]) ** 2 + (z[a] - z[b]) ** 2);
}

/**
 * Grows an end joint by joint. Each choice sees the atoms that stay and those already grown, never the ungrown ones.
 * The candidates of a joint are evenly spaced, so any one of them determines the others, and the density of a
 * proposal is known exactly: the product over the joints of (count / 2π) weight / sum of weights. The ratio is
 * therefore true whatever the weights leave out, and whatever ensemble the sampler judges by.
 */
export class Regrowth implements Move {
  readonly inapplicable: string | undefined;
  readonly changes: MoveChanges;
  readonly cost: number;
  private readonly system: System;
  private readonly ends: readonly (readonly ChainEnd[])[];
  private readonly candidates: Candidates;
  private readonly weights: Float64Array;
  /** The chosen turns, by joint. */
  private readonly angles: Float64Array;
  /** The atoms that a growing end can meet: first those that stay, then its own as they are placed. */
  private readonly others: Int32Array;
  private readonly near: NearAtoms;
  /** The conformation as it grows. Only the end and the atoms within its reach are up to date. */
  private readonly grown: Conformation;
  private readonly circle = new Circle();

  constructor(context: PluginContext, maxCount: number, trials: number) {
    const { system } = context;
    this.system = system;
    this.ends = chainEnds(system, maxCount);
    const depth = this.ends.reduce((most, [{ joints }]) => Math.max(most, joints.length), 0);
    this.inapplicable = depth > 0 ? undefined : 'no chain has an unlocked dihedral';
    this.changes = {
      dihedrals: (site) =>
        this.ends[system.siteChain[site]].some(({ joints }) => joints.some((joint) => joint.site === site)),
      ranges: ({ index, start, end }) =>
        this.ends[index].flatMap(({ joints, backwards }) =>
          joints.map(({ site }) => (backwards ? ([start, site - 1] as const) : ([site + 1, end] as const))),
        ),
    };
    this.cost = (depth * trials) / 6;
    this.candidates = new Candidates(context, trials);
    this.weights = new Float64Array(trials);
    this.angles = new Float64Array(depth);
    this.others = new Int32Array(system.atomCount);
    this.grown = Conformation.from(system.start);
    // Half the reach of the longest end, if its bonds are about as long as the range.
    this.near = new NearAtoms(system, this.candidates.range * Math.max(1, depth / 3));
  }

  propose(trial: Trial, random: Random): number {
    const end = this.ends[drawChain(this.system, random).index][random.below(2)];
    const { chain, joints, backwards } = end;
    if (joints.length === 0) return -Infinity;
    const count = 1 + random.below(joints.length);
    const staying = this.gather(trial.before, end, count);
    this.copySurroundings(trial.before, end, count, staying);
    const logForward = this.grow(trial, joints, count, staying, random);
    if (logForward === -Infinity) return -Infinity;
    const logBackward = this.retrace(trial, joints, count, staying);
    for (let rank = 0; rank < count; rank++) {
      const { site } = joints[rank];
      if (backwards) trial.rotate(chain.start, site - 1, site, site - 1, this.angles[rank]);
      else trial.rotate(site + 1, chain.end, site - 1, site, this.angles[rank]);
    }
    // An end that overlaps, as at a tangled start, can never be grown back. The ratio is then 0, but -Infinity would
    // give the move up, whereas the sampler takes any that removes overlaps.
    return Math.max(logBackward - logForward, -Number.MAX_VALUE);
  }

  /** Lists the atoms that stay and are within reach of the end, however it is grown, and returns their number. */
  private gather(before: Conformation, { chain, joints, ranks }: ChainEnd, count: number): number {
    const { others, system, near } = this;
    const root = joints[count - 1].outer;
    const first = system.siteAtom[chain.start];
    let reach = 0;
    for (let rank = count - 1, path = 0; rank >= 0; rank--) {
      const { outer, atoms } = joints[rank];
      for (let index = 0; index < atoms.length; index++) {
        reach = Math.max(reach, path + span(before, outer, atoms[index]));
      }
      if (rank > 0) path += span(before, outer, joints[rank - 1].outer);
    }
    const { range } = this.candidates;
    const found =
      range > 0 ? near.find(before, before.x[root], before.y[root], before.z[root], reach + range) : 0;
    let staying = 0;
    for (let index = 0; index < found; index++) {
      const atom = near.atoms[index];
      if (!(atom >= first && atom - first < ranks.length && ranks[atom - first] < count))
        others[staying++] = atom;
    }
    return staying;
  }

  /** Brings up to date what the growth reads: the atoms that stay near, the end, and the dihedral at its root. */
  private copySurroundings(
    before: Conformation,
    { chain, joints, backwards }: ChainEnd,
    count: number,
    staying: number,
  ): void {
    const { siteAtom } = this.system;
    const { site } = joints[count - 1];
    const last = siteAtom[backwards ? site + 2 : chain.end];
    for (let atom = siteAtom[backwards ? chain.start : site - 2]; atom < last; atom++)
      this.copy(before, atom);
    for (let index = 0; index < staying; index++) this.copy(before, this.others[index]);
    // A side chain farther in may be built on the end alone, and so turn with it.
    for (let rank = 0; rank < count; rank++) {
      const { atoms } = joints[rank];
      for (let index = 0; index < atoms.length; index++) this.copy(before, atoms[index]);
    }
  }

  private copy({ x, y, z }: Conformation, atom: number): void {
    const { grown } = this;
    grown.x[atom] = x[atom];
    grown.y[atom] = y[atom];
    grown.z[atom] = z[atom];
  }

  /** Chooses the turns, and returns the log of the chance of those choices; -Infinity at a dead end. */
  private grow(
    trial: Trial,
    joints: readonly Joint[],
    count: number,
    staying: number,
    random: Random,
  ): number {
    const { candidates, grown, weights, others } = this;
    let logChance = 0;
    for (let rank = count - 1, placed = staying; rank >= 0; rank--) {
      const joint = joints[rank];
      candidates.weigh(grown, joint, (2 * Math.PI * random.uniform()) / weights.length, others, placed);
      const logSum = this.normalise(trial.temperature);
      if (logSum === -Infinity) return -Infinity;
      const chosen = this.choose(random);
      logChance -= candidates.energies[chosen] / trial.temperature + logSum;
      this.angles[rank] = candidates.angles[chosen];
      this.turn(joints, rank);
      placed = this.place(joint, placed);
    }
    return logChance;
  }

  /** The log of the chance of choosing the present end from the candidates that go with it. */
  private retrace(trial: Trial, joints: readonly Joint[], count: number, staying: number): number {
    const { candidates } = this;
    let logChance = 0;
    for (let rank = count - 1, placed = staying; rank >= 0; rank--) {
      candidates.weigh(trial.before, joints[rank], 0, this.others, placed);
      if (candidates.energies[0] === Infinity) return -Infinity;
      logChance -= candidates.energies[0] / trial.temperature + this.normalise(trial.temperature);
      placed = this.place(joints[rank], placed);
    }
    return logChance;
  }

  /** Sets `weights` to the chances of the candidates, and returns the log of the sum of their Boltzmann factors. */
  private normalise(temperature: number): number {
    const { weights } = this;
    const { energies } = this.candidates;
    let lowest = Infinity;
    for (let k = 0; k < energies.length; k++) lowest = Math.min(lowest, energies[k]);
    if (lowest === Infinity) return -Infinity;
    let sum = 0;
    for (let k = 0; k < energies.length; k++) {
      weights[k] = energies[k] === Infinity ? 0 : Math.exp((lowest - energies[k]) / temperature);
      sum += weights[k];
    }
    for (let k = 0; k < weights.length; k++) weights[k] /= sum;
    return Math.log(sum) - lowest / temperature;
  }

  private choose(random: Random): number {
    const { weights } = this;
    let chosen = 0;
    for (let k = 0, left = random.uniform(); k < weights.length && left >= 0; k++) {
      if (weights[k] > 0) chosen = k;
      left -= weights[k];
    }
    return chosen;
  }

  /** Makes the chosen turn of a joint, which carries the ungrown atoms along. */
  private turn(joints: readonly Joint[], rank: number): void {
    const { grown, circle } = this;
    const cosine = Math.cos(this.angles[rank]);
    const sine = Math.sin(this.angles[rank]);
    for (let carried = 0; carried <= rank; carried++) {
      const { atoms } = joints[carried];
      for (let index = 0; index < atoms.length; index++) {
        const atom = atoms[index];
        circle.trace(grown, joints[rank], atom);
        grown.x[atom] = circle.at(0, cosine, sine);
        grown.y[atom] = circle.at(1, cosine, sine);
        grown.z[atom] = circle.at(2, cosine, sine);
      }
    }
  }

  private place({ atoms }: Joint, placed: number): number {
    for (let index = 0; index < atoms.length; index++) this.others[placed + index] = atoms[index];
    return placed + atoms.length;
  }
}
