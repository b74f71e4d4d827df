import { defineMove, Type, withDefault } from '@pomace/core';
import { Regrowth } from './regrowth.ts';

export const regrowth = defineMove({
  name: 'regrowth',
  description:
    'Regrows one end of a chain with configurational bias: each unlocked dihedral in turn is chosen among several ' +
    'trials by its Boltzmann weight. Bond lengths, angles, locked dihedrals and rotamers stay.',
  references: ['Siepmann and Frenkel, Mol. Phys. 75, 59 (1992)'],
  options: Type.Object({
    maxCount: withDefault(
      Type.Integer({ minimum: 1, description: 'The number of unlocked dihedrals is drawn from 1 to this.' }),
      6,
    ),
    trials: withDefault(
      Type.Integer({
        minimum: 1,
        maximum: 10_000,
        description: 'The evenly spaced trials of each dihedral.',
      }),
      8,
    ),
  }),
  create: ({ maxCount, trials }, context) => new Regrowth(context, maxCount, trials),
});
