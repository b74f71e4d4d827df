import { InputError } from '@pomace/core';
import { normalizeText } from '../decode.ts';
import { quote, type SourceText } from '../lines.ts';
import { readBed } from './bed.ts';
import { findTable, isBlank, isValue, splitCells, splitFields, type Table } from './cells.ts';
import type { ContactMap, ContactSelection, ContactSource } from './contact-map.ts';
import { denseSource } from './dense.ts';
import { readRecords } from './records.ts';
import { selectMap } from './select.ts';
import { sparseSource } from './sparse.ts';

const FORMATS = ['rows', 'sparse', 'juicer', 'hicpro', 'dense'] as const;

export interface ContactMapOptions extends ContactSelection {
  /** By default it is told from the content, and a file that leaves it open is refused. */
  readonly format?: (typeof FORMATS)[number];
  /** A .bed file with the bins of a HiC-Pro matrix or of a bare dense one. */
  readonly bins?: SourceText;
}

/** Reads rows "i j count stdev", a dense or my5C matrix, a Juicer dump or a HiC-Pro matrix. */
export function readContactMap(source: SourceText, options: ContactMapOptions = {}): ContactMap {
  return selectMap(readContactSource(source, options), options);
}

export function readContactSource(
  { file, text }: SourceText,
  { format, bins }: ContactMapOptions = {},
): ContactSource {
  if (format !== undefined && !FORMATS.includes(format))
    throw new InputError(`Unknown format ${quote(String(format))}.`, {
      cure: `The choices are: ${FORMATS.join(', ')}.`,
    });
  const table = findTable(normalizeText(text), file);
  const bed = bins && readBed(bins);
  let rowCount = 0;
  for (const row of table.lines()) if (!isBlank(row)) rowCount++;
  if (format === 'dense' || (format === undefined && isDense(table, rowCount)))
    return denseSource(table, bed);
  return sparseSource(readRecords(table, rowCount, format !== undefined), format, bed);
}

/** Rows of pairs have at most five fields, with a row number; only a tiny matrix can be taken for them. */
function isDense(table: Table, rowCount: number): boolean {
  const { file, first, separator } = table;
  const fields = splitFields(first.content, separator);
  if (
    fields.length >= 5 &&
    rowCount > fields.length + 1 &&
    [3, 2].some((at) => fields[at] === fields[0]) &&
    !isValue(fields[0])
  ) {
    throw new InputError(
      'The rows name the chromosome of each partner, which is a format that Pomace does not read.',
      {
        file,
        line: first.line,
        cure: 'Give the .cool file itself, or keep the rows of one chromosome and the columns "start1 start2 count".',
      },
    );
  }
  if (
    fields.length <= 4 &&
    rowCount > 4 &&
    !isValue(fields[0]) &&
    /^\p{L}/u.test(fields[0]) &&
    Number(fields[1]) < Number(fields[2])
  ) {
    throw new InputError('The rows read "chromosome start end", so this is a list of bins and not a map.', {
      file,
      line: first.line,
      cure: 'Give the matrix as the file, and name this one with --bins.',
    });
  }
  const cells = splitCells(first.content, separator).length;
  // Empty cells make a row of a matrix look short.
  if (fields.length > 5 || (cells > 5 && cells >= rowCount && separator !== '\t')) return true;
  if (separator === '\t' && cells > 5 && cells >= rowCount && (fields.length < rowCount - 1 || rowCount < 5))
    return true;
  if (rowCount > fields.length + 1) return false;
  try {
    denseSource(table);
  } catch (error) {
    if (error instanceof InputError) return fields.length === 5 || !isValue(fields[0]);
    throw error;
  }
  if (fields.length > 4 || !fields.slice(0, 2).every((field) => /^\d+$/.test(field))) return true;
  throw new InputError('The table may be a small matrix, or rows of pairs.', {
    file,
    line: first.line,
    cure: 'Say which, with --format dense or --format rows.',
  });
}
