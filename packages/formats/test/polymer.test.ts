import { beadChains, System, type SystemSpec } from '@pomace/core';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { decodeText, readPolymer, writePolymer } from '../src/index.ts';
import { POLYMER } from './samples.ts';
import { damaged, fuzz, refusal, SAVED_FORMS } from './text-forms.ts';

const read = (text: string) => readPolymer(text, 'a.pol');

describe('readPolymer', () => {
  it('reads every column', () => {
    const { chains } = read(POLYMER);
    const beta = { basis: [2, 0, 1], angle: 110, dihedral: -120, length: 1.5 };
    const gamma = { basis: [0, 1, 4], angle: 111, length: 1.4 };
    expect(chains.map(({ sites }) => sites.map((site) => site.id))).toEqual([
      [0, 1, 2, 9],
      [20, 21],
    ]);
    expect(chains[0].sites.map((site) => site.locked)).toEqual([true, undefined, undefined, true]);
    expect(chains[0].sites[1]).toEqual({
      ...{ id: 1, name: 'CA', type: 1, residue: 7, residueName: 'SER', position: [1.5, 0, -1] },
      sideChain: {
        atoms: [
          { id: 4, name: 'CB', type: 3 },
          { id: 5, name: 'OG', type: 4 },
        ],
        rotamers: [60, -60].map((dihedral) => [beta, { ...gamma, dihedral }]),
        rotamer: 1,
      },
    });
    expect(chains[0].sites[2].sideChain?.rotamer).toBeUndefined();
  });

  it('takes sections, and the rows of rotamers, in any order', () => {
    const lines = POLYMER.trim().split('\n');
    const parts = [lines.slice(15), lines[8], lines.slice(10, 15).reverse(), lines.slice(0, 8)];
    expect(read(parts.flat().join('\n'))).toEqual(read(POLYMER));
  });

  it.each(SAVED_FORMS)('reads a file saved with %s', (_, save) => {
    expect(read(decodeText(save(POLYMER)))).toEqual(read(POLYMER));
  });

  it.each([
    ['[ backbone ]', '[ backbon ]', 1, /Did you mean \[ backbone \]/],
    ['[ backbone ]', '[ backbone', 1, /no section heading/],
    ['[ backbone ]', 'title', 1, /before the first section/],
    ['x y z', 'z y x', 2, /another order/],
    ['0 0 N 0 SER 7 0 0 0 0 0', '0 0 N 0 SER 7 0 0 0 0', 3, /tomove is missing/],
    ['1.5 0 -1. 1', '1,5 0 -1. 1', 4, /x must be a number/],
    ['1.5 0 -1. 1', '1.5 0 -1. 2', 4, /tomove must be at most 1/],
    ['3 9 N', '4 9 N', 6, /back is 4.* number 3/],
    ['1 21 P', '1 20 P', 8, /also the id of the atom on line 7/],
    ['10 -3 0', '10 0 0', 8, /length 0/],
    ['1 21 P 5 DNA 0 1', '0 21 P 5 DNA 0 2000000000', 8, /No atom is in chain 2/],
    ['1 0 1 0 2', '1 0 0 0 2', 12, /already placed on line 11/],
    ['1 0 1 1 0 1 4 5 OG 4 111 -60 1.4', '', 12, /Rotamer 1 .* has 1 atoms/],
    ['OG 4 111 -60', 'OG 3 111 -60', 14, /differs .* line 13/],
    ['1 0 1 1 0 1 4', '1 0 1 1 0 1 3', 14, /atom 3, which is not placed before/],
    ['2 0 0 0 9 1 2 3', '7 0 0 0 9 1 2 3', 15, /no atom with back 7/],
    ['2 0 0 0 9 1 2 3', '2 0 1 0 9 1 2 3', 15, /no rotamer 0/],
    ['2 0 0 0 9 1 2 3', '2 0 0 1 9 1 2 3', 15, /no atom 0/],
    ['2 0 0 0 9 1 2 3', '2 0 0 0 20 1 2 3', 15, /atom 20/],
    ['2 0 0 0 9 1 2 3', '2 0 0 0 1 1 2 3', 15, /an atom twice/],
    ['2 0 0 0 9 1 2 3', '2 0 0 0 9 1 2 4', 15, /also the id/],
    ['180 1.2', '180 0', 15, /r must be above 0/],
    ['2 1.4 .25', '3 0 -2', 4, /lie in a line/],
    ['irot\n1 0 1', 'irot\n1 0 2', 18, /irot is 2/],
    ['irot\n1 0 1', 'irot\n1 0 1\n1 0 0', 19, /Line 18 .* another rotamer/],
  ])('locates the fault of "%s" as "%s"', (good, bad, line, message) => {
    const error = refusal(() => read(POLYMER.replace(good, bad)));
    expect(error.message).toMatch(message);
    expect(error.details).toMatchObject({ file: 'a.pol', line });
  });

  it('refuses a file with no atoms', () => {
    expect(refusal(() => read('')).message).toMatch(/^a\.pol: The file has no backbone atoms/);
  });

  it('gives a valid system or a located error for any damage', () => {
    fuzz(damaged(POLYMER), 'a.pol', read, (spec) => {
      expect(new System(spec).start.x.every(Number.isFinite)).toBe(true);
    });
  });
});

describe('writePolymer', () => {
  const real = fc.double({ noNaN: true, min: -1e9, max: 1e9 });

  it('writes side chains that read back bit for bit', () => {
    const property = fc.property(fc.infiniteStream(real), (numbers) => {
      const spec: SystemSpec = JSON.parse(JSON.stringify(read(POLYMER)), (key, value) =>
        key === 'dihedral' ? numbers.next().value : key === 'length' ? value / 3 : value,
      );
      expect(read(writePolymer(spec))).toEqual(spec);
    });
    fc.assert(property);
  });

  it('writes coordinates that read back bit for bit', () => {
    const chain = fc.array(fc.tuple(real, real), { minLength: 1, maxLength: 5 });
    const property = fc.property(fc.array(chain, { minLength: 1, maxLength: 3 }), (chains) => {
      const spec = beadChains(chains.map((beads) => beads.map(([y, z], index) => [index / 3, y, z])));
      expect(read(writePolymer(spec))).toEqual(spec);
    });
    fc.assert(property);
  });

  it('keeps any name within its field', () => {
    const [site] = beadChains([[[1, 2, 3]]]).chains[0].sites;
    const names = fc.oneof(fc.string({ unit: 'binary' }), fc.constantFrom('a b', '#', 'a\n[ b ]', '\u200b'));
    const property = fc.property(names, (name) => {
      const text = writePolymer({ chains: [{ sites: [{ ...site, name, residueName: name }] }] });
      expect(read(decodeText(Buffer.from(text))).chains[0].sites[0].position).toEqual([1, 2, 3]);
    });
    fc.assert(property);
  });

  it('refuses to write what is not a number', () => {
    expect(() => writePolymer(beadChains([[[NaN, 0, 0]]]))).toThrow(/NaN/);
  });
});
