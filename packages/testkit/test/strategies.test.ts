// The engine's ways of finding pairs that only large systems or long lists call for, against its plain totals.
import { definePairTerm, System, Type } from '@pomace/core';
import { WorkingTrial } from '@pomace/core/host';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { checkTerm, systems } from '../src/index.ts';

const termOf = (potential) =>
  definePairTerm({
    name: 'probe',
    description: 'A probe.',
    options: Type.Object({}),
    create: (_, { system }) => potential(system),
  })();

const smooth = (a, b, squared) => (1 + ((a + b) % 3)) * (1.44 - squared);
const stepped = (a, b, squared) => (squared < 0.49 ? 2 : squared < 1.44 ? -1 - ((a + b) % 3) : 0);

const listing = (partners, energy, stepsOfPair?) => (system) => {
  const pairs = [];
  for (let a = 0; a < system.atomCount; a++) {
    for (let b = Math.max(0, a - partners); b < a; b++) pairs.push(a, b);
  }
  return {
    range: 0.2,
    pairs,
    stepsOfPair,
    energy: (a, b, squared) => (Math.abs(a - b) <= partners ? energy(a, b, squared) : 0),
  };
};

describe('a list of pairs', () => {
  const settings = { systems: systems({ minSites: 30 }), runs: 6 };

  it.each([
    ['short', 2],
    ['too long for the kernel', 30],
  ])('is followed when it is %s', (_, partners) => {
    checkTerm(() => ({ energy: [termOf(listing(partners, smooth))] }), settings);
    checkTerm(() => ({ energy: [termOf(listing(partners, stepped, () => [1.2, 0.7, 0.7, 0]))] }), settings);
  });

  it('leaves the search every overlap, when only some neighbours have a hard core', () => {
    // Listed pairs overlap in a shell, and not when they touch.
    const shell = (a, b, squared) => (squared > 0.25 && squared < 0.64 ? Infinity : 0);
    const potential = (system) => {
      const { pairs, energy } = listing(2, shell)(system);
      const core = (a, b, squared) => ((a * b) % 3 === 0 && squared < 1 ? Infinity : 0);
      return {
        range: 1,
        pairs,
        energy: (a, b, squared) => (Math.abs(a - b) > 2 ? core : energy)(a, b, squared),
      };
    };
    checkTerm(() => ({ energy: [termOf(potential)] }), { systems: systems(), runs: 15 });
  });

  it('is not, if it hides a step', () => {
    const energy = [termOf(listing(2, stepped, () => [0.7]))];
    expect(() => checkTerm(() => ({ energy }), settings)).toThrow(/from (hardCores.)?delta, but the total/);
  });
});

describe('a crowded solution', () => {
  const [spec] = fc.sample(systems({ minChains: 150, maxSites: 6, sideChains: true, far: false }), {
    seed: 1,
    numRuns: 1,
  });

  it('is searched with the cell list', () => {
    const system = new System(spec);
    const trial = new WorkingTrial(system, () => 0);
    trial.load(system.start);
    expect(trial.workspace.reset()).toBe('cells');
  });

  it('has its energies followed, whichever way each term asks for pairs', () => {
    const energy = [
      termOf(listing(2, stepped, () => [0.7, 1.2])),
      termOf(() => ({ range: 1.2, steps: [0.7], energy: stepped })),
      termOf(() => ({ range: 1.2, energy: smooth })),
    ];
    for (const term of energy) checkTerm(() => ({ energy: [term] }), { systems: fc.constant(spec), runs: 1 });
  });
});
