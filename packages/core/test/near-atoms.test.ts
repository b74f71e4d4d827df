import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { WorkingTrial } from '../src/host.ts';
import { beadChains, Conformation, NearAtoms, Random, System } from '../src/index.ts';

describe('NearAtoms', () => {
  const scenes = fc.record({
    period: fc.constantFrom(Infinity, 3, 11.5, 400),
    usualRange: fc.constantFrom(0, 0.3, 1.5, 50),
    offset: fc.constantFrom(0, -12_345.6),
    seed: fc.nat(),
  });

  it('finds what trying all atoms finds, after moves that are kept, taken back or reloaded', () => {
    let total = 0;
    const property = fc.property(scenes, ({ period, usualRange, offset, seed }) => {
      const random = new Random(seed);
      const anywhere = () => offset + random.between(-6, 6);
      const chains = Array.from({ length: 40 }, () => {
        const [x, y, z] = [anywhere(), anywhere(), anywhere()];
        return Array.from({ length: 5 }, (_, site) => [x + 0.2 * site, y, z]);
      });
      const system = new System(beadChains(chains), period);
      const trial = new WorkingTrial(system, () => 0);
      const near = new NearAtoms(system, usualRange);
      const { before } = trial;
      trial.load(system.start);
      for (let round = 0; round < 25; round++) {
        // The most of these are more than the log holds.
        for (let moves = [0, 1, 10, 200][random.below(4)]; moves > 0; moves--) {
          const start = random.below(195);
          trial.translate(
            start,
            start + 1 + random.below(5),
            random.gaussian(),
            random.gaussian(),
            random.gaussian(),
          );
          trial.conclude(random.below(3) > 0);
        }
        if (random.below(10) === 0) trial.load(system.start);
        const [x, y, z, range] = [anywhere(), anywhere(), anywhere(), 8 * random.uniform() ** 2];
        const expected = [...before.x.keys()].filter(
          (atom) =>
            Math.hypot(
              before.image(before.x[atom] - x),
              before.image(before.y[atom] - y),
              before.image(before.z[atom] - z),
            ) < range,
        );
        total += expected.length;
        for (const conformation of [before, Conformation.from(before)])
          expect([...near.atoms.subarray(0, near.find(conformation, x, y, z, range))]).toEqual(expected);
      }
    });
    fc.assert(property, { numRuns: 40, seed: 1 });
    expect(total).toBeGreaterThan(10_000);
  });
});
