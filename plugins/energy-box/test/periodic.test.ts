import { beadChains, createEvaluator } from '@pomace/core';
import { assembleModel, entryOf, Registry } from '@pomace/core/host';
import { hydrogenBond } from '@pomace/energy-hydrogen-bond';
import { squareWell } from '@pomace/energy-square-well';
import { siteContact, segmentContact } from '@pomace/observable-contact';
import { distance } from '@pomace/observable-distance';
import { radiusOfGyration } from '@pomace/observable-radius-of-gyration';
import { checkTerm, systems } from '@pomace/testkit';
import { describe, expect, it } from 'vitest';
import { periodicBox } from '../src/index.ts';

/** The vectors from atom a to every image of atom b that is closer than `range`, found by trying them. */
function images({ x, y, z }, a, b, side, range) {
  const [xs, ys, zs] = [x, y, z].map((column) => {
    const near = [];
    for (let d = ((column[b] - column[a]) % side) - 2 * side; d < range; d += side)
      if (d > -range) near.push(d);
    return near;
  });
  return xs
    .flatMap((u) => ys.flatMap((v) => zs.map((w) => [u, v, w])))
    .filter((d) => Math.hypot(...d) < range);
}

function interact({ atomSite, siteAtom, siteChain, siteResidue }, a, b) {
  const [i, j] = [atomSite[a], atomSite[b]];
  const bonded = Math.abs(i - j) === 1 && siteAtom[i] === a && siteAtom[j] === b;
  return siteChain[i] !== siteChain[j] || (siteResidue[i] !== siteResidue[j] && !bonded);
}

/** The sum of `energy(conformation, a, b, vector)` over the pairs and all their images. */
function imageSum(system, side, range, energy) {
  return (conformation) => {
    let sum = 0;
    for (let a = 0; a < system.atomCount; a++) {
      for (let b = 0; b < a; b++) {
        if (!interact(system, a, b)) continue;
        for (const vector of images(conformation, a, b, side, range))
          sum += energy(conformation, a, b, vector);
      }
    }
    return sum;
  };
}

const stepOf = ({ depth, width, hardCore }, vector) =>
  Math.hypot(...vector) < hardCore ? Infinity : Math.hypot(...vector) < width ? depth : 0;

/** A well, and a box from exactly twice as wide to one that holds most chains. */
function drawSetting(random, ratio = [2, 2.3, 4.1, 9][random.below(4)]) {
  const well = {
    depth: random.between(-2, 1),
    width: random.between(1.6, 2.5),
    hardCore: [0, 0.3][random.below(2)],
  };
  return { well, side: well.width * ratio };
}

function dense(system, random, ratio?: number) {
  const { well, side } = drawSetting(random, ratio);
  const { hardCore, ...defaultWell } = well;
  return {
    energy: [squareWell({ hardCore, defaultWell }), periodicBox({ side })],
    formula: imageSum(system, side, well.width, (_, _a, _b, vector) => stepOf(well, vector)),
  };
}

describe('in a periodic box, deltas equal totals and totals a sum over images', () => {
  const small = { systems: systems({ maxSites: 10 }), runs: 16, steps: 24 };

  it('for a dense square well', () => checkTerm(dense, small));

  it('for one chain that meets its own images, of enough atoms to be sorted into cells', () => {
    const long = systems({ maxChains: 1, minSites: 90, maxSites: 90, sideChains: true });
    checkTerm((system, random) => dense(system, random, 4.1), { systems: long, runs: 3, steps: 8 });
  });

  it('for listed wells of many widths', () => {
    checkTerm((system, random) => {
      const { well, side } = drawSetting(random);
      const type = () => system.atomType[random.below(system.atomCount)];
      const rows = new Map(
        Array.from({ length: system.atomCount }, () => [type(), type()].sort()).map((types) => [
          String(types),
          { ...well, types, width: well.width * random.between(0.6, 1) },
        ]),
      );
      const bare = { depth: 0, width: 0, hardCore: well.hardCore };
      const rowOf = (a, b) => rows.get(String([system.atomType[a], system.atomType[b]].sort())) ?? bare;
      return {
        energy: [periodicBox({ side }), squareWell({ hardCore: well.hardCore, wells: [...rows.values()] })],
        formula: imageSum(system, side, well.width, (_, a, b, vector) => stepOf(rowOf(a, b), vector)),
      };
    }, { ...small, systems: small.systems.map(ownTypes) }); // prettier-ignore
  });

  it.each([
    ['few', small],
    [
      'many',
      {
        systems: systems({ minChains: 2, maxChains: 2, minSites: 40, sideChains: false }),
        runs: 3,
        steps: 12,
      },
    ],
  ])('for %s hydrogen bonds', (_, options) => {
    checkTerm((system, random) => {
      const { well, side } = drawSetting(random);
      const { hardCore, ...defaultWell } = well;
      // Backbone atoms are donors and acceptors by turns, each with the next or the last of its chain as its partner.
      const partners = new Map();
      for (const { start, end } of system.chains) {
        for (let site = start; site < end && end - start > 1; site++) {
          partners.set(system.siteAtom[site], system.siteAtom[site + 1 < end ? site + 1 : site - 1]);
        }
      }
      const role = (atom) => (partners.has(atom) ? 1 - 2 * (system.atomSite[atom] % 2) : 0);
      const rows = (sign) =>
        [...partners]
          .filter(([atom]) => role(atom) === sign)
          .map(([atom, partner]) => ({ atom: system.atomId[atom], partner: system.atomId[partner] }));
      const cosine = (at, atom, vector) => {
        const arms = images(at, atom, partners.get(atom), side, side);
        const [arm] = arms.sort((u, v) => Math.hypot(...u) - Math.hypot(...v));
        const product = arm.reduce((sum, value, axis) => sum + value * vector[axis], 0);
        return product / Math.hypot(...arm) / Math.hypot(...vector);
      };
      return {
        energy: [
          squareWell({ hardCore, defaultWell }),
          hydrogenBond({ donors: rows(1), acceptors: rows(-1) }),
          periodicBox({ side }),
        ],
        formula: imageSum(system, side, well.width, (at, a, b, vector) => {
          const step = stepOf(well, vector);
          if (role(a) * role(b) >= 0 || step === Infinity) return step;
          return step * Math.sqrt(Math.abs(cosine(at, a, vector) * cosine(at, b, vector)));
        }),
      };
    }, options);
  });
});

/** Each backbone atom gets a type of its own, as in a Go model, so that few pairs have a well. */
function ownTypes({ chains }) {
  return {
    chains: chains.map(({ sites }) => ({ sites: sites.map((site) => ({ ...site, type: 2000 + site.id })) })),
  };
}

describe('periodic-box', () => {
  // Atoms 1 and 2 are 1.5 apart across the boundary, three boxes away; atom 3 is out of reach.
  const system = beadChains([[[3, 0, 0], [4, 0, 0]], [[-24.5, 10, 0], [-21, 10, 0]]]); // prettier-ignore
  const wells = squareWell({ hardCore: 1, defaultWell: { depth: -1, width: 2 } });

  it('lets observables see contacts across the boundary', () => {
    const measure = (energy) => {
      const observables = [
        siteContact({ pairs: [[1, 2], [0, 2]] }), // prettier-ignore
        segmentContact({ pairs: [[0, 1, 2, 3]] }),
        distance({ pairs: [[1, 2]] }),
      ];
      const entries = energy.map((term) => entryOf('energy', term, ''));
      const { assembly } = assembleModel(system, entries, new Registry([...energy, ...observables]));
      return observables.flatMap((observable) => {
        const { product } = assembly.create('observable', entryOf('observable', observable, ''), '');
        const values = new Float64Array(product.labels.length);
        product.measure(assembly.system.start, values);
        return [...values];
      });
    };
    expect(measure([wells, periodicBox({ side: 10 })])).toEqual([1, 0, 1, 1.5]);
    expect(measure([wells])).toEqual([0, 0, 0, Math.sqrt(28.5 ** 2 + 100)]);
  });

  it('has a radius of gyration for one chain, but not for several together', () => {
    const box = periodicBox({ side: 10 });
    const { assembly } = assembleModel(
      system,
      [entryOf('energy', box, '')],
      new Registry([box, radiusOfGyration()]),
    );
    const create = (options) => () =>
      assembly.create('observable', { plugin: 'radius-of-gyration', ...options }, '');
    expect(create({})).toThrow(/no common centre/);
    expect(create({ chains: [1] })).not.toThrow();
  });

  it('refuses a side under twice the range, of a default well or of a listed one', () => {
    const beads = beadChains([[[0, 0, 0]], [[2, 0, 0]]], (id) => id); // prettier-ignore
    const listed = squareWell({ wells: [{ types: [0, 1], depth: -1, width: 2, hardCore: 0.5 }] });
    for (const term of [wells, listed]) {
      const model = (side) => () => createEvaluator({ system: beads, energy: [term, periodicBox({ side })] });
      expect(model(3.9)).toThrow(/side 3.9, under twice the range of this term, 2\.[^]*at least 4/);
      expect(model(4)).not.toThrow();
    }
  });

  it('refuses a wrapped chain, and a second periodic box', () => {
    const wrapped = beadChains([[[4.5, 0, 0], [-4.5, 0, 0]]]); // prettier-ignore
    const box = periodicBox({ side: 10 });
    expect(() => createEvaluator({ system: wrapped, energy: [box] })).toThrow(/whole, not wrapped/);
    expect(() => createEvaluator({ system, energy: [box, box] })).toThrow(
      /Several terms make space periodic/,
    );
  });
});
