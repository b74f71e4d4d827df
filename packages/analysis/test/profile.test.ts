import { expect, it } from 'vitest';
import { freeEnergyProfile } from '../src/index.ts';

function gaussians(seed: number) {
  let state = seed;
  const uniform = () => (state = (state * 48271) % 2147483647) / 2147483647;
  return () => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform());
}

/** Windows of stiffness 8 on the potential x²/2, each a Gaussian series with a statistical inefficiency of 4. */
function windows(centres: number[], length: number, gaussian: () => number) {
  const x = centres.flatMap((centre) => {
    let noise = gaussian();
    return Array.from({ length }, () => (8 * centre) / 9 + (noise = 0.6 * noise + 0.8 * gaussian()) / 3);
  });
  const samples = {
    states: centres.map((centre) => (n: number) => x[n] ** 2 / 2 + 4 * (x[n] - centre) ** 2),
    drawnFrom: x.map((_, n) => Math.floor(n / length)),
    times: x.map((_, n) => n % length),
  };
  return (binWidth?: number, coordinate = x) =>
    freeEnergyProfile(samples, (n) => x[n] ** 2 / 2, coordinate, { binWidth });
}

/** -ln of the integral of the normal density over a bin of width 0.5. */
function exact(centre: number) {
  const points = Array.from({ length: 200 }, (_, at) => centre + (at - 99.5) / 400);
  return -Math.log(
    points.reduce((sum, x) => sum + Math.exp(-(x ** 2) / 2), 0) / 400 / Math.sqrt(2 * Math.PI),
  );
}

it('has errors that cover the exact profile as often as they should, for correlated samples', () => {
  const gaussian = gaussians(20_240_607);
  const centres = Array.from({ length: 11 }, (_, at) => 0.9 * (at - 5));
  const scores = Array.from({ length: 60 }, () => windows(centres, 400, gaussian)(0.5).bins)
    .flat()
    .filter(({ coordinate }) => Math.abs(coordinate) <= 4)
    .map(({ coordinate, freeEnergy }) => (freeEnergy.value - exact(coordinate)) / freeEnergy.error);
  const covered = scores.filter((score) => Math.abs(score) < 1.96).length / scores.length;
  if (process.env.POMACE_TEST_FIGURES)
    console.log({ covered, spread: Math.hypot(...scores) / Math.sqrt(scores.length) });
  expect(scores).toHaveLength(60 * 17);
  expect(covered).toBeGreaterThan(0.87);
  expect(covered).toBeLessThan(0.995);
});

it('keeps discrete values apart, and gives no errors across a gap', () => {
  const profile = windows([-1, 0, 1], 200, gaussians(77_777));
  const levels = profile(
    undefined,
    Array.from({ length: 600 }, (_, n) => (n % 3) / 7),
  );
  expect([levels.binWidth, levels.bins.map(({ samples }) => samples)]).toEqual([undefined, [200, 200, 200]]);
  expect(profile().binWidth).toBeGreaterThan(0);
  const apart = windows([-4, 4], 200, gaussians(77_777))(0.5);
  expect([apart.groups, apart.bins[0].freeEnergy.error]).toEqual([[[0], [1]], NaN]);
});
