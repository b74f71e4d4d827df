import { checkObservable, systems } from '@pomace/testkit';
import { it } from 'vitest';
import { rmsd } from '../src/index.ts';

it('keeps the contract of an observable', () => {
  checkObservable(rmsd({ backboneOnly: true }), {
    systems: systems({ minSites: 3, maxSites: 12 }),
    tolerance: 1e-5,
  });
});
