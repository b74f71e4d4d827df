import fc from 'fast-check';
import { expect, it } from 'vitest';
import { planSimulation } from '../src/host.ts';
import {
  beadChains,
  BeadList,
  beadSystem,
  chainsOf,
  countsOf,
  InputError,
  packColumns,
  System,
  type SystemSpec,
} from '../src/index.ts';
import { trapped } from './parts.ts';

const name = fc.stringMatching(/^[!-~]{1,4}$/);
const real = fc.double({ min: 1e-3, max: 1e3, noNaN: true });
const site = fc.record({
  name,
  residueName: name,
  type: fc.oneof(fc.nat(3), fc.nat()),
  residue: fc.integer(),
  locked: fc.boolean(),
  x: real,
  mass: real,
  charge: fc.integer({ min: -2, max: 2 }),
});
const systems = fc
  .tuple(
    fc.array(fc.array(site, { minLength: 1, maxLength: 5 }), { minLength: 1, maxLength: 4 }),
    fc.boolean(),
    fc.constantFrom(1, -3),
  )
  .map(([chains, properties, stride]): SystemSpec => {
    let id = 100;
    return {
      chains: chains.map((sites) => ({
        sites: sites.map(({ x, mass, charge, locked, ...labels }, at) => ({
          ...labels,
          id: (id += stride),
          position: [x, at, -0.1],
          ...(locked && { locked }),
          ...(properties && { mass, charge }),
        })),
      })),
    };
  });

function inColumns({ chains }: SystemSpec): SystemSpec {
  const list = new BeadList(30);
  chains.forEach(({ sites }, chain) => sites.forEach((each) => expect(list.add(chain, each)).toBe(true)));
  return list.spec();
}

it('a system in columns is the system of its chains', () => {
  fc.assert(
    fc.property(systems, (spec) => {
      const packed = JSON.parse(JSON.stringify(inColumns(spec)));
      const [listed, columnar] = [new System(spec), new System(packed)];
      expect({ ...columnar, source: 0 }).toEqual({ ...listed, source: 0 });
      expect(columnar.spec).toEqual(spec);
      expect(countsOf(packed)).toEqual(countsOf(spec));
      listed.atomId.forEach((id, atom) => expect(columnar.atomOf(id)).toBe(atom));
      expect([100, 97.5, 130].some((id) => columnar.hasAtom(id))).toBe(false);
      listed.start.y[0] = 0.25;
      expect([...chainsOf(columnar.specAt(listed.start))]).toEqual(listed.specAt(listed.start).chains);
    }),
  );
});

const lists = { x: [0, 1, 5], y: [0, 0, 0.5], z: [0, 0, 0], chain: [0, 0, 1] };

it('columns that are left out are those of beadChains', () => {
  const points = lists.x.map((x, at) => [x, lists.y[at], 0] as const);
  expect([...chainsOf(beadSystem(lists))]).toEqual(beadChains([points.slice(0, 2), points.slice(2)]).chains);
});

it.each([
  [{ x: [0, NaN, 5] }, /x of the bead in row 1 must be a finite number, but is NaN/],
  [{ chain: [0, 0, 2] }, /row 2 is in chain 2, which cannot be after chain 0/],
  [{ chain: [1, 1, 1] }, /cannot be the first/],
  [{ chain: undefined }, /no column "chain"/],
  [{ type: [0, 0.5, 1] }, /type of the bead in row 1 must be a whole number/],
  [{ type: [0, 1] }, /2 values of type, but 3 of x/],
  [{ types: [0, 0, 0] }, /unknown column "types"/],
  [{ name: ['A', 'BEADS', 'C'] }, /name of the bead in row 1 must be one to four ASCII/],
  [{ size: [1, 0, 1] }, /size of the bead in row 1 must be a number above 0/],
  [{ id: [4, 7, 4] }, /Two atoms share an id/],
  [{ x: [0, 0, 5] }, /bond to atom 1 .* has length 0/],
  [{ x: [], y: [], z: [], chain: [] }, /no beads/],
])('bad columns are refused (%#)', (change, message) => {
  const make = () => new System(beadSystem({ ...lists, ...change }));
  expect(make).toThrow(InputError);
  expect(make).toThrow(message);
});

it('a job has chains or beads, and says where its columns are at fault', () => {
  const plan = (system) => () => planSimulation({ ...trapped, system, steps: 1 });
  expect(plan({ chains: [] })).toThrow(/system.chains/);
  expect(plan({ ...beadSystem(lists), chains: trapped.system.chains })).toThrow(/system: .* both/);
  expect(plan({ chains: [], beads: packColumns({ x: new Float32Array(2) }) })).toThrow(
    /system: .* no column "y"/,
  );
});

it.each([{ name: 'LONGER' }, { mass: 1 }])('columns cannot hold a later bead with %j', (odd) => {
  const [site] = beadChains([[[0, 0, 0]]]).chains[0].sites;
  const list = new BeadList(3);
  expect([site, site, { ...site, ...odd }].map((each) => list.add(0, each))).toEqual([true, true, false]);
});
