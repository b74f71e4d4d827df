import type { FittingState } from '../fit/index.ts';
import type { FitSummary, FitUpdate } from '../output/fit-results.ts';
import type { Frame, MeanTables, RunSummary } from '../output/results.ts';
import type { RunCheckpoint, RunListener } from '../run/listener.ts';

/** All that is needed, besides the job, to go on exactly: the state of its run, and of its fit or score. */
export interface Checkpoint extends RunCheckpoint, FittingState {
  /** After the last round of a fit: the summary of that run, at whose last step it stands. Resuming repeats `runEnded`. */
  readonly ended?: RunSummary;
  /** With `ended`, while the fitted potential is being verified: where that run stands. The frames of `fit` are its. */
  readonly verification?: Checkpoint;
}

/** Receives all that a job produces. */
export interface Listener extends RunListener {
  checkpoint?(checkpoint: Checkpoint): void;
  snapshot?(checkpoint: Checkpoint): void;
  /**
   * After `calculating` and a turn of the event loop, just before a fit to listed targets improves its potential, or
   * estimates the errors of its parameters. Either is done in one piece.
   */
  fitting?(work: 'improve' | 'verify'): void;
  /** Just before `runEnded`, if any observable has a table. */
  averaged?(run: number, means: MeanTables): void;
  /** `last` is by lane. */
  runEnded?(summary: RunSummary, last: readonly Frame[]): void;
  /** In a fit, after `runEnded`, once the potential has been changed. */
  roundEnded?(update: FitUpdate): void;
  /** Resuming from `closing` repeats `runEnded` and `fitEnded`, and takes no step. */
  fitEnded?(summary: FitSummary, closing: Checkpoint): void;
}
