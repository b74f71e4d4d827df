import { beadChains, createEvaluator } from '@pomace/core';
import { checkTerm, systems } from '@pomace/testkit';
import { describe, expect, it } from 'vitest';
import { distance } from '../../../tools/test/plain-geometry.ts';
import { squareWell } from '../src/index.ts';

/** The four rules, pair by pair. */
function formulaOf(system, options) {
  const { wells = [], hardCore = 0, excludedNeighbours = 0, defaultWell, splice, backboneOnly } = options;
  const rows = new Map();
  for (const well of wells) {
    const [a, b] = well.types;
    rows.set(a * 1e6 + b, well).set(b * 1e6 + a, well);
  }
  const bare = { depth: 0, width: 0, hardCore };
  const common = { ...bare, ...defaultWell };
  const atoms = system.spec.chains.flatMap(({ sites }, chain) =>
    sites.flatMap((site, place) =>
      [site, ...((!backboneOnly && site.sideChain?.atoms) || [])].map(({ id, type }) => {
        return {
          id,
          index: system.atomOf(id),
          type,
          chain,
          place,
          residue: site.residue,
          backbone: id === site.id,
        };
      }),
    ),
  );
  const pairEnergy = (a, b, d) => {
    const apart = a.chain === b.chain ? Math.abs(a.place - b.place) : Infinity;
    if (a.chain === b.chain && a.residue === b.residue) return 0;
    if (apart === 1 && a.backbone && b.backbone) return 0;
    const well = apart <= excludedNeighbours ? bare : (rows.get(a.type * 1e6 + b.type) ?? common);
    const own = options.closePairs?.find(({ atoms }) => atoms.includes(a.id) && atoms.includes(b.id));
    if (d < Math.min(well.hardCore, own?.hardCore ?? Infinity)) return Infinity;
    if (d >= well.width) return 0;
    return splice && d > splice.fraction * well.width ? splice.factor * well.depth : well.depth;
  };
  return (conformation) => {
    let energy = 0;
    for (const a of atoms) {
      for (const b of atoms) {
        if (a === b) break;
        energy += pairEnergy(a, b, distance(conformation, a.index, b.index));
      }
    }
    return energy;
  };
}

/** Up to `count` wells between types of the system, and one for a type that it lacks. */
function drawWells(system, random, count, core) {
  const type = () => system.atomType[random.below(system.atomCount)];
  const pairs = [[type(), 999_999], ...Array.from({ length: count }, () => [type(), type()])];
  const distinct = new Map(pairs.map((types) => [String(types.toSorted()), types]));
  return [...distinct.values()].map((types) => ({
    types,
    depth: random.below(6) === 0 ? 0 : random.between(-2, 1),
    width: random.between(0, 4),
    hardCore: random.between(0, core),
  }));
}

const check = (optionsOf, settings) =>
  checkTerm((system, random) => {
    // Wide hard cores overlap from the start, narrow ones seldom do.
    const core = [0, 0.3, 0.5, 1.2][random.below(4)];
    const options = {
      hardCore: random.between(0, core),
      excludedNeighbours: random.below(4),
      wells: drawWells(system, random, 10, core),
      ...optionsOf(system, random, core),
    };
    return { energy: [squareWell(options)], formula: formulaOf(system, options) };
  }, settings);

const drawDefault = (random) => ({ depth: random.between(-1, 1), width: random.between(0.2, 3) });
const drawSplice = (random) => ({ fraction: random.between(0.2, 1.2), factor: random.between(-1, 1) });
const medium = { systems: systems({ maxSites: 24 }), runs: 30 };

describe('square-well keeps its contract and its formula', () => {
  it('with wells of a few types', () => check(() => ({}), { runs: 30 }));
  it('with hard cores alone', () => check(() => ({ wells: [], hardCore: 0.4 }), medium));
  it('with a default well alone', () =>
    check((_, random) => ({ wells: [], defaultWell: drawDefault(random) }), medium));
  it('with rows that override a default well', () =>
    check((_, random) => ({ defaultWell: drawDefault(random) }), medium));
  it('with a splice', () =>
    check(
      (_, random) => ({
        splice: drawSplice(random),
        ...(random.below(2) && { defaultWell: drawDefault(random) }),
      }),
      medium,
    ));
  it('with backbone atoms only', () =>
    check(() => ({ backboneOnly: true }), {
      ...medium,
      systems: systems({ sideChains: true, maxSites: 24 }),
    }));
  it('with wells that share one width and one hard core', () =>
    check(
      (system, random, hardCore) => ({
        hardCore,
        wells: drawWells(system, random, 10, 0).map((well) => ({ ...well, width: 2.5, hardCore })),
        ...(random.below(2) && { splice: drawSplice(random) }),
      }),
      medium,
    ));

  it('with pairs that have hard cores of their own', () =>
    check(
      (system, random) => ({
        hardCore: 1.2,
        closePairs: Array.from(system.atomId).flatMap((a, at, ids) =>
          ids.slice(at + 1, at + 6).map((b) => ({ atoms: [b, a], hardCore: [0, 0.4, 2][random.below(3)] })),
        ),
        ...(random.below(2) && { defaultWell: drawDefault(random) }),
      }),
      { ...medium, runs: 6 },
    ));

  const ownTypes = (options) =>
    systems(options).map((spec) =>
      JSON.parse(JSON.stringify(spec), (_, value) =>
        value.id === undefined ? value : { ...value, type: value.id },
      ),
    );

  it('with the short list of wells of a Go model', () =>
    check(
      (system, random, core) => ({
        wells: drawWells(system, random, 3 * system.atomCount, core),
        backboneOnly: random.below(4) === 0,
        ...(random.below(2) && { splice: drawSplice(random) }),
      }),
      { ...medium, systems: ownTypes({ maxSites: 24 }) },
    ));

  it.each([
    ['listed', undefined, 500],
    ['searched', { depth: -0.1, width: 1.5 }, 6],
  ])('with more than 1024 types, whose wells are %s', (_, defaultWell, reach) => {
    const optionsOf = ({ atomType: types, atomCount }, random) => {
      const well = (a, b, width) => ({
        types: [types[a], types[b]],
        depth: random.between(-2, 1),
        width,
        hardCore: 0.05,
      });
      const wells = [];
      for (let atom = 4; atom < atomCount; atom++) {
        wells.push(well(atom, atom - 4, random.between(1, 4)), well(atom, atom - 3, random.between(1, 4)));
      }
      // Many rows that share a type meet in a hashed table, where only their other type tells them apart.
      for (let atom = 8; atom < atomCount - 8; atom++)
        wells.push(well(atom % 2 ? 0 : atomCount - 1, atom, reach));
      return { wells, hardCore: 0, excludedNeighbours: 0, defaultWell };
    };
    check(optionsOf, {
      systems: ownTypes({ maxChains: 1, minSites: 1060, sideChains: false }),
      runs: 1,
      steps: 8,
    });
  });
});

describe('square-well', () => {
  const well = { types: [0, 0], depth: -3, width: 4, hardCore: 1 };
  const at = (x, options) =>
    createEvaluator({
      system: beadChains([[[0, 0, 0]], [[x, 0, 0]]]),
      energy: [squareWell({ wells: [well], ...options })],
    }).evaluate();

  it('includes the edge of the hard core and the step, and excludes the width', () => {
    const splice = { fraction: 0.5, factor: 0.25 };
    expect(at(0.999).overlaps).toEqual([[0, 1]]);
    expect([1, 2, 2.001, 3.999, 4].map((x) => at(x, { splice }).total)).toEqual([-3, -3, -0.75, -0.75, 0]);
  });

  it('refuses a pair of types listed twice, in either order', () => {
    expect(() => at(2, { wells: [well, well] })).toThrow(
      /wells\[1\]: The types 0 and 0 already .* wells\[0\]/,
    );
    const wells = [[1, 2], [0, 0], [2, 1]].map((types) => ({ ...well, types })); // prettier-ignore
    expect(() => at(2, { wells })).toThrow(
      /energy\[0\]\.wells\[2\]: The types 1 and 2 already .* wells\[0\]/,
    );
  });
});
