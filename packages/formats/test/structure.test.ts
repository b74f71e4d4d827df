import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { InputError } from '@pomace/core';
import { decodeText, readStructure } from '../src/index.ts';
import { damaged, refusal, SAVED_FORMS } from './text-forms.ts';

const PDB = `HEADER    A TEST
MODRES 1TST MSE A   -1  MET  SELENOMETHIONINE
HETATM    1  CA  MSE A  -1     -11.921-126.307  10.410  1.00 38.38           C
ATOM      2  CA ASER A   0       1.000   2.000   3.000  0.40 10.00           C
ATOM      3  CA BSER A   0       1.100   2.000   3.000  0.60 10.00           C
ATOM      4 HD21 ASN A   0A      4.000  -5.000   6.000  1.00 10.00           H
TER
ATOM      5  O5'  DA B1001       7.000   8.000   9.000  1.00 10.00           O
HETATM    6 CA    CA B2001       0.500   0.250   0.125  1.00 10.00          CA
END
`;

const CIF = `data_TEST
_struct.title
;A title with
_atom_site.id and loop_ in it
;
_pdbx_struct_mod_residue.auth_comp_id MSE
_pdbx_struct_mod_residue.details 'it's a # modified residue'
_pdbx_struct_mod_residue.parent_comp_id MET
loop_
${'group_PDB type_symbol label_atom_id label_alt_id label_comp_id label_asym_id label_seq_id pdbx_PDB_ins_code Cartn_x Cartn_y Cartn_z occupancy auth_seq_id auth_asym_id pdbx_PDB_model_num'.replace(/(\S+) ?/g, '_atom_site.$1\n')}HETATM C CA . MSE C . ? -11.921 -126.307 10.410 1.00 -1 A 1
ATOM C CA A SER C 2 ? 1.000 2.000 3.000 0.40 0 A 1
ATOM C CA B SER C 2 ? 1.100 2.000 3.000
0.60 0 A 1
ATOM H HD21 . ASN C 3 A 4.000 -5.000 6.000 1.00 0 A 1
ATOM O "O5'" . DA D 1 ? 7.000 8.000 9.000 1.00 1001 B 1
HETATM CA CA . CA D . ? 0.500 0.250 0.125 1.00 2001 B 1
#
loop_
_other.id
1
`;

const read = (text: string, model?: number) => readStructure({ file: 'x', text }, { model });
const content = (text: string) => read(text).atoms.map((atom) => ({ ...atom, line: 0 }));
const atomLine = (x: number) => `ATOM      1  CA  GLY A   1    ${x.toFixed(3).padStart(8)}   0.000   0.000\n`;

describe('structure files', () => {
  it('reads each column of a PDB file', () => {
    const { atoms, parents } = read(PDB);
    expect(atoms[0]).toEqual({
      ...{ name: 'CA', element: 'C', residueName: 'MSE', residueNumber: -1, insertionCode: '', chain: 'A' },
      ...{ segment: '', molecule: 0, alternateLocation: '', occupancy: 1, hetero: true, line: 3 },
      position: [-11.921, -126.307, 10.41],
    });
    expect(atoms[2]).toMatchObject({ alternateLocation: 'B', occupancy: 0.6, residueName: 'SER' });
    expect(atoms[3]).toMatchObject({ name: 'HD21', residueNumber: 0, insertionCode: 'A' });
    expect(atoms[4]).toMatchObject({ name: "O5'", chain: 'B', residueNumber: 1001, molecule: 1 });
    expect([...parents]).toEqual([['MSE', 'MET']]);
  });

  it('reads the same atoms from mmCIF', () => {
    expect(content(CIF)).toEqual(content(PDB));
    expect(read(CIF).parents).toEqual(read(PDB).parents);
  });

  describe.each([
    ['PDB', PDB],
    ['mmCIF', CIF],
  ])('%s', (format, text) => {
    const forms = SAVED_FORMS.filter(([name]) => name !== 'comments');
    it.each(forms)('reads the same with %s', (_, save) => {
      expect(content(decodeText(save(text)))).toEqual(content(text));
    });

    it('reads the same with runs of spaces squeezed, or in lower case', () => {
      expect(content(text.replace(/ +/g, ' '))).toEqual(content(text));
      expect(content(text.toLowerCase())).toEqual(
        content(text).map((atom) => ({ ...atom, chain: atom.chain.toLowerCase() })),
      );
    });

    it('gives atoms or a located error for any damage', () => {
      let refused = 0;
      const property = fc.property(damaged(text), (broken) => {
        try {
          for (const { position } of read(broken).atoms) expect(position.every(Number.isFinite)).toBe(true);
        } catch (error) {
          if (!(error instanceof InputError)) throw error;
          if (error.details.line === undefined) expect(error.problem).toMatch(/no atoms/);
          refused++;
        }
      });
      fc.assert(property, { numRuns: 500 });
      expect(refused).toBeGreaterThan(20);
    });

    it('refuses a file that is cut short within an atom', () => {
      const error = refusal(() => read(text.slice(0, text.indexOf('0.125') + 3)));
      expect(error.details.line).toBe(format === 'PDB' ? 9 : 31);
    });
  });

  it.each([
    ['MODEL records', [1, 2, 3].map((x) => `MODEL        1\n${atomLine(x)}ENDMDL\n`).join('') + 'END\n'],
    ['END alone', [1, 2, 3].map((x) => `${atomLine(x)}END\n`).join('')],
    [
      'mmCIF',
      `loop_\n${'label_atom_id label_comp_id label_seq_id Cartn_x Cartn_y Cartn_z pdbx_PDB_model_num '.replace(/(\S+) /g, '_atom_site.$1\n')}${[1, 2, 3].map((x) => `CA GLY 1 ${x} 0 0 ${x}\n`).join('')}`,
    ],
  ])('takes one model of several, marked by %s', (_, text) => {
    expect(read(text)).toMatchObject({ modelCount: 3, atoms: [{ position: [1, 0, 0] }] });
    expect(read(text, 3).atoms).toMatchObject([{ position: [3, 0, 0] }]);
    expect(refusal(() => read(text, 4)).problem).toBe('There is no model 4: the file has 3.');
  });

  it.each([
    ['ATOM  A0000  OW  SOL  A001       1.000   2.000   3.000', { residueNumber: 10_001 }],
    [
      'ATOM  ***** OH2  TIP3 12345      1.000   2.000   3.000  1.00  0.00      WAT1',
      { residueNumber: 12_345, residueName: 'TIP3', segment: 'WAT1' },
    ],
    [
      'ATOM    305  N   GLY    41       1.000   2.000   3.000  1.00 18.77      1PGB 374',
      { element: '', chain: '' },
    ],
    ['ATOM 100000  N   GLY A  41       1.000   2.000   3.000100.00 18.77', { name: 'N', occupancy: 100 }],
    ['ATOM 7 N NALA 41 1.0000 2.0000 3.0000 -0.3000 1.8240', { residueName: 'NALA', residueNumber: 41 }],
  ])('reads the dialect %s', (line, expected) => {
    expect(read(line).atoms).toMatchObject([{ ...expected, position: [1, 2, 3] }]);
  });

  it.each([
    [PDB.replace('   2.000', '   2,000'), 4],
    [PDB.replace('   2.000', '        '), 4],
    [PDB.replace('   2.000', '     nan'), 4],
    [CIF.replace('2.000 3.000 0.40', '2.000 0.40'), 26],
    [CIF.replace('4.000', '?'), 29],
    [CIF.replace('4.000', '4e9'), 29],
    [CIF.replace('\n;\n', '\n'), 3],
  ])('names the line of a fault (%#)', (text, line) => {
    expect(refusal(() => read(text)).details).toMatchObject({ file: 'x', line });
  });
});
