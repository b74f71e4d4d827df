import { InputError, type Notice } from '@pomace/core';
import { TABLE_COMMENT } from './comments.ts';
import { COMPARED_ROWS, isCutShort } from './cut-number.ts';
import { normalizeText } from './decode.ts';
import { parseNumber, quote, type SourceText } from './lines.ts';
import { refuseOversize } from './oversize.ts';

export interface TableColumns {
  /** In the order in which they were asked for. */
  readonly columns: readonly Float64Array[];
  /** The line of each row, from 1. */
  readonly lines: readonly number[];
  readonly notices: readonly Notice[];
}

type Separator = 'space' | ',' | ';' | '|';

interface Layout {
  readonly separator: Separator;
  readonly width: number;
  readonly firstLine: number;
}

interface Heading {
  readonly content: string;
  readonly line: number;
}

const MAX_ROWS = 30_000_000;

/**
 * A row of data starts like a number, and not with a PDB code such as 1UBI. So that they are refused and not skipped,
 * NaN and infinity count.
 */
const STARTS_AS_DATA = /^"?\s*(?!\d(?![de]\d)[a-z][a-z\d]{2}\b)[-+]?(?:[.,]?\d|(?:nan|inf|infinity)\b)/i;
/** The line of numbered columns with which pandas starts a table. */
const NUMBERED_HEADING = /^,0(?:,\d+)*$/;
const NUMBER_WITH_COMMAS = /^[-+]?(?:\d+,\d+(?:e[-+]?\d+)?|\d{1,3}(?:,\d{3})+(?:\.\d+)?)$/i;
const EMPTY_ROW = /^[\s,;"]*$/;

/**
 * Reads the numbers in some columns (counted from 1) of a table. White space, commas, semicolons or bars separate the
 * fields, of which every row has the same number. Comments, headings above the first row and the directives of a
 * GROMACS .xvg file are skipped. A decimal comma is read where it cannot mean anything else.
 */
export function readTableColumns({ file, text }: SourceText, wanted: readonly number[]): TableColumns {
  const clean = normalizeText(text);
  refuseOversize(clean, file, MAX_ROWS);
  const readers = wanted.map((column) => new ColumnReader(file, column));
  const lines: number[] = [];
  const notices: Notice[] = [];
  const lastFields: string[] = [];
  let heading: Heading | undefined;
  let layout: Layout | undefined;
  let closed = false;
  let maybeOneColumn = true;

  for (let start = 0, end: number, line = 1; start < clean.length; start = end + 1, line++) {
    end = clean.indexOf('\n', start);
    if (end < 0) end = clean.length;
    const content = clean.slice(start, end).split(TABLE_COMMENT, 1)[0].trim();
    if (content === '&') closed = layout !== undefined;
    if (content === '&' || content.startsWith('@') || EMPTY_ROW.test(content)) continue;
    if (closed) {
      throw new InputError('A second data set follows the "&".', {
        file,
        line,
        cure: 'Give each its own file.',
      });
    }
    if (!layout && (!STARTS_AS_DATA.test(content) || NUMBERED_HEADING.test(content))) {
      heading = { content, line };
      continue;
    }
    layout ??= findLayout(content, wanted, file, line);

    const fields = split(content, layout.separator);
    const last = fields[fields.length - 1].trim();
    const cut =
      end === clean.length &&
      (fields.length < layout.width ||
        (wanted.includes(fields.length) && clean.endsWith(last) && isCutShort(last, lastFields)));
    if (cut) {
      notices.push({
        level: 'warning',
        text: `${file}:${line}: The last line is cut short, and is left out.`,
      });
      break;
    }
    if (fields.length !== layout.width) {
      throw new InputError(
        `The line has ${fields.length} fields, but line ${layout.firstLine} has ${layout.width}.`,
        {
          file,
          line,
          cure: 'Give every row the same columns, and start any other line with #.',
        },
      );
    }
    maybeOneColumn &&= NUMBER_WITH_COMMAS.test(content);
    for (const reader of readers) reader.read(fields, line);
    lastFields[lines.length % COMPARED_ROWS.most] = last;
    lines.push(line);
  }

  if (!layout || lines.length === 0) {
    throw new InputError('The file has no rows of numbers.', {
      file,
      cure: 'Each row must start with a number.',
    });
  }
  if (heading) notices.push(headingNotice(heading, layout, file));
  const named = heading !== undefined && split(heading.content, ',').length === layout.width;
  if (maybeOneColumn && layout.separator === ',' && wanted.every((column) => column === 1) && !named) {
    throw new InputError('A comma here may separate columns, or be part of one number.', {
      file,
      line: layout.firstLine,
      cure: 'Write numbers without commas, or put a space after each comma that separates.',
    });
  }
  return { columns: readers.map((reader) => reader.finish()), lines, notices };
}

/** `heading` is the last line that was skipped above the data. */
function headingNotice({ content, line }: Heading, { separator, width }: Layout, file: string): Notice {
  const [label, ...rest] = split(content, separator);
  const likeData =
    label !== '' &&
    width > 1 &&
    rest.length === width - 1 &&
    rest.every((field) => STARTS_AS_DATA.test(field));
  return likeData
    ? {
        level: 'warning',
        text: `${file}:${line}: Skipped ${quote(content)} as a heading, but it may be a damaged row.`,
      }
    : { level: 'notice', text: `${file}:${line}: Skipped the heading, which ends with ${quote(content)}.` };
}

function findLayout(row: string, wanted: readonly number[], file: string, line: number): Layout {
  const bare = row.replace(/"[^"]*"/g, '0');
  // In "1 2,5" the comma is decimal; in "1,2" and "1, 2" it separates.
  const commas = bare.includes(',') && !/\d\s+[-+]?[.,]?\d/.test(bare);
  const separator = bare.includes(';') ? ';' : bare.includes('|') ? '|' : commas ? ',' : 'space';
  const grouped =
    row.includes('\t') && row.split('\t').find((field) => /^-?\d{1,3}( \d{3})+([.,]\d+)?$/.test(field));
  if (grouped) {
    throw new InputError(`${quote(grouped)} may be one number or several.`, {
      file,
      line,
      cure: 'Write numbers without spaces in them, and separate all columns in the same way.',
    });
  }
  const width = split(row, separator).length;
  const missing = wanted.find((column) => !(Number.isInteger(column) && column >= 1 && column <= width));
  if (missing !== undefined) {
    throw new InputError(`There is no column ${missing}: the table has ${width}.`, {
      file,
      line,
      cure: 'Columns are counted from 1.',
    });
  }
  return { separator, width, firstLine: line };
}

function split(row: string, separator: Separator): string[] {
  let fields: string[];
  if (!row.includes('"')) {
    if (separator === 'space') return row.split(/\s+/);
    fields = row.split(separator);
  } else {
    const divides = separator === 'space' ? /\s+/ : separator;
    fields = [''];
    // Every second piece lies between quotes, where a separator is plain text.
    row.split('"').forEach((piece, index) => {
      const [first, ...rest] = index % 2 === 1 ? [piece] : piece.split(divides);
      fields[fields.length - 1] += first;
      for (const field of rest) fields.push(field);
    });
  }
  while (fields.length > 1 && fields[fields.length - 1].trim() === '') fields.pop();
  return fields;
}

/** The numbers of one column, which must keep to one decimal mark. */
class ColumnReader {
  private readonly file: string;
  private readonly column: number;
  private readonly values: number[] = [];
  private firstComma?: { field: string; line: number };
  private hasPoint = false;
  private commaIsDecimal = false;

  constructor(file: string, column: number) {
    this.file = file;
    this.column = column;
  }

  read(fields: readonly string[], line: number): void {
    const field = fields[this.column - 1].trim();
    const value = parseNumber(field.replace(',', '.'));
    if (value === undefined) {
      throw new InputError(`Column ${this.column} must hold a finite number, not ${quote(field)}.`, {
        file: this.file,
        line,
        cure: 'Write it like -1234.5, with no unit or thousands separator, or remove the line.',
      });
    }
    this.hasPoint ||= field.includes('.');
    if (field.includes(',')) {
      this.firstComma ??= { field, line };
      this.commaIsDecimal ||= !/^[-+]?[1-9]\d{0,2},\d{3}$/.test(field);
    }
    this.values.push(value);
  }

  finish(): Float64Array {
    if (this.firstComma && (this.hasPoint || !this.commaIsDecimal)) {
      throw new InputError(`The comma in ${quote(this.firstComma.field)} may mark decimals or thousands.`, {
        file: this.file,
        line: this.firstComma.line,
        cure: 'Write numbers with a decimal point and no thousands separator.',
      });
    }
    return Float64Array.from(this.values);
  }
}
