import {
  type Diagnostic,
  diagnosticOf,
  diagnosticText,
  TRANSITION_TEMPERATURE,
} from '@pomace/analysis/diagnostic';
import type { Notice } from '../errors.ts';
import type { ResolvedJob } from '../job/job.ts';
import { type Aim, aimsOf } from '../job/until.ts';
import { compareRuns, type EarlierRuns } from '../statistics/earlier-runs.ts';
import { RunStatistics, spansTemperatures, type StatisticsState } from '../statistics/run-statistics.ts';
import { checkConstantEnergy } from '../statistics/sample-checks.ts';
import { StoppingRule, type StoppingState } from '../statistics/stopping-rule.ts';
import type { EnsembleScheduler } from './ensemble-scheduler.ts';
import type { Layout } from '../output/layout.ts';
import type { Plan } from './plan.ts';
import type { RunSummary } from '../output/results.ts';

/** An ensemble that warns at every update must not fill the checkpoint. The log has all of its warnings. */
const MOST_EVENTS = 50;

export interface AssessmentState extends StatisticsState {
  /** The warnings that have been given during the run. */
  readonly events?: readonly Diagnostic[];
  readonly until?: StoppingState;
  readonly earlierRuns?: EarlierRuns;
}

/**
 * What `until` waits for in this job. A job that was written for a scan stays valid when a program gives it another
 * ensemble or a fit, so what cannot apply is passed over with a notice.
 */
export function planUntil(job: ResolvedJob, layout: Layout): { aims: Aim[]; notices: Notice[] } {
  const told = (text: string): Notice[] => [{ level: 'notice', text }];
  if (!job.until) return { aims: [], notices: [] };
  if (job.fit)
    return {
      aims: [],
      notices: told('"until" does not apply to a fit, which sets the length of its rounds.'),
    };
  const named = aimsOf(job.until, [...layout.observables, ...(layout.derived ?? [])]);
  if (job.output.energyEvery === 0) {
    return {
      aims: [],
      notices: told(
        '"until" has no samples to judge, since output.energyEvery is 0. The run makes all its steps.',
      ),
    };
  }
  const aims = named.filter(({ name }) => name !== TRANSITION_TEMPERATURE || spansTemperatures(layout));
  if (aims.length === named.length) return { aims, notices: [] };
  const outcome = aims.length > 0 ? 'It waits for its other quantities.' : 'The run makes all its steps.';
  return {
    aims,
    notices: told(
      `"until" cannot find a transition with this ensemble, which is no ladder of 2 to 200 temperatures${layout.potentials ? ' with one potential' : ''}. ${outcome}`,
    ),
  };
}

/** Turns the samples of a run into its figures and its one list of diagnostics, and decides when they suffice. */
export class Assessment {
  readonly statistics: RunStatistics;
  readonly rule: StoppingRule | undefined;
  private readonly plan: Plan;
  private readonly scheduler: EnsembleScheduler;
  private readonly events: Diagnostic[];
  private readonly earlierRuns: EarlierRuns | undefined;

  constructor(
    plan: Plan,
    scheduler: EnsembleScheduler,
    saved: AssessmentState | Pick<AssessmentState, 'earlierRuns'>,
  ) {
    const { job, aims } = plan;
    const state = 'tallies' in saved ? saved : undefined;
    this.plan = plan;
    this.scheduler = scheduler;
    this.events = [...(state?.events ?? [])];
    this.earlierRuns = saved.earlierRuns;
    // A fit rests on frames of its own.
    const recordEvery = job.fit ? 0 : job.output.energyEvery;
    this.statistics = new RunStatistics(plan, (lane) => scheduler.temperaturesOf(lane), recordEvery, state);
    if (job.until && aims.length > 0)
      this.rule = new StoppingRule(aims, job.until.minimumSteps ?? 0, job.refreshEvery, state?.until);
  }

  note(diagnostic: Diagnostic): void {
    const { events } = this;
    if (events.length < MOST_EVENTS && !events.some(({ text }) => text === diagnostic.text))
      events.push(diagnostic);
  }

  /** Lets the stopping rule judge the samples. It changes nothing else, so `until` never alters the walk. */
  look(step: number): void {
    this.rule?.look(this.statistics.findings(), this.scheduler.diagnose(step));
  }

  conclude(
    step: number,
    ofEnsemble: readonly Diagnostic[],
    ofMechanics: readonly Diagnostic[],
  ): Pick<RunSummary, 'averages' | 'combined' | 'transition' | 'until' | 'diagnostics' | 'warnings'> {
    const { notices, layout } = this.plan;
    const findings = this.statistics.findings();
    const figures = this.statistics.results(findings);
    const stopping = this.rule?.conclude(step, findings, ofEnsemble);
    const all = [
      ...notices.flatMap(({ level, text, diagnostic }) =>
        level === 'warning' ? (diagnostic ?? diagnosticOf(text)) : [],
      ),
      ...ofMechanics,
      ...this.events,
      ...ofEnsemble,
      ...findings.diagnostics,
      ...(layout.terms.some(({ column }) => column !== false) ? checkConstantEnergy(findings.estimates) : []),
      ...compareRuns(this.earlierRuns ?? [], figures, layout.potentials !== undefined),
      ...(stopping?.diagnostics ?? []),
    ];
    const byText = new Map(all.map((diagnostic) => [diagnosticText(diagnostic), diagnostic]));
    return {
      ...figures,
      ...(stopping && { until: stopping.until }),
      diagnostics: [...byText.values()],
      warnings: [...byText.keys()],
    };
  }

  save(): AssessmentState {
    const { events, rule, earlierRuns } = this;
    return {
      ...this.statistics.save(),
      ...(events.length > 0 && { events }),
      ...(rule && { until: rule.state }),
      ...(earlierRuns && { earlierRuns }),
    };
  }
}
