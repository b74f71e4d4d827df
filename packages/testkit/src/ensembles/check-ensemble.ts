import type { Configured } from '@pomace/core';
import fc from 'fast-check';
import {
  compareVisits,
  compareWithDirect,
  type Comparison,
  demandAgreement,
  demandEnoughSamples,
} from './distribution.ts';
import { EnsembleFault, observe, type StateSamples } from './observe.ts';
import { compareResumed } from './resume.ts';
import { compareSlopes } from './slope.ts';

export type EnsembleCheck = 'distribution' | 'slope' | 'visits' | 'resume';

export interface EnsembleCheckOptions {
  /** 100,000 if left out. */
  readonly steps?: number;
  /** The first steps, which the statistics leave out: a tenth by default. It must cover any adaptation. */
  readonly discard?: number;
  /** By default that of fast-check's global configuration, or 1. */
  readonly seed?: number;
  /** For an ensemble that samples exp(-E/T + weight) over several temperatures. It turns `visits` on. */
  readonly weights?: readonly { readonly temperature: number; readonly weight: number }[];
  readonly skip?: readonly EnsembleCheck[];
}

/** The comparisons that each statistical check made, and the number of times that the run was resumed. */
export type EnsembleReport = { [Check in Exclude<EnsembleCheck, 'resume'>]?: readonly Comparison[] } & {
  resume?: number;
};

const CHECKS: readonly EnsembleCheck[] = ['distribution', 'slope', 'visits', 'resume'];
const FEWEST_STEPS = 1000;

/**
 * Runs an ensemble on a chain of five beads, which suits temperatures from 0.5 to 5, and checks:
 *
 * - `distribution`: each of its states agrees with direct sampling;
 * - `slope`: ln P2/P1 of the energies of neighbouring temperatures has the slope 1/T1 - 1/T2;
 * - `visits`: if `weights` are given, it shares its time among the temperatures as they demand;
 * - `resume`: interrupted and resumed through JSON, it gives the same output.
 *
 * An ensemble with `lanePotentials` may scale the chain's one term, `test-attraction`, or change its option `depth`,
 * which is 1.5. Configure the ensemble to update every few steps. It rejects with the seed and the figures that disagree, and
 * also if a check had too little to judge.
 */
export async function checkEnsemble(
  ensemble: Configured<'ensemble'>,
  options: EnsembleCheckOptions = {},
): Promise<EnsembleReport> {
  const { steps = 100_000, weights, skip = [], seed = fc.readConfigureGlobal().seed ?? 1 } = options;
  const { discard = Math.floor(steps / 10) } = options;
  const unknown = skip.find((check) => !CHECKS.includes(check));
  if (unknown !== undefined)
    throw new RangeError(`There is no check "${unknown}", only ${CHECKS.join(', ')}.`);
  if (!(discard >= 0 && steps - discard >= FEWEST_STEPS))
    throw new RangeError(
      `Of ${steps} steps, ${discard} are discarded. At least ${FEWEST_STEPS} must remain.`,
    );
  // The seeds of fast-check may be negative, and those of jobs may not.
  const experiment = { ensemble, steps, discard, seed: seed >>> 0 };

  const attempt = async <Result>(check: EnsembleCheck, action: () => Promise<Result>): Promise<Result> => {
    try {
      return await action();
    } catch (error) {
      if (!(error instanceof EnsembleFault)) throw error;
      const heading = `The ensemble "${ensemble.definition.name}" fails the check "${check}", with the seed ${seed}.`;
      throw new Error(`${heading}\n${error.message}`, { cause: error });
    }
  };
  const comparers = {
    distribution: compareWithDirect,
    slope: compareSlopes,
    visits: weights && ((states: readonly StateSamples[]) => compareVisits(states, weights)),
  };
  const report: EnsembleReport = {};
  let states: StateSamples[] | undefined;
  for (const check of ['distribution', 'slope', 'visits'] as const) {
    const compare = comparers[check];
    if (!compare || skip.includes(check)) continue;
    report[check] = await attempt(check, async () => {
      states ??= await observe(experiment);
      demandEnoughSamples(states);
      return demandAgreement(compare(states));
    });
  }
  if (!skip.includes('resume')) report.resume = await attempt('resume', () => compareResumed(experiment));
  return report;
}
