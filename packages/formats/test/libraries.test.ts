import { InputError } from '@pomace/core';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  decodeText,
  readPsipred,
  readRestraints,
  readRotamerLibrary,
  readTypeLibrary,
  type Restraint,
  writeRestraints,
} from '../src/index.ts';
import { damaged, refusal, SAVED_FORMS } from './text-forms.ts';

const file = 'x';
const withoutLines = (rows: Restraint[]) => rows.map((row) => ({ ...row, line: undefined }));

const READERS = [
  {
    name: 'PSIPRED',
    read: (text: string) => readPsipred({ file, text }).residues,
    text: '# PSIPRED VFORMAT\n\n 1 Q C 1.000 0.000 0.000\n 2 P H 0.1 0.7 0.2\n',
    expected: [
      { letter: 'Q', helix: 0, strand: 0 },
      { letter: 'P', helix: 0.7, strand: 0.2 },
    ],
    faults: [
      ['2 P', '3 P', 4, /follows residue 1/],
      ['0.7', '70', 4, /helix must be at most/],
      ['# PSIPRED', 'Conf: 98', 1, /horizontal/],
    ],
  },
  {
    name: 'type library',
    read: (text: string) => readTypeLibrary({ file, text }).rules,
    text: 'itype a_name aa_name\n3 CA *\n17 CB ALA\n',
    expected: [
      { type: 3, atom: 'CA', residue: '*' },
      { type: 17, atom: 'CB', residue: 'ALA' },
    ],
    faults: [
      ['17 CB', 'CB 17', 3, /must be a number/],
      [' *', '', 2, /residue is missing/],
    ],
  },
  {
    name: 'rotamer library',
    read: (text: string) => [...readRotamerLibrary({ file, text })],
    text: 'ALA 0 0\nSER 2 1\nN CA CB OG 111. 60 1.4\n\nN CA CB OG 111. -60 1.4\n',
    expected: [
      ['ALA', []],
      [
        'SER',
        [60, -60].map((dihedral) => [
          { name: 'OG', basis: ['N', 'CA', 'CB'], angle: 111, dihedral, length: 1.4 },
        ]),
      ],
    ],
    faults: [
      ['SER 2', 'SER 3', 2, /but 2 rows follow/],
      ['SER 2', 'SER 1', 5, /found an atom/],
      ['N CA CB', 'N CA CG', 3, /cannot be built/],
      ['ALA', 'SER', 2, /twice/],
    ],
  },
  {
    name: 'restraints',
    read: (text: string) => withoutLines(readRestraints(text, file)),
    text: 'ndata 3\n0 3 0 0.75 0.1\n1 21 2 1e-4 -0.5\n0 2 5 7 3 0.5 0.2\n',
    expected: [
      { kind: 'contact', sites: [0, 3], value: 0.75, sigma: 0.1 },
      { kind: 'inverse-sixth-distance', atoms: [1, 21], value: 1e-4, sigma: 0.5, heldOut: true },
      {
        kind: 'range-contact',
        ranges: [
          [0, 2],
          [5, 7],
        ],
        value: 0.5,
        sigma: 0.2,
      },
    ],
    faults: [
      ['ndata 3', 'ndata 4', 1, /has 3 rows/],
      ['0.1', '0', 2, /sigma is 0/],
      ['3 0 0.75', '3 3 0.75', 2, /7 fields/],
      ['0 2 5', '3 2 5', 4, /ends before/],
    ],
  },
] as const;

describe.each(READERS)('$name', ({ read, text, expected, faults }) => {
  it('reads every saved form alike', () => {
    for (const form of [text, text.toLowerCase(), ...SAVED_FORMS.map(([, save]) => decodeText(save(text)))]) {
      expect(read(form)).toEqual(expected);
    }
  });

  it('names the line and the cause of a fault', () => {
    for (const [from, to, line, problem] of faults) {
      const error = refusal(() => read(text.replace(from, to)));
      expect([error.details.line, error.problem]).toEqual([line, expect.stringMatching(problem)]);
    }
    expect(refusal(() => read('# nothing\n')).details.file).toBe(file);
  });

  it('gives a result or an error in the file for any damage', () => {
    const property = fc.property(damaged(text), (broken) => {
      try {
        expect(read(broken).length).toBeGreaterThan(0);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        expect(error.details.file).toBe(file);
      }
    });
    fc.assert(property, { numRuns: 300 });
  });
});

it('writes restraints that read back the same', () => {
  const pair = fc.tuple(fc.nat(99), fc.integer({ min: 100, max: 1e6 }));
  const number = (min: number) => fc.double({ min, max: 1e9, noNaN: true }).map((value) => value + 0);
  const partners = fc.oneof(
    fc.record({ kind: fc.constant('contact'), sites: pair }),
    fc.record({ kind: fc.constantFrom('distance', 'inverse-sixth-distance'), atoms: pair }),
    fc.record({ kind: fc.constant('range-contact'), ranges: fc.tuple(pair, pair) }),
  );
  const row = fc
    .tuple(partners, number(0), number(1e-30), fc.boolean())
    .map(([rest, value, sigma, heldOut]): Restraint => ({
      ...rest,
      value,
      sigma,
      ...(heldOut && { heldOut }),
    }));
  fc.assert(
    fc.property(fc.array(row, { minLength: 1 }), (rows) => {
      expect(readRestraints(writeRestraints(rows), file)).toEqual(
        rows.map((item, index) => ({ ...item, line: index + 2 })),
      );
    }),
  );
});
