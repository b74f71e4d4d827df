import {
  type Conformation,
  type ContactReach,
  contactReach,
  forEachClosePair,
  InputError,
  type Observable,
  type PluginContext,
  type System,
} from '@pomace/core';

/** The first and the last site of a stretch of one chain. */
export type Segment = readonly [first: number, last: number];

/** Says, for each of many pairs of segments, whether they touch. One neighbour search serves them all. */
export class Contacts implements Observable {
  readonly labels: readonly string[];
  private readonly system: System;
  private readonly reach: ContactReach;
  private readonly range: number;
  /** For each site, the distinct segments that hold it. */
  private readonly segmentsAt: number[][];
  private readonly segmentCount: number;
  /** The rows of two segments, under the key of either order. */
  private readonly rows = new Map<number, number[]>();

  constructor(
    context: PluginContext,
    pairs: readonly (readonly Segment[])[],
    labels: readonly string[],
    distance: number | undefined,
  ) {
    const { system } = context;
    this.labels = labels;
    this.system = system;
    this.reach = contactReach(context, distance);
    this.range = pairs.reduce((most, pair, row) => Math.max(most, this.rangeOf(pair, row)), 0);
    this.segmentsAt = Array.from({ length: system.siteCount }, () => []);
    const indices = new Map<number, number>();
    const indexOf = ([first, last]: Segment): number => {
      const key = first * system.siteCount + last;
      if (!indices.has(key)) {
        for (let site = first; site <= last; site++) this.segmentsAt[site].push(indices.size);
        indices.set(key, indices.size);
      }
      return indices.get(key) as number;
    };
    const indexed = pairs.map((pair) => pair.map(indexOf));
    this.segmentCount = indices.size;
    indexed.forEach(([one, other], row) => {
      const rows = [...(this.rows.get(one * indices.size + other) ?? []), row];
      this.rows.set(one * indices.size + other, rows).set(other * indices.size + one, rows);
    });
  }

  measure(conformation: Conformation, values: Float64Array): void {
    const { segmentsAt, segmentCount, reach } = this;
    const { atomSite } = this.system;
    values.fill(0);
    forEachClosePair(conformation, this.range, (a, b, distanceSquared) => {
      if (atomSite[a] === atomSite[b] || distanceSquared >= reach.width(a, b) ** 2) return;
      for (const one of segmentsAt[atomSite[a]]) {
        for (const other of segmentsAt[atomSite[b]]) {
          const rows = this.rows.get(one * segmentCount + other);
          if (rows) for (const row of rows) values[row] = 1;
        }
      }
    });
  }

  /** The widest well between two segments that has room outside its hard core. */
  private rangeOf([one, other]: readonly Segment[], row: number): number {
    const { reach, system } = this;
    const { siteAtom, atomSite } = system;
    let widest = 0;
    for (let a = siteAtom[one[0]]; a < siteAtom[one[1] + 1] && widest < reach.range; a++) {
      for (let b = siteAtom[other[0]]; b < siteAtom[other[1] + 1]; b++) {
        const width = atomSite[a] === atomSite[b] ? 0 : reach.width(a, b);
        if (width > widest && reach.energy(a, b, width * width * (1 - 1e-12)) < Infinity) widest = width;
      }
    }
    if (widest > 0) return widest;
    const [first, second] = [one, other].map(([from, to]) => {
      const start = system.describeAtom(siteAtom[from]);
      return from === to ? `the site of ${start}` : `the ${to - from + 1} sites from ${start}`;
    });
    throw new InputError(`A contact between ${first} and ${second} can never form.`, {
      path: `pairs[${row}]`,
      cure:
        'Remove it, or give their atoms a well that is wider than its hard core. There is none within a residue, ' +
        'between bonded backbone atoms, or between excluded neighbours (imin).',
    });
  }
}
