import {
  defineMove,
  drawChain,
  drawStep,
  longestShift,
  stepSizeOptions,
  tunableStep,
  Type,
} from '@pomace/core';

export const centreOfMass = defineMove({
  name: 'centre-of-mass',
  description: 'Translates one chain, by a step of its own along each axis.',
  options: Type.Object(stepSizeOptions(0.5, 'the unit of length')),
  create(options, context) {
    const { system } = context;
    const size = tunableStep(options, longestShift(context));
    return {
      tunable: size,
      changes: { positions: true },
      propose(trial, random) {
        const { start, end } = drawChain(system, random);
        trial.translate(start, end, drawStep(size, random), drawStep(size, random), drawStep(size, random));
        return 0;
      },
    };
  },
});
