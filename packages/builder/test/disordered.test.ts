import { readFileSync } from 'node:fs';
import { readStructure, readStructureHeader } from '@pomace/formats';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { describeWithData, sharedData } from '../../../tools/test/shared-data.ts';
import { buildDisordered, proteinOfStructure } from '../src/index.ts';

const sitesOf = ({ job }) => job.system.chains.flatMap(({ sites }) => sites);
const termOf = ({ job }, name) => job.energy.find(({ plugin }) => plugin === name);
const told = ({ notices }) => notices.map(({ text }) => text).join('\n');
const apart = (a, b, side = 1e9) =>
  Math.hypot(...a.map((value, axis) => value - b[axis] - side * Math.round((value - b[axis]) / side)));

/** The least distance of two beads that interact, over their mean size. */
function closest(model, side?) {
  const excluded = new Set(termOf(model, 'debye-huckel').exclude?.map(String));
  const sites = model.job.system.chains.flatMap(({ sites }, chain) =>
    sites.map((site) => ({ ...site, chain })),
  );
  let least = Infinity;
  for (const a of sites) {
    for (const b of sites.slice(a.id + 1)) {
      if (
        (b.id === a.id + 1 && a.chain === b.chain) ||
        (excluded.size > 0 && excluded.has(`${a.id},${b.id}`))
      )
        continue;
      least = Math.min(least, (2 * apart(a.position, b.position, side)) / (a.size + b.size));
    }
  }
  return least;
}

describe('a disordered chain', () => {
  it('starts with whole bonds and no overlap, and leaves 1000 frames', () => {
    const sequences = fc.stringMatching(/^[ACDEFGHIKLMNPQRSTVWY]{3,150}$/, { size: 'max' });
    const models = fc.constantFrom('calvados2', 'calvados3', 'hps-urry', 'mpipi');
    const check = (sequence, name) => {
      const model = buildDisordered(sequence, { model: name });
      const sites = sitesOf(model);
      const { until, output, steps } = model.job;
      expect(closest(model)).toBeGreaterThan(0.94);
      for (const { id, position } of sites.slice(1))
        expect(apart(position, sites[id - 1].position)).toBeCloseTo(3.8, 1);
      expect(until.minimumSteps / output.trajectoryEvery).toBeGreaterThanOrEqual(1000);
      expect(steps).toBeGreaterThan(until.minimumSteps);
      expect(model.notices).toEqual([]);
    };
    fc.assert(fc.property(sequences, models, check), { numRuns: 15 });
  });

  it.each([
    [{}, [2, 1 / 11, -1], [130.17, 137.14, 73.05]],
    [{ chargedEnds: 'n', ph: 6 }, [2, 0.5, 0], [130.17, 137.14, 57.05]],
    [{ chargedEnds: 'c', histidineCharge: 0 }, [1, 0, -1], [128.17, 137.14, 73.05]],
    [{ model: 'hps-urry' }, [1, 0.5, 0], [128.2, 137.1, 57.05]],
    [{ model: 'mpipi' }, [0.75, 0.375, 0], [128.2, 137.1, 57.05]],
  ])('has the charges and masses of %j', (options, charges, masses) => {
    const sites = sitesOf(buildDisordered('khg', options));
    expect(sites.map(({ charge }) => charge)).toEqual(charges.map((charge) => expect.closeTo(charge, 12)));
    expect(sites.map(({ mass }) => mass)).toEqual(masses);
  });

  it.each([
    [{ model: 'mpipi', ionicStrength: 0.3 }, /ionic strength has no effect/],
    [{ model: 'hps-urry', ph: 5 }, /pH has no effect/],
    [{ histidineCharge: 0, ph: 5 }, /pH has no effect/],
    [{ debyeLength: 12, ionicStrength: 0.3 }, /ionic strength has no effect/],
  ])('says what is idle in %j', (options, message) => {
    expect(told(buildDisordered('KHG', options))).toMatch(message);
  });

  it.each([
    ['KHG', { temperature: 25 }, /kelvin/],
    ['KHG', { ionicStrength: 150 }, /mol\/L/],
    ['KHG', { model: 'mpipi', cutoff: 20 }, /does not apply/],
    ['KHXG', {}, /Position 3 of the sequence is "X"/],
    ['KHG', { box: 79 }, /from 80 Å/],
    [{ sequence: 'KHG', copies: 2 }, {}, /need a box/],
    [{ sequence: 'W'.repeat(30), copies: 60 }, { box: 80 }, /mg\/mL/],
  ])('refuses %j with %j', (protein, options, message) => {
    expect(() => buildDisordered(protein, options)).toThrow(message);
  });

  it('takes residues of its own', () => {
    const residues = [{ letter: 'B', name: 'SEP', mass: 165, sigma: 6, stickiness: 0.09, charge: -2 }];
    const model = buildDisordered('ABA', { residues });
    expect(sitesOf(model)[1]).toMatchObject({ residueName: 'SEP', type: 20, charge: -2, size: 6 });
    expect(termOf(model, 'ashbaugh-hatch').types).toContainEqual({ type: 20, name: 'B', stickiness: 0.09 });
  });

  it('lets chains jump to each other in a dilute box, and seldom moves a whole one in a dense box', () => {
    const periods = (box) => {
      const { job } = buildDisordered([{ sequence: 'GSGS'.repeat(6), copies: 30 }], {
        model: 'calvados2',
        box,
      });
      return Object.fromEntries(job.moves.map(({ plugin, every = 1 }) => [plugin, every]));
    };
    expect(periods(300)).toMatchObject({ 'aggregation-volume-bias': 4, 'centre-of-mass': 8 });
    expect(periods(80)['aggregation-volume-bias']).toBeUndefined();
    expect(periods(80)['centre-of-mass']).toBe(96);
  });

  it('fills a dense box without overlaps across its faces', () => {
    const model = buildDisordered(
      [
        { sequence: 'GYGS'.repeat(8), copies: 20 },
        { sequence: 'RRKW'.repeat(5), copies: 15 },
      ],
      { box: 80 },
    );
    expect(closest(model, 80)).toBeGreaterThan(0.94);
    expect(Object.keys(model.job.until.errors)).toEqual(['radius_of_gyration_0', 'radius_of_gyration_20']);
  });
});

describeWithData('folded domains', () => {
  const textOf = (name) => readFileSync(sharedData('structures', name), 'utf8');
  const atomsOf = (name) =>
    textOf(name)
      .split('\n')
      .filter((line) => line.startsWith('ATOM'));
  const numberIn = (line) => Number(line.slice(22, 26));
  function proteinOf(text, options) {
    const source = { file: 'a.pdb', text };
    return proteinOfStructure(
      readStructure(source, { bFactors: true }),
      readStructureHeader(source),
      options,
    );
  }
  const built = (text, options) => buildDisordered(proteinOf(text, options), { model: 'calvados3' });
  /** Ubiquitin as a prediction with these values of pLDDT. */
  const predicted = (confidence, title = 'TITLE     ALPHAFOLD PREDICTION') =>
    [
      title,
      ...atomsOf('1ubi.pdb').map(
        (line) => line.slice(0, 60) + confidence(numberIn(line)).toFixed(2).padStart(6) + line.slice(66),
      ),
    ].join('\n');

  it('keep the centres of mass and their hand, with springs within 9 Å', () => {
    const masses = { C: 12.011, N: 14.007, O: 15.999, S: 32.06 };
    const centres = Array.from({ length: 70 }, (_, at) => {
      const lines = atomsOf('1ubi.pdb').filter((line) => numberIn(line) === at + 1);
      const sum = (value) => lines.reduce((total, line) => total + masses[line[13]] * value(line), 0);
      return [30, 38, 46].map(
        (column) => sum((line) => Number(line.slice(column, column + 8))) / sum(() => 1),
      );
    });
    const expected = centres.flatMap((a, i) =>
      centres.flatMap((b, j) =>
        j > i + 1 && apart(a, b) <= 9 ? [{ atoms: [i, j], length: expect.closeTo(apart(a, b), 5) }] : [],
      ),
    );
    const model = built(textOf('1ubi.pdb'), { domains: '1-70' });
    const positions = sitesOf(model).map(({ position }) => position);
    expect(termOf(model, 'elastic-network').springs).toEqual(expected);
    expect(termOf(model, 'ashbaugh-hatch').exclude).toEqual(expected.map(({ atoms }) => atoms));
    expect(termOf(model, 'harmonic-bond').sites.map(({ atom }) => atom)).toEqual(
      Array.from({ length: 70 }, (_, at) => at + 1),
    );
    const volume = (points) => {
      const [a, b, c] = [20, 40, 60].map((at) => points[at].map((value, axis) => value - points[0][axis]));
      return [0, 1, 2].reduce(
        (sum, k) => sum + a[k] * (b[(k + 1) % 3] * c[(k + 2) % 3] - b[(k + 2) % 3] * c[(k + 1) % 3]),
        0,
      );
    };
    expect(volume(positions)).toBeCloseTo(volume(centres), 1);
    expect(closest(model)).toBeGreaterThan(0.74);
  });

  it('close a missing loop from the sequence of the file', () => {
    const model = built(textOf('1bhl_break.pdb'), { domains: 'all' });
    const sites = sitesOf(model);
    expect(told(model)).toMatch(/lacks 16 residues.*138-153/);
    for (const { id, position } of sites.filter(({ residue }) => residue >= 138 && residue <= 154))
      expect(apart(position, sites[id - 1].position)).toBeCloseTo(3.8, 4);
    expect(closest(model)).toBeGreaterThan(0.74);
  });

  it('ask for the sequence of a gap, and take tails from it', () => {
    const { sequence } = proteinOf(textOf('1ubi.pdb'), { domains: 'none' });
    const gapped = atomsOf('1ubi.pdb')
      .filter((line) => numberIn(line) !== 9)
      .join('\n');
    expect(() => built(gapped, { domains: 'all' })).toThrow(/missing between LEU A:8 and GLY A:10/);
    expect(() => built(gapped, { domains: 'all', sequence: sequence.replace('KT', 'AT') })).toThrow(
      /do not occur/,
    );
    const model = built(gapped, { domains: '1-72', sequence: `GSH${sequence}EE` });
    expect(told(model)).toMatch(/-2-0, 9, 77-78/);
    expect(model.summary).toContain('Folded domains: 1-8+10-72.');
  });

  it.each([
    ['a tail', (residue) => (residue > 70 ? 40 : 90), '1-70'],
    ['a short dip', (residue) => (residue > 30 && residue < 36 ? 50 : 90), '1-76'],
    ['a long loop', (residue) => (residue > 45 && residue < 62 ? 0.3 : 0.9), '1-45+62-76'],
    ['no confidence', (residue) => 20 + residue / 2, 'none'],
  ])('come from pLDDT with %s', (_, confidence, domains) => {
    expect(built(predicted(confidence)).summary).toContain(`Folded domains: ${domains}.`);
  });

  it('never come from temperature factors unasked', () => {
    const unmarked = predicted((residue) => 99 - residue / 2, '');
    expect(() => built(textOf('1ubi.pdb'), { domains: 'plddt' })).toThrow(/from an experiment/);
    expect(() => built(unmarked)).toThrow(/does not tell/);
    expect(told(built(unmarked, { domains: 'plddt' }))).toMatch(/taken for pLDDT/);
  });

  it.each([
    ['1-77', /beyond the chain/],
    ['1-40,40-70', /starts before/],
    ['40-10', /no range/],
    ['1-2', /needs 4/],
  ])('cannot be %s', (domains, message) => {
    expect(() => built(textOf('1ubi.pdb'), { domains })).toThrow(message);
  });
});
