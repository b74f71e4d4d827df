import fc from 'fast-check';
import { expect, it } from 'vitest';
import { WorkingTrial } from '../src/host.ts';
import { beadChains, Random, System } from '../src/index.ts';
import { PairTerm } from '../src/terms/pair-term.ts';

/** A snake on a lattice, on which many distances equal a step exactly. */
function snake(atoms: number, period: number): System {
  const points = Array.from({ length: atoms }, (_, at) => {
    const [row, layer] = [Math.floor(at / 5), Math.floor(at / 25)];
    return [row % 2 ? 4 - (at % 5) : at % 5, layer % 2 ? 4 - (row % 5) : row % 5, layer] as const;
  });
  return new System(beadChains([points]), period);
}

function wells(kinds: number, steps: number[]) {
  const potential = {
    range: steps.at(-1),
    steps,
    calls: 0,
    energy(a: number, b: number, squared: number): number {
      potential.calls++;
      const shell = steps.findIndex((step) => squared < step * step);
      return Math.abs(a - b) < 2 ? 0 : shell === 0 ? Infinity : Math.sin(shell + ((a * b + a + b) % kinds));
    },
  };
  return potential;
}

/** Follows random moves. Counting overlaps uses neither profiles nor the probe, and so is the reference for `delta`. */
function follow(system: System, potential, moves: number, seed: number): { allowed: number; calls: number } {
  const [term, random] = [new PairTerm(system, potential), new Random(seed)];
  const trial = new WorkingTrial(system, () => 0);
  const result = { allowed: 0, calls: 0 };
  trial.load(system.start);
  for (let move = 0; move < moves; move++) {
    const start = random.below(system.siteCount);
    const end = Math.min(system.siteCount, start + [1, 1, 3, 30][random.below(4)]);
    const [dx, dy, dz] = [0, 1, 2].map(() => (move % 5 ? random.between(-0.4, 0.4) : random.below(2)));
    trial.translate(start, end, dx, dy, dz);
    trial.settle();
    result.calls -= potential.calls;
    const delta = term.delta(trial);
    result.calls += potential.calls;
    const { energy, overlaps } = term.hardCores.delta(trial);
    if (!Object.is(delta, overlaps > 0 ? Infinity : energy)) expect.fail(`Move ${move}: ${delta}, ${energy}`);
    if (delta < Infinity) result.allowed++;
    trial.conclude(delta < 1);
  }
  expect(term.total(trial.before)).toBeLessThan(Infinity);
  return result;
}

it('profiles and the probe change no bit of the energy of a potential made of steps', () => {
  const steps = fc.constantFrom([0.7, 1.5], [0.9], [0.6, 1, 2], [0.5, 1, 1 + 1e-9, Math.SQRT2]);
  const [atoms, period] = [fc.constantFrom(12, 60, 200), fc.constantFrom(Infinity, 9)];
  fc.assert(
    // A thousand kinds are more than there are profiles.
    fc.property(
      atoms,
      period,
      fc.constantFrom(1, 7, 1000),
      steps,
      fc.nat(),
      (count, side, kinds, list, seed) => {
        expect(follow(snake(count, side), wells(kinds, list), 500, seed).allowed).toBeGreaterThan(10);
      },
    ),
    { numRuns: 25 },
  );
});

it('the potential is seldom asked about a pair that it has described', () => {
  const potential = wells(7, [0.7, 1.5]);
  const { calls } = follow(snake(25, 5), potential, 4000, 1);
  expect(calls).toBeLessThan((potential.calls - calls) / 2);
});
