import { describe, expect, it } from 'vitest';
import { decodeText, readRestraints, readTableColumns } from '../src/index.ts';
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
  ['i j kind sigma value\n0 3 1 0.1 7.5\n', /^a:1: The columns are in another order/],
  ['O 3 1 7.5 0.1\n0 4 1 7.5 0.1\n', /^a:1: i must be a number/],
  ['0 3 1 7.5 0.1\nthe end\n', /^a:2: /],
])('restraints are not guessed from %j', (text, message) => {
  expect(() => restraints(text)).toThrow(message);
});
