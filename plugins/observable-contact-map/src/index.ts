import {
  contactReach,
  defineObservable,
  forEachClosePair,
  observableOptions,
  type System,
  Type,
} from '@pomace/core';

/** Unless the user asks for more. A long run fills every cell, so this bounds the memory. */
const MOST_BINS = 1000;

/** The residues, counted through all chains: that of each site, and the first site of each. */
function residuesOf({ siteChain, siteResidue }: System): { ofSite: Int32Array; firstSites: number[] } {
  const firstSites: number[] = [];
  const ofSite = siteChain.map((chain, site) => {
    if (chain !== siteChain[site - 1] || siteResidue[site] !== siteResidue[site - 1]) firstSites.push(site);
    return firstSites.length - 1;
  });
  return { ofSite, firstSites };
}

export const contactMap = defineObservable({
  name: 'contact-map',
  description: 'How often each two residues are in contact. It is only averaged, and has no time series.',
  options: Type.Object({
    distance: observableOptions.distance,
    binSize: Type.Optional(
      Type.Integer({
        minimum: 1,
        description: `Consecutive residues in a bin; a cell counts their pairs in contact. By default the least that gives at most ${MOST_BINS} bins.`,
      }),
    ),
  }),
  create(options, context) {
    const { atomSite, siteChain, siteResidue } = context.system;
    const reach = contactReach(context, options.distance);
    const { ofSite, firstSites } = residuesOf(context.system);
    const residues = firstSites.length;
    const { binSize = Math.ceil(residues / MOST_BINS) } = options;
    if (binSize > 1 && options.binSize === undefined)
      context.notice(
        `${residues} residues are mapped in bins of ${binSize}. The option binSize changes that.`,
      );
    return {
      labels: [],
      measure() {},
      table: {
        name: 'contact-map',
        columns: ['i', 'j', 'chain_i', 'residue_i', 'chain_j', 'residue_j'],
        measure(conformation, add) {
          const touching = new Set<number>();
          forEachClosePair(conformation, reach.range, (a, b, distanceSquared) => {
            const one = ofSite[atomSite[a]];
            const other = ofSite[atomSite[b]];
            const pair = one * residues + other;
            if (one === other || distanceSquared >= reach.width(a, b) ** 2 || touching.has(pair)) return;
            touching.add(pair);
            add(Math.floor(one / binSize) * residues + Math.floor(other / binSize), 1);
          });
        },
        describe(entry) {
          const bins = [Math.floor(entry / residues), entry % residues];
          const sites = bins.map((bin) => firstSites[bin * binSize]);
          return [...bins, ...sites.flatMap((site) => [siteChain[site], siteResidue[site]])];
        },
      },
    };
  },
});
