import { describe, expect, it } from 'vitest';
import { mbar, mbarOverTemperatures } from '../src/index.ts';
import { autoregressive, generator, oscillators } from './synthetic.ts';

/** Windows with the bias 2 (x - centre)² on the potential x² / 2, each of which gives a Gaussian of variance 1/5. */
function umbrellas(random, centres, length, memory = 0) {
  const x = centres.flatMap((c) => [
    ...autoregressive(random, length, memory).map((z) => 0.8 * c + z / Math.sqrt(5)),
  ]);
  return {
    x,
    unbiased: (n) => x[n] ** 2 / 2,
    states: centres.map((c) => (n) => x[n] ** 2 / 2 + 2 * (x[n] - c) ** 2),
    drawnFrom: x.map((_, n) => Math.floor(n / length)),
  };
}
const centres = [-4, -3, -2, -1, 0, 1, 2, 3, 4];

describe('mbar', () => {
  it('removes a bias, with errors that cover the truth for correlated samples', () => {
    const random = generator(1);
    const scores = Array.from({ length: 100 }, () => {
      const windows = umbrellas(random, centres, 400, 0.6);
      const unbiased = mbar(windows).reweight(windows.unbiased);
      const square = unbiased.average(windows.x.map((x) => x * x));
      const free = unbiased.freeEnergy();
      // The first window's free energy lies 0.4 centre² + ln √5 above the unbiased one.
      return [(square.value - 1) / square.error, (free.value + 6.4 + Math.log(5) / 2) / free.error];
    });
    for (const quantity of [0, 1]) {
      const spread = Math.sqrt(scores.reduce((sum, score) => sum + score[quantity] ** 2, 0) / scores.length);
      expect(Math.abs(spread - 1)).toBeLessThan(0.25);
    }
  });

  it('is not thrown by large constants in the potentials, or by a poor first guess', () => {
    const windows = umbrellas(generator(2), centres, 100);
    const plain = mbar(windows);
    const offsets = centres.map((c) => 1e6 * c);
    // A term common to all states cancels from the equations, but spoils the guess by hundreds of kT.
    const states = windows.states.map((state, k) => (n) => state(n) + offsets[k] + 40 * windows.x[n] ** 3);
    const shifted = mbar({ ...windows, states });
    expect(shifted.converged).toBe(true);
    const { weights } = shifted.reweight((n) => windows.unbiased(n) + 40 * windows.x[n] ** 3);
    plain.reweight(windows.unbiased).weights.forEach((w, n) => expect(weights[n] / w).toBeCloseTo(1, 5));
  });

  it('takes hard walls, and states without samples', () => {
    const windows = umbrellas(generator(3), [0], 4000);
    const positive = (n) => (windows.x[n] > 0 ? windows.states[0](n) : Infinity);
    const result = mbar({ states: [positive, windows.states[0]], drawnFrom: windows.drawnFrom.map(() => 1) });
    expect(result.freeEnergies[1]).toBeCloseTo(Math.log(windows.x.filter((x) => x > 0).length / 4000), 10);
    expect(result.groups).toEqual([[1]]);
    expect(result.reweight(windows.states[0]).effectiveSamples).toBeCloseTo(4000, 6);
  });

  it('names the groups that do not overlap, and claims no error', () => {
    const windows = umbrellas(generator(4), [0, 9, 1, 10], 200);
    const result = mbar(windows);
    expect(result.groups).toEqual([
      [0, 2],
      [1, 3],
    ]);
    expect(result.reweight(windows.unbiased).average(windows.x).error).toBeNaN();
  });

  it('gains no precision from copies of a run, given their times', () => {
    const { energies } = oscillators(4).canonical(generator(5), 1, 2000, 0.5);
    const error = (copies, timed) => {
      const all = Array.from({ length: copies }, () => [...energies]).flat();
      const times = timed ? all.map((_, n) => 1e10 * (n % 2000)) : undefined;
      const result = mbarOverTemperatures({ energies: all, temperatures: all.map(() => 1), times });
      return result.reweight((n) => all[n]).average(all).error;
    };
    expect(error(4, true)).toBeCloseTo(error(1, true), 10);
    expect(error(4, false)).toBeLessThan(0.7 * error(1, true));
  });

  it('gives the same weights for temperatures as for general states', () => {
    const random = generator(6);
    const runs = [2, 1, 1.4].map((t, k) => oscillators(10).canonical(random, t, 100 * (k + 1)));
    const energies = runs.flatMap((run) => [...run.energies.map(Math.round)]);
    const temperatures = runs.flatMap((run) => [...run.energies].map(() => run.temperature));
    const lean = mbarOverTemperatures({ energies, temperatures });
    const general = mbar({
      states: [1, 1.4, 2].map((t) => (n) => energies[n] / t),
      drawnFrom: temperatures.map((t) => lean.temperatures.indexOf(t)),
    });
    const target = (n) => energies[n] / 1.2 + Math.sin(n);
    general.freeEnergies.forEach((f, k) => expect(lean.freeEnergies[k]).toBeCloseTo(f, 8));
    const [first, second] = [lean, general].map((result) => result.reweight(target));
    first.logWeights.forEach((logWeight, n) => expect(logWeight).toBeCloseTo(second.logWeights[n], 8));
    expect(first.average(energies).error).toBeCloseTo(second.average(energies).error, 8);
  });

  it('refuses meaningless input', () => {
    const states = [() => 0];
    expect(() => mbar({ states, drawnFrom: [] })).toThrow('no samples');
    expect(() => mbar({ states, drawnFrom: [1] })).toThrow('there are 1 states');
    expect(() => mbar({ states: [() => Infinity], drawnFrom: [0] })).toThrow('its own state');
    expect(() => mbar({ states: [(n) => (n ? NaN : 0), () => 0], drawnFrom: [0, 1] })).toThrow('NaN');
    expect(() => mbar({ states, drawnFrom: [0], times: [] })).toThrow('times');
    expect(() => mbar({ states, drawnFrom: [0] }).reweight(() => Infinity)).toThrow('forbids every sample');
  });
});
