import type { Job, PluginEntry } from '../job/job.ts';
import type { Configured } from '../plugins/define.ts';
import type { Target } from './targets.ts';

/** How well some parameters meet the targets. chi² is the mean over targets of ((average - value) / sigma)². */
export interface Agreement {
  readonly chiSquared: number;
  /** That of the targets that are held out, if there are any. */
  readonly heldOutChiSquared?: number;
  /** Kish's 1 / Σ weight², which takes no account of correlation. */
  readonly effectiveFrames: number;
}

/** What one run of a fit found, as plain JSON. */
export interface FitRound {
  readonly run: number;
  readonly steps: number;
  readonly frames: number;
  /** The parameters that the run sampled, measured on that sample. */
  readonly sampled: Agreement & {
    /** The part of chi² that the errors of the averages explain: what a perfect potential would score. */
    readonly noise: number;
    /** The number of independent frames that would give the averages the same errors. */
    readonly independentFrames: number;
  };
  /** The parameters that it passed on, predicted from the sample that they were tuned to: an optimistic figure. */
  readonly reweighted: Agreement;
}

export interface TargetResult extends Target {
  /** Sampled with the fitted potential. */
  readonly average: number;
  readonly standardError: number;
  /**
   * Given if the average misses the value by more than 3 sigma and more than 3 standard errors, or if no frame
   * came within sigma of the value from either side. The latter is `unreached`: no weights could meet it.
   */
  readonly problem?: 'unreached' | 'unmet';
}

/** A fit so far, as plain JSON. All but `rounds` is about the best potential that was itself sampled. */
export interface FitSummary {
  readonly rounds: readonly FitRound[];
  /** The run that sampled it, and the chi² of that sample. */
  readonly run: number;
  readonly chiSquared: number;
  readonly parameters: { readonly names: readonly string[]; readonly values: readonly number[] };
  readonly targets: readonly TargetResult[];
  /** The job without `fit` and with the fitted terms: one run of it samples the fitted potential. */
  readonly job: Job;
  /** Why the fit ended, once it has: at `stopBelow`, for lack of progress, or after its last run. */
  readonly ended?: 'threshold' | 'converged' | 'runs';
  /** What should make a user doubt the figures. */
  readonly warnings: readonly string[];
}

export interface FitResult extends FitSummary {
  /** The fitted terms, for another `simulate`. */
  readonly energy: readonly Configured<'energy'>[];
}

/** What a listener is told after each run of a fit that had frames. */
export interface FitUpdate {
  readonly round: FitRound;
  /** The terms with the new parameters, and the reweighted average of each target under them. */
  readonly energy: readonly PluginEntry[];
  readonly averages: readonly number[];
  /** What the optimizer logged. */
  readonly log: readonly string[];
  readonly summary: FitSummary;
}
