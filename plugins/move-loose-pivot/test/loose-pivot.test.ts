import { InputError } from '@pomace/core';
import { squareWell } from '@pomace/energy-square-well';
import { angleWindow, bondWindow, dihedralWindow } from '@pomace/energy-windows';
import { checkMove } from '@pomace/testkit';
import { describe, expect, it } from 'vitest';
import {
  ALL_ANGLES,
  DISTRIBUTIONS,
  examine,
  expectShares,
  expectSteps,
  helices,
  WELLS,
} from '../../../packages/testkit/test/move-fixtures.ts';
import { loosePivot } from '../src/index.ts';

describe('loose-pivot', () => {
  const bonds = bondWindow({ width: 0.4 });

  it('passes the testkit', () => {
    checkMove(loosePivot({ width: 30, count: 2 }), {
      changes: { ...ALL_ANGLES, bonds: 0.4 },
      energy: [bonds],
    });
  });

  it('keeps the exact distribution within all windows, with Gaussian steps and random counts', () => {
    const system = helices([8], { locked: [3, 6], branched: [4] });
    checkMove(loosePivot({ width: 15, distribution: 'gaussian', randomCount: true }), {
      changes: { bonds: 0.4, angles: 35, dihedrals: true, lockedDihedrals: 40 },
      energy: [bonds, angleWindow({ width: 35 }), dihedralWindow({ width: 40 })],
      scenarios: [{ system, energy: [squareWell(WELLS)], temperature: 2, draws: 30_000 }],
    });
  });

  it.each(DISTRIBUTIONS)(
    'moves as many atoms as it has sites, by %s angles, and stretches one bond',
    (distribution) => {
      const size = { width: 5, distribution };
      const { system, proposals } = examine(loosePivot({ ...size, count: 2 }), helices([7]), [bonds]);
      const all = proposals(600);
      expectShares(
        all.map(({ moved }) => moved.join('')),
        { 34: 1 / 3, 45: 1 / 3, 56: 1 / 3 },
      );
      expectSteps(
        all.flatMap(({ twists }) => twists.slice(0, 2).map(({ angle }) => angle)),
        size,
      );
      for (const { after, moved } of all) {
        const stretched = [1, 2, 3, 4, 5, 6].filter(
          (site) => Math.abs(after.distance(site - 1, site) - system.start.distance(site - 1, site)) > 1e-12,
        );
        expect(stretched).toEqual(moved[1] < 6 ? [moved[1] + 1] : []);
      }
    },
  );

  it('does not turn about a locked dihedral', () => {
    const { proposals } = examine(loosePivot({ count: 1 }), helices([6], { locked: [3] }), [bonds]);
    expectShares(
      proposals(300).map(({ moved }) => moved.join()),
      { 3: 1 / 3, '': 1 / 3, 5: 1 / 3 },
    );
  });

  it('is refused without a bond window', () => {
    const setUp = () => examine(loosePivot(), helices([6]), [angleWindow({ width: 10 })]);
    expect(setUp).toThrow(InputError);
    expect(setUp).toThrow(/stretches bonds[^]*bond-window/);
  });

  it('needs an unlocked dihedral, and gives up on a chain without one', () => {
    expect(examine(loosePivot(), helices([3]), [bonds]).inapplicable).toBe(
      'no chain has an unlocked dihedral',
    );
    const { proposals } = examine(loosePivot(), helices([3, 4]), [bonds]);
    expectShares(
      proposals(400).map(({ moved }) => moved.join()),
      { '': 0.5, 6: 0.5 },
    );
  });

  it('warns that it frees locked dihedrals, unless a window holds them or there are none', () => {
    const locked = helices([6], { locked: [3] });
    expect(examine(loosePivot(), locked, [bonds]).warnings).toEqual([
      expect.stringContaining('locked dihedrals freely'),
    ]);
    expect(examine(loosePivot(), locked, [bonds, dihedralWindow({ width: 10 })]).warnings).toEqual([]);
    // These sites are too near the ends to have a dihedral.
    expect(examine(loosePivot(), helices([6], { locked: [0, 1, 5] }), [bonds]).warnings).toEqual([]);
  });
});
