import { type FitProblem, type FrameMatrix, reweight } from '@pomace/core';

/** A running total that shrinks or grows by more than this has lost digits, or soon will, and is summed afresh. */
const RANGE = 1e4;

/** For each parameter, the frames in which its feature is not zero. */
class Columns {
  readonly offsets: Int32Array;
  readonly frames: Int32Array;
  /** Absent if all are 1. */
  readonly values: Float64Array | undefined;

  constructor(features: FrameMatrix) {
    const offsets = (this.offsets = new Int32Array(features.columns + 1));
    let unit = true;
    const count = (column: number, value: number): void => {
      offsets[column + 1]++;
      unit &&= value === 1;
    };
    for (let frame = 0; frame < features.frames; frame++) features.forEachEntry(frame, count);
    for (let column = 0; column < features.columns; column++) offsets[column + 1] += offsets[column];
    const frames = (this.frames = new Int32Array(offsets[features.columns]));
    const values = (this.values = unit ? undefined : new Float64Array(frames.length));
    const next = offsets.slice();
    for (let frame = 0; frame < features.frames; frame++) {
      features.forEachEntry(frame, (column, value) => {
        if (values) values[next[column]] = value;
        frames[next[column]++] = frame;
      });
    }
  }
}

/** chi² under changes of one parameter at a time, each at the cost of the frames that feel it. */
export class Search {
  readonly parameters: Float64Array;
  chiSquared = NaN;
  private readonly problem: FitProblem;
  private readonly columns: Columns;
  private weights: Float64Array = new Float64Array();
  /** Of the weights, and of weight × observed for each target. */
  private total = 1;
  private sums: Float64Array = new Float64Array();

  constructor(problem: FitProblem) {
    this.problem = problem;
    this.columns = new Columns(problem.features);
    this.parameters = problem.parameters.slice();
    this.moveTo(this.parameters);
  }

  isSeen(index: number): boolean {
    return this.columns.offsets[index + 1] > this.columns.offsets[index];
  }

  moveTo(parameters: Float64Array): void {
    const { weights, averages, chiSquared } = reweight(this.problem, parameters);
    this.parameters.set(parameters);
    [this.weights, this.sums, this.total, this.chiSquared] = [weights, averages, 1, chiSquared];
  }

  /** Gives one parameter a new value if that lowers chi². */
  attempt(index: number, value: number): void {
    const { weights, parameters, problem } = this;
    const { offsets, frames, values } = this.columns;
    const exponent = (parameters[index] - value) / problem.temperature;
    const unitGain = Math.expm1(exponent);
    const gains = new Float64Array(weights.length);
    let total = this.total;
    for (let at = offsets[index]; at < offsets[index + 1]; at++) {
      const gain = values ? Math.expm1(exponent * values[at]) : unitGain;
      total += gains[frames[at]] = weights[frames[at]] * gain;
    }
    if (!(total > 1 / RANGE && total < RANGE)) {
      const trial = parameters.with(index, value);
      if (this.isLower(reweight(problem, trial).chiSquared)) this.moveTo(trial);
      return;
    }
    const sums = problem.observed.columnSums(gains);
    let squares = 0;
    for (let target = 0; target < sums.length; target++) {
      sums[target] += this.sums[target];
      squares += ((sums[target] / total - problem.targets[target]) / problem.sigmas[target]) ** 2;
    }
    if (!this.isLower(squares / sums.length)) return;
    parameters[index] = value;
    for (let at = offsets[index]; at < offsets[index + 1]; at++) weights[frames[at]] += gains[frames[at]];
    [this.sums, this.total, this.chiSquared] = [sums, total, squares / sums.length];
  }

  /** By more than rounding, which would let a parameter that changes nothing wander. */
  private isLower(chiSquared: number): boolean {
    return chiSquared < this.chiSquared * (1 - 1e-10);
  }
}
