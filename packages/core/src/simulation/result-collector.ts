import { diagnosticText } from '@pomace/analysis/diagnostic';
import type { Notice } from '../errors.ts';
import type { FitResult, FitRound, FitSummary, FitUpdate } from '../output/fit-results.ts';
import { configuredOf } from '../job/compose.ts';
import type { ResolvedJob } from '../job/job.ts';
import type { Conformation } from '../model/conformation.ts';
import type { System } from '../model/system.ts';
import type { StopSignal } from '../run/step-loop.ts';
import type { Listener } from './listener.ts';
import type { Plan } from '../run/plan.ts';
import type { Frame, LaneStatus, MeanTables, Progress, RunSummary, Sample } from '../output/results.ts';

/** How a program follows a simulation. None of it changes the result. */
export interface SimulationEvents {
  /** Aborting makes the simulation reject with the signal's reason, within about a tenth of a second. */
  readonly signal?: StopSignal;
  /** Several times a second, and at the end of each run. */
  readonly onProgress?: (progress: Progress) => void;
  /** Every `output.energyEvery` steps, for each lane. */
  readonly onSample?: (sample: Sample) => void;
  /** Every `output.trajectoryEvery` steps, for each lane. The conformation is yours to keep. */
  readonly onFrame?: (frame: Frame) => void;
  readonly onNotice?: (notice: Notice) => void;
  /** After each run of a fit. */
  readonly onRound?: (round: FitRound) => void;
  /** `false` leaves the series and the files of the result empty, so that memory does not grow with the steps. */
  readonly keepSeries?: boolean;
}

/** The samples of one lane, as columns. */
export interface Series {
  readonly steps: number[];
  readonly temperatures: number[];
  readonly energies: number[];
  /** By label. */
  readonly observables: Readonly<Record<string, number[]>>;
  /** If the lanes have different potentials: by sample, the energy in that of each lane, and last in the job's own. */
  readonly crossEnergies?: (readonly number[])[];
}

export interface LaneResult extends LaneStatus {
  /** `system.specAt(last)` starts another simulation from here. */
  readonly last: Conformation;
  readonly series: Series;
}

export interface RunResult extends RunSummary {
  readonly lanes: readonly LaneResult[];
  /** The rows and tables that the ensemble wrote, by the name of their file. */
  readonly tables: Readonly<Record<string, readonly (readonly number[])[]>>;
  /** The means of the observables that are only averaged, such as `contact-map`. */
  readonly means: MeanTables;
  /** The conformations that the ensemble wrote, by the name of their file. */
  readonly conformations: Readonly<Record<string, readonly Frame[]>>;
}

/** The result of the last run, and with it all runs. Its diagnostics and warnings include those of a fit. */
export interface SimulationResult extends RunResult {
  readonly runs: readonly RunResult[];
  /** The job with its defaults, seed and versions: running it again gives the same result. */
  readonly job: ResolvedJob;
  readonly system: System;
  readonly notices: readonly Notice[];
  /** Present if the job has a `fit`. */
  readonly fit?: FitResult;
}

/** Passes the output of a job on to a program's callbacks, and keeps it in memory. */
export class ResultCollector implements Listener {
  readonly frame: Listener['frame'];
  readonly progress: Listener['progress'];
  private readonly plan: Plan;
  private readonly events: SimulationEvents;
  private readonly keep: boolean;
  private readonly notices: Notice[] = [];
  private readonly runs: RunResult[] = [];
  private fit: FitResult | undefined;
  private means: MeanTables = {};
  private series: Series[] = [];
  private tables: Record<string, (readonly number[])[]> = {};
  private conformations: Record<string, Frame[]> = {};

  constructor(plan: Plan, events: SimulationEvents) {
    this.plan = plan;
    this.events = events;
    this.keep = events.keepSeries ?? true;
    this.frame = events.onFrame;
    this.progress = events.onProgress;
    for (const notice of plan.notices) this.notice(notice);
  }

  runStarted(): void {
    const { lanes, observables, files, potentials } = this.plan.layout;
    const empty = <Item>(names: readonly string[]): Record<string, Item[]> =>
      Object.fromEntries(names.map((name) => [name, []]));
    this.series = Array.from({ length: lanes }, () => ({
      steps: [],
      temperatures: [],
      energies: [],
      observables: empty(observables),
      ...(potentials && { crossEnergies: [] }),
    }));
    this.tables = empty(files.filter(({ kind }) => kind !== 'conformations').map(({ name }) => name));
    this.conformations = empty(files.filter(({ kind }) => kind === 'conformations').map(({ name }) => name));
  }

  sample(sample: Sample): void {
    this.events.onSample?.(sample);
    if (!this.keep) return;
    const series = this.series[sample.lane];
    series.steps.push(sample.step);
    series.temperatures.push(sample.state.temperature);
    series.energies.push(sample.energy);
    series.crossEnergies?.push(sample.crossEnergies ?? []);
    this.plan.layout.observables.forEach((label, index) =>
      series.observables[label].push(sample.observables[index]),
    );
  }

  notice(notice: Notice): void {
    this.notices.push(notice);
    this.events.onNotice?.(notice);
  }

  row(_run: number, file: string, values: readonly number[]): void {
    if (this.keep) this.tables[file].push(values);
  }

  table(_run: number, file: string, rows: readonly (readonly number[])[]): void {
    this.tables[file] = [...rows];
  }

  conformation(file: string, frame: Frame): void {
    if (this.keep) this.conformations[file].push(frame);
  }

  averaged(_run: number, means: MeanTables): void {
    this.means = means;
  }

  runEnded(summary: RunSummary, last: readonly Frame[]): void {
    const { series, tables, means, conformations } = this;
    const lanes = summary.lanes.map((status, lane) => ({
      ...status,
      last: last[lane].conformation,
      series: series[lane],
    }));
    this.runs.push({ ...summary, lanes, tables, means, conformations });
  }

  roundEnded({ round }: FitUpdate): void {
    this.events.onRound?.(round);
  }

  fitEnded(summary: FitSummary): void {
    const energy = (summary.job.energy ?? [])
      .filter((_, term) => !summary.aids?.includes(term))
      .map((entry) => configuredOf(this.plan.registry, 'energy', entry));
    this.fit = { ...summary, energy };
  }

  result(): SimulationResult {
    const { runs, notices, plan, fit } = this;
    const last = runs[runs.length - 1];
    const ofFit = fit?.diagnostics.filter((each) => !last.warnings.includes(diagnosticText(each))) ?? [];
    return {
      ...last,
      diagnostics: [...last.diagnostics, ...ofFit],
      warnings: [...last.warnings, ...ofFit.map(diagnosticText)],
      runs,
      job: plan.job,
      system: plan.system,
      notices,
      ...(fit && { fit }),
    };
  }
}
