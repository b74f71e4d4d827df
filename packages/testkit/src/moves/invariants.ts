import { Conformation, type Move, Random } from '@pomace/core';
import { coordinatesOf, type Freedom } from '../direct/freedom.ts';
import { describeDraws, Tape } from './draws.ts';
import {
  backboneDifference,
  difference,
  inspectBodies,
  inspectCoordinates,
  inspectDeclarations,
} from './inspection.ts';
import { Violation } from './options.ts';
import { remember, type Rig } from './rig.ts';
import { ShadowTrial } from './shadow-trial.ts';

const PROPOSALS = 30;

/** Walks with the move and inspects each proposal. Returns how many of them changed the conformation. */
export function checkInvariants(rig: Rig, changes: Freedom, seed: number): number {
  const { system } = rig;
  const [scheduled] = rig.moves;
  const move = scheduled.product;
  const coordinates = coordinatesOf(system, changes);
  const random = new Random(seed);
  const tape = new Tape();
  const proposed = Conformation.from(system.start);
  let changed = 0;
  let problem: Violation | undefined;

  const inspect = (shadow: ShadowTrial, logRatio: number): void => {
    const { trial } = sampler;
    const defined = !trial.edited || trial.settle();
    proposed.copyFrom(trial.after);
    inspectDeclarations(system, shadow, trial);
    if (!defined || !(logRatio > -Infinity) || !difference(system, trial.before, trial.after)) return;
    changed++;
    inspectBodies(system, trial);
    inspectCoordinates(coordinates, trial.after, trial.energyChange() < Infinity);
    if (
      !changes.rotamers &&
      trial.after.rotamers.some((value, site) => value !== trial.before.rotamers[site])
    ) {
      throw new Violation('It changed a rotamer, but "changes" does not list rotamers.');
    }
  };

  /** A new instance, given the same saved state and the same random numbers, must propose the same. */
  const repeat = (remind: (instance: Move) => void, logRatio: number): void => {
    const { trial } = sampler;
    const [{ product: twin }] = rig.createMoves();
    remind(twin);
    trial.undo();
    const again = twin.propose(trial, new Tape().rewind(tape.recorded()));
    const moved = backboneDifference(system, proposed, trial.after);
    if (moved || !(again === logRatio || Math.abs(again - logRatio) < 1e-9)) {
      throw new Violation(
        `With the same conformation and random numbers it gave another result for ${moved ?? 'the ratio'}. ` +
          'Draw from the Random that propose is given, and keep any memory in save and restore.',
      );
    }
  };

  const inspector: Move = {
    propose(trial) {
      const shadow = new ShadowTrial(system, trial);
      const remind = remember(move);
      const logRatio = move.propose(shadow, tape.rewind(random));
      // The sampler has the words for a ratio that is no number.
      if (!(logRatio < Infinity)) return logRatio;
      try {
        inspect(shadow, logRatio);
        if (random.below(4) > 0) return logRatio;
        // This also gives rejections to a move whose every proposal would be accepted.
        repeat(remind, logRatio);
      } catch (error) {
        if (!(error instanceof Violation)) throw error;
        problem = error;
      }
      return -Infinity;
    },
  };

  const sampler = rig.sampler([{ ...scheduled, product: inspector }], random);
  for (let count = 1; count <= PROPOSALS; count++) {
    const original = Conformation.from(sampler.conformation);
    const accepted = sampler.attempt(0);
    const expected = accepted ? proposed : original;
    const wrong =
      difference(system, expected, sampler.trial.before) ?? difference(system, expected, sampler.trial.after);
    if (wrong) {
      problem ??= new Violation(
        accepted ? `Its acceptance altered ${wrong}.` : `Its rejection did not restore ${wrong} bit for bit.`,
      );
    }
    if (problem) {
      throw new Violation(
        `${problem.message}\nProposal ${count}, with the draws ${describeDraws(tape.recorded())}.`,
      );
    }
  }
  return changed;
}
