import { decayBaseline, smoothingBaseline } from './baselines.ts';
import { correlate, countStrata, type MapCorrelations } from './correlations.ts';
import { decayCurve, type DecayPoint } from './decay.ts';
import { type MapPairs, scoredPairs } from './pairs.ts';

/** The correlations with the measured map over one set of pairs: of the model, and of two baselines without a model. */
export interface PairsScore {
  readonly pairs: number;
  /** The diagonals that have three or more of them. With none, the stratum-adjusted correlations are 0 and mean nothing. */
  readonly strata?: number;
  readonly model: MapCorrelations;
  /** Each pair is predicted by the mean of the fitted pairs at its separation. */
  readonly decayAlone: MapCorrelations;
  /** Each pair is predicted from the other fitted pairs around it in the map. */
  readonly smoothing: MapCorrelations;
}

/** How well a model's contact map agrees with a measured one, as plain JSON. */
export interface MapScore {
  readonly fitted: PairsScore;
  readonly heldOut?: PairsScore;
  /** The side, in bins, of the square window that smooths the fitted pairs best. */
  readonly smoothingWindow: number;
  /** Over the fitted and the held-out pairs together. */
  readonly decay: readonly DecayPoint[];
}

/** Scores a model's contacts against measured ones, over the pairs that are two or more bins apart. */
export function scoreMap(map: MapPairs): MapScore {
  const pairs = scoredPairs(map);
  const model = correlate(pairs, pairs.model);
  const decayAlone = correlate(pairs, decayBaseline(pairs));
  const { halfWidth, correlations: smoothing } = smoothingBaseline(pairs);
  const held = pairs.side.reduce((sum, side) => sum + side, 0);
  const [fitted, heldOut] = [pairs.side.length - held, held].map((count, side) => ({
    pairs: count,
    strata: countStrata(pairs, side),
    model: model[side],
    decayAlone: decayAlone[side],
    smoothing: smoothing[side],
  }));
  return {
    fitted,
    ...(held > 0 && { heldOut }),
    smoothingWindow: 2 * halfWidth + 1,
    decay: decayCurve(pairs),
  };
}
