import { checkObservable, systems } from '@pomace/testkit';
import { it } from 'vitest';
import { largestCluster } from '../src/index.ts';

it('keeps the contract of an observable', () => {
  checkObservable(largestCluster({ distance: 1.7 }), {
    systems: systems({ minChains: 3, maxChains: 6, maxSites: 6 }),
  });
});
