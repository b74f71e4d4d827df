import { decayMiss, type MapScore, type PairsScore, worstDecayPoint } from '@pomace/core/host';
import { alignColumns } from '../means-text.ts';

const PREDICTORS = { model: 'model', smoothing: 'smoothing', decayAlone: 'decay alone' } as const;

function rowsOf(name: string, score: PairsScore): string[][] {
  return Object.entries(PREDICTORS).map(([key, predictor], row) => {
    const { observedOverExpected, stratumAdjusted, pearson } = score[key as keyof typeof PREDICTORS];
    const figures = [observedOverExpected, stratumAdjusted, pearson].map((each) => each.toFixed(3));
    if (score.strata === 0) figures[1] = 'too few pairs';
    return [row === 0 ? `${name} (${score.pairs})` : '', predictor, ...figures];
  });
}

/** How well a model follows a contact map, beside the baselines, for people. `mark` names the doubts. */
export function mapLines({ fitted, heldOut, decay }: MapScore, mark: string): string[] {
  const worst = worstDecayPoint(decay);
  return [
    `Correlation with the map${mark}:`,
    ...alignColumns([
      ['pairs', 'predicted by', 'observed/expected', 'stratum-adjusted', 'Pearson'],
      ...rowsOf('fitted', fitted),
      ...(heldOut ? rowsOf('held out', heldOut) : []),
    ]),
    ...(heldOut ? [] : ['No pair was held out, so these figures do not show what the model predicts.']),
    ...(worst
      ? [
          `The decay with separation is met within ${(100 * Math.abs(decayMiss(worst))).toFixed(1)}%; ` +
            `it is furthest off at ${Math.round(worst.separation)} beads.`,
        ]
      : []),
  ];
}
