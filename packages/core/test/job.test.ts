import { Ajv } from 'ajv';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { jobSchema, planJob, Registry, resolveJob } from '../src/host.ts';
import { defineEnergyTerm, defineMove, defineToken, InputError, simulate, Type } from '../src/index.ts';
import { bead, fixed, jiggle, trap, trapped } from './parts.ts';

const registry = new Registry([jiggle, trap, fixed]);
const job = {
  system: bead,
  energy: [{ plugin: 'trap' }],
  moves: [{ plugin: 'jiggle' }],
  ensemble: { plugin: 'fixed' },
  steps: 50,
};

describe('a job', () => {
  it('is resolved to one that leaves nothing open, and is itself left alone', () => {
    const before = JSON.stringify(job);
    const resolved = resolveJob(job, registry);
    expect(resolved.moves).toEqual([{ plugin: 'jiggle', every: 1, width: 1, distribution: 'flat' }]);
    expect(resolved).toMatchObject({ version: 1, runs: 1, tune: 5, seed: expect.any(Number) });
    expect(resolveJob(JSON.parse(JSON.stringify(resolved)), registry)).toEqual(resolved);
    expect(JSON.stringify(job)).toBe(before);
  });

  it.each([
    [
      { moves: [{ plugin: 'jigle' }] },
      /moves\[0\]\.plugin: No move is called "jigle"\.\nDid you mean "jiggle"/,
    ],
    [{ moves: [{ plugin: 'jiggle', widht: 1 }] }, /moves\[0\]\.widht: Unknown key.*\nDid you mean "width"/],
    [{ moves: [{ plugin: 'jiggle', width: -1 }] }, /moves\[0\]\.width: The value must be > 0, but is -1/],
    [{ moves: [{ plugin: 'jiggle', width: NaN }] }, /moves\[0\]\.width: .* but is NaN/],
    [{ moves: [{ plugin: 'jiggle', distribution: 'x' }] }, /must be "flat" or "gaussian"/],
    [{ moves: ['jiggle'] }, /moves\[0\]: This must be an object/],
    [{ moves: [] }, /moves: /],
    [{ steps: undefined }, /"steps" is missing/],
    [{ steps: undefined, stpes: 5 }, /Did you mean "steps"/],
    [{ steps: 1.5 }, /steps: The value must be integer/],
    [{ output: { energyEvery: '10' } }, /output\.energyEvery/],
    [
      { system: { chains: [{ sites: [{ id: 0 }] }] } },
      /system\.chains\[0\]\.sites\[0\]: The key "name" is missing/,
    ],
    [{ version: 2 }, /Upgrade Pomace/],
  ])('is refused with the place and the cause (%#)', (change, message) => {
    expect(() => resolveJob({ ...job, ...change }, registry)).toThrow(message);
  });

  it('gives a plan or an InputError, whatever a key holds', () => {
    const keys = fc.constantFrom(
      ...Object.keys(job),
      'output',
      'seed',
      'tune',
      'fit',
      'observables',
      '__proto__',
    );
    fc.assert(
      fc.property(keys, fc.jsonValue({ maxDepth: 2 }), (key, value) => {
        try {
          expect(planJob(resolveJob({ ...job, [key]: value }, registry), registry).layout.lanes).toBe(1);
        } catch (error) {
          expect(error).toBeInstanceOf(InputError);
        }
      }),
      { numRuns: 300 },
    );
  });

  it('has a standard JSON Schema that holds the options of the plugins', () => {
    const validate = new Ajv({ strictTypes: false }).compile(jobSchema(registry));
    expect(validate(job)).toBe(true);
    expect(validate({ ...job, energy: [{ plugin: 'trap', stiffness: 'soft' }] })).toBe(false);
  });
});

describe('plugins', () => {
  const spec = {
    name: 'jiggle',
    description: '',
    options: Type.Object({}),
    create: () => ({ propose: () => 0 }),
  };

  it('may not clash, take reserved keys, or be written for another API', () => {
    expect(() => new Registry([jiggle, defineMove(spec)])).toThrow(/Two different moves are called "jiggle"/);
    expect(() => new Registry([{ definition: { ...jiggle.definition, apiVersion: 99 } }])).toThrow(
      /version 99/,
    );
    expect(() => defineMove({ ...spec, options: Type.Object({ every: Type.Number() }) })).toThrow(/"every"/);
    expect(() => defineMove({ ...spec, name: 'My Move' })).toThrow(/lower-case/);
  });

  it('share services within a replica, and not across replicas', async () => {
    const token = defineToken<object>('test.service');
    const seen: object[][] = [];
    const provider = defineEnergyTerm({
      ...spec,
      create: (_, { provide }) => (provide(token, {}), { total: () => 0 }),
    });
    const user = defineMove({
      ...spec,
      create: (_, { services }) => (seen.push(services(token)), spec.create()),
    });
    const ensemble = fixed({ temperatures: [1, 2, 3] });
    await simulate({ ...trapped, energy: [provider()], moves: [user()], ensemble, steps: 1 });
    expect(seen.length).toBeGreaterThanOrEqual(3);
    expect(seen.every((services) => services.length === 1)).toBe(true);
    expect(new Set(seen.flat()).size).toBe(seen.length);
  });

  it('must be called before they are used', async () => {
    await expect(simulate({ ...trapped, moves: [jiggle as never], steps: 1 })).rejects.toThrow(
      /has not been called/,
    );
  });
});
