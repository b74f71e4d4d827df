import { type Conformation, InputError, type System } from '@pomace/core';
import { intoCell } from './cell.ts';
import { boundsOf, elementOf, plainName, wrapText } from './structure-labels.ts';

const CHAIN_LETTERS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789';
const RECORD_LENGTH = 81;
const X_COLUMN = 30;
const FIELD_WIDTH = 8;
const [SPACE, MINUS, POINT, ZERO] = [32, 45, 46, 48];

/** The whole numbers between which coordinates fit eight columns, with 3, 2, 1 or no decimals. */
const RANGES = [3, 2, 1, 0].map((decimals) => ({
  decimals,
  least: 1 - 10 ** (6 - decimals),
  greatest: 10 ** (7 - decimals) - 1,
}));

/** Whether the columns hold a frame once it is shifted by whole units. */
function holds({ least, greatest }: (typeof RANGES)[number], bounds: readonly [number, number][]): boolean {
  return bounds.every(([low, high]) => Math.ceil(high) - Math.floor(low) <= greatest - least);
}

const fitsResidueColumns = (number: number): boolean => number >= -999 && number <= 9999;

/**
 * Whether a PDB file can give each atom its own serial, each chain its own letter, each residue its number, and the
 * input conformation and the cell three decimals.
 */
export function canWritePdb(system: System): boolean {
  const { atomCount, chains, period, start } = system;
  const cell: [number, number][] = period === Infinity ? [] : [[0, period]];
  return (
    atomCount + chains.length <= 99_999 &&
    chains.length <= CHAIN_LETTERS.length &&
    system.siteResidue.every(fitsResidueColumns) &&
    holds(RANGES[0], [...boundsOf(intoCell(system, start)), ...cell])
  );
}

/** A cubic cell with no symmetry; nothing in open space. */
function cellRecord({ period }: System): string {
  if (period === Infinity) return '';
  const side = [3, 2, 1, 0].map((decimals) => period.toFixed(decimals)).find((text) => text.length <= 9);
  const lengths = (side ?? period.toExponential(2)).padStart(9).repeat(3);
  return record(`CRYST1${lengths}${'  90.00'.repeat(3)} P 1           1`);
}

/**
 * Writes a trajectory as the models of a PDB file, always in valid columns. Serials and residue numbers that
 * overflow wrap around. After 62 chains the letters repeat, and the segment column tells the chains apart.
 */
export class PdbWriter {
  /** The records of one model. Only the coordinates change from frame to frame. */
  private readonly records: Uint8Array;
  private readonly offsets: Int32Array;
  private readonly decoder = new TextDecoder();
  private readonly system: System;
  private readonly cell: { readonly header: string; readonly model: string };

  /** The `cell` of a periodic system precedes each model, since MDAnalysis finds none in the header of a trajectory. */
  constructor(system: System, { cell = 'each model' }: { readonly cell?: 'each model' | 'header' } = {}) {
    this.system = system;
    const text = cellRecord(system);
    this.cell = cell === 'header' ? { header: text, model: '' } : { header: '', model: text };
    const lines: string[] = [];
    const serial = (): string => String((lines.length + 1) % 100_000).padStart(5);
    const segmented = system.chains.length > CHAIN_LETTERS.length;
    this.offsets = new Int32Array(system.atomCount);
    for (const { index, start, end } of system.chains) {
      const letter = CHAIN_LETTERS[index % CHAIN_LETTERS.length];
      const segment = (segmented ? String(index % 10_000) : '').padEnd(4);
      let residue = '';
      for (let site = start; site < end; site++) {
        const number = system.siteResidue[site];
        const fitted = fitsResidueColumns(number) ? number : ((number % 10_000) + 10_000) % 10_000;
        const residueName = plainName(system.siteResidueName[site]).slice(0, 3);
        residue = `${residueName.padStart(3)} ${letter}${String(fitted).padStart(4)}`;
        for (let atom = system.siteAtom[site]; atom < system.siteAtom[site + 1]; atom++) {
          const name = plainName(system.atomName[atom]).slice(0, 4);
          const element = elementOf(name);
          // A one-letter element stands in the second of the name's four columns.
          const aligned = name.length === 4 || element.length === 2 || /^\d/.test(name) ? name : ` ${name}`;
          const label = `ATOM  ${serial()} ${aligned.padEnd(4)} ${residue}`;
          this.offsets[atom] = lines.length * RECORD_LENGTH + X_COLUMN;
          lines.push(record(`${label.padEnd(54)}  1.00  0.00      ${segment}${element.padStart(2)}`));
        }
      }
      lines.push(record(`TER   ${serial()}      ${residue}`));
    }
    this.records = new TextEncoder().encode(lines.join(''));
  }

  header(title = ''): string {
    const lines = wrapText(title, 69).slice(0, 99);
    const continuation = (index: number): string =>
      index === 0 ? '  ' : `${String(index + 1).padStart(2)} `;
    const titles = lines.map((line, index) => record(`TITLE   ${continuation(index)}${line}`));
    return titles.join('') + this.cell.header;
  }

  /**
   * One frame; `number` counts from 1. A frame outside the range of the columns is shifted as a whole, and
   * one too wide for them loses decimals. A REMARK says so.
   */
  model(frame: Conformation, number: number, remark?: string): string {
    const conformation = intoCell(this.system, frame);
    const bounds = boundsOf(conformation);
    const range = RANGES.find((candidate) => holds(candidate, bounds));
    if (!range) {
      throw new InputError('The atoms are more than 10 million units apart, which no PDB file can hold.', {
        cure: 'Confine the chains in a box, use a larger unit of length, or turn the trajectory off.',
      });
    }
    const { least, greatest, decimals } = range;
    const shift = bounds.map(([low, high]) => {
      if (low >= least && high <= greatest) return 0;
      return Math.max(-Math.floor((low + high) / 2), least - Math.floor(low));
    });
    this.writeAxis(conformation.x, 0, shift[0], decimals);
    this.writeAxis(conformation.y, FIELD_WIDTH, shift[1], decimals);
    this.writeAxis(conformation.z, 2 * FIELD_WIDTH, shift[2], decimals);
    // Numbers past 9999 grow to the left, into columns that the format leaves blank.
    let head = this.cell.model + record(`MODEL ${String(number % 1e8).padStart(8)}`);
    if (remark) head += remarks(remark);
    if (shift.some((value) => value !== 0)) head += remarks(`SHIFTED BY ${shift.join(' ')}`);
    if (decimals < 3) head += remarks(`ROUNDED TO ${decimals} DECIMALS TO FIT THE COLUMNS`);
    return head + this.decoder.decode(this.records) + record('ENDMDL');
  }

  footer(): string {
    return record('END');
  }

  private writeAxis(values: Float64Array, column: number, shift: number, decimals: number): void {
    const { records, offsets } = this;
    const scale = 10 ** decimals;
    for (let atom = 0; atom < offsets.length; atom++) {
      const value = values[atom] + shift;
      let digits = (Math.abs(value) * scale + 0.5) | 0;
      const negative = value < 0 && digits > 0;
      const first = offsets[atom] + column;
      const point = first + FIELD_WIDTH - 1 - decimals;
      let at = first + FIELD_WIDTH - 1;
      for (; digits > 0 || at >= point - 1; at--) {
        if (at === point) at--;
        const rest = (digits / 10) | 0;
        records[at] = ZERO + digits - 10 * rest;
        digits = rest;
      }
      records[point] = POINT;
      if (negative) records[at--] = MINUS;
      while (at >= first) records[at--] = SPACE;
    }
  }
}

function record(text: string): string {
  return `${text.padEnd(RECORD_LENGTH - 1)}\n`;
}

function remarks(text: string): string {
  return wrapText(text, 69)
    .map((line) => record(`REMARK 250 ${line}`))
    .join('');
}
