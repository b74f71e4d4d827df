import { InputError } from '@pomace/core';
import { normalizeText } from '../decode.ts';
import { quote, type SourceText } from '../lines.ts';
import { CellReader, isBlank, isValue, linesOf, separatorOf, splitFields } from './cells.ts';
import { type Bins, MAX_FILE_BINS } from './contact-map.ts';
import { binsOf, type Interval } from './positions.ts';

export interface BinTable {
  readonly file: string;
  readonly bins: Bins;
  /** The place in `bins` of each id. Absent if the file has no fourth column of numbers. */
  readonly ids?: ReadonlyMap<number, number>;
}

/** Reads rows "chromosome start end [id]". */
export function readBed({ file, text }: SourceText): BinTable {
  const reader = new CellReader(file);
  const intervals: Interval[] = [];
  const ids = new Map<number, number>();
  let numbered: boolean | undefined;
  for (const row of linesOf(normalizeText(text), file)) {
    if (isBlank(row)) continue;
    const { line } = row;
    const fields = splitFields(row.content, separatorOf(row.content));
    const fail = (problem: string, cure = 'A row of bins reads: chromosome start end id.'): InputError =>
      new InputError(problem, { file, line, cure });
    if (intervals.length === 0 && fields.slice(1, 4).filter(isValue).length < 2) continue;
    numbered ??= fields.length > 3 && isValue(fields[3]);
    if (fields.length < (numbered ? 4 : 3)) throw fail(`The line has only ${fields.length} fields.`);
    const [start, end] = [reader.whole(fields[1], line, 'start'), reader.whole(fields[2], line, 'end')];
    if (end < start) throw fail('The bin ends before it starts.');
    if (intervals.length === MAX_FILE_BINS)
      throw fail(`The file has more than ${MAX_FILE_BINS} bins, which is the limit.`, 'Use a coarser map.');
    if (numbered) {
      const id = reader.whole(fields[3], line, 'id');
      if (ids.has(id)) throw fail(`The id ${quote(fields[3])} is used twice.`, 'Give each bin its own id.');
      ids.set(id, intervals.length);
    }
    intervals.push({ chromosome: fields[0], start, end });
  }
  reader.finish();
  if (intervals.length > 0) return { file, bins: binsOf(intervals), ids: numbered ? ids : undefined };
  throw new InputError('The file lists no bins.', { file, cure: 'Give rows "chromosome start end id".' });
}
