import { beadChains } from '@pomace/core';
import { readPotential, writePolymer, writePotential } from '@pomace/formats';
import { describe, expect, it } from 'vitest';
import { potentialTerms, termsPotential, translateRun } from '../src/index.ts';

const beads = beadChains([Array.from({ length: 6 }, (_, i) => [i, i % 2, 0] as const)], (id) => 5 * (id % 3));
const system = {
  chains: [
    {
      sites: beads.chains[0].sites.map((site) => ({
        ...site,
        id: 100 - 3 * site.id,
        name: ['N', 'CA', 'C'][site.id % 3],
        residue: Math.floor(site.id / 3),
      })),
    },
  ],
};
const POTENTIAL = '[ global ]\nhardcore 0.5\n[ pairs ]\n5 0 -1 2 0.6\n';

function translate(lines: string, { restraints = '0 3 0 0.5 0.1', potential = POTENTIAL } = {}) {
  return translateRun({
    polymer: { file: 'a.pol', text: writePolymer(system) },
    potential: { file: 'a.pot', text: potential },
    parameters: { file: 'a.par', text: `nchains 1\nTemp 2\nflip 1\n${lines}` },
    find: (file) => ({ file, text: restraints }),
  });
}
const FIT = 'op_minim sample\nop_file a.op\n';

describe('the keywords of fitting', () => {
  it("have MonteGrappa's defaults", () => {
    expect(translate(FIT).job.fit).toEqual({
      optimizer: { plugin: 'random-search', trials: 1000, width: 0.5, logEvery: 100 },
      terms: ['square-well'],
      temperature: 1,
      frameEvery: 10_000,
      wait: 0,
      includeStart: false,
      targets: [expect.anything()],
    });
  });

  it('all reach the job', () => {
    const lines =
      'op_itermax 7\nop_step 0.2\nop_print 3\nOP_T 1.5\nop_deltat 50\nop_wait 60\nop_emin -2\nop_emax 1\nop_stop 0.3\nrecord_native';
    expect(translate(FIT + lines).job.fit).toMatchObject({
      optimizer: { trials: 7, width: 0.1, logEvery: 3, minimum: -2, maximum: 1 },
      ...{ temperature: 1.5, frameEvery: 50, wait: 60, stopBelow: 0.3, includeStart: true },
    });
    const { job, notices } = translate(`op_minim Gauss-Newton\nop_file a.op\n${lines}`);
    expect(job.fit.optimizer).toEqual({ plugin: 'gauss-newton', minimum: -2, maximum: 1 });
    expect(notices.map(({ text }) => text).join()).toContain('op_itermax, op_step, op_print have no effect');
  });

  it('change nothing without an optimizer, and say so', () => {
    const { job, notices } = translate('op_file a.op\nop_rw 2');
    expect(job).toEqual(translate('').job);
    expect(notices).toEqual([
      { level: 'warning', text: expect.stringMatching(/a.par:4: op_file, op_rw have no effect/) },
    ]);
  });

  it.each([
    ['op_minim sample', /op_file is missing/],
    ['op_minim steepest', /a.par:4/],
    [`${FIT}op_emin 1\nop_emax 1`, /a.par:7: op_emax, 1, must be above op_emin/],
    [`${FIT}op_deltat 0`, /a.par:6/],
  ])('refuse %j', (lines, message) => expect(() => translate(lines)).toThrow(message));
});

describe('the wells of a fit', () => {
  const others = [[0, 0], [0, 10], [5, 5], [5, 10], [10, 10]]; // prettier-ignore
  const own = { types: [5, 0], depth: -1, width: 2, hardCore: 0.6 };

  it('cover every pair of types once', () => {
    const added = (shape) => [own, ...others.map((types) => ({ types, depth: 0, ...shape }))];
    expect(translate(FIT).job.energy[0].wells).toEqual(added({ width: 3, hardCore: 1 }));
    expect(translate(`${FIT}op_rw 2.5\nop_r0 0.2`).job.energy[0].wells).toEqual(
      added({ width: 2.5, hardCore: 0.2 }),
    );
  });

  it('start from the homopolymeric well where that applies', () => {
    const potential = POTENTIAL.replace('[ pairs ]', 'homopolymeric -0.3 1.8\n[ pairs ]');
    const wells = others.map((types) => ({ types, depth: -0.3, width: 1.8, hardCore: 0.5 }));
    expect(translate(FIT, { potential }).job.energy[0].wells).toEqual([own, ...wells]);
  });
});

describe('restraints', () => {
  it('become one observable for each kind, with sites turned into atom ids', () => {
    const restraints =
      '0 3 0 0.5 0.1\n100 91 1 4 0.5\n# note\n1 5 0 0.2 -0.05\n0 1 3 5 3 0.9 0.1\n97 85 2 1e-3 1e-4';
    const { targets } = translate(FIT, { restraints }).job.fit;
    expect(targets.map(({ observable }) => observable)).toEqual([
      {
        plugin: 'site-contact',
        pairs: [
          [100, 91],
          [97, 85],
        ],
      },
      { plugin: 'distance', pairs: [[100, 91]] },
      { plugin: 'segment-contact', pairs: [[100, 97, 91, 85]] },
      { plugin: 'inverse-sixth-distance', pairs: [[97, 85]] },
    ]);
    expect(targets[0]).toMatchObject({
      values: [0.5, 0.2],
      sigmas: [0.1, 0.05],
      heldOut: [1],
      source: { file: 'a.op', lines: [1, 4] },
    });
  });

  it('name the row of a site that does not exist', () => {
    expect(() => translate(FIT, { restraints: '0 3 0 1 1\n0 6 0 1 1' })).toThrow(
      /a.op:2: There is no site 6/,
    );
  });
});

describe('terms as a potential', () => {
  const text = `[ global ]\nhardcore 0.5\nimin 2\nhomopolymeric -0.1 2\nsplice 0.8 0.5\nangle 0.01 100\ndihedral1 1 20\ne_dihram 2
boxtype s\nboxsize 30\n[ pairs ]\n0 5 -1 2 0.6\n[ angles ]\n94 0.2 90\n[ dihedrals ]\n91 1 2 3 4\n[ Alfa/Beta_propensity ]\n1 0.3 0.4
[ hydrogen_bonds ]\n100 d 97\n85 a 88\n`;
  const termsOf = (source) => potentialTerms(readPotential(source, 'a.pot').potential, system).energy;

  it('read back as the same terms', () => {
    const energy = termsOf(text);
    const { potential, leftOut } = termsPotential([...energy, { plugin: 'bond-window', width: 1 }]);
    expect(energy).toHaveLength(6);
    expect(termsOf(writePotential(potential))).toEqual(energy);
    expect(leftOut).toEqual([]);
  });

  it('name what the format cannot hold', () => {
    const [wells, , , , ramachandran] = termsOf(text);
    const energy = [wells, { plugin: 'pull' }, wells, { ...ramachandran, wrap: true }];
    expect(termsPotential(energy).leftOut).toEqual(['pull', 'square-well', 'ramachandran']);
  });
});

it('a fitted potential keeps its springs and close pairs', () => {
  const closePairs = [{ atoms: [0, 1], hardCore: 0.5 }];
  const { potential, leftOut } = termsPotential([
    { plugin: 'square-well', wells: [], closePairs },
    {
      plugin: 'elastic-network',
      stiffness: 7,
      springs: [
        { atoms: [0, 2], length: 3 },
        { atoms: [1, 2], length: 4, stiffness: 2 },
      ],
    },
  ]);
  expect([leftOut, potential.closePairs]).toEqual([[], closePairs]);
  expect(potential.springs).toEqual([
    { atoms: [0, 2], length: 3, stiffness: 7 },
    { atoms: [1, 2], length: 4, stiffness: 2 },
  ]);
});
