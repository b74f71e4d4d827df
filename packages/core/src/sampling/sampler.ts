import { blame, PluginError } from '../errors.ts';
import { Conformation, type ConformationData } from '../model/conformation.ts';
import type { System } from '../model/system.ts';
import type { EnergyTerm } from '../plugins/energy-term.ts';
import { reducedEnergy, type ThermodynamicState } from '../plugins/ensemble.ts';
import type { Move } from '../plugins/move.ts';
import type { Random } from '../random.ts';
import { tableBytesOf } from '../terms/tabulated.ts';
import { describeTrial, withOccasion } from './failed-step.ts';
import { Hamiltonian, type Named } from './hamiltonian.ts';
import { WorkingTrial } from './working-trial.ts';

export interface ScheduledMove extends Named<Move> {
  readonly every: number;
}

/**
 * Smooth terms refuse a move that changes the highest energy among its pairs by more than this many kT, which lets them
 * stop at the first clash. The rule is the same for the move back, so it keeps detailed balance exactly.
 */
const PAIR_JUMP = 8;
/** The rule rests in every so many steps, so that it closes no path. A prime does not keep time with the moves' periods. */
const UNRESTRICTED_EVERY = 17;

/** `value < Math.exp(exponent)`, for an exponent below 0. Two bounds on the exponential mostly spare its call. */
function isBelowExp(value: number, exponent: number): boolean {
  const even = 1 + 0.5 * exponent * exponent;
  const odd = exponent * (1 + exponent * exponent * (1 / 6));
  if (value * (even - odd) > 1 + 1e-12) return false;
  return value < even + odd - 1e-12 || value < Math.exp(exponent);
}

function notARatio(move: string, value: number): PluginError {
  return new PluginError(
    move,
    `returned ${value} from propose, which must give the log of the proposal ratio.`,
  );
}

/** The Metropolis-Hastings sampler of one replica. */
export class Sampler {
  readonly trial: WorkingTrial;
  readonly hamiltonian: Hamiltonian;
  readonly random: Random;
  /** By move, since the caller last cleared them. */
  readonly attempted: Float64Array;
  readonly accepted: Float64Array;
  /** Steps made. A double counts them exactly up to 2^53. */
  step = 0;
  /** Whether the last attempt made a change at all, even one that the move itself then refused. */
  proposed = false;
  /** For errors: whether the steps are those of a warm-up. */
  warmingUp = false;

  private readonly system: System;
  private readonly moves: readonly ScheduledMove[];
  /** By move, the next step in which it is tried. */
  private readonly due: Float64Array;
  private readonly scratch: Conformation;
  private readonly tableBytes: number;
  private state: ThermodynamicState = { temperature: NaN };
  private biased = false;

  constructor(
    system: System,
    terms: readonly Named<EnergyTerm>[],
    moves: readonly ScheduledMove[],
    random: Random,
  ) {
    this.system = system;
    this.moves = moves;
    this.random = random;
    this.hamiltonian = new Hamiltonian(terms);
    this.tableBytes = tableBytesOf(terms);
    this.trial = new WorkingTrial(system, () => this.energyChange(), this.tableBytes);
    this.attempted = new Float64Array(moves.length);
    this.accepted = new Float64Array(moves.length);
    this.due = new Float64Array(moves.length);
    this.scratch = Conformation.from(system.start);
  }

  /** The present conformation. It changes as the sampler goes on. */
  get conformation(): Conformation {
    return this.trial.before;
  }

  setState(state: ThermodynamicState): void {
    this.state = state;
    this.biased = state.bias !== undefined;
    this.trial.temperature = state.temperature;
  }

  /** Starts from a conformation, as if `step` steps had led to it. */
  load(conformation: Conformation | ConformationData, step = 0): void {
    this.step = step;
    this.moves.forEach(({ every }, index) => (this.due[index] = step - (step % every) + every));
    this.rebuild(conformation, false);
  }

  /** Rebuilds side chains, caches and energies from the backbone. The result is what `load` would give. */
  refresh(): void {
    try {
      this.rebuild(this.conformation, true);
    } catch (error) {
      throw withOccasion(error as Error, `when the energy was computed afresh after ${this.describeStep()}`);
    }
  }

  /** Makes steps until their count is `last`. */
  advance(last: number): void {
    const { moves, due } = this;
    for (let step = this.step + 1; step <= last; step++) {
      this.step = step;
      for (let index = 0; index < moves.length; index++) {
        if (due[index] !== step) continue;
        due[index] += moves[index].every;
        this.attempt(index);
      }
    }
    this.step = last;
  }

  /** Tries one move, and says whether it was accepted. */
  attempt(index: number): boolean {
    const { name, product } = this.moves[index];
    const { trial } = this;
    let accepted = 0;
    try {
      const logRatio = product.propose(trial, this.random);
      if (!(logRatio < Infinity)) throw notARatio(name, logRatio);
      const { edited } = trial;
      this.proposed = edited;
      if (edited && logRatio > -Infinity && trial.settle() && this.metropolisTest(logRatio)) {
        this.hamiltonian.accept();
        accepted = 1;
      }
    } catch (error) {
      throw this.failure(name, error);
    }
    this.attempted[index]++;
    this.accepted[index] += accepted;
    trial.conclude(accepted === 1);
    return accepted === 1;
  }

  /** The error of a trial. One from a term has already been put down to it. */
  private failure(move: string, error: unknown): Error {
    const trial = describeTrial(this.system, move, this.trial);
    return withOccasion(blame(move, error), `in ${this.describeStep()}, in ${trial}`);
  }

  private describeStep(): string {
    return `step ${this.step}${this.warmingUp ? ' of the warm-up' : ''}`;
  }

  private metropolisTest(logRatio: number): boolean {
    const { hamiltonian, trial } = this;
    if (this.tableBytes > 0)
      trial.pairJump = this.step % UNRESTRICTED_EVERY === 0 ? Infinity : PAIR_JUMP * trial.temperature;
    const delta = hamiltonian.evaluate(trial);
    if (delta === Infinity) return false;
    if (hamiltonian.overlapChange !== 0) return hamiltonian.overlapChange < 0;
    let exponent = logRatio - delta / trial.temperature;
    if (this.biased === true) {
      const energy = hamiltonian.total;
      exponent = logRatio + reducedEnergy(this.state, energy) - reducedEnergy(this.state, energy + delta);
    }
    return exponent >= 0 || isBelowExp(this.random.uniform(), exponent);
  }

  private energyChange(): number {
    if (!this.trial.settle()) return Infinity;
    this.trial.pairJump = Infinity;
    const delta = this.hamiltonian.evaluate(this.trial);
    return this.hamiltonian.overlapChange > 0 ? Infinity : delta;
  }

  private rebuild(conformation: Conformation | ConformationData, followed: boolean): void {
    const { scratch } = this;
    scratch.copyFrom(conformation);
    // JSON has no -0, and a restored replica must have the same bits as one that never stopped.
    for (const column of [scratch.x, scratch.y, scratch.z]) {
      for (let atom = 0; atom < column.length; atom++) if (column[atom] === 0) column[atom] = 0;
    }
    this.system.placeSideChains(scratch);
    this.trial.load(scratch);
    this.hamiltonian.reset(this.conformation, followed);
  }
}
