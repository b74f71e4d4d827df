import type { Notice } from '../errors.ts';
import type { ConductorState } from './conductor.ts';
import type { Frame, LaneStatus, Progress, RunSummary, Sample } from './results.ts';
import type { ReplicaState } from './shard.ts';
import type { TallyState } from './tally.ts';

/** All that is needed, besides the job, to go on exactly. It is plain JSON. */
export interface Checkpoint {
  readonly run: number;
  /** A multiple of `refreshEvery`. All output of this step has been given to the listener. */
  readonly step: number;
  readonly replicas: readonly ReplicaState[];
  readonly ensemble: ConductorState;
  /** By lane. */
  readonly tallies: readonly TallyState[];
  /** The earlier runs. */
  readonly finished: readonly RunSummary[];
}

/**
 * Receives all that a job produces. But for `progress`, and the checkpoints that it asks for, what reaches one
 * lane or one file depends on the job alone: not on threads, timing or restarts. An error thrown here ends the job.
 */
export interface Listener {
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
  /** `last` is by lane. */
  runEnded?(summary: RunSummary, last: readonly Frame[]): void;
  /** Several times a second. */
  progress?(progress: Progress): void;
  /** Asked often. While it is true, the job makes for the next step at which a checkpoint is possible. */
  wantsCheckpoint?(): boolean;
  /**
   * Called at the start, every `checkpointEvery` steps (rounded up to a refresh), when wanted, and at the last
   * refresh of the last run. The object is live: serialise it before returning.
   */
  checkpoint?(checkpoint: Checkpoint): void;
}
