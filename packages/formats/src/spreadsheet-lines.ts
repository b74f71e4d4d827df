import { TABLE_COMMENT } from './comments.ts';
import { linesWithout, quote, TextLine } from './lines.ts';

const DECIMAL_COMMA = /^[-+]?\d*,\d+(?:e[-+]?\d+)?$/i;
const MAYBE_THOUSANDS = /^[-+]?[1-9]\d{0,2},\d{3}$/;

/** Reads the decimal commas of one file, and refuses it if they may as well mark thousands. */
export class DecimalCommas {
  private doubt: { line: TextLine; cell: string } | undefined;
  private commaIsDecimal = false;
  private hasPoint = false;

  toPoint(cell: string, line: TextLine): string {
    this.hasPoint ||= /^[-+]?\d*\.\d/.test(cell);
    if (!DECIMAL_COMMA.test(cell)) return cell;
    if (MAYBE_THOUSANDS.test(cell)) this.doubt ??= { line, cell };
    else this.commaIsDecimal = true;
    return cell.replace(',', '.');
  }

  finish(): void {
    if (!this.doubt || (this.commaIsDecimal && !this.hasPoint)) return;
    throw this.doubt.line.error(
      `The comma in ${quote(this.doubt.cell)} may mark decimals or thousands.`,
      'Write numbers with a decimal point and no thousands separator.',
    );
  }
}

/** The cells of a row that semicolons, commas or white space separate. Empty cells at its end are dropped. */
export function cellsOf(line: TextLine, columns: number): readonly string[] {
  const { fields } = line;
  const row = fields.join(' ');
  if (!/[,;"]/.test(row)) return fields;
  const bare = row.replace(/"[^"]*"/g, '0');
  // In "1 2,5" the comma is decimal; in "1,2" and "1, 2" it separates.
  const commas = bare.includes(',') && !/\d [-+]?\.?\d/.test(bare);
  const separator = bare.includes(';') ? ';' : commas ? ',' : ' ';
  if (/^[-\d,]*\d$/.test(row) && row.split(',').length > columns) {
    throw line.error(
      'The commas here may separate columns, or be decimal commas.',
      'Write numbers with a decimal point, or separate the columns by semicolons.',
    );
  }
  const cells = [''];
  // Every second piece lies between quotes, where a separator is plain text.
  row.split('"').forEach((piece, index) => {
    const [first, ...rest] = index % 2 === 1 ? [piece] : piece.split(separator);
    cells[cells.length - 1] += first;
    for (const cell of rest) cells.push(cell);
  });
  const trimmed = cells.map((cell) => cell.trim());
  return trimmed.slice(0, trimmed.findLastIndex((cell) => cell !== '') + 1);
}

/**
 * As `readLines`, for a table of at least `columns` columns that a spreadsheet may have saved. Decimal commas become
 * points.
 */
export function* readSpreadsheetLines(
  text: string,
  file: string,
  columns: number,
  maxRows: number,
): Generator<TextLine, void> {
  const commas = new DecimalCommas();
  for (const line of linesWithout(TABLE_COMMENT, text, file, maxRows)) {
    const cells = cellsOf(line, columns).map((cell) => commas.toPoint(cell, line));
    if (cells.length > 0) yield new TextLine(file, line.line, cells);
  }
  commas.finish();
}
