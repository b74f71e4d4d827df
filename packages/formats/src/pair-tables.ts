import { InputError } from '@pomace/core';
import { SPREADSHEET_ERROR } from './comments.ts';
import type { TextLine } from './lines.ts';
import { LABEL } from './sections.ts';
import { readSpreadsheetLines } from './spreadsheet-lines.ts';

/** Energies at evenly spaced distances, for two types or for all that have no table of their own. */
export interface PairTable {
  readonly types?: readonly [number, number];
  readonly from: number;
  readonly to: number;
  readonly energies: readonly number[];
}

/** A distance may be this share of the spacing away from its place, as it is when printed with few digits. */
const ROUNDING = 0.01;
const MAX_ROWS = 1_000_000;

const isValue = (field: string): boolean =>
  /^[-+]?(?:[.\d]|(?:nan|inf)$)/i.test(field) || SPREADSHEET_ERROR.test(field);

/** A title or the names of the columns. */
const isHeading = ({ fields }: TextLine): boolean => !fields.slice(0, 2).some(isValue);

interface Block {
  readonly line: TextLine;
  readonly types?: readonly [number, number];
  readonly rows: { readonly line: TextLine; readonly distance: number; readonly energy: number }[];
}

function tableOf({ line, types, rows }: Block): PairTable {
  if (rows.length < 2)
    throw line.error('The table has fewer than two rows.', 'Give each row a distance and an energy.');
  const [from, to] = [rows[0].distance, rows[rows.length - 1].distance];
  const spacing = (to - from) / (rows.length - 1);
  if (rows.some(({ distance }, at) => Math.abs(distance - from - at * spacing) > ROUNDING * spacing)) {
    const oddness = (at: number): number => Math.abs(rows[at].distance - rows[at - 1].distance - spacing);
    const worst = rows.reduce((most, _, at) => (at > 0 && oddness(at) > oddness(most) ? at : most), 1);
    throw rows[worst].line.error(
      `The distances are not evenly spaced: ${rows[worst].distance} follows ${rows[worst - 1].distance}, ` +
        `and the mean step is ${Number(spacing.toPrecision(4))}.`,
      'Tabulate the energy at equal steps, with no row left out and with enough digits.',
    );
  }
  return { ...(types && { types }), from, to, energies: rows.map(({ energy }) => energy) };
}

/** Reads rows of a distance and an energy. A line `pair A B` starts the table of two types; rows before any serve all others. */
export function readPairTables(text: string, file: string): PairTable[] {
  const blocks: Block[] = [];
  const starts = new Map<string, TextLine>();
  for (const line of readSpreadsheetLines(text, file, 2, MAX_ROWS)) {
    if (line.fields[0].toLowerCase() === 'pair') {
      line.expect(['pair', 'type', 'type']);
      const types = [line.integer(1, 'A type', LABEL), line.integer(2, 'A type', LABEL)] as const;
      const name = `${Math.min(...types)} and ${Math.max(...types)}`;
      const earlier = starts.get(name);
      if (earlier)
        throw line.error(
          `The types ${name} already have a table, on line ${earlier.line}.`,
          'Keep one of the two.',
        );
      starts.set(name, line);
      blocks.push({ line, types, rows: [] });
      continue;
    }
    if (!blocks.at(-1)?.rows.length && isHeading(line)) continue;
    line.expect(['distance', 'energy']);
    if (blocks.length === 0) blocks.push({ line, rows: [] });
    const { rows } = blocks[blocks.length - 1];
    const distance = line.number(0, 'The distance', { minimum: 0 });
    const previous = rows.at(-1)?.distance ?? -1;
    if (distance <= previous) {
      throw line.error(
        `The distance ${distance} follows ${previous}.`,
        'Let the distances rise, and start each further table with "pair A B".',
      );
    }
    rows.push({ line, distance, energy: line.number(1, 'The energy') });
  }
  if (blocks.length === 0)
    throw new InputError('The file holds no table.', {
      file,
      cure: 'Give each row a distance and an energy.',
    });
  return blocks.map(tableOf);
}
