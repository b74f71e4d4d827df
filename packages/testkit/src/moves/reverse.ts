// The search for the random numbers that take a proposal back.
import { Random } from '@pomace/core';
import { factorise, length, subtract } from './matrix.ts';
import { type Proposal, reaches, type Replay, resolution, type State } from './replay.ts';

export interface Reverse extends Proposal {
  /** Its reals are the forward ones, some with the opposite sign. That map keeps their volume. */
  readonly mirrored: boolean;
}

/** Up to this many reals, every subset of them is mirrored. */
const MOST_MIRRORED = 10;
const NEWTON_STARTS = 24;
const DECISION_GRID = 256;

function mirror(replay: Replay, guess: Proposal, indices: readonly number[]): Proposal {
  const values = indices.map((index) => guess.draws.reals[index]);
  return replay.vary(
    guess,
    indices,
    values.map(({ value, gaussian }) => (gaussian ? -value : 1 - value)),
  );
}

function* byMirror(replay: Replay, guess: Proposal, target: State): Generator<Reverse> {
  const indices = replay.steering(guess);
  const subsets = indices.length <= MOST_MIRRORED ? 2 ** indices.length : 1;
  for (let kept = 0; kept < subsets; kept++) {
    const flipped = indices.filter((_, k) => k >= MOST_MIRRORED || !((kept >> k) & 1));
    const proposal = mirror(replay, guess, flipped);
    if (reaches(proposal, target)) return yield { ...proposal, mirrored: true };
  }
}

/** Gauss-Newton steps, halved until they help. A flat draw stops at its bounds or, if it is an angle, wraps. */
function descend(replay: Replay, first: Proposal, indices: readonly number[], target: State): Proposal {
  const miss = ({ to }: Proposal): number[] => subtract(target.backbone, to.backbone);
  const clamp = (value: number): number => Math.max(0, Math.min(1 - Number.EPSILON, value));
  const wrap = (value: number): number => clamp(value - Math.floor(value));
  let best = first;
  for (let iteration = 0; iteration < 40 && length(miss(best)) > resolution(target) / 10; iteration++) {
    const present = best;
    const { reals } = present.draws;
    if (reals.length !== first.draws.reals.length) break;
    const step = factorise(indices.map((index) => replay.slope(present, index, 1e-6))).solve(miss(present));
    for (let fraction = 1; fraction > 1e-3 && best === present; fraction /= 2) {
      for (const confine of [clamp, wrap]) {
        const values = indices.map((index, k) => {
          const value = reals[index].value + fraction * step[k];
          return reals[index].gaussian ? value : confine(value);
        });
        const next = replay.vary(present, indices, values);
        if (length(miss(next)) < length(miss(best))) best = next;
      }
    }
    if (length(miss(best)) > 0.999 * length(miss(present))) break;
  }
  return best;
}

function* byNewton(replay: Replay, guess: Proposal, target: State, starts: number): Generator<Reverse> {
  const indices = replay.steering(guess);
  const random = new Random(starts);
  for (let start = 0; start < starts && indices.length > 0; start++) {
    const values = indices.map((index) =>
      guess.draws.reals[index].gaussian ? random.gaussian() : random.uniform(),
    );
    const first = start === 0 ? mirror(replay, guess, indices) : replay.vary(guess, indices, values);
    const proposal = descend(replay, first, indices, target);
    if (reaches(proposal, target)) yield { ...proposal, mirrored: false };
  }
}

/** The flat reals that do not steer the result, as in `random.uniform() < 0.5`. */
export function decisions(replay: Replay, proposal: Proposal): number[] {
  const { reals } = proposal.draws;
  const steering = replay.steering(proposal);
  return [...reals.keys()].filter((index) => !reals[index].gaussian && !steering.includes(index));
}

/** The proposals that other choices and other decisions give. */
function* alternatives(replay: Replay, same: Proposal, deciding: readonly number[]): Generator<Proposal> {
  yield* replay.paths(same.from, same.draws.reals);
  const indices = deciding.filter((index) => index < same.draws.reals.length);
  const random = new Random(0);
  for (let point = 0; point < DECISION_GRID && indices.length > 0; point++) {
    for (const index of indices) yield replay.vary(same, [index], [(point + 0.5) / DECISION_GRID]);
    const values = indices.map(() => random.uniform());
    yield* replay.paths(same.from, replay.vary(same, indices, values).draws.reals);
  }
}

/** Names the backbone atoms that a proposal moves. */
function footprint({ from, to }: Proposal): string {
  const change = subtract(to.backbone, from.backbone);
  const least = resolution(from);
  return from.rotamers
    .map((_, site) => Number(length(change.slice(3 * site, 3 * site + 3)) > least))
    .join('');
}

/** Proposals that lead back, the easiest to find first. */
export function* reversesOf(replay: Replay, forward: Proposal): Generator<Reverse> {
  const target = forward.from;
  const same = replay.propose(forward.to, forward.draws);
  yield* byMirror(replay, same, target);
  yield* byNewton(replay, same, target, 1);

  const moved = footprint(forward);
  const guesses = new Map<string, Proposal>();
  for (const guess of alternatives(replay, same, decisions(replay, forward))) {
    const { backbone, rotamers } = guess.to;
    if (rotamers.every((rotamer, site) => rotamer === target.rotamers[site]) && footprint(guess) === moved) {
      guesses.set(backbone.join(), guess);
    }
  }
  for (const guess of guesses.values()) yield* byMirror(replay, guess, target);
  for (const guess of [same, ...guesses.values()]) yield* byNewton(replay, guess, target, NEWTON_STARTS);
}
