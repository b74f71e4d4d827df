import { defineMove, InputError, Type, withDefault } from '@pomace/core';
import { ConcertedRotation } from './concerted-rotation.ts';

export const concertedRotation = defineMove({
  name: 'concerted-rotation',
  description:
    'Changes some unlocked dihedrals of a stretch together, so that the chain on both sides stays exactly in place. ' +
    'Bond lengths, angles and locked dihedrals stay.',
  references: [
    'L. R. Dodd, T. D. Boone and D. N. Theodorou, Mol. Phys. 78, 961 (1993)',
    'E. Zappa, M. Holmes-Cerfon and J. Goodman, Commun. Pure Appl. Math. 71, 2609 (2018)',
  ],
  options: Type.Object({
    count: withDefault(
      Type.Integer({
        minimum: 7,
        maximum: 100,
        description: 'The number of dihedrals that change. Closing the chain takes up six of them.',
      }),
      8,
    ),
    span: Type.Optional(
      Type.Integer({
        minimum: 7,
        description:
          'They are drawn from at most this many consecutive unlocked dihedrals; by default three times the count.',
      }),
    ),
    width: withDefault(
      Type.Number({
        exclusiveMinimum: 0,
        description:
          'The standard deviation of a step of consecutive dihedrals, in degrees. A longer stretch takes smaller steps.',
      }),
      25,
    ),
  }),
  create({ count, span = 3 * count, width }, { system }) {
    if (span < count) {
      throw new InputError(`It is below the count, ${count}.`, {
        path: 'span',
        cure: 'Raise it, or lower "count".',
      });
    }
    return new ConcertedRotation(system, count, span, width);
  },
});
