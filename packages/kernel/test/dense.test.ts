import fc from 'fast-check';
import { expect, it } from 'vitest';
import {
  CholeskyFactor,
  ClosePairSearch,
  copyVectors,
  MatrixProducts,
  SingleMatrix,
  SquareDistanceSums,
  TabulatedGradient,
  type Vectors,
} from '../src/index.ts';

const AXES = ['x', 'y', 'z'] as const;

function numbers(length: number, seed: number): Float64Array {
  return Float64Array.from({ length }, (_, at) => ((1e4 * Math.sin(seed + 1.7 * at * at)) % 1) + 0);
}

function vectors(size: number, seed: number): Vectors {
  return { x: numbers(size, seed), y: numbers(size, seed + 0.3), z: numbers(size, seed + 0.6) };
}

function matrixOf(size: number, entry: (i: number, j: number) => number): Float64Array {
  return Float64Array.from({ length: size * size }, (_, at) => entry(Math.floor(at / size), at % size));
}

function sumOver(size: number, term: (k: number) => number): number {
  let sum = 0;
  for (let k = 0; k < size; k++) sum += term(k);
  return sum;
}

function largestGap(one: ArrayLike<number>, other: ArrayLike<number>): number {
  return Array.from(one).reduce((most, value, at) => Math.max(most, Math.abs(value - other[at])), 0);
}

function positiveMatrix(size: number): Float64Array {
  const root = numbers(size * size, size);
  return matrixOf(size, (i, j) => +(i === j) + sumOver(size, (k) => root[i * size + k] * root[j * size + k]));
}

function squareDistance(points: Vectors, a: number, b: number): number {
  return AXES.reduce((sum, axis) => sum + (points[axis][a] - points[axis][b]) ** 2, 0);
}

it('multiplies matrices in every form', () => {
  const flag = fc.boolean();
  const forms = fc.record({
    single: flag,
    transposeLeft: flag,
    transposeRight: flag,
    upperLeft: flag,
    lowerOnly: flag,
  });
  const examples: [number, never][] = [[261, {} as never]];
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 75 }), forms, (size, form) => {
      const [given, right] = [numbers(size * size, 1), numbers(size * size, 2)];
      const left = matrixOf(size, (i, j) => (form.upperLeft && i > j ? 0 : given[i * size + j]));
      const term = (i: number, j: number, k: number): number =>
        left[form.transposeLeft ? k * size + i : i * size + k] *
        right[form.transposeRight ? j * size + k : k * size + j];
      const expected = matrixOf(size, (i, j) =>
        form.lowerOnly && j > i ? 0 : sumOver(size, (k) => term(i, j, k)),
      );
      const out = new Float64Array(size * size);
      new MatrixProducts(size).multiply(left, right, out, form);
      expect(largestGap(out, expected)).toBeLessThan(form.single ? 1e-4 : 1e-12);
    }),
    { numRuns: 40, examples },
  );
});

it.each([1, 2, 7, 8, 67])('factorises, inverts and applies a matrix of %i rows', (size) => {
  const matrix = positiveMatrix(size);
  const factor = CholeskyFactor.of(matrix) as CholeskyFactor;
  const inverse = factor.inverse();
  const product = matrixOf(size, (i, j) =>
    sumOver(size, (k) => matrix[i * size + k] * inverse[k * size + j]),
  );
  expect(
    largestGap(
      product,
      matrixOf(size, (i, j) => +(i === j)),
    ),
  ).toBeLessThan(1e-12);

  const given = vectors(size, 3);
  const solved = vectors(size, 3);
  factor.solve(solved);
  const length = AXES.reduce((sum, axis) => sum + sumOver(size, (k) => given[axis][k] ** 2), 0);
  expect(factor.quadraticForm(solved)).toBeCloseTo(length, 10);

  for (const axis of AXES) given[axis].fill(0, 2, 5);
  const single = new SingleMatrix(matrix);
  copyVectors(given, single.input);
  single.apply();
  for (const axis of AXES) {
    const expected = given[axis].map((_, i) => sumOver(size, (k) => matrix[i * size + k] * given[axis][k]));
    expect(largestGap(single.output[axis], expected)).toBeLessThan(1e-4);
  }
});

it('has no factor for a matrix that is singular or indefinite', () => {
  expect(CholeskyFactor.of(Float64Array.of(0.1, -0.1, -0.1, 0.1))).toBeUndefined();
  expect(CholeskyFactor.of(Float64Array.of(1, 2, 2, 1))).toBeUndefined();
  expect(CholeskyFactor.of(Float64Array.of(NaN))).toBeUndefined();
});

it('finds the close pairs and sums the squared distances of chains, far from the origin too', () => {
  fc.assert(
    fc.property(
      fc.integer({ min: 1, max: 150 }),
      fc.constantFrom(0.4, 1.5, Infinity),
      fc.nat(1e6),
      (size, range, far) => {
        const points = vectors(size, far);
        for (const axis of AXES)
          points[axis].forEach((step, at, column) => (column[at] = step + (column[at - 1] ?? far)));
        const all = Array.from({ length: size }, (_, a) =>
          Array.from({ length: size - a - 1 }, (_, k) => [a, a + 1 + k]),
        ).flat();
        const found: number[][] = [];
        new ClosePairSearch(size).forEach(points, range, (a, b) => found.push([a, b]));
        found.sort((one, other) => one[0] - other[0] || one[1] - other[1]);
        expect(found.join(' ')).toBe(
          all.filter(([a, b]) => squareDistance(points, a, b) < range * range).join(' '),
        );

        const sums = new SquareDistanceSums(size);
        sums.add(points);
        sums.add(points);
        expect(
          largestGap(
            sums.sums(),
            all.map(([a, b]) => 2 * squareDistance(points, a, b)),
          ),
        ).toBeLessThan(1e-9);
      },
    ),
    { numRuns: 30 },
  );
});

it('tabulates the gradient of a pair potential, and hands back the pairs at which the table would be wrong', () => {
  const slopes = [
    (r: number) => r * Math.exp(-r * r),
    (r: number) => r * Math.abs(r * r - 0.3),
    (r: number) => r ** -13,
  ];
  fc.assert(
    fc.property(
      fc.integer({ min: 2, max: 150 }),
      fc.nat(1000),
      fc.constantFrom(...slopes),
      (size, seed, slope) => {
        const points = vectors(size, seed);
        const [found, expected] = [vectors(size, 1), vectors(size, 1)];
        const scale = new Float64Array(size).fill(1);
        const addPair = (out: Vectors, a: number, b: number) => {
          const distance = Math.sqrt(squareDistance(points, a, b));
          if (distance >= 0.9) return;
          for (const [one, other] of [
            [a, b],
            [b, a],
          ]) {
            scale[one] += Math.abs(slope(distance));
            for (const axis of AXES)
              out[axis][one] += (slope(distance) / distance) * (points[axis][one] - points[axis][other]);
          }
        };
        for (let b = 0; b < size; b++) for (let a = 0; a < b; a++) addPair(expected, a, b);
        let rest = 0;
        new TabulatedGradient(size, 0.9, slope).add(points, found, (pairs, count) => {
          for (let k = 0; k < count; k += 2, rest++) addPair(found, pairs[k], pairs[k + 1]);
        });
        for (const axis of AXES)
          expect(
            Math.max(...scale.map((each, at) => Math.abs(found[axis][at] - expected[axis][at]) / each)),
          ).toBeLessThan(1e-7);
        if (slope !== slopes[2]) expect(rest).toBeLessThan(3 + size ** 2 / 50);
      },
    ),
    { numRuns: 20 },
  );
});
