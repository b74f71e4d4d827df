import { expect, it } from 'vitest';
import { refusal } from '../../formats/test/text-forms.ts';
import { keyword, readKeywords } from '../src/keywords.ts';

const table = {
  count: keyword.integer({ minimum: 1 }),
  path: { ...keyword.text(), aliases: ['file'] },
  method: keyword.word(['fast', 'Slow']),
  loud: keyword.flag(),
  ladder: keyword.list((line) => line.number(0, 'A rung')),
  inputs: keyword.list(
    (line) => line.fields[0],
    () => true,
  ),
};
const read = (text: string) => readKeywords({ file: 'a.in', text }, table);

it('matches keywords, aliases and words in any case, and keeps the case of text', () => {
  const values = read('COUNT 1e3\nFile My.Pdb\nmethod sLOW');
  expect([values.get('count'), values.get('path'), values.get('method')]).toEqual([1000, 'My.Pdb', 'Slow']);
});

it('reads a flag alone, with 1 or with 0', () => {
  const flags = ['loud', 'loud 1', 'loud 0', ''].map((text) => read(text).get('loud'));
  expect(flags).toEqual([true, true, false, undefined]);
});

it('ends a list at the next keyword, not at a blank line', () => {
  const values = read('ladder 1\n\n# note\n.5\ninputs\na.ene\nb.ene\nloud');
  expect(values.get('ladder')).toEqual([1, 0.5]);
  expect(values.get('inputs')).toEqual(['a.ene', 'b.ene']);
  expect(values.get('loud')).toBe(true);
});

it('lets the later of two lines win, with a warning', () => {
  const values = read('path a\nfile b');
  expect(values.get('path')).toBe('b');
  expect(values.notices).toEqual([{ level: 'warning', text: expect.stringMatching(/^a\.in:2: .*line 1/) }]);
});

it.each([
  ['counts 3', /^a\.in:1: Unknown keyword "counts".\nDid you mean "count"/],
  ['count=3', /"count"\? Only spaces/],
  ['constructor 3', /Unknown keyword/],
  ['ladder\n1\nluod', /^a\.in:3: .*\nDid you mean "loud"/],
  ['ladder\nloud', /No list follows ladder/],
  ['count\n3', /^a\.in:1: .*value is missing/],
  ['count 3\n4', /^a\.in:2: Expected a keyword/],
  ['count 1 000', /"000" is left over/],
  ['count 0', /at least 1/],
  ['loud 2', /at most 1/],
  ['method fats', /Did you mean "fast"/],
  ['[ global ]', /order of the files/],
])('refuses %j', (text, message) => expect(refusal(() => read(text)).message).toMatch(message));
