import type { Conformation, Random, System, Vector } from '@pomace/core';
import { type Coordinate, coordinatesOf, type Freedom } from './freedom.ts';
import { add, buildSideChains, mix, perpendicular, positionOf, setPosition, turn, unit } from './geometry.ts';

/** The conformations that a system can take. */
export interface Space {
  readonly freedom: Freedom;
  /**
   * The side of a cube, centred on the origin, over which the first atom of each chain is spread. The energy
   * must keep that atom inside it, or repeat with that period. By default it is the periodic box; in open space
   * first atoms then stay where they are.
   */
  readonly box?: number;
  /** Each chain keeps the direction of its first bond and the plane of its first angle, instead of taking any. */
  readonly fixedOrientation?: boolean;
}

export function boxOf({ period }: System, { box }: Pick<Space, 'box'>): number | undefined {
  return box ?? (period === Infinity ? undefined : period);
}

/** Cartesian volume is r² dr sin θ dθ dφ for each atom, so r³, cos θ and φ are uniform. */
function drawCoordinate({ kind, start, window }: Coordinate, random: Random): number {
  if (window === 0) return start;
  if (kind === 'dihedral') return start + Math.min(window, Math.PI) * random.between(-1, 1);
  const low = Math.max(0, start - window);
  if (kind === 'bond') return Math.cbrt(random.between(low ** 3, (start + window) ** 3));
  return Math.acos(random.between(Math.cos(Math.min(Math.PI, start + window)), Math.cos(low)));
}

/** Returns a function that overwrites a conformation with one drawn uniformly from the Cartesian volume. */
export function idealMeasure(system: System, space: Space): (out: Conformation, random: Random) => void {
  const { freedom, fixedOrientation } = space;
  const box = boxOf(system, space);
  if (box !== undefined && !(box > 0 && box < Infinity)) throw new RangeError(`The box has the side ${box}.`);
  const coordinates = coordinatesOf(system, freedom);
  const input = (site: number): Vector => positionOf(system.start, system.siteAtom[site]);

  return (out, random) => {
    const anywhere = (side: number): number => side * random.between(-0.5, 0.5);
    const anyWay = (): Vector => [random.gaussian(), random.gaussian(), random.gaussian()];
    let next = 0;
    for (const { start, end } of system.chains) {
      let position: Vector = box ? [anywhere(box), anywhere(box), anywhere(box)] : input(start);
      setPosition(out, system.siteAtom[start], position);
      if (end - start < 2) continue;
      // A frame carried along the chain: the last bond, and the side to which the next one bends.
      let along = unit(fixedOrientation ? add(input(start + 1), input(start), -1) : anyWay());
      let side = perpendicular(
        fixedOrientation ? add(input(Math.min(start + 2, end - 1)), input(start + 1), -1) : anyWay(),
        along,
      );
      for (let site = start + 1; site < end; site++) {
        if (site >= start + 3) side = turn(side, along, drawCoordinate(coordinates[next++], random));
        if (site >= start + 2) {
          const angle = drawCoordinate(coordinates[next++], random);
          const [cosine, sine] = [Math.cos(angle), Math.sin(angle)];
          [along, side] = [mix(-cosine, along, sine, side), mix(-sine, along, -cosine, side)];
        }
        position = add(position, along, drawCoordinate(coordinates[next++], random));
        setPosition(out, system.siteAtom[site], position);
      }
    }
    for (let site = 0; site < system.siteCount; site++) {
      out.rotamers[site] = freedom.rotamers
        ? random.below(system.siteRotamerCount[site])
        : system.start.rotamers[site];
    }
    buildSideChains(system, out);
  };
}
