import { type SystemSpec, Random } from '@pomace/core';
import { vi } from 'vitest';
import { createRig } from '../../../packages/testkit/src/moves/rig.ts';
import { Equations } from '../src/equations.ts';

/** Gives every linkage the same volume, until the test ends. */
export function dropJacobian() {
  return vi.spyOn(Equations.prototype, 'determinant').mockReturnValue(1);
}

/** The chain with its dihedrals turned at random by up to some radians. The axes of a regular helix cannot close a chain. */
export function ruffled(spec: SystemSpec, most: number): SystemSpec {
  const rig = createRig({ system: spec }, [], 1);
  const { trial } = rig.sampler([]);
  const { siteCount } = rig.system;
  const random = new Random(2);
  for (let site = 2; site < siteCount - 1; site++)
    trial.rotate(site + 1, siteCount, site - 1, site, random.between(-most, most));
  return rig.system.specAt(trial.after);
}
