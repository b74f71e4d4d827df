import { type Diagnostic, diagnosticOf } from '@pomace/analysis/diagnostic';
import { type AnyFitter, fitterOf, scorerOf } from '../fit/index.ts';
import { Assembly } from '../job/assembly.ts';
import type { PluginEntry } from '../job/job.ts';
import type { Conformation } from '../model/conformation.ts';
import type { RunSummary } from '../output/results.ts';
import type { Shard } from '../replica/shard.ts';
import { EnsembleRun, type RunSetup } from '../run/ensemble-run.ts';
import type { Plan } from '../run/plan.ts';
import { type RunHistory, StepLoop, type StopSignal } from '../run/step-loop.ts';
import { withRun } from '../statistics/earlier-runs.ts';
import type { Checkpoint, Listener } from './listener.ts';
import { LocalShard } from './local-shard.ts';
import { verificationListener } from './verification.ts';

export interface PlanOptions {
  readonly listener?: Listener;
  /**
   * Where the replicas run, dealt out in turn; by default all on this thread. They are asked in order, so one
   * that works on this thread goes last.
   */
  readonly shards?: readonly Shard[];
  /** A checkpoint of the same job, or of one with other `steps` that has not ended a run. It is consumed. */
  readonly resume?: Checkpoint;
  /** To resume a fit or a score: gives the bytes that `Listener.checkpointFrames` got in the checkpoint's run. */
  readonly frames?: () => Uint8Array;
  /** For whoever stores a fitted potential: adds to the fit's diagnostics what it cannot store. */
  readonly reviewPotential?: (energy: readonly PluginEntry[]) => Diagnostic[];
  /** Makes the job reject with the signal's reason, within a slice of time. */
  readonly signal?: StopSignal;
  /** `false` leaves the summaries to the listener, so that neither memory nor checkpoints grow with the runs. */
  readonly keepSummaries?: boolean;
}

/** A checkpoint of release 0.1 holds summaries whose warnings have no codes. */
function withDiagnostics(summary: RunSummary): RunSummary {
  return {
    ...summary,
    diagnostics: summary.diagnostics ?? summary.warnings.map((text) => diagnosticOf(text)),
  };
}

/** Takes a job through its runs, and a fit through its rounds and its verification. */
class JobLoop {
  private readonly plan: Plan;
  private readonly listener: Listener;
  private readonly options: PlanOptions;
  private readonly scope: Assembly;
  private readonly shards: readonly Shard[];
  private readonly history: RunHistory;

  constructor(plan: Plan, options: PlanOptions, scope: Assembly, shards: readonly Shard[]) {
    const { resume } = options;
    this.plan = plan;
    this.options = options;
    this.listener = options.listener ?? {};
    this.scope = scope;
    this.shards = shards;
    this.history = {
      finished: (resume?.finished ?? []).map(withDiagnostics),
      steps: resume?.earlierSteps ?? 0,
    };
  }

  async complete(): Promise<RunSummary[]> {
    const { plan, listener, history, scope } = this;
    const { resume, signal, frames = () => new Uint8Array() } = this.options;
    const loop = new StepLoop(listener, history, history.steps + (resume?.step ?? 0), signal);
    let starts = new Array<Conformation>(plan.layout.lanes).fill(plan.system.start);
    const fitter = fitterOf(plan, scope, resume, frames, async () => {
      await loop.giveTurnIfDue();
      signal?.throwIfAborted();
    });
    const scorer = scorerOf(plan, scope, resume, frames);
    if (fitter && 'prepare' in fitter && !resume)
      starts.fill(await fitter.prepare((notice) => listener.notice?.(notice, 0, 0)));
    let earlierRuns = resume?.earlierRuns;
    for (let index = resume?.run ?? 0; index < plan.job.runs; index++) {
      signal?.throwIfAborted();
      const saved = index === resume?.run ? resume : undefined;
      const runPlan = fitter?.roundPlan() ?? scorer?.plan ?? plan;
      const setup = { plan: runPlan, index, starts, saved, recorder: fitter ?? scorer, earlierRuns };
      const run = await this.sample(setup, loop, listener);
      const last = run.frames();
      listener.calculating?.();
      const summary = saved?.ended
        ? withDiagnostics(saved.ended)
        : (scorer?.conclude(run.finish()) ?? run.finish());
      if (!fitter) earlierRuns = withRun(earlierRuns ?? [], summary, plan.layout.potentials !== undefined);
      if (this.options.keepSummaries ?? true) history.finished.push(summary);
      loop.reportProgress(run);
      history.steps += run.step;
      if (plan.layout.tables) listener.averaged?.(index, run.means(summary));
      listener.runEnded?.(summary, last);
      const update = saved?.ended
        ? undefined
        : await (fitter &&
            this.fitting('improve', loop, () =>
              fitter.conclude(index, run.step, last[0].conformation, run.notify),
            ));
      if (update) listener.roundEnded?.(update);
      if (!plan.job.restartEachRun) starts = last.map(({ conformation }) => conformation);
      if (fitter && (fitter.stopped || index === plan.job.runs - 1)) {
        await this.endFit(fitter, run, summary, starts);
        break;
      }
      run.dispose();
      await loop.giveTurnIfDue();
    }
    return history.finished;
  }

  /** Takes a run from its start, or from a checkpoint, to its last step, and captures its states. */
  private async sample(
    setup: RunSetup & { readonly saved?: Checkpoint },
    loop: StepLoop,
    listener: Listener,
  ): Promise<EnsembleRun> {
    const run = new EnsembleRun(setup, this.scope, this.shards, listener);
    await loop.begin(run, setup);
    if (!setup.saved?.ended) await loop.complete(run);
    await run.capture();
    return run;
  }

  /** Announces work that is done in one piece, and does it at once. A solver of maps pauses by itself. */
  private async fitting<Result>(
    kind: 'improve' | 'verify',
    loop: StepLoop,
    work: () => Result,
  ): Promise<Result> {
    if (this.listener.fitting && !this.plan.job.fit?.map) {
      await loop.giveTurn();
      this.listener.fitting(kind);
    }
    return work();
  }

  /** Verifies the fitted potential in one more run, from `starts`. */
  private async endFit(
    fitter: AnyFitter,
    last: EnsembleRun,
    ended: RunSummary,
    starts: readonly Conformation[],
  ): Promise<void> {
    const { resume, reviewPotential, signal } = this.options;
    const { finished, steps } = this.history;
    const { verification: saved, ...closing }: Checkpoint = resume?.ended
      ? resume
      : { ...last.checkpoint(finished.slice(0, -1), steps - last.step), ended };
    const index = last.index + 1;
    const plan = fitter.beginVerification(index);
    if (plan) {
      const text = `Sampling the fitted potential for ${plan.job.steps} more steps, for an unbiased chi2${plan.job.fit?.map ? '' : " and the parameters' errors"}.`;
      if (!resume?.ended) last.notify({ level: 'notice', text });
      const listener = verificationListener(this.listener, closing);
      const loop = new StepLoop(listener, { finished: [], steps }, steps + (saved?.step ?? 0), signal);
      const run = await this.sample({ plan, index, starts, saved, recorder: fitter }, loop, listener);
      this.listener.calculating?.();
      await this.fitting('verify', loop, () => fitter.verify(index, run.frames()[0].conformation));
    }
    // The verification has taken the last frames.
    const state = fitter.save(() => undefined);
    this.listener.fitEnded?.(fitter.summary(last.index, reviewPotential), { ...closing, ...state });
  }
}

/** Runs a planned job to its end, and returns the summary of each run. All its plugins are then disposed of. */
export async function simulatePlan(plan: Plan, options: PlanOptions = {}): Promise<RunSummary[]> {
  const scope = Assembly.of(plan.system, plan.registry, plan.job.units);
  const shards = options.shards ?? [new LocalShard(plan.registry, plan.system)];
  const release = (): Promise<PromiseSettledResult<void>[]> =>
    Promise.allSettled([...shards, { release: () => scope.dispose() }].map(async (each) => each.release()));
  const summaries = await new JobLoop(plan, options, scope, shards)
    .complete()
    .catch(async (error: unknown) => {
      // What has ended the job matters more than a failure to clean up after it.
      await release();
      throw error;
    });
  for (const outcome of await release()) if (outcome.status === 'rejected') throw outcome.reason;
  return summaries;
}
