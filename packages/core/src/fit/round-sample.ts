import type { FitProblem, FrameMatrix } from '../plugins/optimizer.ts';
import type { Frames } from './frames.ts';
import type { Agreement, FitRound, TargetResult } from './results.ts';
import { chiSquaredOf, reweight, type Reweighted } from './reweight.ts';
import { blocksOf, columnStatistics } from './statistics.ts';
import type { Target, Targets } from './targets.ts';
import { judgeTarget } from './verdict.ts';
import { weighFrames } from './weights.ts';

function columnsOf(targets: readonly Target[]): Pick<FitProblem, 'targets' | 'sigmas'> {
  return {
    targets: Float64Array.from(targets, ({ value }) => value),
    sigmas: Float64Array.from(targets, ({ sigma }) => sigma),
  };
}

/** The frames of a finished run, weighted to the temperature of the experiment. */
export class RoundSample {
  readonly problem: FitProblem;
  /** What the potential that was sampled gives, over all and by target. */
  readonly sampled: FitRound['sampled'];
  readonly results: readonly TargetResult[];
  private readonly targets: Targets;
  private readonly heldOut: FrameMatrix;

  constructor(
    frames: Frames,
    targets: Targets,
    parameters: { readonly present: Float64Array; readonly initial: Float64Array },
    temperature: number,
    warn: (text: string) => void,
  ) {
    const { chosen, logWeights } = weighFrames(frames, temperature, warn);
    const [features, observed, heldOut] = frames.stores.map((store) => store.matrix().select(chosen));
    // The input conformation, at step 0, joins the first block.
    const first = frames.steps.reduce((least, step) => (step > 0 ? Math.min(least, step) : least), Infinity);
    const blocks = blocksOf(Float64Array.from(chosen, (frame) => Math.max(first, frames.steps[frame])));
    const { sigmas, ...fitted } = columnsOf(targets.fitted);
    const sample = {
      parameters: parameters.present.slice(),
      temperature,
      logWeights,
      features,
      observed,
      sigmas,
      ...fitted,
    };
    const weighted = reweight(sample);
    const sides = [observed, heldOut].map((matrix) => columnStatistics(matrix, weighted.weights, blocks));
    const { standardErrors, variances } = sides[0];
    const noise = chiSquaredOf(standardErrors, new Float64Array(sigmas.length), sigmas);
    const spread =
      variances.reduce((sum, variance, at) => sum + variance / sigmas[at] ** 2, 0) / sigmas.length;
    const independentFrames = Math.min(weighted.effectiveFrames, noise > 0 ? spread / noise : 1);
    this.targets = targets;
    this.heldOut = heldOut;
    this.problem = { ...sample, initialParameters: parameters.initial.slice(), blocks, noise };
    this.sampled = { ...this.agreement(weighted, sides[1].averages), noise, independentFrames };
    this.results = targets.rows.map((target) => judgeTarget(target, sides[+target.heldOut]));
  }

  /** What other parameters would give, with the averages in the order of the results. */
  predict(parameters: ArrayLike<number>): { reweighted: Agreement; averages: number[] } {
    const weighted = reweight(this.problem, parameters);
    const sides = [weighted.averages, this.heldOut.columnSums(weighted.weights)];
    return {
      reweighted: this.agreement(weighted, sides[1]),
      averages: this.targets.rows.map(({ heldOut, column }) => sides[+heldOut][column]),
    };
  }

  private agreement({ chiSquared, effectiveFrames }: Reweighted, heldOut: Float64Array): Agreement {
    if (heldOut.length === 0) return { chiSquared, effectiveFrames };
    const { targets, sigmas } = columnsOf(this.targets.heldOut);
    return { chiSquared, heldOutChiSquared: chiSquaredOf(heldOut, targets, sigmas), effectiveFrames };
  }
}
