import { InputError, type Notice } from '@pomace/core';
import { quote } from '../lines.ts';
import { CellReader, isBlank, separatorOf, splitFields, type Table } from './cells.ts';

/** The rows "i j count [stdev]" of a file, by column. */
export interface Records {
  readonly file: string;
  readonly i: Float64Array;
  readonly j: Float64Array;
  readonly values: Float64Array;
  readonly deviations?: Float64Array;
  readonly lines: Int32Array;
  readonly notices: readonly Notice[];
}

const MAX_RECORDS = 30_000_000;
const FORM = 'Rows read "i j count" or "i j count stdev"; a dense matrix has as many rows as columns.';
const INDEX_NAME = /^(?:[ijxy]|(?:bin|bead|pos|position|start|locus|site|id|index)[_ ]?[12ij]?(?:_id)?)$/i;
const COUNT_NAME = /^(?:(?:average|mean|avg)[_ ]?)?(?:counts?|contacts?|values?|reads|freq|frequency)$/i;
const DEVIATION_NAME = /^(?:st|sd|se$|sem$|sigma|err|dev|unc)/i;

/** `trusted`: the user has named the format, so the names and the look of the columns are not questioned. */
export function readRecords(table: Table, rowCount: number, trusted: boolean): Records {
  const { file, separator, first, heading } = table;
  if (rowCount > MAX_RECORDS) {
    throw new InputError(`The file has ${rowCount} rows; the limit is ${MAX_RECORDS}.`, {
      file,
      cure: 'Export one chromosome or a coarser resolution, or use a .cool file.',
    });
  }
  const width = splitFields(first.content, separator).length;
  const names = heading && splitFields(heading.content, separatorOf(heading.content));
  // pandas and R number the rows in a first column that has no name.
  const numbered = width > 3 && !(trusted && width === 4) && rowCount > 4 && countsUp(table);
  if (numbered && names?.filter(Boolean).length !== width - 1) {
    throw new InputError('The first column counts the rows, so it may be a row number and not a bin.', {
      file,
      line: first.line,
      cure: 'Remove that column. If the columns are "i j count stdev", say so with --format rows.',
    });
  }
  const skip = numbered ? 1 : 0;
  if (width - skip !== 3 && width - skip !== 4)
    throw new InputError(`The line has ${width} fields.`, { file, line: first.line, cure: FORM });
  if (heading && names && !trusted) checkNames(names.filter(Boolean), width - skip, file, heading.line);

  const reader = new CellReader(file);
  const [i, j, values] = [0, 1, 2].map(() => new Float64Array(rowCount));
  const deviations = width - skip === 4 ? new Float64Array(rowCount) : undefined;
  const lines = new Int32Array(rowCount);
  let at = 0;
  for (const row of table.lines()) {
    if (isBlank(row)) continue;
    const { line, content } = row;
    const fields = splitFields(content, separator);
    // Spreadsheets and pandas write a missing value as an empty cell.
    if (separator !== 'space' && fields.length === skip + 2 && content.split(separator).length === width)
      fields.push(...Array<string>(width - fields.length).fill(''));
    if (fields.length !== width) {
      const problem = `The line has ${fields.length} fields, but line ${first.line} has ${width}.`;
      throw new InputError(problem, { file, line, cure: `${FORM} Start any other line with #.` });
    }
    i[at] = reader.whole(fields[skip], line, 'first bin');
    j[at] = reader.whole(fields[skip + 1], line, 'second bin');
    values[at] = reader.amount(fields[skip + 2], line, 'count');
    if (deviations) deviations[at] = reader.amount(fields[skip + 3], line, 'stdev');
    if (deviations && Number.isNaN(deviations[at]) && !Number.isNaN(values[at])) {
      const cure = 'Give the stdev, or write the count as NaN too.';
      throw new InputError('The count has no stdev.', { file, line, cure });
    }
    lines[at++] = line;
  }
  reader.finish();
  const text =
    heading && `${file}:${heading.line}: Skipped the heading, which ends with ${quote(heading.content)}.`;
  return { file, i, j, values, deviations, lines, notices: text ? [{ level: 'notice', text }] : [] };
}

function countsUp(table: Table): boolean {
  let next: number | undefined;
  for (const row of table.lines()) {
    if (isBlank(row)) continue;
    const number = Number(splitFields(row.content, table.separator)[0]);
    if (next === undefined ? !(number === 0 || number === 1) : number !== next) return false;
    next = number + 1;
  }
  return true;
}

/** Columns are read by their place, so names that say otherwise must stop the reading. */
function checkNames(names: readonly string[], width: number, file: string, line: number): void {
  if (names.length !== width || !names.some((name) => INDEX_NAME.test(name) || COUNT_NAME.test(name))) return;
  const isAmount = (name: string): boolean =>
    !INDEX_NAME.test(name) && (COUNT_NAME.test(name) || DEVIATION_NAME.test(name));
  const misplaced = [
    isAmount(names[0]),
    isAmount(names[1]),
    INDEX_NAME.test(names[2]) || DEVIATION_NAME.test(names[2]),
    width === 4 && (INDEX_NAME.test(names[3]) || !DEVIATION_NAME.test(names[3])),
  ].indexOf(true);
  if (misplaced < 0) return;
  const role = ['the first bin', 'the second bin', 'the count', 'the stdev of the count'][misplaced];
  throw new InputError(
    `Column ${misplaced + 1} is named ${quote(names[misplaced])}, but would be read as ${role}.`,
    {
      file,
      line,
      cure: 'Keep the columns "i j count" or "i j count stdev", in this order. If they are that, name the --format.',
    },
  );
}
