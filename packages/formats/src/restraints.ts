import { InputError } from '@pomace/core';
import { SPREADSHEET_ERROR } from './comments.ts';
import { parseNumber, type TextLine } from './lines.ts';
import { namedRestraintLines } from './restraint-columns.ts';
import { readSpreadsheetLines } from './spreadsheet-lines.ts';

interface Measurement {
  readonly value: number;
  /** The error of the value, above 0. */
  readonly sigma: number;
  /** Not fitted, only compared. A file says so with a negative sigma. */
  readonly heldOut?: boolean;
  /** Where the row was read, from 1. */
  readonly line?: number;
}

/** The first and the last site of a stretch of chain 0. */
export type SiteRange = readonly [first: number, last: number];

/** One measured average. Sites are those of chain 0, counted from 0; atoms are atom ids. */
export type Restraint = Measurement &
  (
    | { readonly kind: 'contact'; readonly sites: readonly [number, number] }
    | { readonly kind: 'distance' | 'inverse-sixth-distance'; readonly atoms: readonly [number, number] }
    | { readonly kind: 'range-contact'; readonly ranges: readonly [SiteRange, SiteRange] }
  );

/** In the order of their numbers in a file. */
const KINDS = ['contact', 'distance', 'inverse-sixth-distance', 'range-contact'] as const;
const PAIR_COLUMNS = ['i', 'j', 'kind', 'value', 'sigma'];
const RANGE_COLUMNS = ['i1', 'j1', 'i2', 'j2', 'kind', 'value', 'sigma'];
const INDEX = { minimum: 0, maximum: 2 ** 31 - 1 };
const MAX_ROWS = 5_000_000;

/** Reads a `.op` file: an optional `ndata N`, title and line of column names, then one restraint a line. */
export function readRestraints(text: string, file: string): Restraint[] {
  const rows: Restraint[] = [];
  let announced: { count: number; line: TextLine } | undefined;
  const named = namedRestraintLines(text, file, MAX_ROWS);
  for (const line of named ?? readSpreadsheetLines(text, file, PAIR_COLUMNS.length, MAX_ROWS)) {
    if (line.fields[0].toLowerCase() === 'ndata') {
      if (announced || rows.length > 0) throw line.error('ndata may stand only once, above the rows.');
      line.expect(['ndata', 'N']);
      announced = { count: line.integer(1, 'ndata', { minimum: 0 }), line };
    } else if (named || rows.length > 0 || !isHeading(line)) {
      rows.push(readRow(line));
    }
  }
  if (announced && announced.count !== rows.length) {
    throw announced.line.error(
      `ndata is ${announced.count}, but the file has ${rows.length} row${rows.length === 1 ? '' : 's'}.`,
      'Check that the file is complete, then correct or remove the ndata line.',
    );
  }
  if (rows.length > 0) return rows;
  throw new InputError('The file holds no restraint.', { file, cure: 'Give rows "i j kind value sigma".' });
}

/** A title or the names of the columns. What is mostly numbers is a damaged row or `ndata` line, and is not skipped. */
function isHeading(line: TextLine): boolean {
  const typed = line.fields.map((field) => field.toLowerCase());
  const columns = typed.length === RANGE_COLUMNS.length ? RANGE_COLUMNS : PAIR_COLUMNS;
  const misplaced = typed.some((name, at) => at >= 2 && columns.indexOf(name) >= 2 && columns[at] !== name);
  if (typed.length === columns.length && misplaced && typed.includes('value'))
    throw line.error(
      'The columns are in another order, and not all of their names are known.',
      `Name them: ${columns.join(' ')}.`,
    );
  const numbers = typed.filter((field) => parseNumber(field) !== undefined).length;
  if (SPREADSHEET_ERROR.test(typed[0])) return false;
  return 2 * numbers < typed.length && parseNumber(typed[0]) === undefined && /\p{L}/u.test(typed[0]);
}

function readRow(line: TextLine): Restraint {
  const ranged = line.fields.length >= RANGE_COLUMNS.length;
  const columns = ranged ? RANGE_COLUMNS : PAIR_COLUMNS;
  line.expect(columns);
  const at = columns.indexOf('kind');
  const [i, j, k, l] = columns.slice(0, at).map((name, index) => line.integer(index, name, INDEX));
  const kind = KINDS[line.integer(at, 'kind', { minimum: 0, maximum: KINDS.length - 1 })];
  if (ranged !== (kind === 'range-contact')) {
    throw line.error(
      `A row of kind ${line.fields[at]} has ${ranged ? 5 : 7} fields, not ${line.fields.length}.`,
      'Kinds 0, 1 and 2 read "i j kind value sigma"; kind 3 reads "i1 j1 i2 j2 3 value sigma".',
    );
  }
  const value = line.number(at + 1, 'value');
  const sigma = line.number(at + 2, 'sigma');
  if (sigma === 0) {
    throw line.error(
      'sigma is 0, which gives this row an infinite weight.',
      'Give the error of the value; a negative one holds the row out of the fit.',
    );
  }
  const measured = { value, sigma: Math.abs(sigma), ...(sigma < 0 && { heldOut: true }), line: line.line };
  if (kind === 'range-contact') {
    if (i > j || k > l) throw line.error('A range ends before it starts.', 'Write i1 <= j1 and i2 <= j2.');
    return { kind, ranges: [[i, j], [k, l]], ...measured }; // prettier-ignore
  }
  if (i === j) throw line.error(`i and j are both ${i}.`, 'A restraint needs two different partners.');
  return kind === 'contact' ? { kind, sites: [i, j], ...measured } : { kind, atoms: [i, j], ...measured };
}

/** The text of a `.op` file that reads back to the same numbers. */
export function writeRestraints(restraints: readonly Restraint[]): string {
  const rows = restraints.map((row) => {
    const partners = row.kind === 'contact' ? row.sites : 'atoms' in row ? row.atoms : row.ranges.flat();
    return `${[...partners, KINDS.indexOf(row.kind), row.value, row.heldOut ? -row.sigma : row.sigma].join('\t')}\n`;
  });
  return `ndata ${rows.length}\n${rows.join('')}`;
}
