import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { describeWithData, sharedData } from '../../../tools/test/shared-data.ts';
import {
  estimateThermodynamics,
  estimateThermodynamicsFromHistograms,
  mbarOverTemperatures,
} from '../src/index.ts';

const numericRows = (name) =>
  readFileSync(sharedData('remd', name), 'utf8')
    .split('\n')
    .filter((line) => /^\s*\d{3}\b/.test(line))
    .map((line) => line.replaceAll('+/-', '').trim().split(/\s+/).map(Number));

describeWithData('replica exchange of a protein, against pymbar', () => {
  const boltzmannConstant = 0.008314462;
  const load = () => {
    const rows = numericRows('subsampled.tsv');
    return { temperatures: rows.map((row) => row[0]), energies: rows.map((row) => row[1]) };
  };
  const series = () => {
    const { temperatures, energies } = load();
    return [...new Set(temperatures)].map((temperature, run) => ({
      temperature,
      run,
      energies: energies.filter((_, i) => temperatures[i] === temperature),
    }));
  };
  const temperatureOf = (row) => 280 + (85 * row) / 199;

  it('gives the free energies of the sampled temperatures', () => {
    const sources = readFileSync(sharedData('SOURCES.tsv'), 'utf8');
    const expected = JSON.parse(/f_k=(\[.*?\])/.exec(sources)[1]);
    const { freeEnergies } = mbarOverTemperatures(load(), { boltzmannConstant });
    expect(Array.from(freeEnergies, (f) => Number(f.toFixed(5)))).toEqual(expected);
  });

  it('gives F, <E> and Cv to their printed digits at 200 temperatures', () => {
    const result = estimateThermodynamics(series(), { boltzmannConstant });
    const expected = numericRows('pymbar_expected_output.txt');
    expect(expected).toHaveLength(200);
    expected.forEach(([, freeEnergy, meanEnergy, , heatCapacity], row) => {
      const state = result.at(temperatureOf(row));
      // Half a unit of the last digit, and a hair for values that fall on the rounding boundary.
      expect(Math.abs(state.freeEnergy.value - freeEnergy)).toBeLessThan(5.1e-4);
      expect(Math.abs(state.meanEnergy.value - meanEnergy)).toBeLessThan(5.1e-4);
      expect(Math.abs(state.heatCapacity.value - heatCapacity)).toBeLessThan(5.1e-5);
    });
  });

  it('gives similar errors when it, too, takes the samples to be independent', () => {
    const singles = series().map((each) => ({ ...each, counts: each.energies.map(() => 1) }));
    const result = estimateThermodynamicsFromHistograms(singles, { boltzmannConstant });
    numericRows('pymbar_expected_output.txt').forEach(([, , , error], row) => {
      expect(Math.abs(result.at(temperatureOf(row)).meanEnergy.error / error - 1)).toBeLessThan(0.15);
    });
  });

  it('notices that the two temperatures at the transition contradict each other', () => {
    expect(estimateThermodynamics(series(), { boltzmannConstant }).warnings).toEqual([
      expect.stringContaining('T = 315, 320 disagrees'),
    ]);
  });
});
