import { Random } from '@pomace/core';
import { expect, it } from 'vitest';
import { afterRound, FIRST_COURSE } from '../src/course.ts';

/** Fits 2000 numbers that start 3 sigma off. Each is measured with the variance 1000 / frames, and responds by 0.5. */
function fit(gainOf: (gain: number) => number) {
  const random = new Random(1);
  const misses = new Float64Array(2000).fill(3);
  const meanSquare = (column: Float64Array) =>
    column.reduce((sum, each) => sum + each ** 2, 0) / column.length;
  for (let round = 0, frames = 1000, course = FIRST_COURSE; round < 60; round++) {
    const measured = misses.map((miss) => miss + Math.sqrt(1000 / frames) * random.gaussian());
    const verdict = afterRound(course, frames, meanSquare(measured), 0.2);
    measured.forEach((miss, at) => (misses[at] -= 0.5 * gainOf(verdict.gain) * miss));
    if (verdict.converged) return meanSquare(misses) / verdict.leftover;
    [course, frames] = [verdict.course, verdict.longer ? Math.min(4000, 2 * frames) : frames];
  }
  return NaN;
}

it('ends with no more noise in the springs than it says', () => {
  expect(fit((gain) => gain)).toBeLessThan(1);
  expect(fit((gain) => gain)).toBeGreaterThan(0.3);
});

it('would not, if the rounds overshot and did not average', () => {
  expect(fit(() => 2)).toBeGreaterThan(1);
});
