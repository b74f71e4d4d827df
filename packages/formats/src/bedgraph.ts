import { InputError } from '@pomace/core';
import { SPREADSHEET_ERROR } from './comments.ts';
import { parseNumber, quote, type SourceText, type TextLine } from './lines.ts';
import { readSpreadsheetLines } from './spreadsheet-lines.ts';

/** Consecutive, equal bins of one chromosome. */
export interface TrackBins {
  /** It may be left out for a file of one chromosome. */
  readonly chromosome?: string;
  /** In base pairs. */
  readonly start: number;
  readonly resolution: number;
  readonly size: number;
}

const MAX_ROWS = 30_000_000;
/** Titles may stand above the rows, but not without end. */
const MAX_TITLE_LINES = 20;
const MISSING = /^(?:[-+]?nan|na|n\/a|null|none|\.)$/i;
const FORM = 'A row of a bedGraph file reads: chromosome start end value.';

/** UCSC's `chr8` is Ensembl's `8`. */
export function sameChromosome(one: string, other: string): boolean {
  const bare = (name: string): string => name.toLowerCase().replace(/^chr/, '');
  return one === other || bare(one) === bare(other);
}

function* dataRows({ file, text }: SourceText): Generator<TextLine, void> {
  let [titles, begun] = [0, false];
  for (const row of readSpreadsheetLines(text, file, 4, MAX_ROWS)) {
    const { fields } = row;
    if (begun && /^track\b/i.test(fields[0]))
      throw row.error('A second track begins here.', 'Give a file with one track.');
    const isSetting = /^(track|browser)\b/i.test(fields[0]);
    // A damaged first row has a number where a title or a heading has none, and is refused rather than skipped.
    const numbers = fields.slice(1, 4).filter((field) => parseNumber(field) !== undefined).length;
    if (!begun && (isSetting || numbers < 2) && ++titles <= MAX_TITLE_LINES) continue;
    if (fields.length < 3 || fields.length > 4)
      throw row.error(`The row has ${fields.length} fields, not 4.`, FORM);
    begun = true;
    yield row;
  }
}

/** The mean of a bedGraph track over the base pairs of each bin that it covers. A bin that it does not touch is NaN. */
export function readBedGraph(
  source: SourceText,
  { chromosome, start, resolution, size }: TrackBins,
): Float64Array {
  const [sums, covered] = [new Float64Array(size), new Float64Array(size)];
  const names = new Set<string>();
  let wanted = chromosome;
  for (const row of dataRows(source)) {
    const [name, , , cell = 'NaN'] = row.fields;
    const from = row.integer(1, 'The start', { minimum: 0 });
    const to = row.integer(2, 'The end', { exclusiveMinimum: from });
    const value =
      MISSING.test(cell) || SPREADSHEET_ERROR.test(cell)
        ? NaN
        : row.number(3, 'The value', { minimum: -1e100, maximum: 1e100 });
    if (names.size < 5) names.add(name);
    if (!sameChromosome(name, (wanted ??= name))) {
      if (chromosome !== undefined) continue;
      throw row.error(
        'The track has several chromosomes, and the map did not name its own.',
        'Name it with --chromosome.',
      );
    }
    if (Number.isNaN(value)) continue;
    const end = Math.min(size, Math.ceil((to - start) / resolution));
    for (let bin = Math.max(0, Math.floor((from - start) / resolution)); bin < end; bin++) {
      const overlap = Math.min(to, start + (bin + 1) * resolution) - Math.max(from, start + bin * resolution);
      sums[bin] += overlap * value;
      covered[bin] += overlap;
    }
  }
  if (covered.some((length) => length > 0)) return sums.map((sum, bin) => sum / covered[bin]);
  const { file } = source;
  if (names.size === 0) throw new InputError('The file has no rows of a track.', { file, cure: FORM });
  throw new InputError(
    `The track has no value on ${quote(wanted ?? '')} from ${start} to ${start + size * resolution}. ` +
      `It begins with ${[...names].map(quote).join(', ')}.`,
    { file, cure: `Give a track of this region, in the same assembly as the map. ${FORM}` },
  );
}
