import { beadChains } from '@pomace/core';
import { periodicBox } from '@pomace/energy-box';
import { periodicDihedral } from '@pomace/energy-periodic-dihedral';
import { squareWell } from '@pomace/energy-square-well';
import { checkMove, systems } from '@pomace/testkit';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { createRig } from '../../../packages/testkit/src/moves/rig.ts';
import { examine, helices, WELLS } from '../../../packages/testkit/test/move-fixtures.ts';
import { expectExactResume, withoutRatio } from '../../../packages/testkit/test/move-trials.ts';
import { reptation } from '../src/index.ts';
import { mixed } from './fixtures.ts';

describe('reptation', () => {
  const skip = ['flows', 'distribution'] as const;
  const regular = fc.integer({ min: 4, max: 7 }).map((length) => helices([length, 4], { branched: [1] }));

  it('changes only what it declares', () => {
    const options = { runs: 4, skip: ['ratio', ...skip] } as const;
    checkMove(reptation(), { ...options, systems: systems({ minSites: 2, maxSites: 8, locks: false }) });
    checkMove(reptation({ keepAngles: true }), {
      ...options,
      changes: { dihedrals: true },
      systems: regular,
    });
  });

  it('balances its flows among chains of two types, and fails to without its ratio', () => {
    const move = reptation({ count: 2, keepAngles: true });
    const options = {
      changes: { dihedrals: true },
      scenarios: [{ ...mixed, draws: 6000 }],
      skip: ['invariants', 'ratio', 'distribution'],
    } as const;
    checkMove(move, options);
    expect(() => checkMove(withoutRatio(move), options)).toThrow(/do not balance/);
  });

  it.each([false, true])(
    'foresees the whole change of energy of a homopolymer (keepAngles: %s)',
    (keepAngles) => {
      const torsion = keepAngles ? [periodicDihedral({ all: { k1: 0.5, phase1: 60 } })] : [];
      const energy = [squareWell(WELLS), ...torsion, periodicBox({ side: 20 })];
      const rig = createRig(
        { system: helices([12, 12, 12, 12, 12, 12, 12, 12, 12]), energy },
        [reptation({ keepAngles })],
        0.8,
      );
      const sampler = rig.sampler(rig.moves);
      let proposed = 0;
      for (let attempt = 0; attempt < 300; attempt++) {
        const accepted = sampler.attempt(0);
        expect(accepted).toBe(sampler.proposed);
        if (accepted) proposed++;
      }
      expect(proposed).toBeGreaterThan(100);
    },
  );

  it('leaves chains alone that would become other molecules', () => {
    const uneven = beadChains([[[0, 0, 0], [1, 0, 0], [1, 1.2, 0]]]); // prettier-ignore
    const kinked = beadChains([[[0, 0, 0], [1, 0, 0], [1, 1, 0], [1, 1.6, 0.8]]]); // prettier-ignore
    expect(examine(reptation(), uneven).inapplicable).toBe(
      'no chain has bonds that are equal, or held by a term',
    );
    expect(examine(reptation(), kinked).inapplicable).toBeUndefined();
    expect(examine(reptation({ keepAngles: true }), kinked).inapplicable).toMatch(/angles that are equal/);
    const partly = examine(reptation(), helices([6, 5, 1], { locked: [3] })).proposals(50);
    expect(new Set(partly.flatMap(({ moved }) => moved))).toEqual(new Set([6, 7, 8, 9, 10]));
  });

  it('resumes exactly', () => expectExactResume(mixed, reptation({ count: 3 })));
});
