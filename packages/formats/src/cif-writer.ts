import type { Conformation, System } from '@pomace/core';
import { intoCell } from './cell.ts';
import { joinRows, remembered } from './many-rows.ts';
import { boundsOf, elementOf, plainName, plainText, wrapText } from './structure-labels.ts';

const COLUMNS = [
  ...['group_PDB', 'id', 'type_symbol', 'label_atom_id', 'label_alt_id', 'label_comp_id', 'label_asym_id'],
  ...['label_entity_id', 'label_seq_id', 'pdbx_PDB_ins_code', 'auth_seq_id', 'auth_asym_id'],
  ...['Cartn_x', 'Cartn_y', 'Cartn_z', 'occupancy', 'B_iso_or_equiv', 'pdbx_PDB_model_num'],
];

const DECIMALS = Array.from({ length: 1000 }, (_, value) => `.${String(value).padStart(3, '0')}`);

function threeDecimals(value: number): string {
  const thousandths = Math.round(Math.abs(value) * 1000);
  const whole = Math.floor(thousandths / 1000);
  return `${value < 0 && thousandths > 0 ? '-' : ''}${whole}${DECIMALS[thousandths - 1000 * whole]}`;
}

/** One value, in quotes unless it cannot be taken for anything else. */
function cifValue(text: string): string {
  return /^[A-Za-z\d]+$/.test(text) ? text : `"${text.slice(0, 900).replaceAll('"', "'")}"`;
}

/** A to Z, then AA, AB and so on. */
function chainName(index: number): string {
  return (index < 26 ? '' : chainName(Math.floor(index / 26) - 1)) + String.fromCharCode(65 + (index % 26));
}

/** A cubic cell with no symmetry; nothing in open space. */
function cellItems({ period }: System): string[] {
  if (period === Infinity) return [];
  return [
    '_cell.entry_id trajectory',
    ...['a', 'b', 'c'].map((edge) => `_cell.length_${edge} ${period}`),
    ...['alpha', 'beta', 'gamma'].map((angle) => `_cell.angle_${angle} 90`),
    '_symmetry.entry_id trajectory',
    '_symmetry.space_group_name_H-M "P 1"',
  ];
}

/** Writes a trajectory as the models of an mmCIF file, which has no fixed columns to overflow. */
export class CifWriter {
  private readonly labels: string[] = [];
  private readonly system: System;

  constructor(system: System) {
    this.system = system;
    const residueLabel = remembered((name) => cifValue(plainName(name)));
    const atomLabel = remembered((name) => `${elementOf(plainName(name))} ${cifValue(plainName(name))} .`);
    for (const { index, start, end } of system.chains) {
      const chain = chainName(index);
      for (let site = start, position = 0; site < end; site++) {
        const number = system.siteResidue[site];
        if (site === start || number !== system.siteResidue[site - 1]) position++;
        const residue = [
          residueLabel(system.siteResidueName[site]),
          chain,
          index + 1,
          position,
          '?',
          number,
          chain,
        ];
        for (let atom = system.siteAtom[site]; atom < system.siteAtom[site + 1]; atom++) {
          // A join gives one flat string, where a template would keep all its parts.
          this.labels.push([atomLabel(system.atomName[atom]), ...residue].join(' '));
        }
      }
    }
  }

  header(title = ''): string {
    const text = plainText(title);
    const heading = text ? [`_struct.entry_id trajectory`, `_struct.title ${cifValue(text)}`] : [];
    const loop = ['loop_', ...COLUMNS.map((column) => `_atom_site.${column}`)];
    const cell = cellItems(this.system);
    return ['data_trajectory', '_entry.id trajectory', ...heading, ...cell, ...loop, ''].join('\n');
  }

  /** One frame; `number` counts from 1. The remark becomes a comment. */
  model(frame: Conformation, number: number, remark = ''): string {
    const conformation = intoCell(this.system, frame);
    boundsOf(conformation);
    const { x, y, z } = conformation;
    const { labels } = this;
    const firstId = (number - 1) * labels.length + 1;
    const tail = ` 1 0 ${number}\n`;
    const comments = wrapText(remark, 78).reduce((lines, line) => `${lines}# ${line}\n`, '');
    const rows = joinRows(labels.length, (atom) => {
      const position = `${threeDecimals(x[atom])} ${threeDecimals(y[atom])} ${threeDecimals(z[atom])}`;
      return `ATOM ${firstId + atom} ${labels[atom]} ${position}${tail}`;
    });
    return comments + rows;
  }

  footer(): string {
    return '#\n';
  }
}
