import { describe, expect, it } from 'vitest';
import { estimateThermodynamics, estimateThermodynamicsFromHistograms } from '../src/index.ts';
import { generator, histogramOf, oscillators } from './synthetic.ts';

const REPETITIONS = 200;
const system = oscillators(6);
const ladder = [1, 1.5, 2.2, 3.2];
const lengths = [3000, 800, 2000, 500];
const exact = system.exact(1.8, ladder[0]);

/** For each quantity, the fraction of repetitions whose 95% interval at T = 1.8 holds the truth. */
function coverage(seed, estimate) {
  const random = generator(seed);
  const states = Array.from({ length: REPETITIONS }, () => estimate(random).at(1.8));
  const fractions = Object.entries(exact).map(
    ([name, truth]) =>
      states.filter((s) => Math.abs(s[name].value - truth) < 1.96 * s[name].error).length / REPETITIONS,
  );
  if (process.env.POMACE_TEST_FIGURES) console.log(expect.getState().currentTestName, fractions.join(' '));
  return fractions;
}

function expectNominal(fractions) {
  // Three binomial standard deviations, which also excludes errors that are merely large.
  for (const fraction of fractions) expect(Math.abs(fraction - 0.95)).toBeLessThan(0.046);
}

const runs = (random, memory) => ladder.map((t, k) => system.canonical(random, t, lengths[k], memory));
const histograms = (series) =>
  estimateThermodynamicsFromHistograms(series.map((each) => histogramOf(each, 0.05)));

describe('95% intervals of <E>, sigma_E, Cv, F and S', () => {
  it('hold for independent samples of unequal number', () => {
    expectNominal(coverage(1, (random) => estimateThermodynamics(runs(random, 0))));
  });

  it('hold for histograms of independent samples', () => {
    expectNominal(coverage(2, (random) => histograms(runs(random, 0))));
  });

  it('hold for correlated samples of unequal number', () => {
    expectNominal(coverage(3, (random) => estimateThermodynamics(runs(random, 0.9))));
  });

  it('fail when the correlation is ignored', () => {
    expect(Math.max(...coverage(3, (random) => histograms(runs(random, 0.9))))).toBeLessThan(0.7);
  });

  it('hold for parallel tempering', () => {
    expectNominal(
      coverage(4, (random) => estimateThermodynamics(system.parallelTempering(random, ladder, 1500, 0.9))),
    );
  });

  it('hold for simulated tempering', () => {
    expectNominal(
      coverage(5, (random) => estimateThermodynamics([system.simulatedTempering(random, ladder, 5000, 0.9)])),
    );
  });
});
