import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Random } from '../src/index.ts';

const draws = (count: number, draw: () => number) => Array.from({ length: count }, draw);
const mean = (values: number[]) => values.reduce((sum, value) => sum + value) / values.length;

/** The published recurrence, in unsigned big integers. */
function* xoshiro(words: number[]) {
  const s = words.map((word) => BigInt(word >>> 0));
  const cut = (value: bigint) => BigInt.asUintN(32, value);
  const turn = (value: bigint, by: bigint) => cut((value << by) | (value >> (32n - by)));
  for (;;) {
    yield cut(turn(cut(s[1] * 5n), 7n) * 9n);
    const shifted = cut(s[1] << 9n);
    s[2] ^= s[0];
    s[3] ^= s[1];
    s[1] ^= s[2];
    s[0] ^= s[3];
    s[2] ^= shifted;
    s[3] = turn(s[3], 11n);
  }
}

describe('Random', () => {
  it('follows xoshiro128** from any state that it saves', () => {
    fc.assert(
      fc.property(fc.maxSafeNat(), fc.array(fc.nat(), { maxLength: 3 }), (seed, stream) => {
        const random = new Random(0);
        random.restore(JSON.parse(JSON.stringify(new Random(seed, ...stream).save())));
        const words = xoshiro(random.save());
        const next = () => words.next().value as bigint;
        const expected = draws(20, () => Number(((next() >> 5n) << 26n) | (next() >> 6n)) / 2 ** 53);
        expect(draws(20, () => random.uniform())).toEqual(expected);
      }),
    );
  });

  it('saves the state after any number of draws', () => {
    const random = new Random(1);
    for (let drawn = 0; drawn < 200; drawn++) {
      const copy = new Random(0);
      copy.uniform();
      copy.restore(random.save());
      expect(copy.uniform()).toBe(random.uniform());
    }
  });

  it('gives neighbouring seeds and streams unrelated numbers', () => {
    const keys = [[0], [1], [2 ** 32], [0, 0], [0, 1], [1, 0], [0, 0, 0], [0, 0, 1], [0, 1, 0]];
    const series = keys.map(([seed, ...stream]) => {
      const random = new Random(seed, ...stream);
      return draws(10_000, () => random.between(-1, 1));
    });
    series.forEach((first, index) => {
      for (const second of series.slice(index + 1)) {
        expect(Math.abs(3 * mean(first.map((value, at) => value * second[at])))).toBeLessThan(4.5 / 100);
      }
    });
  });

  it('has the moments of its distributions', () => {
    const random = new Random(7);
    const vector = [0, 0, 0];
    const component = (axis: number) => () => (random.direction(vector), vector[axis]);
    const cases: [() => number, number[]][] = [
      [() => random.gaussian(), [0, 1, 0, 3]],
      [() => random.below(3), [1, 5 / 3, 3, 17 / 3]],
      ...[0, 1, 2].map((axis): [() => number, number[]] => [component(axis), [0, 1 / 3, 0, 1 / 5]]),
    ];
    for (const [draw, moments] of cases) {
      const values = draws(50_000, draw);
      moments.forEach((moment, order) => {
        const errors = values.map((value) => value ** (order + 1) - moment);
        expect(Math.abs(mean(errors))).toBeLessThan(4.5 * Math.sqrt(mean(errors.map((e) => e * e)) / 50_000));
      });
    }
  });
});
