import { createEvaluator, System } from '@pomace/core';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { systems } from '../src/systems.ts';

const ascending = (values) => values.every((value, index) => index === 0 || value >= values[index - 1]);
const sitesOf = ({ spec }) => spec.chains.flatMap((chain) => chain.sites);
const basisAtoms = (system, site) =>
  (site.sideChain?.rotamers.flat() ?? []).flatMap(({ basis }) => basis.map((id) => system.atomOf(id)));
const borrows = (system, wanted) =>
  sitesOf(system).some((site, index) =>
    basisAtoms(system, site).some((atom) => {
      const other = system.atomSite[atom];
      return other !== index && wanted(other - index, atom !== system.siteAtom[other]);
    }),
  );

describe('systems', () => {
  it('are valid, with finite positions', () => {
    fc.assert(
      fc.property(systems(), (system) => {
        const { x, y, z } = createEvaluator({ system }).system.start;
        expect([...x, ...y, ...z].every(Number.isFinite)).toBe(true);
      }),
      { numRuns: 50 },
    );
  });

  const sample = fc.sample(systems(), 200).map((spec) => new System(spec));
  it.each(
    Object.entries({
      'one chain': (system) => system.chains.length === 1,
      'three chains': (system) => system.chains.length === 3,
      'a chain of one site': (system) => system.chains.some(({ start, end }) => end - start === 1),
      'a chain of over 32 sites': (system) => system.chains.some(({ start, end }) => end - start > 32),
      'ids out of order': (system) => !ascending(system.atomId),
      'types out of order': (system) => !ascending(system.atomType),
      'shared residues': ({ siteResidue }) => siteResidue.some((value, at) => value === siteResidue[at - 1]),
      locks: (system) => system.siteLocked.includes(1),
      'a start in a later rotamer': (system) => system.start.rotamers.includes(2),
      'a basis on a later site': (system) => borrows(system, (offset) => offset > 0),
      'a basis on another side chain': (system) => borrows(system, (_, sideChain) => sideChain),
      'a place far from the origin': (system) => Math.abs(system.start.x[0]) > 1000,
    }),
  )('include some with %s, and some without', (_, has) => {
    expect(sample.filter(has).length).toBeGreaterThan(4);
    expect(sample.filter(has).length).toBeLessThan(sample.length);
  });

  it('obey their options', () => {
    const options = { minChains: 2, maxChains: 2, minSites: 6, maxSites: 9, peptides: true };
    fc.assert(
      fc.property(systems({ ...options, sideChains: false, locks: false, far: false }), (spec) => {
        expect(spec.chains).toHaveLength(2);
        for (const { sites } of spec.chains) {
          expect(sites.map(({ name }) => name).join(' ')).toMatch(/^N CA C N CA C( N( CA( C)?)?)?$/);
          expect(sites.some((site) => site.locked || site.sideChain)).toBe(false);
          expect(Math.hypot(...sites[0].position)).toBeLessThan(10);
        }
      }),
    );
  });
});
