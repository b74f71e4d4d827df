import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { describeWithData, sharedData } from '../../../tools/test/shared-data.ts';
import { estimateThermodynamics, mbarOverTemperatures } from '../src/index.ts';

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

  it('gives the free energies of the sampled temperatures', () => {
    const sources = readFileSync(sharedData('SOURCES.tsv'), 'utf8');
    const expected = JSON.parse(/f_k=(\[.*?\])/.exec(sources)[1]);
    const { freeEnergies } = mbarOverTemperatures(load(), { boltzmannConstant });
    expect(Array.from(freeEnergies, (f) => Number(f.toFixed(5)))).toEqual(expected);
  });

  it('gives F, <E> and Cv to their printed digits at 200 temperatures, and similar errors', () => {
    const { energies, temperatures } = load();
    const result = estimateThermodynamics([{ energies, temperature: temperatures }], { boltzmannConstant });
    const expected = numericRows('pymbar_expected_output.txt');
    expect(expected).toHaveLength(200);
    const ratios = expected.map(([, freeEnergy, meanEnergy, meanEnergyError, heatCapacity], i) => {
      const temperature = 280 + (85 * i) / 199;
      const state = result.at(temperature);
      // Half a unit of the last digit, and a hair for values that fall on the rounding boundary.
      expect(Math.abs(state.freeEnergy.value - freeEnergy)).toBeLessThan(5.1e-4);
      expect(Math.abs(state.meanEnergy.value - meanEnergy)).toBeLessThan(5.1e-4);
      expect(Math.abs(state.heatCapacity.value - heatCapacity)).toBeLessThan(5.1e-5);
      return state.meanEnergy.error / meanEnergyError;
    });
    if (process.env.POMACE_TEST_FIGURES)
      console.log('error / pymbar error', Math.min(...ratios), Math.max(...ratios), result.warnings);
    // pymbar takes the thinned samples to be independent; what correlation remains raises the errors here.
    expect(Math.min(...ratios)).toBeGreaterThan(0.8);
    expect(Math.max(...ratios)).toBeLessThan(2);
  });
});
