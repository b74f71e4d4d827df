import {
  type Chain,
  type Conformation,
  defineMove,
  GEOMETRY_LIMIT,
  type Random,
  Type,
  withDefault,
} from '@pomace/core';
import { slidingChains } from './chains.ts';
import { Snake } from './snake.ts';
import { TipEnergy } from './tip-energy.ts';

export const reptation = defineMove({
  name: 'reptation',
  description:
    'Slides a chain back and forth along its own contour: each step takes a bead from one end and adds one at the ' +
    'other. Angles and dihedrals pass from site to site, and so do bonds, which must be equal unless a term holds them.',
  references: ['F. T. Wall and F. Mandel, J. Chem. Phys. 63, 4592 (1975)'],
  options: Type.Object({
    count: withDefault(
      Type.Integer({
        minimum: 1,
        description: 'The steps that an attempt tries, each judged by the energies of the two ends alone.',
      }),
      20,
    ),
    keepAngles: withDefault(
      Type.Boolean({
        description: 'For chains with equal, rigid angles: a new bead draws only its dihedral.',
      }),
      false,
    ),
  }),
  create({ count, keepAngles }, context) {
    const { siteAtom, siteChain } = context.system;
    const { chains, inapplicable } = slidingChains(context, keepAngles);
    const sliding = new Set(chains.map(({ index }) => index));
    const slides = (site: number): boolean => sliding.has(siteChain[site]);
    const held = context.services(GEOMETRY_LIMIT);
    const snake = new Snake(chains.reduce((most, { start, end }) => Math.max(most, end - start), 0));
    const energy = new TipEnergy(context);
    const [added, removed] = [new Float64Array(3), new Float64Array(3)];

    /** Draws the bead to add, and returns its energy less that of the bead to remove. */
    const drawStep = (before: Conformation, chain: Chain, forwards: boolean, random: Random): number => {
      let gained = 0;
      if (keepAngles) {
        const dihedral = random.between(-Math.PI, Math.PI);
        const cosine = Math.cos(dihedral), sine = Math.sin(dihedral); // prettier-ignore
        snake.placeAtDihedral(forwards, cosine, sine, added);
        gained = energy.ofDihedral(chain, forwards, cosine, sine);
      } else {
        snake.drawFreely(forwards, random, added);
      }
      if (!Number.isFinite(added[0])) return Infinity;
      gained += energy.at(before, chain, snake, forwards, 0, added);
      if (gained === Infinity) return Infinity;
      const tail = snake.at(!forwards, 0);
      removed[0] = snake.x[tail];
      removed[1] = snake.y[tail];
      removed[2] = snake.z[tail];
      let lost = energy.at(before, chain, snake, !forwards, 1, removed);
      if (keepAngles) {
        const dihedral = snake.endDihedral(!forwards);
        lost += energy.ofDihedral(chain, !forwards, Math.cos(dihedral), Math.sin(dihedral));
      }
      // An end that overlaps could never be put back.
      return lost === Infinity ? Infinity : gained - lost;
    };

    return {
      inapplicable,
      cost: count,
      changes: {
        // A single bond is passed on to itself.
        bonds:
          held.includes('bonds') &&
          ((site) =>
            slides(site) &&
            (siteChain[site - 2] === siteChain[site] || siteChain[site + 1] === siteChain[site])),
        angles: (!keepAngles || held.includes('angles')) && slides,
        dihedrals: slides,
        ranges: ({ index, start, end }) => (sliding.has(index) ? [[start, end]] : []),
      },
      // The steps are a Metropolis walk of their own, so the walk back is exp(ΣΔu / T) times as likely, whatever u leaves out.
      propose(trial, random) {
        if (chains.length === 0) return -Infinity;
        const chain = chains[random.below(chains.length)];
        snake.load(trial.before, siteAtom, chain);
        let logRatio = 0;
        let slid = false;
        for (let step = 0; step < count; step++) {
          const forwards = random.below(2) === 0;
          const change = drawStep(trial.before, chain, forwards, random) / trial.temperature;
          if (change > 0 && (change === Infinity || random.uniform() >= Math.exp(-change))) continue;
          snake.slide(forwards, added);
          logRatio += change;
          slid = true;
        }
        if (!slid) return -Infinity;
        for (let site = chain.start; site < chain.end; site++) {
          const bead = snake.at(false, site - chain.start);
          trial.place(site, snake.x[bead], snake.y[bead], snake.z[bead]);
        }
        return logRatio;
      },
    };
  },
});
