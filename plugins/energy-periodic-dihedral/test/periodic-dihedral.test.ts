import { beadChains, createEvaluator } from '@pomace/core';
import { checkTerm } from '@pomace/testkit';
import { describe, expect, it } from 'vitest';
import { cosine, dihedral, stretches, sum } from '../../../tools/test/plain-geometry.ts';
import { periodicDihedral } from '../src/index.ts';

const torsionEnergy = (phi, { k1 = 0, phase1 = 0, k3 = 0, phase3 = 0 } = {}) =>
  k1 * (1 - cosine(phi - phase1)) + k3 * (1 - cosine(3 * (phi - phase3)));

describe('periodic-dihedral', () => {
  it('keeps its contract and its formula', () => {
    checkTerm((system, random) => {
      const limits = Object.entries({ k1: 2, phase1: 400, k3: 2, phase3: 400 });
      const torsion = () =>
        Object.fromEntries(
          limits.filter(() => random.below(3)).map(([key, most]) => [key, random.between(-most, most)]),
        );
      const all = random.below(2) ? torsion() : undefined;
      const own = new Map(
        stretches(system, 0, 0).flatMap(({ site }) => (random.below(2) ? [[site.id, torsion()]] : [])),
      );
      const dihedrals = stretches(system, 2, 1);
      return {
        energy: [periodicDihedral({ all, sites: [...own].map(([atom, row]) => ({ atom, ...row })) })],
        formula: (at) =>
          sum(
            dihedrals.map(({ site, atoms }) =>
              torsionEnergy(dihedral(at, ...atoms), own.get(site.id) ?? all),
            ),
          ),
      };
    });
  });

  // Seen along the middle bond, the last atom is a quarter turn clockwise from the first.
  const system = beadChains([[[1, 0, 0], [0, 0, 0], [0, 0, 1], [0, 1, 1]]]); // prettier-ignore
  const model = (...sites) => createEvaluator({ system, energy: [periodicDihedral({ sites })] });

  it('has the IUPAC sign, and gives a dihedral to its third atom', () => {
    const energies = [90, -90].map((phase1) => model({ atom: 2, k1: 3, phase1 }).evaluate().total);
    expect(energies).toEqual([expect.closeTo(0, 12), expect.closeTo(6, 12)]);
  });

  it('refuses an unknown id and a site listed twice', () => {
    expect(() => model({ atom: 4 })).toThrow('sites[0].atom: No atom has the id 4.');
    expect(() => model({ atom: 2 }, { atom: 2 })).toThrow('already has a row');
  });

  it.each([0, 1, 3])('tells that atom %i, at an end, has no dihedral', (atom) => {
    const { notices, evaluate } = model({ atom, k1: 1 });
    expect(notices).toEqual([
      { level: 'notice', text: expect.stringMatching(`atom ${atom} .* no dihedral`) },
    ]);
    expect(evaluate().total).toBe(0);
  });
});
