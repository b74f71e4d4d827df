import fc from 'fast-check';
import { expect, it } from 'vitest';
import { superposedRmsd } from '../src/index.ts';

type Rows = readonly (readonly number[])[];
const columns = (rows: Rows) => ({
  x: rows.map((p) => p[0]),
  y: rows.map((p) => p[1]),
  z: rows.map((p) => p[2]),
});
const rmsd = (first: Rows, second: Rows) => superposedRmsd(columns(first), columns(second));
const triple = (size: number) =>
  fc.array(
    fc.integer({ min: -1000, max: 1000 }).map((n) => (n * size) / 1000),
    { minLength: 3, maxLength: 3 },
  );
const cloud = fc.array(triple(10), { minLength: 1, maxLength: 12 });

function turned(rows: Rows, angles: readonly number[]): Rows {
  return rows.map((row) =>
    angles.reduce(
      ([x, y, z], angle) => [
        z,
        x * Math.cos(angle) - y * Math.sin(angle),
        x * Math.sin(angle) + y * Math.cos(angle),
      ],
      row,
    ),
  );
}

function centred(rows: Rows): Rows {
  return rows.map((row) =>
    row.map((value, axis) => value - rows.reduce((sum, p) => sum + p[axis], 0) / rows.length),
  );
}

const plain = (first: Rows, second: Rows) =>
  Math.sqrt(
    first.reduce((sum, row, at) => sum + Math.hypot(...row.map((v, axis) => v - second[at][axis])) ** 2, 0) /
      first.length,
  );

it('is 0 after any rigid motion, also far from the origin, and |s - 1| Rg after a scaling by s', () => {
  fc.assert(
    fc.property(cloud, triple(3.2), triple(1e5), fc.constantFrom(1, 0.5, 3), (rows, angles, shift, scale) => {
      const moved = turned(rows, angles).map((row) => row.map((value, axis) => scale * value + shift[axis]));
      const radius = plain(
        centred(rows),
        rows.map(() => [0, 0, 0]),
      );
      expect(rmsd(rows, moved)).toBeCloseTo(Math.abs(scale - 1) * radius, 5);
    }),
  );
});

it('is what a direct search over rotations finds', () => {
  const six = fc.array(triple(10), { minLength: 6, maxLength: 6 });
  fc.assert(
    fc.property(six, six, (one, other) => {
      const target = centred(other);
      let best = centred(one);
      for (let step = 2; step > 1e-5;) {
        const turns = [0, 1, 2].flatMap((axis) => [step, -step].map((angle) => [0, 0, 0].with(axis, angle)));
        const better = turns
          .map((angles) => turned(best, angles))
          .find((rows) => plain(rows, target) < plain(best, target) - 1e-9);
        if (better) best = better;
        else step /= 2;
      }
      expect(rmsd(one, other)).toBeCloseTo(plain(best, target), 3);
    }),
    { numRuns: 15 },
  );
});

it('does not superpose a mirror image, and copes with points on a line', () => {
  const axes = [
    [3, 0, 0],
    [-3, 0, 0],
    [0, 2, 0],
    [0, -2, 0],
    [0, 0, 1],
    [0, 0, -1],
  ];
  // The best rotation leaves the shortest axis reversed: two points, each 2 away.
  expect(
    rmsd(
      axes,
      axes.map(([x, y, z]) => [-x, y, z]),
    ),
  ).toBeCloseTo(Math.sqrt(8 / 6), 12);
  expect(
    rmsd(
      [
        [0, 0, 0],
        [2, 0, 0],
      ],
      [
        [1, 1, 1],
        [1, 1, 6],
      ],
    ),
  ).toBeCloseTo(1.5, 12);
  expect(() => rmsd(axes, axes.slice(1))).toThrow(RangeError);
});
