import { checkObservable } from '@pomace/testkit';
import { it } from 'vitest';
import { endToEndDistance } from '../src/index.ts';

it('keeps the contract of an observable', () => {
  checkObservable(endToEndDistance(), {
    formula: (conformation, { chains, siteAtom }) =>
      chains.map(({ start, end }) => conformation.distance(siteAtom[start], siteAtom[end - 1])),
  });
});
