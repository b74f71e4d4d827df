import {
  beadChains,
  DEGREE,
  defineBondedTerm,
  definePairTerm,
  type Mean,
  System,
  type SystemSpec,
  Type,
} from '@pomace/core';
import { describe, expect, it } from 'vitest';
import { sampleDirectly } from '../src/index.ts';

const chain = beadChains([
  [
    [0, 0, 0],
    [1, 0, 0],
    [1, 1, 0],
    [1, 1, 1],
    [2, 1.5, 1],
  ],
]);

function expectMean({ mean, standardError: error }: Mean, exact: number, largestError: number) {
  expect(error).toBeLessThan(largestError);
  expect(Math.abs(mean - exact)).toBeLessThan(4.5 * error);
}

const bending = defineBondedTerm({
  name: 'bending',
  description: 'The cosine of each angle.',
  options: Type.Object({}),
  create: () => ({ coordinate: 'angle', energy: (_site, angle) => Math.cos(angle) }),
});

describe('direct sampling', () => {
  it('gives the size of a freely jointed chain', () => {
    const sample = sampleDirectly({ system: chain, freedom: { angles: true, dihedrals: true } });
    expectMean(
      sample.mean((c) => c.distanceSquared(0, 4), 1),
      4.25,
      0.03,
    );
    expectMean(
      sample.mean((c) => (c.z[1] - c.z[0]) ** 2, 1),
      1 / 3,
      0.003,
    );
  });

  it.each([0.8, 3])('gives the Langevin function and its free energy at T = %d', (temperature) => {
    const sample = sampleDirectly({ system: chain, energy: [bending()], freedom: { angles: true } });
    const energy = -3 * (1 / Math.tanh(1 / temperature) - temperature);
    expectMean(
      sample.mean((_c, value) => value, temperature),
      energy,
      0.015,
    );
    const logZ = 3 * Math.log(temperature * Math.sinh(1 / temperature));
    expectMean(sample.logPartitionFunction(temperature), logZ, 0.015);
    const kept = sample.conformations(temperature);
    const mean = kept.reduce((sum, c) => sum + c.angleCosine(0, 1, 2), 0) / kept.length;
    expectMean({ mean, standardError: Math.sqrt(1 / 3 / kept.length) }, energy / 3, 0.02);
  });

  it('weights bond lengths by their square and keeps windows', () => {
    const sample = sampleDirectly({ system: chain, freedom: { bonds: 0.5, angles: 30 } });
    const moment = (power: number) => (1.5 ** power - 0.5 ** power) / power;
    expectMean(
      sample.mean((c) => c.distance(0, 1), 1),
      moment(4) / moment(3),
      0.003,
    );
    const changes = sample.conformations(1).map((c) => Math.abs(c.angle(0, 1, 2) / DEGREE - 90));
    expect(Math.max(...changes)).toBeCloseTo(30, 1);
  });

  it('gives the excluded volume of two hard spheres in a cube', () => {
    const spheres = definePairTerm({
      name: 'spheres',
      description: 'Hard spheres of diameter 0.5.',
      options: Type.Object({}),
      create: () => ({ range: 0.5, energy: () => Infinity }),
    });
    const system = beadChains([[[0, 0, 0]], [[1, 0, 0]]]);
    const sample = sampleDirectly({ system, energy: [spheres()], freedom: {}, box: 1 });
    // The chance that two points of a unit cube are closer than r.
    const r = 0.5;
    const close = (4 / 3) * Math.PI * r ** 3 - 1.5 * Math.PI * r ** 4 + 1.6 * r ** 5 - r ** 6 / 6;
    expectMean(sample.logPartitionFunction(1), Math.log(1 - close), 0.005);
  });

  it('rebuilds the input, side chains included, when nothing is free', () => {
    const placement = { basis: [0, 1, 2], angle: 100, dihedral: 50, length: 0.7 } as const;
    const sideChain = {
      atoms: [{ id: 9, name: 'CB', type: 0 }],
      rotamers: [[placement], [{ ...placement, dihedral: -70 }]],
      rotamer: 1,
    };
    const sites = chain.chains[0].sites.map((site) => (site.id === 2 ? { ...site, sideChain } : site));
    const system: SystemSpec = { chains: [{ sites }] };
    const { start } = new System(system);
    const [copy] = sampleDirectly({ system, freedom: {}, fixedOrientation: true, draws: 100 }).conformations(
      1,
    );
    for (const axis of ['x', 'y', 'z'] as const) {
      copy[axis].forEach((value, atom) => expect(value).toBeCloseTo(start[axis][atom], 12));
    }
    const free = sampleDirectly({ system, freedom: { rotamers: true }, draws: 4000 });
    expectMean(
      free.mean((c) => c.dihedral(0, 1, 2, 3) / DEGREE, 1),
      -10,
      1,
    );
  });

  it('refuses a temperature that its draws do not cover', () => {
    const sample = sampleDirectly({
      system: chain,
      energy: [bending()],
      freedom: { angles: true },
      draws: 500,
    });
    expect(() => sample.mean(() => 1, 0.05)).toThrow(/independent samples/);
  });
});
