import type { Workspace } from '@pomace/kernel';
import { Conformation, type ConformationData } from '../model/conformation.ts';
import type { SideChains } from '../model/side-chains.ts';
import { sideChainsOf, type System } from '../model/system.ts';
import type { Change } from '../plugins/energy-term.ts';
import type { Trial } from '../plugins/move.ts';
import { addSpan, meetsOwnImage } from './ranges.ts';
import { SortedSet } from './sorted-set.ts';
import { createWorkspace } from './workspace.ts';

/** Bits of `WorkingTrial.strains`: what the edits did at a cut c. */
export const TWISTED_BEFORE = 1; // the dihedral of site c - 1 changed
export const TWISTED_AFTER = 2; // the dihedral of site c + 1 changed
export const DEFORMED = 4; // any bond, angle or dihedral across the cut may have changed

/**
 * The trial that moves edit and the change that terms read. It records the range of sites of each edit; the
 * ends of those ranges cut the backbone into pieces that are each rigid. A side chain that depends on more
 * than one piece is built anew, and each of its atoms is a group of its own.
 */
export class WorkingTrial implements Trial, Change {
  readonly workspace: Workspace;
  readonly before: Conformation;
  readonly after: Conformation;
  readonly group: Int32Array;
  readonly spans: Int32Array;
  readonly cuts: Int32Array;
  /** By cut. A turn about a bond next to a cut changes one dihedral and nothing else. */
  readonly strains: Uint8Array;
  spanCount = 0;
  cutCount = 0;
  temperature = NaN;
  /** Whether the move has changed anything. */
  edited = false;

  private readonly evaluate: () => number;
  private readonly siteCount: number;
  private readonly siteAtom: Int32Array;
  private readonly rotamerCounts: Int32Array;
  private readonly sideChains: SideChains | undefined;
  private readonly cutSet: SortedSet;
  /** At each cut, the number of edited ranges that start there less the number that end there. */
  private readonly opened: Int32Array;
  private readonly rebuilt: SortedSet;
  private readonly periodic: boolean;
  private rotated = false;
  private settled = false;
  /** Set by a geometry that defines no result, such as an axis of no length; the move is then rejected. */
  private degenerate = false;

  constructor(system: System, evaluate: () => number) {
    const { siteCount, atomCount, period } = system;
    this.workspace = createWorkspace(system);
    this.before = new Conformation(...this.workspace.before, new Int32Array(siteCount), period);
    this.after = new Conformation(...this.workspace.after, new Int32Array(siteCount), period);
    this.group = this.workspace.groups;
    this.spans = this.workspace.spans;
    this.evaluate = evaluate;
    this.periodic = period !== Infinity;
    this.siteCount = siteCount;
    this.siteAtom = system.siteAtom;
    this.rotamerCounts = system.siteRotamerCount;
    this.sideChains = atomCount > siteCount ? sideChainsOf(system) : undefined;
    this.cutSet = new SortedSet(siteCount + 1);
    this.cuts = this.cutSet.items;
    this.strains = new Uint8Array(siteCount + 1);
    this.opened = new Int32Array(siteCount + 1);
    this.rebuilt = new SortedSet(siteCount);
  }

  /** Makes this conformation the present one. */
  load(conformation: Conformation | ConformationData): void {
    this.after.copyFrom(conformation);
    this.before.rotamers.set(this.after.rotamers);
    this.workspace.reset();
  }

  rotate(start: number, end: number, axisFrom: number, axisTo: number, angle: number): void {
    const { x, y, z } = this.after;
    const { motion } = this.workspace;
    const from = this.siteAtom[axisFrom];
    const to = this.siteAtom[axisTo];
    motion[0] = x[from];
    motion[1] = y[from];
    motion[2] = z[from];
    motion[3] = x[to] - x[from];
    motion[4] = y[to] - y[from];
    motion[5] = z[to] - z[from];
    motion[6] = Math.tan(angle / 2);
    const bond = Math.abs(axisTo - axisFrom) === 1 ? Math.max(axisFrom, axisTo) : -2;
    this.turn(
      start,
      end,
      bond === start - 1 ? TWISTED_BEFORE : DEFORMED,
      bond === end + 1 ? TWISTED_AFTER : DEFORMED,
    );
  }

  rotateAbout(
    start: number,
    end: number,
    point: ArrayLike<number>,
    axis: ArrayLike<number>,
    angle: number,
  ): void {
    const { motion } = this.workspace;
    for (let k = 0; k < 3; k++) {
      motion[k] = point[k];
      motion[3 + k] = axis[k];
    }
    motion[6] = Math.tan(angle / 2);
    this.turn(start, end, DEFORMED, DEFORMED);
  }

  translate(start: number, end: number, dx: number, dy: number, dz: number): void {
    if (!Number.isFinite(dx + dy + dz)) throw new RangeError(`it translated by (${dx}, ${dy}, ${dz}).`);
    if (!this.record(start, end, DEFORMED, DEFORMED)) return;
    const { x, y, z } = this.after;
    for (let atom = this.siteAtom[start], last = this.siteAtom[end]; atom < last; atom++) {
      x[atom] += dx;
      y[atom] += dy;
      z[atom] += dz;
    }
  }

  place(site: number, x: number, y: number, z: number): void {
    if (!Number.isFinite(x + y + z)) throw new RangeError(`it placed a site at (${x}, ${y}, ${z}).`);
    this.record(site, site + 1, DEFORMED, DEFORMED);
    const atom = this.siteAtom[site];
    this.after.x[atom] = x;
    this.after.y[atom] = y;
    this.after.z[atom] = z;
  }

  setRotamer(site: number, rotamer: number): void {
    if (!(rotamer >>> 0 === rotamer && rotamer < this.rotamerCounts[site])) {
      throw new RangeError(`site ${site} has no rotamer ${rotamer}.`);
    }
    this.after.rotamers[site] = rotamer;
    this.rebuilt.add(site);
    this.edited = true;
    this.settled = false;
  }

  undo(): void {
    this.conclude(false);
  }

  energyChange(): number {
    return this.edited ? this.evaluate() : 0;
  }

  /** Completes the edits so far: groups, side chains, spans. False if they define no conformation. */
  settle(): boolean {
    if (this.settled) return !this.degenerate;
    const { cuts, group, siteAtom, opened } = this;
    const cutCount = (this.cutCount = this.cutSet.size);
    let groups = 0;
    this.spanCount = 0;
    for (let k = 0, depth = 0; k < cutCount - 1; k++) {
      depth += opened[cuts[k]];
      if (depth === 0) continue;
      const start = siteAtom[cuts[k]];
      const end = siteAtom[cuts[k + 1]];
      if (this.periodic && this.rotated && meetsOwnImage(this.after, start, end)) {
        for (let atom = start; atom < end; atom++) group[atom] = ++groups;
      } else {
        groups++;
        for (let atom = start; atom < end; atom++) group[atom] = groups;
      }
      this.spanCount = addSpan(this.spans, this.spanCount, start, end);
    }
    if (this.sideChains) this.rebuildSideChains(this.sideChains, groups);
    this.workspace.prepare(this.spanCount);
    this.settled = true;
    return !this.degenerate;
  }

  /** Keeps the trial or takes it back; either way `before` and `after` are equal again. */
  conclude(keep: boolean): void {
    if (!this.edited) return;
    this.settle();
    this.workspace.conclude(keep ? 1 : 0);
    const { cuts, opened, strains, rebuilt } = this;
    for (let k = 0; k < this.cutCount; k++) opened[cuts[k]] = strains[cuts[k]] = 0;
    for (let k = 0; k < rebuilt.size; k++) {
      const site = rebuilt.items[k];
      if (keep) this.before.rotamers[site] = this.after.rotamers[site];
      else this.after.rotamers[site] = this.before.rotamers[site];
    }
    this.cutSet.size = rebuilt.size = this.cutCount = this.spanCount = 0;
    this.edited = this.rotated = this.settled = this.degenerate = false;
  }

  private turn(start: number, end: number, atStart: number, atEnd: number): void {
    const { motion } = this.workspace;
    if (!Number.isFinite(motion[0] + motion[1] + motion[2] + motion[3] + motion[4] + motion[5] + motion[6])) {
      throw new RangeError('it rotated by an angle, or about an axis, that is not finite.');
    }
    if (!this.record(start, end, atStart, atEnd)) return;
    this.rotated = true;
    if (!this.workspace.rotate(this.siteAtom[start], this.siteAtom[end])) this.degenerate = true;
  }

  /** Notes that a range of sites moves as one body. False if the range is empty. */
  private record(start: number, end: number, atStart: number, atEnd: number): boolean {
    if (!(start >>> 0 === start && end >>> 0 === end && start <= end && end <= this.siteCount)) {
      this.refuseRange(start, end);
    }
    if (start === end) return false;
    this.cutSet.add(start);
    this.cutSet.add(end);
    this.opened[start]++;
    this.opened[end]--;
    this.strains[start] |= atStart;
    this.strains[end] |= atEnd;
    this.edited = true;
    this.settled = false;
    return true;
  }

  /** Apart from `record`, which V8 then finds small enough to inline. */
  private refuseRange(start: number, end: number): never {
    throw new RangeError(`it moved the sites from ${start} up to ${end}, in a system of ${this.siteCount}.`);
  }

  private rebuildSideChains(sideChains: SideChains, groups: number): void {
    const { cuts, group, siteAtom, rebuilt } = this;
    const { acrossCut, dependants } = sideChains;
    for (let k = 0; k < this.cutCount; k++) {
      const end = acrossCut.offsets[cuts[k] + 1];
      for (let at = acrossCut.offsets[cuts[k]]; at < end; at++) rebuilt.add(acrossCut.items[at]);
    }
    // A dependant is a later site, so this loop comes to it.
    for (let k = 0; k < rebuilt.size; k++) {
      const site = rebuilt.items[k];
      const start = siteAtom[site] + 1;
      const end = siteAtom[site + 1];
      if (start === end) continue;
      for (let at = dependants.offsets[site]; at < dependants.offsets[site + 1]; at++)
        rebuilt.add(dependants.items[at]);
      if (!sideChains.place(this.after, site)) this.degenerate = true;
      for (let atom = start; atom < end; atom++) group[atom] = ++groups;
      this.spanCount = addSpan(this.spans, this.spanCount, start, end);
    }
  }
}
