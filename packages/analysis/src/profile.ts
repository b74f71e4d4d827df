import { MOST_LEVELS, roundWidth } from './binned-density.ts';
import { ErrorModel, type Estimate } from './error-model.ts';
import { findLevels } from './levels.ts';
import { logSumExp } from './log-sum-exp.ts';
import { type MbarSamples, type ReducedPotential, solveStates } from './mbar.ts';
import { connectedGroups } from './overlap.ts';
import type { SolverOptions } from './solver.ts';
import { estimateMean, type MeanEstimate } from './time-series.ts';
import { requireFinite, requireLength, requirePositive } from './validate.ts';

export interface ProfileOptions extends SolverOptions {
  /** Bins are centred on its multiples. By default discrete values are kept as they are, and others get about 50 bins. */
  readonly binWidth?: number;
}

export interface ProfileBin {
  readonly coordinate: number;
  /** -ln of the probability of the bin in the target state. */
  readonly freeEnergy: Estimate;
  readonly samples: number;
}

/** What one state has sampled, to judge whether the states fit together. */
export interface ProfileState {
  readonly coordinate: MeanEstimate;
  readonly samples: number;
  /** The mean that all samples together predict for this state. */
  readonly predicted: number;
  /** For each state, the number of samples that might have come from either. */
  readonly shared: Float64Array;
}

export interface Profile {
  /** Those that have samples, ascending. */
  readonly bins: readonly ProfileBin[];
  /** Absent if each bin is one discrete value. */
  readonly binWidth?: number;
  readonly states: readonly ProfileState[];
  /** As in `Mbar`: with more than one group of states, the profile is arbitrary between them and has NaN for errors. */
  readonly groups: readonly (readonly number[])[];
  readonly converged: boolean;
}

function defaultWidth(coordinate: ArrayLike<number>): number | undefined {
  const { values } = findLevels(coordinate);
  const discrete = values.length === 1 || values.length <= Math.min(MOST_LEVELS, coordinate.length / 5);
  return discrete ? undefined : roundWidth((values[values.length - 1] - values[0]) / 50);
}

/**
 * The free energy along a coordinate in a target state, by MBAR from the samples of other states, such as umbrella
 * windows. Every state must have samples, and `coordinate` has one value for each sample.
 */
export function freeEnergyProfile(
  samples: MbarSamples,
  target: ReducedPotential,
  coordinate: ArrayLike<number>,
  options: ProfileOptions = {},
): Profile {
  const { solution, index, sampled } = solveStates(samples, options);
  const { mixture, converged } = solution;
  requireLength(sampled, samples.states.length, 'The list of states that have samples');
  requireLength(coordinate, index.length, 'The coordinate');
  requireFinite(coordinate, 'The coordinate');
  const { binWidth = defaultWidth(coordinate) } = options;
  if (binWidth !== undefined) requirePositive(binWidth, 'The bin width');
  const points = index.map((_, sample) => sample);
  const { times = points } = samples;
  requireLength(times, index.length, 'The times');
  const model = new ErrorModel(mixture, points, index, { times: findLevels(times).index });
  const groups = connectedGroups(mixture);

  const logWeights = mixture.logDensity.map((logDensity, sample) => -target(sample) - logDensity);
  const logTotal = logSumExp(logWeights);
  const ofTotal = model.influenceOfRows(logWeights.map((logWeight) => Math.exp(logWeight - logTotal)));
  const centres = findLevels(
    Float64Array.from(coordinate, (value) => (binWidth ? Math.round(value / binWidth) * binWidth : value)),
  );
  const members = Array.from(centres.values, (): number[] => []);
  centres.index.forEach((bin, sample) => members[bin].push(sample));
  const bins = members.map((inBin, bin) => {
    const logs = Float64Array.from(inBin, (sample) => logWeights[sample]);
    const logSum = logSumExp(logs);
    const influence = model.influenceOfRows(
      logs.map((log) => Math.exp(log - logSum)),
      inBin,
    );
    const error = model.standardError(influence.map((term, block) => term - ofTotal[block]));
    const freeEnergy = { value: logTotal - logSum, error: groups.length > 1 ? NaN : error };
    return { coordinate: centres.values[bin], freeEnergy, samples: inBin.length };
  });

  const sums = new Float64Array(sampled.length);
  const own = sampled.map((): number[] => []);
  index.forEach((state, sample) => {
    own[state].push(coordinate[sample]);
    mixture.addShares(sample, coordinate[sample], sums);
  });
  const states = own.map((values, state) => ({
    coordinate: estimateMean(values),
    samples: values.length,
    predicted: sums[state] / values.length,
    shared: mixture.shared.slice(state * own.length, (state + 1) * own.length),
  }));
  return { bins, binWidth, states, groups, converged };
}
