import type { MeanTable, Sample } from '@pomace/core';
import type { Layout } from '@pomace/core/host';
import { type StatedUnits, unitsText } from '../units-text.ts';

/** The version of the text formats: energies, states, observables, the ensemble's tables and the log. */
export const TEXT_VERSION = 1;

/** Precedes each row of an energy file whose conformation has overlapping hard cores. */
export const OVERLAP_MARK = '# overlaps in the next row:';

/** Text from a user or a plugin, made safe for one line. */
export function oneLine(text: string): string {
  return text.replace(/[\p{Cc}\u2028\u2029]+/gu, ' ');
}

/** The last line of a header names the columns, each in one word. */
export function tableHeader(
  kind: string,
  columns: readonly string[],
  units?: StatedUnits,
  temperature?: number,
): string {
  const names = columns.map((name) => oneLine(name).replace(/\s+/g, '_') || '_');
  const fixed = temperature === undefined ? '' : `# temperature ${temperature}\n`;
  const stated = units ? `# units: ${unitsText(units)}\n` : '';
  return `# pomace-${kind} ${TEXT_VERSION}\n${stated}${fixed}# ${names.join('\t')}\n`;
}

/** Whole numbers in full, and others to 12 significant digits. */
export function tableRow(values: readonly number[]): string {
  return `${values.map((value) => (Number.isInteger(value) ? value : Number(value.toPrecision(12)))).join('\t')}\n`;
}

/** The energy of a sample in each potential, marked like its row of the energy file. */
export function crossRow({ step, overlaps, crossEnergies = [] }: Sample): string {
  return (overlaps > 0 ? `${OVERLAP_MARK} ${overlaps}\n` : '') + tableRow([step, ...crossEnergies]);
}

/** The means of one lane, at each of its temperatures. */
export function meansText(tables: readonly MeanTable[], units?: StatedUnits): string {
  const header = tableHeader('means', ['temperature', ...(tables.at(0)?.columns ?? [])], units).split(
    /(?<=\n)/,
  );
  const counts = tables.map(
    ({ temperature, samples }) => `# ${samples} samples at temperature ${temperature}\n`,
  );
  const rows = tables.flatMap(({ temperature, rows }) => rows.map((row) => tableRow([temperature, ...row])));
  return [
    ...header.slice(0, -1),
    ...(counts.length > 0 ? counts : ['# too few samples in equilibrium\n']),
    header.at(-1),
    rows.join(''),
  ].join('');
}

/** With a fixed number of decimals, and no sign on a zero. */
export function fixed(value: number, decimals: number): string {
  const text = value.toFixed(decimals);
  return value < 0 && Number(text) === 0 ? text.slice(1) : text;
}

/** Six decimals, and one more for each power of ten that the temperature, the scale of energy, lies below 1. */
export function energyDecimals(temperature: number): number {
  return temperature > 0.1 ? 6 : Math.min(100, 6 + Math.floor(-Math.log10(temperature)));
}

/** Sums the terms into the columns of an energy file. */
export class EnergyColumns {
  readonly names: readonly string[];
  /** By term; -1 for a constraint. */
  private readonly columnOf: readonly number[];

  constructor(terms: Layout['terms']) {
    const used = terms.flatMap(({ column }) => (column === false ? [] : [column]));
    this.names = [...new Set(['pairs', 'angles', 'dihedrals', ...used])];
    this.columnOf = terms.map(({ column }) => (column === false ? -1 : this.names.indexOf(column)));
  }

  sum(terms: readonly number[]): number[] {
    const sums = this.names.map(() => 0);
    this.columnOf.forEach((column, term) => {
      if (column >= 0) sums[column] += terms[term];
    });
    return sums;
  }

  row({ step, energy, terms, overlaps, state }: Sample): string {
    const decimals = energyDecimals(state.temperature);
    let row = `${step}\t${fixed(energy, decimals)}`;
    for (const sum of this.sum(terms)) row += `\t${fixed(sum, decimals)}`;
    return overlaps > 0 ? `${OVERLAP_MARK} ${overlaps}\n${row}\n` : `${row}\n`;
  }
}
