import { type FitProblem, Random, reweight } from '@pomace/core';
import { frameMatrix } from '@pomace/core/host';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { randomSearch } from '../src/index.ts';
import { Search } from '../src/search.ts';

/** Three parameters that the frames feel, with counts of up to `most`, and one that they do not. */
function problemOf(random: Random, most: number, hidden = [0.6, -0.4, 0.2, 0]): FitProblem {
  const rows = Array.from({ length: 60 }, () => [0, 1, 2].map(() => random.below(most + 1)));
  const problem = {
    parameters: new Float64Array(4),
    initialParameters: new Float64Array(4),
    temperature: 0.7,
    logWeights: Float64Array.from(rows, () => random.gaussian()),
    blocks: new Int32Array(60),
    features: frameMatrix(rows.map((row) => [...row, 0])),
    observed: frameMatrix(rows),
    targets: new Float64Array(3),
    sigmas: new Float64Array(3).fill(0.1),
    noise: 0,
  };
  return { ...problem, targets: reweight(problem, hidden).averages };
}

function improve(problem, options, log = []) {
  const optimizer = randomSearch.definition.create(
    { trials: 3000, width: 0.1, logEvery: 0, ...options },
    undefined,
  );
  const output = { log: (text) => log.push(text), warn: (text) => log.push(text) };
  return Array.from(optimizer.improve(problem, new Random(2), output).parameters);
}

it('keeps a change exactly when a full reweighting says that chi² falls, however wild the change', () => {
  fc.assert(
    fc.property(fc.nat(), fc.constantFrom(1, 3, 400), fc.constantFrom(0.1, 5), (seed, most, width) => {
      const random = new Random(seed);
      const problem = problemOf(random, most);
      const search = new Search(problem);
      for (let trial = 0; trial < 40; trial++) {
        const index = random.below(3);
        const value = search.parameters[index] + random.between(-width, width);
        const offered = reweight(problem, search.parameters.with(index, value)).chiSquared;
        const expected = Math.min(offered, reweight(problem, search.parameters).chiSquared);
        search.attempt(index, value);
        expect(Math.abs(search.chiSquared - expected)).toBeLessThan(1e-6 * (1 + expected));
      }
    }),
    { numRuns: 40 },
  );
});

it('finds hidden parameters, and never draws one that no frame feels', () => {
  const found = improve(problemOf(new Random(1), 2), {});
  [0.6, -0.4, 0.2].forEach((value, k) => expect(found[k]).toBeCloseTo(value, 2));
  expect(found[3]).toBe(0);
});

it('stays within the bounds', () => {
  const found = improve(problemOf(new Random(1), 2), { minimum: -0.1, maximum: 0.3 });
  expect(found[0]).toSatisfy((value) => value > 0.29 && value <= 0.3);
  expect(found[1]).toSatisfy((value) => value >= -0.1 && value < -0.09);
});

it('moves one parameter by at most the width in a trial, and logs as asked', () => {
  const log = [];
  const found = improve(problemOf(new Random(1), 2), { trials: 7, width: 0.01, logEvery: 3 }, log);
  expect(found.reduce((sum, value) => sum + Math.abs(value), 0)).toSatisfy((sum) => sum > 0 && sum <= 0.07);
  expect(log.map((line) => line.split(':')[0])).toEqual(['trial 3', 'trial 6']);
});
