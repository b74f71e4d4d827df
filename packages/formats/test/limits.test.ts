import { describe, expect, it } from 'vitest';
import {
  readFasta,
  readFretTable,
  readPairTables,
  readPolymer,
  readPreTable,
  readResidueTable,
  readScatteringCurve,
  readSequences,
  readPotential,
  readPsipred,
  readRestraints,
  readRotamerLibrary,
  readTableColumns,
  readTypeLibrary,
} from '../src/index.ts';
import { refuseOversize } from '../src/oversize.ts';
import { refusal } from './text-forms.ts';

const file = 'big';

describe.each([
  ['.pol', 2e6, (text) => readPolymer(text, file)],
  ['.pot', 10e6, (text) => readPotential(text, file)],
  ['.op', 5e6, (text) => readRestraints(text, file)],
  ['PSIPRED', 1e6, (text) => readPsipred({ file, text })],
  ['rotamer library', 1e6, (text) => readRotamerLibrary({ file, text })],
  ['type library', 1e6, (text) => readTypeLibrary({ file, text })],
  ['pair table', 1e6, (text) => readPairTables(text, file)],
  ['scattering curve', 1e5, (text) => readScatteringCurve({ file, text })],
  ['FRET', 1e5, (text) => readFretTable({ file, text })],
  ['PRE', 1e5, (text) => readPreTable({ file, text })],
  ['residue table', 1000, (text) => readResidueTable({ file, text })],
  ['sequence table', 1e6, (text) => readSequences({ file: 'big.csv', text })],
  ['table', 30e6, (text) => readTableColumns({ file, text }, [2])],
])('the %s reader', (_, limit, read) => {
  // The first row is faulty too, so this error shows that no row was read.
  it('refuses too many rows before it reads one', () => {
    const { problem, details } = refusal(() => read('1\n'.repeat(limit + 1)));
    expect([problem, details.line]).toEqual([expect.stringContaining(`more than ${limit} rows`), limit + 1]);
  });

  it('refuses too long a line before it splits it', () => {
    expect(() => read(`\n${'1 '.repeat(2_000_001)}`)).toThrow(/^big(?:.csv)?:2: .*4000000 characters/);
  });
});

it('the FASTA reader stops at its limit of records', () => {
  expect(() => readFasta({ file, text: '>\n'.repeat(1e6 + 1) })).toThrow(/^big:1000001: .*1000000 records/);
});

it('blank lines and comments are no rows, and the limit itself is allowed', () => {
  const text = ' 1\n \t\n # note\n'.repeat(5);
  expect(() => refuseOversize(text, file, 5)).not.toThrow();
  expect(() => refuseOversize(text, file, 4)).toThrow('big:13:');
});
