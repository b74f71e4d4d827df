// Small plugins for the tests of core, which knows no built-in ones.
import {
  beadChains,
  defineEnergyTerm,
  defineEnsemble,
  defineMove,
  definePairTerm,
  drawStep,
  stepSizeOptions,
  tunableStep,
  Type,
  withDefault,
} from '../src/index.ts';

export const bead = beadChains([[[0, 0, 0]]]);

export const jiggle = defineMove({
  name: 'jiggle',
  description: 'Shifts one chain.',
  options: Type.Object(stepSizeOptions(1, 'the unit of length')),
  create(options, { system }) {
    const size = tunableStep(options, 1000);
    return {
      tunable: size,
      propose(trial, random) {
        const { start, end } = system.chains[random.below(system.chains.length)];
        trial.translate(start, end, drawStep(size, random), drawStep(size, random), drawStep(size, random));
        return 0;
      },
    };
  },
});

/** It has no delta. Each atom has the mean energy 3T/2. */
export const trap = defineEnergyTerm({
  name: 'trap',
  description: 'A harmonic trap.',
  options: Type.Object({ stiffness: withDefault(Type.Number(), 1) }),
  create: ({ stiffness }) => ({
    total: ({ x, y, z }) =>
      stiffness * x.reduce((sum, _, atom) => sum + x[atom] ** 2 + y[atom] ** 2 + z[atom] ** 2, 0),
  }),
});

export const spheres = definePairTerm({
  name: 'spheres',
  description: 'Hard spheres of diameter 1.',
  options: Type.Object({}),
  create: () => ({ range: 1, energy: () => Infinity }),
});

export const fixed = defineEnsemble({
  name: 'fixed',
  description: 'Independent replicas.',
  options: Type.Object({ temperatures: withDefault(Type.Array(Type.Number()), [1]) }),
  create: ({ temperatures }) => ({
    replicas: temperatures.length,
    laneTemperatures: temperatures,
    stateOf: (replica) => ({ temperature: temperatures[replica] }),
  }),
});

export const trapped = { system: bead, energy: [trap()], moves: [jiggle()], ensemble: fixed(), seed: 1 };
