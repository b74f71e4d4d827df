import { defineMove, InputError, Type, withDefault } from '@pomace/core';
import { Jump } from './jump.ts';

export const aggregationVolumeBias = defineMove({
  name: 'aggregation-volume-bias',
  description:
    'Turns a chain at random, and puts it either anywhere in the periodic box or with one of its atoms next to an atom ' +
    'of another chain. Chains then bind and part in one step, however dilute they are.',
  references: ['B. Chen and J. I. Siepmann, J. Phys. Chem. B 105, 11275 (2001)'],
  options: Type.Object({
    distance: Type.Number({
      exclusiveMinimum: 0,
      description:
        'Two backbone atoms are next to each other up to this distance: the reach of their attraction.',
    }),
    minDistance: withDefault(
      Type.Number({ minimum: 0, description: 'They are put no nearer than this: the size of their cores.' }),
      0,
    ),
  }),
  create({ distance, minDistance }, { system }) {
    if (minDistance >= distance) {
      throw new InputError(`It is not below the distance, ${distance}.`, {
        path: 'minDistance',
        cure: 'Lower it, or raise "distance".',
      });
    }
    if (2 * distance > system.period) {
      throw new InputError(`It is more than half the side of the periodic box, ${system.period}.`, {
        path: 'distance',
        cure: 'Lower it, or check its unit.',
      });
    }
    return new Jump(system, minDistance, distance);
  },
});
