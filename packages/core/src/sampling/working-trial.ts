import type { Workspace } from '@pomace/kernel';
import { Conformation, type ConformationData } from '../model/conformation.ts';
import { MoveLog } from '../model/move-log.ts';
import type { SideChains } from '../model/side-chains.ts';
import { sideChainsOf, type System } from '../model/system.ts';
import type { Change } from '../plugins/energy-term.ts';
import type { Trial } from '../plugins/move.ts';
import type { SearchableChange } from '../terms/searchable-change.ts';
import { SortedSet } from './sorted-set.ts';
import { createWorkspace } from './workspace.ts';

/** A move has edited the trial with NaN or an infinity. */
export class NotFiniteEdit extends RangeError {}

const UNTOUCHED = 0;
const EDITED = 1;
const SETTLED = 2;

function refuseTurn(): never {
  throw new NotFiniteEdit('it rotated by an angle, or about an axis, that is not finite.');
}

/**
 * The trial that moves edit and the change that terms read. The kernel records the range of sites of each edit;
 * the ends of those ranges cut the backbone into pieces that are each rigid. A side chain that depends on more
 * than one piece is built anew, and each of its atoms is a group of its own.
 */
export class WorkingTrial implements Trial, SearchableChange {
  readonly original: Change = this;
  readonly workspace: Workspace;
  readonly before: Conformation;
  readonly after: Conformation;
  readonly group: Int32Array;
  readonly spans: Int32Array;
  readonly cuts: Int32Array;
  spanCount = 0;
  cutCount = 0;
  temperature = NaN;
  pairJump = Infinity;

  private readonly evaluate: () => number;
  private readonly siteCount: number;
  private readonly siteAtom: Int32Array;
  private readonly rotamerCounts: Int32Array;
  private readonly sideChains: SideChains | undefined;
  private readonly rebuilt: SortedSet;
  private readonly log: MoveLog;
  /** Numbers are quicker to store and to test than booleans. */
  private stage: number = UNTOUCHED;
  /** Counts geometries that define no result, such as an axis of no length; the move is then rejected. */
  private degeneracies = 0;

  /** `tableBytes` is the room that the tables of smooth terms need. */
  constructor(system: System, evaluate: () => number, tableBytes = 0) {
    const { siteCount, atomCount, period } = system;
    this.workspace = createWorkspace(system, tableBytes);
    this.before = new Conformation(...this.workspace.before, new Int32Array(siteCount), period);
    this.after = new Conformation(...this.workspace.after, new Int32Array(siteCount), period);
    this.group = this.workspace.groups;
    this.spans = this.workspace.spans;
    this.evaluate = evaluate;
    this.siteCount = siteCount;
    this.siteAtom = system.siteAtom;
    this.rotamerCounts = system.siteRotamerCount;
    this.sideChains = atomCount > siteCount ? sideChainsOf(system) : undefined;
    this.cuts = this.workspace.cuts;
    this.rebuilt = new SortedSet(siteCount);
    this.log = new MoveLog(this.before);
  }

  /** Whether the move has changed anything. */
  get edited(): boolean {
    return this.stage !== UNTOUCHED;
  }

  set edited(edited: boolean) {
    this.stage = edited ? EDITED : UNTOUCHED;
  }

  /** Makes this conformation the present one. */
  load(conformation: Conformation | ConformationData): void {
    this.after.copyFrom(conformation);
    this.before.rotamers.set(this.after.rotamers);
    this.workspace.reset();
    this.log.overrun();
  }

  rotate(start: number, end: number, axisFrom: number, axisTo: number, angle: number): void {
    const { workspace, siteCount } = this;
    const sites = axisFrom >>> 0 === axisFrom && axisTo >>> 0 === axisTo;
    if (!(sites && axisFrom < siteCount && axisTo < siteCount && Number.isFinite(angle))) refuseTurn();
    workspace.motion[6] = angle;
    if (this.begin(start, end)) this.noteTurn(workspace.turnAboutSites(start, end, axisFrom, axisTo));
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
    motion[6] = angle;
    if (!Number.isFinite(motion[0] + motion[1] + motion[2] + motion[3] + motion[4] + motion[5] + angle))
      refuseTurn();
    if (this.begin(start, end)) this.noteTurn(this.workspace.turnAbout(start, end));
  }

  translate(start: number, end: number, dx: number, dy: number, dz: number): void {
    if (!Number.isFinite(dx + dy + dz)) throw new NotFiniteEdit(`it translated by (${dx}, ${dy}, ${dz}).`);
    if (!this.begin(start, end)) return;
    this.cutCount = this.workspace.noteShift(start, end);
    const { x, y, z } = this.after;
    for (let atom = this.siteAtom[start], last = this.siteAtom[end]; atom < last; atom++) {
      x[atom] += dx;
      y[atom] += dy;
      z[atom] += dz;
    }
  }

  place(site: number, x: number, y: number, z: number): void {
    if (!Number.isFinite(x + y + z)) throw new NotFiniteEdit(`it placed a site at (${x}, ${y}, ${z}).`);
    this.begin(site, site + 1);
    this.cutCount = this.workspace.noteShift(site, site + 1);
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
    this.stage = EDITED;
  }

  undo(): void {
    this.conclude(false);
  }

  energyChange(): number {
    return this.edited ? this.evaluate() : 0;
  }

  /** Completes the edits so far: groups, side chains, spans. False if they define no conformation. */
  settle(): boolean {
    if (this.stage === EDITED) {
      const { sideChains } = this;
      if (sideChains === undefined) this.spanCount = this.workspace.settle();
      else this.settleWith(sideChains);
      this.stage = SETTLED;
    }
    return this.degeneracies === 0;
  }

  /** Keeps the trial or takes it back; either way `before` and `after` are equal again. */
  conclude(keep: boolean): void {
    if (this.stage === UNTOUCHED) return;
    if (this.stage === EDITED) this.settle();
    if (keep) this.log.note(this.spans, this.spanCount);
    this.workspace.conclude(keep ? 1 : 0);
    if (this.rebuilt.size > 0) this.concludeRotamers(keep);
    this.cutCount = this.spanCount = this.degeneracies = 0;
    this.stage = UNTOUCHED;
  }

  private concludeRotamers(keep: boolean): void {
    const { rebuilt } = this;
    const from = (keep ? this.after : this.before).rotamers;
    const to = (keep ? this.before : this.after).rotamers;
    for (let k = 0; k < rebuilt.size; k++) to[rebuilt.items[k]] = from[rebuilt.items[k]];
    rebuilt.size = 0;
  }

  private settleWith(sideChains: SideChains): void {
    this.spanCount = this.workspace.groupPieces();
    this.rebuildSideChains(sideChains);
    this.workspace.prepare(this.spanCount);
  }

  private noteTurn(cuts: number): void {
    this.cutCount = Math.abs(cuts);
    if (cuts < 0) this.degeneracies++;
  }

  /** Checks the range of sites of an edit. False if it is empty. */
  private begin(start: number, end: number): boolean {
    if (!(start >>> 0 === start && end >>> 0 === end && start <= end && end <= this.siteCount)) {
      this.refuseRange(start, end);
    }
    if (start === end) return false;
    this.stage = EDITED;
    return true;
  }

  /** Apart from `begin`, which V8 then finds small enough to inline. */
  private refuseRange(start: number, end: number): never {
    throw new RangeError(`it moved the sites from ${start} up to ${end}, in a system of ${this.siteCount}.`);
  }

  private rebuildSideChains(sideChains: SideChains): void {
    const { cuts, siteAtom, rebuilt } = this;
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
      if (!sideChains.place(this.after, site)) this.degeneracies++;
      this.spanCount = this.workspace.addLooseAtoms(this.spanCount, start, end);
    }
  }
}
