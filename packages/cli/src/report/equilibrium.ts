import {
  estimateMean,
  OverlapError,
  type SampledTemperature,
  type SeriesThermodynamics,
} from '@pomace/analysis';
import { estimateAfterEquilibration } from '../thermo/analysis.ts';
import { type Checks, FEW_SAMPLES } from './checks.ts';
import type { LaneSeries } from './energies.ts';
import type { RunFolder } from './run-folder.ts';
import { brief, count, listed } from './words.ts';

/** How many standard errors apart the two halves of a lane may be. Among many lanes, chance alone reaches 3. */
const DRIFT_LIMIT = 4.5;

export interface Equilibrium {
  /** By ascending temperature. There are several if the ladder has gaps, across which nothing can be combined. */
  readonly parts: readonly SeriesThermodynamics[];
  readonly sampled: readonly SampledTemperature[];
  /** The number of leading rows that are dropped from each series that could be analysed. */
  readonly discarded: ReadonlyMap<LaneSeries, number>;
}

function analyse(
  series: readonly LaneSeries[],
  checks: Checks,
): [readonly LaneSeries[], SeriesThermodynamics][] {
  if (series.length === 0) return [];
  try {
    return [[series, estimateAfterEquilibration(series)]];
  } catch (error) {
    if (!(error instanceof OverlapError)) throw error;
    const places = listed(error.gaps.map(([lower, upper]) => `T = ${brief(lower)} and ${brief(upper)}`));
    checks.warn(
      'Poor overlap',
      `The energies have nothing in common between ${places}, so no curve is drawn across. Sample at temperatures in between.`,
    );
    const sideOf = ({ temperature }: LaneSeries): number =>
      error.gaps.filter(([lower]) => Number(temperature) > lower).length;
    const fixed = series.every(({ temperature }) => typeof temperature === 'number');
    const sides = Array.from({ length: error.gaps.length + 1 }, (_, side) =>
      fixed ? series.filter((each) => sideOf(each) === side) : [],
    );
    return sides.flatMap((side) => (side.length < series.length ? analyse(side, checks) : []));
  }
}

/** Compares the two halves of what each lane of one temperature has left after the cut. */
function checkDrift(folder: RunFolder, discarded: Equilibrium['discarded'], checks: Checks): void {
  const drifting = [...discarded].flatMap(([{ energies, temperature, run }, cut]) => {
    const kept = energies.subarray(cut);
    if (typeof temperature !== 'number' || kept.length < FEW_SAMPLES) return [];
    const [early, late] = [kept.subarray(0, kept.length >> 1), kept.subarray(kept.length >> 1)].map(
      estimateMean,
    );
    const change = late.mean - early.mean;
    if (
      !(
        Math.abs(change) >
        DRIFT_LIMIT * Math.hypot(early.standardError, late.standardError) + 1e-9 * Math.abs(late.mean)
      )
    )
      return [];
    return `by ${brief(change, 2)} at T = ${brief(temperature)}${folder.runs.length > 1 ? ` in run ${run}` : ''}`;
  });
  if (drifting.length > 0) {
    checks.warn(
      'Energy drift',
      `After the equilibration cut, the mean energy still changes from the first half to the second, ${listed(drifting)}. The averages are not those of an equilibrium: run for longer.`,
    );
  } else if ([...discarded].some(([{ energies }, cut]) => energies.length - cut >= FEW_SAMPLES)) {
    checks.pass('Energy drift', 'No drift of the energy after equilibration');
  }
}

function checkSamples({ parts, sampled }: Equilibrium, fixed: boolean, checks: Checks): void {
  // A walk over temperatures may pass briefly through some, which the others then support.
  const support = fixed
    ? sampled
    : parts.flatMap((part) =>
        [0, 0.25, 0.5, 0.75, 1].map((share) =>
          part.at(part.range[0] + share * (part.range[1] - part.range[0])),
        ),
      );
  if (support.length === 0) return;
  const least = support.reduce(
    (fewest, { effectiveSamples }) => Math.min(fewest, effectiveSamples),
    Infinity,
  );
  const few = support.filter(({ effectiveSamples }) => !(effectiveSamples >= FEW_SAMPLES));
  if (few.length === 0)
    return checks.pass(
      'Too few independent samples',
      `At least ${count(Math.floor(least))} independent samples at each temperature`,
    );
  const places = listed([...new Set(few.map(({ temperature }) => brief(temperature)))]);
  checks.warn(
    'Too few independent samples',
    `There are under ${FEW_SAMPLES} at T = ${places}${least >= 0 ? `, and as few as ${count(least)}` : ''}. The true errors may be larger than those shown: run for longer.`,
  );
}

/** Combines the energies as `pomace thermo` does, and judges the sample. */
export function findEquilibrium(
  folder: RunFolder,
  series: readonly LaneSeries[],
  checks: Checks,
): Equilibrium {
  const analysed = analyse(series, checks);
  const parts = analysed.map(([, part]) => part);
  const discarded = new Map(
    analysed.flatMap(([members, part]) => members.map((each, at) => [each, part.discarded[at]] as const)),
  );
  const equilibrium = { parts, sampled: parts.flatMap(({ sampled }) => sampled), discarded };
  checkDrift(folder, discarded, checks);
  // A fit rests on frames of its own, not on the rows of the energy files.
  if (!folder.job.fit) checkSamples(equilibrium, folder.layout.laneTemperatures !== undefined, checks);
  const biased = series.some(({ biases }) => biases);
  if (equilibrium.sampled.length > 1 && !biased)
    checks.pass('Poor overlap', 'The energies of neighbouring temperatures overlap');
  checks.relay([...new Set(parts.flatMap(({ warnings }) => warnings))]);
  return equilibrium;
}
