import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { decodeText, readScatteringCurve } from '../src/index.ts';
import { refusal } from './text-forms.ts';

const refused = (content: string) => refusal(() => decodeText(Buffer.from(content, 'latin1'), 'x'));
const AMBER_ROW = `${'  12.3456789'.repeat(6)}\n`;

describe('a format that is known and not read', () => {
  it.each([
    ['.gro', 'editconf', 'Lysozyme\n 1960\n    1LYS      N    1   3.536   2.234  -1.198\n'],
    ['MOL2', 'obabel', '# by hand\n\n@<TRIPOS>MOLECULE\n'],
    ['SDF', 'obabel', 'name\n  RDKit\n\n 12 11  0  0  0  0  0  0  0  0999 V2000\n'],
    ['XYZ', 'obabel', '2\nwater\nO 0.000 0.000 0.117\nH 0.000 0.757 -0.469\n'],
    ['topology of Amber', 'ambpdb', '%VERSION  VERSION_STAMP = V0001.000\n%FLAG TITLE\n'],
    ['coordinates of Amber', 'ambpdb', `default_name\n    22\n${AMBER_ROW}${AMBER_ROW}`],
    ['PSF', 'PDB file', 'PSF EXT\n\n         1 !NTITLE\n'],
    ['.crd', 'write coor', '* title\n*\n  214\n    1    1 MET  N    -11.92100  26.30700  10.41000 A    1\n'],
    ['dump of LAMMPS', 'as PDB', 'ITEM: TIMESTEP\n0\n'],
    ['data file of LAMMPS', 'as PDB', 'LAMMPS data\n\n10 atoms\n9 bonds\n0 1 xlo xhi\n'],
    ['PDBML', 'mmCIF', '<?xml version="1.0"?>\n<PDBx:datablock datablockName="1UBI"'],
    ['canSAS', 'three columns', '<?xml version="1.0"?>\n<SASroot version="1.0"'],
    ['web page', 'Download', '<!DOCTYPE HTML PUBLIC "-//IETF//DTD HTML 2.0//EN">\n<title>404'],
    ['Git LFS', 'git lfs pull', 'version https://git-lfs.github.com/spec/v1\n'],
    ['GenBank', '"genbank"', 'LOCUS       NP_000336    140 aa     linear\n'],
    ['UniProt', '"swiss"', 'ID   SYUA_HUMAN              Reviewed;         140 AA.\n'],
    ['FASTQ', '"fastq"', '@read1\nACGT\n+\nIIII\n'],
    ['PIR', '"pir"', '>P1;a\nsequence:a::::\nMKV*\n'],
    ['Clustal', 'FASTA', 'CLUSTAL O(1.2.4) multiple sequence alignment\n'],
    ['XPLOR', 'i j kind', '! NOEs\nassign (resid 1 and name HA) (resid 5 and name HN) 3.0 1.2 0.5\n'],
    ['DCD', 'mdconvert', 'T\0\0\0CORD\x01\0\0\0'],
    ['XTC', 'mdconvert', '\0\0\x07\xcb\0\0\0\x16'],
    ['.edr', 'gmx energy', '\xff\xff\x26\xfd\0\0\0\x05'],
    ['.tpr', 'editconf', '\0\0\0\x0f\0\0\0\x0eVERSION 2021.4'],
    ['MMTF', 'mmCIF', '\xde\0\x27\xabmmtfVersion\xa51.0.0'],
    ['BinaryCIF', 'mmCIF', '\x83\xa7encoder\xa1x\xa7version\xa11\xaadataBlocks'],
    ['NumPy', 'savetxt', '\x93NUMPY\x01\0'],
    ['bzip2', 'Unpack', 'BZh11AY&SY\x01'],
    ['tar archive', 'Unpack', `${'a.pdb'.padEnd(257, '\0')}ustar  \0`],
    ['HDF5', 'pomace contacts', '\x89HDF\r\n\x1a\n'],
    ['bigWig', 'bigWigToBedGraph', '\x26\xfc\x8f\x88\x04\0'],
  ])('is named as %s, with the cure "%s"', (kind, cure, content) => {
    const { problem, details, message } = refused(content);
    expect([problem, details.cure, details.file]).toEqual([
      expect.stringContaining(kind),
      expect.stringContaining(cure),
      'x',
    ]);
    expect(message).not.toContain('damaged');
  });

  it("may be GNOM's output, which holds more than the curve", () => {
    const text = `   ####    G N O M    Version 5.0  ####\n${'0.1 2 0.3\n'.repeat(9)}`;
    expect(refusal(() => readScatteringCurve({ file: 'x', text })).problem).toContain('GNOM');
  });

  it('is never a table of numbers under a title', () => {
    const number = fc.oneof(
      fc.nat(20_000).map(String),
      fc.nat(1e6).map((value) => (value / 1000).toFixed(3)),
    );
    const rows = fc.array(fc.array(number, { minLength: 1, maxLength: 7 }), { maxLength: 6 });
    fc.assert(
      fc.property(fc.constantFrom('', 'title\n', '12\n', 'title\n12\n'), rows, (title, table) => {
        const text =
          title + table.map((row) => `${row.map((cell) => cell.padStart(5)).join(' ')}\n`).join('');
        expect(decodeText(Buffer.from(text))).toBe(text);
      }),
    );
  });
});
