import type { Diagnostic } from '@pomace/analysis/diagnostic';
import type { FitProblem, FrameMatrix } from '../plugins/optimizer.ts';
import type { Frames } from './frames.ts';
import type { Agreement, FitRound, Score, Target } from '../output/fit-results.ts';
import { chiSquaredOf, frameWeights, reweight, type Reweighted } from './reweight.ts';
import { aidDiagnostic } from './sampling-aids.ts';
import { SetSample } from './set-sample.ts';
import { blocksOf, type ColumnStatistics, columnStatistics } from './statistics.ts';
import type { Targets } from './targets.ts';
import { dot } from './vectors.ts';
import { judgeTarget } from './verdict.ts';
import { weighFrames } from './weights.ts';

/** What the frames of a run are measured against. */
export interface Experiment {
  readonly targets: Targets;
  readonly temperature: number;
  readonly boltzmannConstant: number;
  /** The names of the terms that only aid sampling. */
  readonly aids: readonly string[];
  /** The number of lanes if their potentials differ, and otherwise 0. */
  readonly potentials: number;
}

type Columns = Pick<FitProblem, 'targets' | 'sigmas'>;

function columnsOf(targets: readonly Target[]): Columns {
  return {
    targets: Float64Array.from(targets, ({ value }) => value),
    sigmas: Float64Array.from(targets, ({ sigma }) => sigma),
  };
}

/** What the errors of the averages add to chi² on average, and by how much they make it scatter. */
function noiseOf(
  { averages, standardErrors, deviations }: ColumnStatistics,
  { targets, sigmas }: Columns,
): { noise: number; error: number } {
  const slopes = averages.map(
    (average, at) => (2 * (average - targets[at])) / sigmas[at] ** 2 / sigmas.length,
  );
  return {
    noise: chiSquaredOf(standardErrors, new Float64Array(sigmas.length), sigmas),
    error: Math.sqrt(deviations.reduce((sum, deviation) => sum + dot(slopes, deviation) ** 2, 0)),
  };
}

const NO_PARAMETERS = { present: new Float64Array(), initial: new Float64Array() };

/** The frames of a finished run, weighted to the temperature of the experiment and to the potential without its aids. */
export class RoundSample {
  readonly problem: FitProblem;
  /** What the potential that was sampled gives. */
  readonly score: Score;
  /** How far each stretch of the run moves the averages of the fitted targets. */
  readonly deviations: readonly Float64Array[];
  /** Doubts about the weights of the frames. */
  readonly diagnostics: Diagnostic[] = [];
  /** Turns a chi² of `problem` into one of `score`. They differ if data sets have weights. */
  readonly perWeight: number = 1;
  /** Only if the targets are data sets. */
  readonly sets: SetSample | undefined;
  private readonly targets: Targets;
  private readonly heldOut: FrameMatrix;

  /** `wanted` are the frames that may count, in the order of `Frames.order`. */
  constructor(
    frames: Frames,
    { targets, temperature, boltzmannConstant, aids, potentials }: Experiment,
    parameters: { readonly present: Float64Array; readonly initial: Float64Array } = NO_PARAMETERS,
    wanted = frames.order(),
  ) {
    const { diagnostics } = this;
    const thermalEnergy = boltzmannConstant * temperature;
    const { chosen, logWeights } = weighFrames(
      frames,
      temperature,
      (doubt) => diagnostics.push(doubt),
      wanted,
      boltzmannConstant,
    );
    const [features, observed, heldOut, aid] = frames.stores.map((store) => store.matrix().select(chosen));
    if (aids.length > 0) {
      const aidEnergies = aid.rowSums(Float64Array.of(1));
      aidEnergies.forEach((energy, frame) => (logWeights[frame] += energy / thermalEnergy));
      const doubt = aidDiagnostic(aids, aidEnergies, logWeights, potentials > 0);
      if (doubt) diagnostics.push(doubt);
    }
    // The input conformation, at step 0, joins the first block.
    const steps = Float64Array.from(chosen, (frame) => frames.steps[frame]);
    const first = wanted.reduce((least, frame) => Math.min(least, frames.steps[frame] || Infinity), Infinity);
    const blocks = blocksOf(steps.map((step) => Math.max(first, step)));
    const drawn = {
      parameters: parameters.present.slice(),
      initialParameters: parameters.initial.slice(),
      temperature: thermalEnergy,
      logWeights,
      blocks,
      features,
    };
    this.targets = targets;
    this.heldOut = heldOut;
    if (targets.sets) {
      const { weights, effectiveFrames } = frameWeights(drawn);
      this.sets = new SetSample(
        targets.sets,
        targets.rows,
        observed,
        columnStatistics(observed, weights, blocks),
      );
      const { problem, score } = this.sets;
      const independentFrames = Math.min(effectiveFrames, score.independentFrames);
      this.deviations = this.sets.deviations;
      this.perWeight = this.sets.perWeight;
      this.problem = { ...drawn, ...problem };
      this.score = { temperature, frames: chosen.length, effectiveFrames, ...score, independentFrames };
      return;
    }
    const fitted = columnsOf(targets.fitted);
    const { sigmas } = fitted;
    const sample = { ...drawn, observed, ...fitted };
    const weighted = reweight(sample);
    const sides = [observed, heldOut].map((matrix) => columnStatistics(matrix, weighted.weights, blocks));
    const { noise, error } = noiseOf(sides[0], fitted);
    const held = targets.heldOut.length > 0 && noiseOf(sides[1], columnsOf(targets.heldOut));
    const spread =
      sides[0].variances.reduce((sum, variance, at) => sum + variance / sigmas[at] ** 2, 0) / sigmas.length;
    this.deviations = sides[0].deviations;
    this.problem = { ...sample, noise };
    this.score = {
      temperature,
      frames: chosen.length,
      ...this.agreement(weighted, sides[1].averages),
      chiSquaredError: error,
      noise,
      ...(held && { heldOutChiSquaredError: held.error, heldOutNoise: held.noise }),
      independentFrames: Math.min(weighted.effectiveFrames, noise > 0 ? spread / noise : 1),
      targets: targets.rows.map((target) => judgeTarget(target, sides[+target.heldOut])),
    };
  }

  /** The part of the score that a round keeps. */
  get sampled(): FitRound['sampled'] {
    const { chiSquared, heldOutChiSquared, effectiveFrames, noise, independentFrames, sets } = this.score;
    const held = heldOutChiSquared === undefined ? {} : { heldOutChiSquared };
    return { chiSquared, ...held, effectiveFrames, noise, independentFrames, ...(sets && { sets }) };
  }

  /** What other parameters would give, with the averages in the order of the results. */
  predict(parameters: ArrayLike<number>): { reweighted: Agreement; averages: number[] } {
    const weighted = reweight(this.problem, parameters);
    if (this.sets) {
      const { agreement, averages } = this.sets.predict(weighted.weights);
      return { reweighted: { ...agreement, effectiveFrames: weighted.effectiveFrames }, averages };
    }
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
