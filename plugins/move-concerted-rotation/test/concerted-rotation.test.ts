import { beadChains } from '@pomace/core';
import { squareWell } from '@pomace/energy-square-well';
import { checkMove, systems } from '@pomace/testkit';
import { describe, expect, it } from 'vitest';
import { examine, helices, WELLS } from '../../../packages/testkit/test/move-fixtures.ts';
import { expectExactResume } from '../../../packages/testkit/test/move-trials.ts';
import { concertedRotation } from '../src/index.ts';
import { dropJacobian, ruffled } from './fixtures.ts';

describe('concerted-rotation', () => {
  const generated = systems({ maxChains: 1, minSites: 13, maxSites: 16 });
  const options = { systems: generated, runs: 3, skip: ['flows', 'distribution'] } as const;

  it.each([7, 9])('returns the true ratio with %i dihedrals', (count) => {
    expect(checkMove(concertedRotation({ count, width: 15 }), options).ratio).toBeGreaterThan(3);
  });

  it('fails that check without its Jacobian', () => {
    dropJacobian();
    const skip = ['invariants', 'flows', 'distribution'] as const;
    expect(() => checkMove(concertedRotation(), { ...options, skip })).toThrow(/the true one is/);
  });

  it('changes as many dihedrals as asked, within the span, and nothing outside them', () => {
    const system = ruffled(helices([40], { locked: [10, 11, 20] }), 2);
    const made = examine(concertedRotation({ span: 12, width: 10 }), system).proposals(300);
    const closed = made.filter(({ logRatio }) => logRatio > -Infinity);
    expect(closed.length).toBeGreaterThan(200);
    const lengths = closed.map(({ twists, moved }) => {
      const sites = twists.map(({ site }) => site);
      expect(sites).toHaveLength(8);
      expect([moved[0], moved.at(-1)]).toEqual([sites[0] + 1, sites[7] - 2]);
      return (
        sites[7] - sites[0] + 1 - [10, 11, 20].filter((lock) => lock > sites[0] && lock < sites[7]).length
      );
    });
    expect([...new Set(lengths)].sort((a, b) => a - b)).toEqual([8, 9, 10, 11, 12]);
  });

  it('leaves a flat zigzag and a regular helix to other moves', () => {
    const zigzag = beadChains([Array.from({ length: 14 }, (_, site) => [0.6 * (site % 2), 0, 0.8 * site])]);
    for (const system of [zigzag, helices([14])])
      for (const { logRatio } of examine(concertedRotation(), system).proposals(50))
        expect(logRatio).toBe(-Infinity);
  });

  it('needs enough unlocked dihedrals, and a span that holds them', () => {
    const { inapplicable } = examine(concertedRotation(), helices([11], { locked: [4] }));
    expect(inapplicable).toBe('no chain has 8 unlocked dihedrals');
    expect(() => examine(concertedRotation({ span: 7 }), helices([20]))).toThrow(/below the count, 8/);
  });

  it('resumes exactly', () =>
    expectExactResume(
      { system: ruffled(helices([16], { branched: [5] }), 0.7), energy: [squareWell(WELLS)] },
      concertedRotation(),
    ));
});
