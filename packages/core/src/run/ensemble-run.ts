import { type Diagnostic, type DiagnosticDetails, diagnosticOf } from '@pomace/analysis/diagnostic';
import { type Notice, warningOf } from '../errors.ts';
import type { Assembly } from '../job/assembly.ts';
import { changedPotential, inState } from '../job/potentials.ts';
import { Conformation } from '../model/conformation.ts';
import { storedConformation } from '../model/system.ts';
import type { EnsembleOutput } from '../plugins/ensemble.ts';
import { Random } from '../random.ts';
import type { EnsembleScheduler } from './ensemble-scheduler.ts';
import type { FrameRecorder } from './frame-recorder.ts';
import type { RunCheckpoint, RunListener } from './listener.ts';
import { schedulerOf, type Plan, STREAM } from './plan.ts';
import type { Frame, LaneStatus, MeanTables, RunSummary, Sample, TunedWidths } from '../output/results.ts';
import type { HostedPotentials, ReplicaState, Report, Shard } from '../replica/shard.ts';
import { readEntries } from '../replica/observable-set.ts';
import { LaneHosts } from '../replica/lane-hosts.ts';
import { type ReplicaHosts, ShardGroup } from '../replica/shard-group.ts';
import { mergeWidths } from '../replica/warm-up.ts';
import { checkMechanics, unbentChains } from './run-checks.ts';
import { Assessment } from './assessment.ts';
import type { EarlierRuns } from '../statistics/earlier-runs.ts';
import type { LaneAccumulator } from '../statistics/lane-accumulator.ts';

type Writable<Record> = { -readonly [Key in keyof Record]: Record[Key] };

/** What sets one run of a job apart from the others. */
export interface RunSetup {
  readonly plan: Plan;
  readonly index: number;
  /** By lane. They are not used if the run goes on from a checkpoint. */
  readonly starts: readonly Conformation[];
  readonly saved?: RunCheckpoint;
  readonly recorder?: FrameRecorder;
  readonly earlierRuns?: EarlierRuns;
}

/** They are made anew for each run, since a fit changes the terms of the job. */
function potentialsOf({ job, layout: { potentials }, registry }: Plan): HostedPotentials | undefined {
  if (!potentials) return undefined;
  const lanes = potentials.lanes.map(({ changes }, lane) =>
    inState(lane, () => changedPotential(job.energy, changes, registry)),
  );
  return { lanes, varying: potentials.varying, coupled: potentials.coupled };
}

/** One run of a job: its ensemble, the replicas in their shards, and the statistics of its lanes. */
export class EnsembleRun {
  readonly index: number;
  readonly scheduler: EnsembleScheduler;
  step = 0;
  readonly plan: Plan;
  readonly assessment: Assessment;
  private readonly scope: Assembly;
  private readonly recorder: FrameRecorder | undefined;
  private readonly shards: ReplicaHosts;
  private readonly potentials: HostedPotentials | undefined;
  private readonly listener: RunListener;
  private readonly accumulators: readonly LaneAccumulator[];
  private widths: readonly TunedWidths[] = [];
  /** The latest of each replica. */
  private readonly reports: Report[] = [];
  /** What the ensemble has written, held back so that a failure to write is not blamed on it. */
  private readonly outbox: (() => void)[] = [];
  private outboxNeedsCapture = false;
  private readonly output: EnsembleOutput;

  constructor(setup: RunSetup, jobScope: Assembly, shards: readonly Shard[], listener: RunListener) {
    const { plan, index, saved, recorder, earlierRuns } = setup;
    this.scope = jobScope.child('run');
    this.plan = plan;
    this.recorder = recorder;
    this.index = index;
    this.scheduler = schedulerOf(this.scope, plan.job, index, saved?.ensemble);
    this.potentials = potentialsOf(plan);
    const group = new ShardGroup(shards, this.scheduler.replicas);
    this.shards = this.potentials ? new LaneHosts(group, this.scheduler.lanes) : group;
    this.listener = listener;
    this.assessment = new Assessment(plan, this.scheduler, saved ?? { earlierRuns });
    this.accumulators = this.assessment.statistics.accumulators;
    this.output = this.createOutput();
  }

  readonly notify = (notice: Notice): void => this.listener.notice?.(notice, this.index, this.step);

  /** Tells of a doubt at once, and keeps it for the summary. */
  readonly warn = (text: string, details?: DiagnosticDetails): void => {
    const diagnostic = diagnosticOf(text, details);
    this.assessment.note(diagnostic);
    this.announce(diagnostic);
  };

  /** Tunes the moves, starting each lane from its conformation. `pace` cuts the steps into slices. */
  async warmUp(
    conformations: readonly Conformation[],
    pace: (steps: number, advance: (until: number) => Promise<unknown>) => Promise<void>,
  ): Promise<void> {
    const { job, layout } = this.plan;
    if (job.tune === 0 || !layout.tunable) return;
    const { states } = this.scheduler;
    const advance = async (until: number, capture = false): Promise<Report[]> =>
      this.shards.advance({ until, states, capture });
    const warmUp = this.scheduler.warmUpTemperatures();
    const request = { job, step: 0, sample: false, widths: [], warmUp, potentials: this.potentials };
    await this.shards.load(request, this.initialStates(conformations, STREAM.warmUp));
    await pace(job.tune, advance);
    const reports = (await advance(job.tune, true)).sort((a, b) => a.replica - b.replica);
    this.widths = mergeWidths(reports.flatMap(({ state }) => state?.tuned ?? []));
  }

  /** Starts each lane from its conformation. */
  async start(conformations: readonly Conformation[]): Promise<void> {
    this.recorder?.begin?.(this.scheduler.states, this.notify);
    await this.load(this.initialStates(conformations, STREAM.replica), this.plan.job.output.energyEvery > 0);
  }

  async restore({ step, replicas, widths }: RunCheckpoint): Promise<void> {
    this.step = step;
    this.widths = widths;
    await this.load(replicas, false);
  }

  /** Brings every replica to a step. It returns a promise only if it must wait, since updates can be frequent. */
  advance(until: number, capture: boolean): Promise<void> | undefined {
    // Lanes with different potentials trade conformations, so an update needs them.
    capture ||= this.potentials !== undefined && until === this.scheduler.nextUpdate;
    const request = { until, states: this.scheduler.states, capture };
    this.step = until;
    const answer = this.shards.advance(request);
    return Array.isArray(answer) ? void this.absorb(answer) : answer.then((reports) => this.absorb(reports));
  }

  /** Fetches the replicas' states, unless the latest reports have them. */
  capture(): Promise<void> | undefined {
    return this.reports[0].state ? undefined : this.advance(this.step, true);
  }

  update(): Promise<void> | undefined {
    // A run that has just been restored has no states yet.
    if (this.potentials && !this.reports[0].state)
      return Promise.resolve(this.capture()).then(() => this.update());
    const energies = this.reports.map(({ energy }) => energy);
    const tangled = this.reports.some(({ overlaps }) => overlaps > 0);
    const overlaps = tangled ? this.reports.map((report) => report.overlaps) : undefined;
    const cross = this.potentials && this.reports.map(({ crossEnergies = [] }) => crossEnergies);
    this.scheduler.update(this.step, energies, this.output, overlaps, cross);
    if (!this.outboxNeedsCapture) return void this.emptyOutbox();
    return Promise.resolve(this.capture()).then(() => this.emptyOutbox());
  }

  /** By lane. The states must have been captured. */
  frames(): Frame[] {
    return this.byLane((replica) => this.frameOf(replica));
  }

  status(): LaneStatus[] {
    return this.byLane((replica, lane) => ({
      temperature: this.scheduler.states[replica].temperature,
      energy: this.reports[replica].energy,
      overlaps: this.reports[replica].overlaps,
      moves: this.accumulators[lane].moves(this.plan.layout.moves),
    }));
  }

  /** The states must have been captured. */
  checkpoint(finished: readonly RunSummary[], earlierSteps: number): RunCheckpoint {
    return {
      run: this.index,
      step: this.step,
      replicas: this.reports.map(({ state }) => state as ReplicaState),
      ensemble: this.scheduler.save(),
      widths: this.widths,
      ...this.assessment.save(),
      finished,
      earlierSteps,
      ...this.recorder?.save((bytes) => this.listener.checkpointFrames?.(this.index, bytes)),
    };
  }

  /** The states must have been captured. */
  finish(): RunSummary {
    const { scheduler, step } = this;
    const { job, layout, system } = this.plan;
    const ensemble = scheduler.finish(step, this.output);
    this.emptyOutbox();
    const lanes = this.status();
    const drifts = layout.terms.map((_, term) =>
      this.reports.reduce((most, { state }) => Math.max(most, (state as ReplicaState).drifts[term]), 0),
    );
    const last = this.frames().map(({ conformation }) => conformation);
    const unexpected = job.disentangle
      ? 0
      : this.accumulators.reduce((sum, lane) => sum + lane.overlapping, 0);
    const ofEnsemble = scheduler.diagnose(step);
    ofEnsemble.forEach((diagnostic) => this.announce(diagnostic));
    const { diagnostics, warnings, ...figures } = this.assessment.conclude(step, ofEnsemble, [
      ...checkMechanics(layout, lanes, drifts, unexpected),
      ...unbentChains(system, lanes, last),
    ]);
    const drift = Math.max(0, ...drifts);
    return {
      run: this.index,
      steps: step,
      ...(layout.units && { units: layout.units }),
      lanes,
      ...figures,
      drift,
      tuned: this.widths,
      ...(ensemble && { ensemble }),
      diagnostics,
      warnings,
    };
  }

  /** The means of the observables' tables, at the end of the run. */
  means({ averages }: RunSummary): MeanTables {
    const named = [...this.plan.tables].map(([name, table], index) => [
      name,
      averages.map((each) => this.accumulators[each.lane].table(index, table, each)),
    ]);
    const curves = [...this.plan.curves].map(([name, set]) => [
      name,
      averages.map((each) => this.accumulators[each.lane].curve(set, each)),
    ]);
    return Object.fromEntries([...named, ...curves]) as MeanTables;
  }

  /** Disposes of the ensemble. Frames and checkpoints can no longer be asked for. */
  dispose(): void {
    this.scope.dispose();
  }

  private announce(diagnostic: Diagnostic): void {
    this.listener.notice?.(warningOf(diagnostic), this.index, this.step);
  }

  private initialStates(conformations: readonly Conformation[], stream: number): ReplicaState[] {
    return this.scheduler.lanes.map((lane, replica) => ({
      conformation: storedConformation(this.plan.system, conformations[lane]),
      random: new Random(this.plan.job.seed, this.index, stream, replica).save(),
      plugins: [],
      drifts: [],
    }));
  }

  private async load(states: readonly ReplicaState[], sample: boolean): Promise<void> {
    const { plan, step, widths, potentials } = this;
    this.absorb(await this.shards.load({ job: plan.job, step, sample, widths, potentials }, states));
  }

  private absorb(reports: readonly Report[]): void {
    const { scheduler, index: run } = this;
    const { terms, observables } = this.plan.layout;
    const measured = 3 + terms.length + observables.length;
    const width = measured + (this.potentials ? scheduler.replicas + 1 : 0);
    for (const report of reports) {
      const { replica, samples, entries } = report;
      const lane = scheduler.lanes[replica];
      this.reports[replica] = report;
      this.accumulators[lane].count(report.attempted, report.accepted);
      if (report.frames) this.recorder?.add(replica, scheduler.states[replica], report.frames);
      const nextUnlogged = readEntries(entries, this.plan.tables.size, this.plan.averaged.length);
      for (let at = 0; at < samples.length; at += width) {
        const sample: Writable<Sample> = {
          run,
          step: samples[at],
          lane,
          replica,
          state: scheduler.states[replica],
          energy: samples[at + 1],
          overlaps: samples[at + 2],
          terms: samples.slice(at + 3, at + 3 + terms.length),
          observables: samples.slice(at + 3 + terms.length, at + measured),
        };
        if (width > measured) sample.crossEnergies = samples.slice(at + measured, at + width);
        this.assessment.statistics.add(sample, nextUnlogged());
        this.listener.sample?.(sample);
      }
    }
  }

  private byLane<Item>(make: (replica: number, lane: number) => Item): Item[] {
    const items = new Array<Item>(this.scheduler.replicas);
    this.scheduler.lanes.forEach((lane, replica) => (items[lane] = make(replica, lane)));
    return items;
  }

  private frameOf(
    replica: number,
    lane = this.scheduler.lanes[replica],
    state = this.scheduler.states[replica],
  ): Frame {
    const report = this.reports[replica];
    const conformation = Conformation.from((report.state as ReplicaState).conformation);
    return { run: this.index, step: this.step, lane, replica, state, energy: report.energy, conformation };
  }

  private emptyOutbox(): void {
    this.outboxNeedsCapture = false;
    if (this.outbox.length > 0) for (const send of this.outbox.splice(0)) send();
  }

  private createOutput(): EnsembleOutput {
    const { scheduler, listener, outbox, index: run } = this;
    return {
      appendRow: (file, values) => {
        const copy = [...values];
        scheduler.file(file, 'rows', [copy]);
        outbox.push(() => listener.row?.(run, file, copy));
      },
      writeTable: (file, rows) => {
        const copy = rows.map((row) => [...row]);
        scheduler.file(file, 'table', copy);
        outbox.push(() => listener.table?.(run, file, copy));
      },
      appendConformation: (file, replica) => {
        scheduler.file(file, 'conformations');
        // The lane and the state in which the conformation was sampled, whatever this update makes of them.
        const [lane, state] = [scheduler.lanes[replica], scheduler.states[replica]];
        if (!state) throw new RangeError(`there is no replica ${replica}.`);
        this.outboxNeedsCapture = true;
        outbox.push(() => listener.conformation?.(file, this.frameOf(replica, lane, state)));
      },
      notice: (text) => void outbox.push(() => listener.notice?.({ level: 'notice', text }, run, this.step)),
      warn: (text, details) => void outbox.push(() => this.warn(text, details)),
    };
  }
}
