// What the place and the orientation of chains matter to, and whether anything keeps chains together.
import type { Vector } from '../model/system-spec.ts';
import type { Chain, System } from '../model/system.ts';
import { type Dependants, type Motion, type Probe, scaled, sum, turn } from './probe.ts';

const AXES: readonly Vector[] = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];
const DIRECTIONS = AXES.flatMap((axis) => [axis, scaled(axis, -1)]);
/** Walls farther than this many times the size of the system touch too few conformations to shift a mean. */
const WALLS_IN_REACH = 30;
/** Beyond any box, in the same unit. */
const FAR = 1e6;
/** Up to this many chains, every group of them is tried for an escape. Of more, this many groups are. */
const FEW_CHAINS = 6;
const MOST_GROUPS = 32;

export const isEmpty = ({ terms, observables }: Dependants): boolean =>
  terms.length + observables.length === 0;

function centreOf({ start: { x, y, z }, siteAtom }: System, chains: readonly Chain[]): Vector {
  let [u, v, w, count] = [0, 0, 0, 0];
  for (const { start, end } of chains) {
    for (let site = start; site < end; site++, count++) {
      u += x[siteAtom[site]];
      v += y[siteAtom[site]];
      w += z[siteAtom[site]];
    }
  }
  return scaled([u, v, w], 1 / count);
}

/** The largest side of the box around the start of some chains. */
function extentOf({ start: { x, y, z }, siteAtom }: System, first: Chain, last = first): number {
  const sides = [x, y, z].map((column) => {
    const values = column.subarray(siteAtom[first.start], siteAtom[last.end]);
    return values.reduce((a, b) => Math.max(a, b)) - values.reduce((a, b) => Math.min(a, b));
  });
  return Math.max(...sides);
}

/** How far a chain is likely to reach: as in its start, or as a self-avoiding walk does. */
export function spanOf(system: System, chain: Chain): number {
  const { start, end } = chain;
  let contour = 0;
  for (let site = start + 1; site < end; site++)
    contour += system.start.distance(system.siteAtom[site - 1], system.siteAtom[site]);
  return Math.max(extentOf(system, chain), contour * Math.min(1, 1.5 * (end - start) ** -0.4));
}

export class Surroundings {
  private readonly probe: Probe;
  private readonly chains: readonly Chain[];
  private readonly size: number;
  private readonly centre: Vector;

  constructor(probe: Probe) {
    const { system } = probe;
    const { chains } = system;
    this.probe = probe;
    this.chains = chains;
    const extent = extentOf(system, chains[0], chains[chains.length - 1]);
    this.size = chains.reduce((most, chain) => Math.max(most, spanOf(system, chain)), extent) || 1;
    this.centre = centreOf(system, chains);
  }

  /** What changes when the whole system is shifted along some axes: walls and fields. */
  ofPlace(axes = AXES): Dependants {
    const { chains, size, centre } = this;
    const lengths = [0.37 * size, -WALLS_IN_REACH * size, WALLS_IN_REACH * size];
    const shifts = axes.flatMap((axis) => lengths.map((length) => scaled(axis, length)));
    // A well of short range most likely lies at the origin.
    const along = (axis: Vector): number => axis[0] * centre[0] + axis[1] * centre[1] + axis[2] * centre[2];
    shifts.push(axes.reduce<Vector>((shift, axis) => sum(shift, axis, -along(axis)), [0, 0, 0]));
    return this.probe.dependants(shifts.map((shift) => ({ chains, shift })));
  }

  /** What changes when the whole system is turned about the origin, wherever it lies. A sphere does not. */
  ofOrientation(walls: readonly string[]): Dependants {
    const { chains, size, probe } = this;
    const found = probe.dependants([{ chains, turned: true, shift: [0, 0, 0] }]);
    const terms = new Set(found.terms);
    for (let length = size / 8; walls.length > 0 && length < 1.3 * WALLS_IN_REACH * size; length *= 1.2) {
      for (const shift of DIRECTIONS.map((direction) => scaled(direction, length))) {
        const turned = { chains, turned: true, shift: turn(shift) };
        const open = walls.filter((name) => !terms.has(name));
        for (const name of probe.dependants([turned], open, { chains, shift }).terms) terms.add(name);
      }
    }
    return { terms: [...terms], observables: found.observables };
  }

  /** What changes when one of these chains is moved against the others. True stands for a term over all pairs. */
  ofArrangement(chains: readonly Chain[]): Dependants | true {
    const { probe, size } = this;
    if (probe.hasPairs) return true;
    const motions = chains.slice(0, FEW_CHAINS).flatMap((chain): Motion[] => {
      const centre = centreOf(probe.system, [chain]);
      const other = centreOf(probe.system, [this.chains[chain.index === 0 ? 1 : 0]]);
      return [
        { chains: [chain], shift: scaled([0.6, 0.48, 0.64], 2.3 * size) },
        { chains: [chain], shift: sum(sum(other, centre, -1), [0.011, 0.007, 0.005], size) },
        { chains: [chain], turned: true, shift: sum(centre, turn(centre), -1) },
      ];
    });
    return probe.dependants(motions);
  }

  /** Some of the wandering chains that nothing keeps near the others, if there are any. */
  strays(wandering: readonly Chain[]): readonly Chain[] | undefined {
    return groupsOf(wandering).find(
      (group) => group.length < this.chains.length && !DIRECTIONS.every((each) => this.holds(group, each)),
    );
  }

  /** What depends on the place of the whole system along an axis on which nothing confines it. */
  unconfined(): Dependants {
    const open = AXES.filter((axis) => ![1, -1].every((sign) => this.holds(this.chains, scaled(axis, sign))));
    return this.ofPlace(open);
  }

  private holds(chains: readonly Chain[], direction: Vector): boolean {
    return this.probe.holds(chains, scaled(direction, FAR * this.size));
  }
}

/** Single chains first. Tethered chains can still leave together, and in a large system they are numbered in a row. */
function groupsOf(chains: readonly Chain[]): Chain[][] {
  if (chains.length <= FEW_CHAINS) {
    const subsets = Array.from({ length: 2 ** chains.length - 1 }, (_, mask) =>
      chains.filter((_chain, bit) => ((mask + 1) >> bit) & 1),
    );
    return subsets.sort((a, b) => a.length - b.length);
  }
  const stride = Math.ceil(chains.length / MOST_GROUPS);
  const singles = chains.filter((_, at) => (chains.length - 1 - at) % stride === 0).map((chain) => [chain]);
  return [...singles, ...chains.slice(0, MOST_GROUPS).map((_, at) => chains.slice(0, at + 1))];
}
