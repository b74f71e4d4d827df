import { type Configured, createEvaluator, Random, System, type SystemSpec } from '@pomace/core';
import fc from 'fast-check';
import { systems } from '../systems.ts';
import { type TermCase, Walk } from './walk.ts';

export interface TermCheckOptions {
  /** The systems to try; by default `systems()`. */
  readonly systems?: fc.Arbitrary<SystemSpec>;
  /** `false` for a term that a rigid motion of the whole system changes, such as a wall or a field. */
  readonly invariant?: boolean;
  /** The number of systems, 40 by default, and of moves on each, 32 by default. */
  readonly runs?: number;
  readonly steps?: number;
  /** Relative to the energies, or absolute where they are below 1. By default 1e-7. */
  readonly tolerance?: number;
  /** By default that of fast-check's global settings, or a new one. */
  readonly seed?: number;
}

/** A term with its options, or a function that chooses them to suit a system. */
export type TermSubject =
  Configured<'energy'> | ((system: System, random: Random) => Configured<'energy'> | TermCase);

const CALLS_SHOWN = 12;

function abridged(value: unknown): string {
  const text = JSON.stringify(value);
  return text.length > 1500 ? `${text.slice(0, 1500)}... (the error's "counterexample" has it all)` : text;
}

function failure(cause: unknown, system: SystemSpec, walk: Walk | undefined, seed: number): Error {
  const history = walk?.history ?? [];
  const energy = walk?.reference.entries;
  const lines = [
    cause instanceof Error ? cause.message : String(cause),
    ...(history.length > 0 ? ['The last calls:'] : []),
    ...history.slice(-CALLS_SHOWN).map((call) => `  ${call}`),
    ...(energy ? [`Energy: ${abridged(energy)}`] : []),
    `System: ${abridged(system)}`,
    `To repeat it, pass seed: ${seed}.`,
  ];
  return Object.assign(new Error(lines.join('\n'), { cause }), {
    counterexample: { system, energy, history },
  });
}

/**
 * Holds an energy term to its contract, on random systems under random edits:
 *
 * - `delta` and `hardCores.delta` equal the difference of the totals, whatever was accepted, rejected or undone;
 * - `total` depends on the conformation alone and disturbs no cache, and `reset` leaves nothing of the past;
 * - a rigid motion changes nothing;
 * - `linear()` predicts the energy under other values of its parameters;
 * - the total equals `formula`, if the subject gives one.
 *
 * To check a term in periodic space, give a `TermCase` that lists a periodic box with it.
 *
 * It throws an error that says which promise is broken, with the smallest system that it found to show it. It
 * also throws if no edit ever changed the energy, since that proves nothing.
 */
export function checkTerm(subject: TermSubject, options: TermCheckOptions = {}): void {
  const { invariant = true, runs = 40, steps = 32, tolerance = 1e-7, seed } = options;
  const idle = new Map<number, string | undefined>();
  let failed: Walk | undefined;
  const property = fc.property(options.systems ?? systems(), fc.noShrink(fc.nat()), (spec, stream) => {
    let walk: Walk | undefined;
    try {
      const [system, random] = [new System(spec), new Random(stream)];
      const made = 'definition' in subject ? subject : subject(system, random);
      const terms = 'definition' in made ? { energy: [made] } : made;
      const periodic = terms.energy.some(({ definition }) => definition.period !== undefined);
      const placed = periodic ? createEvaluator({ system, energy: terms.energy }).system : system;
      walk = new Walk(placed, terms, { invariant, steps, tolerance }, random);
      walk.run();
    } catch (error) {
      // The last failure is the counterexample, since shrinking goes on from each one.
      failed = walk;
      throw error;
    }
    for (const [index, { name }] of walk.reference.terms.entries()) {
      // A periodic box acts through the other terms.
      if (walk.subject.energy[index].definition.period !== undefined) continue;
      if (walk.exercised.has(index)) idle.set(index, undefined);
      else if (!idle.has(index)) idle.set(index, name);
    }
  });
  const result = fc.check(property, { numRuns: runs, ...(seed !== undefined && { seed }) });
  if (result.counterexample)
    throw failure(result.errorInstance, result.counterexample[0], failed, result.seed);
  const name = [...idle.values()].find((value) => value !== undefined);
  if (result.failed || idle.size === 0 || name !== undefined) {
    throw new Error(
      `Nothing was checked: no edit changed the energy of ${name ? `"${name}"` : 'any term'} in an allowed ` +
        'conformation. Choose options and systems for which it is not constant, and which start without overlaps.',
    );
  }
}
