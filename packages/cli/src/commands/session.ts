import type { Notice, Progress } from '@pomace/core';
import type { Checkpoint, Listener, Plan } from '@pomace/core/host';
import {
  type ExecuteOptions,
  fitText,
  oneLine,
  Ranks,
  roundText,
  summaryText,
  unlinkedTasks,
} from '@pomace/runner';
import { assistFirstRank, workerFor } from '@pomace/library/jobs';
import { readSummaries } from '@pomace/results/summaries';
import { printNotice } from './inputs.ts';
import { formatDuration, formatSpeed, ProgressDisplay } from './progress.ts';
import { Signals } from './signals.ts';
import { enforceStrict } from './strict.ts';

export interface SessionFlags {
  readonly threads?: number;
  readonly quiet?: boolean;
  readonly strict?: boolean;
}

/** Ends the job from within, once the checkpoint that a signal asked for is on disk. */
export class Stopped extends Error {}

/**
 * For so long a job that is to stop makes for its next refresh. Then it falls back on its latest snapshot, since
 * Open MPI kills its ranks a second after it has asked them to stop.
 */
const GRACE_MILLISECONDS = 150;

/** A launcher or a shell passes on a signal that the terminal also sends. Within this time, that is one. */
const ECHO_MILLISECONDS = 1000;

/** A signal may wait for work that takes no longer than this. */
const BRIEF_MILLISECONDS = 300;

function shellWord(text: string): string {
  const word = text.startsWith('-') ? `./${text}` : text;
  return /^[\w./+=:@-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}

/** One job at the command line: what it prints, and how it answers signals. */
export class Session {
  private readonly folder: string;
  private readonly flags: SessionFlags;
  /** The warnings that were printed as they arose, which a summary does not repeat. */
  private readonly shown = new Set<string>();
  /** The diagnostics of all runs that have ended, as text. */
  private readonly warnings = new Set<string>();
  private display: ProgressDisplay | undefined;
  private latest: Progress | undefined;
  private checkpointWanted = false;
  /** Where the job would resume, once it can. */
  private place: string | undefined;
  /** Unset under MPI, where a rank that ended by itself could leave the others waiting. */
  private signals: Signals | undefined;
  private optimizerIsBrief = false;
  private stopAskedAt: number | undefined;

  constructor(folder: string, flags: SessionFlags) {
    this.folder = folder;
    this.flags = flags;
  }

  readonly notify = (notice: Notice): void => {
    if (this.flags.quiet && notice.level === 'notice') return;
    this.display?.clear();
    printNotice(notice);
    if (notice.level === 'warning') this.shown.add(oneLine(notice.text));
  };

  /** Runs the job here; or, as a further rank of an MPI job, helps the first to. */
  async run(action: (options: ExecuteOptions) => Promise<void>): Promise<void> {
    const ranks = await Ranks.join();
    try {
      if (!ranks || ranks.leads) return await this.lead(action, ranks);
      // A scheduler signals all ranks. The first one decides when to stop.
      const ignore = (): void => undefined;
      new Signals(ignore, ignore);
      await assistFirstRank(ranks);
    } finally {
      ranks?.leave();
    }
  }

  /** For a batch or a training, which keeps each result as it comes, and so may stop at any moment. */
  readonly stopSignal = {
    throwIfAborted: (): void => this.stopIfAsked('the last record or sample that ended'),
  };

  /** Counts a doubt for `--strict`. */
  doubt(text: string): void {
    this.warnings.add(text);
  }

  private async lead(action: (options: ExecuteOptions) => Promise<void>, ranks?: Ranks): Promise<void> {
    const { notify, flags } = this;
    if (ranks && (flags.threads ?? 1) > 1) {
      notify({ level: 'warning', text: '--threads has no effect under MPI: start one rank for each core.' });
    }
    const unlinked = unlinkedTasks(process.env);
    if (unlinked && process.env.SLURM_PROCID === '0') notify({ level: 'warning', text: unlinked });
    const signals = new Signals(this.onStop, () => (this.checkpointWanted = true));
    if (!ranks) this.signals = signals;
    try {
      const signal = { throwIfAborted: (): void => this.stopIfOverdue() };
      await action({ threads: flags.threads, worker: workerFor, notify, follow: this.follow, signal, ranks });
    } finally {
      signals.close();
      this.display?.clear();
    }
    const speed = this.latest?.stepsPerSecond ? ` at ${formatSpeed(this.latest.stepsPerSecond)}` : '';
    if (!flags.quiet)
      process.stderr.write(
        `Took ${formatDuration(process.uptime())}${speed}. The output is in ${this.folder}\n`,
      );
    enforceStrict(flags, this.warnings.size + this.earlierWarnings());
  }

  private readonly follow: ExecuteOptions['follow'] = (plan, resumed): Listener => {
    this.display = this.flags.quiet
      ? undefined
      : new ProgressDisplay(process.stderr, plan.job.runs, plan.job);
    if (resumed) this.notify({ level: 'notice', text: `The checkpoint is at ${placeOf(plan, resumed)}.` });
    const warmsUp = plan.job.tune > 0 && plan.layout.tunable;
    if (resumed) this.place = placeOf(plan, resumed);
    else if (warmsUp || plan.job.fit?.map) this.place = 'the start';
    return {
      runStarted: (run) => {
        if (run > 0 || !warmsUp) return;
        this.notify({ level: 'notice', text: `Tuning the moves in a warm-up of ${plan.job.tune} steps.` });
      },
      notice: this.notify,
      progress: (progress) => {
        this.latest = progress;
        this.display?.show(progress);
      },
      runEnded: (summary) => {
        this.display?.clear();
        // A fit has many runs, and their summaries are in the log.
        if (!plan.job.fit) process.stdout.write(summaryText(plan, summary, this.shown));
        else for (const text of summary.warnings) this.warnOnce(summary.run, text);
        for (const text of summary.warnings) this.warnings.add(text);
      },
      roundEnded: ({ round, summary }) => void process.stdout.write(roundText(round, summary)),
      fitEnded: (summary) => {
        process.stdout.write(fitText(summary));
        for (const text of summary.warnings) this.warnings.add(text);
      },
      wantsCheckpoint: () => this.checkpointWanted,
      checkpoint: (checkpoint) => this.onCheckpoint(placeOf(plan, checkpoint)),
      snapshot: (checkpoint) => void (this.place = placeOf(plan, checkpoint)),
      fitting: (work) => this.onFitting(work),
    };
  };

  private warnOnce(run: number, text: string): void {
    if (!this.warnings.has(text) && !this.shown.has(oneLine(text)))
      this.notify({ level: 'warning', text: `Run ${run}: ${text}` });
  }

  /** Under `--strict`, the runs that had ended before a job was resumed count too. Prints and counts their warnings. */
  private earlierWarnings(): number {
    if (!this.flags.strict) return 0;
    const earlier = readSummaries(this.folder).flatMap(({ run, warnings }) =>
      warnings.filter((text) => !this.warnings.has(text)).map((text) => `Run ${run}: ${text}`),
    );
    for (const text of earlier) this.notify({ level: 'warning', text });
    return earlier.length;
  }

  private stopIfAsked(place: string): void {
    if (this.stopAskedAt === undefined) return;
    throw new Stopped(`Stopped at ${place}. To continue: pomace resume ${shellWord(this.folder)}`);
  }

  private stopIfOverdue(): void {
    const { place, stopAskedAt } = this;
    if (place && stopAskedAt !== undefined && performance.now() - stopAskedAt > GRACE_MILLISECONDS)
      this.stopIfAsked(place);
  }

  /** The checkpoint is on disk by now, so nothing is lost if a signal ends the process. */
  private onFitting(work: 'improve' | 'verify'): void {
    if (this.place) this.stopIfAsked(this.place);
    const began = performance.now();
    const done = (): void => void (this.optimizerIsBrief = performance.now() - began < BRIEF_MILLISECONDS);
    if (work === 'improve' && this.optimizerIsBrief) queueMicrotask(done);
    else this.signals?.endProcessMeanwhile(done);
  }

  private onCheckpoint(place: string): void {
    this.place = place;
    this.stopIfAsked(place);
    if (this.checkpointWanted) this.notify({ level: 'notice', text: `Saved a checkpoint at ${place}.` });
    this.checkpointWanted = false;
  }

  private readonly onStop = (): void => {
    this.checkpointWanted = true;
    if (this.stopAskedAt === undefined) {
      this.stopAskedAt = performance.now();
      this.notify({
        level: 'notice',
        text: 'Stopping. A second signal stops at once, without saving.',
      });
    } else if (performance.now() - this.stopAskedAt > ECHO_MILLISECONDS) {
      this.display?.clear();
      process.stderr.write(`Stopped at once. To continue: pomace resume ${shellWord(this.folder)}\n`);
      process.exit(1);
    }
  };
}

function placeOf({ job }: Plan, { run, step }: Pick<Checkpoint, 'run' | 'step'>): string {
  return job.runs > 1 ? `step ${step} of run ${run}` : `step ${step}`;
}
