import { checkObservable, systems } from '@pomace/testkit';
import { it } from 'vitest';
import { nativeContacts } from '../src/index.ts';

it('keeps the contract of an observable', () => {
  checkObservable(nativeContacts({ distance: 3.5, excludedNeighbours: 1 }), {
    systems: systems({ minSites: 6, maxSites: 12 }),
  });
});
