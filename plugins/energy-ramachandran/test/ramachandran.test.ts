import { createEvaluator } from '@pomace/core';
import { checkTerm, systems } from '@pomace/testkit';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { dihedral, stretches, sum } from '../../../tools/test/plain-geometry.ts';
import { ramachandran } from '../src/index.ts';

const standard = {
  alpha: { phi: { mean: -57, deviation: 25 }, psi: { mean: -47, deviation: 30 } },
  beta: { phi: { mean: -129, deviation: 30 }, psi: { mean: 124, deviation: 35 } },
};

function formulaOf(system, options) {
  const { scale = 1, wrap = false, propensities } = options;
  const wells = stretches(system, 2, 1).flatMap(({ index, atoms }) => {
    const row = propensities.find(({ residue }) => residue === Math.floor(index / 3));
    const kind = [undefined, 'phi', 'psi'][index % 3];
    if (!row || !kind) return [];
    return ['alpha', 'beta'].map((name) => ({
      atoms,
      weight: row[name],
      ...(options[name] ?? standard[name])[kind],
    }));
  });
  const depth = (at, { atoms, weight, mean, deviation }) => {
    const offset = Math.abs(dihedral(at, ...atoms) - mean);
    const apart = wrap ? Math.min(offset, 360 - offset) : offset;
    return (weight / deviation) * Math.exp(-(apart ** 2) / (2 * deviation ** 2));
  };
  return (at) => -scale * sum(wells.map((well) => depth(at, well)));
}

describe('ramachandran', () => {
  const check = (optionsOf) =>
    checkTerm(
      (system, random) => {
        const residues = Math.floor(Math.max(...system.chains.map(({ start, end }) => end - start)) / 3);
        const propensities = [...Array(residues).keys()]
          .filter(() => random.below(4))
          .map((residue) => ({ residue, alpha: random.uniform(), beta: random.uniform() }));
        const options = { propensities, ...optionsOf(random) };
        return { energy: [ramachandran(options)], formula: formulaOf(system, options) };
      },
      { systems: systems({ peptides: true }), runs: 25 },
    );

  it('keeps its contract and its formula with the default wells', () => check(() => ({})));

  it.each([false, true])('and with other wells, when wrap is %s', (wrap) =>
    check((random) => {
      const well = () => ({ mean: random.between(-180, 180), deviation: random.between(10, 90) });
      const [alpha, beta] = [0, 1].map(() => ({ phi: well(), psi: well() }));
      return { wrap, scale: random.between(-5, 50), alpha, beta };
    }),
  );

  const sample = (peptides, sites) =>
    fc.sample(systems({ peptides, maxChains: 1, minSites: sites, maxSites: sites }), 1)[0];
  const rows = (...residues) => ({
    propensities: residues.map((residue) => ({ residue, alpha: 1, beta: 1 })),
  });
  const model = (system, options) => createEvaluator({ system, energy: [ramachandran(options)] });

  it('refuses a residue that no chain has, or that is listed twice', () => {
    expect(() => model(sample(true, 9), rows(0, 3))).toThrow(
      /propensities\[1\].residue: No chain .* position 3/,
    );
    expect(() => model(sample(true, 9), rows(1, 1))).toThrow('Residue 1 already has a row');
  });

  it('refuses a model without an N-CA-C backbone', () => {
    expect(() => model(sample(false, 9), rows(0, 1))).toThrow(/backbone CA.*, not N-CA-C/);
  });

  it('warns of options that cannot do what they seem to', () => {
    const said = (sites, options) =>
      model(sample(true, sites), options)
        .notices.map(({ text }) => text)
        .join();
    expect(said(9, rows(0, 1, 2))).toBe('');
    expect(said(8, rows(0, 1, 2))).toMatch(/backbone N-CA, not N-CA-C.*1 in all/);
    expect(said(9, rows())).toMatch(/no effect/);
    expect(said(9, { ...rows(1), alpha: { phi: { mean: 303 } } })).toMatch(/303 lies beyond/);
  });
});
