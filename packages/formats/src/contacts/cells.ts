import { TABLE_COMMENT } from '../comments.ts';
import { InputError } from '@pomace/core';
import { parseNumber, quote } from '../lines.ts';

export type Separator = 'space' | '\t' | ',' | ';';

export interface Line {
  /** Without its comment, but with its leading and trailing separators, which may stand for empty cells. */
  readonly content: string;
  readonly line: number;
}

/** Where the numbers of a file begin. */
export interface Table {
  readonly file: string;
  readonly separator: Separator;
  readonly first: Line;
  /** The last line of text above the numbers: column names or a title. */
  readonly heading?: Line;
  /** The lines after the heading, or all if there is none. */
  lines(): Generator<Line, void>;
}

/** A # within a label starts no comment, and nor do the error values of spreadsheets. */
const COMMENT = new RegExp(String.raw`#(?=\s|$)|(?:^|(?<=[\s,;"]))${TABLE_COMMENT.source}`, 'i');
const MISSING = /^(?:[-+]?nan|na|#?n\/a|null|none|)$/i;
const LIKE_A_NUMBER = /^[-+]?(?:[.,]?\d[\d.,]*(?:e[-+]?\d+)?|inf|infinity)$/i;
const BLANK = /^[\s,;"]*$/;
/** Far above the 300 kB of a row of the largest dense matrix. */
export const MAX_LINE_LENGTH = 4_000_000;

export function isBlank({ content }: Line): boolean {
  return BLANK.test(content);
}

export function isValue(cell: string): boolean {
  return LIKE_A_NUMBER.test(cell) || MISSING.test(cell);
}

export function* linesOf(text: string, file: string, after = 0): Generator<Line, void> {
  for (let start = 0, end: number, line = 1; start < text.length; start = end + 1, line++) {
    end = text.indexOf('\n', start);
    if (end < 0) end = text.length;
    if (end - start > MAX_LINE_LENGTH) {
      throw new InputError(`The line is longer than ${MAX_LINE_LENGTH} characters, which is the limit.`, {
        file,
        line,
        cure: 'Put each row of the table on a line of its own.',
      });
    }
    if (line <= after) continue;
    const whole = text.slice(start, end);
    const comment = whole.includes('#') ? whole.search(COMMENT) : -1;
    const content = comment < 0 ? whole : whole.slice(0, comment);
    if (comment < 0 ? content !== '' : !BLANK.test(content)) yield { content, line };
  }
}

export function separatorOf(content: string): Separator {
  const bare = content.replace(/"[^"]*"/g, '0').trim();
  if (bare.includes(';')) return ';';
  // In "1 2,5" the comma is decimal; in "1,2" and "1, 2" it separates.
  if (bare.includes(',') && !/[^\s,]\s+[^\s,]/.test(bare)) return ',';
  // Tabs that only stand at the ends of a line are empty cells, unless spaces separate the others.
  return bare.includes('\t') || (content.includes('\t') && !bare.includes(' ')) ? '\t' : 'space';
}

/** The trimmed cells of a line, without their quotes. Only white space as a separator leaves no empty ones. */
export function splitCells(content: string, separator: Separator): string[] {
  const row = separator === 'space' ? content.trim() : content;
  const divides = separator === 'space' ? /\s+/ : separator;
  if (!row.includes('"')) return row.split(divides).map((cell) => cell.trim());
  const cells = [''];
  // Every second piece lies between quotes, where a separator is plain text.
  row.split('"').forEach((piece, index) => {
    const parts = index % 2 === 1 ? [piece] : piece.split(divides);
    cells[cells.length - 1] += parts[0];
    for (let at = 1; at < parts.length; at++) cells.push(parts[at]);
  });
  return cells.map((cell) => cell.trim());
}

/** As `splitCells`, for tables in which tabs only align and a separator at the end of a line means nothing. */
export function splitFields(content: string, separator: Separator): string[] {
  const cells = splitCells(content, separator === '\t' ? 'space' : separator);
  while (cells.at(-1) === '') cells.pop();
  return cells;
}

/** Finds the first line that is mostly numbers. A damaged row counts, so that it is refused and not skipped. */
export function findTable(text: string, file: string): Table {
  let heading: Line | undefined;
  for (const first of linesOf(text, file)) {
    if (isBlank(first)) continue;
    const guess = separatorOf(first.content);
    // A space within a cell hides the commas from the guess.
    const hidden =
      guess === 'space' && !mostlyValues(splitCells(first.content, guess)) && first.content.includes(',');
    const separator = hidden ? ',' : guess;
    const cells = splitCells(first.content, separator);
    const filled = cells.filter((cell) => cell !== '');
    // A label and a row of empty cells, under column names, is a bin without data. A padded title is not.
    const emptyRow =
      filled.length === 1 &&
      cells.length > 3 &&
      heading !== undefined &&
      splitCells(heading.content, separator).filter(Boolean).length >= cells.length - 1;
    const tipOfTriangle = filled.length === 1 && cells.length > 3 && isValue(filled[0]);
    if (emptyRow || tipOfTriangle || mostlyValues(filled)) {
      refuseGroupedDigits(cells, { file, line: first.line });
      const after = heading?.line;
      return { file, separator, first, heading, lines: () => linesOf(text, file, after) };
    }
    heading = first;
  }
  throw new InputError('The file has no rows of numbers.', {
    file,
    cure: 'Give a square matrix, or rows "i j count stdev".',
  });
}

function mostlyValues(cells: readonly string[]): boolean {
  const values = cells.filter(isValue).length;
  return values >= 2 && 2 * values > cells.length;
}

function refuseGroupedDigits(cells: readonly string[], place: { file: string; line: number }): void {
  const grouped = cells.length > 2 && cells.find((cell) => /^\d{1,3}( \d{3})+([.,]\d+)?$/.test(cell));
  if (!grouped) return;
  throw new InputError(`${quote(grouped)} may be one number or several.`, {
    ...place,
    cure: 'Write numbers without spaces in them, and separate all columns in the same way.',
  });
}

/** Reads the numbers of one file, which must keep to one decimal mark. */
export class CellReader {
  private readonly file: string;
  private firstComma?: { cell: string; line: number };
  private hasPoint = false;
  private commaIsDecimal = false;

  constructor(file: string) {
    this.file = file;
  }

  /** A count or its deviation; NaN where the cell says that it is missing. */
  amount(cell: string, line: number, name: string): number {
    const value = this.parse(cell, line);
    if (value === undefined && MISSING.test(cell)) return NaN;
    if (value === undefined) {
      throw this.error(
        `The ${name} must be a finite number, not ${quote(cell)}.`,
        line,
        'Write it like 1234.5, with no unit or thousands separator, or as NaN if it is missing.',
      );
    }
    if (value >= 0) return value + 0;
    throw this.error(
      `The ${name} is negative: ${quote(cell)}.`,
      line,
      'Give observed counts or frequencies, not logarithms, differences or correlations; write missing data as NaN.',
    );
  }

  /** The number of a bin, or a position. */
  whole(cell: string, line: number, name: string): number {
    const value = this.parse(cell, line);
    if (value !== undefined && Number.isInteger(value) && value >= 0 && value < 2 ** 40) return value + 0;
    throw this.error(
      `The ${name} must be a whole number from 0 to 2^40, not ${quote(cell)}.`,
      line,
      'Write it in digits, with no unit or thousands separator.',
    );
  }

  finish(): void {
    if (!this.firstComma || (this.commaIsDecimal && !this.hasPoint)) return;
    throw this.error(
      `The comma in ${quote(this.firstComma.cell)} may mark decimals or thousands.`,
      this.firstComma.line,
      'Write numbers with a decimal point and no thousands separator.',
    );
  }

  private parse(cell: string, line: number): number | undefined {
    this.hasPoint ||= cell.includes('.');
    if (!cell.includes(',')) return parseNumber(cell);
    this.firstComma ??= { cell, line };
    this.commaIsDecimal ||= !/^[-+]?[1-9]\d{0,2},\d{3}$/.test(cell);
    return parseNumber(cell.replace(',', '.'));
  }

  private error(problem: string, line: number, cure: string): InputError {
    return new InputError(problem, { file: this.file, line, cure });
  }
}
