import { beadSystem, chainsOf } from '@pomace/core';
import { expect, it } from 'vitest';
import { readLargePolymer, readPolymer, writePolymer } from '../src/index.ts';

const lists = {
  x: [0, 1, 5, 6],
  y: [0, 0.1, 0, 0],
  z: [0, 0, 0, 1e-7],
  chain: [0, 0, 1, 1],
  locked: [0, 1, 0, 0],
};
const plain = writePolymer(beadSystem(lists));
const charged = writePolymer(beadSystem({ ...lists, charge: [1, 0, -1, 0], size: [1, 2, 3, 4] }));
const rows = plain.split('\n');

function outcome(read: () => ReturnType<typeof readPolymer>): unknown {
  try {
    return [...chainsOf(read())];
  } catch (error) {
    return error;
  }
}

it.each([
  ['plain beads', plain, true],
  ['beads with properties', charged, true],
  ['lines that end in CR LF', plain.replaceAll('\n', '\r\n'), true],
  ['interleaved chains', [0, 1, 2, 4, 3, 5].map((at) => rows[at]).join('\n'), false],
  ['a long name', plain.replace('CA', 'CENTRE'), false],
  ['ids that start again', plain.replace('0\t2\tCA', '0\t0\tCA'), false],
  ['a side chain', plain.replace('\n\n[ sidechains', '\n1 0 0 0 0 1 2 9 CB 0 90 90 1\n[ sidechains'), false],
  ['a bad number', plain.replace('0.1', '0,1'), false],
  ['a gap in a chain', plain.replace('1\t1\tCA', '2\t1\tCA'), false],
  ['a bond of length 0', plain.replace('1\t0.1', '0\t0'), false],
  ['a property of no atom', charged.replace('atom\t3', 'atom\t8'), false],
])('a file with %s reads as it does in general', (_, text, inColumns) => {
  const read = () => readLargePolymer(text, 'a.pol', 4);
  const expected = outcome(() => readPolymer(text, 'a.pol'));
  expect(outcome(read)).toEqual(expected);
  expect(Array.isArray(expected) && read().beads !== undefined).toBe(inColumns);
});

it('a small file stays a list of chains', () => {
  expect(readLargePolymer(plain, 'a.pol', 5).chains).toHaveLength(2);
});
