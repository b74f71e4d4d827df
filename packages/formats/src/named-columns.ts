// Tables of words and numbers whose first row names the columns, as spreadsheets and scripts save them.
import { InputError } from '@pomace/core';
import { TABLE_COMMENT } from './comments.ts';
import { normalizeText } from './decode.ts';
import { quote, type SourceText, TextLine } from './lines.ts';
import { refuseOversize } from './oversize.ts';
import { DecimalCommas } from './spreadsheet-lines.ts';
import { numberedLines } from './structure/structure.ts';

export interface NamedColumns<Key extends string> {
  readonly heading: TextLine;
  /** The index of each column that the heading has. */
  readonly columns: Readonly<Partial<Record<Key, number>>>;
  /** The names of the other columns. */
  readonly unused: readonly string[];
  /** Each has a field, perhaps empty, for every column. */
  readonly rows: readonly TextLine[];
}

const COMMENT_LINE = new RegExp(`^\\s*"?${TABLE_COMMENT.source}`, 'i');
/** An empty row, or the fence of a block that was copied from Markdown. */
const NO_CONTENT = /^(?:[\s,;"]*|\s*```\w*\s*)$/;
const SUMMARY = /^(?:total|sum|mean|average)s?:?$/i;
const SEPARATORS = [/\t/, /;/, /,/, /\s+/];
/** Titles may stand above the heading, but not without end. */
const MAX_TITLE_LINES = 20;

/** `T_K`, `T (K)` and `t-k` are one name. */
export const spelled = (name: string): string =>
  name
    .toLowerCase()
    .replace(/[åÅ]/g, 'a')
    .replace(/[^a-z\d]/g, '');

function split(content: string, separator: RegExp): string[] {
  const cells = [''];
  // Every second piece lies between quotes, where a separator is plain text.
  (separator.test(' ') ? content.trim() : content).split('"').forEach((piece, index) => {
    const [first, ...rest] = index % 2 === 1 ? [piece] : piece.split(separator);
    cells[cells.length - 1] += first;
    for (const cell of rest) cells.push(cell);
  });
  return cells.map((cell) => cell.trim());
}

const withoutEmptyEnd = (cells: string[]): string[] => cells.slice(0, cells.findLastIndex(Boolean) + 1);

function* contentLines(text: string): Generator<[string, number], void> {
  for (const [whole, line] of numberedLines(text)) {
    if (!NO_CONTENT.test(whole) && !COMMENT_LINE.test(whole)) yield [whole, line];
  }
}

/** The first line that has one of these names as a column. */
export function findHeading(
  text: string,
  file: string,
  names: readonly string[],
): { heading: TextLine; separator: RegExp } | undefined {
  let titles = 0;
  for (const [content, line] of contentLines(text)) {
    for (const separator of SEPARATORS) {
      const cells = withoutEmptyEnd(split(content, separator));
      if (cells.length > 1 && cells.some((cell) => names.some((name) => spelled(name) === spelled(cell))))
        return { heading: new TextLine(file, line, cells), separator };
    }
    if (++titles > MAX_TITLE_LINES) break;
  }
  return undefined;
}

/** Reads a table with the column `key`. `names` has the names that each column may go by, the usual one first. */
export function readNamedColumns<Key extends string>(
  { file, text }: SourceText,
  names: Readonly<Record<Key, readonly string[]>>,
  key: NoInfer<Key>,
  maxRows: number,
): NamedColumns<Key> {
  const clean = normalizeText(text);
  refuseOversize(clean, file, maxRows);
  const keys = Object.keys(names) as Key[];
  const found = findHeading(clean, file, names[key]);
  if (!found) {
    throw new InputError(`The table has no heading with the column "${names[key][0]}".`, {
      file,
      cure: `Its first row must name the columns, which may be: ${keys.map((each) => names[each][0]).join(', ')}.`,
    });
  }
  const { heading, separator } = found;
  const columns: Partial<Record<Key, number>> = {};
  const unused = heading.fields.filter((cell, index) => {
    const meant = keys.find((each) => names[each].some((name) => spelled(name) === spelled(cell)));
    if (meant === undefined) return cell !== '';
    const earlier = columns[meant];
    if (earlier !== undefined)
      throw heading.error(
        `The columns ${quote(heading.fields[earlier])} and ${quote(cell)} mean the same.`,
        'Remove or rename one of them.',
      );
    columns[meant] = index;
    return false;
  });
  const width = heading.fields.length;
  const rows: TextLine[] = [];
  const commas = new DecimalCommas();
  for (const [content, line] of contentLines(clean)) {
    if (line <= heading.line) continue;
    const all = split(content, separator);
    const cells = withoutEmptyEnd(all);
    // Between spaces, a missing field would shift the others unseen.
    if (cells.length > width || (cells.length < width && separator.test(' '))) {
      throw new InputError(`The row has ${cells.length} fields, but the heading has ${width}.`, {
        file,
        line,
        cure: 'Give every row the same columns, and write numbers with a decimal point.',
      });
    }
    const row = new TextLine(file, line, cells);
    const fields = heading.fields.map((_, index) => commas.toPoint(cells[index] ?? '', row));
    rows.push(new TextLine(file, line, fields));
  }
  commas.finish();
  if (rows.length === 0)
    throw heading.error('The table has no rows below its heading.', 'Check that the file is complete.');
  const last = rows[rows.length - 1];
  if (SUMMARY.test(last.fields[0]))
    throw last.error(
      `The row ${quote(last.fields[0])} seems to sum up the others.`,
      'Remove it, or put # before it.',
    );
  return { heading, columns, unused, rows };
}
