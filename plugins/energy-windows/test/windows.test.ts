import { beadChains, createEvaluator, defineEnergyTerm, GEOMETRY_LIMIT, System, Type } from '@pomace/core';
import { checkTerm, systems } from '@pomace/testkit';
import { describe, expect, it } from 'vitest';
import { angle, dihedral, distance, stretches } from '../../../tools/test/plain-geometry.ts';
import { angleWindow, bondWindow, dihedralWindow } from '../src/index.ts';

/** Four beads whose one dihedral has this value. */
function twisted(degrees, locked = true) {
  const radians = (degrees * Math.PI) / 180;
  const last = [Math.cos(radians), Math.sin(radians), 1];
  const [{ sites }] = beadChains([[[1, 0, 0], [0, 0, 0], [0, 0, 1], last]]).chains; // prettier-ignore
  return { chains: [{ sites: sites.map((site) => ({ ...site, locked })) }] };
}

const windows = [
  { limit: 'bonds', plugin: bondWindow, measure: distance, reach: [1, 0], widest: 0.6 },
  { limit: 'angles', plugin: angleWindow, measure: angle, reach: [1, 1], widest: 50 },
  { limit: 'locked-dihedrals', plugin: dihedralWindow, measure: dihedral, reach: [2, 1], widest: 200 },
];

describe.each(windows)('the window of $limit', ({ limit, plugin, measure, reach, widest }) => {
  it('keeps its contract and is measured from the input conformation', () => {
    const subject = (system, random) => {
      const width = widest * random.uniform() ** 2;
      const held = stretches(system, ...reach).filter(({ site }) => plugin !== dihedralWindow || site.locked);
      const strays = (at, atoms) => {
        const change = Math.abs(measure(at, ...atoms) - measure(system.start, ...atoms));
        return Math.min(change, 360 - change) > width;
      };
      return {
        energy: [plugin({ width })],
        formula: (at) => (held.some(({ atoms }) => strays(at, atoms)) ? Infinity : 0),
      };
    };
    checkTerm(subject, { systems: systems({ locks: true }), runs: 30 });
  });

  it('announces itself to later plugins, and has no column', () => {
    let limits;
    const create = (_, { services }) => {
      limits = services(GEOMETRY_LIMIT);
      return { total: () => 0 };
    };
    const probe = defineEnergyTerm({
      name: 'probe',
      description: 'Listens.',
      options: Type.Object({}),
      create,
    });
    const { evaluate, notices } = createEvaluator({
      system: twisted(60),
      energy: [plugin({ width: 1 }), probe()],
    });
    expect(limits).toEqual([limit]);
    expect(evaluate().terms[0]).toMatchObject({ column: false, energy: 0 });
    expect(notices).toEqual([]);
  });
});

describe('dihedral-window', () => {
  const energy = (from, width, to) =>
    createEvaluator({ system: twisted(from), energy: [dihedralWindow({ width })] }).evaluate(
      new System(twisted(to)).start,
    ).total;

  it('reaches across ±180 degrees', () => {
    expect([168, 170, -177, -175].map((to) => energy(176.5, 7, to))).toEqual([Infinity, 0, 0, Infinity]);
  });

  it('resolves a narrow window, and forbids nothing from 180 degrees on', () => {
    expect([0.9e-8, 1.1e-8].map((change) => energy(40, 1e-8, 40 + change))).toEqual([0, Infinity]);
    expect([180, 300].map((width) => energy(40, width, -140))).toEqual([0, 0]);
  });

  it('tells when no dihedral is locked', () => {
    const { notices } = createEvaluator({
      system: twisted(60, false),
      energy: [dihedralWindow({ width: 1 })],
    });
    expect(notices).toEqual([{ level: 'notice', text: expect.stringContaining('no dihedral is locked') }]);
  });
});
