import type { WalkRecord } from '@pomace/analysis/tempering';
import { tidy } from './ladder-design.ts';
import type { Options } from './options.ts';

export interface Verdict {
  readonly good: boolean;
  /** The temperatures that had too few visits. */
  readonly neglected: readonly number[];
  /** The gaps, from the hottest, that were tried but not crossed both ways. One never reached is not to blame. */
  readonly badGaps: readonly number[];
}

export function judge({ rungs, samples }: WalkRecord, visitThreshold: number): Verdict {
  const neglected = rungs
    .filter(({ visits }) => !(visits > (visitThreshold * samples) / rungs.length))
    .map(({ temperature }) => temperature);
  const uncrossed = [...rungs.keys()]
    .slice(0, -1)
    .filter((gap) => rungs[gap].toColder.accepted === 0 || rungs[gap + 1].toHotter.accepted === 0);
  const badGaps = uncrossed.filter(
    (gap) => rungs[gap].toColder.attempted + rungs[gap + 1].toHotter.attempted > 0,
  );
  return { good: neglected.length === 0 && uncrossed.length === 0, neglected, badGaps };
}

/** The ladder with a temperature halfway, in 1/T, across each of these gaps. */
export function splitGaps(ladder: readonly number[], gaps: readonly number[]): number[] {
  return ladder.flatMap((hot, gap) => {
    if (!gaps.includes(gap)) return [hot];
    const middle = tidy(2 / (1 / hot + 1 / ladder[gap + 1]));
    return middle < hot && middle > ladder[gap + 1] ? [hot, middle] : [hot];
  });
}

/** A record reduced to its histograms, less those of some temperatures. */
export function archived(record: WalkRecord, superseded: readonly number[] = []): WalkRecord {
  const rungs = record.rungs.filter(({ temperature }) => !superseded.includes(temperature));
  return { ...record, rungs, samples: rungs.reduce((sum, { visits }) => sum + visits, 0), blocks: [] };
}

/** The good stages that count once `newest` has joined them. */
export function keptWith(
  kept: readonly WalkRecord[],
  newest: WalkRecord,
  { keepStages, repeatedTemperatures }: Pick<Options, 'keepStages' | 'repeatedTemperatures'>,
): WalkRecord[] {
  const superseded =
    repeatedTemperatures === 'newest' ? newest.rungs.map(({ temperature }) => temperature) : [];
  // WHAM gives the same for two histograms of one temperature as for their sum, so merging needs no work.
  const all = [...kept.map((record) => archived(record, superseded)), newest];
  return (keepStages === 'all' ? all : all.slice(-keepStages)).filter(({ samples }) => samples > 0);
}
