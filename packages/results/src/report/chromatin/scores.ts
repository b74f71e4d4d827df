import type { MapScore, PairsScore } from '@pomace/analysis/maps';
import type { Chart, Highlight, Table } from '@pomace/report';
import { readVerification } from '../../summaries.ts';
import type { RunFolder } from '../run-folder.ts';
import { count } from '../words.ts';
import type { ChromatinStyle } from './style.ts';

/** That of the sample which verified a fit, or of the run. */
export function correlationsOf(folder: RunFolder): MapScore | undefined {
  const score = (folder.job.fit ? readVerification(folder.path) : folder.summary?.score)?.correlations;
  const isWhole = (side: PairsScore | undefined): boolean =>
    [side?.model, side?.smoothing, side?.decayAlone].every((each) =>
      [each?.observedOverExpected, each?.stratumAdjusted, each?.pearson].every(Number.isFinite),
    );
  return score &&
    isWhole(score.fitted) &&
    isWhole(score.heldOut ?? score.fitted) &&
    Array.isArray(score.decay)
    ? score
    : undefined;
}

export function scoreHighlights({ fitted, heldOut }: MapScore, doubts: readonly string[]): Highlight[] {
  const { model, smoothing, strata } = heldOut ?? fitted;
  const names = {
    observedOverExpected: 'Correlation of observed over expected',
    stratumAdjusted: 'Stratum-adjusted correlation',
  };
  const keys = ['observedOverExpected', 'stratumAdjusted'] as const;
  return keys.slice(0, strata === 0 ? 1 : 2).map((key) => ({
    name: `${names[key]}, ${heldOut ? 'held-out' : 'fitted'} pairs`,
    value: model[key].toFixed(3),
    unit: `(smoothing ${smoothing[key].toFixed(3)})`,
    doubts,
  }));
}

export function correlationTable({ fitted, heldOut, smoothingWindow }: MapScore): Table {
  const rowsOf = (name: string, { pairs, strata, model, smoothing, decayAlone }: PairsScore): Table['rows'] =>
    Object.entries({ 'the model': model, smoothing, 'the decay alone': decayAlone }).map(
      ([predictor, found]) => [
        `${count(pairs)} ${name}`,
        predictor,
        found.observedOverExpected.toFixed(3),
        strata === 0 ? 'too few pairs' : found.stratumAdjusted.toFixed(3),
        found.pearson.toFixed(3),
      ],
    );
  return {
    kind: 'table',
    title: 'Correlation with the map',
    wide: true,
    caption:
      'Over the pairs that are two or more beads apart. The decay alone is the mean of the fitted pairs at each separation. ' +
      `Smoothing predicts a pair from the other fitted pairs in a window of ${smoothingWindow} × ${smoothingWindow} bins.` +
      (heldOut ? '' : ' No pair was held out, so these figures do not show what the model predicts.'),
    columns: ['pairs', 'predicted by', 'observed over expected', 'stratum-adjusted', 'Pearson'],
    rows: [...(heldOut ? rowsOf('held out', heldOut) : []), ...rowsOf('fitted', fitted)],
  };
}

export function decayCharts({ decay }: MapScore, { bins: { resolution } }: ChromatinStyle): Chart[] {
  if (decay.length < 2) return [];
  const x = decay.map(({ separation }) => separation * (resolution === undefined ? 1 : resolution / 1e6));
  const axis = { label: `Separation (${resolution === undefined ? 'beads' : 'Mb'})`, logarithmic: true };
  const ratios = (errors: number): number[] =>
    decay.map(({ model, measured, error }) => (model + errors * error) / measured);
  return [
    {
      kind: 'chart',
      title: 'Decay with separation',
      caption: 'The mean over the measured pairs that are about equally far apart.',
      x: axis,
      y: { label: 'Contact probability', logarithmic: true },
      series: [
        { name: 'model', style: 'line', x, y: decay.map(({ model }) => model) },
        { name: 'experiment', style: 'points', x, y: decay.map(({ measured }) => measured) },
      ],
    },
    {
      kind: 'chart',
      title: 'Decay of the model over that of the experiment',
      caption: 'Bars are one standard error, from the scatter among the pairs.',
      x: axis,
      y: { label: 'Model / experiment', including: [0.9, 1.1] },
      series: [{ name: 'ratio', style: 'joined', x, y: ratios(0), low: ratios(-1), high: ratios(1) }],
    },
  ];
}
