import { blame } from '../errors.ts';
import type { Assembly } from '../job/assembly.ts';
import type { ResolvedJob } from '../job/job.ts';
import { Conformation } from '../model/conformation.ts';
import { storedConformation, type System } from '../model/system.ts';
import type { TunedWidths } from '../output/results.ts';
import type { Stateful } from '../plugins/context.ts';
import type { EnergyTerm } from '../plugins/energy-term.ts';
import type { ThermodynamicState } from '../plugins/ensemble.ts';
import { boltzmannConstantOf, inEnergyUnits } from '../plugins/units.ts';
import { Random } from '../random.ts';
import type { Named } from '../sampling/hamiltonian.ts';
import { Sampler, type ScheduledMove } from '../sampling/sampler.ts';
import type { CrossEnergies } from './cross-energies.ts';
import { advanceAt } from './frequencies.ts';
import { MoveMeter } from './move-meter.ts';
import { ObservableSet } from './observable-set.ts';
import type { AdvanceRequest, LoadRequest, ReplicaState, Report } from './shard.ts';
import { tunedAt, WarmUp } from './warm-up.ts';

/** Takes the frames of a fit or a score from a replica, which knows nothing else of fitting. */
export interface FrameSource {
  /** The first step after `step` at which it wants a frame. */
  nextStep(step: number): number;
  record(conformation: Conformation, step: number, energy: number, crossEnergies?: readonly number[]): void;
  /** The frames since it was last asked, end to end. */
  take(): number[];
}

export type FrameSourceFactory = (
  assembly: Assembly,
  job: ResolvedJob,
  terms: readonly Named<EnergyTerm>[],
) => FrameSource | undefined;

/** The first multiple of `period` after `step`; never, if the period is 0. */
export function nextMultiple(step: number, period: number): number {
  return period > 0 ? step - (step % period) + period : Infinity;
}

function blamed<Result>({ name, product }: Named<Stateful>, action: (product: Stateful) => Result): Result {
  try {
    return action(product);
  } catch (error) {
    throw blame(name, error);
  }
}

/** One copy of the system, with its own plugins and random stream. */
export class Replica {
  private readonly index: number;
  private readonly job: ResolvedJob;
  private readonly system: System;
  private readonly sampler: Sampler;
  private readonly stateful: readonly Named<Stateful>[];
  private readonly observables: ObservableSet;
  private readonly frames: FrameSource | undefined;
  private readonly moves: readonly ScheduledMove[];
  private readonly widths: readonly TunedWidths[];
  private readonly warmUp: WarmUp | undefined;
  private readonly cross: CrossEnergies | undefined;
  /** The cross energies that were last asked for, as long as they hold. */
  private knownCross: number[] | undefined;
  /** By move, at the present temperature, if the warm-up has chosen them. */
  private frequencies: readonly number[] | undefined;
  private samples: number[] = [];
  private entries: number[] = [];

  constructor(
    assembly: Assembly,
    request: LoadRequest,
    index: number,
    state: ReplicaState,
    frameSourceOf: FrameSourceFactory,
    cross?: CrossEnergies,
  ) {
    const { job, step, potentials } = request;
    const terms = potentials
      ? assembly.createPotential(potentials.lanes[index])
      : assembly.createAll('energy', job.energy, 'energy');
    const meter =
      request.warmUp && job.tuneFrequencies
        ? new MoveMeter(assembly.system, terms, job.moves.length)
        : undefined;
    const moves = assembly.createMoves(job.moves, meter?.counted);
    this.index = index;
    this.job = job;
    this.system = assembly.system;
    this.stateful = [...terms, ...moves];
    // What is measured must mean the same in all lanes, so it is defined by the job's own terms.
    const measuring = potentials ? assembly.child() : assembly;
    const ofJob = potentials
      ? measuring
          .createAll('energy', job.energy, 'energy')
          .map((term, at) => (potentials.varying.includes(at) ? term : terms[at]))
      : terms;
    this.observables = new ObservableSet(measuring, job, ofJob);
    this.frames = frameSourceOf(measuring, job, ofJob);
    this.cross = cross;
    state.plugins.forEach((saved, at) => blamed(this.stateful[at], (product) => product.restore?.(saved)));
    this.sampler = new Sampler(assembly.system, meter ? [...terms, meter.term] : terms, moves, new Random(0));
    this.sampler.warmingUp = request.warmUp !== undefined;
    this.sampler.random.restore(state.random);
    this.sampler.load(state.conformation, step);
    this.sampler.hamiltonian.drifts.set(state.drifts);
    this.moves = moves;
    this.widths = request.widths.filter(({ lane = index }) => lane === index);
    this.warmUp =
      request.warmUp &&
      new WarmUp(this.sampler, moves, request.warmUp[index], job.tune, boltzmannConstantOf(job), meter);
  }

  advance({ until, states, arrivals }: AdvanceRequest): void {
    const { sampler, job } = this;
    if (this.warmUp) return this.warmUp.advance(until);
    const arrival = arrivals?.find(({ index }) => index === this.index);
    if (arrival) {
      sampler.load(Conformation.from(arrival.conformation), sampler.step);
      this.knownCross = undefined;
    }
    this.adopt(states[this.index]);
    while (sampler.step < until) {
      this.knownCross = undefined;
      const refreshAt = nextMultiple(sampler.step, job.refreshEvery);
      const sampleAt = nextMultiple(sampler.step, job.output.energyEvery);
      const frameAt = this.frames?.nextStep(sampler.step) ?? Infinity;
      const last = Math.min(until, refreshAt, sampleAt, frameAt);
      if (this.frequencies) advanceAt(this.frequencies, sampler, last);
      else sampler.advance(last);
      if (sampler.step === refreshAt) sampler.refresh();
      if (sampler.step === sampleAt) this.sample();
      if (sampler.step === frameAt && sampler.hamiltonian.overlaps === 0) {
        this.frames?.record(
          sampler.conformation,
          sampler.step,
          sampler.hamiltonian.total,
          this.crossEnergies(),
        );
      }
      // This last refresh only measures the drift. It follows the sample, so that a longer run has the same one.
      if (sampler.step === job.steps && sampler.step !== refreshAt) sampler.refresh();
    }
  }

  sample(): void {
    const { samples, sampler } = this;
    const { hamiltonian } = sampler;
    samples.push(sampler.step, hamiltonian.total, hamiltonian.overlaps);
    for (const energy of hamiltonian.energies) samples.push(energy);
    this.observables.measure(sampler.conformation, sampler.step, samples, this.entries);
    if (this.cross) samples.push(...(this.crossEnergies() ?? []));
  }

  report(capture: boolean): Report {
    const { samples, entries, sampler } = this;
    const attempted: number[] = [];
    const accepted: number[] = [];
    for (let move = 0; move < sampler.attempted.length; move++) {
      attempted.push(sampler.attempted[move]);
      accepted.push(sampler.accepted[move]);
      sampler.attempted[move] = sampler.accepted[move] = 0;
    }
    this.samples = [];
    this.entries = [];
    const { total: energy, overlaps } = sampler.hamiltonian;
    const state = capture ? this.capture() : undefined;
    const frames = this.frames?.take();
    const crossEnergies = capture ? this.crossEnergies() : undefined;
    const replica = this.index;
    return { replica, energy, overlaps, samples, entries, frames, attempted, accepted, state, crossEnergies };
  }

  private crossEnergies(): number[] | undefined {
    const { conformation, hamiltonian } = this.sampler;
    return (this.knownCross ??= this.cross?.of(conformation, this.index, hamiltonian.total));
  }

  private adopt(state: ThermodynamicState): void {
    const sampled = inEnergyUnits(state, boltzmannConstantOf(this.job));
    if (sampled.temperature !== this.sampler.trial.temperature) {
      const tuned = tunedAt(this.widths, state.temperature);
      this.frequencies = tuned?.frequencies;
      tuned?.widths.forEach((width, move) => {
        const { tunable } = this.moves[move].product;
        if (tunable) tunable.width = width;
      });
    }
    this.sampler.setState(sampled);
  }

  private capture(): ReplicaState {
    const { conformation, random, hamiltonian } = this.sampler;
    return {
      conformation: storedConformation(this.system, conformation),
      random: random.save(),
      plugins: this.stateful.map((plugin) => blamed(plugin, (product) => product.save?.() ?? null)),
      drifts: Array.from(hamiltonian.drifts),
      ...(this.warmUp && {
        tuned: this.warmUp.found.map((row) => (this.cross ? { ...row, lane: this.index } : row)),
      }),
    };
  }
}
