import { checkEnsemble } from '@pomace/testkit';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { type DrawEnergy, oscillators, runIdeally } from '../../../tools/test/ideal-ensemble.ts';
import { simulatedTempering } from '../src/index.ts';

const CAPACITY = 6;
const temperatures = [1, 2, 1.4];
const weights = temperatures.map((temperature) => -CAPACITY * Math.log(temperature));
const run = (options: object, steps: number, draw = oscillators(CAPACITY), seed = 1) =>
  runIdeally(
    simulatedTempering({ temperatures, weights, jumpEvery: 1, preamble: 0, ...options }),
    steps,
    draw,
    seed,
  );

describe('simulated tempering on a small chain', () => {
  it('passes every check, with weights that favour some temperatures', async () => {
    const rungs = [
      { temperature: 1, weight: -1.6 },
      { temperature: 2.5, weight: 0 },
      { temperature: 0.6, weight: -3.2 },
    ];
    const ensemble = simulatedTempering({
      temperatures: rungs.map(({ temperature }) => temperature),
      weights: rungs.map(({ weight }) => weight),
      jumpEvery: 2,
      preamble: 5001,
      logEvery: 77,
      harvestEvery: 333,
      histogram: { minimum: -3, maximum: -1 },
    });
    const report = await checkEnsemble(ensemble, { weights: rungs });
    expect([report.distribution?.length, report.slope?.length, report.visits?.length]).toEqual([9, 2, 2]);
  });
});

describe('the walk', () => {
  it('visits all temperatures equally with g = F/T, and measures that g', () => {
    const { data, warnings } = run({}, 40_000);
    for (const { visits } of data.ladder) expect(visits / 40_000).toBeCloseTo(1 / 3, 1.5);
    [2, 1.4, 1].forEach((temperature, rung) =>
      expect(data.measuredWeights[rung]).toBeCloseTo(CAPACITY * Math.log(2 / temperature), 1),
    );
    expect(warnings).toEqual([]);
  });

  it('follows its schedule, and writes what it did', () => {
    const interval = fc.integer({ min: 1, max: 25 });
    const schedule = fc.record({
      jumpEvery: interval,
      logEvery: interval,
      harvestEvery: interval,
      preamble: fc.nat(60),
      target: fc.constantFrom(1, 1.4, 2),
    });
    fc.assert(
      fc.property(schedule, fc.nat(400), (options, steps) => {
        const { jumpEvery, logEvery, harvestEvery, preamble, target } = options;
        const { history, files, data } = run(options, steps);
        const at = (step: number) => history.find((entry) => entry.step >= step)?.temperatures[0];
        const all = [...Array(steps + 1).keys()];
        const jumps = all.slice(0, -1).filter((step) => at(step) !== at(step + 1));
        expect(at(0)).toBe(2);
        expect(jumps.filter((step) => step <= preamble || step % jumpEvery !== 0)).toEqual([]);
        expect(files['temperatures.dat']).toEqual(
          all.filter((step) => step % logEvery === 0).map((step) => [step, at(step), 3]),
        );
        const atTarget = all.filter((step) => step > preamble && at(step) === target);
        const harvest = atTarget
          .filter((_, index) => (index + 1) % harvestEvery === 0)
          .map((step) => [step, target]);
        expect(files['harvest.pdb'] ?? []).toEqual(harvest);
        expect(data.harvested).toBe(harvest.length);
        const ends = history.map((entry) => ({ 1: 'c', 2: 'h' })[entry.temperatures[0]] ?? '').join('');
        expect(data.roundTrips).toBe(ends.match(/hc+(?=h)/g)?.length ?? 0);
      }),
      { numRuns: 30 },
    );
  });

  it('gives the same walk whatever it writes', () => {
    const constant: DrawEnergy = () => 8;
    const jumpsOf = (options: object) => run({ jumpEvery: 10, ...options }, 5000, constant).data.ladder;
    expect(jumpsOf({ logEvery: 3, harvestEvery: 7 })).toEqual(jumpsOf({ logEvery: 0, harvestEvery: 0 }));
  });
});

describe('the tables', () => {
  it('give the exact thermodynamics, with errors that match the scatter of correlated runs', () => {
    const scores: number[][] = [[], [], [], [], []];
    for (let seed = 1; seed <= 30; seed++) {
      // The energy keeps its place in its distribution for about ten updates.
      let reduced = CAPACITY;
      const slow: DrawEnergy = (temperature, random) => {
        if (random.uniform() < 0.1) reduced = oscillators(CAPACITY)(temperature, random);
        return reduced;
      };
      const { files } = run({ histogram: { binWidth: 0.4 } }, 12_000, slow, seed);
      const row = files['thermodyn.dat'].find(([temperature]) => temperature === 1.5) ?? [];
      const free = -1.5 * CAPACITY * Math.log(1.5);
      const exact = [1.5 * CAPACITY, 1.5 * Math.sqrt(CAPACITY), CAPACITY, free, CAPACITY - free / 1.5];
      exact.forEach((value, column) => scores[column].push((row[1 + column] - value) / row[6 + column]));
    }
    for (const column of scores) {
      const spread = Math.sqrt(column.reduce((sum, score) => sum + score ** 2, 0) / column.length);
      expect(spread).toBeGreaterThan(0.6);
      expect(spread).toBeLessThan(1.5);
    }
  });

  it('are exact for levels that lie on the edges of wide bins', () => {
    const twoLevels: DrawEnergy = (temperature, random) =>
      random.uniform() < 1 / (1 + Math.exp(-1 / temperature)) ? -1 : 0;
    const { files, warnings } = run(
      { weights: [0, 0, 0], histogram: { minimum: -5, binWidth: 1 } },
      20_000,
      twoLevels,
    );
    const [[temperature, mean, , , , , error]] = files['thermodyn.dat'];
    expect(temperature).toBe(1);
    expect(Math.abs(mean + 1 / (1 + Math.exp(-1)))).toBeLessThan(4 * error);
    expect(files['dumb.dat'].map(([each]) => each)).toEqual([1, 1.4, 2]);
    expect(files['dumb.dat'][2][1]).toBeCloseTo(-1 / (1 + Math.exp(-0.5)), 1);
    expect(warnings).toEqual([]);
  });

  it('cope with a constant energy and with one temperature', () => {
    const { files } = run({ temperatures: [2], weights: [0] }, 100, () => -3);
    expect(files['dumb.dat']).toEqual([[2, -3]]);
    expect(files['thermodyn.dat']).toHaveLength(1);
    [2, -3, 0, 0, 0, -1.5, 0, 0, 0, 0, 0].forEach((value, column) =>
      expect(files['thermodyn.dat'][0][column]).toBeCloseTo(value, 9),
    );
  });

  it('lose no energy outside the range, and say so once for each end', () => {
    const narrow = run({ histogram: { minimum: 8, maximum: 9, binWidth: 0.25 } }, 2000);
    const wide = run({ histogram: { minimum: 0, maximum: 99, binWidth: 0.25 } }, 2000);
    expect(narrow.notices.map((text) => /below|above/.exec(text)?.[0]).sort()).toEqual(['above', 'below']);
    expect(wide.notices).toEqual([]);
    expect(narrow.files['thermodyn.dat'][0][1]).toBeCloseTo(wide.files['thermodyn.dat'][0][1], 9);
  });
});

describe('doubts and bad input', () => {
  it.each([
    [{ weights: [-99, 0, 0] }, 2000, /never visited T = 1\./],
    [{ weights: undefined }, 2000, /with no weights/],
    [{}, 100, /Round trips of the ladder: only \d+\./],
    [{ preamble: 500 }, 100, /thermodyn\.dat has no rows/],
    [{ histogram: { binWidth: 4 } }, 2000, /bins of width 4 hide/],
  ])('warns of %j', (options, steps, message) =>
    expect(run(options, steps).warnings.join('\n')).toMatch(message),
  );

  it.each([
    [{ temperatures: [1, 2, 1] }, /temperatures: 1 is listed twice/],
    [{ weights: [0] }, /3 temperatures, but the weights number 1/],
    [{ target: 1.2 }, /target: 1.2 is not a temperature of the ladder/],
    [{ histogram: { minimum: 1, maximum: 1 } }, /histogram: The minimum/],
    [{ temperaturesFile: 'Dumb.dat' }, /temperaturesFile: Two files/],
    [{ temperatures: [] }, /temperatures/],
  ])('refuses %j', (options, message) => expect(() => run(options, 0)).toThrow(message));
});
