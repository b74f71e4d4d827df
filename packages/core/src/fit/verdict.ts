import type { FitRound, TargetResult } from './results.ts';
import type { ColumnStatistics } from './statistics.ts';
import type { PlacedTarget } from './targets.ts';

/** Below this, the averages and their errors are both unreliable. */
const FEW_FRAMES = 30;
const NAMED = 5;

export function judgeTarget(
  { label, value, sigma, heldOut, source, column }: PlacedTarget,
  { averages, standardErrors, minima, maxima }: ColumnStatistics,
): TargetResult {
  const [average, standardError] = [averages[column], standardErrors[column]];
  const unreached = value < minima[column] - sigma || value > maxima[column] + sigma;
  const unmet = Math.abs(average - value) > 3 * Math.max(sigma, standardError);
  const result = { label, value, sigma, heldOut, ...(source && { source }), average, standardError };
  return unreached || unmet ? { ...result, problem: unreached ? 'unreached' : 'unmet' } : result;
}

function brief(value: number): number {
  return Number(value.toPrecision(3));
}

/** The worst few by name. */
function listed(targets: readonly TargetResult[], all: number): string {
  const miss = ({ average, value, sigma }: TargetResult): number => Math.abs(average - value) / sigma;
  const names = [...targets]
    .sort((first, second) => miss(second) - miss(first))
    .slice(0, NAMED)
    .map(({ label, source, average, value, sigma }) => {
      const place = source ? `${source}, ` : '';
      return `${label} (${place}${brief(average)} for ${brief(value)} ± ${brief(sigma)})`;
    });
  const more = targets.length > NAMED ? ` and ${targets.length - NAMED} more` : '';
  return `${targets.length} of ${all} restraints: ${names.join(', ')}${more}.`;
}

/** What should make a user doubt the potential that `best` sampled. */
export function fitWarnings(
  best: FitRound,
  rounds: readonly FitRound[],
  targets: readonly TargetResult[],
): string[] {
  const { chiSquared, heldOutChiSquared = 0, noise, independentFrames } = best.sampled;
  const unreached = targets.filter(({ problem }) => problem === 'unreached');
  const unmet = targets.filter(({ problem, heldOut }) => problem === 'unmet' && !heldOut);
  return [
    rounds.length === 1 &&
      'Only the starting potential was sampled, so it stands as the fitted one. A second run would measure the change.',
    rounds.length > 1 &&
      best.run === rounds[0].run &&
      'No later potential sampled a lower chi² than the starting one.',
    unreached.length > 0 && `The sample never reached the values of ${listed(unreached, targets.length)}`,
    unmet.length > 0 && `The fitted potential misses, by more than 3 sigma, ${listed(unmet, targets.length)}`,
    independentFrames < FEW_FRAMES &&
      `The fitted potential was measured on about ${Math.round(independentFrames)} independent frames: ` +
        'its chi² is unreliable. Make the runs longer, or sample nearer to the temperature of the experiment.',
    noise > 1 &&
      `Sampling noise alone gives a chi² of ${brief(noise)}: the runs are too short for these sigmas.`,
    heldOutChiSquared > 4 * Math.max(1, chiSquared) &&
      `The held-out restraints have a chi² of ${brief(heldOutChiSquared)}, the fitted ones of ${brief(chiSquared)}: ` +
        'the potential does not predict what it was not fitted to.',
  ].filter((warning) => typeof warning === 'string');
}

/** For a change that the sample cannot judge, because a few frames take all the weight. */
export function stepWarning({ run, sampled, reweighted }: FitRound): string | undefined {
  if (reweighted.effectiveFrames >= Math.min(FEW_FRAMES, sampled.effectiveFrames / 10)) return undefined;
  return (
    `The change after run ${run} rests on ${Math.round(reweighted.effectiveFrames)} effective frames, so its ` +
    'reweighted chi² means little. Let the optimizer take smaller or fewer steps.'
  );
}
