// What accepted moves achieve: the squared changes of some quantities that together describe a conformation.
import type { System } from '../model/system.ts';
import type { Change } from '../plugins/energy-term.ts';

/** Distances are followed between sites 1, 2 and 3 apart, which is local geometry, and then this many times further. */
const LOCAL = [1, 2, 3];
const WIDENING = 3;
/** Each stretch of a chain has distances of its own, lest the large swings of a loose end hide a core that hardly moves. */
const STRETCHES = 12;
/** A rigid motion changes squared distances by this share at most, through rounding. */
const ROUNDING = 1e-9;

/** How much each kind of quantity counts. Those of one kind share its weight. */
const WEIGHTS = { energy: 2, local: 1, distant: 3, size: 2, rotamers: 1, position: 2, orientation: 1 };
type Kind = keyof typeof WEIGHTS;

/** One quantity, with the sum of its squared changes by move. */
export interface Gain {
  readonly weight: number;
  readonly byMove: Float64Array;
}

export class MoveGains {
  private readonly system: System;
  private readonly separations: readonly number[];
  private readonly sums: Record<Kind, Float64Array[]>;
  /** By chain, for the present change: the shift of its centre times its length, and whether any site has moved. */
  private readonly shifts: Float64Array;
  private readonly touched = new Set<number>();

  constructor(system: System, terms: number, moves: number) {
    const longest = system.chains.reduce((most, { start, end }) => Math.max(most, end - start), 0);
    const separations = [...LOCAL];
    for (let apart = WIDENING * LOCAL.length; apart < longest / 2; apart *= WIDENING) separations.push(apart);
    if (longest > 2 * LOCAL.length + 1) separations.push(longest >> 1);
    const rows = (length: number): Float64Array[] => Array.from({ length }, () => new Float64Array(moves));
    // A single chain has no place or orientation that matters, or else an energy tells of it.
    const several = Number(system.chains.length > 1);
    this.system = system;
    this.separations = separations;
    this.shifts = new Float64Array(3 * system.chains.length);
    this.sums = {
      energy: rows(terms),
      local: rows(STRETCHES * LOCAL.length),
      distant: rows(STRETCHES * (separations.length - LOCAL.length)),
      size: rows(1),
      rotamers: rows(1),
      position: rows(several),
      orientation: rows(several),
    };
  }

  addEnergy(move: number, term: number, from: number, to: number): void {
    if (Math.abs(to - from) > ROUNDING * (1 + Math.abs(from)))
      this.sums.energy[term][move] += (to - from) ** 2;
  }

  /** Takes in a change that has been accepted. */
  add(move: number, change: Change): void {
    const { atomSite, siteAtom, siteChain } = this.system;
    const { before, after, spans, spanCount } = change;
    const { shifts, touched } = this;
    for (let span = 0; span < spanCount; span++) {
      for (let atom = spans[2 * span]; atom < spans[2 * span + 1]; atom++) {
        const site = atomSite[atom];
        if (atom === siteAtom[site] + 1 && before.rotamers[site] !== after.rotamers[site])
          this.sums.rotamers[0][move]++;
        if (atom !== siteAtom[site] || change.group[atom] === 0) continue;
        const chain = siteChain[site];
        touched.add(chain);
        shifts[3 * chain] += after.x[atom] - before.x[atom];
        shifts[3 * chain + 1] += after.y[atom] - before.y[atom];
        shifts[3 * chain + 2] += after.z[atom] - before.z[atom];
        this.addDistances(move, change, site);
      }
    }
    for (const chain of touched) this.addChain(move, change, chain);
    touched.clear();
  }

  /** The quantities that some move has changed. The sums start afresh. */
  take(): Gain[] {
    return Object.entries(this.sums).flatMap(([kind, rows]) => {
      const changed = rows.filter((row) => row.some((sum) => sum > 0)).map((row) => row.slice());
      for (const row of rows) row.fill(0);
      return changed.map((byMove) => ({ weight: WEIGHTS[kind as Kind] / changed.length, byMove }));
    });
  }

  private addDistances(move: number, { before, after, group }: Change, site: number): void {
    const { siteAtom, siteChain, chains } = this.system;
    const { start, end } = chains[siteChain[site]];
    const { separations, sums } = this;
    const atom = siteAtom[site];
    for (let at = 0; at < separations.length; at++) {
      const rows = at < LOCAL.length ? sums.local : sums.distant;
      const firstRow = STRETCHES * (at < LOCAL.length ? at : at - LOCAL.length);
      for (
        let other = site - separations[at];
        other <= site + separations[at];
        other += 2 * separations[at]
      ) {
        if (other < start || other >= end) continue;
        const partner = siteAtom[other];
        // A pair of which both have moved is met twice.
        if (group[partner] === group[atom] || (group[partner] !== 0 && other < site)) continue;
        const [from, to] = [before.distance(atom, partner), after.distance(atom, partner)];
        const stretch = Math.floor(
          (STRETCHES * (Math.min(site, other) - start)) / (end - start - separations[at]),
        );
        if (Math.abs(to - from) > ROUNDING * from) rows[firstRow + stretch][move] += (to - from) ** 2;
      }
    }
  }

  private addChain(move: number, { before, after }: Change, chain: number): void {
    const { siteAtom, chains } = this.system;
    const { start, end } = chains[chain];
    const { shifts, sums } = this;
    const [first, last] = [siteAtom[start], siteAtom[end - 1]];
    const [from, to] = [before, after].map(({ x, y, z }) => [
      x[last] - x[first],
      y[last] - y[first],
      z[last] - z[first],
    ]);
    const [shorter, longer] = [Math.hypot(...from), Math.hypot(...to)].sort((a, b) => a - b);
    if (longer - shorter > ROUNDING * longer) sums.size[0][move] += (longer - shorter) ** 2;
    for (let axis = 0; axis < 3 && sums.position.length > 0; axis++) {
      const turn = to[axis] - from[axis];
      sums.position[0][move] += before.image(shifts[3 * chain + axis] / (end - start)) ** 2;
      if (Math.abs(turn) > ROUNDING * longer) sums.orientation[0][move] += turn ** 2;
    }
    shifts.fill(0, 3 * chain, 3 * chain + 3);
  }
}
