import { thermodynamicsAt } from './density-of-states.ts';
import type { Estimate } from './error-model.ts';
import type { Ladder } from './ladder.ts';
import { momentsBy } from './levels.ts';
import { checkOverlap } from './overlap.ts';
import { estimateMean } from './time-series.ts';
import { densityOf } from './wham.ts';

/** What was seen at one temperature, before any reweighting. */
export interface SampledTemperature {
  readonly temperature: number;
  readonly samples: number;
  /** Fewer than `samples` by the correlation between them, which a histogram does not show. */
  readonly effectiveSamples: number;
  readonly meanEnergy: Estimate;
  readonly energyDeviation: number;
}

export function describeTemperatures({ rows, states, temperatures }: Ladder): SampledTemperature[] {
  const { counts, means, deviations } = momentsBy(states, temperatures.length, rows.energies, rows.counts);
  const series = Array.from(temperatures, (): number[] => []);
  if (!rows.counts) states.forEach((state, row) => series[state].push(rows.energies[row]));
  return Array.from(temperatures, (temperature, k) => {
    const { effectiveSamples, standardError } = rows.counts
      ? { effectiveSamples: counts[k], standardError: deviations[k] / Math.sqrt(counts[k] - 1) }
      : estimateMean(series[k]);
    return {
      temperature,
      samples: counts[k],
      effectiveSamples,
      meanEnergy: { value: means[k], error: standardError },
      energyDeviation: deviations[k],
    };
  });
}

/** Below this many independent samples an error estimate is itself too uncertain to act on. */
const ENOUGH_SAMPLES = 20;

const UNSOLVED = 'The solver did not converge, so none of the results can be trusted.';

/** Reasons to doubt the results of biased samples. */
export function diagnoseBiased({ converged, rows: { energies }, levels }: Ladder): string[] {
  if (!converged) return [UNSOLVED];
  if (levels.length === 1)
    return ['The energy never changed. A stuck run looks like that, and the errors cannot show it.'];
  const { effectiveSamples } = estimateMean(energies);
  if (effectiveSamples >= ENOUGH_SAMPLES) return [];
  return [
    `The biased walk has about ${Math.round(effectiveSamples)} independent energies, so it has crossed its range ` +
      'too seldom for reliable errors. Run longer.',
  ];
}

/** Reasons to doubt the results. Throws an `OverlapError` where there can be no results. */
export function diagnose(ladder: Ladder, sampled: readonly SampledTemperature[]): string[] {
  const junctions = checkOverlap(ladder);
  if (!ladder.converged) return [UNSOLVED];

  const warnings: string[] = [];
  for (const { lower, sharedSamples, smallerSide } of junctions) {
    const pair = [sampled[lower], sampled[lower + 1]];
    const independent = sharedSamples * Math.min(...pair.map((side) => side.effectiveSamples / side.samples));
    if (independent >= 10 || sharedSamples >= 0.05 * smallerSide) continue;
    warnings.push(
      `T = ${pair[0].temperature} and T = ${pair[1].temperature} barely overlap (about ${independent.toPrecision(2)} ` +
        'independent samples in common), so errors between them may be too small. Add a temperature there.',
    );
  }
  const frozen = sampled.filter(
    ({ samples, energyDeviation }) => samples >= ENOUGH_SAMPLES && energyDeviation === 0,
  );
  if (frozen.length > 0) {
    warnings.push(
      `The energy never changed at ${list(frozen)}. That is right for a ground state, but a stuck run looks the ` +
        'same, and the errors cannot show it.',
    );
  }
  const outliers = inconsistentTemperatures(ladder, sampled);
  if (outliers.length > 0) {
    warnings.push(
      `The mean energy sampled at ${list(outliers)} disagrees with the combined result by far more than its error. ` +
        "Check the temperatures, Boltzmann's constant and that every run was in equilibrium.",
    );
  }
  return warnings;
}

function list(sampled: readonly SampledTemperature[]): string {
  return `T = ${sampled.map(({ temperature }) => temperature).join(', ')}`;
}

/** MBAR assumes that one density of states explains all temperatures, and gives an answer even if none does. */
function inconsistentTemperatures(
  ladder: Ladder,
  sampled: readonly SampledTemperature[],
): SampledTemperature[] {
  const density = densityOf(ladder, ladder.temperatures[0]);
  return sampled.filter(({ temperature, effectiveSamples, meanEnergy }) => {
    if (effectiveSamples < ENOUGH_SAMPLES) return false;
    const combined = thermodynamicsAt(density, temperature, ladder.boltzmannConstant);
    const error = Math.max(meanEnergy.error, combined.energyDeviation / Math.sqrt(effectiveSamples));
    // A histogram hides its correlation and rounds its energies, so only a gross difference counts.
    const allowance = ladder.rows.counts
      ? 0.3 * combined.energyDeviation
      : 1e-12 * Math.abs(meanEnergy.value);
    return Math.abs(combined.meanEnergy - meanEnergy.value) > Math.max(4.5 * error, allowance);
  });
}
