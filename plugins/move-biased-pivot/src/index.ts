import { defineMove, ENERGY_PARTS, Type, unlockedDihedrals } from '@pomace/core';
import { Histograms } from './histograms.ts';

/** Whether the side before a dihedral is the shorter. */
const turnsBackwards = (site: number, start: number, end: number): boolean => site - start < end - site;

/** Beyond this cosine, rounding decides the dihedrals next to an angle. */
const STRAIGHT = 1 - 1e-13;

export const biasedPivot = defineMove({
  name: 'biased-pivot',
  description:
    'Draws one unlocked dihedral anew from the Boltzmann distribution of its own potential, so that it jumps over the ' +
    'barriers of that potential. The shorter side of the chain turns.',
  options: Type.Object({}),
  create(_options, { system, services }) {
    const { chains, siteChain, siteAtom: atom } = system;
    const unlocked = chains.map((chain) => Array.from(unlockedDihedrals(system, chain)));
    const sites = Int32Array.from(unlocked.flat());
    const parts = services(ENERGY_PARTS).flatMap(({ dihedral }) => dihedral ?? []);
    const histograms = new Histograms(sites, parts);
    return {
      inapplicable: sites.length > 0 ? undefined : 'no chain has an unlocked dihedral',
      cost: 0.2,
      changes: {
        dihedrals: true,
        ranges: ({ index, start, end }) =>
          unlocked[index].map((site) =>
            turnsBackwards(site, start, end) ? [start, site - 1] : [site + 1, end],
          ),
      },
      propose(trial, random) {
        if (sites.length === 0) return -Infinity;
        const row = random.below(sites.length);
        const site = sites[row];
        const { start, end } = chains[siteChain[site]];
        const { before } = trial;
        const a = atom[site - 2], b = atom[site - 1], c = atom[site], d = atom[site + 1]; // prettier-ignore
        // A dihedral without a value cannot be steered to one, so it gets a uniform turn.
        const defined =
          Math.max(Math.abs(before.angleCosine(a, b, c)), Math.abs(before.angleCosine(b, c, d))) < STRAIGHT;
        histograms.prepare(row, trial.temperature);
        const present = defined ? before.dihedral(a, b, c, d) : 0;
        const drawn = defined
          ? histograms.quantile(row, random.uniform())
          : random.between(-Math.PI, Math.PI);
        if (turnsBackwards(site, start, end)) trial.rotate(start, site - 1, site, site - 1, drawn - present);
        else trial.rotate(site + 1, end, site - 1, site, drawn - present);
        return defined ? Math.log(histograms.chanceAt(row, present) / histograms.chanceAt(row, drawn)) : 0;
      },
    };
  },
});
