import { squareWell } from '@pomace/energy-square-well';
import { checkMove } from '@pomace/testkit';
import { describe, expect, it } from 'vitest';
import { ALL_ANGLES, helices, WELLS } from '../../../packages/testkit/test/move-fixtures.ts';
import { withoutRatio } from '../../../packages/testkit/test/move-trials.ts';
import { reptation } from '../src/index.ts';
import { mixed } from './fixtures.ts';

describe.each([
  ['free angles', false, ALL_ANGLES],
  ['rigid angles', true, { dihedrals: true }],
  ['flexible bonds', false, { ...ALL_ANGLES, bonds: true }],
])('reptation with %s, against direct sampling', (_, keepAngles, changes) => {
  const move = reptation({ count: 5, keepAngles });
  const branched = { system: helices([6], { branched: [2] }), energy: [squareWell(WELLS)], temperature: 2.5 };
  // Sliding only passes bonds on, so it cannot reach their distribution from the input.
  const ergodic = !('bonds' in changes);
  const scenarios = [mixed, branched].map((model) => ({ ...model, ergodic, steps: 100 }));
  const options = { changes, scenarios, skip: ['invariants', 'ratio'] } as const;

  it('gives the exact distribution of two types of bead in a periodic box, and with a side chain', () => {
    checkMove(move, options);
  });

  it('fails without its ratio', () => {
    expect(() => checkMove(withoutRatio(move), options)).toThrow(/do not balance|is wrong/);
  });
});
