import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  beadChains,
  type Composition,
  defineEnergyTerm,
  defineEnsemble,
  defineMove,
  ENERGY_PARTS,
  simulate,
  Type,
  withDefault,
} from '../src/index.ts';
import { type Checkpoint, planSimulation, simulatePlan } from '../src/host.ts';
import { chooseFrequencies } from '../src/replica/frequencies.ts';

const ones = (length: number): Float64Array => new Float64Array(length).fill(1000);

describe('the choice of frequencies', () => {
  it('gives a move that alone changes a quantity the weight of that quantity, as its share of the work', () => {
    const gains = [
      { weight: 3, byMove: Float64Array.of(1e-6, 0) },
      { weight: 1, byMove: Float64Array.of(0, 1e6) },
    ];
    // The work of a step is 1 + 7, of which the first move earns 6 and the second 2. That makes 1/4 + 3/4 × 6 and
    // 1/4 + 3/4 × 2/7 attempts, before rounding.
    const costs = Float64Array.of(1000, 7000);
    const [first, second] = chooseFrequencies([1, 1], { attempts: ones(2), costs, gains });
    expect([first, second]).toEqual([5, 7 / 16]);
  });

  it('never starves a move, whatever was measured, and adds no work to a step', () => {
    const positive = fc.double({ min: 1e-3, max: 1e3, noNaN: true });
    const move = fc.record({
      every: fc.integer({ min: 1, max: 1e6 }),
      attempts: fc.nat(400),
      cost: positive,
      gains: fc.array(fc.oneof(fc.constant(0), positive), { minLength: 3, maxLength: 3 }),
    });
    fc.assert(
      fc.property(fc.array(move, { minLength: 1, maxLength: 6 }), (moves) => {
        const column = (of: (move: (typeof moves)[number]) => number): Float64Array =>
          Float64Array.from(moves, of);
        const given = moves.map(({ every }) => 1 / every);
        const chosen = chooseFrequencies(given, {
          attempts: column(({ attempts }) => attempts),
          costs: column(({ attempts, cost }) => attempts * cost),
          gains: [0, 1, 2].map((at) => ({
            weight: 1,
            byMove: column(({ attempts, gains }) => attempts * gains[at]),
          })),
        });
        // Rounding to three binary digits changes a frequency by an eighth at most.
        chosen.forEach((frequency, at) => {
          const [least, most] = moves[at].attempts < 100 ? [1, 1] : [1 / 4, 8];
          expect(frequency / given[at]).toBeGreaterThanOrEqual((least * 7) / 8);
          expect(frequency / given[at]).toBeLessThanOrEqual((most * 9) / 8);
        });
        const work = (frequencies: number[]): number =>
          moves.reduce((sum, { cost }, at) => sum + cost * frequencies[at], 0);
        expect(work(chosen)).toBeLessThanOrEqual((work(given) * 9) / 8);
      }),
    );
  });
});

const well = defineEnergyTerm({
  name: 'well',
  description: 'x² / 2 for one bead.',
  options: Type.Object({}),
  create(_, { provide }) {
    provide(ENERGY_PARTS, { field: (_atom, x) => x ** 2 / 2 });
    return { total: ({ x }) => x[0] ** 2 / 2 };
  },
});
const shift = defineMove({
  name: 'shift',
  description: 'Moves the bead along x, after some needless work.',
  options: Type.Object({
    width: withDefault(Type.Number(), 3),
    calls: withDefault(Type.Integer(), 0),
    cost: withDefault(Type.Number(), 0),
  }),
  create({ width, calls, cost }, { services }) {
    const [parts] = services(ENERGY_PARTS);
    return {
      cost,
      propose(trial, random) {
        for (let call = 0; call < calls; call++) parts.field?.(0, 0, 0, 0);
        trial.translate(0, 1, random.between(-width, width), 0, 0);
        return 0;
      },
    };
  },
});
const walkers = defineEnsemble({
  name: 'walkers',
  description: 'Two replicas at T = 2.',
  options: Type.Object({}),
  create: () => ({ replicas: 2, laneTemperatures: [2, 2], stateOf: () => ({ temperature: 2 }) }),
});

const job = (...moves: Composition['moves']): Composition => ({
  system: beadChains([[[0, 0, 0]]]),
  energy: [well()],
  moves,
  ensemble: walkers(),
  steps: 8000,
  tune: 1500,
  tuneFrequencies: true,
  seed: 2,
  refreshEvery: 1001,
  output: { energyEvery: 4 },
});

describe('a warm-up that tunes frequencies', () => {
  it.each([
    ['gains little', shift({ width: 0.01 })],
    ['asks for many parts of the energy', shift({ calls: 100 })],
    ['says that it is costly', shift({ cost: 5 })],
  ])('tries a move less often that %s, follows that to the attempt, and samples rightly', async (_, poor) => {
    const { tuned, lanes, combined = [] } = await simulate(job(shift(), poor));
    const [{ frequencies = [] }] = tuned;
    expect(frequencies[0]).toBeGreaterThan(1.5);
    expect(frequencies[1]).toBeLessThanOrEqual(0.5);
    for (const { moves } of lanes)
      expect(moves.map(({ attempted }) => attempted)).toEqual(frequencies.map((each) => 8000 * each));
    const { mean, standardError } = combined[0].energy;
    expect(Math.abs(mean - 1)).toBeLessThan(4 * standardError);
  });

  it('is off unless it is asked for, and says so if there is no warm-up', async () => {
    const plain = await simulate({
      ...job(shift(), shift({ width: 0.01 })),
      steps: 100,
      tuneFrequencies: undefined,
    });
    expect([plain.tuned, 'tuneFrequencies' in plain.job]).toEqual([[], false]);
    const { notices } = await simulate({ ...job(shift(), shift()), steps: 100, tune: false });
    expect(notices.map(({ text }) => text).join()).toContain('"tuneFrequencies" does nothing');
  });

  it('resumes exactly from every checkpoint', async () => {
    const composition = job(shift({ every: 3 }), shift({ width: 0.01, every: 2 }));
    const { plan } = planSimulation({ ...composition, steps: 3500, output: { checkpointEvery: 1 } });
    const saved: string[] = [];
    const whole = await simulatePlan(plan, {
      listener: { checkpoint: (live) => saved.push(JSON.stringify(live)) },
    });
    expect(saved).toHaveLength(4);
    for (const text of saved)
      expect(await simulatePlan(plan, { resume: JSON.parse(text) as Checkpoint })).toEqual(whole);
  });
});
