import type { MapSample } from '@pomace/core';
import type { FittedPairs } from './fitted-pairs.ts';
import type { PairTheory } from './pair-theory.ts';

/** A pair counts as having at most so many times the contacts of its goal, and a band as missing by this factor at most. */
const LARGEST_MISS = 5;
/** The pattern within a band is corrected by the share e^(-DAMPING × depletion) of its miss. */
const DAMPING = 1.4;

/**
 * For each pair, the part of its miss that a round is to make up for, as a factor of its goal. Two domains repel each
 * other as wholes, so their beads touch less often than the theory says for their distance. The deeper that depletion,
 * the smaller the change of the springs that rearranges them. A full step would then overshoot.
 */
export function missesOf(
  pairs: FittedPairs,
  theory: PairTheory,
  { meanSquareDistances }: MapSample,
  found: Float64Array,
  goal: ArrayLike<number>,
  gain: number,
): Float64Array {
  const { size } = pairs.problem;
  const foundSums = pairs.sumByBand((pair) => found[pair]);
  const depletions = pairs
    .sumByBand((pair) => theory.contact(meanSquareDistances[pair] / 3))
    .map((sum, band) => (sum > 0 ? Math.max(0, Math.log(sum / foundSums[band])) : 0));
  const ratios = pairs.sumByBand((pair) => goal[pair]).map((sum, band) => foundSums[band] / sum);
  const misses = new Float64Array(found.length).fill(1);
  for (let i = 0, pair = 0; i < size; i++) {
    for (let apart = 1; i + apart < size; apart++, pair++) {
      const band = pairs.bands[apart];
      if (!(ratios[band] > 0)) continue;
      const common = Math.log(Math.min(LARGEST_MISS, Math.max(1 / LARGEST_MISS, ratios[band])));
      // The logarithm of a noisy ratio is negative on average, and would draw the whole chain together.
      const pattern = Math.min(LARGEST_MISS, found[pair] / (ratios[band] * goal[pair])) - 1;
      const depletion = depletions[band];
      misses[pair] = Math.exp(gain * (common / (1 + depletion) + pattern * Math.exp(-DAMPING * depletion)));
    }
  }
  return misses;
}
