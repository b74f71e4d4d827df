import { InputError } from '@pomace/core';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { describeWithData, sharedData } from '../../../tools/test/shared-data.ts';
import { readFileSync } from 'node:fs';
import { readTableColumns } from '../src/index.ts';

const read = (text, columns = [2]) => readTableColumns({ file: 'a.dat', text }, columns);
const column = (text, index = 2) => [...read(text, [index]).columns[0]];

describe('readTableColumns', () => {
  it.each([
    ['white space and comments', '# step E\n0\t -1.5 # first\n\n  10  2e1\n'],
    ['a title and a heading', 'Run of 2 May\nstep energy\n0 -1.5\n10 20'],
    ['commas', '\ufeffstep,energy\r\n0,-1.5\r\n,\r\n10, 20\r\n'],
    ['quoted fields', '"step","E, total"\n"0","-1,5"\n"10","20"\n'],
    ['semicolons and decimal commas', 'sep=;\n0;-1,5;\n10;20;\n'],
    ['tabs and decimal commas', '0\t\u22121,5\n10\t20\n'],
    ['bars', '0 | -1.5\n10 | 20\n'],
    ['the numbered heading of pandas', ',0\n0,-1.5\n1,20\n'],
    ['an .xvg file', '@ title "E"\n@ s0 legend "Potential"\n0.0 -1.5\n0.1 20\n&\n'],
  ])('reads %s', (_, text) => {
    expect(column(text)).toEqual([-1.5, 20]);
  });

  it('gives the line of each row, and says what it skipped', () => {
    const { lines, notices } = read('step E\n0 1 2\n\n1 2 3\n2 -1');
    expect(lines).toEqual([2, 4]);
    expect(notices.map(({ text }) => text)).toEqual([
      'a.dat:5: The last line is cut short, and is left out.',
      'a.dat:1: Skipped the heading, which ends with "step E".',
    ]);
  });

  it.each([
    ['fixed decimals', (value: number) => value.toFixed(6)],
    ['exponents', (value: number) => value.toExponential(4).replace('e+', 'e+0')],
    ['a free form', (value: number) => String(Number(value.toFixed(2)))],
  ])(
    'leaves out a last number with %s that is cut anywhere, unless that hardly changes it',
    (name, write) => {
      const values = Array.from({ length: 12 }, (_, row) => -51_800 - ((row * 37) % 50) * 1.25);
      const text = values.map((value, row) => `${row} ${write(value)}`).join('\n');
      expect([column(text).length, read(text).notices]).toEqual([12, []]);
      for (let lost = 1; lost <= write(values[11]).length; lost++) {
        const { columns, notices } = read(text.slice(0, -lost));
        if (name === 'a free form' && columns[0].length === 12)
          expect(Math.abs(columns[0][11] - values[11])).toBeLessThan(1);
        else
          expect([columns[0].length, notices[0].text]).toEqual([
            11,
            expect.stringContaining('12: The last line is cut'),
          ]);
      }
      expect(column(`${text.slice(0, -6)}\n`.replace(/e?\+?\n$/, '\n'))).toHaveLength(12);
    },
  );

  it('warns when the heading may be a damaged row', () => {
    expect(read('n/a 3\n-1 50\n').notices).toEqual([
      { level: 'warning', text: expect.stringContaining('damaged') },
    ]);
  });

  it.each([
    ['', /no rows/],
    ['0 1\n#N/A 2\n1 #DIV/0!\n', /a.dat:3: Column 2/],
    ['0 1\n1 nan\n', /a.dat:2: Column 2 must hold a finite number/],
    ['inf 1\n1 x\n', /a.dat:2: /],
    ['0 1\n1 1e999\n', /a.dat:2: /],
    ['0,,1\n', /a.dat:1: Column 2/],
    ['0 1 2\n1 2\n2 3 4\n', /a.dat:2: The line has 2 fields, but line 1 has 3/],
    ['0 1\nstep E\n1 2\n', /a.dat:2: /],
    ['5\n', /no column 2: the table has 1/],
    ['0 1\n&\n0 2\n', /a.dat:3: A second data set/],
    ['0 1,234\n1 2,500\n', /decimals or thousands/],
    ['0;999.5\n1;1,23\n', /a.dat:2: .*decimals or thousands/],
    ['10 000\t1.5\n', /one number or several/],
  ])('refuses %j', (text, message) => {
    expect(() => read(text)).toThrow(message);
  });

  it('does not guess whether one column has commas in it', () => {
    expect(() => column('-1,5\n2,25\n', 1)).toThrow('part of one number');
    expect(() => column('1,234.5\n2,250.0\n', 1)).toThrow('part of one number');
    expect(column('E,count\n-1,5\n2,25\n', 1)).toEqual([-1, 2]);
    expect(read('-1,5\n2,25\n', [1, 2]).columns.map((values) => [...values])).toEqual([
      [-1, 2],
      [5, 25],
    ]);
  });

  it('reads back any numbers', () => {
    const number = fc.double({ noNaN: true, noDefaultInfinity: true }).map((x) => x + 0);
    const rows = fc.array(fc.tuple(number, number, number), { minLength: 1 });
    fc.assert(
      fc.property(rows, fc.constantFrom(' ', '\t', ',', ', ', ';'), (table, separator) => {
        expect(column(table.map((row) => row.join(separator)).join('\n'))).toEqual(
          table.map((row) => row[1]),
        );
      }),
    );
  });

  it('answers any text with finite numbers or an InputError', () => {
    const text = fc.string({ unit: fc.constantFrom(...'0123,.;|-e "#@&\t\n\nx') });
    fc.assert(
      fc.property(text, (input) => {
        try {
          expect(column(input).every(Number.isFinite)).toBe(true);
        } catch (error) {
          if (!(error instanceof InputError)) throw error;
        }
      }),
      { numRuns: 1000 },
    );
  });
});

describeWithData('a file of gmx energy', () => {
  it('gives the potential energy', () => {
    const potential = column(readFileSync(sharedData('formats', 'gmx_energy_cat.xvg'), 'utf8'), 12);
    expect(potential).toHaveLength(4);
    expect(potential.reduce((sum, energy) => sum + energy) / 4).toBeCloseTo(-524706.0156, 3);
  });
});
