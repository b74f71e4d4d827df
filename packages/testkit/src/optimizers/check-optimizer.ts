import {
  beadChains,
  type Configured,
  type FitProblem,
  type Json,
  type Optimizer,
  Random,
  System,
} from '@pomace/core';
import { Assembly, entryOf, Registry, resolveEntry } from '@pomace/core/host';
import fc from 'fast-check';
import { ToyFit } from './toy.ts';

export interface OptimizerCheckOptions {
  /** Rounds of sampling and improving; 12 if left out. */
  readonly rounds?: number;
  /** By default the global seed of fast-check, or 1. */
  readonly seed?: number;
}

/** The exact chi² at the start and after each round. */
export interface OptimizerReport {
  readonly chiSquared: readonly number[];
}

/** The fit starts from over 100, and the noise of a sample is below 1. */
const LARGEST_CHI_SQUARED = 5;
const SILENT = { log: (): void => undefined, warn: (): void => undefined };

function create(subject: Configured<'optimizer'>): Optimizer {
  const registry = new Registry([subject]);
  const path = 'optimizer';
  const entry = resolveEntry(registry, path, entryOf(path, subject, path), path);
  const system = new System(beadChains([[[0, 0, 0]]]));
  return Assembly.of(system, registry).child().create(path, entry, path).product;
}

function arraysOf({
  parameters,
  initialParameters,
  logWeights,
  blocks,
  targets,
  sigmas,
}: FitProblem): string {
  return [parameters, initialParameters, logWeights, blocks, targets, sigmas].join(';');
}

/**
 * Lets an optimizer fit three parameters of a small system whose averages are known exactly, and checks that it
 * returns finite parameters, leaves the problem as it is, gives the same answer once saved and restored through
 * JSON, and brings the true chi² from over 100 to below 5. It throws an error with the seed.
 */
export function checkOptimizer(
  subject: Configured<'optimizer'>,
  options: OptimizerCheckOptions = {},
): OptimizerReport {
  const { rounds = 12, seed = fc.readConfigureGlobal().seed ?? 1 } = options;
  const failure = (problem: string): Error =>
    new Error(
      `The optimizer "${subject.definition.name}" fails its check, with the seed ${seed}.\n${problem}`,
    );
  const random = new Random(seed >>> 0);
  const toy = new ToyFit(random);
  const optimizer = create(subject);
  let parameters = toy.start;
  const chiSquared = [toy.chiSquared(parameters)];
  for (let round = 0; round < rounds; round++) {
    const problem = toy.sample(parameters, random);
    const before = arraysOf(problem);
    const restored = create(subject);
    if (round > 0) restored.restore?.(JSON.parse(JSON.stringify(optimizer.save?.() ?? null)) as Json);
    const [next, again] = [optimizer, restored].map((each) => {
      const answer = Float64Array.from(
        each.improve(problem, new Random(seed >>> 0, round), SILENT).parameters,
      );
      if (arraysOf(problem) !== before)
        throw failure('It wrote to the arrays of the problem. Copy them first.');
      return answer;
    });
    if (next.length !== parameters.length || !next.every(Number.isFinite)) {
      throw failure(`It must return ${parameters.length} finite parameters, not [${next.join(', ')}].`);
    }
    if (next.join() !== again.join()) {
      throw failure(
        `A restored copy gives other parameters in round ${round}. Draw only from the Random that is given, and keep ` +
          'whatever lasts between rounds with save and restore.',
      );
    }
    parameters = next;
    chiSquared.push(toy.chiSquared(parameters));
  }
  if (chiSquared[rounds] < LARGEST_CHI_SQUARED) return { chiSquared };
  const course = chiSquared.map((value) => value.toPrecision(3)).join(', ');
  throw failure(
    `The true chi² must end below ${LARGEST_CHI_SQUARED}, but went ${course}. If it is only slow, raise "rounds".`,
  );
}
