import {
  Conformation,
  type Json,
  type MapProblem,
  type MapSample,
  type MapSolver,
  type MapStep,
  packColumns,
  type PackedColumns,
  type Random,
  type SolverControl,
  unpackColumns,
} from '@pomace/core';
import type { CholeskyFactor } from '@pomace/core/dense';
import { calibratedContacts } from './calibration.ts';
import { missesOf } from './correction.ts';
import { afterRound, type Course, FIRST_COURSE } from './course.ts';
import { covarianceFactor } from './covariance.ts';
import { Descent } from './descent.ts';
import { FITTED, FittedPairs, VALIDATING } from './fitted-pairs.ts';
import { Objective } from './objective.ts';
import { type CorePotential, gaussianContact, PairTheory } from './pair-theory.ts';

/**
 * Every pair has at least this variance, in squares of the range, which bounds the stiffness of the network. Beads with a
 * core need more room to get out of each other's way.
 */
const FLOOR = 0.01;
const FLOOR_WITH_CORE = 0.12;
/** The first descent ends once so many iterations have not gained the tolerance. */
const PATIENCE = 15;
/** It then goes on with the validating pairs fitted too, for this share of its iterations. */
const FINISHING = 0.5;
const ROUND_ITERATIONS = 15;
/** From this size on, the user hears of every so many iterations. */
const SLOW_SIZE = 800;
const TOLD_EVERY = 10;

export interface SolverSettings {
  readonly validation: number;
  readonly tolerance: number;
  readonly maxIterations: number;
}

/** What the job has besides the network. */
export interface OtherTerms {
  readonly any: boolean;
  readonly core?: CorePotential;
}

type SolverState = { seed: number; course: Course; root: PackedColumns; pairs: PackedColumns };

function brief(value: number): number {
  return Number(value.toPrecision(4));
}

/** A conformation of the Gaussian chain whose covariance has this factor. */
function drawFrom(factor: CholeskyFactor, random: Random): Conformation {
  const { size } = factor;
  const upper = factor.upper();
  const [x, y, z] = [0, 1, 2].map(() => {
    const column = new Float64Array(size);
    for (let mode = 0; mode < size; mode++) {
      const amplitude = random.gaussian();
      for (let site = mode; site < size; site++) column[site] += amplitude * upper[mode * size + site];
    }
    return column;
  });
  return new Conformation(x, y, z, new Int32Array(size));
}

/**
 * Fits the covariance of the chain, and derives the springs from it. With a potential between the beads, the theory of
 * single pairs gives both the contacts and the springs that offset that potential.
 *
 * The contacts of this first fit, which validation has kept from following the noise of the map, are then the goal.
 * That holds for the pairs without a value too, which would otherwise drift from round to round.
 * Each round measures by what factors the real chain misses the goal, and the covariance makes up for a share of that.
 * However many rounds there are, they cannot overfit the map.
 */
export class NetworkSolver implements MapSolver {
  private readonly problem: MapProblem;
  private readonly settings: SolverSettings;
  private readonly others: OtherTerms;
  private working:
    { pairs: FittedPairs; theory: PairTheory; objective: Objective; descent: Descent } | undefined;
  /** It chooses the validating pairs. */
  private seed = 0;
  private root: Float32Array = new Float32Array();
  private course = FIRST_COURSE;

  constructor(problem: MapProblem, settings: SolverSettings, others: OtherTerms) {
    this.problem = problem;
    this.settings = settings;
    this.others = others;
  }

  private get parts(): NonNullable<NetworkSolver['working']> {
    if (this.working) return this.working;
    const pairs = new FittedPairs(this.problem, this.settings.validation, this.seed);
    const theory = new PairTheory(this.problem.range, this.others.core);
    const floor = (this.others.core ? FLOOR_WITH_CORE : FLOOR) * this.problem.range ** 2;
    const objective = new Objective(pairs, theory, floor);
    return (this.working = { pairs, theory, objective, descent: new Descent(objective, this.problem.size) });
  }

  async begin(control: SolverControl): Promise<MapStep> {
    this.seed = control.random.below(2 ** 30);
    const iterations = await this.descendWhileValid(control);
    if (this.parts.pairs.counts[VALIDATING] > 0) {
      this.parts.pairs.stopValidating();
      await this.descend(Math.ceil(FINISHING * iterations), control);
    }
    const {
      theory,
      objective: { variances, contacts },
    } = this.parts;
    if (this.others.any) {
      this.parts.pairs.fillGaps();
      this.parts.objective.targets = new Float32Array(contacts);
    } else {
      // The fit of an exact network is over, and the inversion needs the memory.
      [this.working, this.root] = [undefined, new Float32Array()];
    }
    const { springs, factor } = this.network(variances, theory);
    const start = drawFrom(factor, control.random);
    if (this.others.any) return { springs, start, expected: contacts.slice() };
    const expected = variances.map((each) => gaussianContact(each, this.problem.range));
    return { springs, start, expected, exact: true };
  }

  async improve(sample: MapSample, _longest: boolean, control: SolverControl): Promise<MapStep> {
    const { pairs, theory, objective } = this.parts;
    const found = calibratedContacts(this.problem.size, sample, theory);
    const distance = pairs.chiSquared(found, FITTED, objective.targets);
    const { course, gain, leftover, ...verdict } = afterRound(
      this.course,
      sample.frames,
      distance,
      pairs.misfit(objective.targets),
    );
    this.course = course;
    control.log(
      `The calibrated contacts of the round miss the goal by chi2 ${brief(distance)}. ` +
        `Averaged over the rounds, about ${brief(leftover)} is left.`,
    );
    // Corrections that added up over the rounds would keep the descent moving even where the goal has been met.
    const { targets, variances } = objective;
    objective.corrections = missesOf(pairs, theory, sample, found, targets, gain).map(
      (miss, pair) => (miss * targets[pair]) / theory.contact(variances[pair]),
    );
    await this.descend(ROUND_ITERATIONS, control);
    const { springs } = this.network(objective.variances, theory);
    return { springs, expected: objective.contacts.slice(), ...verdict };
  }

  save(): Json {
    const { seed, course, root } = this;
    const { targets } = this.parts.objective;
    return { seed, course, root: packColumns({ root }), pairs: packColumns({ targets }) };
  }

  restore(state: Json): void {
    const { seed, course, root, pairs } = state as SolverState;
    // A checkpoint of release 0.2.0 has no count of frames, so its averaging starts afresh.
    [this.seed, this.course] = [seed, 'frames' in course ? course : FIRST_COURSE];
    this.root = unpackColumns(root, { root: 'float32' }).root;
    this.parts.pairs.stopValidating();
    this.parts.pairs.fillGaps();
    const { objective } = this.parts;
    Object.assign(objective, unpackColumns(pairs, { targets: 'float32' }));
    objective.evaluate(this.root);
  }

  /** Descends from the uniform chain to the iteration with the lowest criterion, and returns its number. */
  private async descendWhileValid(control: SolverControl): Promise<number> {
    const { pairs, objective } = this.parts;
    const { maxIterations, tolerance } = this.settings;
    this.root = objective.uniformRoot();
    const descent = this.parts.descent.from(this.root);
    let lowest = pairs.criterion(objective.contacts);
    let [best, mark, marked, iteration] = [0, lowest, 0, 0];
    while (iteration < maxIterations && iteration - marked < PATIENCE && descent.step()) {
      const criterion = pairs.criterion(objective.contacts);
      iteration++;
      if (criterion < lowest) {
        [best, lowest] = [iteration, criterion];
        this.root.set(descent.root);
      }
      if (criterion < (1 - tolerance) * mark) [mark, marked] = [criterion, iteration];
      if (this.problem.size >= SLOW_SIZE && iteration % TOLD_EVERY === 0)
        control.notice(`Iteration ${iteration} of the network: ${this.figures(objective.contacts)}.`);
      await control.pause();
    }
    if (iteration === maxIterations && iteration - marked < PATIENCE) {
      control.warn(`The network was still improving after ${maxIterations} iterations.`, {
        code: 'fit-unfinished',
        cure: 'Raise fit.optimizer.maxIterations.',
        undermines: { quantities: ['fit'] },
      });
    }
    objective.evaluate(this.root);
    control.log(
      `The network was best at iteration ${best} of ${iteration}, with ${this.figures(objective.contacts)}.`,
    );
    return best;
  }

  private async descend(iterations: number, control: SolverControl): Promise<void> {
    const { objective } = this.parts;
    const descent = this.parts.descent.from(this.root);
    for (let iteration = 0; iteration < iterations && descent.step(); iteration++) await control.pause();
    this.root.set(descent.root);
    objective.evaluate(this.root);
  }

  private figures(contacts: Float64Array): string {
    const { pairs } = this.parts;
    const count = pairs.counts[VALIDATING];
    const validated =
      count > 0 ? `, and ${brief(pairs.chiSquared(contacts, VALIDATING))} on ${count} validating pairs` : '';
    return `chi2 ${brief(pairs.chiSquared(contacts, FITTED))}${validated}`;
  }

  /** The springs that give the pairs these variances, and the factor of the covariance. */
  private network(
    variances: Float64Array,
    theory: PairTheory,
  ): { springs: Float64Array; factor: CholeskyFactor } {
    const { size, temperature } = this.problem;
    const factor = covarianceFactor(size, (pair) => variances[pair]);
    const precision = factor.inverse();
    const springs = new Float64Array(variances.length);
    for (let i = 0, pair = 0; i < size; i++) {
      for (let j = i + 1; j < size; j++, pair++)
        springs[pair] = temperature * (1 / size - precision[i * size + j] + theory.spring(variances[pair]));
    }
    return { springs, factor };
  }
}
