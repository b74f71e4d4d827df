import { Random } from '@pomace/core';
import { periodicBox } from '@pomace/energy-box';
import { periodicDihedral } from '@pomace/energy-periodic-dihedral';
import { squareWell } from '@pomace/energy-square-well';
import { checkMove } from '@pomace/testkit';
import { describe, expect, it } from 'vitest';
import { createRig } from '../../../packages/testkit/src/moves/rig.ts';
import { helices } from '../../../packages/testkit/test/move-fixtures.ts';
import { concertedRotation } from '../src/index.ts';
import { Linkage } from '../src/linkage.ts';
import { dropJacobian } from './fixtures.ts';

describe('concerted-rotation, against direct sampling', () => {
  const energy = [
    squareWell({ hardCore: 0.4, defaultWell: { depth: -0.1, width: 1.7 } }),
    periodicDihedral({ all: { k1: 0.2, phase1: 60 } }),
  ];
  const skip = ['invariants', 'ratio'] as const;
  const plain = { scenarios: [{ system: helices([10]), energy, steps: 200 }], skip };
  // Steps this large often fail to close, or close in a way that has no way back.
  const wide = concertedRotation({ count: 7, width: 60 });

  it('keeps the exact distribution with large steps', () => {
    checkMove(wide, plain);
  });

  it('keeps it with side chains, a lock and dihedrals left out, in a periodic box', () => {
    const system = helices([14], { locked: [6], branched: [4, 8] });
    const scenarios = [
      { system, energy: [...energy, periodicBox({ side: 6 })], steps: 120, temperature: 1.5 },
    ];
    checkMove(concertedRotation({ width: 35 }), { scenarios, skip });
  });

  it('keeps uniform dihedrals uniform, which the Jacobian is needed for', () => {
    // The volume is the quantity that a wrong Jacobian distorts most. Each walker starts from an exact sample.
    const rig = createRig({ system: helices([10]) }, [concertedRotation({ count: 7, width: 50 })], 1);
    const linkage = new Linkage(rig.system.siteAtom, 7);
    const sites = Int32Array.of(2, 3, 4, 5, 6, 7, 8);
    const random = new Random(4);
    const sampler = rig.sampler(rig.moves, random);
    const logVolume = () => (linkage.read(sampler.conformation, sites) ? Math.log(linkage.volume) : 0);
    const drift = (walk: () => void) => {
      const changes = Array.from({ length: 3000 }, () => {
        for (const site of sites)
          sampler.trial.rotate(site + 1, 10, site - 1, site, random.between(-Math.PI, Math.PI));
        sampler.trial.conclude(true);
        const before = logVolume();
        walk();
        return logVolume() - before;
      });
      return changes.reduce((a, b) => a + b) / Math.hypot(...changes);
    };
    const walk = () => sampler.advance(sampler.step + 10);
    expect(Math.abs(drift(walk))).toBeLessThan(4);
    const withoutJacobian = () => {
      const spy = dropJacobian();
      walk();
      spy.mockRestore();
    };
    expect(drift(withoutJacobian)).toBeGreaterThan(6);
  });
});
