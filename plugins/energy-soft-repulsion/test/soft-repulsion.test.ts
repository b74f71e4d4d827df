import { definePairTerm, Type } from '@pomace/core';
import { checkTerm } from '@pomace/testkit';
import { expect, it } from 'vitest';
import { softRepulsion } from '../src/index.ts';

it.each([undefined, { depth: 0.4, range: 4 }])(
  'keeps the contract of a term, and follows its formula with the shell %j',
  (shell) => {
    const bump = (distance: number, range: number) => Math.max(0, 1 - (distance / range) ** 2) ** 2;
    checkTerm(
      (system) => ({
        energy: [softRepulsion({ diameter: 2.5, height: 3, shell })],
        formula(conformation) {
          let sum = 0;
          for (let b = 0; b < system.atomCount; b++)
            for (let a = 0; a < b; a++)
              sum +=
                3 * bump(conformation.distance(a, b), 2.5) -
                (shell ? 0.4 * bump(conformation.distance(a, b), 4) : 0);
          return sum;
        },
      }),
      { runs: 10 },
    );
  },
);

it('would fail the testkit with a derivative that is 1% off', () => {
  const wrong = definePairTerm({
    name: 'wrong-slope',
    description: 'A parabola.',
    options: Type.Object({}),
    create: () => ({
      range: 3,
      energy: (_a, _b, distanceSquared) => 9 - distanceSquared,
      derivative: (_a, _b, distance) => -2.02 * distance,
    }),
  });
  expect(() => checkTerm(wrong(), { runs: 5 })).toThrow(/finite differences/);
});

it('would fail the testkit if it called a potential uniform that is not', () => {
  const wrong = definePairTerm({
    name: 'not-uniform',
    description: 'A parabola that grows along the chain.',
    options: Type.Object({}),
    create: () => ({
      range: 3,
      uniform: true,
      energy: (a, b, distanceSquared) => (a + b) * (9 - distanceSquared),
      derivative: (a, b, distance) => -2 * (a + b) * distance,
    }),
  });
  expect(() => checkTerm(wrong(), { runs: 10 })).toThrow(/finite differences/);
});
