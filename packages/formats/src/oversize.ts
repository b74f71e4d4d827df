import { InputError } from '@pomace/core';

const MAX_LINE_LENGTH = 4_000_000;

/**
 * Refuses text with too long a line, or with more than `maxRows` lines that are neither blank nor comments. It
 * allocates nothing, so it comes before any row is read.
 */
export function refuseOversize(text: string, file: string, maxRows: number): void {
  if (text.length <= Math.min(2 * maxRows, MAX_LINE_LENGTH)) return;
  const row = /[^\S\n]*[^\s#]/y;
  for (let start = 0, line = 1, rows = 0; start < text.length; line++) {
    const found = text.indexOf('\n', start);
    const end = found < 0 ? text.length : found;
    if (end - start > MAX_LINE_LENGTH) {
      throw new InputError(`The line has more than ${MAX_LINE_LENGTH} characters, which is the limit.`, {
        file,
        line,
        cure: 'Check that this is the right file, and that each row has its own line.',
      });
    }
    row.lastIndex = start;
    if (row.test(text) && ++rows > maxRows) {
      throw new InputError(`The file has more than ${maxRows} rows, which is the limit for its kind.`, {
        file,
        line,
        cure: 'Check that this is the right file.',
      });
    }
    start = end + 1;
  }
}
