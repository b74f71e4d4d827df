import type { Diagnostic } from '@pomace/analysis/diagnostic';
import type { MapScore } from '@pomace/analysis/maps';
import type { Job, PluginEntry } from '../job/job.ts';
import type { Configured } from '../plugins/define.ts';

/** One measured average. */
export interface Target {
  readonly label: string;
  readonly value: number;
  readonly sigma: number;
  readonly heldOut: boolean;
  /** Where it was read, as `file:line`. */
  readonly source?: string;
}

/** How well some parameters meet the targets. chi² is the mean over targets of ((average - value) / sigma)². */
export interface Agreement {
  readonly chiSquared: number;
  /** That of the targets that are held out, if there are any. */
  readonly heldOutChiSquared?: number;
  /** Kish's 1 / Σ weight², which takes no account of correlation. */
  readonly effectiveFrames: number;
}

/** A scale, a background or another parameter of a data set that was fitted along. */
export interface NuisanceEstimate {
  readonly name: string;
  readonly value: number;
  /**
   * A standard deviation. Only in the verification of a fit does it allow for the uncertainty of the potential. A
   * parameter that rests on a limit has none.
   */
  readonly error?: number;
}

/** The chi² of some values, with its error and the part of it that the noise of sampling explains. */
interface PartScore {
  readonly count: number;
  readonly chiSquared: number;
  readonly error: number;
  readonly noise: number;
}

/** The start of a curve, beside the chi² that the `scatter` between its neighbouring points gives any smooth model. */
export interface CurveScore extends Omit<PartScore, 'error'> {
  readonly upTo: number;
  readonly scatter: number;
}

/** How well one data set is met. Its weight has no part in these figures. */
export interface SetScore {
  readonly name: string;
  readonly weight: number;
  /** The number of its values, which follow those of the set before it among the targets. */
  readonly count: number;
  readonly fitted?: PartScore;
  readonly heldOut?: PartScore;
  readonly nuisances: readonly NuisanceEstimate[];
  /** If the set has `judgedUpTo`. */
  readonly curve?: CurveScore;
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
    readonly sets?: readonly SetScore[];
  };
  /** The parameters that it passed on, predicted from the sample that they were tuned to: an optimistic figure. */
  readonly reweighted: Agreement;
  /** If the optimizer tells them: what its full step promised to gain, as a chi², and the strength of its prior. */
  readonly gain?: number;
  readonly priorPrecision?: number;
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

/** A measured map beside the model's. Each column has an entry for each pair of sites i < j, row by row. */
export interface MapResult {
  /** The number of sites. */
  readonly size: number;
  readonly range: number;
  /** NaN for a pair that was not measured. */
  readonly values: Float64Array;
  readonly sigmas: Float64Array;
  readonly heldOut: Uint8Array;
  readonly averages: Float64Array;
  readonly standardErrors: Float64Array;
}

/** How well one sample of a potential meets the targets, as plain JSON. */
export interface Score extends Agreement {
  /** That of the experiment, to which the frames were reweighted. */
  readonly temperature: number;
  readonly frames: number;
  /** By how much chi² would scatter between samples of this size. */
  readonly chiSquaredError: number;
  /** The part of chi² that the errors of the averages explain. An endless run would score that much less. */
  readonly noise: number;
  /** The same two for the targets that are held out, if there are any. */
  readonly heldOutChiSquaredError?: number;
  readonly heldOutNoise?: number;
  /** The number of independent frames that would give the averages the same errors. */
  readonly independentFrames: number;
  /** If the job has the key `genome`: how well the contacts among the targets follow the measured map. */
  readonly correlations?: MapScore;
  /** If the targets are data sets, each by itself. `chiSquared` is then a mean under their weights. */
  readonly sets?: readonly SetScore[];
  /** True if the averages were calculated, from no frames at all. */
  readonly exact?: boolean;
  /** If the job has a `map`, this takes the place of `targets`. It alone is not JSON. */
  readonly map?: MapResult;
  readonly targets: readonly TargetResult[];
}

/** A fitted parameter. Errors are standard deviations, and are absent if neither the data nor a prior bound it. */
export interface ParameterEstimate {
  readonly name: string;
  readonly value: number;
  /** What the fit started from. */
  readonly start: number;
  /** False if the value is owed to the start, the prior or chance rather than to the data. */
  readonly determined: boolean;
  /** The next two, added in squares. */
  readonly error?: number;
  /** From the sigmas of the targets, and the prior. */
  readonly dataError?: number;
  /** How far an endless fit would move it: the noise of the sample, or the step still to go if that is more. */
  readonly samplingError?: number;
}

/** A fit so far, as plain JSON. All but `rounds` is about the best potential that was itself sampled. */
export interface FitSummary {
  readonly rounds: readonly FitRound[];
  /** The round that sampled it. */
  readonly run: number;
  /** Once the fit has ended, this and `targets` are those of `verification`. Until then they are the round's. */
  readonly chiSquared: number;
  /** A further sample, taken after the last round. It had no part in choosing the potential, so it is unbiased. */
  readonly verification?: Score;
  readonly parameters: {
    readonly names: readonly string[];
    readonly values: readonly number[];
    /** From the verification. */
    readonly estimates?: readonly ParameterEstimate[];
  };
  readonly targets: readonly TargetResult[];
  /** The job with the fitted terms, no sampling aids, and `score` in place of `fit`: it samples the fitted potential. */
  readonly job: Job;
  /** An ensemble that changes terms needs the sampling aids, so `job.energy` then keeps them, at these places. */
  readonly aids?: readonly number[];
  /** Why the fit ended, once it has: at `stopBelow`, for lack of progress, or after its last run. */
  readonly ended?: 'threshold' | 'converged' | 'runs';
  /** What should make a user doubt the figures. */
  readonly diagnostics: readonly Diagnostic[];
  /** The same, as sentences. */
  readonly warnings: readonly string[];
}

export interface FitResult extends FitSummary {
  /** The fitted terms without the sampling aids, for another `simulate`. */
  readonly energy: readonly Configured<'energy'>[];
}

/** What a listener is told after each run of a fit that had frames. */
export interface FitUpdate {
  readonly round: FitRound;
  /** The model's terms with the new parameters, and the reweighted average of each target under them. */
  readonly energy: readonly PluginEntry[];
  readonly averages: readonly number[];
  /** What the optimizer logged. */
  readonly log: readonly string[];
  readonly summary: FitSummary;
}
