import { defineOptimizer, type FitProblem, type Optimizer, reweight, Type } from '@pomace/core';
import { expect, it } from 'vitest';
import { checkOptimizer } from '../src/index.ts';

const made = (create: () => Optimizer) =>
  defineOptimizer({ name: 'probe', description: 'Under test.', options: Type.Object({}), create })();

function descend(problem: FitProblem, width: number) {
  let { parameters } = problem;
  let lowest = reweight(problem).chiSquared;
  for (let at = 0; at < 12; at++) {
    const candidate = parameters.with(
      at % 3,
      parameters[at % 3] + (at % 2 ? width : -width) / (at < 6 ? 1 : 4),
    );
    const { chiSquared } = reweight(problem, candidate);
    if (chiSquared < lowest) [parameters, lowest] = [candidate, chiSquared];
  }
  return { parameters };
}

function shrinking(saves: boolean): Optimizer {
  let width = 0.25;
  const state = { save: () => width, restore: (saved: unknown) => void (width = saved as number) };
  return { improve: (problem) => descend(problem, (width *= 0.9)), ...(saves && state) };
}

it('passes an optimizer that descends and saves its state', () => {
  const { chiSquared } = checkOptimizer(made(() => shrinking(true)));
  expect(chiSquared[0]).toBeGreaterThan(50);
  expect(chiSquared).toHaveLength(13);
});

it.each<[string, () => Optimizer]>([
  ['must end below', () => ({ improve: ({ parameters }) => ({ parameters }) })],
  // It forgets that the frames were not sampled at the temperature of the experiment.
  [
    'must end below',
    () => ({ improve: (all) => descend({ ...all, logWeights: all.logWeights.map(() => 0) }, 0.2) }),
  ],
  ['3 finite parameters', () => ({ improve: () => ({ parameters: [0, NaN, 0] }) })],
  ['wrote to the arrays', () => ({ improve: ({ parameters }) => ({ parameters: parameters.fill(0) }) })],
  ['A restored copy', () => shrinking(false)],
])('finds the fault: %s', (message, create) => {
  expect(() => checkOptimizer(made(create))).toThrow(message);
});
