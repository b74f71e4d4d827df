import { beadChains, Random, simulate } from '@pomace/core';
import { periodicBox } from '@pomace/energy-box';
import { squareWell } from '@pomace/energy-square-well';
import { centreOfMass } from '@pomace/move-centre-of-mass';
import { chainRotation } from '@pomace/move-chain-rotation';
import { checkMove, systems } from '@pomace/testkit';
import { describe, expect, it } from 'vitest';
import { createRig } from '../../../packages/testkit/src/moves/rig.ts';
import { examine, expectShares, helices } from '../../../packages/testkit/test/move-fixtures.ts';
import {
  expectExactResume,
  fixedTemperature,
  shifted,
  withoutRatio,
} from '../../../packages/testkit/test/move-trials.ts';
import { clusterRotation, clusterTranslation } from '../src/index.ts';

const wells = squareWell({ hardCore: 0.5, defaultWell: { depth: -0.4, width: 1 } });
const model = {
  system: shifted(helices([3, 2, 1], { branched: [1] }), [[0, 0, 0], [0, 1, 0], [0, 0, 2]]), // prettier-ignore
  energy: [wells, periodicBox({ side: 4 })],
};
const STATISTICS = ['invariants', 'ratio'] as const;

describe.each([
  ['cluster-translation', clusterTranslation({ width: 1.5 })],
  ['cluster-rotation', clusterRotation({ width: 150 })],
])('%s', (_, move) => {
  const companions = [centreOfMass({ width: 2, every: 4 }), chainRotation({ width: 180, every: 4 })];
  const scenarios = [{ ...model, companions, steps: 120, draws: 14_000 }];

  it('passes the testkit, in open and in periodic space', () => {
    const options = { changes: {}, runs: 6, systems: systems({ minChains: 2, maxSites: 5 }) };
    for (const energy of [[], [periodicBox({ side: 5 })]]) {
      checkMove(move, { ...options, energy, skip: ['flows', 'distribution'] });
    }
  });

  it('keeps the exact distribution across the periodic boundary, with a side chain', () => {
    checkMove(move, { changes: {}, scenarios, skip: STATISTICS });
  });

  it('fails that test if a cluster may gain a chain', () => {
    expect(() => checkMove(withoutRatio(move, true), { changes: {}, scenarios, skip: STATISTICS })).toThrow(
      /do not balance/,
    );
  });

  it('resumes exactly', () => expectExactResume(model, move));
});

describe('a cluster', () => {
  // Beads 0 and 1 touch across the boundary, 1 and 2 many boxes apart; 3 touches none.
  const beads = beadChains([[[4.6, 0, 0]], [[-4.6, 0, 0]], [[-34.6, 20.9, 0]], [[0, 0, 0]]]);
  const box = periodicBox({ side: 10 });
  const movedBy = (move, energy) =>
    examine(move, beads, energy)
      .proposals(400)
      .map(({ moved }) => moved.join(''));

  it('is all the chains that a pair term links, or that are within a given distance', () => {
    expectShares(movedBy(clusterTranslation(), [wells, box]), { '012': 0.75, '3': 0.25 });
    expectShares(movedBy(clusterTranslation({ distance: 0.85 }), [box]), { '01': 0.5, '2': 0.25, '3': 0.25 });
    expectShares(movedBy(clusterTranslation(), [wells]), { '0': 0.25, '1': 0.25, '2': 0.25, '3': 0.25 });
  });

  it('stays where it is if it has more chains than allowed', () => {
    expectShares(movedBy(clusterTranslation({ maxChains: 2 }), [wells, box]), { '': 0.75, '3': 0.25 });
    expectShares(movedBy(clusterTranslation({ maxChains: 3 }), [wells, box]), { '012': 0.75, '3': 0.25 });
  });

  it('turns as one piece across the boundary, and a lone bead does not turn', () => {
    const { system, proposals } = examine(clusterRotation({ width: 180 }), beads, [wells, box]);
    const made = proposals(200);
    expectShares(
      made.map(({ logRatio }) => logRatio),
      { 0: 0.75, '-Infinity': 0.25 },
    );
    for (const { after } of made) {
      for (const [a, b] of [[0, 1], [1, 2], [0, 2]]) expect(after.distance(a, b)).toBeCloseTo(system.start.distance(a, b), 10); // prettier-ignore
    }
  });

  it('gets a width that allows for the moves which it refuses itself', async () => {
    // With no energy, the refusals are all that limits the acceptance.
    const grid = Array.from({ length: 27 }, (_, k) => [[k % 3, Math.floor(k / 3) % 3, Math.floor(k / 9)]]);
    const { tuned } = await simulate({
      system: beadChains(grid),
      energy: [periodicBox({ side: 3 })],
      moves: [clusterTranslation({ distance: 0.95 })],
      ensemble: fixedTemperature(),
      steps: 10,
      tune: 2000,
      seed: 1,
    });
    expect(tuned[0].widths[0]).toBeLessThan(0.3);
  });
});

describe('a cluster that percolates', () => {
  // Two rods that close a ring around the box: atom 0 touches atom 3, and atom 1 an image of atom 2.
  const rods = beadChains([
    [[0, 0, 0], [-0.6, 0.7, 0]],
    [[1.25, 1, 0], [0.9, 0.2, 0.1]],
  ]); // prettier-ignore
  const energy = [squareWell({ defaultWell: { depth: -0.3, width: 1.2 } }), periodicBox({ side: 2.6 })];

  it('is turned only where the opposite turn leads back', () => {
    const rig = createRig({ system: rods, energy }, [clusterRotation({ width: 180 })], 1);
    const sampler = rig.sampler([]);
    const { trial } = sampler;
    const move = rig.moves[0].product;
    const outcomes = Array.from({ length: 300 }, (_, seed) => {
      sampler.load(rig.system.start);
      const allowed = move.propose(trial, new Random(seed)) === 0;
      trial.conclude(allowed);
      if (!allowed) return false;
      // The first flat draw is the angle; the same axis follows it.
      const opposite = new Random(seed);
      const between = opposite.between.bind(opposite);
      opposite.between = (low, high) => (high === 180 ? -between(low, high) : between(low, high));
      expect(move.propose(trial, opposite)).toBe(0);
      for (const axis of ['x', 'y', 'z']) {
        trial.after[axis].forEach((value, atom) =>
          expect(value).toBeCloseTo(rig.system.start[axis][atom], 9),
        );
      }
      trial.undo();
      return true;
    });
    expect(new Set(outcomes)).toEqual(new Set([true, false]));
  });

  it('keeps the exact distribution', () => {
    checkMove(clusterRotation({ width: 180 }), {
      changes: {},
      skip: STATISTICS,
      scenarios: [{ system: rods, energy, steps: 120, draws: 14_000 }],
    });
  });
});
