import { readdirSync, readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { MAX_ATOMS, Workspace } from '../src/index.ts';
import { instantiate } from '../src/loops.ts';
import { memoryMap } from '../src/memory-map.ts';

/** Every region in the order of addresses, those of a frame once for each frame. */
function regionsOf({ regions, variables }) {
  const { frameBytes } = variables.sizes;
  const inFrame = (address) =>
    address >= regions.doubles.address && address < regions.doubles.address + frameBytes;
  return Object.entries(regions)
    .flatMap(([name, { address, bytes }]) =>
      (inFrame(address) ? [address, address + frameBytes] : [address]).map((start) => ({
        name,
        start,
        end: start + bytes,
      })),
    )
    .sort((a, b) => a.start - b.start);
}

describe('the memory map', () => {
  it('keeps all regions aligned, apart and within the memory, at any size', () => {
    const atoms = fc.oneof(fc.integer({ min: 1, max: 300 }), fc.integer({ min: 1, max: MAX_ATOMS }));
    fc.assert(
      fc.property(atoms, fc.integer({ min: 1, max: 20 }), (count, perSite) => {
        const map = memoryMap(count, Math.ceil(count / perSite));
        let free = 1;
        for (const { name, start, end } of regionsOf(map)) {
          expect(start >= free && start % 16 === 0 && end > start, name).toBe(true);
          free = end + 16;
        }
        expect(free).toBeLessThanOrEqual(map.pages * 2 ** 16);
        expect(map.pages * 2 ** 16).toBeLessThan(2 ** 31);
        expect(4 * map.levels.length).toBeLessThanOrEqual(map.regions.LEVELS.bytes);
        expect(map.constants).toEqual(memoryMap(1, 1).constants);
      }),
      {
        examples: [
          [1, 1],
          [MAX_ATOMS, 1],
        ],
      },
    );
  });

  it('is the only source of addresses', () => {
    const folder = new URL('../assembly/', import.meta.url);
    const literalAddress =
      /: usize = [1-9]\d*;|\b(load|store)\w*(<\w+>)?\(\d+[,)]|memory\.(data|fill\(\d|copy\(\d)/;
    const faults = readdirSync(folder)
      .filter((file) => !file.includes('.generated.'))
      .flatMap((file) => readFileSync(new URL(file, folder), 'utf8').split('\n'))
      // The gap of a sort and a mark that is no frame are not addresses.
      .filter((line) => literalAddress.test(line) && !/ (gap|OUTDATED):/.test(line));
    expect(faults).toEqual([]);
  });

  it('is not overwritten by static data of the compiler', () => {
    for (const periodic of [false, true]) {
      const { buffer } = instantiate(memoryMap(1, 1), periodic, { completeRow: () => 0 });
      expect(new Uint8Array(buffer).some(Boolean)).toBe(false);
    }
  });
});

/** Fills the bytes between the regions with a mark. Returns a function that names the regions next to a damaged one. */
function guard(workspace: Workspace, atoms: number) {
  const memory = new Uint8Array(workspace.groups.buffer);
  const regions = regionsOf(memoryMap(atoms, atoms));
  const gaps = regions.map(({ name, end }, at) => ({
    name,
    bytes: memory.subarray(end, regions[at + 1]?.start).fill(0xa5),
  }));
  return () => gaps.filter(({ bytes }) => bytes.some((byte) => byte !== 0xa5)).map(({ name }) => name);
}

/** Runs each loop on a move that makes its lists as long as they can be: all atoms apart, and all within range. */
function runEveryLoop(workspace: Workspace, atoms: number, moved: number) {
  const drain = (first, resume) => {
    for (let batch = first; batch & 1;) batch = resume();
  };
  workspace.motion.set([0, 0, 0, 1, 2, 3, 0.1]);
  for (let site = atoms - moved; site < atoms; site++) workspace.turnAbout(site, site + 1);
  if (atoms > 1) workspace.turnAboutSites(atoms - 1, atoms, 0, 1);
  workspace.settle();
  for (const range of [0.01, 1e3]) {
    workspace.range[0] = range;
    for (const frame of [1, 0]) drain(workspace.search(frame, 0), workspace.resume);
    drain(workspace.searchWarily(0), workspace.resume);
  }
  for (const count of [1, 3, 4]) {
    workspace.steps.set([2, 4, 6, 8]);
    drain(workspace.findCrossings(count), workspace.resumeCrossings);
    drain(workspace.sumCrossings(workspace.steps.byteOffset, 4), workspace.resumeSum);
  }
  for (const [behind, ahead] of [
    [1, 0],
    [2, 1],
  ])
    workspace.listChangedSites(behind, ahead);
  workspace.conclude(1);
}

/** A list that fills the spare memory, and whose every entry is out of bounds after the last atom has moved. */
function searchLongestList(workspace: Workspace, atoms: number) {
  const room = memoryMap(atoms, atoms).regions.spare.bytes / 4 - (atoms + 1);
  // The other half of the entries would be those of the partners.
  const entries = Math.floor(room / 4 / 2);
  const words = new Int32Array(4 * entries + atoms + 1);
  for (let entry = 0; entry < entries; entry++) words[4 * entry] = atoms - 1;
  words[4 * entries + atoms] = entries;
  const { byteOffset } = workspace.adopt(words);
  workspace.noteShift(atoms - 1, atoms);
  workspace.prepare(workspace.groupPieces());
  expect(workspace.findPairsOutOfBounds(byteOffset, byteOffset + 16 * entries)).toBe(atoms > 1 ? entries : 0);
  workspace.conclude(0);
}

describe('the loops', () => {
  it.each([1, 2, 16, 17, 32, 96, 97, 256, 257, 1024])('stay within their regions with %i atoms', (atoms) => {
    for (const period of [Infinity, 20]) {
      for (const crowded of [-1, Infinity]) {
        const workspace = new Workspace(atoms, period);
        const overrun = guard(workspace, atoms);
        workspace.after.forEach((column, axis) =>
          column.forEach((_, atom) => (column[atom] = 5 * Math.sin((1 + axis) * atom * atom + axis))),
        );
        workspace.reset(crowded);
        for (const moved of [1, atoms]) runEveryLoop(workspace, atoms, moved);
        searchLongestList(workspace, atoms);
        expect(overrun()).toEqual([]);
      }
    }
  });

  it('would be seen to overrun one', () => {
    const workspace = new Workspace(5);
    const overrun = guard(workspace, 5);
    workspace.addLooseAtoms(0, 0, 17);
    expect(overrun()).toEqual(['groups']);
  });
});

it('gives tables room that is aligned for vectors, until there is none', () => {
  const workspace = new Workspace(10);
  const copies = [[1], [2, 3, 4, 5, 6], [7]].map((words) => workspace.adopt(Int32Array.from(words)));
  expect(copies.map((copy) => copy.byteOffset % 16)).toEqual([0, 0, 0]);
  expect(copies.flatMap((copy) => [...copy])).toEqual([1, 2, 3, 4, 5, 6, 7]);
  expect(workspace.adopt(new Int32Array(1000))).toBeUndefined();
});
