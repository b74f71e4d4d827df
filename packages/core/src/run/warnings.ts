import type { Layout } from './plan.ts';
import type { Averages, LaneStatus } from './results.ts';

/** Below this, the estimate of the error is itself unreliable. */
const FEW_SAMPLES = 30;

/** What should make a user doubt the figures of a run. `drifts` is by term. */
export function warningsOf(
  layout: Layout,
  lanes: readonly LaneStatus[],
  averages: readonly Averages[],
  drifts: readonly number[],
): string[] {
  const warnings: string[] = [];
  const scale = Math.max(1, ...lanes.map(({ energy }) => Math.abs(energy)));
  layout.terms.forEach(({ name }, term) => {
    if (drifts[term] <= 1e-7 * scale) return;
    warnings.push(
      `The energy of "${name}" drifted by ${drifts[term].toPrecision(3)} from its fresh total. Either its delta is ` +
        'wrong, or the input has atoms exactly on the edge of a well, where rounding decides.',
    );
  });

  const overlaps = Math.max(...lanes.map((lane) => lane.overlaps));
  if (overlaps > 0) {
    warnings.push(
      `Overlaps remain at the end (${overlaps}). Samples with overlaps are left out of the means.`,
    );
  }

  layout.moves.forEach((name, move) => {
    const attempted = lanes.reduce((sum, lane) => sum + lane.moves[move].attempted, 0);
    const stuck = attempted >= 100 && lanes.every((lane) => lane.moves[move].accepted === 0);
    if (stuck && !layout.inapplicableMoves.includes(name))
      warnings.push(`The move "${name}" was never accepted.`);
  });

  const listed = (chosen: readonly Averages[]): string =>
    [...new Set(chosen.map(({ temperature }) => Number(temperature.toPrecision(4))))].join(', ');
  const few = averages.filter(({ effectiveSamples }) => effectiveSamples < FEW_SAMPLES);
  if (few.length > 0) {
    warnings.push(
      `Fewer than ${FEW_SAMPLES} independent samples at T = ${listed(few)}: the true error may be larger than stated.`,
    );
  }
  const frozen = averages.filter(
    ({ energy, samples }) => samples >= FEW_SAMPLES && energy.standardError < 1e-12 * scale,
  );
  if (frozen.length > 0 && layout.terms.some(({ column }) => column !== false)) {
    warnings.push(`The energy was constant at T = ${listed(frozen)}, so its error is unknown rather than 0.`);
  }
  return warnings;
}
