import { InputError } from '@pomace/core';
import { normalizeText } from '../decode.ts';
import { quote, type SourceText } from '../lines.ts';
import { readBed } from './bed.ts';
import { findTable, isBlank } from './cells.ts';
import type { ContactMap, ContactSelection, ContactSource } from './contact-map.ts';
import { denseSource } from './dense.ts';
import { readRecords } from './records.ts';
import { isDense } from './shape.ts';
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
