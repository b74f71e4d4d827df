import {
  type Diagnostic,
  type DiagnosticDetails,
  diagnosticOf,
  diagnosticText,
} from '@pomace/analysis/diagnostic';
import { blame, InputError, type Notice, PluginError, warningOf } from '../errors.ts';
import type { Assembly } from '../job/assembly.ts';
import type { PluginEntry, ResolvedJob } from '../job/job.ts';
import { changedPotential, changedTerms } from '../job/potentials.ts';
import type { Conformation } from '../model/conformation.ts';
import type { LanePotentials } from '../output/layout.ts';
import type { ThermodynamicState } from '../plugins/ensemble.ts';
import type { FitProblem, Optimizer } from '../plugins/optimizer.ts';
import type { Json } from '../plugins/options.ts';
import { Random } from '../random.ts';
import { type Plan, STREAM } from '../run/plan.ts';
import type { Named } from '../sampling/hamiltonian.ts';
import { experimentOf, modelNotSampled, TOO_MUCH_MEMORY } from './check.ts';
import { fittedJob } from './fitted-job.ts';
import { FrameLog } from './frame-log.ts';
import type { FramesState } from './frames.ts';
import { FrameEncoder } from './frame-encoder.ts';
import { withCorrelations } from './map-correlations.ts';
import { FitModel } from './model.ts';
import type {
  FitRound,
  FitSummary,
  FitUpdate,
  ParameterEstimate,
  Score,
  TargetResult,
} from '../output/fit-results.ts';
import { type Experiment, RoundSample } from './round-sample.ts';
import { beats, frameTimes, nextRound } from './schedule.ts';
import type { ResolvedFit } from '../job/fit-settings.ts';
import { endDiagnostics, setDiagnostics } from './set-verdict.ts';
import { estimateParameters, passedErrors } from './uncertainty.ts';
import {
  AGAINST_LOST_FRAMES,
  courseDiagnostics,
  fitDoubt,
  FRAMES_LOST,
  parameterDiagnostics,
  remark,
  scoreDiagnostics,
  stepDiagnostic,
  UNEXPLAINED,
} from './verdict.ts';

interface Best {
  /** Its index among the rounds. */
  readonly round: number;
  readonly parameters: readonly number[];
  readonly targets: readonly TargetResult[];
}

/** What the run after the last round found. It has only doubts if none of its frames counted. */
interface Verification {
  readonly score?: Score;
  readonly estimates?: readonly ParameterEstimate[];
  readonly diagnostics: readonly Diagnostic[];
}

/** A fit in the middle of a run, as plain JSON. */
export interface FitState {
  /** Those being sampled. */
  readonly parameters: readonly number[];
  readonly optimizer: Json;
  readonly rounds: readonly FitRound[];
  readonly best?: Best;
  /** The doubts that the rounds have raised. */
  readonly raised?: readonly Diagnostic[];
  readonly verification?: Verification;
  readonly frames: FramesState;
}

type Notify = (notice: Notice) => void;

/** Doubts are of one kind if they differ only in their figures. */
function kindOf({ code, text }: Diagnostic): string {
  return code + text.replace(/\d[\d.]*/g, '');
}

/**
 * Takes a fit through its rounds: it collects the frames of a run, then changes the potential for the next. The
 * best potential is chosen by a noisy chi², which is therefore too low, so one more run verifies it.
 */
export class Fitter {
  private readonly plan: Plan;
  private readonly fit: ResolvedFit;
  private readonly initial: FitModel;
  private readonly experiment: Experiment;
  private readonly optimizer: Named<Optimizer>;
  private readonly log: FrameLog;
  private readonly rounds: FitRound[] = [];
  private readonly raised: Diagnostic[] = [];
  private best: Best | undefined;
  private verification: Verification | undefined;
  private model: FitModel;
  /** As the optimizer gave them; a term may round what it reports. */
  private values: readonly number[];
  private includeStart: boolean;

  constructor(plan: Plan, fit: ResolvedFit, jobScope: Assembly) {
    this.plan = plan;
    this.fit = fit;
    this.model = this.initial = new FitModel(jobScope, fit, plan.job.energy);
    const { assembly, terms, parameters } = this.initial;
    this.values = Array.from(parameters.values);
    this.experiment = experimentOf(assembly, terms, fit, 'fit', plan.layout);
    this.optimizer = assembly.create('optimizer', fit.optimizer, 'fit.optimizer');
    this.log = new FrameLog(this.values.length, this.experiment);
    this.includeStart = fit.includeStart;
  }

  /** The plan of the run that is due, or under way: the job with its present potential and length. */
  roundPlan(): Plan {
    return this.planOf(nextRound(this.plan.job, this.fit, this.rounds).steps, this.model.energy);
  }

  /** Opens a run. The input conformation counts as drawn from the state nearest to that of the experiment. */
  begin(states: readonly ThermodynamicState[], notify: Notify): void {
    if (!this.includeStart) return;
    const { start } = this.plan.system;
    const leaveOut = (text: string): void =>
      this.raise(remark({ code: 'start-left-out', text, cure: 'Turn includeStart off.' }), notify);
    if (this.experiment.potentials > 0)
      return leaveOut(
        'The input conformation was drawn from none of the potentials, so it is left out of the frames.',
      );
    const energy = this.model.total(start);
    if (energy === Infinity)
      return leaveOut('The input conformation has overlaps, so it is left out of the frames.');
    const gap = ({ temperature }: ThermodynamicState): number =>
      Math.abs(1 / temperature - 1 / this.experiment.temperature);
    const nearest = states.reduce((best, state) => (gap(state) < gap(best) ? state : best));
    if (nearest.bias?.provisional)
      return leaveOut(
        'The ensemble starts by learning its weights, so the input conformation is left out of the frames.',
      );
    const encoder = new FrameEncoder(this.model.terms, this.experiment.targets, this.model.parameters);
    encoder.record(start, 0, energy);
    this.add(0, nearest, encoder.take());
  }

  add(replica: number, state: ThermodynamicState, stream: readonly number[]): void {
    this.log.add(replica, state, stream);
  }

  /** Closes a run: measures its potential and changes it. `last` is a conformation that the run reached. */
  conclude(run: number, steps: number, last: Conformation, notify: Notify): FitUpdate | undefined {
    const { model } = this;
    const sample = this.takeSample(model.parameters.values);
    if (!sample) {
      const text = `Every frame of run ${run} ${FRAMES_LOST}, so the potential stayed as it was.`;
      this.raise(remark({ code: 'round-without-frames', text, cure: AGAINST_LOST_FRAMES }), notify);
      return undefined;
    }
    const { sampled, score } = sample;
    if (!this.best || beats(sampled.chiSquared, steps, this.rounds[this.best.round])) {
      this.best = { round: this.rounds.length, parameters: this.values, targets: score.targets };
    }

    // The weights of a round only steer the search. Those that count are the verification's.
    for (const { text } of sample.diagnostics) notify({ level: 'notice', text: `Run ${run}: ${text}` });

    const log: string[] = [];
    const { values, gain } = this.improve(sample.problem, run, log, notify);
    this.values = values;
    this.model = this.initial.with(this.values);
    model.checkLinear(this.model, this.values, last);
    const { reweighted, averages } = sample.predict(this.values);
    if (model !== this.initial) model.assembly.dispose();
    const { priorPrecision } = this.optimizer.product;
    const told = gain !== undefined && { gain: gain * sample.perWeight, priorPrecision };
    const round = { run, steps, frames: score.frames, sampled, reweighted, ...told };
    this.rounds.push(round);
    const doubt = stepDiagnostic(round);
    if (doubt) this.raise(doubt, notify);
    const energy = this.initial.withoutAids(this.model.energy);
    return { round, energy, averages, log, summary: this.summary(run) };
  }

  /** Whether the fit has reached its goal, or given up, whatever runs are left. */
  get stopped(): boolean {
    return nextRound(this.plan.job, this.fit, this.rounds).ended !== undefined;
  }

  /**
   * Turns from the rounds to the verification, and gives the plan of that run, which has the number `run`: the best
   * potential, for as long as it was sampled before, with no output. Nothing if it has been verified.
   */
  beginVerification(run: number): Plan | undefined {
    if (this.verification) return undefined;
    const { round, parameters } = this.chosen;
    const plan = this.planOf(this.rounds[round].steps, this.initial.entriesWith(parameters));
    const output = { ...plan.job.output, energyEvery: 0 };
    // The input conformation is no equilibrium sample.
    this.includeStart = false;
    return { ...plan, job: { ...plan.job, runs: run + 1, output } };
  }

  /** Closes the verification. */
  verify(run: number): void {
    const sample = this.takeSample(Float64Array.from(this.chosen.parameters));
    if (!sample) {
      const text =
        `Every frame of the run that was to verify the fit ${FRAMES_LOST}. ` +
        'The chi² is the lowest of a noisy series, and so too low, and the parameters have no errors.';
      this.verification = {
        diagnostics: [fitDoubt({ code: 'not-verified', text, cure: AGAINST_LOST_FRAMES })],
      };
      return;
    }
    const { score, problem, deviations, diagnostics } = sample;
    const input = {
      names: this.initial.parameters.names,
      problem,
      deviations,
      priorPrecision: this.optimizer.product.priorPrecision ?? 0,
      random: () => new Random(this.plan.job.seed, run, STREAM.optimizer),
    };
    const sets = sample.sets?.widenedScores(problem, (gradients) => passedErrors(input, gradients));
    this.verification = {
      score: withCorrelations({ ...score, ...(sets && { sets }) }, this.plan),
      estimates: estimateParameters(input),
      diagnostics,
    };
  }

  /** The fit as it stands after a run. `review` adds the doubts of whoever stores the potential. */
  summary(run: number, review?: (energy: readonly PluginEntry[]) => Diagnostic[]): FitSummary {
    const { job, notices } = this.plan;
    const { round, parameters, targets } = this.chosen;
    const { score, estimates, diagnostics: ofVerification = [] } = this.verification ?? {};
    const best = this.rounds[round];
    const measured = score ?? { ...best.sampled, targets };
    const entries = this.initial.entriesWith(parameters);
    const energy = this.initial.withoutAids(entries);
    // An ensemble that changes terms names them by their places, so its job must keep them all.
    const aids = this.experiment.potentials > 0 ? this.initial.aids : [];
    const ended = nextRound(job, this.fit, this.rounds).ended ?? (run === job.runs - 1 ? 'runs' : undefined);
    const diagnostics = [
      ...ofVerification,
      ...scoreDiagnostics(measured),
      ...setDiagnostics(measured),
      ...endDiagnostics(best, ended, score),
      ...courseDiagnostics(best, this.rounds, measured.heldOutChiSquared),
      // An optimizer that tells its gain leaves parameters to its prior on purpose.
      ...(best.gain === undefined ? parameterDiagnostics(estimates ?? []) : []),
      // The potential of data sets is stored as a job alone, which holds all of it.
      ...(best.sampled.sets ? [] : (review?.(energy) ?? [])),
      ...this.raised,
      ...notices.flatMap(({ diagnostic }) => (diagnostic?.code === TOO_MUCH_MEMORY.code ? [diagnostic] : [])),
    ];
    return {
      rounds: [...this.rounds],
      run: best.run,
      chiSquared: measured.chiSquared,
      ...(score && { verification: score }),
      parameters: {
        names: this.initial.parameters.names,
        values: parameters,
        ...(estimates && { estimates }),
      },
      targets: measured.targets,
      job: fittedJob(
        job,
        { ...this.fit, temperature: this.experiment.temperature },
        aids.length > 0 ? entries : energy,
        best.steps,
      ),
      ...(aids.length > 0 && { aids }),
      ...(ended && { ended }),
      diagnostics,
      warnings: diagnostics.map(diagnosticText),
    };
  }

  /** `append` gets the frames that have come since the last call in this run. */
  save(append: (bytes: Uint8Array) => void): { fit: FitState } {
    const { values: parameters, rounds, best, raised, verification } = this;
    const optimizer = this.optimizer.product.save?.() ?? null;
    return {
      fit: { parameters, optimizer, rounds, best, raised, verification, frames: this.log.save(append) },
    };
  }

  restore(state: FitState, frames: Uint8Array): void {
    this.rounds.push(...state.rounds);
    this.raised.push(...(state.raised ?? []));
    this.best = state.best;
    this.verification = state.verification;
    this.values = state.parameters;
    if (state.rounds.length > 0) this.model = this.initial.with(state.parameters);
    this.optimizer.product.restore?.(state.optimizer);
    this.log.restore(state.frames, frames);
  }

  private get chosen(): Best {
    if (this.best) return this.best;
    throw new InputError(
      'Nothing was fitted, since every frame of every run had overlaps, or came while the ensemble was learning.',
      {
        cure: 'Disentangle the conformation in a run of its own, or make the hard cores smaller. Under Wang-Landau, lengthen the runs.',
      },
    );
  }

  private planOf(steps: number, energy: readonly PluginEntry[]): Plan {
    const { plan, fit } = this;
    const isModel = ({ changes }: LanePotentials['lanes'][number]): boolean =>
      changedTerms(energy, changedPotential(energy, changes, plan.registry)).every((term) =>
        this.initial.aids.includes(term),
      );
    if (plan.layout.potentials?.lanes.some(isModel) === false) throw modelNotSampled();
    const times = frameTimes(plan.job, fit, steps, plan.layout.lanes);
    const job: ResolvedJob = { ...plan.job, steps, energy, fit: { ...fit, ...times } };
    return { ...plan, job };
  }

  /** The frames of the run that has ended, which sampled these parameters. Nothing if none of them counts. */
  private takeSample(present: Float64Array): RoundSample | undefined {
    const frames = this.log.take();
    if (!frames.steps.some((step) => step > 0)) return undefined;
    return new RoundSample(frames, this.experiment, { present, initial: this.initial.parameters.values });
  }

  /** Tells of a doubt at once, and keeps the first of its kind for the summary. */
  private raise(doubt: Diagnostic, notify: Notify): void {
    if (this.raised.some((earlier) => kindOf(earlier) === kindOf(doubt))) return;
    this.raised.push(doubt);
    notify(warningOf(doubt));
  }

  private improve(
    problem: FitProblem,
    run: number,
    log: string[],
    notify: Notify,
  ): { values: number[]; gain?: number } {
    const { name, product } = this.optimizer;
    const random = new Random(this.plan.job.seed, run, STREAM.optimizer);
    const doubts: Diagnostic[] = [];
    let values: number[];
    let gain: number | undefined;
    try {
      const output = {
        log: (text: string) => void log.push(text),
        warn: (text: string, details: DiagnosticDetails = UNEXPLAINED) =>
          void doubts.push(diagnosticOf(`${name}: ${text}`, details)),
      };
      const step = product.improve(problem, random, output);
      // Adding 0 turns -0, which JSON lacks, into 0.
      values = Array.from(step.parameters, (value) => value + 0);
      if (Number.isFinite(step.gain)) gain = step.gain;
    } catch (error) {
      throw blame(name, error);
    }
    for (const doubt of doubts) this.raise(doubt, notify);
    if (values.length === problem.parameters.length && values.every(Number.isFinite)) return { values, gain };
    throw new PluginError(name, `must return ${problem.parameters.length} finite parameters.`);
  }
}
