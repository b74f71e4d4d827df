import { readFileSync } from 'node:fs';
import { beadChains, Conformation, System } from '@pomace/core';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { describeWithData, sharedData } from '../../../tools/test/shared-data.ts';
import { DcdWriter } from '../src/index.ts';
import { readDcd } from './read-dcd.ts';

const chain = (beads: number, [x, y, z]: readonly number[] = [0, 0, 0]) =>
  Array.from({ length: beads }, (_, i) => [x + 0.81 * i, y + 0.63 * (i % 2), z + 0.17 * (i % 3)] as const);

function written(system: System, conformations = [system.start], interval?: number, title?: string) {
  const writer = new DcdWriter(system);
  const frames = conformations.map((conformation) => writer.frame(conformation));
  const header = writer.header(frames.length, interval, title);
  const bytes = Buffer.concat([header, ...frames.map((frame) => frame.bytes)]);
  return { ...readDcd(bytes), bytes, shifts: frames.map(({ shift }) => shift) };
}

describeWithData("another program's DCD", () => {
  it('is written again with the same layout and coordinates', () => {
    const bytes = readFileSync(sharedData('formats/ala2.dcd'));
    const original = readDcd(bytes);
    expect([original.atoms, original.frames.length, original.control[0]]).toEqual([22, 501, 501]);
    const { x, y, z } = original.frames[0];
    [4.3, 13.1, 8.6].forEach((value, axis) => expect([x, y, z][axis][0]).toBeCloseTo(value, 5));

    const conformations = original.frames.map((frame) => Conformation.from({ ...frame, rotamers: [] }));
    const ours = written(new System(beadChains([chain(22)]), 1000), conformations);
    expect(ours.bytes.length).toBe(bytes.length);
    expect(ours.magic).toBe(original.magic);
    // The fourth number is the last step, which that file counts from 1.
    expect([...ours.control].toSpliced(3, 1)).toEqual([...original.control].toSpliced(3, 1));
    expect(ours.frames.map((each) => [each.x, each.y, each.z])).toEqual(
      original.frames.map((each) => [each.x, each.y, each.z]),
    );
    // Both have the sides at the same places, and cosines between them.
    expect(ours.frames[0].cell).toEqual([1000, 0, 1000, 0, 0, 1000]);
    expect(original.frames[0].cell?.map((value) => value > 1)).toEqual([
      true,
      false,
      true,
      false,
      false,
      true,
    ]);
  });
});

it('keeps the shape of a chain at any distance from the origin, and tells the shift', () => {
  const place = fc.array(fc.double({ min: -1e8, max: 1e8, noNaN: true }), { minLength: 3, maxLength: 3 });
  fc.assert(
    fc.property(place, (origin) => {
      const system = new System(beadChains([chain(9, origin)]));
      const { frames, shifts } = written(system);
      expect(frames[0].cell).toBeUndefined();
      (['x', 'y', 'z'] as const).forEach((name, axis) => {
        const errors = frames[0][name].map((value, atom) =>
          Math.abs(value - shifts[0][axis] - system.start[name][atom]),
        );
        expect(Math.max(...errors)).toBeLessThan(1e-5);
      });
    }),
  );
  expect(written(new System(beadChains([chain(9, [50, -70, 0])]))).shifts).toEqual([[0, 0, 0]]);
});

it('brings each chain whole into a periodic cell', () => {
  const { frames } = written(new System(beadChains([chain(4, [3e6 + 3, 0, 0]), chain(4, [-21, 0, 0])]), 10));
  [3, 3.81, 4.62, 5.43, -1, -0.19, 0.62, 1.43].forEach((x, atom) =>
    expect(frames[0].x[atom]).toBeCloseTo(x, 5),
  );
});

it('has a header of one length for any title and any number of steps', () => {
  const system = new System(beadChains([chain(3)]));
  fc.assert(
    fc.property(fc.string({ unit: 'binary', maxLength: 200 }), fc.maxSafeNat(), (title, interval) => {
      const file = written(system, [system.start, system.start], interval + 1, title);
      expect(file.title).toMatch(/^[ -~]{160}$/);
      expect(Math.min(file.control[2], file.control[3])).toBeGreaterThan(0);
      expect(file.frames).toHaveLength(2);
    }),
  );
});
