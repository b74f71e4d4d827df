import { gzipSync } from 'node:zlib';
import { InputError } from '@pomace/core';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { decodeText, parseNumber, readLines, TextLine } from '../src/index.ts';
import { refusal } from './text-forms.ts';

describe('decodeText', () => {
  it.each(['utf8', 'latin1', 'utf16le'] as const)('keeps the letters of %s', (encoding) => {
    expect(decodeText(Buffer.from('Å é 90°\r\nb\rc', encoding))).toBe('Å é 90°\nb\nc');
  });

  it.each([
    [gzipSync('nstep 1'), /gzip/],
    [Buffer.from('PK\x03\x04rest'), /zip archive/],
    [Buffer.from('{\\rtf1 nstep 1}'), /rich text/],
    [Buffer.from([0xff, 0xfe, 0, 0, 65, 0, 0, 0]), /UTF-32/],
    [Buffer.from([0xff, 0xfe, 65, 0, 66]), /cut short/],
    [Buffer.from('nstep 1\nTemp 1\0\0\0'), /^a\.par:2: The file is not plain text/],
  ])('refuses what is not text (%#)', (bytes, message) => {
    expect(refusal(() => decodeText(bytes, 'a.par')).message).toMatch(message);
  });

  it('turns any bytes into clean text or an InputError', () => {
    const bytes = fc.array(
      fc.oneof(fc.integer({ min: 0, max: 255 }), fc.constantFrom(0, 13, 0xa0, 0xff, 0xfe)),
    );
    const property = fc.property(bytes, (values) => {
      let text: string;
      try {
        text = decodeText(Uint8Array.from(values), 'a');
      } catch (error) {
        return error instanceof InputError && error.details.file === 'a';
      }
      return !/[\r\0\u00a0\ufeff]/.test(text);
    });
    fc.assert(property, { numRuns: 1000 });
  });
});

describe('numbers', () => {
  it.each([
    ['.7071', 0.7071],
    ['-1.', -1],
    ['1e6', 1e6],
    ['+2.5E-3', 0.0025],
    ['007', 7],
  ])('reads %s', (field, value) => expect(parseNumber(field)).toBe(value));

  it.each(['1,5', '0x10', '12abc', 'nan', 'Infinity', '1e999', '', '.', '-', '1e', '1_000', '1.2.3', '--1'])(
    'refuses "%s"',
    (field) => expect(parseNumber(field)).toBeUndefined(),
  );

  it.each([
    ['1.5', /whole number/],
    ['1e16', /below 2\^53/],
    ['10.000', /may mean 10 or 10000/],
    ['1,000', /no comma/],
  ])('refuses %s as a count', (field, message) => {
    expect(refusal(() => new TextLine('a', 3, [field]).integer(0, 'n')).message).toMatch(message);
  });

  it('keeps a message short whatever the field', () => {
    const line = new TextLine('a', 3, [`${'1'.repeat(1e6)}x`]);
    expect(refusal(() => line.number(0, 'n')).message.length).toBeLessThan(200);
  });
});

it('counts the blank lines and comments that it skips', () => {
  const lines = [...readLines('# title\r\n\r\n a\tb#c\rd', 'a')];
  expect(lines.map(({ line, fields }) => [line, ...fields])).toEqual([
    [3, 'a', 'b'],
    [4, 'd'],
  ]);
});
