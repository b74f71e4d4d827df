import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { autocovariance } from '../src/autocovariance.ts';
import { estimateMean, findEquilibration, logSumExp, statisticalInefficiency } from '../src/index.ts';
import { autoregressive, generator } from './synthetic.ts';

const values = fc.double({ min: -1e6, max: 1e6, noNaN: true });

describe('logSumExp', () => {
  it('neither overflows nor underflows', () => {
    expect(logSumExp([1000, 1000])).toBeCloseTo(1000 + Math.LN2, 10);
    expect(logSumExp([-1000, -1000, -Infinity])).toBeCloseTo(-1000 + Math.LN2, 10);
    expect(logSumExp([])).toBe(-Infinity);
    expect(logSumExp([-Infinity])).toBe(-Infinity);
    expect(logSumExp([1, NaN])).toBeNaN();
  });
});

describe('statisticalInefficiency', () => {
  it.each([0, 0.5, 0.9, 0.99])('matches the exact value for a memory of %d', (memory) => {
    const ratio =
      statisticalInefficiency(autoregressive(generator(1), 200_000, memory)) / ((1 + memory) / (1 - memory));
    expect(Math.abs(ratio - 1)).toBeLessThan(0.15);
  });

  it('gets the same long lags from the Fourier transform as from direct sums', () => {
    const series = autoregressive(generator(2), 300, 0.9);
    const covariance = autocovariance(series);
    for (const lag of [64, 100, 299]) {
      const direct = series.subarray(lag).reduce((sum, x, i) => sum + x * series[i], 0) / 300;
      expect(covariance(lag)).toBeCloseTo(direct, 10);
    }
  });
});

describe('estimateMean', () => {
  it('covers the truth 95% of the time, which the uncorrected error does not', () => {
    const random = generator(3);
    const estimates = Array.from({ length: 400 }, () => estimateMean(autoregressive(random, 2000, 0.8)));
    const covered = estimates.filter((e) => Math.abs(e.mean) < 1.96 * e.standardError).length / 400;
    const naive =
      estimates.filter((e) => Math.abs(e.mean) < (1.96 * e.standardDeviation) / Math.sqrt(2000)).length / 400;
    expect(Math.abs(covered - 0.95)).toBeLessThan(0.03);
    expect(naive).toBeLessThan(0.6);
  });

  it('is exact for a constant series', () => {
    fc.assert(
      fc.property(values, fc.integer({ min: 2, max: 50 }), (value, length) => {
        const series = new Array(length).fill(value);
        expect(estimateMean(series)).toEqual({
          mean: value + 0,
          standardError: 0,
          standardDeviation: 0,
          effectiveSamples: length,
        });
        expect(findEquilibration(series)).toBe(0);
      }),
    );
  });

  it('is finite for any two or more values, and claims no error for one', () => {
    fc.assert(
      fc.property(fc.array(values, { minLength: 2 }), (series) => {
        expect(Object.values(estimateMean(series)).every(Number.isFinite)).toBe(true);
        expect(findEquilibration(series)).toBeLessThanOrEqual(series.length / 2);
      }),
    );
    expect(estimateMean([3])).toMatchObject({ mean: 3, standardError: NaN, effectiveSamples: 1 });
  });
});

describe('findEquilibration', () => {
  it.each([2000, 100_000])('drops a transient from %d samples, and little else', (length) => {
    const decay = length / 50;
    const series = autoregressive(generator(4), length, 0.5).map((x, i) => x + 20 * Math.exp(-i / decay));
    expect(findEquilibration(series)).toBeGreaterThan(2.5 * decay);
    expect(findEquilibration(series)).toBeLessThan(12 * decay);
  });

  it('keeps nearly all of a stationary series', () => {
    expect(findEquilibration(autoregressive(generator(5), 4000, 0.5))).toBeLessThan(400);
  });

  it('drops a single wild first value', () => {
    const series = autoregressive(generator(6), 1000, 0.5);
    series[0] = 1000;
    expect(findEquilibration(series)).toBe(1);
  });

  it('stops at one half of a series that never settles', () => {
    expect(findEquilibration(Array.from({ length: 1001 }, (_, i) => -i))).toBe(500);
  });
});
