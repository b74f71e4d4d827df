import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import { StringDecoder } from 'node:string_decoder';
import { InputError } from '@pomace/core';
import { parseNumber, quote } from '@pomace/formats';

const CHUNK = 2 ** 16;
const GLANCE = 2 ** 12;
const LONGEST_LINE = 2 ** 26;
const AS_WRITTEN = 'Use the file as the run wrote it, and the release of Pomace that wrote it.';

/** Reads from a file that may be growing: `size` is its length when it was opened. */
export function reading<Result>(
  file: string,
  action: (read: (from: number, length: number) => Buffer, size: number) => Result,
): Result {
  let descriptor: number | undefined;
  try {
    const opened = (descriptor = openSync(file, 'r'));
    const { size } = fstatSync(opened);
    return action((from, length) => {
      const bytes = Buffer.allocUnsafe(Math.max(0, Math.min(length, size - from)));
      return bytes.subarray(0, readSync(opened, bytes, 0, bytes.length, from));
    }, size);
  } catch (error) {
    if (!(error instanceof Error && 'syscall' in error)) throw error;
    throw new InputError(`Cannot read it: ${error.message.replace(/^\w+: |, \w+( '.*')?$/gs, '')}.`, {
      file,
    });
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

export function beginningOf(file: string): string {
  return reading(file, (read) => read(0, GLANCE).toString());
}

export function endOf(file: string): string {
  return reading(file, (read, size) => read(Math.max(0, size - GLANCE), GLANCE).toString());
}

/** Visits the whole lines of a file, trimmed. A run in progress may have left the last one unfinished. */
export function forEachLine(file: string, visit: (text: string, line: number) => void): void {
  reading(file, (read, size) => {
    const decoder = new StringDecoder();
    let [rest, line] = ['', 0];
    for (let from = 0; from < size; from += CHUNK) {
      const lines = decoder.write(read(from, CHUNK)).split('\n');
      lines[0] = rest + lines[0];
      rest = lines.pop() as string;
      for (const text of lines) visit(text.trim(), ++line);
      if (rest.length > LONGEST_LINE)
        throw new InputError('The line has no end.', { file, line: line + 1, cure: AS_WRITTEN });
    }
    if (line === 0 && rest.includes('\r'))
      throw new InputError('The ends of its lines were changed.', { file, cure: AS_WRITTEN });
  });
}

export interface Row {
  /** The first fields, which are checked to be numbers. */
  readonly numbers: readonly number[];
  readonly text: string;
  /** The comment that stands right before the row, if any. */
  readonly comment: string;
}

/** Visits the rows of a table that a run wrote. */
export function forEachRow(file: string, kind: string, width: number, visit: (row: Row) => void): void {
  const header = `# pomace-${kind} 1`;
  let comment = '';
  forEachLine(file, (text, line) => {
    if (line === 1 && text !== header)
      throw new InputError(`The file does not begin with "${header}".`, { file, line, cure: AS_WRITTEN });
    if (text.startsWith('#')) comment = text;
    if (text === '' || text.startsWith('#')) return;
    // A figure that the data leave open is written as NaN or Infinity, but a lane's own energy never is.
    const open = ['table', 'means', 'observables', 'cross-energies'].includes(kind);
    const numbers = text
      .split(/\s+/, width)
      .map(
        (field) =>
          parseNumber(field) ?? (open && /^(NaN|-?Infinity)$/.test(field) ? Number(field) : undefined),
      );
    if (numbers.length < width || numbers.includes(undefined))
      throw new InputError(`The row ${quote(text)} is damaged.`, { file, line, cure: AS_WRITTEN });
    visit({ numbers: numbers as number[], text, comment });
    comment = '';
  });
}
