import {
  type ExchangeGap,
  type ExchangeLadder,
  fewRoundTrips,
  gapLine,
  isPoorGap,
  POOR_ACCEPTANCE,
} from '@pomace/analysis/tempering';
import type { Diagnostic, EnsembleSummary } from '@pomace/core';

/** Its gaps go by ascending temperatures. */
type Mixing = ReturnType<ExchangeLadder['mixing']>;

const short = (temperature: number): number => Number(temperature.toPrecision(5));
const nameOf = ({ lower, upper }: ExchangeGap): string => `T = ${short(lower)} and ${short(upper)}`;

/** How well the walkers mixed. */
export function summarise(mixing: Mixing): EnsembleSummary {
  const lines = mixing.gaps.map((gap) => gapLine(gap, nameOf(gap)));
  lines.push(`Round trips from the coldest temperature to the hottest and back: ${mixing.roundTrips}`);
  return { lines, data: mixing };
}

/** The signs that they did not mix. */
export function doubtsOf({ gaps, roundTrips }: Mixing): Diagnostic[] {
  const doubts: Diagnostic[] = [];
  const poor = gaps.filter(isPoorGap);
  if (poor.length > 0) {
    doubts.push({
      code: 'rare-exchanges',
      text: `Under ${100 * POOR_ACCEPTANCE}% of the exchanges were accepted between ${poor.map(nameOf).join(', and between ')}.`,
      cure: 'Add temperatures there, or use Wang-Landau if a sharp transition lies between them.',
      // The lanes above the last such gap still have the hottest one to free them.
      undermines: { temperatures: [gaps[0].lower, poor[poor.length - 1].upper] },
    });
  }
  const few = fewRoundTrips(roundTrips);
  if (few) {
    doubts.push({
      code: few.code,
      text: `${few.made} of the ladder, so the low temperatures may not be in equilibrium.`,
      cure: 'Run for longer, exchange more often, or add temperatures where few exchanges succeed.',
    });
  }
  return doubts;
}
