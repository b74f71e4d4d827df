import { beadChains } from '@pomace/core';
import { readPotential, writePolymer, writePotential } from '@pomace/formats';
import { describe, expect, it } from 'vitest';
import { termsPotential } from '../src/terms-potential.ts';
import { translateRun } from '../src/translate.ts';

const polymer = writePolymer(beadChains([[[0, 0, 0], [1, 0, 0], [1, 1, 0], [1, 1, 1]]])); // prettier-ignore

const jobWith = (lines: string, potential = '[ global ]\nhardcore 0.5') =>
  translateRun({
    polymer: { text: polymer, file: 'a.pol' },
    potential: { text: potential, file: 'a.pot' },
    parameters: { text: `nchains 1\nTemp 1\n${lines}`, file: 'a.par' },
  }).job;

describe('the moves beyond the manual', () => {
  it('have defaults', () => {
    expect(jobWith('moverot 1\ncomcluster 2\nrotcluster 3\ncbmc 4\nmovebias 5').moves).toEqual([
      { plugin: 'chain-rotation', every: 1, width: 30, distribution: 'flat' },
      { plugin: 'cluster-translation', every: 2, width: 0.5, distribution: 'flat' },
      { plugin: 'cluster-rotation', every: 3, width: 30, distribution: 'flat' },
      { plugin: 'regrowth', every: 4, maxCount: 6, trials: 8 },
      { plugin: 'biased-gaussian', every: 5, count: 8, width: 10, bias: 100 },
    ]);
  });

  it('take their widths and counts', () => {
    const on = 'moverot 1\ncomcluster 1\nrotcluster 1\ncbmc 1\nmovebias 1\nranddw 2\n';
    const widths = 'dw_rot 11\ndx_cluster 6\ndw_cluster 12\nr_cluster 2\ndw_bias 4\nk_bias 0\n';
    expect(jobWith(`${on}${widths}nmax_cbmc 3\nntrial_cbmc 5\nnmul_local 10`).moves).toMatchObject([
      { width: 11, distribution: 'gaussian' },
      { width: 3, distribution: 'flat', distance: 2 },
      { width: 12, distribution: 'gaussian', distance: 2 },
      { maxCount: 3, trials: 5 },
      { count: 10, width: 4, bias: 0 },
    ]);
  });

  it.each(['nmax_cbmc 0', 'ntrial_cbmc 0', 'nmul_local -8', 'k_bias -1', 'r_cluster 0'])(
    'refuse "%s"',
    (line) => expect(() => jobWith(`pivot 1\n${line}`)).toThrow(/^a\.par:4: /),
  );
});

it('boxtype p is a periodic box, and is written back as one', () => {
  const { energy } = jobWith('pivot 1', '[ global ]\nboxtype p\nboxsize 12.5');
  expect(energy.at(-1)).toEqual({ plugin: 'periodic-box', side: 12.5 });
  const text = writePotential(termsPotential(energy).potential);
  expect(text).toMatch(/^boxtype\s+p$/m);
  expect(readPotential(text, 'b.pot').potential.box).toEqual({ shape: 'periodic', size: 12.5 });
});
