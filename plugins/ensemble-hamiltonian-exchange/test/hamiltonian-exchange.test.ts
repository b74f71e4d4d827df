import {
  beadChains,
  type Composition,
  type Defaulted,
  defineEnergyTerm,
  defineEnsemble,
  defineMove,
  defineObservable,
  defineToken,
  type Ensemble,
  simulate,
  Type,
  withDefault,
} from '@pomace/core';
import { checkEnsemble } from '@pomace/testkit';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { hamiltonianExchange } from '../src/index.ts';
import { statesOf } from '../src/states.ts';

type Options = Parameters<typeof hamiltonianExchange>[0];
type Cross = readonly (readonly number[])[];

/** The same ensemble, given other cross energies than the true ones. */
function misled(options: Options, mislead: (cross: Cross) => Cross): ReturnType<typeof hamiltonianExchange> {
  const { definition } = hamiltonianExchange;
  const create: typeof definition.create = (given, context) => {
    const product = definition.create(given, context);
    const update = product.update?.bind(product);
    product.update = (step, energies, random, output, overlaps, cross = []) =>
      update?.(step, energies, random, output, overlaps, mislead(cross));
    return product;
  };
  return { definition: { ...definition, create }, options };
}

describe('on the chain of the testkit', () => {
  const options: Options = {
    temperature: [1, 1.2, 0.9],
    vary: [
      { term: 'test-attraction', option: 'depth', values: [2.5, 1.5, 1] },
      { term: 0, scale: [1, 0.9, 0] },
    ],
    exchangeEvery: 5,
  };

  test('each state has its exact distribution, and a run resumes exactly', async () => {
    const report = await checkEnsemble(hamiltonianExchange(options), { steps: 12_000 });
    expect(report.distribution).toHaveLength(9);
    expect(report.resume).toBeGreaterThan(20);
  });

  test.each<[string, (cross: Cross) => Cross]>([
    ['accepts every swap', (cross) => cross.map((row) => row.map(() => 0))],
    ['weighs the energies by half', (cross) => cross.map((row) => row.map((energy) => energy / 2))],
  ])('the check fails a rule that %s', async (_, mislead) => {
    await expect(checkEnsemble(misled(options, mislead), { steps: 12_000 })).rejects.toThrow(
      /fails the check "distribution"[^]*At state \d/,
    );
  });
});

const CENTRE = defineToken<number>('test.centre');
const number = (value: number): Type.TNumber & Defaulted => withDefault(Type.Number({ minimum: 0 }), value);

/** One bead on a spring, within a wall. It tells others of its centre. */
const spring = defineEnergyTerm({
  name: 'spring',
  description: 'stiffness (x - centre)² / 2, for |x| < wall.',
  options: Type.Object({
    stiffness: number(1),
    centre: number(0),
    wall: number(50),
  }),
  create({ stiffness, centre, wall }, { provide }) {
    provide(CENTRE, centre);
    return { total: ({ x }) => (Math.abs(x[0]) > wall ? Infinity : (stiffness * (x[0] - centre) ** 2) / 2) };
  },
});
const follower = defineEnergyTerm({
  name: 'follower',
  description: 'A second spring, at the centre of the first.',
  options: Type.Object({}),
  create(_, { services }) {
    const [centre] = services(CENTRE);
    return { total: ({ x }) => (x[0] - centre) ** 2 };
  },
});
const slide = defineMove({
  name: 'slide',
  description: 'Moves the bead along x.',
  options: Type.Object({ width: number(2) }),
  create: ({ width }) => ({
    propose: (trial, random) => (trial.translate(0, 1, random.between(-width, width), 0, 0), 0),
  }),
});
const place = defineObservable({
  name: 'place',
  description: 'x, and the centre that the observable was told of.',
  options: Type.Object({}),
  create(_, { services }) {
    const [centre] = services(CENTRE);
    return { labels: ['x', 'told'], measure: ({ x }, values) => values.set([x[0], centre]) };
  },
});

const run = (vary: Options['vary'], more: Partial<Composition> = {}): ReturnType<typeof simulate> =>
  simulate({
    system: beadChains([[[0.25, 0, 0]]]),
    energy: [spring()],
    moves: [slide()],
    observables: [place()],
    ensemble: hamiltonianExchange({ temperature: 1, vary, exchangeEvery: 10 }),
    steps: 10_000,
    seed: 5,
    output: { energyEvery: 5 },
    ...more,
  });
const centres = (...values: number[]): Options['vary'] => [{ term: 'spring', option: 'centre', values }];
const codesOf = ({ diagnostics }: Awaited<ReturnType<typeof run>>): string[] =>
  diagnostics.map(({ code }) => code);

describe('with one bead on a spring', () => {
  test('states of one temperature keep their own means, also over several runs and under "until"', async () => {
    const result = await run(centres(0, 1, 2), { runs: 2, until: { errors: { x: 0.04 } }, steps: 50_000 });
    expect(result.combined).toBeUndefined();
    expect(result.averages.map(({ lane }) => lane)).toEqual([0, 1, 2]);
    for (const { lane, energy, observables } of result.averages) {
      expect(Math.abs(observables.x.mean - lane)).toBeLessThan(4 * observables.x.standardError);
      expect(Math.abs(energy.mean - 0.5)).toBeLessThan(4 * energy.standardError);
      expect(observables.x.standardError).toBeLessThanOrEqual(0.04);
    }
    expect(result.steps).toBeLessThan(50_000);
    expect(codesOf(result)).toEqual([]);
  });

  test('a term that builds on a varied one follows it, and observables keep to the terms of the job', async () => {
    const { lanes } = await run([...centres(1, 2), { term: 'spring', scale: [1, 3] }], {
      energy: [spring(), follower()],
      steps: 300,
    });
    for (const [lane, { series }] of lanes.entries()) {
      expect(new Set(series.observables.told)).toEqual(new Set([0]));
      series.observables.x.forEach((x, row) => {
        const exact = [1.5 * (x - 1) ** 2, 2.5 * (x - 2) ** 2, 1.5 * x ** 2];
        exact.forEach((energy, state) => expect(series.crossEnergies?.[row][state]).toBeCloseTo(energy, 9));
        expect(series.energies[row]).toBeCloseTo(exact[lane], 9);
      });
    }
  });

  test('no conformation enters a state that forbids it, whatever its scale', async () => {
    const vary = [
      { term: 0, option: 'wall', values: [1, 3] },
      { term: 0, scale: [0, 0] },
    ];
    const { lanes, ensemble } = await run(vary);
    expect(lanes.map(({ series }) => Math.ceil(Math.max(...series.observables.x.map(Math.abs))))).toEqual([
      1, 3,
    ]);
    const [{ accepted, attempted }] = (ensemble?.data as { gaps: Record<string, number>[] }).gaps;
    expect(Math.abs(accepted / attempted - 1 / 3)).toBeLessThan(4 * Math.sqrt(2 / 9 / attempted));
  });

  test('a gap is named, and so is the lack of round trips', async () => {
    const result = await run(centres(0, 1, 12), { steps: 3000 });
    expect(codesOf(result)).toEqual(expect.arrayContaining(['rare-exchanges', 'no-round-trips']));
    expect(result.warnings.join()).toContain('between states 1 and 2,');
  });

  test('walkers that are trapped are found, though every lane seems to mix well', async () => {
    const ridge = defineEnergyTerm({
      name: 'ridge',
      description: 'The start slides down either side of it, for good.',
      options: Type.Object({}),
      create: () => ({ total: ({ x }) => 40 * Math.exp(-((x[0] - 0.25) ** 2)) }),
    });
    const result = await run([{ term: 'spring', scale: { from: 1, to: 1.5, count: 6 } }], {
      energy: [spring({ centre: 0.25 }), ridge()],
      moves: [slide({ width: 0.7 })],
      until: { errors: { x: 1 } },
      steps: 6000,
      refreshEvery: 1000,
      seed: 6,
    });
    expect(new Set(result.lanes.map(({ last }) => last.x[0] > 0)).size).toBe(2);
    expect((result.ensemble?.data as { roundTrips: number }).roundTrips).toBeGreaterThan(100);
    expect(codesOf(result)).toContain('walkers-disagree');
    expect(result.steps).toBe(6000);
  });

  test.each<[Options['vary'], RegExp]>([
    [[{ term: 'sprung', scale: [1, 2] }], /no energy term "sprung"[^]*Did you mean "spring"/],
    [[{ term: 1, scale: [1, 2] }], /no energy term 1/],
    [
      [{ term: 0, option: 'center', values: [1, 2] }],
      /In state 0, at energy\[0\].center: Unknown key[^]*"centre"/,
    ],
    [centres(1, -2), /In state 1, at energy\[0\].centre: The value must be >= 0/],
    [
      [{ term: 0, option: 'wall', values: [1, 0.1] }],
      /In state 1: "spring" forbids the starting conformation/,
    ],
    [[{ term: 0, option: 'wall.3', values: [1, 2] }], /no place for the option "wall.3"/],
    [[{ term: 0, option: '__proto__.wall', values: [1, 2] }], /no place for the option/],
    [[{ term: 0, option: 'plugin', values: ['a', 'b'] }], /but not the plugin/],
    [[{ term: 0, option: 'wall' }], /vary\[0\]: An item needs either/],
    [[...centres(1, 2), { term: 0, scale: [1, 2, 3] }], /vary\[1\]: It has 3 values/],
    [[...centres(1, 2), ...centres(2, 3)], /varies the same thing/],
    [[{ term: 0, scale: { from: -1, to: 1, count: 3 } }], /cannot be scaled by -1/],
    [[{ term: 0, scale: { from: 0, to: 1, count: 3, spacing: 'geometric' } }], /No geometric range/],
  ])('%j is refused', async (vary, message) => {
    await expect(run(vary)).rejects.toThrow(message);
  });

  test('a term with a past is refused, and so are potentials without fixed temperatures', async () => {
    const learner = defineEnergyTerm({
      name: 'learner',
      description: 'It has a state.',
      options: Type.Object({}),
      create: () => ({ total: () => 0, save: () => 0 }),
    });
    await expect(run(centres(0, 1), { energy: [spring(), learner()] })).rejects.toThrow(
      /depends on its past/,
    );
    const loose = defineEnsemble({
      name: 'loose',
      description: 'It has no laneTemperatures.',
      options: Type.Object({}),
      create: (): Ensemble => ({ replicas: 1, lanePotentials: [[]], stateOf: () => ({ temperature: 1 }) }),
    });
    await expect(run([], { ensemble: loose() })).rejects.toThrow(/must give laneTemperatures/);
  });
});

test('a range has its ends, and never turns back', () => {
  const end = fc.double({ min: 1e-3, max: 1e3, noNaN: true }).map((value) => Number(value.toPrecision(4)));
  const spacing = fc.constantFrom('linear' as const, 'geometric' as const);
  fc.assert(
    fc.property(
      fc.record({ from: end, to: end, count: fc.integer({ min: 2, max: 200 }), spacing }),
      (range) => {
        const scales = statesOf({ temperature: 1, vary: [{ term: 0, scale: range }] }).map(
          ({ changes }) => changes[0].scale as number,
        );
        expect([scales.length, scales[0], scales.at(-1)]).toEqual([range.count, range.from, range.to]);
        expect(scales).toEqual(scales.toSorted((a, b) => (a - b) * Math.sign(range.to - range.from)));
      },
    ),
  );
});
