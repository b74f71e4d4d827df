import { type Conformation, type Mean, reducedEnergy, type ThermodynamicState } from '@pomace/core';
import { endToEndOf, referenceSample } from './chain.ts';
import { EnsembleFault, errorOf, nameOf, type StateSamples, TOLERANCE } from './observe.ts';

/** With fewer independent samples of a state, a comparison could hardly fail. */
const FEWEST_EFFECTIVE = 100;

/** A measured figure beside the exact one. */
export interface Comparison {
  readonly quantity: string;
  readonly measured: number;
  readonly expected: number;
  /** Of their difference. */
  readonly standardError: number;
}

/** Returns the comparisons if all agree. */
export function demandAgreement(comparisons: readonly Comparison[]): readonly Comparison[] {
  const wrong = comparisons.filter(
    ({ measured, expected, standardError }) => !(Math.abs(measured - expected) <= TOLERANCE * standardError),
  );
  if (wrong.length === 0) return comparisons;
  const lines = wrong.map(
    ({ quantity, measured, expected, standardError }) =>
      `${quantity} is ${measured.toPrecision(4)}, not ${expected.toPrecision(4)}: ` +
      `${(Math.abs(measured - expected) / standardError).toFixed(1)} standard errors off.`,
  );
  throw new EnsembleFault(lines.join('\n'));
}

function meanOf(samples: StateSamples, values: readonly number[]): Mean {
  const mean = values.reduce((sum, value) => sum + value, 0) / values.length;
  return { mean, standardError: errorOf([[samples, (sample) => (values[sample] - mean) / values.length]]) };
}

export function demandEnoughSamples(states: readonly StateSamples[]): void {
  for (const samples of states) {
    const { energies, state } = samples;
    const { mean, standardError } = meanOf(samples, energies);
    const variance = energies.reduce((sum, energy) => sum + (energy - mean) ** 2, 0) / energies.length;
    // Samples that all fall into a few blocks would seem to have no error.
    const effective = Math.min(
      variance / standardError ** 2,
      new Set(samples.blocks).size * 10,
      energies.length,
    );
    if (effective >= FEWEST_EFFECTIVE) continue;
    throw new EnsembleFault(
      `${nameOf(state)} has ${Math.floor(effective) || 0} independent samples, fewer than ${FEWEST_EFFECTIVE}. ` +
        'Give more steps, or discard those in which the ensemble adapts.',
    );
  }
}

function exactMean(
  observe: (conformation: Conformation, energy: number) => number,
  state: ThermodynamicState,
): Mean {
  const direct = referenceSample();
  const { temperature, bias } = state;
  if (!bias) return direct.mean(observe, temperature);
  const least = bias.values.reduce((lowest, value) => Math.min(lowest, value));
  const factor = (energy: number): number =>
    Math.exp(energy / temperature + least - reducedEnergy(state, energy));
  const weighted = (shift: number): Mean =>
    direct.mean(
      (conformation, energy) => (observe(conformation, energy) - shift) * factor(energy),
      temperature,
    );
  const norm = direct.mean((_, energy) => factor(energy), temperature).mean;
  const mean = weighted(0).mean / norm;
  return { mean, standardError: weighted(mean).standardError / norm };
}

/** In each state, the mean and the spread of the energy and the size of the chain, against direct sampling. */
export function compareWithDirect(states: readonly StateSamples[]): Comparison[] {
  return states.flatMap((samples) => {
    const { state, energies, distances } = samples;
    const compare = (name: string, values: readonly number[], exact: Mean): Comparison => {
      const { mean, standardError } = meanOf(samples, values);
      return {
        quantity: `At ${nameOf(state)}, ${name}`,
        measured: mean,
        expected: exact.mean,
        standardError: Math.hypot(standardError, exact.standardError),
      };
    };
    const energy = exactMean((_, value) => value, state);
    const square = (value: number): number => (value - energy.mean) ** 2;
    return [
      compare('the mean energy', energies, energy),
      compare(
        'the variance of the energy',
        energies.map(square),
        exactMean((_, value) => square(value), state),
      ),
      compare('the end-to-end distance', distances, exactMean(endToEndOf, state)),
    ];
  });
}

/** The time spent at each temperature must be proportional to Z(T) exp(g), which the distribution at one cannot tell. */
export function compareVisits(
  states: readonly StateSamples[],
  weights: readonly { readonly temperature: number; readonly weight: number }[],
): Comparison[] {
  const direct = referenceSample();
  const rungs = states.map((samples) => {
    const { temperature } = samples.state;
    const given = weights.find((rung) => rung.temperature === temperature);
    if (!given) throw new RangeError(`The option weights has none for T = ${temperature}.`);
    return { samples, temperature, weight: given.weight, visits: samples.energies.length };
  });
  return rungs.slice(1).map((hot, index) => {
    const cold = rungs[index];
    const gap = 1 / cold.temperature - 1 / hot.temperature;
    const ratio = direct.mean((_, energy) => Math.exp(gap * energy), cold.temperature);
    const error = errorOf([
      [hot.samples, () => 1 / hot.visits],
      [cold.samples, () => -1 / cold.visits],
    ]);
    return {
      quantity: `The log ratio of the visits to T = ${hot.temperature} and ${cold.temperature}`,
      measured: Math.log(hot.visits / cold.visits),
      expected: Math.log(ratio.mean) + hot.weight - cold.weight,
      standardError: Math.hypot(error, ratio.standardError / ratio.mean),
    };
  });
}
