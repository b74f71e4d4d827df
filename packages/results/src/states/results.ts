// The free energy and the averages of each state of a Hamiltonian exchange, by MBAR from the samples of all of them.
import { type Estimate, estimateMean, mbar, type Reweighting } from '@pomace/analysis';
import { ENERGY } from '@pomace/analysis/diagnostic';
import { type Diagnostic, InputError, type Json, type ResultUnits } from '@pomace/core';
import type { Layout } from '@pomace/core/host';
import { doubtsAbout, stateColumns } from '@pomace/runner';
import type { Doubted } from '../curves.ts';
import { distinct } from '../diagnosis.ts';
import type { StateSamples } from './samples.ts';

/** Below these numbers of independent samples, an error is itself unreliable. */
const ENOUGH_SAMPLES = 20;
const ENOUGH_SHARED = 10;
/** In standard errors, for a single comparison. */
const DISAGREEMENT = 4.5;

export interface StateEstimates extends Doubted {
  /** Its number, which is that of its lane. */
  readonly state: number;
  readonly temperature: number;
  /** What it makes of the job's terms, by names such as `restraint.centre`. */
  readonly values: Readonly<Record<string, Json>>;
  /** -ln Z, less that of state 0: a free energy in units of k_B T. */
  readonly reducedFreeEnergy: Estimate;
  readonly meanEnergy: Estimate;
  /** By label. */
  readonly observables: Readonly<Record<string, Estimate & Doubted>>;
  /** Those that it has sampled itself. */
  readonly samples: number;
  /** By state, the chance that one of its samples is taken for one of that state. The chances sum to 1. */
  readonly overlaps: readonly number[];
}

export interface StatesResults {
  readonly method: 'MBAR';
  readonly units?: ResultUnits;
  readonly converged: boolean;
  readonly diagnostics: readonly Diagnostic[];
  readonly states: readonly StateEstimates[];
}

/** The states fall into groups whose samples have nothing in common. */
export class StatesApart extends InputError {
  readonly diagnostic: Diagnostic;

  constructor(groups: readonly (readonly number[])[]) {
    const next = groups.slice(1).reduce((least, [first]) => Math.min(least, first), Infinity);
    const text = `The samples of states ${next - 1} and ${next} do not overlap, so the states cannot be combined.`;
    const cure =
      'Add states in between, or make a restraint softer. The summary of the run has the means of each state.';
    super(text, { cure });
    this.diagnostic = { code: 'no-overlap', text, cure, undermines: { quantities: [] } };
  }
}

const own = ({ drawnFrom }: StateSamples, state: number, values: Float64Array): Float64Array =>
  values.filter((_, sample) => drawnFrom[sample] === state);

/** All states have equally many samples, which makes the matrix symmetric. */
function overlapMatrix(weighted: readonly Reweighting[], samples: number): number[][] {
  const matrix = weighted.map(() => weighted.map(() => 0));
  weighted.forEach(({ weights }, state) => {
    for (let other = 0; other <= state; other++) {
      const theirs = weighted[other].weights;
      let sum = 0;
      for (let sample = 0; sample < weights.length; sample++) sum += weights[sample] * theirs[sample];
      matrix[state][other] = matrix[other][state] = samples * sum;
    }
  });
  return matrix;
}

/** A free energy across a gap rests on the samples that might have come from either side. */
function poorOverlaps(
  samples: StateSamples,
  weighted: readonly Reweighting[],
  overlaps: readonly number[][],
): Diagnostic[] {
  const gaps = weighted.slice(1).flatMap((next, gap) => {
    const across = overlaps.slice(0, gap + 1).flatMap((row) => row.slice(gap + 1));
    const independent = [own(samples, gap, next.weights), own(samples, gap + 1, weighted[gap].weights)].map(
      (series) => estimateMean(series).effectiveSamples,
    );
    const shared = across.reduce((sum, each) => sum + each) * Math.min(...independent);
    return shared < ENOUGH_SHARED ? `states ${gap} and ${gap + 1}` : [];
  });
  if (gaps.length === 0) return [];
  return [
    {
      code: 'poor-overlap',
      text: `Under ${ENOUGH_SHARED} independent samples are common to ${gaps.join(', and to ')}, so the errors of free energies across them may be too small.`,
      cure: 'Add states in between, or run longer.',
      undermines: { quantities: [ENERGY] },
    },
  ];
}

/** In equilibrium, the samples of one state say the same of it as those of all states. */
function disagreements(
  samples: StateSamples,
  states: readonly Pick<StateEstimates, 'meanEnergy' | 'observables'>[],
  labels: readonly string[],
): Diagnostic[] {
  const limit = DISAGREEMENT + Math.log(states.length * (1 + labels.length)) / 3;
  const found = states.flatMap(({ meanEnergy, observables }, state) =>
    [samples.energies[state], ...samples.values].flatMap((values, at) => {
      const { mean, standardError, effectiveSamples } = estimateMean(own(samples, state, values));
      const { value, error } = at === 0 ? meanEnergy : observables[labels[at - 1]];
      const errors = Math.abs(mean - value) / Math.max(standardError, error, 1e-9 * Math.abs(mean));
      const judged = effectiveSamples >= ENOUGH_SAMPLES && standardError > 0;
      return judged && errors > limit ? { state, name: labels[at - 1] ?? 'the energy', errors } : [];
    }),
  );
  if (found.length === 0) return [];
  const { state, name, errors } = found.reduce((worst, each) => (each.errors > worst.errors ? each : worst));
  return [
    {
      code: 'states-disagree',
      text: `The samples of state ${state} and those of all states disagree on ${name} in that state, by ${errors.toFixed(1)} standard errors. Some state is not in equilibrium.`,
      cure: 'Run longer, or from another start.',
    },
  ];
}

const UNSOLVED: Diagnostic = {
  code: 'solver-failed',
  text: 'The solver did not converge, so none of the results can be trusted.',
  cure: 'Sample longer, or in states that lie closer together.',
};

/** `labels` are those of the samples' values. It throws `StatesApart` if the states cannot be combined. */
export function statesResults(
  samples: StateSamples,
  labels: readonly string[],
  layout: Layout,
): StatesResults {
  const solution = mbar(samples);
  const { converged, groups } = solution;
  if (groups.length > 1) throw new StatesApart(groups);
  const count = samples.drawnFrom.length / layout.lanes;
  const weighted = samples.states.map((state) => solution.reweight(state));
  const overlaps = overlapMatrix(weighted, count);
  const figures = weighted.map((each, state) => ({
    reducedFreeEnergy: each.freeEnergy(),
    // A sample that the state forbids has no weight in it.
    meanEnergy: each.average(samples.energies[state].map((energy) => (energy === Infinity ? 0 : energy))),
    observables: Object.fromEntries(
      labels.map((label, at) => [label, { ...each.average(samples.values[at]), doubts: [] }]),
    ),
  }));
  const diagnostics = distinct([
    ...samples.diagnosis.diagnostics,
    ...(converged ? [] : [UNSOLVED]),
    ...poorOverlaps(samples, weighted, overlaps),
    ...disagreements(samples, figures, labels),
  ]);
  const columns = stateColumns(layout);
  const states = figures.map(({ observables, ...rest }, state): StateEstimates => {
    const temperature = samples.temperatures[state];
    // Every weight comes from the energies, so whatever is reweighted shares their doubts.
    const about = (quantity: string): string[] => doubtsAbout(diagnostics, [quantity, ENERGY], temperature);
    return {
      state,
      temperature,
      values: Object.fromEntries(columns.map(({ name, values }) => [name, values[state]])),
      ...rest,
      observables: Object.fromEntries(
        labels.map((label) => [label, { ...observables[label], doubts: about(label) }]),
      ),
      samples: count,
      overlaps: overlaps[state],
      doubts: about(ENERGY),
    };
  });
  return { method: 'MBAR', ...(layout.units && { units: layout.units }), converged, diagnostics, states };
}
