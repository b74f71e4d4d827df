import { Conformation, type System, type Trial, type Vector } from '@pomace/core';
import { add, positionOf, rotateAbout, setPosition, unit } from '../direct/geometry.ts';

/** Passes edits on to a trial, and repeats them on a copy of the backbone: what the move has declared. */
export class ShadowTrial implements Trial {
  readonly before: Conformation;
  readonly after: Conformation;
  readonly temperature: number;
  /** The conformation as it was before the move could touch it. */
  readonly original: Conformation;
  readonly declared: Conformation;
  private readonly trial: Trial;
  private readonly siteAtom: Int32Array;

  constructor(system: System, trial: Trial) {
    this.before = trial.before;
    this.after = trial.after;
    this.temperature = trial.temperature;
    this.original = Conformation.from(trial.before);
    this.declared = Conformation.from(trial.before);
    this.trial = trial;
    this.siteAtom = system.siteAtom;
  }

  rotate(start: number, end: number, axisFrom: number, axisTo: number, angle: number): void {
    this.trial.rotate(start, end, axisFrom, axisTo, angle);
    const [from, to] = [axisFrom, axisTo].map((site) => positionOf(this.declared, this.siteAtom[site]));
    this.turn(start, end, from, add(to, from, -1), angle);
  }

  rotateAbout(
    start: number,
    end: number,
    point: ArrayLike<number>,
    axis: ArrayLike<number>,
    angle: number,
  ): void {
    this.trial.rotateAbout(start, end, point, axis, angle);
    this.turn(start, end, [point[0], point[1], point[2]], [axis[0], axis[1], axis[2]], angle);
  }

  translate(start: number, end: number, dx: number, dy: number, dz: number): void {
    this.trial.translate(start, end, dx, dy, dz);
    this.edit(start, end, (position) => add(position, [dx, dy, dz]));
  }

  place(site: number, x: number, y: number, z: number): void {
    this.trial.place(site, x, y, z);
    this.edit(site, site + 1, () => [x, y, z]);
  }

  setRotamer(site: number, rotamer: number): void {
    this.trial.setRotamer(site, rotamer);
    this.declared.rotamers[site] = rotamer;
  }

  undo(): void {
    this.trial.undo();
    this.declared.copyFrom(this.original);
  }

  energyChange(): number {
    return this.trial.energyChange();
  }

  private turn(start: number, end: number, point: Vector, axis: Vector, angle: number): void {
    const direction = unit(axis);
    // About an axis of no length the engine moves nothing, and rejects.
    if (!direction.every(Number.isFinite)) return;
    this.edit(start, end, (position) => rotateAbout(position, point, direction, angle));
  }

  private edit(start: number, end: number, map: (position: Vector) => Vector): void {
    for (const atom of this.siteAtom.subarray(start, end)) {
      setPosition(this.declared, atom, map(positionOf(this.declared, atom)));
    }
  }
}
