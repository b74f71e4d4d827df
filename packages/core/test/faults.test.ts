import { expect, it } from 'vitest';
import {
  beadChains,
  defineBondedTerm,
  defineEnergyTerm,
  defineMove,
  definePairTerm,
  defineSmoothPairTerm,
  simulate,
  Type,
} from '../src/index.ts';
import { fixed } from './parts.ts';

const named = { name: 'faulty', description: '', options: Type.Object({}) };
const tunable = { width: 1, maximum: 1 };
/** Takes the last bead from x = 2 outwards, by 1 in each step. */
const pull = defineMove({
  ...named,
  name: 'pull',
  create: () => ({ tunable, propose: (trial) => (trial.translate(2, 3, 1, 0, 0), 0) }),
});
const run = (term, settings = {}) =>
  simulate({
    system: beadChains([[0, 1, 2].map((x) => [x, 0, 0] as const)]),
    energy: [term()],
    moves: [pull()],
    ensemble: fixed(),
    steps: 10,
    tune: false,
    ...settings,
  });
const atom = (id: number): string => `atom ${id} (CA of UNK ${id + 1}, chain 0)`;
const occasion = `This happened in step 3, in a trial of the move "pull", which had moved ${atom(2)}.`;
const fromFive = (distance: number): number => (distance > 4.5 ? NaN : 0);
const pair = { range: 9, energy: (_a, _b, squared) => fromFive(Math.sqrt(squared)) };
const ofPair = `It gives NaN for ${atom(0)} and ${atom(2)}, 5 apart.`;

it.each([
  ['pair', definePairTerm({ ...named, create: () => pair }), ofPair],
  ['listed pair', definePairTerm({ ...named, create: () => ({ ...pair, range: 0, pairs: [0, 2] }) }), ofPair],
  [
    'smooth',
    defineSmoothPairTerm({ ...named, create: () => ({ range: 9, energy: (_a, _b, r) => fromFive(r) }) }),
    ofPair,
  ],
  [
    'bonded',
    defineBondedTerm({ ...named, create: () => ({ coordinate: 'bond', energy: (_, r) => fromFive(r + 1) }) }),
    `It gives NaN for the bond of ${atom(1)} and ${atom(2)}.`,
  ],
  [
    'plain',
    defineEnergyTerm({ ...named, create: () => ({ total: ({ x }) => fromFive(x[2]) }) }),
    'Infinity.',
  ],
])('the NaN of a %s term has its step, move and atoms', async (_, term, fault) => {
  await expect(run(term)).rejects.toThrow(`${fault}\n${occasion}`);
});

it('a move that makes a NaN has its step', async () => {
  const lost = defineMove({
    ...named,
    create: () => ({ propose: (trial) => (trial.place(0, NaN, 0, 0), 0) }),
  });
  const term = definePairTerm({ ...named, create: () => pair });
  await expect(run(term, { moves: [lost({ every: 2 })] })).rejects.toThrow(
    '(NaN, 0, 0).\nThis happened in step 2,',
  );
});

it('tells the warm-up, the start and a refresh apart', async () => {
  const term = definePairTerm({ ...named, create: () => pair });
  await expect(run(term, { tune: 5 })).rejects.toThrow('in step 3 of the warm-up, in a trial');
  const system = beadChains([[0, 1, 5].map((x) => [x, 0, 0] as const)]);
  await expect(run(term, { system })).rejects.toThrow(ofPair);
  const blind = defineEnergyTerm({
    ...named,
    create: () => ({ total: ({ x }) => fromFive(x[2]), delta: () => 0 }),
  });
  await expect(run(blind, { refreshEvery: 4 })).rejects.toThrow('computed afresh after step 4.');
});
