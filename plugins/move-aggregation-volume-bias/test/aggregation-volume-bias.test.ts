import { beadChains } from '@pomace/core';
import { periodicBox } from '@pomace/energy-box';
import { squareWell } from '@pomace/energy-square-well';
import { checkMove, systems } from '@pomace/testkit';
import { describe, expect, it } from 'vitest';
import { createRig } from '../../../packages/testkit/src/moves/rig.ts';
import { examine, helices } from '../../../packages/testkit/test/move-fixtures.ts';
import { expectExactResume, shifted, withoutRatio } from '../../../packages/testkit/test/move-trials.ts';
import { aggregationVolumeBias } from '../src/index.ts';

describe('aggregation-volume-bias', () => {
  const move = aggregationVolumeBias({ minDistance: 0.5, distance: 1 });
  const box = periodicBox({ side: 4 });
  const model = {
    system: shifted(helices([3, 2, 1], { branched: [1] }), [[0, 0, 0], [0, 1, 0], [0, 0, 2]]), // prettier-ignore
    energy: [squareWell({ hardCore: 0.4, defaultWell: { depth: -0.2, width: 1 } }), box],
  };
  // The ratio sums over all the draws that lead to a place, so it is right only on average over them.
  const statistics = {
    scenarios: [{ ...model, ergodic: true, steps: 60, draws: 8000 }],
    skip: ['invariants', 'ratio'],
  } as const;

  it('passes the testkit, with a side chain', () => {
    const generated = systems({ minChains: 2, maxSites: 5 });
    checkMove(move, {
      changes: {},
      energy: [box],
      systems: generated,
      runs: 5,
      skip: ['ratio', 'flows', 'distribution'],
    });
    checkMove(move, statistics);
  });

  it('fails without its ratio', () => {
    expect(() => checkMove(withoutRatio(move), { ...statistics, changes: {} })).toThrow(/do not balance/);
  });

  it('gives the exact bound share of two beads in a box a million times their well', () => {
    const [side, depth] = [160, -14];
    const energy = [squareWell({ hardCore: 0.5, defaultWell: { depth, width: 1 } }), periodicBox({ side })];
    const rig = createRig({ system: beadChains([[[0, 0, 0]], [[50, 0, 0]]]), energy }, [move], 1);
    const sampler = rig.sampler(rig.moves);
    const samples = 4000;
    let bound = 0;
    for (let sample = 0; sample < samples; sample++) {
      sampler.advance(sampler.step + 5);
      if (sampler.conformation.distance(0, 1) < 1) bound++;
    }
    const weight = (4 / 3) * Math.PI * (1 - 0.5 ** 3) * Math.exp(-depth);
    // Each step leaves the state with a chance of about a half, so the samples are independent.
    expect(Math.abs(bound / samples - weight / (weight + side ** 3))).toBeLessThan(
      4 * Math.sqrt(0.25 / samples),
    );
  });

  it('needs a periodic box that holds its shell, and two chains', () => {
    expect(examine(move, helices([2, 2])).inapplicable).toBe('the system has no periodic box');
    expect(examine(move, helices([2]), [box]).inapplicable).toBe('the system has a single chain');
    expect(() => examine(aggregationVolumeBias({ distance: 2.5 }), model.system, [box])).toThrow(
      /half the side/,
    );
    expect(() =>
      examine(aggregationVolumeBias({ distance: 1, minDistance: 1 }), model.system, [box]),
    ).toThrow(/not below/);
  });

  it('resumes exactly', () => expectExactResume(model, move));
});
