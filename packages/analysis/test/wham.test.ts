import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { thermodynamicsAt, wham } from '../src/index.ts';
import { twoLevelSystem } from './synthetic.ts';

const system = twoLevelSystem(40);

describe('wham', () => {
  it('recovers an exact density of states for any temperatures and any sample counts', () => {
    const stage = fc.record({
      t: fc.double({ min: 0.4, max: 5, noNaN: true }),
      n: fc.integer({ min: 1, max: 1e5 }),
    });
    fc.assert(
      fc.property(fc.array(stage, { minLength: 1, maxLength: 8 }), (stages) => {
        const { density, freeEnergies, converged } = wham(stages.map(({ t, n }) => system.histogram(t, n)));
        const reference = system.logPartitionFunction(Math.min(...stages.map(({ t }) => t)));
        expect(converged).toBe(true);
        stages.forEach(({ t }, k) =>
          expect(freeEnergies[k]).toBeCloseTo(reference - system.logPartitionFunction(t), 3),
        );
        density.energies.forEach((energy, i) =>
          expect(density.logDensity[i]).toBeCloseTo(system.logDensity[-energy + 0] - reference, 3),
        );
      }),
      { numRuns: 50 },
    );
  });

  it('gives the exact thermodynamics, in any unit of temperature', () => {
    const kB = 0.002;
    const histograms = [0.5, 1, 3].map((t) => ({
      ...system.histogram(t, 100 * t ** 4),
      temperature: t / kB,
    }));
    const state = thermodynamicsAt(wham(histograms, { boltzmannConstant: kB }).density, 0.8 / kB, kB);
    const freeEnergy = -0.8 * (system.logPartitionFunction(0.8) - system.logPartitionFunction(0.5));
    expect(state.meanEnergy).toBeCloseTo(system.meanEnergy(0.8), 7);
    expect(state.heatCapacity / kB).toBeCloseTo(system.heatCapacity(0.8), 7);
    expect(state.energyDeviation).toBeCloseTo(0.8 * Math.sqrt(system.heatCapacity(0.8)), 7);
    expect(state.freeEnergy).toBeCloseTo(freeEnergy, 7);
    expect(state.entropy / kB).toBeCloseTo((system.meanEnergy(0.8) - freeEnergy) / 0.8, 7);
  });

  it('gives a free energy to a temperature without samples', () => {
    const { freeEnergies } = wham([system.histogram(0.5, 0), system.histogram(1, 10)]);
    expect(freeEnergies[0]).toBeCloseTo(system.logPartitionFunction(1) - system.logPartitionFunction(0.5), 8);
  });

  it('stays finite when histograms are far apart', () => {
    const { density } = wham([
      { temperature: 0.1, energies: [-5000, -4999], counts: [9, 1] },
      { temperature: 10, energies: [0, 1], counts: [5, 5] },
    ]);
    expect(density.logDensity.every(Number.isFinite)).toBe(true);
  });

  it('says when it has not converged', () => {
    expect(wham([system.histogram(0.4, 10), system.histogram(3, 1000)], { maxIterations: 1 }).converged).toBe(
      false,
    );
  });

  it('refuses meaningless histograms', () => {
    expect(() => wham([])).toThrow('no samples');
    expect(() => wham([{ temperature: 0, energies: [1], counts: [1] }])).toThrow(
      'temperature must be positive',
    );
    expect(() => wham([{ temperature: 1, energies: [1], counts: [-1] }])).toThrow('count');
    expect(() => wham([{ temperature: 1, energies: [1, 2], counts: [1] }])).toThrow('2 entries');
    expect(() => wham([{ temperature: 1, energies: [NaN], counts: [1] }])).toThrow('finite');
  });
});
