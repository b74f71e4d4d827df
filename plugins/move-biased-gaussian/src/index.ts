import {
  DEGREE,
  defineMove,
  drawChain,
  type System,
  type Tunable,
  Type,
  unlockedDihedrals,
  withDefault,
} from '@pomace/core';
import { Precision } from './precision.ts';

const options = Type.Object({
  count: withDefault(
    Type.Integer({
      minimum: 1,
      description:
        'The number of consecutive unlocked dihedrals, or all that a chain has. It takes more than six to leave ' +
        'the rest of the chain in place.',
    }),
    8,
  ),
  width: withDefault(
    Type.Number({
      exclusiveMinimum: 0,
      description: 'The standard deviation, in degrees, of the combinations that leave the rest in place.',
    }),
    10,
  ),
  bias: withDefault(
    Type.Number({
      minimum: 0,
      maximum: 1e6,
      description:
        'How strongly displacements of the rest are suppressed, with lengths in units of a bond. With 0 the ' +
        'dihedrals change independently.',
    }),
    100,
  ),
});

/** Over the backbone of the input conformation. */
function meanSquaredBond({ chains, siteAtom, siteCount, start: input }: System): number {
  let sum = 0;
  for (const { start, end } of chains) {
    for (let site = start + 1; site < end; site++)
      sum += input.distanceSquared(siteAtom[site - 1], siteAtom[site]);
  }
  return sum / (siteCount - chains.length);
}

/** Whether the side before the dihedrals is the shorter. */
const turnsBackwards = (lowest: number, highest: number, start: number, end: number): boolean =>
  lowest - start < end - highest;

export const biasedGaussian = defineMove({
  name: 'biased-gaussian',
  description:
    'Changes consecutive unlocked dihedrals by Gaussian steps that are correlated so that the rest of the chain ' +
    'hardly moves. Bond lengths, angles and locked dihedrals stay.',
  references: ['Favrin, Irbäck and Sjunnesson, J. Chem. Phys. 114, 8154 (2001)'],
  options,
  create({ count, width, bias }, { system }) {
    const unlocked = system.chains.map((chain) => unlockedDihedrals(system, chain));
    const capacity = unlocked.reduce((most, sites) => Math.max(most, Math.min(count, sites.length)), 0);
    const precision = new Precision(system.siteAtom, bias / meanSquaredBond(system), capacity);
    const steps = new Float64Array(capacity);
    const tunable: Tunable = { width, maximum: 180 };
    return {
      tunable,
      // The matrix is built and factorised for the way there and for the way back.
      cost: 0.08 * capacity ** 2,
      inapplicable: capacity > 0 ? undefined : 'no chain has an unlocked dihedral',
      changes: {
        dihedrals: true,
        ranges({ index, start, end }) {
          const sites = unlocked[index];
          const size = Math.min(count, sites.length);
          return Array.from(sites.subarray(size - 1), (highest, first) =>
            turnsBackwards(sites[first], highest, start, end)
              ? [start, highest - 1]
              : [sites[first] + 1, end],
          );
        },
      },
      propose(trial, random) {
        const { index, start, end } = drawChain(system, random);
        const sites = unlocked[index];
        const size = Math.min(count, sites.length);
        if (size === 0) return -Infinity;
        const first = random.below(sites.length - size + 1);
        const lowest = sites[first];
        const highest = sites[first + size - 1];
        const backwards = turnsBackwards(lowest, highest, start, end);
        // The first three sites that all the dihedrals move. Near an end, those on the last axis fill in.
        const held = backwards ? Math.max(start, lowest - 4) : Math.min(end - 3, highest + 1);

        let logForward = precision.build(trial.before, sites, first, size, held);
        for (let k = 0; k < size; k++) {
          steps[k] = random.gaussian();
          logForward -= (steps[k] * steps[k]) / 2;
        }
        precision.correlate(steps);
        for (let k = 0; k < size; k++) {
          const site = sites[first + k];
          const angle = steps[k] * tunable.width * DEGREE;
          if (backwards) trial.rotate(start, site - 1, site, site - 1, angle);
          else trial.rotate(site + 1, end, site - 1, site, angle);
        }
        // The opposite steps lead back, drawn with the matrix of the new conformation.
        const logDeterminant = precision.build(trial.after, sites, first, size, held);
        return logDeterminant - precision.form(steps) / 2 - logForward;
      },
    };
  },
});
