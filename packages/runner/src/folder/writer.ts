import { join } from 'node:path';
import type { FitSummary, Frame, LaneStatus, MeanTable, Notice, RunSummary, Sample } from '@pomace/core';
import type { Checkpoint, FitUpdate, Listener } from '@pomace/core/host';
import { FitFiles, storedFit, storedRun } from '../fit/files.ts';
import { FrameFiles, runUnderWay } from '../fit/frame-files.ts';
import { mapBytes, MapFitFiles } from '../fit/map-files.ts';
import { targetsTable } from '../fit/tables.ts';
import { fitText, roundText } from '../fit/text.ts';
import { formatJson } from '../json.ts';
import { logHeader, noticeText, statusText, summaryText } from '../summary.ts';
import { jobDigest, readCheckpoint, writeCheckpoint } from './checkpoint-file.ts';
import { syncToDisk } from './disk.ts';
import { detached, type HeldCheckpoint } from './held-checkpoint.ts';
import { loggedWarnings } from './logged-warnings.ts';
import { SUMMARY_FILE } from './names.ts';
import { type Outputs, RunFiles } from './run-files.ts';
import type { GrowingFile, Store } from './store.ts';
import { oneLine } from './tables.ts';

/** In milliseconds. */
const FLUSH_INTERVAL = 1000;
const CHECKPOINT_INTERVAL = 600_000;

const SUMMARY_HEADER = '{\n  "format": "pomace-summary",\n  "version": 1,\n  "runs": [';
const SUMMARY_TRAILER = '\n  ]\n}\n';

/** Writes what a job produces into its folder. No byte depends on the time, the threads or the folder's path. */
export class FolderWriter implements Listener {
  readonly frame: Listener['frame'];
  /** Whether the folder has a checkpoint yet. */
  resumable: boolean;
  private readonly outputs: Outputs;
  private readonly store: Store;
  private readonly digest: string;
  private readonly log: GrowingFile;
  private readonly summary: GrowingFile;
  private readonly fit: FitFiles | MapFitFiles | undefined;
  private readonly frames: FrameFiles | undefined;
  /** Whether the last round of a fit was written before the checkpoint. */
  private readonly verifying: boolean;
  /** What a fit that has ended leaves as its checkpoint. */
  private closing: Checkpoint | undefined;
  private files: RunFiles | undefined;
  private held: HeldCheckpoint | undefined;
  /** The warnings of the set-up and of the present run that the log has, which its summary does not repeat. */
  private logged = new Set<string>();
  /** The first run whose files may not have reached the disk. */
  private unsynced: number;
  private flushed = performance.now();
  private saved = performance.now();

  /**
   * `resumed` is the checkpoint that the store was made from. `digest` is that of the job in the folder, which lacks
   * the newer defaults if an earlier release wrote it.
   */
  constructor(outputs: Outputs, store: Store, resumed?: Checkpoint, digest = jobDigest(outputs.plan.job)) {
    const resumedRun = resumed?.run;
    const { fit, mapFit } = outputs.names;
    this.fit = mapFit ? new MapFitFiles(mapFit, store) : fit && new FitFiles(fit, store);
    this.frames = outputs.names.frames && new FrameFiles(outputs.names.frames, store.folder, resumed);
    this.verifying = resumed?.ended !== undefined;
    this.outputs = outputs;
    this.store = store;
    this.digest = digest;
    this.log = store.open(outputs.names.log, logHeader(outputs.plan));
    this.summary = store.open(SUMMARY_FILE, SUMMARY_HEADER, SUMMARY_TRAILER);
    this.frame = outputs.names.trajectory && ((frame): void => this.files?.frame(frame));
    this.unsynced = resumedRun ?? 0;
    this.resumable = resumedRun !== undefined;
    if (resumedRun === undefined || this.verifying) return;
    this.runStarted(resumedRun);
    const file = join(store.folder, outputs.names.log);
    for (const text of loggedWarnings(file, this.place(resumedRun, ''))) this.logged.add(text);
  }

  runStarted(run: number): void {
    this.files = new RunFiles(this.outputs, this.store, run);
    this.logged = new Set(this.outputs.plan.notices.map(({ text }) => oneLine(text)));
  }

  sample(sample: Sample): void {
    this.files?.sample(sample);
  }

  status(run: number, step: number, lanes: readonly LaneStatus[]): void {
    this.log.append(statusText(this.place(run, step), lanes));
  }

  notice(notice: Notice, run: number, step: number): void {
    this.log.append(`${this.place(run, step)}  ${noticeText(notice)}`);
    if (notice.level === 'warning') this.logged.add(oneLine(notice.text));
  }

  row(_run: number, file: string, values: readonly number[]): void {
    this.files?.row(file, values);
  }

  table(_run: number, file: string, rows: readonly (readonly number[])[]): void {
    this.files?.table(file, rows);
  }

  conformation(file: string, frame: Frame): void {
    this.files?.conformation(file, frame);
  }

  averaged(_run: number, means: Readonly<Record<string, readonly MeanTable[]>>): void {
    this.files?.means(means);
  }

  runEnded(summary: RunSummary, last: readonly Frame[]): void {
    if (this.verifying) return;
    const { run, score } = summary;
    const { names } = this.outputs;
    if (score && names.score)
      this.store.write(
        names.score.name(run),
        score.map ? mapBytes(score.map) : targetsTable(score.targets, summary.units),
      );
    this.log.append(summaryText(this.outputs.plan, summary, this.logged));
    this.summary.append(
      `${this.summary.records++ > 0 ? ',' : ''}\n    ${formatJson(storedRun(summary), '    ')}`,
    );
    this.files?.end(last);
  }

  roundEnded(update: FitUpdate): void {
    this.log.append(
      update.log.map((line) => `optimizer: ${oneLine(line)}\n`).join('') +
        roundText(update.round, update.summary),
    );
    this.fit?.roundEnded(update);
  }

  fitEnded(summary: FitSummary, closing: Checkpoint): void {
    this.log.append(fitText(summary));
    this.fit?.fitEnded(summary);
    this.summary.end(`\n  ],\n  "fit": ${formatJson(storedFit(summary), '  ')}\n}\n`);
    this.closing = closing;
  }

  checkpointFrames(run: number, bytes: Uint8Array): void {
    this.frames?.append(run, bytes);
  }

  progress(): void {
    if (performance.now() - this.flushed < FLUSH_INTERVAL) return;
    this.store.flush();
    this.flushed = performance.now();
  }

  wantsCheckpoint(): boolean {
    return this.flushed - this.saved >= CHECKPOINT_INTERVAL;
  }

  checkpoint(state: Checkpoint): void {
    this.write({ files: this.store.mark(), state });
  }

  snapshot(state: Checkpoint): void {
    this.held = { files: this.store.mark(), state: detached(state) };
  }

  calculating(): void {
    this.keepSnapshot();
  }

  /** Makes the latest snapshot the checkpoint, if it is newer. */
  keepSnapshot(): void {
    if (this.held) this.write(this.held);
  }

  /** Marks the job as finished, once all its output is on disk. */
  finish(): void {
    const { folder } = this.store;
    this.store.save();
    const { closing } = this;
    // The end of a fit writes files that count as the first run's.
    if (closing) this.unsynced = 0;
    this.syncRunsBefore(closing ? closing.run + 1 : this.outputs.plan.job.runs);
    const last = closing && { files: { growing: [], tables: [] }, state: closing };
    writeCheckpoint(folder, { ...readCheckpoint(folder), finished: true, ...last });
    // A score keeps its frames, so that its run can be lengthened.
    if (closing) this.frames?.dropBefore(closing.run + 2);
  }

  /** After a failure: what led up to it is worth reading, if it can still be written. */
  salvage(): void {
    try {
      this.store.flush();
    } catch {
      // The first failure is the one to report.
    }
  }

  private write({ files, state }: HeldCheckpoint): void {
    this.held = undefined;
    this.store.sync(files);
    const run = runUnderWay(state);
    this.frames?.sync(run);
    this.syncRunsBefore(run);
    const { steps } = this.outputs.plan.job;
    writeCheckpoint(this.store.folder, { jobDigest: this.digest, steps, finished: false, files, state });
    this.frames?.dropBefore(run);
    this.saved = performance.now();
    this.resumable = true;
  }

  private syncRunsBefore(run: number): void {
    const { folder } = this.store;
    for (; this.unsynced < run; this.unsynced++) {
      for (const pattern of this.outputs.names.ofRuns) {
        for (const name of pattern.names(this.unsynced)) syncToDisk(join(folder, name));
      }
    }
    syncToDisk(folder);
  }

  private place(run: number, step: number | ''): string {
    return this.outputs.plan.job.runs > 1 ? `run ${run}  step ${step}` : `step ${step}`;
  }
}
