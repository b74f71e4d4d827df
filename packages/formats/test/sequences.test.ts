import { InputError } from '@pomace/core';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  decodeText,
  isFasta,
  readFasta,
  readResidueTable,
  readSequences,
  readStructureHeader,
  writeResidueTable,
} from '../src/index.ts';
import { damaged, refusal, SAVED_FORMS } from './text-forms.ts';

const fasta = (text: string) =>
  readFasta({ file: 'a.fasta', text }).map(({ name, sequence }) => [name, sequence]);
const FASTA = '>ONE the first\nMKV LAA\nGG*\n>TWO\nDEDE\n';
/** Forms that put something into a line which these files have no syntax for. */
const FORMS = SAVED_FORMS.filter(([name]) => name !== 'comments');

function survives(text: string, read: (text: string) => unknown) {
  const outcomes = new Set();
  const attempt = (changed: string) => {
    try {
      outcomes.add(Boolean(read(changed)));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      expect(error.details.file).toBeDefined();
      outcomes.add(false);
    }
  };
  fc.assert(fc.property(damaged(text), attempt), { numRuns: 300 });
  expect(outcomes.size).toBe(2);
}

describe('FASTA', () => {
  it.each(FORMS)('is read with %s', (_, save) => {
    expect(fasta(decodeText(save(FASTA)))).toEqual([
      ['ONE', 'MKVLAAGG'],
      ['TWO', 'DEDE'],
    ]);
  });

  it('gives the same letters at any width and in any case', () => {
    fc.assert(
      fc.property(
        fc.stringMatching(/^[A-Z]{1,200}$/),
        fc.integer({ min: 1, max: 80 }),
        fc.boolean(),
        (letters, width, lower) => {
          const lines = (lower ? letters.toLowerCase() : letters).match(new RegExp(`.{1,${width}}`, 'g'));
          expect(fasta(`>a\n${lines.join('\n')}`)).toEqual([['a', letters]]);
        },
      ),
    );
  });

  it('takes accessions for names, makes names unique, and drops numbering and comments', () => {
    const text =
      '; old\n>sp|P37840|SYUA_HUMAN Alpha-synuclein\n 1 mdvfm kglsk 10\n>a\nA\n>a\nC\n>a_2\nD\n>\nE\n>empty\n';
    expect(fasta(text)).toEqual([
      ['P37840', 'MDVFMKGLSK'],
      ['a', 'A'],
      ['a_2', 'C'],
      ['a_2_2', 'D'],
      ['record_5', 'E'],
      ['empty', ''],
    ]);
  });

  it('keeps what is no letter for the model to refuse', () => {
    expect(fasta('>a\nAC*DE-F3G\n')).toEqual([['a', 'AC*DE-F3G']]);
  });

  it('names a bare sequence after its file, but refuses one before a header', () => {
    expect(fasta('mkv\nlaa\n')).toEqual([['a', 'MKVLAA']]);
    expect(refusal(() => fasta('\nMKV\n>b\nAAA')).details.line).toBe(2);
    expect(refusal(() => fasta('; nothing\n')).problem).toMatch(/no sequence/);
  });

  it('is known by its content or its name', () => {
    const known = [
      ['a.txt', '\n>x\nAA'],
      ['a.fa.gz', 'AA'],
      ['a.pdb', 'ATOM'],
    ].map(([file, text]) => isFasta({ file, text }));
    expect(known).toEqual([true, true, false]);
  });

  it('survives damage', () => survives(FASTA, fasta));
});

describe('a table of sequences', () => {
  const table = (text: string) => readSequences({ file: 'a.csv', text });
  const TABLE =
    'name\tsequence\tT_K\tionic_M\tpH\tcharged_termini\nA\tmkv*\t283.5\t0.1\t\tN\nB\tDDD\t300\t0.2\t7\tnone\n';

  it.each([
    ['tabs', TABLE],
    ['commas under a title', `My proteins\n${TABLE.replaceAll('\t', ',')}`],
    ['semicolons and decimal commas', TABLE.replaceAll('\t', ';').replaceAll('.', ',')],
    ['a fence of Markdown', `\`\`\`tsv\n${TABLE}\`\`\`\n`],
    ['quotes', TABLE.replace(/[^\t\n]+/g, '"$&"')],
  ])('is read with %s', (_, text) => {
    expect(table(text).records.map(({ name, sequence, conditions }) => [name, sequence, conditions])).toEqual(
      [
        ['A', 'MKV', { temperature: 283.5, ionicStrength: 0.1, chargedEnds: 'n' }],
        ['B', 'DDD', { temperature: 300, ionicStrength: 0.2, ph: 7, chargedEnds: 'none' }],
      ],
    );
  });

  it('keeps the fault of a row to that row, and names the columns that it does not use', () => {
    const { records, notices } = table('sequence,T,salt\nAAA,warm,1\nCCC,300,1\n');
    expect(records.map(({ fault }) => fault?.details.line)).toEqual([2, undefined]);
    expect(notices[0].text).toMatch(/not used: "salt"/);
  });

  it('survives damage', () => survives(TABLE, table));
});

describe('a residue table', () => {
  const residues = (text: string) => readResidueTable({ file: 'r.tsv', text });
  const ROWS = [
    { letter: 'A', name: 'ALA', mass: 71.07, sigma: 5.04, stickiness: 0.1 + 0.2, charge: 0 },
    { letter: 'B', name: 'SEP', mass: 165.04, sigma: 6.01, stickiness: -0.1, charge: -2 },
  ];

  it.each(FORMS)('reads back with %s', (_, save) => {
    expect(residues(decodeText(save(writeResidueTable(ROWS, ['two\nlines']))))).toEqual(ROWS);
  });

  it('takes the columns and the nanometres of CALVADOS', () => {
    expect(residues('three,one,MW,lambdas,sigmas,q,other\nSEP,B,165.04,-0.1,0.601,-2,x\n')).toEqual([
      ROWS[1],
    ]);
  });

  it.each([
    ['5.04', '0.504', /not the size of a residue/],
    ['B\tSEP', 'a\tSEP', /already has the letter A/],
    ['\tcharge_e', '\tother', /"charge_e" is missing/],
    ['residues 1', 'residues 2', /version 2/],
  ])('refuses %s written as %s', (right, wrong, message) => {
    expect(refusal(() => residues(writeResidueTable(ROWS).replace(right, wrong))).problem).toMatch(message);
  });

  it('survives damage', () => survives(writeResidueTable(ROWS), residues));
});

describe('the header of a structure', () => {
  const CIF = 'data_a\nloop_\n_atom_site.id\n1\n';

  it.each([
    ['TITLE     ALPHAFOLD MONOMER V2.0 PREDICTION\nCRYST1    1.000    1.000    1.000\n', 'prediction'],
    ['EXPDTA    X-RAY DIFFRACTION\nREMARK 200 STARTING MODEL: ALPHAFOLD\n', 'experiment'],
    ['REMARK alphafold\nCRYST1   50.840   42.770   28.950\n', 'experiment'],
    ['EXPDTA    THEORETICAL MODEL\n', 'unknown'],
    [`${CIF}_ma_qa_metric.type pLDDT\n`, 'prediction'],
    [`${CIF}_software.name AlphaFold\n_exptl.method 'ELECTRON MICROSCOPY'\n`, 'experiment'],
  ])('%j is of the origin %s', (text, origin) => {
    expect(readStructureHeader({ file: 'a', text }).origin).toBe(origin);
  });
});
