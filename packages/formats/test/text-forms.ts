import { InputError } from '@pomace/core';
import fc from 'fast-check';
import { expect } from 'vitest';

const utf8 = (text: string) => Buffer.from(text);
const utf16 = (text: string) => Buffer.from(text, 'utf16le');

/** The ways in which people and their editors save one and the same text. */
export const SAVED_FORMS: [name: string, save: (text: string) => Uint8Array][] = [
  ['a byte-order mark', (text) => utf8(`\ufeff${text}`)],
  ['UTF-16', (text) => utf16(`\ufeff${text.replaceAll('\n', '\r\n')}`)],
  ['big-endian UTF-16', (text) => utf16(`\ufeff${text}`).swap16()],
  ['UTF-16 with no mark', utf16],
  ['big-endian UTF-16 with no mark', (text) => utf16(text).swap16()],
  ['Latin-1', (text) => Buffer.from(`# 3.8 Å, 90°\n${text.replaceAll(' ', '\u00a0')}`, 'latin1')],
  ["Windows' dash", (text) => Buffer.from(text.replace(/-(?=\d)/g, '\x96'), 'latin1')],
  ['CRLF', (text) => utf8(text.replaceAll('\n', '\r\n'))],
  ['CR', (text) => utf8(text.replaceAll('\n', '\r'))],
  ['a DOS end-of-file mark', (text) => utf8(`${text}\x1a`)],
  ['tabs', (text) => utf8(text.replaceAll(' ', '\t'))],
  ['indents and trailing blanks', (text) => utf8(text.replaceAll('\n', ' \t\n   '))],
  ['non-breaking spaces', (text) => utf8(text.replaceAll(' ', '\u00a0\u202f'))],
  ['zero-width spaces', (text) => utf8(text.replaceAll('\n', '\u200b\n'))],
  ['blank lines', (text) => utf8(`\n${text.replaceAll('\n', '\n\n')}`)],
  ['comments', (text) => utf8(text.replaceAll('\n', '# 1 [ pairs ]\n'))],
  ['tight headings', (text) => utf8(text.replace(/\[ (\S+) \]/g, '[$1]'))],
  ['upper case', (text) => utf8(text.toUpperCase())],
  ['a Unicode minus', (text) => utf8(text.replaceAll('-', '\u2212'))],
  ['no final newline', (text) => utf8(text.trimEnd())],
];

/** The error of a call that must refuse its input. */
export function refusal(read: () => unknown): InputError {
  try {
    read();
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
  throw new Error('The input was accepted.');
}

/** A valid text with a few of its fields and line ends replaced, dropped or moved. */
export function damaged(text: string): fc.Arbitrary<string> {
  const pieces = text.split(/([ \t]+|\n)/);
  const junk = fc.oneof(
    fc.constantFrom('', '\n', '0', '1', '2', '-1', '0.5', '1e308', '1e999', '2147483648', 'nan', '[', ']'),
    fc.constantFrom('#', '__proto__', 'constructor', '[ constructor ]', '1,5'),
    fc.constantFrom(...pieces),
    fc.string({ unit: 'binary', maxLength: 4 }),
  );
  const edits = fc.array(fc.tuple(fc.nat(pieces.length - 1), junk), { minLength: 1, maxLength: 3 });
  return edits.map((list) => list.reduce((all, [at, piece]) => all.with(at, piece), pieces).join(''));
}

/** Any input gives a result, which `check` sees, or an error in `file`. Both must occur. */
export function fuzz<Result>(
  inputs: fc.Arbitrary<string>,
  file: string,
  read: (text: string) => Result,
  check: (result: Result) => void,
) {
  let [accepted, refused] = [0, 0];
  const property = fc.property(inputs, (text) => {
    let result: Result;
    try {
      result = read(text);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      expect(error.details.file).toBe(file);
      // Only what is absent has no line.
      if (error.details.line === undefined) expect(error.problem).toMatch(/is missing|No move|no backbone/);
      refused++;
      return;
    }
    check(result);
    accepted++;
  });
  fc.assert(property, { numRuns: 1000 });
  expect(Math.min(accepted, refused)).toBeGreaterThan(10);
}
