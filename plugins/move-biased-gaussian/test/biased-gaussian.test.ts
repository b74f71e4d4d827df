import { periodicBox } from '@pomace/energy-box';
import { periodicDihedral } from '@pomace/energy-periodic-dihedral';
import { squareWell } from '@pomace/energy-square-well';
import { checkMove, systems } from '@pomace/testkit';
import { describe, expect, it } from 'vitest';
import {
  examine,
  expectShares,
  expectSteps,
  helices,
  WELLS,
} from '../../../packages/testkit/test/move-fixtures.ts';
import { expectExactResume, withoutRatio } from '../../../packages/testkit/test/move-trials.ts';
import { biasedGaussian } from '../src/index.ts';

describe('biased-gaussian', () => {
  const changes = { dihedrals: true };
  const skip = ['invariants', 'ratio'] as const;
  const move = biasedGaussian({ count: 3, width: 120, bias: 1 });
  const energy = [squareWell(WELLS), periodicDihedral({ all: { k1: 0.3, phase1: 60 } })];
  const branched = { system: helices([8], { locked: [3], branched: [2, 5] }), energy, temperature: 2 };
  const scenarios = [{ ...branched, ergodic: true, steps: 120, draws: 12_000 }];

  it('returns the true ratio', () => {
    const generated = systems({ maxChains: 2, minSites: 4, maxSites: 13 });
    checkMove(biasedGaussian(), { changes, systems: generated, runs: 8, skip: ['flows', 'distribution'] });
  });

  it('reaches the exact distribution with side chains and a lock', () => {
    checkMove(move, { changes, scenarios, skip });
  });

  it('fails that test without its ratio', () => {
    expect(() => checkMove(withoutRatio(move), { changes, scenarios, skip })).toThrow(
      /do not balance|is wrong/,
    );
  });

  it('keeps the exact distribution across the periodic boundary', () => {
    const periodic = [
      squareWell({ hardCore: 0.4, defaultWell: { depth: -0.2, width: 1.5 } }),
      periodicBox({ side: 3.5 }),
    ];
    checkMove(move, {
      changes,
      skip,
      scenarios: [{ system: helices([6, 2]), energy: periodic, steps: 100, draws: 12_000 }],
    });
  });

  it('changes consecutive unlocked dihedrals, by independent Gaussian steps if there is no bias', () => {
    const system = helices([9], { locked: [4] });
    const proposals = examine(biasedGaussian({ count: 3, width: 15, bias: 0 }), system).proposals(400);
    expectShares(
      proposals.map(({ twists }) => twists.map(({ site }) => site).join('')),
      { 235: 1 / 3, 356: 1 / 3, 567: 1 / 3 },
    );
    expectSteps(
      proposals.flatMap(({ twists }) => twists.map(({ angle }) => angle)),
      { width: 15, distribution: 'gaussian' },
    );
    for (const { logRatio } of proposals) expect(logRatio).toBeCloseTo(0, 10);
  });

  it('leaves the ends of the chain nearly in place, at a given change of the dihedrals', () => {
    const leverage = (bias) => {
      const proposals = examine(biasedGaussian({ width: 0.1, bias }), helices([40])).proposals(200);
      const inner = proposals.filter(({ twists }) => twists[0].site > 4 && twists[0].site < 28);
      const sum = (of) => inner.reduce((total, proposal) => total + of(proposal), 0);
      const displacement = sum(({ shift }) => Math.hypot(...shift(0), ...shift(39)));
      return displacement / sum(({ twists }) => Math.hypot(...twists.map(({ angle }) => angle)));
    };
    expect(leverage(1e4)).toBeLessThan(leverage(0) / 10);
  });

  it('needs an unlocked dihedral', () => {
    for (const system of [helices([1]), helices([5], { locked: [2, 3] })]) {
      expect(examine(biasedGaussian(), system).inapplicable).toBe('no chain has an unlocked dihedral');
    }
  });

  it('resumes exactly', () => expectExactResume(branched, biasedGaussian()));
});
