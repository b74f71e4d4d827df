import { blame, InputError, PluginError } from '../errors.ts';
import type { Job, PluginEntry, ResolvedJob } from '../job/job.ts';
import type { Conformation } from '../model/conformation.ts';
import type { ThermodynamicState } from '../plugins/ensemble.ts';
import type { FitProblem, Optimizer } from '../plugins/optimizer.ts';
import type { Json } from '../plugins/options.ts';
import { Random } from '../random.ts';
import { type Plan, STREAM } from '../run/plan.ts';
import type { Named } from '../sampling/hamiltonian.ts';
import { fitTemperature } from './check.ts';
import { Frames, type FramesState } from './frames.ts';
import { Journal } from './journal.ts';
import { Meter } from './meter.ts';
import { FitModel } from './model.ts';
import type { FitRound, FitSummary, FitUpdate, TargetResult } from './results.ts';
import { RoundSample } from './round-sample.ts';
import { beats, frameTimes, nextRound } from './schedule.ts';
import type { ResolvedFit } from './settings.ts';
import { Targets } from './targets.ts';
import { fitWarnings, stepWarning } from './verdict.ts';

interface Best {
  /** Its index among the rounds. */
  readonly round: number;
  readonly parameters: readonly number[];
  readonly targets: readonly TargetResult[];
}

/** A fit in the middle of a run, as plain JSON. */
export interface FitState {
  /** Those being sampled. */
  readonly parameters: readonly number[];
  readonly optimizer: Json;
  readonly rounds: readonly FitRound[];
  readonly best?: Best;
  readonly frames: FramesState;
}

/** Takes a fit through its rounds: it collects the frames of a run, then changes the potential for the next. */
export class Fitter {
  private readonly plan: Plan;
  private readonly fit: ResolvedFit;
  private readonly initial: FitModel;
  private readonly targets: Targets;
  private readonly optimizer: Named<Optimizer>;
  private readonly rounds: FitRound[] = [];
  private best: Best | undefined;
  private model: FitModel;
  /** As the optimizer gave them; a term may round what it reports. */
  private values: readonly number[];
  private frames: Frames;
  private journal: Journal;

  constructor(plan: Plan, fit: ResolvedFit) {
    this.plan = plan;
    this.fit = fit;
    this.model = this.initial = new FitModel(plan.system, plan.registry, fit, plan.job.energy);
    this.values = Array.from(this.initial.parameters.values);
    this.targets = new Targets(this.initial.assembly, fit.targets);
    this.optimizer = this.initial.assembly.create('optimizer', fit.optimizer, 'fit.optimizer');
    this.frames = this.emptyFrames();
    this.journal = new Journal(this.frames);
  }

  /** The plan of the run that is due, or under way: the job with its present potential and length. */
  roundPlan(): Plan {
    const { plan, fit } = this;
    const { steps } = nextRound(plan.job, fit, this.rounds);
    const times = frameTimes(plan.job, fit, steps, plan.layout.lanes);
    const job: ResolvedJob = { ...plan.job, steps, energy: this.model.energy, fit: { ...fit, ...times } };
    return { ...plan, job };
  }

  /** Opens a run. The input conformation counts as drawn from the state nearest to that of the experiment. */
  begin(states: readonly ThermodynamicState[], warn: (text: string) => void): void {
    if (!this.fit.includeStart) return;
    const { start } = this.plan.system;
    const energy = this.model.total(start);
    if (energy === Infinity)
      return warn('The input conformation has overlaps, so it is left out of the frames.');
    const gap = ({ temperature }: ThermodynamicState): number =>
      Math.abs(1 / temperature - 1 / this.temperature);
    const nearest = states.reduce((best, state) => (gap(state) < gap(best) ? state : best));
    if (nearest.bias?.provisional)
      return warn(
        'The ensemble starts by learning its weights, so the input conformation is left out of the frames.',
      );
    const meter = new Meter(this.model.parameters, this.targets);
    meter.record(start, 0, energy);
    this.add(0, nearest, meter.take());
  }

  add(replica: number, state: ThermodynamicState, stream: readonly number[]): void {
    if (stream.length === 0 || state.bias?.provisional) return;
    this.frames.add(replica, this.frames.indexOf(state), stream);
  }

  /** Closes a run: measures its potential and changes it. `last` is a conformation that the run reached. */
  conclude(
    run: number,
    steps: number,
    last: Conformation,
    warn: (text: string) => void,
  ): FitUpdate | undefined {
    const { frames, model } = this;
    this.frames = this.emptyFrames();
    this.journal = new Journal(this.frames);
    if (!frames.steps.some((step) => step > 0)) {
      warn(
        'Every frame of this run had overlaps, or came while the ensemble was still learning its weights, so the potential stays as it is.',
      );
      return undefined;
    }
    const parameters = { present: model.parameters.values, initial: this.initial.parameters.values };
    const sample = new RoundSample(frames, this.targets, parameters, this.temperature, warn);
    const { sampled, results: targets } = sample;
    if (!this.best || beats(sampled.chiSquared, steps, this.rounds[this.best.round])) {
      this.best = { round: this.rounds.length, parameters: this.values, targets };
    }

    const log: string[] = [];
    this.values = this.improve(sample.problem, run, log, warn);
    this.model = this.initial.with(this.values);
    model.checkLinear(this.model, this.values, last);
    const { reweighted, averages } = sample.predict(this.values);
    const round = { run, steps, frames: sample.problem.logWeights.length, sampled, reweighted };
    this.rounds.push(round);
    const doubt = stepWarning(round);
    if (doubt) warn(doubt);
    return { round, energy: this.model.energy, averages, log, summary: this.summary(run) };
  }

  /** The fit as it stands after a run. */
  summary(run: number): FitSummary {
    if (this.best) return this.summarise(this.best, run);
    throw new InputError(
      'Nothing was fitted, since every frame of every run had overlaps, or came while the ensemble was learning.',
      {
        cure: 'Disentangle the conformation in a run of its own, or make the hard cores smaller. Under Wang-Landau, lengthen the runs.',
      },
    );
  }

  /** Whether the fit has reached its goal, or given up, whatever runs are left. */
  get stopped(): boolean {
    return nextRound(this.plan.job, this.fit, this.rounds).ended !== undefined;
  }

  /** `append` gets the frames that have come since the last call in this run. */
  save(append: (bytes: Uint8Array) => void): FitState {
    const { values: parameters, rounds, best } = this;
    const optimizer = this.optimizer.product.save?.() ?? null;
    return { parameters, optimizer, rounds, ...(best && { best }), frames: this.journal.flush(append) };
  }

  restore(state: FitState, frames: Uint8Array): void {
    this.rounds.push(...state.rounds);
    this.best = state.best;
    this.values = state.parameters;
    if (state.rounds.length > 0) this.model = this.initial.with(state.parameters);
    this.optimizer.product.restore?.(state.optimizer);
    this.journal.restore(state.frames, frames);
  }

  private get temperature(): number {
    return fitTemperature(this.fit, this.plan.layout.laneTemperatures);
  }

  private emptyFrames(): Frames {
    const { fitted, heldOut } = this.targets;
    return new Frames([this.values.length, fitted.length, heldOut.length]);
  }

  private improve(problem: FitProblem, run: number, log: string[], warn: (text: string) => void): number[] {
    const { name, product } = this.optimizer;
    const random = new Random(this.plan.job.seed, run, STREAM.optimizer);
    const warnings: string[] = [];
    let values: number[];
    try {
      const output = {
        log: (text: string) => void log.push(text),
        warn: (text: string) => void warnings.push(text),
      };
      // Adding 0 turns -0, which JSON lacks, into 0.
      values = Array.from(product.improve(problem, random, output).parameters, (value) => value + 0);
    } catch (error) {
      throw blame(name, error);
    }
    for (const text of warnings) warn(`${name}: ${text}`);
    if (values.length === problem.parameters.length && values.every(Number.isFinite)) return values;
    throw new PluginError(name, `must return ${problem.parameters.length} finite parameters.`);
  }

  private summarise({ round, parameters, targets }: Best, run: number): FitSummary {
    const { job } = this.plan;
    const best = this.rounds[round];
    const ended = nextRound(job, this.fit, this.rounds).ended ?? (run === job.runs - 1 ? 'runs' : undefined);
    return {
      rounds: [...this.rounds],
      run: best.run,
      chiSquared: best.sampled.chiSquared,
      parameters: { names: this.initial.parameters.names, values: parameters },
      targets,
      job: fittedJob(job, this.initial.entriesWith(parameters), best.steps),
      ...(ended && { ended }),
      warnings: fitWarnings(best, this.rounds, targets),
    };
  }
}

/** It has no seed, so that its sample is a fresh one. */
function fittedJob(job: ResolvedJob, energy: readonly PluginEntry[], steps: number): Job {
  const kept = Object.entries(job).filter(([key]) => !['fit', 'seed', 'versions'].includes(key));
  return { ...(Object.fromEntries(kept) as Job), steps, runs: 1, energy };
}
