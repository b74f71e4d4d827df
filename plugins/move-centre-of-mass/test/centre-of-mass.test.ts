import { cubicBox, periodicBox, sphericalBox } from '@pomace/energy-box';
import { squareWell } from '@pomace/energy-square-well';
import { flip } from '@pomace/move-flip';
import { checkMove } from '@pomace/testkit';
import { describe, expect, it } from 'vitest';
import { createRig } from '../../../packages/testkit/src/moves/rig.ts';
import {
  DISTRIBUTIONS,
  examine,
  expectShares,
  expectSteps,
  helices,
  WELLS,
} from '../../../packages/testkit/test/move-fixtures.ts';
import { centreOfMass } from '../src/index.ts';

describe('centre-of-mass', () => {
  it('passes the testkit', () => {
    checkMove(centreOfMass({ width: 1 }), { changes: {} });
  });

  it('reaches the exact distribution in a box with Gaussian steps, alone and with flips', () => {
    const rigid = {
      system: helices([3, 2], { branched: [1] }),
      energy: [squareWell(WELLS), cubicBox({ side: 4 })],
      box: 4,
      fixedOrientation: true,
      ergodic: true,
      draws: 40_000,
    };
    const flexible = {
      system: helices([3, 1]),
      energy: [squareWell(WELLS), sphericalBox({ radius: 2.2 })],
      box: 4.4,
      freedom: { angles: true },
      companions: [flip({ width: 120 })],
      ergodic: true,
      draws: 40_000,
    };
    checkMove(centreOfMass({ width: 0.8, distribution: 'gaussian' }), {
      changes: {},
      runs: 12,
      scenarios: [rigid, flexible],
    });
  });

  it.each(DISTRIBUTIONS)(
    'shifts one whole chain, each as often, by a %s step along each axis',
    (distribution) => {
      const size = { width: 0.3, distribution };
      const proposals = examine(centreOfMass(size), helices([3, 1])).proposals(1000);
      expectShares(
        proposals.map(({ moved }) => moved.join('')),
        { '012': 0.5, 3: 0.5 },
      );
      const shifts = proposals.map(({ moved, shift }) => shift(moved[0]));
      for (const axis of [0, 1, 2])
        expectSteps(
          shifts.map((shift) => shift[axis]),
          size,
        );
      expectShares(
        shifts.map(([x, y, z]) => Number(x > 0) + Number(y > 0) + Number(z > 0)),
        { 0: 1 / 8, 1: 3 / 8, 2: 3 / 8, 3: 1 / 8 },
      );
    },
  );

  it('may be tuned to cross the box, however small the start', () => {
    const maximum = (energy) =>
      createRig({ system: helices([2, 2]), energy }, [centreOfMass()], 1).moves[0].product.tunable?.maximum;
    expect(maximum([])).toBeLessThan(3);
    expect(maximum([periodicBox({ side: 500 })])).toBe(250);
    expect(maximum([sphericalBox({ radius: 250 })])).toBeGreaterThan(250);
    expect(maximum([sphericalBox({ radius: 250 })])).toBeLessThan(510);
  });

  it('applies to any system', () => {
    expect(examine(centreOfMass(), helices([1])).inapplicable).toBeUndefined();
  });
});
