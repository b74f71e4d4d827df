import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  decodeText,
  type Potential,
  RAMACHANDRAN_BASINS,
  readPotential,
  writePotential,
} from '../src/index.ts';
import { POTENTIAL } from './samples.ts';
import { damaged, fuzz, refusal, SAVED_FORMS } from './text-forms.ts';

const read = (text: string) => readPotential(text, 'a.pot');

const EXPECTED: Potential = {
  hardCore: 0.5,
  excludedNeighbours: 2,
  defaultWell: { depth: -0.25, width: 3 },
  splice: { fraction: 0.8, factor: 0.5 },
  wells: [
    { types: [0, 5], depth: -1.5, width: 4, hardCore: 1 },
    { types: [4, 4], depth: 0.5, width: 3.5, hardCore: 0.75 },
  ],
  allAngles: { stiffness: 0.01, angle: 110 },
  angles: [{ atom: 1, stiffness: 0.02, angle: 100 }],
  allDihedrals: { k1: 0.5, phase1: 60, k3: 0.25, phase3: 180 },
  dihedrals: [{ atom: 2, k1: 1, phase1: -60, k3: 0.3, phase3: 30 }],
  ramachandran: {
    scale: 40,
    alpha: { phi: { mean: -51, deviation: 21 }, psi: { mean: -42, deviation: 22 } },
    beta: { phi: { mean: -123, deviation: 23 }, psi: { mean: 134, deviation: 24 } },
    propensities: [{ residue: 0, alpha: 0.75, beta: 0.125 }],
  },
  hydrogenBonds: { donors: [{ atom: 5, partner: 4 }], acceptors: [{ atom: 3, partner: 2 }] },
  box: { shape: 'cube', size: 100 },
};

describe('readPotential', () => {
  it('reads every section', () => expect(read(POTENTIAL)).toEqual({ potential: EXPECTED, notices: [] }));

  it.each(SAVED_FORMS)('reads a file saved with %s', (_, save) => {
    expect(read(decodeText(save(POTENTIAL)))).toEqual({ potential: EXPECTED, notices: [] });
  });

  it('lets the later row of a pair win, in either order of its types', () => {
    const { potential, notices } = read('[ pairs ]\n1 3 -1 2 1\n3 1 -2 3 1');
    expect(potential.wells).toEqual([{ types: [3, 1], depth: -2, width: 3, hardCore: 1 }]);
    expect(notices).toEqual([{ level: 'warning', text: expect.stringMatching(/^a\.pot:3: .*1 3 .*line 2/) }]);
  });

  it('sums up a flood of repeats', () => {
    const { notices } = read(`[ pairs ]\n${'1 3 -1 2 1\n'.repeat(101)}`);
    expect(notices).toHaveLength(6);
    expect(notices[5].text).toMatch(/95 more/);
  });

  it.each([
    ['hardcore 0.1', 'wells', { depth: -1.5, width: 4, hardCore: 0.1 }],
    ['homopolymeric -7 8', 'wells', { depth: -7, width: 8, hardCore: 1 }],
    ['angle 3 4', 'angles', { stiffness: 3, angle: 4 }],
    ['dihedral1 3 4', 'dihedrals', { k1: 3, phase1: 4, k3: 0.3, phase3: 30 }],
    ['dihedral3 3 4', 'dihedrals', { k1: 1, phase1: -60, k3: 3, phase3: 4 }],
  ] as const)('lets a late "%s" overwrite its part of the rows above it', (line, part, row) => {
    const { potential, notices } = read(`${POTENTIAL}[ global ]\n${line}\n[ pairs ]\n1 1 -2 5 2`);
    expect(potential[part]?.[0]).toMatchObject(row);
    expect(potential.wells[2]).toEqual({ types: [1, 1], depth: -2, width: 5, hardCore: 2 });
    expect(notices.at(-1)?.text).toMatch(/^a\.pot:38: .* overwrites/);
  });

  it('gives an atom the last of its roles in hydrogen bonds', () => {
    const { potential, notices } = read('[ hydrogen_bonds ]\n1 d 0\n1 a 2');
    expect(potential.hydrogenBonds).toEqual({ donors: [], acceptors: [{ atom: 1, partner: 2 }] });
    expect(notices).toHaveLength(1);
  });

  it('takes default Ramachandran wells, and says so', () => {
    const { potential, notices } = read('[ Alfa/Beta_propensity]\n0 1 0');
    expect(potential.ramachandran).toMatchObject({ scale: 1, ...RAMACHANDRAN_BASINS });
    expect(notices[0].text).toMatch(/defaults/);
  });

  it.each([
    ['', /no interaction/],
    ['[ global ]\nboxsize 3', /boxsize has no effect/],
    ['[ global ]\nimin 3\nimin 4', /also set on line 2/],
  ])('warns of %j', (text, message) => expect(read(text).notices[0].text).toMatch(message));

  it.each([
    ['hardcore 0.5', 'hardcor 0.5', 2, /Did you mean "hardcore"/],
    ['hardcore 0.5', 'hardcore -1', 2, /at least 0/],
    ['imin 2', 'imin 2.5', 3, /whole number/],
    ['splice 0.8 0.5', 'splice 0.8', 5, /factor is missing/],
    ['splice 0.8 0.5', 'splice -1 1', 5, /at least 0/],
    ['boxtype c', 'boxtype q', 10, /boxtype/],
    ['boxsize 100', '', 10, /no size/],
    ['0 5 -1.5 4 1', 'boxtype s', 13, /2 fields, not 5/],
    ['0 5 -1.5 4 1', '0,5,-1.5,4,1', 13, /not by commas/],
    ['0 5 -1.5 4 1', '0 5 nan 4 1', 13, /depth must be a number/],
    ['0 5 -1.5 4 1', '0 5 -1.5 4 1 7', 13, /"7" is left over/],
    ['4 4 .5 3.5 0.75', 'a b c d e', 14, /must be a number/],
    ['[ dihedrals ]', '[ dihedral ]', 18, /Did you mean \[ dihedrals \]/],
    ['a f 21', 'a f 0', 23, /dev must be above 0/],
    ['5 d 4', '5 x 4', 32, /Unknown kind "x"/],
    ['5 d 4', '5 d 5', 32, /its own partner/],
    ['[see the paper]', '[ pears ]', 36, /Did you mean \[ pairs \]/],
    ['[see the paper]', '[ pairs ] 1 1 -1 2 1', 36, /alone on its line/],
  ])('locates the fault of "%s" as "%s"', (good, bad, line, message) => {
    const error = refusal(() => read(POTENTIAL.replace(good, bad)));
    expect(error.message).toMatch(message);
    expect(error.details).toMatchObject({ file: 'a.pot', line });
  });

  it('gives a potential that can be written again, or a located error, for any damage', () => {
    fuzz(damaged(POTENTIAL), 'a.pot', read, ({ potential }) => {
      expect(read(writePotential(potential)).potential).toEqual(potential);
    });
  });

  it('reads more rows than a call can take arguments', () => {
    const rows = Array.from({ length: 150_000 }, (_, atom) => `${atom} 1 2`).join('\n');
    expect(writePotential(read(`[ angles ]\n${rows}`).potential).endsWith(`${rows}\n`)).toBe(true);
  });
});

describe('writePotential', () => {
  const real = fc.double({ noNaN: true, noDefaultInfinity: true });

  it('writes any choice of parts so that it reads back bit for bit', () => {
    const parts = fc.subarray(Object.keys(EXPECTED));
    const property = fc.property(parts, fc.infiniteStream(real), (kept, numbers) => {
      const full = JSON.parse(JSON.stringify(EXPECTED), (key, value) =>
        /^(depth|factor|angle|k\d|phase\d|mean|scale)$/.test(key) ? numbers.next().value : value,
      );
      const potential = { wells: [], ...Object.fromEntries(kept.map((part) => [part, full[part]])) };
      expect(read(writePotential(potential)).potential).toEqual(potential);
    });
    fc.assert(property);
  });

  it('keeps comments as short comments', () => {
    const comments = ['a\n[ pairs ]\r1 1 -9 9 0\u2028[ global ]', 'x'.repeat(1000)];
    const text = writePotential({ ...EXPECTED, comments });
    expect(read(text).potential).toEqual(EXPECTED);
    expect(text.split('[ comments ]\n')[1]).toMatch(/^(# [^[\n]{1,100}\n){11}$/);
  });

  it('gives global dihedrals the heading without which MonteGrappa skips them', () => {
    expect(writePotential({ wells: [], allDihedrals: EXPECTED.allDihedrals })).toContain('[ dihedrals ]');
  });
});

describe('springs and close pairs', () => {
  const potential = {
    wells: [],
    springs: [{ atoms: [3, 40] as const, length: 0.1 + 0.2, stiffness: 4 }],
    closePairs: [{ atoms: [7, 5] as const, hardCore: 1.235 }],
  };
  const text = writePotential(potential);
  const additions = (input: string) => readPotential(input, 'a.pot').potential;

  it('stand in comments, and read back in every saved form', () => {
    expect(text.replace(/^(?:#.*\n)+\n/, '')).toBe(writePotential({ wells: [] }));
    for (const [name, save] of SAVED_FORMS)
      expect(additions(decodeText(save(text))), name).toEqual(potential);
  });

  it.each([
    ['additions 1', 'additions 2', /^a.pot:1: .*version 2/],
    ['3 40', '3 3', /^a.pot:2: .*twice/],
    [' 1.235', '', /^a.pot:3: .*hardcore is missing/],
    ['1.235', '1\n#pomace close 5 7 1', /^a.pot:4: Line 3/],
  ])('are refused with %j written as %j', (right, wrong, message) => {
    expect(() => additions(text.replace(right, wrong))).toThrow(message);
  });
});
