import { type Diagnostic, diagnosticText } from '@pomace/analysis/diagnostic';
import { InputError } from '../errors.ts';
import type { Assembly } from '../job/assembly.ts';
import type { ThermodynamicState } from '../plugins/ensemble.ts';
import type { Plan } from '../run/plan.ts';
import type { RunSummary } from '../output/results.ts';
import { experimentOf } from './check.ts';
import { FrameLog } from './frame-log.ts';
import type { FramesState } from './frames.ts';
import { withCorrelations } from './map-correlations.ts';
import type { Score } from '../output/fit-results.ts';
import { type Experiment, RoundSample } from './round-sample.ts';
import { scoredSteps, scoreOfLane } from './schedule.ts';
import type { ResolvedScore } from '../job/fit-settings.ts';
import { setDiagnostics } from './set-verdict.ts';
import { FRAMES_LOST, fitDoubt, scoreDiagnostics } from './verdict.ts';

/** Compares each run of a job with measured averages. It changes neither the potential nor the walk. */
export class Scorer {
  /** That of the runs. It has no `score` if the targets are optional and cannot be measured. */
  readonly plan: Plan;
  private readonly settings: ResolvedScore;
  private readonly measuring: { readonly experiment: Experiment; readonly log: FrameLog } | undefined;
  private readonly refusal: Diagnostic[] = [];

  constructor(plan: Plan, settings: ResolvedScore, jobScope: Assembly) {
    const { job, layout } = plan;
    const assembly = jobScope.child();
    const terms = assembly.createAll('energy', job.energy, 'energy');
    this.settings = scoreOfLane(job, settings, layout.lanes);
    try {
      const experiment = experimentOf(assembly, terms, settings, 'score', layout);
      this.measuring = { experiment, log: new FrameLog(0, experiment) };
    } catch (error) {
      if (!(error instanceof InputError && settings.optional)) throw error;
      const text = `The targets cannot be measured in this job, so there is no chi². ${error.problem}`;
      this.refusal.push(
        fitDoubt({ code: 'not-scored', text, cure: 'Mend the key "score", or take it out.' }),
      );
    }
    this.plan = { ...plan, job: { ...job, score: this.measuring && this.settings } };
  }

  add(replica: number, state: ThermodynamicState, stream: readonly number[]): void {
    this.measuring?.log.add(replica, state, stream);
  }

  save(append: (bytes: Uint8Array) => void): { score?: FramesState } {
    return this.measuring ? { score: this.measuring.log.save(append) } : {};
  }

  restore(state: FramesState, frames: Uint8Array): void {
    this.measuring?.log.restore(state, frames);
  }

  /** Adds its score, and the doubts about that, to the summary of the run that has ended. */
  conclude(summary: RunSummary): RunSummary {
    const { score, doubts } = this.measure(summary.steps);
    const diagnostics = [...summary.diagnostics, ...doubts];
    return { ...summary, ...(score && { score }), diagnostics, warnings: diagnostics.map(diagnosticText) };
  }

  private measure(steps: number): { score?: Score; doubts: readonly Diagnostic[] } {
    if (!this.measuring) return { doubts: this.refusal };
    const frames = this.measuring.log.take();
    const { frameEvery, wait } = scoredSteps(this.settings, steps);
    const wanted = frames
      .order()
      .filter((frame) => frames.steps[frame] > wait && frames.steps[frame] % frameEvery === 0);
    if (wanted.length === 0) {
      const text =
        `The run has no frame to score, so there is no chi². One is due every ${frameEvery} steps after step ` +
        `${wait}, and does not count if it ${FRAMES_LOST}.`;
      return { doubts: [fitDoubt({ code: 'not-scored', text, cure: 'Raise steps, or lower score.wait.' })] };
    }
    const sample = new RoundSample(frames, this.measuring.experiment, undefined, wanted);
    const score = withCorrelations(sample.score, this.plan);
    return { score, doubts: [...sample.diagnostics, ...scoreDiagnostics(score), ...setDiagnostics(score)] };
  }
}
