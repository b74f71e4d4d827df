import type { EnsembleOutput, EnsembleSummary } from '@pomace/core';

export type ExchangeCounts = {
  /** By gap, from the coldest. */
  attempted: number[];
  accepted: number[];
  /** By walker. */
  roundTrips: number[];
};

/** A gap that accepts less than this share of at least so many attempts all but cuts the ladder in two. */
const POOR_ACCEPTANCE = 0.02;
const ENOUGH_ATTEMPTS = 50;

const short = (temperature: number): number => Number(temperature.toPrecision(5));

/** Reports how well the walkers mixed, and warns if they did not. `temperatures` ascend. */
export function summarise(
  temperatures: readonly number[],
  { attempted, accepted, roundTrips }: ExchangeCounts,
  output: EnsembleOutput,
): EnsembleSummary {
  const gaps = attempted.map((count, gap) => ({
    lower: temperatures[gap],
    upper: temperatures[gap + 1],
    attempted: count,
    accepted: accepted[gap],
  }));
  const nameOf = ({ lower, upper }: (typeof gaps)[number]): string =>
    `T = ${short(lower)} and ${short(upper)}`;
  const total = roundTrips.reduce((sum, count) => sum + count, 0);
  const lines = gaps.map((gap) => {
    const share = gap.attempted > 0 ? ` (${((100 * gap.accepted) / gap.attempted).toFixed(1)}%)` : '';
    return `Exchanges between ${nameOf(gap)}: ${gap.accepted} of ${gap.attempted}${share}`;
  });
  lines.push(`Round trips from the coldest temperature to the hottest and back: ${total}`);

  const poor = gaps.filter(
    (gap) => gap.attempted >= ENOUGH_ATTEMPTS && gap.accepted < POOR_ACCEPTANCE * gap.attempted,
  );
  if (poor.length > 0) {
    output.warn(
      `Under ${100 * POOR_ACCEPTANCE}% of the exchanges were accepted between ${poor.map(nameOf).join(', and between ')}. ` +
        'Add temperatures there.',
    );
  } else if (total === 0) {
    output.warn(
      'No walker made a round trip of the ladder, so the low temperatures may not be in equilibrium. ' +
        'Run for longer, or exchange more often.',
    );
  }
  return { lines, data: { gaps, roundTrips: total, roundTripsByWalker: [...roundTrips] } };
}
