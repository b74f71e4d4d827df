declare const performance: { now(): number };

/** In milliseconds. */
const SHORTEST_INTERVAL = 1000;
/** The largest share of the time that snapshots may take. */
const SHARE = 0.01;

/** Says when the state of a job is worth setting aside again. */
export class SnapshotTimer {
  private dueAt = performance.now() + SHORTEST_INTERVAL;
  private lastCost = 0;

  get due(): boolean {
    return performance.now() >= this.dueAt;
  }

  /** Takes a snapshot, and spaces the next by the cheaper of the last two, since one may have met a busy machine. */
  async take(snapshot: () => Promise<void>): Promise<void> {
    const began = performance.now();
    await snapshot();
    const ended = performance.now();
    this.dueAt = ended + Math.max(SHORTEST_INTERVAL, Math.min(ended - began, this.lastCost) / SHARE);
    this.lastCost = ended - began;
  }

  /** After a checkpoint, which serves as well. */
  postpone(): void {
    this.dueAt = Math.max(this.dueAt, performance.now() + SHORTEST_INTERVAL);
  }
}
