import {
  type Diagnostic,
  ENERGY,
  listTemperatures,
  TRANSITION_TEMPERATURE,
  undermining,
} from '@pomace/analysis/diagnostic';
import type { Aim } from '../job/until.ts';
import type { Precision, RunSummary } from '../output/results.ts';
import type { Reweighted } from './energy-record.ts';
import type { JudgedEstimate } from './sample-checks.ts';

/** Each look at the samples comes this many times later than the last. */
const GROWTH = 1.1;
/** An error that is small by luck does not stay so: this many looks in a row must be content. */
const LOOKS = 3;
/**
 * An error that rests on few independent samples is itself uncertain. A transition needs fewer than a mean, since its
 * samples are known to have seen both states.
 */
const LEAST_INDEPENDENT = { mean: 100, transition: 50 };

/** What the samples of a run say at one step. */
export interface Findings {
  readonly estimates: readonly JudgedEstimate[];
  readonly reweighted: Reweighted | undefined;
  /** The doubts that more steps may cure. */
  readonly diagnostics: readonly Diagnostic[];
}

export interface StoppingState {
  /** The looks in a row that have been content, and what the last one found. */
  readonly content: number;
  readonly precision: readonly Precision[];
}

/** Whether a checkpoint is at the step at which `until` has ended its run. */
export function endedByUntil(checkpoint?: { readonly until?: StoppingState }): boolean {
  return (checkpoint?.until?.content ?? 0) >= LOOKS;
}

interface Verdict {
  readonly aim: Aim;
  readonly precision?: Precision;
  /** Why the aim is not met, to follow the name of the quantity. */
  readonly shortfall?: string;
}

const brief = (value: number): number => Number(value.toPrecision(2));

/** Each estimate of a quantity, with the independent samples behind it; 0 if it never changed. */
function estimatesOf(
  { name, error, relative }: Aim,
  { estimates, reweighted }: Findings,
): [Precision, number][] {
  const precision = (value: number, standardError: number): Precision => ({
    name,
    value,
    error: standardError,
    wanted: relative ? error * Math.abs(value) : error,
  });
  if (name === TRANSITION_TEMPERATURE) {
    const found = reweighted?.transition?.temperature;
    return found ? [[precision(found.mean, found.standardError), reweighted.independent]] : [];
  }
  return estimates.map(({ averages: { temperature, energy, observables }, evidence, lane }) => {
    const { mean, standardError } = name === ENERGY ? energy : observables[name];
    const { constant = true, independent = 0 } = evidence.get(name) ?? {};
    return [
      { ...precision(mean, standardError), temperature, ...(lane !== undefined && { lane }) },
      constant ? 0 : independent,
    ];
  });
}

function judge(aim: Aim, findings: Findings, ofEnsemble: readonly Diagnostic[]): Verdict {
  const all = estimatesOf(aim, findings);
  if (all.length === 0) {
    const sampled = aim.name === TRANSITION_TEMPERATURE && findings.reweighted;
    return {
      aim,
      shortfall: sampled
        ? 'is unknown, since the heat capacity has no peak among the temperatures'
        : 'has no samples in equilibrium',
    };
  }
  const excess = ([{ error, wanted }]: [Precision, number]): number =>
    error === 0 ? 0 : error / wanted || Infinity;
  const [precision] = all.reduce((worst, each) => (excess(each) > excess(worst) ? each : worst));
  const at = ({ temperature, lane }: Precision): string => {
    if (lane !== undefined) return ` at state ${lane}`;
    return temperature === undefined || all.length === 1 ? '' : ` at ${listTemperatures([temperature])}`;
  };
  const [weakest, independent] = all.reduce((worst, each) => (each[1] < worst[1] ? each : worst));
  const doubts = undermining(
    [...ofEnsemble, ...findings.diagnostics],
    aim.name,
    aim.name === TRANSITION_TEMPERATURE ? precision.value : undefined,
  );
  const least = LEAST_INDEPENDENT[aim.name === TRANSITION_TEMPERATURE ? 'transition' : 'mean'];
  let shortfall: string | undefined;
  if (!(precision.error <= precision.wanted))
    shortfall = `has an error of ${brief(precision.error)}${at(precision)}, where ${brief(precision.wanted)} was asked for`;
  else if (independent === 0) shortfall = `never changed${at(weakest)}, so its error is unknown`;
  else if (!(independent >= least)) shortfall = `rests on under ${least} independent samples${at(weakest)}`;
  else if (doubts.length > 0) shortfall = `is in doubt (${doubts[0].code})`;
  return { aim, precision, shortfall };
}

/** Ends a run once its quantities are precise enough. It looks at fixed steps, and reads nothing but the samples. */
export class StoppingRule {
  state: StoppingState;
  private readonly aims: readonly Aim[];
  private readonly refreshEvery: number;
  private due: number;

  constructor(aims: readonly Aim[], minimumSteps: number, refreshEvery: number, state?: StoppingState) {
    this.aims = aims;
    this.refreshEvery = refreshEvery;
    this.state = state ?? { content: 0, precision: [] };
    // The first look that can end the run is at the minimum, or just after it.
    this.due = this.refreshFrom(Math.max(1, minimumSteps / GROWTH ** (LOOKS - 1)));
  }

  /** Whether the last look has ended the run. */
  get met(): boolean {
    return this.state.content >= LOOKS;
  }

  /** The first step after `step` at which to look. A checkpoint is possible there. */
  nextLook(step: number): number {
    while (this.due <= step) this.due = this.refreshFrom(this.due * GROWTH);
    return this.due;
  }

  /** `ofEnsemble` are the ensemble's doubts. More steps may not cure them, so only those about the aims count. */
  look(findings: Findings, ofEnsemble: readonly Diagnostic[]): void {
    const verdicts = this.aims.map((aim) => judge(aim, findings, ofEnsemble));
    // A doubt about any quantity is a sign of slow motions that the errors of the others may not show yet.
    const content = findings.diagnostics.length === 0 && verdicts.every(({ shortfall }) => !shortfall);
    this.state = {
      content: content ? this.state.content + 1 : 0,
      precision: verdicts.flatMap(({ precision }) => precision ?? []),
    };
  }

  /** At the end of the run. A run that the cap has ended chose no lucky step, so one look is enough. */
  conclude(
    step: number,
    findings: Findings,
    ofEnsemble: readonly Diagnostic[],
  ): { until: RunSummary['until']; diagnostics: Diagnostic[] } {
    const verdicts = this.aims.map((aim) => judge(aim, findings, ofEnsemble));
    const short = verdicts.filter(({ shortfall }) => shortfall);
    const until = {
      reached: short.length === 0,
      quantities: verdicts.flatMap(({ precision }) => precision ?? []),
    };
    if (until.reached) return { until, diagnostics: [] };
    const reasons = short.map(({ aim, shortfall }) => `${aim.name} ${shortfall}`);
    const peakless = findings.reweighted && short.some(({ precision }) => !precision);
    const diagnostic = {
      code: 'precision-not-reached',
      text: `The run reached its cap of ${step} steps before the precision that "until" asks for: ${reasons.join('; ')}.`,
      cure: `Lengthen it with "pomace resume --steps", or raise "steps".${peakless ? ' If the transition lies elsewhere, widen the temperatures.' : ''}`,
      undermines: { quantities: short.map(({ aim }) => aim.name) },
    };
    return { until, diagnostics: [diagnostic] };
  }

  private refreshFrom(step: number): number {
    return Math.ceil(step / this.refreshEvery) * this.refreshEvery;
  }
}
