import { Registry, resolveEntry } from '@pomace/core/host';
import { checkEnsemble } from '@pomace/testkit';
import { describe, expect, it } from 'vitest';
import { canonical } from '../src/index.ts';

describe('canonical', () => {
  it('agrees with direct sampling and resumes exactly', async () => {
    const report = await checkEnsemble(canonical({ temperature: 0.7 }), { steps: 60_000 });
    expect(report.distribution).toHaveLength(3);
  });

  it('has independent walkers: four of them about halve the error', async () => {
    const errorWith = async (walkers: number) => {
      const report = await checkEnsemble(canonical({ temperature: 2, walkers }), { steps: 30_000 });
      return report.distribution?.[0].standardError ?? NaN;
    };
    expect((await errorWith(4)) / (await errorWith(1))).toBeLessThan(0.7);
  });

  it.each([{}, { temperature: 0 }, { temperature: 1, walkers: 0 }])('refuses %j', (options) => {
    const entry = { plugin: 'canonical', ...options };
    expect(() => resolveEntry(new Registry([canonical]), 'ensemble', entry, 'ensemble')).toThrow(
      /temperature|walkers/,
    );
  });
});
