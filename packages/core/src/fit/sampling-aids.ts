import type { Diagnostic } from '@pomace/analysis/diagnostic';
import type { EnergyTerm } from '../plugins/energy-term.ts';
import type { Named } from '../sampling/hamiltonian.ts';

/** Weights whose tail has a shape above 1/2 have no finite variance. The margin allows for the estimate's scatter. */
const HEAVIEST_TAIL = 0.6;
/** A largest weight that this many frames share is a bound on the weights, and has been sampled. */
const FRAMES_AT_BOUND = 30;

/** The terms that only help the sampling, and are no part of the model. */
export function samplingAids(terms: readonly Named<EnergyTerm>[]): Named<EnergyTerm>[] {
  return terms.filter(({ product }) => product.samplingAid);
}

/**
 * Hill's estimate of the shape k of the tail of the weights, P(weight > w) ~ w^(-1/k), from the largest 3 √n of them.
 * Under a harmonic restraint on a Gaussian coordinate, k is 1 less the share of its variance that the restraint leaves.
 */
export function tailShape(logWeights: Float64Array): number {
  const sorted = logWeights.toSorted().reverse();
  if (sorted[0] - sorted[FRAMES_AT_BOUND - 1] < 1e-9) return 0;
  const count = Math.floor(Math.min(sorted.length / 5, 3 * Math.sqrt(sorted.length)));
  return sorted.subarray(0, count).reduce((sum, value) => sum + (value - sorted[count]) / count, 0);
}

/**
 * Reweighting takes an aid away only where the run has been. What the aid kept it from shows as a heavy tail of the
 * weights, or not at all if the energy of the aid never changed. If lanes have `varied` it, the job's own aid may
 * well be idle.
 */
export function aidDiagnostic(
  names: readonly string[],
  aidEnergies: Float64Array,
  logWeights: Float64Array,
  varied = false,
): Diagnostic | undefined {
  const constant = !varied && aidEnergies.every((energy) => energy === aidEnergies[0]);
  if (!constant && tailShape(logWeights) <= HEAVIEST_TAIL) return undefined;
  const sign = constant
    ? 'its energy was the same in every frame, so the run cannot tell what it holds back'
    : 'the run seldom reached what it holds back';
  return {
    code: 'restraint-not-removed',
    text:
      `The term ${[...new Set(names)].join(' and ')} only aids sampling, but cannot be reweighted away: ${sign}. ` +
      'Without it, the potential may have other averages than those reported.',
    cure: 'Make it weaker or take it out. If it belongs to the model, say so: a restraint takes "role": "model".',
    undermines: { quantities: ['fit'] },
  };
}
