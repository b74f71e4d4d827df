import type { FitProblem, Random } from '@pomace/core';
import { frameMatrix } from '@pomace/core/host';

const STATES = 64;
const PARAMETERS = 3;
const FRAMES = 4000;
const BLOCKS = 8;
/** Neither is 1 and they differ, which shows an optimizer that forgets the temperature or the weights. */
const [EXPERIMENT, SAMPLING] = [0.7, 1.4];
const SIGMAS = [0.02, 0.05, 0.03, 0.04];

/** A fit whose averages are exact sums: a few states, each with its own features and observed numbers. */
export class ToyFit {
  readonly start = Float64Array.of(0.4, -0.4, 0.3);
  private readonly features: number[][];
  private readonly observed: number[][];
  private readonly targets: Float64Array;

  constructor(random: Random) {
    this.features = Array.from({ length: STATES }, () =>
      Array.from({ length: PARAMETERS }, () => random.below(3)),
    );
    this.observed = this.features.map(([a, b, c]) => [a + 0.3 * b, 2 - b, c - 0.2 * a, 0.5 * a * c]);
    this.targets = this.averages([-0.3, 0.3, 0.8]);
  }

  /** The true chi² of some parameters, free of sampling noise. It is 0 for those that gave the targets. */
  chiSquared(parameters: ArrayLike<number>): number {
    const squares = this.averages(parameters).map(
      (mean, at) => ((mean - this.targets[at]) / SIGMAS[at]) ** 2,
    );
    return squares.reduce((sum, square) => sum + square) / squares.length;
  }

  /** Independent frames, drawn at a higher temperature than that of the experiment. */
  sample(parameters: Float64Array, random: Random): FitProblem {
    const energies = this.energies(parameters);
    const chances = this.chances(parameters, SAMPLING);
    const states = Array.from({ length: FRAMES }, () => {
      let left = random.uniform();
      return Math.max(
        0,
        chances.findIndex((chance) => (left -= chance) < 0),
      );
    });
    const logWeights = Float64Array.from(
      states,
      (state) => energies[state] * (1 / SAMPLING - 1 / EXPERIMENT),
    );
    return {
      parameters: parameters.slice(),
      initialParameters: this.start.slice(),
      temperature: EXPERIMENT,
      logWeights,
      blocks: Int32Array.from(states, (_, frame) => Math.floor((frame * BLOCKS) / FRAMES)),
      features: frameMatrix(states.map((state) => this.features[state])),
      observed: frameMatrix(states.map((state) => this.observed[state])),
      targets: this.targets.slice(),
      sigmas: Float64Array.from(SIGMAS),
      noise: this.noise(parameters, chances),
    };
  }

  /** The expected chi² of the errors of reweighted averages, to first order in 1 / frames. */
  private noise(parameters: Float64Array, sampled: readonly number[]): number {
    const means = this.averages(parameters);
    let sum = 0;
    this.chances(parameters, EXPERIMENT).forEach((chance, state) => {
      const share = chance > 0 ? (chance * chance) / sampled[state] : 0;
      this.observed[state].forEach((value, at) => (sum += share * ((value - means[at]) / SIGMAS[at]) ** 2));
    });
    return sum / (FRAMES * SIGMAS.length);
  }

  private energies(parameters: ArrayLike<number>): number[] {
    return this.features.map((row) => row.reduce((sum, amount, at) => sum + amount * parameters[at], 0));
  }

  private chances(parameters: ArrayLike<number>, temperature: number): number[] {
    const energies = this.energies(parameters);
    const lowest = Math.min(...energies);
    const weights = energies.map((energy) => Math.exp((lowest - energy) / temperature));
    const total = weights.reduce((sum, weight) => sum + weight);
    return weights.map((weight) => weight / total);
  }

  private averages(parameters: ArrayLike<number>): Float64Array {
    const chances = this.chances(parameters, EXPERIMENT);
    return Float64Array.from(SIGMAS, (_, at) =>
      chances.reduce((sum, chance, state) => sum + chance * this.observed[state][at], 0),
    );
  }
}
