import { InputError } from '@pomace/core';
import { parseNumber, quote } from '../lines.ts';
import { type CifRow, readCifRows } from './cif.ts';
import { isExperiment } from './origin.ts';
import type { LinkedAtom, StructureAtom, StructureCollector, StructureLink } from './structure.ts';
import { cellEdges, type UnitCell } from './unit-cell.ts';

// prettier-ignore
const CATEGORIES = [
  'atom_site', 'pdbx_struct_mod_residue', 'struct_conn', 'cell', 'symmetry', 'space_group', 'exptl', 'refine',
];
const CELL_ITEMS = ['length_a', 'length_b', 'length_c', 'angle_alpha', 'angle_beta', 'angle_gamma'];
/** Hydrogen bonds, salt bridges and mismatched bases are listed among the bonds. */
const NO_BOND = /^(?:hydrog|saltbr|mismat)/i;

export const isMmcif = (text: string): boolean => /^[ \t]*(?:loop_[ \t]+)?_atom_site\./im.test(text);

export function readMmcif(text: string, collector: StructureCollector): void {
  const { file } = collector;
  let model: string | undefined;
  let table: CifRow['columns'] | undefined;
  const molecules = new Map<string, number>();
  let edges: UnitCell['edges'] | undefined;
  let spaceGroup = '';
  for (const row of readCifRows(text, file, CATEGORIES)) {
    if (row.category === 'pdbx_struct_mod_residue') {
      const name = valueOf(row, 'auth_comp_id', 'label_comp_id').toUpperCase();
      const parent = valueOf(row, 'parent_comp_id').toUpperCase();
      if (name && parent) collector.parents.set(name, parent);
    } else if (row.category === 'struct_conn') {
      if (!NO_BOND.test(valueOf(row, 'conn_type_id'))) collector.addLink(readLink(row));
    } else if (row.category === 'cell') {
      edges ??= cellEdges(CELL_ITEMS.map((item) => valueOf(row, item)));
    } else if (row.category !== 'atom_site') {
      spaceGroup ||= valueOf(row, 'space_group_name_h-m', 'name_h-m_alt').toUpperCase();
      collector.measured ||= row.category === 'refine' || isExperiment(valueOf(row, 'method'));
    }
    if (row.category !== 'atom_site') continue;
    const rowModel = valueOf(row, 'pdbx_pdb_model_num');
    if (rowModel !== model || row.columns !== table) collector.endModel();
    [model, table] = [rowModel, row.columns];
    collector.offer(() => {
      const instance = valueOf(row, 'label_asym_id');
      const molecule = molecules.get(instance) ?? molecules.size;
      molecules.set(instance, molecule);
      return readAtom(row, file, molecule);
    });
  }
  collector.offerCell(edges && { edges, spaceGroup });
}

function readLink(row: CifRow): StructureLink {
  const [a, b] = ['ptnr1', 'ptnr2'].map((end): LinkedAtom => {
    const item = (name: string): string => valueOf(row, `${end}_auth_${name}`, `${end}_label_${name}`);
    return {
      name: item('atom_id').toUpperCase(),
      residueName: item('comp_id').toUpperCase(),
      residueNumber: Number(item('seq_id')),
      insertionCode: valueOf(row, `pdbx_${end}_pdb_ins_code`).toUpperCase(),
      chain: item('asym_id'),
      alternateLocation: valueOf(row, `pdbx_${end}_label_alt_id`).toUpperCase(),
    };
  });
  const [first, second] = ['ptnr1', 'ptnr2'].map((end) => valueOf(row, `${end}_symmetry`) || '1_555');
  const readable = [a, b].every(({ name, residueNumber }) => name && Number.isInteger(residueNumber));
  return { ...(readable && { atoms: [a, b] }), symmetry: first !== second, line: row.line };
}

/** The first of these items that has a value. */
export function valueOf({ columns, values }: CifRow, ...items: string[]): string {
  for (const item of items) {
    const index = columns.get(item);
    if (index !== undefined && values[index]) return values[index];
  }
  return '';
}

/** The author's names and numbers come first, because they are those of the PDB format and of papers. */
function readAtom(row: CifRow, file: string, molecule: number): StructureAtom {
  const refuse = (item: string, demand: string, found: string): never => {
    throw new InputError(
      `_atom_site.${item} ${found ? `must be ${demand}, not ${quote(found)}` : 'is missing'}.`,
      {
        file,
        line: row.line,
        cure: 'Check that this row, and the one before it, have a value for each column.',
      },
    );
  };
  const name = (item: string): string => {
    const value = valueOf(row, `auth_${item}`, `label_${item}`);
    return /^\S+$/.test(value) ? value.toUpperCase() : refuse(`label_${item}`, 'one word', value);
  };
  const coordinate = (axis: string): number => {
    const value = valueOf(row, `cartn_${axis}`);
    return parseNumber(value) ?? refuse(`Cartn_${axis}`, 'a number', value);
  };
  const group = valueOf(row, 'group_pdb').toUpperCase();
  if (group && group !== 'ATOM' && group !== 'HETATM') refuse('group_PDB', 'ATOM or HETATM', group);
  const hetero = group === 'HETATM' && !valueOf(row, 'label_seq_id');
  const number = valueOf(row, 'auth_seq_id', 'label_seq_id');
  if (!/^-?\d{1,9}$/.test(number) && (number || !hetero)) refuse('auth_seq_id', 'a whole number', number);
  return {
    name: name('atom_id'),
    element: valueOf(row, 'type_symbol').toUpperCase(),
    residueName: name('comp_id'),
    residueNumber: Number(number),
    insertionCode: valueOf(row, 'pdbx_pdb_ins_code').toUpperCase(),
    chain: valueOf(row, 'auth_asym_id', 'label_asym_id'),
    segment: '',
    alternateLocation: valueOf(row, 'label_alt_id').toUpperCase(),
    occupancy: parseNumber(valueOf(row, 'occupancy')) ?? 1,
    bFactor: parseNumber(valueOf(row, 'b_iso_or_equiv')),
    position: [coordinate('x'), coordinate('y'), coordinate('z')],
    molecule,
    hetero,
    line: row.line,
  };
}
