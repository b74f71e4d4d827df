import { checkObservable, systems } from '@pomace/testkit';
import { it } from 'vitest';
import { contactMap } from '../src/index.ts';

it('keeps the contract of an observable', () => {
  checkObservable(contactMap({ distance: 1.7, binSize: 2 }), { systems: systems({ maxSites: 12 }) });
});
