import { beadChains, createEvaluator } from '@pomace/core';
import { checkTerm, systems } from '@pomace/testkit';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { angle, stretches, sum } from '../../../tools/test/plain-geometry.ts';
import { harmonicAngle } from '../src/index.ts';

describe('harmonic-angle', () => {
  it('keeps its contract and its formula', () => {
    checkTerm((system, random) => {
      const spring = () => ({
        stiffness: random.below(4) * random.between(0, 0.01),
        angle: random.between(0, 180),
      });
      const all = random.below(2) ? spring() : undefined;
      const listed = stretches(system, 0, 0).filter(() => random.below(2));
      const sites = listed.map(({ site }) => ({ atom: site.id, ...spring() })).reverse();
      const angles = stretches(system, 1, 1)
        .map(({ site, atoms }) => ({ atoms, row: sites.find(({ atom }) => atom === site.id) ?? all }))
        .filter(({ row }) => row);
      return {
        energy: [harmonicAngle({ all, sites })],
        formula: (at) =>
          sum(angles.map(({ atoms, row }) => row.stiffness * (angle(at, ...atoms) - row.angle) ** 2)),
      };
    });
  });

  const corner = beadChains([[[1, 0, 0], [0, 0, 0], [0, 2, 0]]]); // prettier-ignore
  const model = (options, system = corner) => createEvaluator({ system, energy: [harmonicAngle(options)] });
  const row = (atom) => ({ atom, stiffness: 0.5, angle: 100 });

  it('works in degrees, with no factor 1/2', () => {
    const { terms } = model({ sites: [row(1)] }).evaluate();
    expect(terms).toEqual([{ name: 'harmonic-angle', column: 'angles', energy: expect.closeTo(50, 10) }]);
  });

  it('refuses an unknown id, a side-chain atom and a site listed twice', () => {
    expect(() => model({ sites: [row(1), row(9)] })).toThrow(
      'energy[0].sites[1].atom: No atom has the id 9.',
    );
    expect(() => model({ sites: [row(1), row(1)] })).toThrow(/sites\[1\].*already has a row, in sites\[0\]/);
    const [system] = fc.sample(systems({ minSites: 20, sideChains: true }), 1);
    const { id } = system.chains[0].sites.find((site) => site.sideChain).sideChain.atoms[0];
    expect(() => model({ sites: [row(id)] }, system)).toThrow(/sites\[0\]\.atom: .* side-chain atom/);
  });

  it('tells of options that cannot do what they seem to', () => {
    const said = (options) =>
      model(options)
        .notices.map(({ text }) => text)
        .join('\n');
    expect(said({ sites: [row(1)] })).toBe('');
    expect(said({ sites: [row(0), row(2)] })).toMatch(/row of atom 0 .* no angle\. The same goes for 1 more/);
    expect(said({})).toMatch(/no effect/);
    expect(said({ all: { stiffness: 1, angle: 240 } })).toMatch(/240 cannot be reached/);
  });
});
