// The search for the random numbers that take a proposal back.
import { Random } from '@pomace/core';
import { type Draws, withReals } from './draws.ts';
import { factorise, length, subtract } from './matrix.ts';
import { type Proposal, reaches, type Replay, resolution, type State } from './replay.ts';

export interface Reverse extends Proposal {
  /** Its reals are the forward ones, mirrored or shifted. That map keeps their volume. */
  readonly mirrored: boolean;
}

/** Where to look: the reals of a guess that are varied until it reaches the target. */
interface Search {
  readonly guess: Proposal;
  readonly indices: readonly number[];
  readonly target: State;
}

/** Up to this many reals, every subset of them is mirrored. */
const MOST_MIRRORED = 10;
const MOST_TURNED = 6;
const NEWTON_STARTS = 24;
const DECISION_GRID = 256;
const MOST_GUESSES = 24;

function mirror(draws: Draws, indices: readonly number[]): Draws {
  const values = indices
    .map((index) => draws.reals[index])
    .map(({ value, gaussian }) => (gaussian ? -value : 1 - value));
  return withReals(draws, indices, values);
}

/** The draws with each subset of the reals mirrored; then with an angle turned by half, which reverses an axis. */
function* images(draws: Draws, indices: readonly number[]): Generator<Draws> {
  if (indices.length > MOST_MIRRORED) {
    yield mirror(draws, indices);
    return;
  }
  const flat = indices.length <= MOST_TURNED ? indices.filter((index) => !draws.reals[index].gaussian) : [];
  const turned = flat.map((index) => withReals(draws, [index], [(draws.reals[index].value + 0.5) % 1]));
  for (const base of [draws, ...turned]) {
    for (let kept = 0; kept < 2 ** indices.length; kept++) {
      const flipped = indices.filter((_, k) => !((kept >> k) & 1));
      yield mirror(base, flipped);
    }
  }
}

function* byMirror(replay: Replay, { guess, indices, target }: Search): Generator<Reverse> {
  for (const draws of images(guess.draws, indices)) {
    const proposal = replay.propose(guess.from, draws);
    if (!reaches(proposal, target)) continue;
    yield { ...proposal, mirrored: true };
    return;
  }
}

/** Gauss-Newton steps, halved until they help. A flat draw stops at its bounds or, if it is an angle, wraps. */
function descend(replay: Replay, first: Proposal, indices: readonly number[], target: State): Proposal {
  const miss = ({ to }: Proposal): number[] => subtract(target.backbone, to.backbone);
  const clamp = (value: number): number => Math.max(0, Math.min(1 - Number.EPSILON, value));
  const wrap = (value: number): number => clamp(value - Math.floor(value));
  let best = first;
  for (let iteration = 0; iteration < 40 && length(miss(best)) > resolution(target) / 1e4; iteration++) {
    const present = best;
    const { reals } = present.draws;
    if (indices.some((index) => index >= reals.length)) break;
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

function* byNewton(replay: Replay, { guess, indices, target }: Search, starts: number): Generator<Reverse> {
  const random = new Random(starts);
  for (let start = 0; start < starts && indices.length > 0; start++) {
    const values = indices.map((index) =>
      guess.draws.reals[index].gaussian ? random.gaussian() : random.uniform(),
    );
    const first =
      start === 0
        ? replay.propose(guess.from, mirror(guess.draws, indices))
        : replay.vary(guess, indices, values);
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
function* alternatives(
  replay: Replay,
  bases: readonly Proposal[],
  deciding: readonly number[],
): Generator<Proposal> {
  for (const { from, draws } of bases) yield* replay.paths(from, draws.reals);
  const random = new Random(0);
  for (let point = 0; point < DECISION_GRID && deciding.length > 0; point++) {
    const base = bases[point % bases.length];
    for (const index of deciding) yield replay.vary(base, [index], [(point + 0.5) / DECISION_GRID]);
    const values = deciding.map(() => random.uniform());
    const { draws } = replay.vary(base, deciding, values);
    if (point % 7 === 0) yield* replay.paths(base.from, draws.reals);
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
  const same = { guess: { ...forward, from: forward.to }, indices: replay.steering(forward), target };
  yield* byMirror(replay, same);
  yield* byNewton(replay, same, 1);

  // A move may give up on one of these two, at the edge of its range.
  const mirrored = mirror(same.guess.draws, same.indices);
  const bases = [same.guess, { ...same.guess, draws: mirrored }];
  const moved = footprint(forward);
  const searches = new Map<string, Search>();
  for (const guess of alternatives(replay, bases, decisions(replay, forward))) {
    const { backbone, rotamers } = guess.to;
    if (rotamers.some((rotamer, site) => rotamer !== target.rotamers[site])) continue;
    if (footprint(guess) !== moved || searches.has(backbone.join())) continue;
    const search = { guess, indices: replay.steering(guess), target };
    searches.set(backbone.join(), search);
    yield* byMirror(replay, search);
    if (searches.size === MOST_GUESSES) break;
  }
  for (const search of [same, ...searches.values()]) yield* byNewton(replay, search, NEWTON_STARTS);
}
