import { Conformation, createEvaluator, Random, simulate } from '@pomace/core';
import { periodicBox, sphericalBox } from '@pomace/energy-box';
import { hydrogenBond } from '@pomace/energy-hydrogen-bond';
import { periodicDihedral } from '@pomace/energy-periodic-dihedral';
import { squareWell } from '@pomace/energy-square-well';
import { angleWindow, bondWindow, dihedralWindow } from '@pomace/energy-windows';
import { checkMove, sampleDirectly } from '@pomace/testkit';
import { describe, expect, it } from 'vitest';
import { add, positionOf, rotateAbout, unit } from '../../../packages/testkit/src/direct/geometry.ts';
import { createRig } from '../../../packages/testkit/src/moves/rig.ts';
import { examine, expectShares, helices, WELLS } from '../../../packages/testkit/test/move-fixtures.ts';
import {
  expectExactResume,
  fixedTemperature,
  withoutRatio,
} from '../../../packages/testkit/test/move-trials.ts';
import { regrowth } from '../src/index.ts';

const changes = { dihedrals: true };
const skip = ['invariants', 'ratio'] as const;
const torsion = periodicDihedral({ all: { k1: 0.4, phase1: 60, k3: 0.2 } });
const windows = [bondWindow({ width: 0.01 }), angleWindow({ width: 0.1 }), dihedralWindow({ width: 0.1 })];
const branched = {
  system: helices([7], { locked: [3], branched: [2, 5] }),
  energy: [
    squareWell(WELLS),
    // The choice of trials knows nothing of this term.
    hydrogenBond({ donors: [{ atom: 102, partner: 2 }], acceptors: [{ atom: 6, partner: 5 }] }),
    torsion,
    ...windows,
  ],
};

describe('regrowth', () => {
  const scenarios = [{ ...branched, temperature: 1.2, ergodic: true, steps: 60, draws: 12_000 }];

  it('passes the testkit', () => {
    checkMove(regrowth(), { changes, skip: ['ratio', 'flows', 'distribution'] });
    // The testkit's search for the way back copes with one choice among trials. Longer ends are checked below.
    checkMove(regrowth({ maxCount: 1, trials: 3 }), { changes, runs: 6, skip: ['flows', 'distribution'] });
  });

  it('reaches the exact distribution with side chains, a lock, windows and hydrogen bonds', () => {
    checkMove(regrowth(), { changes, scenarios, skip });
  });

  it('fails that test without its Rosenbluth weight', () => {
    expect(() => checkMove(withoutRatio(regrowth()), { changes, scenarios, skip })).toThrow(/do not balance/);
  });

  it('keeps the exact distribution across the periodic boundary', () => {
    const energy = [
      squareWell({ hardCore: 0.4, defaultWell: { depth: -0.25, width: 1.5 } }),
      periodicBox({ side: 3.2 }),
    ];
    checkMove(regrowth({ trials: 4 }), {
      changes,
      skip,
      scenarios: [{ system: helices([6, 2]), energy, steps: 60, draws: 12_000 }],
    });
  });

  it('samples a state with a bias on the energy', () => {
    // The bias -E/2 + E/T turns any temperature into 2, which the move is not told.
    const [minimum, binWidth] = [-20, 0.002];
    const values = Array.from(
      { length: 20_000 },
      (_, bin) => (minimum + (bin + 0.5) * binWidth) * (1 / 2 - 1 / 0.7),
    );
    const rig = createRig(branched, [regrowth()], 0.7);
    const sampler = rig.sampler(rig.moves, new Random(1));
    sampler.setState({ temperature: 0.7, bias: { minimum, binWidth, values } });
    const blocks = Array.from({ length: 30 }, () => {
      let sum = 0;
      for (let step = 0; step < 800; step++) {
        sampler.attempt(0);
        sum += sampler.hamiltonian.total;
      }
      return sum / 800;
    });
    const mean = blocks.reduce((sum, block) => sum + block) / 30;
    const variance = blocks.reduce((sum, block) => sum + (block - mean) ** 2, 0) / 29 / 30;
    const direct = sampleDirectly({ ...branched, freedom: changes, draws: 6000 });
    const deviation = (temperature) => {
      const exact = direct.mean((_, energy) => energy, temperature);
      return Math.abs(mean - exact.mean) / Math.sqrt(variance + exact.standardError ** 2);
    };
    expect(deviation(2)).toBeLessThan(4);
    expect(deviation(0.7)).toBeGreaterThan(10);
  });

  it.each([
    ['walls', sphericalBox({ radius: 4.2 })],
    ['a periodic box', periodicBox({ side: 3.6 })],
  ])('has the Rosenbluth weights of a chain whose ungrown end is absent, within %s', (_, box) => {
    const [trials, spec, energy] = [5, helices([8, 3]), [squareWell(WELLS), torsion, box]];
    const { system, proposals } = examine(regrowth({ maxCount: 4, trials }), spec, energy);
    const made = proposals(60).filter(({ moved, logRatio }) => moved.includes(7) && logRatio > -Infinity);
    // For each length, the potential of the first chain cut off there, beside the second.
    const stumps = [5, 6, 7, 8].map((length) => {
      const chains = [{ sites: spec.chains[0].sites.slice(0, length) }, spec.chains[1]];
      return createEvaluator({ system: { chains }, energy });
    });
    const logChance = (whole, site) => {
      const [from, to, tip] = [site - 2, site - 1, site].map((atom) => positionOf(whole, atom));
      const factors = Array.from({ length: trials }, (_, k) => {
        const turned = rotateAbout(tip, to, unit(add(to, from, -1)), (2 * Math.PI * k) / trials);
        const [x, y, z] = [whole.x, whole.y, whole.z].map((column, axis) => [
          ...column.slice(0, site),
          turned[axis],
          ...column.slice(8),
        ]);
        const stump = Conformation.from({ x, y, z, rotamers: x.map(() => 0), period: whole.period });
        const { total, overlaps } = stumps[site - 4].evaluate(stump);
        return overlaps.length > 0 ? 0 : Math.exp(-total);
      });
      return Math.log(factors[0] / factors.reduce((sum, factor) => sum + factor));
    };
    expect(new Set(made.map(({ moved }) => moved.length))).toEqual(new Set([1, 2, 3, 4]));
    for (const { moved, after, logRatio } of made) {
      const ratios = moved.map((site) => logChance(system.start, site) - logChance(after, site));
      expect(logRatio).toBeCloseTo(ratios.reduce((sum, ratio) => sum + ratio), 9); // prettier-ignore
    }
  });

  it('steers side chains clear of overlaps, from either end', () => {
    const spec = helices([9], { branched: [1, 2, 3, 4, 5, 6, 7] });
    const energy = [squareWell({ hardCore: 0.9, excludedNeighbours: 1 })];
    const evaluator = createEvaluator({ system: spec, energy });
    const overlapping = (move, terms) =>
      examine(move, spec, terms)
        .proposals(200)
        .filter(({ after }) => {
          evaluator.system.placeSideChains(after);
          return evaluator.evaluate(after).overlaps.length > 0;
        }).length;
    expect(overlapping(regrowth(), [])).toBeGreaterThan(15);
    expect(overlapping(regrowth(), energy)).toBe(0);
  });

  it('regrows either end over 1 to maxCount unlocked dihedrals', () => {
    const proposals = examine(regrowth({ maxCount: 2 }), helices([9], { locked: [3] })).proposals(400);
    expectShares(
      proposals.map(
        ({ twists, moved }) => `${twists.map(({ site }) => site).join('')} moves ${moved.join('')}`,
      ),
      { '2 moves 0': 0.25, '24 moves 012': 0.25, '7 moves 8': 0.25, '67 moves 78': 0.25 },
    );
    expect(examine(regrowth(), helices([3])).inapplicable).toBe('no chain has an unlocked dihedral');
  });

  it('works its way out of a tangled start', async () => {
    const wide = { types: [0, 0], depth: 0, width: 0, hardCore: 2.15 };
    const model = { system: helices([8]), energy: [squareWell({ wells: [wide], excludedNeighbours: 2 })] };
    expect(createEvaluator(model).evaluate().overlaps.length).toBeGreaterThan(3);
    const settings = { steps: 200, tune: false, seed: 1, disentangle: true };
    const { lanes } = await simulate({
      ...model,
      ...settings,
      moves: [regrowth()],
      ensemble: fixedTemperature(),
    });
    expect(lanes[0].overlaps).toBe(0);
  });

  it('resumes exactly', () => expectExactResume(branched, regrowth()));
});
