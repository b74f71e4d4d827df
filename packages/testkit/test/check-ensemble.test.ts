import { defineEnsemble, type Ensemble, type Json, Type } from '@pomace/core';
import { describe, expect, it } from 'vitest';
import { checkEnsemble, type EnsembleCheck } from '../src/index.ts';

const TEMPERATURES = [0.6, 1, 2.5];
const WEIGHTS = [-3.3, -1.3, 0];
const weights = TEMPERATURES.map((temperature, rung) => ({ temperature, weight: WEIGHTS[rung] }));
const only = (check: EnsembleCheck) => ({
  skip: (['distribution', 'slope', 'visits', 'resume'] as const).filter((other) => other !== check),
});
const ensembleOf = (create: () => Ensemble) =>
  defineEnsemble({ name: 'trial', description: 'For the test.', options: Type.Object({}), create })();

function exchange(fault?: 'sign' | 'always' | 'half', period = 2) {
  return ensembleOf(() => {
    let lanes = [0, 1, 2];
    return {
      replicas: 3,
      laneTemperatures: TEMPERATURES,
      laneOf: (replica) => lanes[replica],
      stateOf: (replica) => ({ temperature: TEMPERATURES[lanes[replica]] }),
      nextUpdate: (step) => step + period,
      update(_, energies, random) {
        const gap = random.below(2);
        const [cold, hot] = [lanes.indexOf(gap), lanes.indexOf(gap + 1)];
        const factor = { sign: -1, always: 0, half: 0.5, right: 1 }[fault ?? 'right'];
        const log = (1 / TEMPERATURES[gap] - 1 / TEMPERATURES[gap + 1]) * (energies[cold] - energies[hot]);
        if (random.uniform() < Math.exp(factor * log)) [lanes[cold], lanes[hot]] = [gap + 1, gap];
      },
      save: () => lanes,
      restore: (saved) => void (lanes = saved as number[]),
    };
  });
}

type WalkFault =
  | 'always'
  | 'reflecting'
  | 'halved weights'
  | 'forgets rung'
  | 'forgets count'
  | 'saves infinity'
  | 'saves map';

function walk(fault?: WalkFault) {
  return ensembleOf(() => {
    let [rung, jumps] = [2, 0];
    return {
      replicas: 1,
      ladder: () => TEMPERATURES,
      stateOf: () => ({ temperature: TEMPERATURES[rung] }),
      nextUpdate: (step) => step + 2,
      update(_, [energy], random) {
        let next = rung + (random.uniform() < 0.5 ? -1 : 1);
        if (fault === 'reflecting' && rung !== 1) next = 1;
        if (next < 0 || next > 2) return;
        const gain =
          fault === 'halved weights' ? 0.5 * (WEIGHTS[next] - WEIGHTS[rung]) : WEIGHTS[next] - WEIGHTS[rung];
        const log = (1 / TEMPERATURES[rung] - 1 / TEMPERATURES[next]) * energy + gain;
        if (fault === 'always' || random.uniform() < Math.exp(log)) [rung, jumps] = [next, jumps + 1];
      },
      finish: () => ({ lines: [], data: { jumps } }),
      save: () =>
        ({
          rung,
          jumps,
          extra: { 'saves infinity': [Infinity], 'saves map': new Map() }[fault as string],
        }) as Json,
      restore(saved) {
        const state = saved as { rung: number; jumps: number };
        if (fault !== 'forgets rung') rung = state.rung;
        if (fault !== 'forgets count') jumps = state.jumps;
      },
    };
  });
}

describe('checkEnsemble', () => {
  it('passes a right replica exchange, with slopes that are known to a few percent', async () => {
    const report = await checkEnsemble(exchange(), { steps: 60_000 });
    expect(report.distribution).toHaveLength(9);
    expect(report.slope?.map(({ expected }) => expected)).toEqual([1 / 0.6 - 1, 1 - 1 / 2.5]);
    for (const { standardError, expected } of report.slope ?? [])
      expect(standardError).toBeLessThan(0.1 * expected);
    expect(report.resume).toBeGreaterThan(20);
  });

  it('passes a right simulated tempering', async () => {
    expect((await checkEnsemble(walk(), { weights })).visits).toHaveLength(2);
  });

  it('passes a biased state, and compares it with the biased distribution', async () => {
    const bias = { minimum: -6, binWidth: 1, values: [2.5, 2, 1.5, 1, 0.5, 0] };
    const biased = ensembleOf(() => ({ replicas: 1, stateOf: () => ({ temperature: 1, bias }) }));
    const plain = ensembleOf(() => ({ replicas: 1, stateOf: () => ({ temperature: 1 }) }));
    const options = { ...only('distribution'), steps: 30_000 };
    const [lifted] = (await checkEnsemble(biased, options)).distribution ?? [];
    const [level] = (await checkEnsemble(plain, options)).distribution ?? [];
    expect(lifted.expected - level.expected).toBeGreaterThan(6 * level.standardError);
  });

  describe.each(['distribution', 'slope'] as const)('%s', (check) => {
    it.each([
      ['an exchange with the wrong sign', exchange('sign')],
      ['an exchange that always accepts', exchange('always')],
      ['an exchange with half the exponent', exchange('half')],
      ['a walk that always accepts', walk('always')],
    ])('fails %s', async (_, ensemble) => {
      await expect(checkEnsemble(ensemble, { ...only(check), steps: 40_000 })).rejects.toThrow(
        new RegExp(`"trial" fails the check "${check}", with the seed -?\\d+\\.\n.*standard errors off`),
      );
    });
  });

  it.each(['reflecting', 'halved weights'] as const)(
    'sees a walk with the fault "%s" in its visits alone',
    async (fault) => {
      await expect(checkEnsemble(walk(fault), { weights, steps: 250_000 })).rejects.toThrow(
        /"visits".*\nThe log ratio of the visits/,
      );
    },
  );

  it.each([
    ['forgets rung', /differs in the samples of lane 0/],
    ['forgets count', /differs in the summary of the ensemble.*\n.*"jumps":\d+.*\n.*"jumps":\d+/],
    ['saves infinity', /At step 0, save\(\)\.extra\[0\] is Infinity/],
    ['saves map', /save\(\)\.extra is \[object Map\]/],
  ] as const)('fails to resume a walk that %s', async (fault, message) => {
    await expect(checkEnsemble(walk(fault), { ...only('resume'), steps: 5000 })).rejects.toThrow(message);
  });

  it('gives errors that match the scatter between seeds', async () => {
    const scores: number[] = [];
    for (let seed = 1; seed <= 20; seed++) {
      const { slope = [] } = await checkEnsemble(exchange(), { ...only('slope'), steps: 15_000, seed });
      scores.push(
        ...slope.map(({ measured, expected, standardError }) => (measured - expected) / standardError),
      );
    }
    const spread = Math.sqrt(scores.reduce((sum, score) => sum + score ** 2, 0) / scores.length);
    expect(spread).toBeGreaterThan(0.65);
    expect(spread).toBeLessThan(1.4);
  });

  it('refuses to pass what it cannot judge', async () => {
    const stuck = ensembleOf(() => ({
      replicas: 1,
      ladder: () => [1, 2],
      stateOf: () => ({ temperature: 1 }),
    }));
    await expect(checkEnsemble(stuck, { steps: 2000 })).rejects.toThrow('never sampled T = 2');
    await expect(checkEnsemble(exchange('always', 500), { steps: 5000 })).rejects.toThrow('too seldom');
    await expect(checkEnsemble(walk(), { steps: 2000 })).rejects.toThrow(
      /independent samples, fewer than 100/,
    );
    await expect(checkEnsemble(walk(), { steps: 100 })).rejects.toThrow(RangeError);
    await expect(checkEnsemble(walk(), { skip: ['slop' as never] })).rejects.toThrow('no check "slop"');
  });
});
