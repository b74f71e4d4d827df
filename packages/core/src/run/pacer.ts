import type { Progress } from './results.ts';

declare const performance: { now(): number };
declare const setImmediate: ((callback: () => void) => void) | undefined;
declare function setTimeout(callback: () => void): void;

/** How long, in milliseconds, the calling thread may be kept from its other events. */
const TURN = 60;

/** Cuts the work into slices of wall time. Where the cuts fall never changes a result. */
export class Pacer {
  /** The most steps to make at once. */
  slice = 1;
  private began = performance.now();
  private readonly doneBefore: number;
  private sliceBegan = this.began;
  private turnBegan = this.began;

  /** In steps, over all runs. */
  constructor(doneBefore: number) {
    this.doneBefore = doneBefore;
  }

  /** Notes that a slice of `steps` has ended. True if the event loop is due a turn. */
  lap(steps: number): boolean {
    const now = performance.now();
    const elapsed = now - this.sliceBegan;
    if (elapsed > 2 * TURN) this.slice = Math.ceil(this.slice / 2);
    else if (steps >= this.slice && elapsed < TURN / 2) this.slice *= 2;
    this.sliceBegan = now;
    return now - this.turnBegan >= TURN;
  }

  /** Leaves the time that `work` takes out of the rates, since it makes none of the steps that they count. */
  async apart(work: () => Promise<void>): Promise<void> {
    const before = performance.now();
    await work();
    this.began += performance.now() - before;
  }

  async giveTurn(): Promise<void> {
    await new Promise<void>(typeof setImmediate === 'function' ? setImmediate : setTimeout);
    this.turnBegan = this.sliceBegan = performance.now();
  }

  rates(done: number, left: number): Pick<Progress, 'fraction' | 'stepsPerSecond' | 'secondsLeft'> {
    const stepsPerSecond = (1000 * (done - this.doneBefore)) / Math.max(performance.now() - this.began, 1e-3);
    return {
      fraction: left > 0 ? done / (done + left) : 1,
      stepsPerSecond,
      secondsLeft: left > 0 ? left / stepsPerSecond : 0,
    };
  }
}
