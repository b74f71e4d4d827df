import { InputError } from '@pomace/core';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { readMhistogram } from '../src/index.ts';

const read = (text) => readMhistogram({ file: 'cv.in', text });

describe('readMhistogram', () => {
  it('reads every keyword', () => {
    const input = read(
      'ntemp 2\nFILES\n\ncold.xvg 280 3 # ice\nhot 300 2\nnohisto\nkb 0.0083\ntmin 270\ntbin .5\nntbin 1e2\n' +
        'ebin 2\nemin -50\noutfile a\nenefile b\ngfile c\nzfile d\nthreshold 0.1\ndebug 1\n',
    );
    expect(input).toEqual({
      sources: [
        { path: 'cold.xvg', temperature: 280, energyColumn: 3, line: 4 },
        { path: 'hot', temperature: 300, energyColumn: 2, line: 5 },
      ],
      boltzmannConstant: 0.0083,
      grid: { from: 270, spacing: 0.5, points: 100 },
      binning: { binWidth: 2, binEdge: -50 },
      outputs: { table: 'a', meanEnergies: 'b', density: 'c', partitionFunction: 'd' },
      notices: [
        { level: 'notice', text: expect.stringContaining('cv.in:17: threshold has no effect') },
        { level: 'notice', text: expect.stringContaining('cv.in:18: debug has no effect') },
      ],
    });
  });

  it('takes histograms by default', () => {
    expect(read('files\nh.dat 1 1 2')).toMatchObject({
      sources: [{ energyColumn: 1, countColumn: 2 }],
      boltzmannConstant: 1,
      outputs: { table: undefined, meanEnergies: 'dumb_e.dat' },
    });
  });

  it('warns of data that is listed twice, but not of one file with several columns', () => {
    expect(read('nohisto\nfiles\ne.dat 1 2\ne.dat 2 2').notices[0].text).toContain('also listed on line 3');
    expect(read('files\nh.dat 1 1 2\nh.dat 2 1 3').notices).toEqual([]);
  });

  it.each([
    ['ntemp 1', /files is missing/],
    ['ntemp 2\nfiles\nh.dat 1 1 2', /cv.in:1: ntemp is 2, but files lists 1/],
    ['files\ne.dat 1 2', /cv.in:2: A histogram needs two columns[^]*Add nohisto/],
    ['nohisto\nfiles\nh.dat 1 1 2', /cv.in:3: [^]*Remove nohisto/],
    ['nohisto\nfiles\ne.dat 1', /energy-column is missing/],
    ['files\nh.dat 0 1 2', /temperature must be above 0/],
    ['files\nh.dat 1 0 1', /energy column must be at least 1/],
    ['files\nh.dat 1 2 2', /both be in column 2/],
    ['files\nh.dat 1 1 2\ntmni 0.4', /cv.in:3: Unknown keyword "tmni"[^]*"tmin"/],
    ['files\nh.dat 1 1 2\ntbin 0', /cv.in:3: tbin must be above 0/],
  ])('refuses %j', (text, message) => {
    expect(() => read(text)).toThrow(message);
  });

  it('answers any words with usable sources or an InputError', () => {
    const word = fc.constantFrom(
      'files',
      'nohisto',
      'ntemp',
      'e.dat 1 2',
      'h.dat 1 1 2',
      '1',
      '-1',
      '\n',
      '\n',
      '\n',
    );
    fc.assert(
      fc.property(fc.array(word), (words) => {
        try {
          expect(read(`files\n${words.join(' ')}`).sources[0].temperature).toBeGreaterThan(0);
        } catch (error) {
          if (!(error instanceof InputError)) throw error;
        }
      }),
      { numRuns: 500 },
    );
  });
});
