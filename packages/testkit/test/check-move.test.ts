import { beadChains, type Configured, defineMove, Type } from '@pomace/core';
import { describe, expect, it } from 'vitest';
import { checkMove, type MoveCheck, type MoveCheckOptions, systems } from '../src/index.ts';
import { DEFAULT_SCENARIOS } from '../src/moves/scenarios.ts';
import {
  bending,
  biasedGaussian,
  bondLimit,
  bondScaling,
  choosy,
  configurationalBias,
  dihedral,
  loadedCoin,
  moveOf,
  onDihedral,
  regrowth,
  rigidRotation,
  twist,
} from './sample-moves.ts';

const CHECKS: MoveCheck[] = ['invariants', 'ratio', 'flows', 'distribution'];
const [oneChain, twoChains] = DEFAULT_SCENARIOS.map((scenario) => ({
  ...scenario,
  draws: 12_000,
  steps: 120,
}));
const quick = { scenarios: [oneChain], runs: 12 };
const torsions = { ...quick, changes: { dihedrals: true } };

function only(check: MoveCheck, move: Configured<'move'>, options: MoveCheckOptions = torsions) {
  return () => checkMove(move, { ...options, skip: CHECKS.filter((other) => other !== check) });
}

/** A correct pivot, followed by a misdeed. */
function pivotThen(misdeed: Parameters<typeof onDihedral>[0]) {
  return moveOf(
    'faulty',
    onDihedral((system, trial, random, site) => {
      twist(system, trial, site, random.between(-1, 1));
      return misdeed(system, trial, random, site);
    }),
  );
}
const pivot = pivotThen(() => 0);

describe.each([
  {
    name: 'bond scaling',
    move: bondScaling,
    options: { ...quick, changes: { bonds: 0.4 }, energy: [bondLimit()] },
  },
  { name: 'bending', move: bending, options: { ...quick, changes: { angles: true } } },
  { name: 'biased Gaussian steps', move: biasedGaussian, options: torsions },
  { name: 'an asymmetric choice of site', move: choosy, options: torsions },
  { name: 'a loaded coin', move: loadedCoin, options: torsions },
  {
    name: 'regrowth',
    move: regrowth,
    options: {
      ...quick,
      scenarios: [twoChains],
      changes: { angles: true, dihedrals: true, lockedDihedrals: true },
    },
  },
])('$name', ({ move, options }) => {
  it('passes with its ratio', () => {
    expect(Object.keys(checkMove(move(true), options))).toEqual(CHECKS);
  });

  it('fails three checks without it', () => {
    expect(only('ratio', move(false), options)).toThrow(/returned the log ratio 0, but the true one is/);
    expect(only('flows', move(false), options)).toThrow(/The flows of .* do not balance/);
    expect(only('distribution', move(false), options)).toThrow(/The distribution of .* is wrong/);
  });
});

describe('configurational bias', () => {
  it('must opt out of the pointwise ratio, and then passes', () => {
    expect(only('ratio', configurationalBias(true))).toThrow(/skip: \['ratio'\]/);
    const report = checkMove(configurationalBias(true), { ...torsions, skip: ['ratio'] });
    expect(Object.keys(report)).toEqual(['invariants', 'flows', 'distribution']);
  });

  it('fails without its Rosenbluth weights', () => {
    expect(only('flows', configurationalBias(false))).toThrow(/do not balance/);
    expect(only('distribution', configurationalBias(false))).toThrow(/is wrong/);
  });
});

describe('the ratio', () => {
  it('finds the reverse of a rotation whose axis, not angle, is mirrored', () => {
    expect(checkMove(rigidRotation, { changes: {}, scenarios: [twoChains] }).ratio).toBeGreaterThan(50);
  });

  it('catches a biased angle, as do the statistics', () => {
    const biased = moveOf(
      'biased',
      onDihedral((system, trial, random, site) => {
        twist(system, trial, site, random.between(-0.2, 1));
        return 0;
      }),
    );
    expect(only('ratio', biased)).toThrow(/No random numbers were found/);
    expect(only('flows', biased)).toThrow(/flows of the dihedral/);
    expect(only('distribution', biased)).toThrow(/is wrong/);
  });

  it('resolves an error far below the reach of statistics', () => {
    const skewed = pivotThen(
      (system, trial, _random, site) => 1e-4 * Math.sin(dihedral(system, trial, site)),
    );
    expect(only('ratio', skewed)).toThrow(/the true one is 0:/);
  });

  it('catches a move that gives up on the way back', () => {
    const oneWay = pivotThen((system, trial, _random, site) =>
      Math.abs(dihedral(system, trial, site)) > 2 ? -Infinity : 0,
    );
    const leaky = pivotThen((system, trial, _random, site) =>
      dihedral(system, trial, site) > 0 ? 0 : -Infinity,
    );
    expect(only('ratio', leaky)).toThrow(/No random numbers were found/);
    expect(only('flows', oneWay)).toThrow(/do not balance/);
  });
});

describe('the invariants', () => {
  it.each([
    ['after', /undeclared change to atom \d+ .* in trial.after/],
    ['before', /wrote to atom \d+ .* in trial.before/],
  ] as const)('catch a write of one part in 10^14 to trial.%s', (frame, message) => {
    const move = pivotThen((_system, trial) => {
      trial[frame].x[0] *= 1 + 1e-14;
      return 0;
    });
    expect(only('invariants', move)).toThrow(message);
  });

  it('catch a write among the atoms that moved, as do the statistics', () => {
    const move = pivotThen((system, trial, _random, site) => {
      trial.after.z[system.siteAtom[site + 1]] += 0.2;
      return 0;
    });
    expect(only('invariants', move)).toThrow(/undeclared change/);
    expect(only('flows', move)).toThrow(/do not balance/);
    expect(only('distribution', move)).toThrow(/is wrong/);
  });

  it('catch a write to a side chain or a rotamer', () => {
    const options = { ...torsions, systems: systems({ minSites: 7, maxSites: 10, sideChains: true }) };
    const nudge = pivotThen((system, trial) => {
      const last = system.atomCount - 1;
      if (system.siteAtom[system.siteCount - 1] < last && trial.energyChange() !== 0)
        trial.after.y[last] += 1e-2;
      return 0;
    });
    expect(only('invariants', nudge, options)).toThrow(/undeclared change|from where its basis/);
    const swap = pivotThen((system, trial, _random, site) => {
      trial.after.rotamers[site] = system.siteRotamerCount[site] - 1;
      return 0;
    });
    expect(only('invariants', swap, options)).toThrow(/undeclared change to the rotamer/);
  });

  it('catch a broken lock, as do the statistics', () => {
    const move = moveOf('lock-breaker', (system) => (trial, random) => {
      const { start, end } = system.chains[0];
      if (end - start < 4) return -Infinity;
      twist(system, trial, start + 2 + random.below(end - start - 3), random.between(-1, 1));
      return 0;
    });
    expect(only('invariants', move)).toThrow(/changed the locked dihedral of site \d+ .* lockedDihedrals/);
    expect(only('flows', move)).toThrow(/do not balance/);
    expect(only('distribution', move)).toThrow(/is wrong/);
  });

  it('catch changes that were not claimed, and a window that nothing holds', () => {
    expect(only('invariants', bending(true))).toThrow(/changed the angle of site/);
    expect(only('invariants', bondScaling(true))).toThrow(/changed the bond of site/);
    expect(only('invariants', bondScaling(true), { changes: { bonds: 0.4 } })).toThrow(
      /beyond the window of 0.4/,
    );
    const rotamer = pivotThen((system, trial, _random, site) => {
      trial.setRotamer(site, system.siteRotamerCount[site] - 1);
      return 0;
    });
    expect(only('invariants', rotamer)).toThrow(/does not list rotamers/);
  });

  it('catch numbers from elsewhere, and memory that is not saved', () => {
    const counting = (saves: boolean) =>
      defineMove({
        name: 'counting',
        description: 'Its steps depend on how many it has made.',
        options: Type.Object({}),
        create(_options, { system }) {
          let count = 0;
          const memory = { save: () => count, restore: (state: unknown) => void (count = state as number) };
          return {
            propose(trial, random) {
              trial.translate(0, system.chains[0].end, random.gaussian() / ++count, 0, 0);
              return 0;
            },
            ...(saves && memory),
          };
        },
      })();
    expect(only('invariants', counting(false))).toThrow(/same conformation and random numbers/);
    expect(only('invariants', counting(true))).not.toThrow();
    const foreign = pivotThen(() => Math.random());
    expect(only('invariants', foreign)).toThrow(/another result for the ratio/);
  });
});

describe('a verdict', () => {
  it('gives the seed, the draws and a small system, and can be repeated', () => {
    const run = only('ratio', bending(false), { changes: { angles: true }, seed: 77 });
    const messages = [0, 1].map(() => {
      try {
        run();
      } catch (error) {
        return (error as Error).message;
      }
      return 'passed';
    });
    expect(messages[0]).toMatch(/"bending" fails the check "ratio", with the seed 77[^]*uniform\(\) = /);
    expect(messages[1]).toBe(messages[0]);
    const { chains } = JSON.parse(messages[0].slice(messages[0].indexOf('{"chains"')));
    expect(chains.flatMap((chain: { sites: unknown[] }) => chain.sites).length).toBeLessThan(8);
  });

  it.each(CHECKS)('is never a pass of %s for a move that does nothing', (check) => {
    const idle = moveOf('idle', () => () => 0);
    expect(only(check, idle, { ...torsions, scenarios: [oneChain] })).toThrow(
      /(Nothing|Too little) was checked/,
    );
  });

  it('tells a move that is not ergodic from one that is wrong', () => {
    const scenario = { ...oneChain, freedom: { dihedrals: true, rotamers: true }, steps: 60 };
    expect(only('distribution', pivot, { ...torsions, scenarios: [scenario] })).not.toThrow();
    expect(only('distribution', pivot, { ...torsions, scenarios: [{ ...scenario, ergodic: true }] })).toThrow(
      /rotamer[^]*may not reach every conformation/,
    );
  });

  it('names a ratio that is no number, and bad options', () => {
    const broken = pivotThen(() => NaN);
    for (const check of CHECKS) expect(only(check, broken)).toThrow(/returned NaN/);
    expect(() => checkMove(pivot, { ...torsions, skip: ['ratios' as MoveCheck] })).toThrow(
      /no check "ratios"/,
    );
    const system = beadChains([[[0, 0, 0]], [[1, 0, 0]]]);
    expect(only('flows', pivot, { ...torsions, scenarios: [{ system }] })).toThrow(/only in a box/);
  });
});
