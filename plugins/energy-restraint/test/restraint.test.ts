import {
  beadChains,
  type Configured,
  createEvaluator,
  defineEnergyTerm,
  defineObservable,
  InputError,
  pluginOption,
  Type,
  withDefault,
} from '@pomace/core';
import { evaluatorOf, Registry } from '@pomace/core/host';
import { checkTerm, systems } from '@pomace/testkit';
import { expect, it } from 'vitest';
import { restraint } from '../src/index.ts';

const reach = defineObservable({
  name: 'reach',
  description: 'The distance of the first atom from each of the last.',
  options: Type.Object({ count: withDefault(Type.Integer({ minimum: 0 }), 1) }),
  create({ count }, { system: { atomCount } }) {
    if (count >= atomCount) throw new InputError('Too many.', { path: 'count' });
    return {
      labels: Array.from({ length: count }, (_, at) => `reach_${at}`),
      measure: (conformation, values) =>
        values.forEach((_, at) => (values[at] = conformation.distance(0, atomCount - 1 - at))),
    };
  },
});

const system = beadChains([[0, 1, 2, 3].map((x) => [x, 0, 0])]);
const energyOf = (term: Configured<'energy'>) => createEvaluator({ system, energy: [term] }).evaluate().total;
const well = { centre: 0.5, stiffness: 4 };

it('is harmonic in the chosen number', () => {
  expect(energyOf(restraint({ ...well, observable: reach() }))).toBe(12.5);
  expect(energyOf(restraint({ ...well, observable: reach({ count: 2 }), label: 'reach_1' }))).toBe(4.5);
});

it('keeps the contract of a term', () => {
  checkTerm(restraint({ ...well, observable: reach() }), {
    systems: systems({ minSites: 3, maxSites: 8 }),
    runs: 15,
  });
});

it.each([
  [{ observable: reach({ count: 2 }) }, /energy\[0\]: "reach" has 2 numbers[^]*reach_0, reach_1/],
  [{ observable: reach(), label: 'x' }, /energy\[0\].label: /],
  [{ observable: reach({ count: 0 }) }, /only averaged/],
  [{ observable: reach({ count: 9 }) }, /energy\[0\].observable.count: Too many/],
  [{ observable: reach({ count: -1 }) }, /energy\[0\].observable.count: The value must be >= 0/],
  [{ observable: reach }, /energy\[0\].observable: The plugin "reach" has not been called/],
  [
    { observable: restraint({ ...well, observable: reach() }) },
    /energy\[0\].observable: .*kind "observable"/,
  ],
  [{}, /"observable" is missing/],
])('explains bad options in code: %#', (options, message) => {
  expect(() => energyOf(restraint({ ...well, ...options } as never))).toThrow(message);
});

it.each([
  [{ plugin: 'raech' }, /energy\[0\].observable.plugin: No observable[^]*"reach"/],
  [{ plugin: 'reach', cuont: 1 }, /energy\[0\].observable.cuont: Unknown key[^]*"count"/],
  ['reach', /energy\[0\].observable: This must be an object/],
])('explains bad options in a job: %j', (observable, message) => {
  const entry = { plugin: 'restraint', ...well, observable };
  expect(() => evaluatorOf(system, [entry], new Registry([restraint, reach]))).toThrow(message);
});

it('can itself be an option, in a list and to any depth', () => {
  const sum = defineEnergyTerm({
    name: 'sum',
    description: 'Adds up other terms.',
    options: Type.Object({ terms: Type.Array(pluginOption('energy', 'A term.')) }),
    create({ terms }, { create }) {
      const parts = terms.map((term) => create('energy', term));
      return { total: (conformation) => parts.reduce((total, part) => total + part.total(conformation), 0) };
    },
  });
  const held = (count: number) => restraint({ ...well, observable: reach({ count }) });
  expect(energyOf(sum({ terms: [held(1), sum({ terms: [held(1)] })] }))).toBe(25);
  expect(() => energyOf(sum({ terms: [held(1), sum({ terms: [held(9)] })] }))).toThrow(
    'energy[0].terms[1].terms[0].observable.count: Too many.',
  );
});
