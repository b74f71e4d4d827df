import { InputError } from '@pomace/core';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { decodeText, readStructure } from '../src/index.ts';
import { damaged, SAVED_FORMS } from './text-forms.ts';

const PDB = `SSBOND   1 CYS A   -3    CYS B 1040A                         1555   1555  2.03
LINK         OD1 ASP A 190                CA    CA A 402     1555  12555  2.29
CRYST1   10.000   20.000   30.000  90.00  60.00  90.00 P 1 21 1      2
ATOM      1  SG  CYS A  -3       1.000   2.000   3.000
`;
const ends = (tag: string) =>
  ['ptnr1', 'ptnr2'].map((end) => `_struct_conn.${tag.replace('*', end)}\n`).join('');
const CIF = `data_x
${'length_a 10|length_b 20|length_c 30|angle_alpha 90|angle_beta 60|angle_gamma 90|'.replace(/(.*?)\|/g, '_cell.$1\n')}_symmetry.space_group_name_H-M 'P 1 21 1'
loop_
_struct_conn.conn_type_id
${['*_label_atom_id', '*_label_comp_id', '*_label_asym_id', '*_auth_asym_id', '*_auth_seq_id', 'pdbx_*_PDB_ins_code', '*_symmetry'].map(ends).join('')}disulf SG SG CYS CYS X Y A B -3 1040 ? A 1_555 1_555
hydrog N1 N3 DA DT X Y A B 1 2 ? ? 1_555 1_555
metalc OD1 CA ASP CA X Z A A 190 402 ? ? 1_555 12_555
loop_
${'label_atom_id label_comp_id label_seq_id Cartn_x Cartn_y Cartn_z '.replace(/(\S+) /g, '_atom_site.$1\n')}SG CYS 1 1 2 3
`;

function records(text: string) {
  const { cell, links } = readStructure({ file: 'x', text });
  return {
    edges: cell?.edges.map((edge) => edge.map((value) => Number(value.toFixed(3)))),
    group: cell?.spaceGroup,
    links: links?.map(({ atoms, symmetry }) => [
      ...(atoms ?? []).map(
        (end) => `${end.name} ${end.residueName} ${end.chain} ${end.residueNumber}${end.insertionCode}`,
      ),
      symmetry,
    ]),
  };
}

describe.each([
  ['PDB', PDB],
  ['mmCIF', CIF],
])('the cell and the links of a file in %s', (_, text) => {
  it('are the same however it was saved', () => {
    const forms = SAVED_FORMS.filter(([name]) => name !== 'comments').map(([, save]) =>
      decodeText(save(text)),
    );
    for (const form of [text, text.replace(/ +/g, ' '), ...forms]) {
      expect(records(form), form).toEqual({
        edges: [[10, 0, 0], [0, 20, 0], [15, 0, 25.981]], // prettier-ignore
        group: 'P 1 21 1',
        links: [
          ['SG CYS A -3', 'SG CYS B 1040A', false],
          ['OD1 ASP A 190', 'CA CA A 402', true],
        ],
      });
    }
  });

  it('are sound or absent, however it is damaged', () => {
    const outcomes = fc.sample(damaged(text), 300).map((input) => {
      try {
        return records(input).edges?.flat().every(Number.isFinite) ?? 'no cell';
      } catch (error) {
        if (error instanceof InputError) return error.details.file;
        throw error;
      }
    });
    expect(new Set(outcomes)).toEqual(new Set([true, 'no cell', 'x']));
  });
});
