// Hamiltonian exchanges of a Gaussian chain, whose free energies and profile are known exactly.
import type { Job } from '@pomace/core';
import type { ProfileResults, StatesResults } from '../../library/src/entries/analysis.ts';
import { zigzag } from './command.ts';

const BONDS = 2;
const SPRINGS = { plugin: 'harmonic-bond', all: { stiffness: 2, length: 0 } };
export const END_TO_END = { plugin: 'end-to-end-distance' };
const [STIFFNESSES, SCALES, TEMPERATURES] = [
  [2, 3, 4, 4],
  [1, 1, 1.5, 2.5],
  [1, 0.9, 1.1, 1],
];

const chain = {
  system: zigzag(BONDS + 1),
  moves: [{ plugin: 'displacement', width: 1 }],
  steps: 12_000,
  seed: 3,
  output: { energyEvery: 6, trajectoryEvery: 0 },
};

export const springJob: Job = {
  ...chain,
  energy: [SPRINGS],
  observables: [END_TO_END],
  ensemble: {
    plugin: 'hamiltonian-exchange',
    temperature: TEMPERATURES,
    vary: [
      { term: 'harmonic-bond', option: 'all.stiffness', values: STIFFNESSES },
      { term: 'harmonic-bond', scale: SCALES },
    ],
    exchangeEvery: 6,
  },
};

/** The last window lies 18 kT up the profile. */
export const umbrellaJob: Job = {
  ...chain,
  energy: [SPRINGS, { plugin: 'restraint', observable: END_TO_END, centre: 0, stiffness: 4 }],
  ensemble: {
    plugin: 'hamiltonian-exchange',
    temperature: 1,
    vary: [{ term: 'restraint', option: 'centre', values: { from: 0, to: 7.5, count: 7 } }],
    exchangeEvery: 6,
  },
};

/** In standard errors, how far the free energies, energies and sizes of `springJob` are from the exact ones. */
export function stateErrors({ states }: StatesResults): number[] {
  const variances = TEMPERATURES.map((temperature, at) => temperature / (STIFFNESSES[at] * SCALES[at]));
  return states.flatMap(({ reducedFreeEnergy, meanEnergy, observables }, at) =>
    (
      [
        [reducedFreeEnergy, -1.5 * BONDS * Math.log(variances[at] / variances[0])],
        [meanEnergy, 1.5 * BONDS * TEMPERATURES[at]],
        [observables.end_to_end, Math.sqrt((8 * BONDS * variances[at]) / Math.PI)],
      ] as const
    )
      .slice(at === 0 ? 1 : 0)
      .map(([{ value, error }, exact]) => (value - exact) / error),
  );
}

/** The same for the well-sampled bins of a profile of the chain, whose density is r² exp(-r² / 2 variance). */
export function profileErrors({ bins, binWidth, temperature }: ProfileResults, variance = 1): number[] {
  const [width, points] = [binWidth as number, 200];
  return bins
    .filter(({ samples }) => samples >= 200)
    .map(({ coordinate, probability, freeEnergy }) => {
      let exact = 0;
      for (let point = 0; point < points; point++) {
        const r = Math.max(0, coordinate + width * ((point + 0.5) / points - 0.5));
        exact +=
          ((Math.sqrt(2 / Math.PI / variance ** 3) * width) / points) *
          r *
          r *
          Math.exp((-r * r) / 2 / variance);
      }
      return Math.log(probability / exact) / (freeEnergy.error / temperature);
    });
}
