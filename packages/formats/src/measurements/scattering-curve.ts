// Small-angle scattering curves as beamlines and SASBDB write them: columns of numbers between free text.
import { InputError, type Notice } from '@pomace/core';
import { TABLE_COMMENT } from '../comments.ts';
import { normalizeText } from '../decode.ts';
import { parseNumber, quote, type SourceText, TextLine } from '../lines.ts';
import { refuseOversize } from '../oversize.ts';
import { cellsOf, DecimalCommas } from '../spreadsheet-lines.ts';
import { numberedLines } from '../structure/structure.ts';
import { unread } from '../unread-formats.ts';
import { isMissing, passedOver } from './missing.ts';
import { columnsOf, type ScatteringUnit, statedUnit } from './scattering-heading.ts';

/** The points of a curve, in rising order of q. */
export interface ScatteringCurve {
  readonly file: string;
  /** In the unit of the file. */
  readonly q: readonly number[];
  readonly intensity: readonly number[];
  /** NaN where the file has none, or one that is not above 0. */
  readonly error: readonly number[];
  readonly lines: readonly number[];
  /** Only if the file states it. */
  readonly unit?: ScatteringUnit;
  readonly notices: readonly Notice[];
}

interface Point {
  readonly q: number;
  readonly intensity: number;
  readonly error: number;
  readonly line: number;
}

const MAX_LINES = 100_000;
const FEWEST_POINTS = 5;
const FORM = 'Each row must hold q, the intensity and its error.';

/** Fortran writes an exponent with a D. */
const plain = (cell: string): string => cell.replace(/(?<=\d\.?)d(?=[-+]?\d+$)/i, 'e');
const isNumber = (cell: string): boolean => parseNumber(plain(cell).replace(',', '.')) !== undefined;
const isData = ({ fields }: TextLine): boolean =>
  fields.length > 1 &&
  fields.some(isNumber) &&
  fields.slice(0, 2).every((cell) => isNumber(cell) || isMissing(cell));

function commonestWidth(rows: readonly TextLine[]): number {
  const counts = new Map<number, number>();
  for (const { fields } of rows) counts.set(fields.length, (counts.get(fields.length) ?? 0) + 1);
  return [...counts].reduce((best, each) => (each[1] > best[1] ? each : best), [0, 0])[0];
}

/** The rows of the curve, without the text above and below it. That text may hold numbers too. */
function dataRows(lines: readonly TextLine[], file: string): { rows: TextLine[]; width: number } {
  const width = commonestWidth(lines.filter(isData));
  // A row with one damaged number still belongs to the curve, so that it is reported.
  const belongs = (line: TextLine): boolean =>
    line.fields.length === width && (isData(line) || line.fields.filter(isNumber).length > width / 2);
  const rows = lines.slice(lines.findIndex(belongs), lines.findLastIndex(belongs) + 1);
  if (rows.length === 0) throw new InputError('The file has no rows of numbers.', { file, cure: FORM });
  for (const row of rows) {
    const { fields } = row;
    if (!isData(row) && !belongs(row)) {
      throw row.error(
        `The text ${quote(fields.join(' '))} stands among the rows of the curve.`,
        'Remove it, or put # before it. A file may hold only one curve.',
      );
    }
    if (fields.length > width)
      throw row.error(`The row has ${fields.length} fields, but most have ${width}.`, FORM);
  }
  return { rows, width };
}

/** A curve may run backwards, or be joined from parts that overlap a little. It may not start again. */
function inOrder(points: readonly Point[], file: string): Point[] {
  const sorted = points.toSorted((first, second) => first.q - second.q);
  const span = sorted[sorted.length - 1].q - sorted[0].q;
  const falls = points.flatMap(({ q, line }, at) =>
    at > 0 && q < points[at - 1].q ? { line, by: points[at - 1].q - q } : [],
  );
  if (falls.length > 0 && falls.length < points.length / 20 && falls.every(({ by }) => by > span / 2)) {
    throw new InputError('Here q starts again, so the file seems to hold several curves.', {
      file,
      line: falls[0].line,
      cure: 'Keep one of them, or merge them first.',
    });
  }
  return sorted;
}

/** Reads q, the intensity and its error from the first three columns, or from those that a heading names. */
export function readScatteringCurve({ file, text }: SourceText): ScatteringCurve {
  const clean = normalizeText(text);
  refuseOversize(clean, file, MAX_LINES);
  const lines: TextLine[] = [];
  for (const [whole, line] of numberedLines(clean)) {
    const content = whole.split(TABLE_COMMENT, 1)[0].trim();
    const cells = content === '' ? [] : cellsOf(new TextLine(file, line, content.split(/\s+/)), 4);
    if (cells.length > 0) lines.push(new TextLine(file, line, cells));
  }
  if (/G N O M/.test(clean.slice(0, 1000))) {
    const cure = 'Give the curve that GNOM was given, or copy the columns S, J EXP and ERROR into a file.';
    throw unread(file, "GNOM's output, with a distribution of distances", cure);
  }
  const { rows, width } = dataRows(lines, file);
  const header = clean.split('\n', rows[0].line - 1);
  const columns = columnsOf(header, rows, width);
  const commas = new DecimalCommas();
  const empty: number[] = [];
  const points = rows.flatMap((given): Point[] => {
    const { line } = given;
    const row = new TextLine(
      file,
      line,
      given.fields.map((cell) => commas.toPoint(plain(cell), given)),
    );
    // Between spaces, a missing field shifts the others.
    const complete = row.fields.length === width;
    const read = (column: number | undefined, name: string, minimum?: number): number =>
      column === undefined || !complete || isMissing(row.fields[column])
        ? NaN
        : row.number(column, name, { minimum });
    const q = read(columns.q, 'q', 0);
    const intensity = read(columns.intensity, 'The intensity');
    const error = read(columns.error, 'The error');
    if (q > 0 && !Number.isNaN(intensity)) return [{ q, intensity, error: error > 0 ? error : NaN, line }];
    empty.push(line);
    return [];
  });
  commas.finish();
  if (points.length < FEWEST_POINTS)
    throw new InputError(`The curve has ${points.length} usable points, fewer than ${FEWEST_POINTS}.`, {
      file,
      cure: FORM,
    });
  const sorted = inOrder(points, file);
  const unit = statedUnit(header);
  return {
    file,
    q: sorted.map(({ q }) => q),
    intensity: sorted.map(({ intensity }) => intensity),
    error: sorted.map(({ error }) => error),
    lines: sorted.map(({ line }) => line),
    ...(unit && { unit }),
    notices: passedOver(file, empty, 'a missing value or a q of 0'),
  };
}
