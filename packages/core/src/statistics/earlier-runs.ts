import { type Diagnostic, ENERGY, listTemperatures } from '@pomace/analysis/diagnostic';
import type { CombinedAverages, Mean, RunSummary } from '../output/results.ts';

/** In combined standard errors, for a single comparison. */
const LIMIT = 4.5;

/** By temperature, and then for the energy and each observable: the sums of the means and of their squared errors. */
export type EarlierRuns = readonly {
  readonly temperature: number;
  /** If the lanes have different potentials. */
  readonly lane?: number;
  readonly runs: number;
  readonly sums: readonly (readonly [means: number, variances: number])[];
}[];

const meansOf = ({ energy, observables }: CombinedAverages): [string, Mean][] => [
  [ENERGY, energy],
  ...Object.entries(observables),
];

type Figures = Pick<RunSummary, 'averages' | 'combined'>;

/** The means of each distribution that a run has sampled. `byLane` says that the lanes have different potentials. */
function distributionsOf(
  { averages, combined }: Figures,
  byLane: boolean,
): (CombinedAverages & { readonly lane?: number })[] {
  return byLane ? [...averages] : (combined ?? averages).map((each) => ({ ...each, lane: undefined }));
}

const matching = (
  earlier: EarlierRuns,
  { temperature, lane }: Omit<EarlierRuns[number], 'runs' | 'sums'>,
): EarlierRuns[number] | undefined =>
  earlier.find((each) => each.temperature === temperature && each.lane === lane);

/** Takes in a run that has ended. Only its own temperatures stay, so that ladders that move do not pile up. */
export function withRun(earlier: EarlierRuns, figures: Figures, byLane: boolean): EarlierRuns {
  return distributionsOf(figures, byLane).map((each) => {
    const { runs = 0, sums = [] } = matching(earlier, each) ?? {};
    return {
      temperature: each.temperature,
      ...(byLane && { lane: each.lane }),
      runs: runs + 1,
      sums: meansOf(each).map(([, { mean, standardError }], at) => {
        const [means, variances] = sums[at] ?? [0, 0];
        return [means + mean, variances + standardError ** 2];
      }),
    };
  });
}

/** The runs of a job sample one distribution, each from its own start. */
export function compareRuns(earlier: EarlierRuns, figures: Figures, byLane: boolean): Diagnostic[] {
  const gaps = distributionsOf(figures, byLane).flatMap((each) => {
    const before = matching(earlier, each);
    if (!before) return [];
    return meansOf(each).map(([name, { mean, standardError }], at) => {
      const [means, variances] = before.sums[at];
      const error = Math.hypot(standardError, Math.sqrt(variances) / before.runs, 1e-9 * mean);
      const place = byLane ? `state ${each.lane}` : listTemperatures([each.temperature]);
      return { name, place, errors: Math.abs(mean - means / before.runs) / error };
    });
  });
  const wide = gaps.filter(({ errors }) => errors > LIMIT + Math.log(gaps.length) / 3);
  if (wide.length === 0) return [];
  const { name, place, errors } = wide.reduce((widest, gap) => (gap.errors > widest.errors ? gap : widest));
  const names = [...new Set(wide.map((gap) => gap.name))];
  return [
    {
      code: 'runs-disagree',
      text:
        `This run and the earlier ones disagree on ${name === ENERGY ? 'the energy' : name} at ${place}, ` +
        `by ${errors < 100 ? errors.toPrecision(2) : 'over 100'} standard errors, so they have not all reached one equilibrium.`,
      cure: 'Lengthen the runs, or use an ensemble that helps over barriers.',
      ...(!names.includes(ENERGY) && { undermines: { quantities: names } }),
    },
  ];
}
