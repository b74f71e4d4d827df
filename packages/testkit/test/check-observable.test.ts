import { type Conformation, defineObservable, type Observable, Type } from '@pomace/core';
import { expect, it } from 'vitest';
import { checkObservable, systems } from '../src/index.ts';

const options = { systems: systems({ minSites: 3, maxSites: 6 }), runs: 8 };
const made = (create: () => Partial<Observable>) =>
  defineObservable({
    name: 'probe',
    description: 'The distance of the first and the third atom, unless it is broken.',
    options: Type.Object({}),
    create: () => ({
      labels: ['r'],
      measure: (at, values) => void (values[0] = at.distance(0, 2)),
      ...create(),
    }),
  })();
const measuring = (value: (at: Conformation) => number) => ({
  measure: (at: Conformation, values: Float64Array) => void (values[0] = value(at)),
});

it('passes a right observable, and one that is declared to depend on its place', () => {
  const formula = ({ x, y, z }: Conformation) => [Math.hypot(x[0] - x[2], y[0] - y[2], z[0] - z[2])];
  expect(() =>
    checkObservable(
      made(() => ({})),
      { ...options, formula },
    ),
  ).not.toThrow();
  const place = made(() => measuring(({ x }) => x[0]));
  expect(() => checkObservable(place, { ...options, invariant: false })).not.toThrow();
});

it.each<[string, () => Partial<Observable>]>([
  ['have no white space', () => ({ labels: ['a b'] })],
  ['left s at NaN', () => ({ labels: ['r', 's'] })],
  ['wrote to the conformation', () => measuring(({ x }) => x[0]++)],
  ['A rigid motion changes it', () => measuring(({ x }) => x[0] - x[2])],
  ['Nothing was checked', () => measuring(() => 1)],
  ['depends on what it measured before', (calls = 0) => measuring((at) => at.distance(0, 2) + calls++)],
  [
    'A rigid motion changes it',
    () => ({ table: { name: 't', columns: [], measure: ({ x }, add) => add(3, x[0]), describe: () => [] } }),
  ],
])('finds the fault: %s', (message, create) => {
  expect(() => checkObservable(made(create), options)).toThrow(message);
});

it('finds a difference from the formula', () => {
  const formula = (at: Conformation) => [1.0001 * at.distance(0, 2)];
  expect(() =>
    checkObservable(
      made(() => ({})),
      { ...options, formula },
    ),
  ).toThrow('disagrees with the formula');
});
