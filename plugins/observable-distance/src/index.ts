import { defineObservable, InputError, type Observable, type System, Type } from '@pomace/core';

const options = Type.Object({
  pairs: Type.Array(
    Type.Array(Type.Integer({ minimum: 0 }), {
      minItems: 2,
      maxItems: 2,
      description: 'The ids of two atoms.',
    }),
    { minItems: 1, description: 'The ids of two atoms for each number, in any chains.' },
  ),
});

function atomsOf(system: System, ids: readonly number[], row: number): number[] {
  try {
    if (ids[0] !== ids[1]) return ids.map((id) => system.atomOf(id));
    throw new InputError(`Both ids are ${ids[0]}.`, { cure: 'Give two different atoms.' });
  } catch (error) {
    throw error instanceof InputError ? error.at({ path: `pairs[${row}]` }) : error;
  }
}

function pairObservable(
  system: System,
  pairs: readonly (readonly number[])[],
  stem: string,
  ofSquare: (distanceSquared: number) => number,
): Observable {
  const atoms = Int32Array.from(pairs.flatMap((ids, row) => atomsOf(system, ids, row)));
  return {
    labels: pairs.map(([one, other]) => `${stem}_${one}_${other}`),
    measure(conformation, values) {
      for (let row = 0; row < pairs.length; row++) {
        values[row] = ofSquare(conformation.distanceSquared(atoms[2 * row], atoms[2 * row + 1]));
      }
    },
  };
}

export const distance = defineObservable({
  name: 'distance',
  description: 'The distance between two atoms.',
  options,
  create: ({ pairs }, { system }) => pairObservable(system, pairs, 'distance', Math.sqrt),
});

export const inverseSixthDistance = defineObservable({
  name: 'inverse-sixth-distance',
  description:
    'The distance between two atoms to the power -6, whose average NOE and PRE experiments measure.',
  options,
  create: ({ pairs }, { system }) =>
    pairObservable(system, pairs, 'inverse_sixth', (square) => 1 / (square * square * square)),
});
