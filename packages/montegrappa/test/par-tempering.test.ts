import { InputError } from '@pomace/core';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { POLYMER } from '../../formats/test/samples.ts';
import { translateRun } from '../src/index.ts';
import { temperingKeywords } from '../src/par-tempering.ts';

const run = (lines: string) =>
  translateRun({
    polymer: { file: 'a.pol', text: POLYMER },
    potential: { file: 'a.pot', text: '[ global ]\nhardcore 0.5' },
    parameters: { file: 'a.par', text: `nchains 2\npivot 1\n${lines}` },
  });
const ensembleOf = (lines: string) => run(lines).job.ensemble;

/** They end on the lines 6 and 7. */
const PLAIN = 'stempering\nst_temperatures\n2 0\n1 -3.5\n';
const ADAPTIVE = 'stempering\nst_method adaptive\nst_temperatures\n2\nst_ttarget 0.6\n';
const WALK = {
  jumpEvery: 1000,
  preamble: 0,
  logEvery: 1000,
  harvestEvery: 10_000,
  histogram: {},
  temperaturesFile: 'temperatures.dat',
  thermodynamicsFile: 'thermodyn.dat',
};

describe('simulated tempering in a .par file', () => {
  it('needs only a ladder', () => {
    expect(run(PLAIN).notices).toEqual([]);
    expect(ensembleOf(PLAIN)).toEqual({
      plugin: 'simulated-tempering',
      temperatures: [2, 1],
      weights: [0, -3.5],
      ...WALK,
    });
  });

  it('needs a target besides to adapt', () => {
    expect(ensembleOf(ADAPTIVE)).toEqual({
      plugin: 'adaptive-tempering',
      temperatures: [2],
      target: 0.6,
      ...WALK,
      stageGrowth: 1,
      visitThreshold: 0.7,
      newLogProbability: -1,
      dropAbove: 'present',
      keepStages: 1,
      repeatedTemperatures: 'merge',
    });
  });

  it.each([
    [
      'st_nstep 7\nst_preamble 8\nst_nprint 9\nst_printpdb 0',
      { jumpEvery: 7, preamble: 8, logEvery: 9, harvestEvery: 0 },
    ],
    ['st_emin -500\nst_emax 50\nst_ebin .5', { histogram: { minimum: -500, maximum: 50, binWidth: 0.5 } }],
    ['st_tfile t.txt\nst_thefile h.txt', { temperaturesFile: 't.txt', thermodynamicsFile: 'h.txt' }],
    ['st_nsadj 2e7\nST_ANNEAL Prob\nst_ntemp 1', { stageSteps: 2e7 }],
    ['st_lp_new -2.\nst_hthresh 0.1', { newLogProbability: -2, visitThreshold: 0.1 }],
    ['st_anneal prob\nst_lp_new -0.5', { newLogProbability: -0.5 }],
    ['st_lpthresh 9', { dropAbove: 'present' }],
    ['st_lpthresh 0', { dropAbove: 'never' }],
    ['st_lpthresh -6.5', { dropAbove: -6.5 }],
    ['st_keepall\nst_sumoldhisto 1', { keepStages: 'all', repeatedTemperatures: 'merge' }],
    ['st_keepall\nst_nkeepold 3\nst_sumoldhisto 2', { keepStages: 3, repeatedTemperatures: 'newest' }],
  ])('translates %j', (lines, options) => {
    const { job, notices } = run(ADAPTIVE + lines);
    expect(job.ensemble).toMatchObject(options);
    expect(notices).toEqual([]);
  });

  it.each([
    [`${PLAIN}Temp 1`, /^a\.par:7: Temp has no effect/],
    [`${PLAIN}0.5`, /^a\.par:7: This temperature has no weight/],
    [
      `${PLAIN}st_nsadj 5\nst_keepall`,
      /^a\.par:7: st_nsadj, st_keepall have no effect without "st_method adaptive"/,
    ],
    [`${PLAIN}st_debug 1`, /^a\.par:7: st_debug has no effect/],
    [`${ADAPTIVE}st_nkeepold 2`, /^a\.par:8: st_nkeepold has no effect without st_keepall/],
    ['Temp 1\nstempering 0\nst_nstep 5', /^a\.par:5: st_nstep has no effect without stempering/],
  ])('tells what %j leaves unused', (lines, text) => {
    expect(run(lines).notices.map((notice) => notice.text)).toEqual([expect.stringMatching(text)]);
  });

  it.each([
    ['stempering', /^a\.par:3: stempering needs a ladder/],
    [`${PLAIN}st_ntemp 3`, /^a\.par:7: st_ntemp is 3, but st_temperatures lists 2/],
    [`${PLAIN}2.0 1`, /^a\.par:7: The temperature 2 is listed twice/],
    [`${PLAIN}0 1`, /^a\.par:7: A temperature must be/],
    [`${PLAIN}3 1 1`, /^a\.par:7: .*left over/],
    [`${PLAIN}st_ttarget 1.5`, /^a\.par:7: st_ttarget is 1.5, which st_temperatures does not list/],
    [`${PLAIN}ntemp 2`, /^a\.par:7: ntemp belongs to parallel tempering/],
    [`${PLAIN}st_method adaptive`, /^a\.par:7: Adaptive tempering needs st_ttarget/],
    [`${PLAIN}st_method adaptiv`, /^a\.par:7: [^]*adaptive/],
    [`${PLAIN}st_method adaptive\nst_ttarget 3`, /^a\.par:8: st_ttarget \(3\) is above/],
    [`${PLAIN}st_emin 5\nst_emax 5`, /^a\.par:8: st_emax \(5\) must be above/],
    [`${PLAIN}st_tfile thermodyn.dat`, /^a\.par:7: st_tfile is the name of another file/],
    [`${PLAIN}st_thefile ../t.dat`, /^a\.par:7: st_thefile must be the name of a file/],
    [`${ADAPTIVE}st_nsadj 1000`, /^a\.par:8: st_nsadj \(1000\) must be at least 10 times st_nstep/],
    [`${ADAPTIVE}st_lp_new 1`, /^a\.par:8: st_lp_new must be/],
    [`${ADAPTIVE}st_lpthresh 3`, /^a\.par:8: st_lpthresh is 3/],
    [`${ADAPTIVE}st_hthresh 1`, /^a\.par:8: st_hthresh must be/],
    [`${ADAPTIVE}st_sumoldhisto 3`, /^a\.par:8: st_sumoldhisto must be/],
  ])('refuses %j', (lines, message) => expect(() => run(lines)).toThrow(message));

  it('either translates any mixture of its keywords, or names a line', () => {
    const line = fc.tuple(
      fc.constantFrom(...Object.keys(temperingKeywords)),
      fc.constantFrom('', '0', '1', '-1', '9', '0.5', '1e5', 'x'),
    );
    fc.assert(
      fc.property(fc.constantFrom(PLAIN, ADAPTIVE), fc.array(line, { maxLength: 3 }), (start, lines) => {
        let ensemble;
        try {
          ensemble = ensembleOf(`${start}Temp 1\n${lines.map((fields) => fields.join(' ')).join('\n')}`);
        } catch (error) {
          return error instanceof InputError && error.details.line !== undefined;
        }
        expect(JSON.parse(JSON.stringify(ensemble))).toEqual(ensemble);
        return true;
      }),
    );
  });
});

describe('parallel tempering in a .par file', () => {
  it('logs the walkers at every step that has output', () => {
    expect(ensembleOf('temperatures\n1\n2\nnprinte 400\nnprinttrj 600').logEvery).toBe(200);
    expect(ensembleOf('temperatures\n1\n2\nnprinte 0\nnprinttrj 600').logEvery).toBe(600);
  });
});
