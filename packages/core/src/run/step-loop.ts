import type { RunSummary } from '../output/results.ts';
import { nextMultiple } from '../replica/replica.ts';
import type { EnsembleRun, RunSetup } from './ensemble-run.ts';
import type { RunListener } from './listener.ts';
import { SnapshotTimer } from './snapshot-timer.ts';
import { TimeSlicer } from './time-slicer.ts';

/** The part of an `AbortSignal` that is used. */
export interface StopSignal {
  throwIfAborted(): void;
}

/** The runs of a job that have ended. */
export interface RunHistory {
  /** Their summaries, if these are kept. */
  readonly finished: RunSummary[];
  /** The sum of their steps. */
  steps: number;
}

/** Takes a run through its steps, stopping at each step at which something is due. */
export class StepLoop {
  private readonly listener: RunListener;
  private readonly history: Readonly<RunHistory>;
  private readonly signal: StopSignal | undefined;
  private readonly slicer: TimeSlicer;
  private readonly snapshots = new SnapshotTimer();

  /** `stepsDone` were made before this process, and do not count towards its speed. */
  constructor(listener: RunListener, history: RunHistory, stepsDone: number, signal?: StopSignal) {
    this.listener = listener;
    this.history = history;
    this.signal = signal;
    this.slicer = new TimeSlicer(stepsDone);
  }

  /** Brings a run to its start, or to where its checkpoint stands. */
  async begin(run: EnsembleRun, { starts, saved }: RunSetup): Promise<void> {
    if (saved) return run.restore(saved);
    this.listener.runStarted?.(run.index);
    await this.slicer.apart(() => run.warmUp(starts, (steps, advance) => this.inSlices(steps, advance)));
    await run.start(starts);
    await this.attend(
      run,
      run.index === 0 || run.plan.job.fit !== undefined || this.nextCheckpoint(run, -1) === 0,
    );
    if (this.listener.snapshot && this.snapshots.due) await this.snapshot(run);
  }

  /** Between runs, since those that are shorter than a slice must not keep signals waiting. */
  async giveTurnIfDue(): Promise<void> {
    if (this.slicer.lap(0)) await this.slicer.giveTurn();
  }

  giveTurn(): Promise<void> {
    return this.slicer.giveTurn();
  }

  private async inSlices(steps: number, advance: (until: number) => Promise<unknown>): Promise<void> {
    const { slicer } = this;
    for (let step = 0; step < steps;) {
      const slice = Math.min(slicer.slice, steps - step);
      this.signal?.throwIfAborted();
      await advance((step += slice));
      if (slicer.lap(slice)) await slicer.giveTurn();
    }
  }

  /** Brings a run to its last step, or to the precision that `until` asks for. */
  async complete(run: EnsembleRun): Promise<void> {
    const { slicer, listener } = this;
    const { steps, runs, refreshEvery, output } = run.plan.job;
    const { rule } = run.assessment;
    let snapshotAt = Infinity;
    while (run.step < steps && !rule?.met) {
      const from = run.step;
      this.signal?.throwIfAborted();
      // An update opens the next slice rather than closing this one, so a checkpoint at its step precedes it.
      const updating = from === run.scheduler.nextUpdate ? run.update() : undefined;
      if (updating) await updating;

      const checkpointAt = this.nextCheckpoint(run, from);
      const frameAt = listener.frame ? nextMultiple(from, output.trajectoryEvery) : Infinity;
      const statusAt = listener.status ? nextMultiple(from, output.logEvery) : Infinity;
      const lookAt = rule?.nextLook(from) ?? Infinity;
      const until = Math.min(
        steps,
        lookAt,
        from + slicer.slice,
        run.scheduler.nextUpdate,
        checkpointAt,
        snapshotAt,
        frameAt,
        statusAt,
      );
      const advancing = run.advance(until, until === frameAt || until === checkpointAt || until === steps);
      if (advancing) await advancing;
      if (until === lookAt) {
        listener.calculating?.();
        run.assessment.look(until);
      }
      // The last checkpoint of a job is at its last refresh, which this is if the look has ended it.
      const saving = until === checkpointAt || (rule?.met === true && run.index === runs - 1);
      if (saving || until === frameAt || until === statusAt) await this.attend(run, saving);
      if (until === snapshotAt) {
        snapshotAt = Infinity;
        if (!saving) await this.snapshot(run);
      }

      if (slicer.lap(until - from)) {
        if (listener.snapshot && this.snapshots.due) snapshotAt = nextMultiple(until, refreshEvery);
        this.reportProgress(run);
        await slicer.giveTurn();
      }
    }
  }

  /** Gives out what is due at the present step. */
  private async attend(run: EnsembleRun, checkpoint: boolean): Promise<void> {
    const { listener } = this;
    const { trajectoryEvery, logEvery } = run.plan.job.output;
    if (listener.frame && run.step % trajectoryEvery === 0) {
      await run.capture();
      for (const frame of run.frames()) listener.frame(frame);
    }
    if (run.step % logEvery === 0) listener.status?.(run.index, run.step, run.status());
    if (checkpoint && listener.checkpoint) {
      await run.capture();
      listener.checkpoint(run.checkpoint(this.history.finished, this.history.steps));
      this.snapshots.postpone();
    }
  }

  private snapshot(run: EnsembleRun): Promise<void> {
    return this.snapshots.take(async () => {
      await run.capture();
      this.listener.snapshot?.(run.checkpoint(this.history.finished, this.history.steps));
    });
  }

  /** The first step after `step` at which a checkpoint is both due and possible. */
  private nextCheckpoint(run: EnsembleRun, step: number): number {
    const { listener } = this;
    const { steps, runs, refreshEvery, output, fit } = run.plan.job;
    if (!listener.checkpoint) return Infinity;
    const lastRefresh = steps - (steps % refreshEvery);
    const closing = !fit && run.index === runs - 1 && step < lastRefresh ? lastRefresh : Infinity;
    const period = listener.wantsCheckpoint?.() ? 1 : output.checkpointEvery;
    if (period === 0) return closing;
    if (step < 0) return 0;
    const due = nextMultiple(step - (step % refreshEvery), period);
    return Math.min(closing, Math.ceil(due / refreshEvery) * refreshEvery);
  }

  reportProgress(run: EnsembleRun): void {
    const { steps, runs } = run.plan.job;
    const { rule } = run.assessment;
    const done = this.history.steps + run.step;
    const left = (runs - run.index) * steps - (rule?.met ? steps : run.step);
    this.listener.progress?.({
      run: run.index,
      step: run.step,
      ...this.slicer.rates(done, left),
      energies: run.status().map(({ energy }) => energy),
      ...(rule && { precision: rule.state.precision }),
    });
  }
}
