import { defineMove, drawChain, drawStep, stepSizeOptions, Type } from '@pomace/core';

export const centreOfMass = defineMove({
  name: 'centre-of-mass',
  description: 'Translates one chain, by a step of its own along each axis.',
  options: Type.Object(stepSizeOptions(0.5, 'the unit of length')),
  create: (size, { system }) => ({
    propose(trial, random) {
      const { start, end } = drawChain(system, random);
      trial.translate(start, end, drawStep(size, random), drawStep(size, random), drawStep(size, random));
      return 0;
    },
  }),
});
