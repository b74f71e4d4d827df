import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { decodeText, readPairTables, readRestraints, readTableColumns } from '../src/index.ts';
import { SAVED_FORMS } from './text-forms.ts';

const TABLES = {
  'white space': '0 3 1 7.5 0.1\n1 21 1 1.234 -0.5\n',
  commas: 'i,j,kind,value,sigma\n0,3,1,7.5,0.1\n,,,,\n1, 21, 1, 1.234, -0.5\n',
  'semicolons and decimal commas': 'sep=;\n0;3;1;7,5;0,1;\n1;21;1;1,234;-0,5;\n',
  'tabs and decimal commas': '0\t3\t1\t7,5\t0,1\n1\t21\t1\t1,234\t-0,5\n',
  'quoted decimal commas': '"0","3","1","7,5","0,1"\n1,21,1,"1,234","-0,5"\n',
  'a title above a header': 'NOEs of 2 May\n\ni j kind value sigma\n0 3 1 7.5 0.1\n1 21 1 1.234 -0.5\n',
  'a PDB code for a title': '1UBI at pH 7\n0 3 1 7.5 0.1\n1 21 1 1.234 -0.5\n',
};

const restraints = (text: string) => readRestraints(text, 'a').map((row) => ({ ...row, line: undefined }));
const columns = (text: string) =>
  readTableColumns({ file: 'a', text }, [4, 5]).columns.map((column) => [...column]);

describe.each(Object.entries(TABLES))('a table with %s', (_, table) => {
  const forms = [table, ...SAVED_FORMS.map(([, save]) => decodeText(save(table)))];

  it('gives its restraints in every saved form', () => {
    for (const text of forms) {
      expect(restraints(text), text).toEqual([
        { kind: 'distance', atoms: [0, 3], value: 7.5, sigma: 0.1 },
        { kind: 'distance', atoms: [1, 21], value: 1.234, sigma: 0.5, heldOut: true },
      ]);
    }
  });

  it('gives its columns in every saved form', () => {
    for (const text of forms) {
      expect(columns(text), text).toEqual([
        [7.5, 1.234],
        [0.1, -0.5],
      ]);
    }
  });
});

it.each([
  ['0 3 1 1,234 2\n', /^a:1: .*decimals or thousands/],
  ['0;3;1;7,5;0.1\n0;4;1;1,234;0.1\n', /^a:2: .*decimals or thousands/],
  // Unquoted decimal commas between commas look like a row of kind 3.
  ['0,3,0,0,3,0,1\n', /^a:1: .*decimal commas/],
  ['0,3,1,,0.1\n', /^a:1: value must be a number/],
  ['from to kind sigma value\n0 3 1 0.1 7.5\n', /^a:1: The columns are in another order/],
  ['note,i,j,kind,value,sigma\na,0,3,1,7.5,0.1\nTotal,0,3,1,7.5,0.1\n', /^a:3: .*sum up/],
  ['#N/A 3 1 7.5 0.1\n0 4 1 7.5 0.1\n', /^a:1: i must be a number/],
  ['i j note kind value sigma\n0 3 x 1 7.5 0.1\n0 3 1 7.5 0.1\n', /^a:3: The row has 5 fields/],
  ['ndata 2\nj i kind value sigma\n0 3 1 7.5 0.1\n', /^a:1: ndata is 2/],
  ['O 3 1 7.5 0.1\n0 4 1 7.5 0.1\n', /^a:1: i must be a number/],
  ['0 3 1 7.5 0.1\nthe end\n', /^a:2: /],
])('restraints are not guessed from %j', (text, message) => {
  expect(() => restraints(text)).toThrow(message);
});

describe('restraints under a heading', () => {
  const EXPECTED = restraints(TABLES['white space']);
  const COLUMNS = [
    ['i', 0, 1],
    ['j', 3, 21],
    ['kind', 1, 1],
    ['value', 7.5, 1.234],
    ['sigma', 0.1, -0.5],
    ['peak', 7, 3],
    ['type', 'NOE', 'PRE'],
  ];

  it('are read by the names of their columns, in any order and among others', () => {
    const orders = fc
      .subarray(COLUMNS.slice(5))
      .chain((more) =>
        fc.shuffledSubarray([...COLUMNS.slice(0, 5), ...more], { minLength: 5 + more.length }),
      );
    const tops = fc.constantFrom('', 'ndata 2\n', 'NOEs of 2 May\n\n');
    const saves = fc.constantFrom(...SAVED_FORMS.map(([, save]) => save));
    const property = fc.property(
      orders,
      fc.constantFrom(' ', '\t', ',', ';'),
      tops,
      saves,
      (order, separator, top, save) => {
        const rows = [0, 1, 2].map((row) => `${order.map((column) => column[row]).join(separator)}\n`);
        expect(restraints(decodeText(save(top + rows.join(''))))).toEqual(EXPECTED);
      },
    );
    fc.assert(property, { numRuns: 300 });
  });

  it.each([
    ['the index of pandas', ',i,j,kind,value,sigma\n0,0,3,1,7.5,0.1\n1,1,21,1,1.234,-0.5\n'],
    ["NumPy's comment", '# i j kind sigma value\n0 3 1 0.1 7.5\n1 21 1 -0.5 1.234\n'],
    [
      'other names',
      'Note\tAtom 1\tAtom 2\tError\tType\tTarget\na b\t0\t3\t0,1\t1\t7,5\n\t1\t21\t-0,5\t1\t1,234\n',
    ],
    ['words that are no columns', '# i j kind value (in A) sigma\n0 3 1 7.5 0.1\n1 21 1 1.234 -0.5\n'],
  ])('are read with %s', (_, text) => {
    expect(restraints(text)).toEqual(EXPECTED);
  });

  it('may mix pairs and ranges', () => {
    expect(restraints('# i j kind value sigma (A)\n1 2 5 6 3 0.5 0.2\n')[0].kind).toBe('range-contact');
    const expected = restraints('0 3 1 7.5 0.1\n1 2 5 6 3 0.5 0.2\n');
    expect(restraints('kind,i1,j1,i2,j2,sigma,value\n1,0,3,,,0.1,7.5\n3,1,2,5,6,0.2,0.5\n')).toEqual(
      expected,
    );
    expect(restraints('i j kind value sigma\n0 3 1 7.5 0.1\n1 2 5 6 3 0.5 0.2\n')).toEqual(expected);
  });
});

it.each(['#N/A 5', '#N/A,#N/A', '#DIV/0!;5', '3 #NUM!', 'nan nan'])(
  'a pair table does not lose the first row %j',
  (row) => {
    expect(() => readPairTables(`# r E\n${row}\n3.5 -1\n4 0\n`, 'a')).toThrow(
      /^a:2: The (distance|energy) must be a number/,
    );
  },
);
