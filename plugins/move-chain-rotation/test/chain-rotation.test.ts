import { periodicBox } from '@pomace/energy-box';
import { squareWell } from '@pomace/energy-square-well';
import { centreOfMass } from '@pomace/move-centre-of-mass';
import { checkMove } from '@pomace/testkit';
import { describe, expect, it } from 'vitest';
import { examine, expectShares, helices, WELLS } from '../../../packages/testkit/test/move-fixtures.ts';
import { expectExactResume } from '../../../packages/testkit/test/move-trials.ts';
import { chainRotation } from '../src/index.ts';

describe('chain-rotation', () => {
  // The longer chain is wider than half the box, and meets its own image in some orientations.
  const model = {
    system: helices([4, 2], { branched: [1] }),
    energy: [squareWell({ ...WELLS, defaultWell: { depth: -0.3, width: 1.6 } }), periodicBox({ side: 3.4 })],
  };

  it('passes the testkit', () => {
    checkMove(chainRotation({ width: 120 }), { changes: {}, runs: 12, skip: ['flows', 'distribution'] });
  });

  it('reaches the exact distribution across the periodic boundary, with a side chain', () => {
    const companions = [centreOfMass({ width: 1.7, every: 2 })];
    checkMove(chainRotation({ width: 120 }), {
      changes: {},
      skip: ['invariants', 'ratio'],
      scenarios: [{ ...model, companions, ergodic: true, steps: 120, draws: 14_000 }],
    });
  });

  it('turns one chain about the centre of its backbone, by at most the width', () => {
    const { system, proposals } = examine(
      chainRotation({ width: 20 }),
      helices([4, 3, 1], { branched: [1] }),
    );
    const made = proposals(600);
    expectShares(
      made.map(({ moved }) => moved.join('')),
      { '0123': 1 / 3, '456': 1 / 3, '': 1 / 3 },
    );
    const turns = made
      .filter(({ moved }) => moved.length > 0)
      .map(({ moved, shift }) => {
        for (const axis of [0, 1, 2]) {
          expect(moved.reduce((sum, site) => sum + shift(site)[axis], 0)).toBeCloseTo(0, 10);
        }
        const [first, second] = moved;
        const chord = Math.hypot(...shift(first).map((value, axis) => value - shift(second)[axis]));
        const bond = system.start.distance(system.siteAtom[first], system.siteAtom[second]);
        return (2 * Math.asin(chord / bond / 2) * 180) / Math.PI;
      });
    expect(Math.max(...turns)).toBeGreaterThan(18);
    expect(Math.max(...turns)).toBeLessThanOrEqual(20);
  });

  it('needs a chain of two sites', () => {
    expect(examine(chainRotation(), helices([1, 1])).inapplicable).toBe('no chain has 2 sites');
  });

  it('resumes exactly', () => expectExactResume(model, chainRotation()));
});
