import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  estimateThermodynamics,
  estimateThermodynamicsFromHistograms,
  OverlapError,
  thermodynamicsAt,
} from '../src/index.ts';
import { generator, histogramOf, oscillators, twoLevelSystem } from './synthetic.ts';

const system = oscillators(10);
const runs = (seed, ladder, length = 1000, model = system) => {
  const random = generator(seed);
  return ladder.map((temperature) => model.canonical(random, temperature, length));
};
const constant = (temperature, energy, length = 100) => ({
  temperature,
  energies: new Array(length).fill(energy),
});

function expectExact(state, exact) {
  for (const [name, truth] of Object.entries(exact)) {
    expect(Math.abs(state[name].value - truth), name).toBeLessThanOrEqual(4 * state[name].error);
    expect(state[name].error, name).toBeLessThanOrEqual(0.06 * Math.abs(truth));
  }
}

describe('estimateThermodynamics', () => {
  const random = generator(1);
  const unequal = [
    [1, 20_000],
    [1.4, 300],
    [2, 8000],
    [2.8, 1500],
  ].map(([t, n]) => system.canonical(random, t, n));

  it('is exact within its errors for unequal sample counts, from samples and from histograms', () => {
    const histograms = unequal.map((series) => histogramOf(series, 0.05));
    for (const result of [
      estimateThermodynamics(unequal),
      estimateThermodynamicsFromHistograms(histograms),
    ]) {
      expect(result).toMatchObject({ converged: true, warnings: [], range: [1, 2.8] });
      for (const temperature of [1, 1.2, 1.7, 2.5])
        expectExact(result.at(temperature), system.exact(temperature, 1));
    }
  });

  it('gives the density of states, E^4 here, within its errors', () => {
    const { energies, logDensity, errors } = estimateThermodynamics(unequal).densityOfStates({
      binWidth: 0.25,
      binEdge: 0,
    });
    const scores = [...energies]
      .map((e, i) => (logDensity[i] - Math.log(((e + 0.125) ** 5 - (e - 0.125) ** 5) / 120)) / errors[i])
      .filter((_, i) => errors[i] < 0.2);
    expect(scores.length).toBeGreaterThan(50);
    expect(Math.abs(Math.hypot(...scores) / Math.sqrt(scores.length) - 1)).toBeLessThan(0.3);
  });

  it('keeps discrete levels in the density of states, and bins other energies', () => {
    const discrete = estimateThermodynamics(
      unequal.map((run) => ({ ...run, energies: run.energies.map((e) => 0.3 * Math.round(e)) })),
    );
    expect(thermodynamicsAt(discrete.densityOfStates(), 1.5).freeEnergy).toBeCloseTo(
      discrete.at(1.5).freeEnergy.value,
      8,
    );
    expect(estimateThermodynamics(unequal).densityOfStates().energies.length).toBeLessThan(180);
  });

  it('reweights any observable, with weights that give the same average', () => {
    const result = estimateThermodynamics(unequal, { discardEquilibration: true });
    const inverse = unequal.map(({ energies }) => energies.map((energy) => 1 / energy));
    const average = result.average(inverse, 1.7);
    expect(Math.abs(average.value - 1 / (4 * 1.7))).toBeLessThan(4 * average.error);
    const sum = result
      .weights(1.7)
      .reduce((all, w, i) => w.reduce((s, x, n) => s + x * inverse[i][n], all), 0);
    expect(sum).toBeCloseTo(average.value, 10);
    const energy = result.average(
      unequal.map(({ energies }) => energies),
      1.7,
    );
    expect(energy.error).toBeCloseTo(result.at(1.7).meanEnergy.error, 10);
    expect(() => result.average([[1], [1], [1], [1]], 1)).toThrow('series 0 must have 20000 entries');
  });

  it('does not depend on the order of the series, or on the zero and unit of the energy', () => {
    const series = runs(2, [1, 1.5, 2], 200);
    const expected = estimateThermodynamics(series).at(1.3);
    fc.assert(
      fc.property(
        fc.shuffledSubarray(series, { minLength: 3 }),
        fc.integer({ min: -1e6, max: 1e6 }),
        fc.double({ min: 1e-3, max: 1e3, noNaN: true }),
        (shuffled, offset, unit) => {
          const moved = shuffled.map((run) => ({
            ...run,
            energies: run.energies.map((e) => (e + offset) * unit),
          }));
          const result = estimateThermodynamics(moved, { boltzmannConstant: unit });
          const state = result.at(1.3);
          expect(result.converged).toBe(true);
          expect(state.meanEnergy.value / unit - offset).toBeCloseTo(expected.meanEnergy.value, 5);
          expect(state.heatCapacity.value / unit).toBeCloseTo(expected.heatCapacity.value, 5);
          expect(state.entropy.error / unit).toBeCloseTo(expected.entropy.error, 5);
        },
      ),
      { numRuns: 30 },
    );
  });

  it('loses nothing that matters by merging close energies of long series', () => {
    const series = runs(3, [1, 1.5], 30_000);
    const singles = series.map((run) => ({ ...run, counts: run.energies.map(() => 1) }));
    const [merged, exact] = [estimateThermodynamics(series), estimateThermodynamicsFromHistograms(singles)];
    expect(merged.at(1.2).heatCapacity.value / exact.at(1.2).heatCapacity.value).toBeCloseTo(1, 5);
    expect(merged.at(1.2).freeEnergy.value).toBeCloseTo(exact.at(1.2).freeEnergy.value, 5);
  });

  it('loses nothing that matters by merging the crowded temperatures of an adaptive run', () => {
    const series = runs(
      15,
      Array.from({ length: 250 }, (_, k) => 3 ** (k / 249)),
      10,
    );
    const singles = series.map((run) => ({ ...run, counts: run.energies.map(() => 1) }));
    const [merged, exact] = [estimateThermodynamics(series), estimateThermodynamicsFromHistograms(singles)];
    expect(merged.sampled.length).toBeLessThan(50);
    expect(merged.range).toEqual([1, 3]);
    for (const name of ['meanEnergy', 'heatCapacity', 'freeEnergy']) {
      const { value, error } = exact.at(1.5)[name];
      expect(Math.abs(merged.at(1.5)[name].value - value)).toBeLessThan(0.02 * error);
    }
  });

  it('marks temperatures outside the sampled range', () => {
    const result = estimateThermodynamics(runs(4, [1, 1.5]));
    expect([0.99, 1, 0.1 * 15, 1.51].map((t) => result.at(t).extrapolated)).toEqual([
      true,
      false,
      false,
      true,
    ]);
    expect(result.at(0.05).effectiveSamples).toBeLessThan(10);
  });
});

describe('equilibration', () => {
  const transient = (length) => (energy, row) => energy + 30 * Math.exp((-50 * row) / length);

  it('is dropped from all lanes of a run alike, and from each run by itself', () => {
    const [cold, hot, other] = runs(5, [1, 1.4, 1.2], 5000);
    const series = [{ ...cold, energies: cold.energies.map(transient(5000)) }, hot, { ...other, run: 1 }];
    const result = estimateThermodynamics(series, { discardEquilibration: true });
    expect(result.discarded[0]).toBeGreaterThan(250);
    expect(result.discarded[1]).toBe(result.discarded[0]);
    expect(result.discarded[2]).toBeLessThan(250);
    expectExact(result.at(1), system.exact(1, 1));
    expect(estimateThermodynamics(series).at(1.4).heatCapacity.value).toBeGreaterThan(5.5);
  });

  it('is not seen in a ladder that moves down', () => {
    const stages = runs(6, [3, 2.4, 1.9, 1.5, 1.2, 1]);
    const series = {
      energies: stages.flatMap((stage) => [...stage.energies]),
      temperature: stages.flatMap((stage) => new Array(1000).fill(stage.temperature)),
    };
    expect(estimateThermodynamics([series], { discardEquilibration: true }).discarded[0]).toBeLessThan(500);
  });

  it('is reported when it does not end', () => {
    const [{ energies }] = runs(7, [1]);
    const series = {
      temperature: 1,
      energies: energies.map((energy, row) => energy + 100 * Math.exp(-row / 250)),
    };
    expect(estimateThermodynamics([series], { discardEquilibration: true }).warnings.join()).toContain(
      'drift',
    );
  });
});

describe('doubtful data', () => {
  const gapsOf = (series) => {
    try {
      estimateThermodynamics(series);
    } catch (error) {
      if (error instanceof OverlapError) return error.gaps;
      throw error;
    }
    return [];
  };
  const large = oscillators(100);

  it('has its gaps named', () => {
    expect(gapsOf(runs(8, [1, 1.1, 4, 4.4, 20], 200, large))).toEqual([
      [1.1, 4],
      [4.4, 20],
    ]);
    expect(gapsOf([constant(1, -10), constant(1.01, -9)])).toEqual([[1, 1.01]]);
    expect(gapsOf([constant(1, -9), constant(1.01, -10)])).toEqual([[1, 1.01]]);
  });

  it('is not bridged by one stray energy', () => {
    const [cold, hot] = runs(9, [1, 4], 200, large);
    // Two runs from one input conformation have its energy in common.
    cold.energies[0] = hot.energies[0] = 100;
    expect(gapsOf([cold, hot])).toEqual([[1, 4]]);
  });

  it('draws a warning for a thin overlap', () => {
    expect(estimateThermodynamics(runs(10, [1, 2.1], 1000, large)).warnings.join()).toContain(
      'T = 1 and T = 2.1 barely',
    );
  });

  it('may end in a temperature with a few samples, which does not extend the range', () => {
    const result = estimateThermodynamics([...runs(11, [1, 1.3]), constant(0.1, 0.01, 2)]);
    expect(result.range).toEqual([1, 1.3]);
    expectExact(result.at(1.2), { meanEnergy: 6 });
  });

  it("draws a warning for a wrong Boltzmann's constant", () => {
    const series = runs(12, [1, 1.4]);
    const options = { boltzmannConstant: 4.184 };
    expect(estimateThermodynamics(series, options).warnings.join()).toContain('disagrees');
    const histograms = runs(12, [1, 1.6]).map((run) => histogramOf(run, 0.1));
    expect(estimateThermodynamicsFromHistograms(histograms, options).warnings.join()).toContain('disagrees');
  });

  it('draws a warning when the solver has not converged', () => {
    const result = estimateThermodynamics(runs(13, [1, 2]), { maxIterations: 1 });
    expect(result).toMatchObject({
      converged: false,
      warnings: [expect.stringContaining('did not converge')],
    });
  });

  it('may be constant', () => {
    const result = estimateThermodynamics([constant(0.2, -7.1), constant(0.3, -7.1, 50)], {
      discardEquilibration: true,
    });
    const state = result.at(0.25);
    expect(state.meanEnergy).toEqual({ value: -7.1, error: 0 });
    expect(state.heatCapacity).toEqual({ value: 0, error: 0 });
    expect(state.energyDeviation).toEqual({ value: 0, error: 0 });
    expect(state.entropy.value).toBeCloseTo(-7.1 / 0.2, 10);
    expect(state.entropy.error).toBeCloseTo(0, 10);
    expect([...result.densityOfStates().energies]).toEqual([-7.1]);
    expect(result.warnings).toEqual([expect.stringContaining('never changed at T = 0.2, 0.3')]);
  });

  it('may be constant at the lowest temperature only', () => {
    const units = twoLevelSystem(3);
    const random = generator(14);
    const draw = (t) => -[0, 1, 2].filter(() => random.uniform() < units.occupation(t)).length;
    const series = [0.05, 0.5, 2].map((t) => ({
      temperature: t,
      energies: Array.from({ length: 2000 }, () => draw(t)),
    }));
    const state = estimateThermodynamics(series).at(0.4);
    expectExact(state, { meanEnergy: units.meanEnergy(0.4), heatCapacity: units.heatCapacity(0.4) });
  });

  it('has no errors if its histograms are normalised', () => {
    const units = twoLevelSystem(20);
    const result = estimateThermodynamicsFromHistograms([0.5, 1.5].map((t) => units.histogram(t, 1)));
    expect(result.at(1).meanEnergy.value).toBeCloseTo(units.meanEnergy(1), 8);
    expect(result.at(1).meanEnergy.error).toBeNaN();
    expect(result.warnings).toEqual([expect.stringContaining('not whole numbers')]);
  });

  it('gives finite numbers or a named gap, whatever it is', () => {
    const series = fc.record({
      temperature: fc.constantFrom(0.01, 0.5, 1, 30),
      energies: fc.array(fc.integer({ min: -40, max: 5 }), { minLength: 4, maxLength: 30 }),
    });
    fc.assert(
      fc.property(
        fc.array(series, { minLength: 1, maxLength: 5 }),
        fc.boolean(),
        (all, discardEquilibration) => {
          try {
            const result = estimateThermodynamics(all, { discardEquilibration });
            const { heatCapacity, entropy } = result.at(0.7);
            expect(result.converged).toBe(true);
            expect([heatCapacity, entropy].flatMap(Object.values).every(Number.isFinite)).toBe(true);
          } catch (error) {
            if (!(error instanceof OverlapError)) throw error;
          }
        },
      ),
      { numRuns: 300 },
    );
  });
});
