import { periodicDihedral } from '@pomace/energy-periodic-dihedral';
import { squareWell } from '@pomace/energy-square-well';
import { sideChain } from '@pomace/move-side-chain';
import { checkMove } from '@pomace/testkit';
import { describe, expect, it } from 'vitest';
import {
  DISTRIBUTIONS,
  examine,
  expectShares,
  expectSteps,
  helices,
  WELLS,
} from '../../../packages/testkit/test/move-fixtures.ts';
import { multiplePivot } from '../src/index.ts';

describe('multiple-pivot', () => {
  const changes = { dihedrals: true };
  const runsOf = (options: Parameters<typeof multiplePivot>[0], system: ReturnType<typeof helices>) =>
    examine(multiplePivot(options), system)
      .proposals(600)
      .map(({ twists }) => twists.map(({ site }) => site).join(''));

  it('passes the testkit', () => {
    checkMove(multiplePivot({ width: 60 }), { changes });
  });

  it('reaches the exact distribution with Gaussian steps, random counts and changing rotamers', () => {
    const scenario = {
      system: helices([7], { locked: [3], branched: [2, 4] }),
      energy: [squareWell(WELLS), periodicDihedral({ all: { k1: 0.5, phase1: 60 } })],
      temperature: 1.3,
      freedom: { dihedrals: true, rotamers: true },
      companions: [sideChain({ every: 3 })],
      ergodic: true,
    };
    const move = multiplePivot({ width: 50, distribution: 'gaussian', count: 4, randomCount: true });
    checkMove(move, { changes, scenarios: [scenario] });
  });

  it.each(DISTRIBUTIONS)('gives each dihedral a %s angle of its own', (distribution) => {
    const size = { width: 20, distribution };
    const proposals = examine(multiplePivot({ ...size, count: 2 }), helices([8])).proposals(600);
    expectSteps(
      proposals.flatMap(({ twists }) => twists.map(({ angle }) => angle)),
      size,
    );
    const agree = proposals.map(({ twists }) => Math.sign(twists[0].angle * twists[1].angle));
    expectShares(agree, { 1: 0.5, '-1': 0.5 });
  });

  it('takes consecutive dihedrals, skips locked ones, and takes all of a short chain', () => {
    expectShares(runsOf({ count: 3 }, helices([8], { locked: [3] })), { 24: 1 / 3, 45: 1 / 3, 456: 1 / 3 });
    expectShares(runsOf({ count: 9 }, helices([5])), { 23: 1 });
    expectShares(runsOf({ count: 2, randomCount: true }, helices([5])), { 2: 0.25, 3: 0.25, 23: 0.5 });
  });

  it('turns the shorter side', () => {
    for (const { moved, twists } of examine(multiplePivot({ count: 2 }), helices([10])).proposals(100)) {
      const [first, last] = twists.map(({ site }) => site);
      expect(moved).toHaveLength(Math.min(last - 1, 9 - first));
    }
  });

  it('needs an unlocked dihedral, and gives up on a chain without one', () => {
    for (const system of [helices([3, 1]), helices([5], { locked: [2, 3] })]) {
      expect(examine(multiplePivot(), system).inapplicable).toBe('no chain has an unlocked dihedral');
    }
    expectShares(runsOf({}, helices([3, 4])), { '': 0.5, 5: 0.5 });
  });
});
