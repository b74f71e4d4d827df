import type { Notice } from '../errors.ts';
import type { AssessmentState } from './assessment.ts';
import type { SchedulerState } from './ensemble-scheduler.ts';
import type { Frame, LaneStatus, Progress, RunSummary, Sample, TunedWidths } from '../output/results.ts';
import type { ReplicaState } from '../replica/shard.ts';

/** All that is needed, besides the job, to go on with a run exactly. It is plain JSON. */
export interface RunCheckpoint extends AssessmentState {
  readonly run: number;
  /** A multiple of `refreshEvery`. All output of this step has been given to the listener. */
  readonly step: number;
  readonly replicas: readonly ReplicaState[];
  readonly ensemble: SchedulerState;
  readonly widths: readonly TunedWidths[];
  /** The earlier runs, if their summaries are kept, and the sum of their steps. */
  readonly finished: readonly RunSummary[];
  readonly earlierSteps: number;
}

/**
 * Receives what a run produces as it goes. But for `progress`, and the checkpoints that it asks for, what reaches one
 * lane or one file depends on the job alone: not on threads, timing or restarts. An error thrown here ends the job.
 */
export interface RunListener {
  /** Not called for the run that a checkpoint is resumed in. */
  runStarted?(run: number): void;
  sample?(sample: Sample): void;
  frame?(frame: Frame): void;
  /** Every `logEvery` steps. */
  status?(run: number, step: number, lanes: readonly LaneStatus[]): void;
  notice?(notice: Notice, run: number, step: number): void;
  /** The output of the ensemble, by the names of `Layout.files`. */
  row?(run: number, file: string, values: readonly number[]): void;
  table?(run: number, file: string, rows: readonly (readonly number[])[]): void;
  conformation?(file: string, frame: Frame): void;
  /** Several times a second. */
  progress?(progress: Progress): void;
  /** Asked often. While it is true, the job makes for the next step at which a checkpoint is possible. */
  wantsCheckpoint?(): boolean;
  /**
   * Called at the start, every `checkpointEvery` steps (rounded up to a refresh), when wanted, and at the last
   * refresh of the last run; in a fit, at the start of every run instead of the latter. The object is live:
   * serialise it before returning.
   */
  checkpoint?(checkpoint: RunCheckpoint): void;
  /**
   * Offers a checkpoint about once a second, as far as the refreshes and its cost allow. A listener that keeps a copy
   * of the latest in memory can store it when the job is stopped, without waiting for the next refresh.
   */
  snapshot?(checkpoint: RunCheckpoint): void;
  /** Before a calculation that may be long, and in which the job cannot be stopped: the time to store a snapshot. */
  calculating?(): void;
  /**
   * Called before `checkpoint` and `snapshot` in a fit or a score, with bytes to append to those of the same run. To resume, give all of them
   * back as `PlanOptions.frames`.
   */
  checkpointFrames?(run: number, bytes: Uint8Array): void;
}
