import { beadChains, DEGREE } from '@pomace/core';
import { periodicDihedral } from '@pomace/energy-periodic-dihedral';
import { squareWell } from '@pomace/energy-square-well';
import { checkMove } from '@pomace/testkit';
import { describe, expect, it } from 'vitest';
import { createRig } from '../../../packages/testkit/src/moves/rig.ts';
import { examine, expectSteps, helices, WELLS } from '../../../packages/testkit/test/move-fixtures.ts';
import { expectExactResume, withoutRatio } from '../../../packages/testkit/test/move-trials.ts';
import { biasedPivot } from '../src/index.ts';

describe('biased-pivot', () => {
  const energy = [squareWell(WELLS), periodicDihedral({ all: { k1: 0.6, phase1: 60, k3: 0.3 } })];
  const branched = { system: helices([7], { locked: [3], branched: [2, 5] }), energy };

  it('returns the true ratio, and fails that check without it', () => {
    const options = { changes: { dihedrals: true }, runs: 5, skip: ['flows', 'distribution'] } as const;
    checkMove(biasedPivot(), options);
    expect(() => checkMove(withoutRatio(biasedPivot()), options)).toThrow(/the true one is/);
  });

  it('reaches the exact distribution with side chains and a lock', () => {
    const scenarios = [{ ...branched, temperature: 1.3, ergodic: true, steps: 60, draws: 8000 }];
    checkMove(biasedPivot(), { scenarios, skip: ['invariants', 'ratio', 'flows'] });
  });

  it('is nearly always accepted under a dihedral potential alone, at each temperature in turn', () => {
    const torsion = periodicDihedral({ all: { k1: 2.7, phase1: 60, k3: 0.9, phase3: 60 } });
    const rig = createRig({ system: helices([9]), energy: [torsion] }, [biasedPivot()], 1);
    const sampler = rig.sampler(rig.moves);
    for (const temperature of [4, 0.5]) {
      sampler.setState({ temperature });
      sampler.accepted.fill(0);
      sampler.advance(sampler.step + 2000);
      expect(sampler.accepted[0] / 2000).toBeGreaterThan(0.85);
    }
  });

  it('turns uniformly about a straight stretch, where the dihedral has no value', () => {
    const rod = beadChains([[[0, 1, 0], [0, 0, 0], [1, 0, 0], [2, 0, 0], [2, 1, 0]]]); // prettier-ignore
    const proposals = examine(biasedPivot(), rod, [
      periodicDihedral({ all: { k1: 5, phase1: 60 } }),
    ]).proposals(1000);
    for (const { logRatio } of proposals) expect(logRatio).toBe(0);
    const turns = proposals.map(({ after }) => after.dihedral(0, 1, 3, 4) / DEGREE);
    expectSteps(turns, { width: 180, distribution: 'flat' });
  });

  it('needs an unlocked dihedral', () => {
    const { inapplicable } = examine(biasedPivot(), helices([3, 5], { locked: [5, 6] }));
    expect(inapplicable).toBe('no chain has an unlocked dihedral');
  });

  it('resumes exactly', () => expectExactResume(branched, biasedPivot()));
});
