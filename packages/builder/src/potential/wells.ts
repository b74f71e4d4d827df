import { forEachClosePair, type System } from '@pomace/core';
import type { Potential, PotentialWell } from '@pomace/formats';

/** The wells of pairs of types, in either order. */
export class WellTable {
  private readonly rows = new Map<number, Map<number, PotentialWell>>();

  constructor(wells: readonly PotentialWell[] = []) {
    for (const well of wells) this.set(...well.types, well);
  }

  get(a: number, b: number): PotentialWell | undefined {
    return this.rows.get(Math.min(a, b))?.get(Math.max(a, b));
  }

  set(a: number, b: number, { depth, width, hardCore }: Omit<PotentialWell, 'types'>): void {
    const types = [Math.min(a, b), Math.max(a, b)] as const;
    const row = this.rows.get(types[0]) ?? new Map<number, PotentialWell>();
    this.rows.set(types[0], row.set(types[1], { types, depth, width, hardCore }));
  }

  /** For a pair of types that is met again, the well grows to hold both distances. */
  widen(a: number, b: number, { depth, width, hardCore }: Omit<PotentialWell, 'types'>): void {
    const earlier = this.get(a, b) ?? { width, hardCore };
    this.set(a, b, {
      depth,
      width: Math.max(width, earlier.width),
      hardCore: Math.min(hardCore, earlier.hardCore),
    });
  }

  sorted(): PotentialWell[] {
    const wells = [...this.rows.values()].flatMap((row) => [...row.values()]);
    return wells.sort((a, b) => a.types[0] - b.types[0] || a.types[1] - b.types[1]);
  }
}

/** Whether two atoms are on different chains, or more than `excluded` sites apart. */
export function areRemote({ atomSite, siteChain }: System, a: number, b: number, excluded: number): boolean {
  return siteChain[atomSite[a]] !== siteChain[atomSite[b]] || Math.abs(atomSite[a] - atomSite[b]) > excluded;
}

/** Atoms of one residue, and bonded backbone atoms, have no hard core. */
function areExempt({ atomSite, siteAtom, siteChain, siteResidue }: System, a: number, b: number): boolean {
  const [i, j] = [atomSite[a], atomSite[b]];
  if (siteChain[i] !== siteChain[j]) return false;
  return (
    siteResidue[i] === siteResidue[j] || (Math.abs(i - j) === 1 && siteAtom[i] === a && siteAtom[j] === b)
  );
}

/** Two atoms, as indices, within their hard core. `remote` tells whether the well of their types applies. */
export interface Overlap {
  readonly a: number;
  readonly b: number;
  readonly distance: number;
  readonly remote: boolean;
}

export function findOverlaps(
  system: System,
  { wells, hardCore = 0, excludedNeighbours = 0, closePairs = [] }: Potential,
): Overlap[] {
  const own = new Map(
    closePairs.map(({ atoms, hardCore }) => [
      atoms
        .map((id) => system.atomOf(id))
        .sort((a, b) => a - b)
        .join(),
      hardCore,
    ]),
  );
  const table = new WellTable(wells);
  const overlaps: Overlap[] = [];
  const range = wells.reduce((largest, well) => Math.max(largest, well.hardCore), hardCore);
  forEachClosePair(system.start, range, (a, b, squared) => {
    if (areExempt(system, a, b)) return;
    const remote = areRemote(system, a, b, excludedNeighbours);
    const core =
      (remote ? table.get(system.atomType[a], system.atomType[b])?.hardCore : undefined) ?? hardCore;
    if (squared < core * core && squared < (own.get(`${a},${b}`) ?? core) ** 2)
      overlaps.push({ a, b, distance: Math.sqrt(squared), remote });
  });
  return overlaps.sort((first, second) => first.distance - second.distance);
}

export function describeOverlap(system: System, { a, b, distance }: Overlap): string {
  return `${system.describeAtom(a)} and ${system.describeAtom(b)} at ${distance.toFixed(2)} Å`;
}
