import { ErrorModel, weightedAverage, type Estimate } from './error-model.ts';
import { solveLadder, type ReweightingOptions } from './ladder.ts';
import { findLevels, sumBy } from './levels.ts';
import { logSumExp } from './log-sum-exp.ts';
import { connectedGroups } from './overlap.ts';
import { solve, type Solution, type SolverOptions } from './solver.ts';
import { requireFinite, requireLength } from './validate.ts';

/** A state, as the dimensionless energy of each sample in it: E / kT plus any bias. Infinity forbids a sample. */
export type ReducedPotential = (sample: number) => number;

interface Timed {
  /**
   * When each sample was taken, in any unit; only the order matters. Give equal times to simultaneous samples of coupled
   * runs, such as the lanes of parallel tempering. By default the samples follow one another. Only errors depend on it.
   */
  readonly times?: ArrayLike<number>;
}

export interface MbarSamples extends Timed {
  readonly states: readonly ReducedPotential[];
  /** For each sample, the index of the state that it was drawn from. */
  readonly drawnFrom: ArrayLike<number>;
}

export interface TemperatureSamples extends Timed {
  readonly energies: ArrayLike<number>;
  /** The temperature at which each sample was drawn. */
  readonly temperatures: ArrayLike<number>;
}

/** All samples, weighted so as to represent one state. */
export interface Reweighting {
  /** They sum to 1. */
  readonly weights: Float64Array;
  /** Their logarithms, which do not underflow. */
  readonly logWeights: Float64Array;
  /** Kish's 1 / Σ weight². It takes no account of correlation. */
  readonly effectiveSamples: number;
  /** -ln Z of this state, less that of state 0. */
  freeEnergy(): Estimate;
  /** The average in this state of an observable, given its value for each sample. */
  average(values: ArrayLike<number>): Estimate;
}

export interface Mbar {
  /** -ln Z of each state, less that of state 0. */
  readonly freeEnergies: Float64Array;
  readonly converged: boolean;
  /**
   * The indices of the sampled states, in groups that overlap within themselves. With more than one group, the groups'
   * relative weights are arbitrary and every error is NaN.
   */
  readonly groups: readonly (readonly number[])[];
  reweight(target: ReducedPotential): Reweighting;
}

/** Solves for the states that have samples. `index` gives each sample's state among those `sampled`. */
export function solveStates(
  { states, drawnFrom }: MbarSamples,
  options: SolverOptions,
): { solution: Solution; index: Int32Array; sampled: number[] } {
  if (drawnFrom.length === 0) throw new RangeError('There are no samples.');
  const ownPotentials = Float64Array.from(drawnFrom, (state, sample) => {
    if (Number.isInteger(state) && state >= 0 && state < states.length) return states[state](sample);
    throw new RangeError(
      `Sample ${sample} is drawn from state ${state}, but there are ${states.length} states.`,
    );
  });
  requireFinite(ownPotentials, "Each sample's potential in its own state");

  const { values, index } = findLevels(drawnFrom);
  const sampled = Array.from(values);
  const potentials = sampled.map((state) => states[state]);
  const stateCounts = sumBy(index, sampled.length);
  const solution = solve(
    {
      pointCounts: new Float64Array(index.length).fill(1),
      stateCounts,
      potential: (state, sample) => potentials[state](sample),
    },
    sumBy(index, sampled.length, ownPotentials).map((sum, k) => sum / stateCounts[k]),
    options,
  );
  return { solution, index, sampled };
}

/** The multistate Bennett acceptance ratio, for any states. Some of them may have no samples. */
export function mbar(samples: MbarSamples, options: SolverOptions = {}): Mbar {
  const { solution, index, sampled } = solveStates(samples, options);
  const points = index.map((_, sample) => sample);
  const result = present(solution, points, index, samples.states, samples.times);
  return { ...result, groups: result.groups.map((group) => group.map((k) => sampled[k])) };
}

/** MBAR whose states are the distinct `temperatures`, ascending. Samples of equal energy are solved for as one. */
export function mbarOverTemperatures(
  samples: TemperatureSamples,
  options: ReweightingOptions = {},
): Mbar & { readonly temperatures: Float64Array } {
  const energies = Float64Array.from(samples.energies);
  const ladder = solveLadder(
    { energies, temperatures: Float64Array.from(samples.temperatures) },
    options,
    Infinity,
  );
  const { temperatures, boltzmannConstant } = ladder;
  const states = Array.from(
    temperatures,
    (t) => (sample: number) => energies[sample] / (boltzmannConstant * t),
  );
  return { ...present(ladder, ladder.points, ladder.states, states, samples.times), temperatures };
}

function present(
  { mixture, converged }: Solution,
  points: Int32Array,
  drawnFrom: Int32Array,
  states: readonly ReducedPotential[],
  times?: ArrayLike<number>,
): Mbar {
  if (times) {
    requireLength(times, points.length, 'The times');
    requireFinite(times, 'The times');
  }
  const groups = connectedGroups(mixture);
  let model: ErrorModel | undefined;
  const errors = (): ErrorModel =>
    (model ??= new ErrorModel(mixture, points, drawnFrom, {
      times: times ? findLevels(times).index : points.map((_, sample) => sample),
    }));
  const qualified = (estimate: Estimate): Estimate =>
    groups.length > 1 ? { ...estimate, error: NaN } : estimate;

  function weigh(target: ReducedPotential): { logWeights: Float64Array; logSum: number } {
    const raw = new Float64Array(points.length).map((_, n) => -target(n) - mixture.logDensity[points[n]]);
    const logSum = logSumExp(raw);
    if (!Number.isFinite(logSum)) {
      throw new RangeError('A reduced potential is NaN or -Infinity, or forbids every sample.');
    }
    return { logWeights: raw.map((logWeight) => logWeight - logSum), logSum };
  }
  const reference = weigh(states[0]);

  return {
    freeEnergies: Float64Array.from(states, (state) => reference.logSum - weigh(state).logSum),
    converged,
    groups,
    reweight(target) {
      const { logWeights, logSum } = weigh(target);
      const weights = logWeights.map(Math.exp);
      return {
        weights,
        logWeights,
        effectiveSamples: 1 / weights.reduce((sum, weight) => sum + weight ** 2, 0),
        freeEnergy() {
          const direct = weights.map((weight, n) => Math.exp(reference.logWeights[n]) - weight);
          const error = errors().standardError(errors().influenceOfRows(direct));
          return qualified({ value: reference.logSum - logSum, error });
        },
        average(values) {
          requireLength(values, weights.length, 'An observable');
          requireFinite(values, 'An observable');
          return qualified(weightedAverage(errors(), weights, values));
        },
      };
    },
  };
}
