import { InputError } from '@pomace/core';
import type { ContactMap } from '@pomace/formats';
import { diagonalMeans, forEachPair, rounded } from './pairs.ts';

/** In bond lengths. */
export interface BeadSize {
  readonly range: number;
  readonly hardCore: number;
}

/** The share of the space around a bead that hard cores may fill. Beyond it, pivots and crankshafts soon fail. */
const LARGEST_FILLING = 0.1;
/** The alternating sum below loses its digits for longer chains. */
const MAX_BONDS = 20;

/** The chance that the ends of a freely jointed chain of unit bonds are closer than `distance`. */
function endsWithin(bonds: number, distance: number): number {
  if (distance >= bonds) return 1;
  // Each bond's x is uniform, so their sum has the Irwin-Hall distribution F, and P = 2 F(r) - 1 - 2 r F'(r).
  const x = (distance + bonds) / 2;
  let [cumulative, slope, weight] = [0, 0, 1];
  for (let k = 1; k <= bonds; k++) weight /= k;
  for (let k = 0; k < x; k++) {
    cumulative += weight * (x - k) ** bonds;
    slope += (weight * bonds * (x - k) ** (bonds - 1)) / 2;
    weight *= -(bonds - k) / (k + 1);
  }
  return 2 * cumulative - 1 - 2 * distance * slope;
}

/** The contact probability of the ends of a freely jointed chain, if only they have a hard core. */
export function freeContactProbability(bonds: number, { range, hardCore }: BeadSize): number {
  const excluded = endsWithin(bonds, hardCore);
  return (endsWithin(bonds, range) - excluded) / (1 - excluded);
}

/** The share of the sphere of contact that the hard cores of so many partners fill. */
export function filling(partners: number, { range, hardCore }: BeadSize): number {
  return partners * (hardCore / (2 * range)) ** 3;
}

/** The sum of a row without the bonded neighbours, averaged over the bins that have data. */
export function meanRowSum(map: ContactMap): number {
  const seen = new Uint8Array(map.size);
  let sum = 0;
  forEachPair(map, 2, Infinity, (i, j, value) => {
    sum += 2 * value;
    seen[i] = seen[j] = 1;
  });
  return sum / seen.reduce((count, flag) => count + flag, 0);
}

/**
 * The count that stands for probability 1. An experiment gives contacts only up to this factor, so the model sets
 * it: at the shortest separation, where the chain has no room for structure, the map must agree with a free chain.
 */
export function chooseNormalisation(
  map: ContactMap,
  bead: BeadSize,
  minSeparation: number,
): { value: number; reason: string } {
  const means = diagonalMeans(map);
  const separation = means.findIndex((mean, at) => at >= minSeparation && at > bead.range && mean > 0);
  if (separation < 0 || separation > MAX_BONDS) {
    throw new InputError(
      `No fitted pair within ${MAX_BONDS} bins has a contact that could set the normalisation.`,
      {
        file: map.file,
        cure: 'Give the count that means probability 1 with --normalisation, or merge bins with --coarsen.',
      },
    );
  }
  const probability = freeContactProbability(separation, bead);
  const free = means[separation] / probability;
  const crowded = filling(meanRowSum(map), bead) / LARGEST_FILLING;
  return free >= crowded
    ? {
        value: rounded(free, 4),
        reason: `so that beads ${separation} apart touch as often as in a free chain, ${rounded(probability, 2)} of the time`,
      }
    : {
        value: rounded(crowded, 4),
        reason: `so that hard cores fill only ${100 * LARGEST_FILLING}% of the space around a bead`,
      };
}
