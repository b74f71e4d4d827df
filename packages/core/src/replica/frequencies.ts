// How often each move is tried: chosen once from the measurements of a warm-up, and then followed as a fixed pattern.
import type { Sampler } from '../sampling/sampler.ts';
import type { Measurements } from './move-meter.ts';

/** Every move keeps this share of the frequency that the job gave it, whatever was measured, so that none starves. */
const KEPT = 1 / 4;
/** No move is tried more often than this many times its own frequency, in case its cost was counted too low. */
const MOST = 8;
/** A move that was tried less often than this keeps its frequency. */
const FEWEST_ATTEMPTS = 100;

/** The nearest number of three binary digits. Its multiples are exact, and so is the pattern of the attempts. */
export function roundFrequency(frequency: number): number {
  let unit = 1;
  while (frequency >= 8 * unit) unit *= 2;
  while (frequency < 4 * unit) unit /= 2;
  return Math.round(frequency / unit) * unit;
}

/**
 * The attempts of each move in a step. The work of a step stays about what the `given` frequencies make it.
 *
 * Each quantity has a share of that work, by its weight, and divides it among the moves in proportion to their squared
 * changes for their cost. So no quantity needs a unit. Giving all to the best move would be the maximum of that measure
 * (Pasarica and Gelman, Stat. Sin. 20, 343), but in a dense state a move soon only takes back its own changes.
 */
export function chooseFrequencies(
  given: readonly number[],
  { attempts, costs, gains }: Measurements,
): number[] {
  const judged = (move: number): boolean => attempts[move] >= FEWEST_ATTEMPTS;
  const sumOf = (values: ArrayLike<number>): number =>
    Array.from(values).reduce((sum, value) => sum + value, 0);
  const work = sumOf(
    given.map((frequency, move) => (judged(move) ? (frequency * costs[move]) / attempts[move] : 0)),
  );
  const claims = given.map(() => 0);
  for (const { weight, byMove } of gains) {
    const yields = byMove.map((gain, move) => (judged(move) ? gain / costs[move] : 0));
    const total = sumOf(yields);
    if (total > 0) yields.forEach((each, move) => (claims[move] += (weight * each) / total));
  }
  const claimed = sumOf(claims);
  return given.map((frequency, move) => {
    if (!judged(move) || claimed === 0) return roundFrequency(frequency);
    const earned = ((claims[move] / claimed) * work * attempts[move]) / costs[move];
    return roundFrequency(Math.min(KEPT * frequency + (1 - KEPT) * earned, MOST * frequency));
  });
}

/** Makes steps until their count is `last`. The pattern depends on the numbers of the steps alone. */
export function advanceAt(frequencies: readonly number[], sampler: Sampler, last: number): void {
  while (sampler.step < last) {
    const step = ++sampler.step;
    for (let move = 0; move < frequencies.length; move++) {
      const frequency = frequencies[move];
      for (let due = Math.floor(step * frequency) - Math.floor((step - 1) * frequency); due > 0; due--)
        sampler.attempt(move);
    }
  }
}
