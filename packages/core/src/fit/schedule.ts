import type { ResolvedJob } from '../job/job.ts';
import { countsOf } from '../model/bead-system.ts';
import type { FitRound } from '../output/fit-results.ts';
import type { ResolvedFit, ResolvedScore } from '../job/fit-settings.ts';

/** Beyond this share of chi², the next step would follow the noise more than the signal. */
const NOISY = 0.25;
/** Beyond this share, runs of the same length have little left to gain. */
const EXHAUSTED = 2 / 3;
/** A chi² must fall below this fraction of the last that did so to count as progress. */
const PROGRESS = 0.95;
const DEFAULT_PATIENCE = 3;
/** A conformation changes in about as many steps as it has sites, and a frame costs about as much as that. */
const STEPS_PER_SITE = 5;

/** However low `maxFrames` is, a lane may keep this many frames for a score. */
const FEWEST_SCORED = 4;

export interface FrameTimes {
  readonly frameEvery: number;
  readonly wait: number;
}

function defaultFrameEvery({ system }: ResolvedJob): number {
  return STEPS_PER_SITE * countsOf(system).sites;
}

/** When a run of `steps` takes its frames: at the multiples of `frameEvery` beyond `wait`. */
export function frameTimes(job: ResolvedJob, fit: ResolvedFit, steps: number, lanes: number): FrameTimes {
  const wait = fit.wait ?? Math.floor(steps / 10);
  const asked = fit.frameEvery ?? defaultFrameEvery(job);
  const exact = fit.frameEvery !== undefined && steps === job.steps;
  const sparse = Math.min(Math.ceil((lanes * (steps - wait)) / fit.maxFrames), steps - wait);
  return { wait, frameEvery: exact ? asked : Math.max(asked, sparse) };
}

/** The score as each replica is given it: with its spacing settled, and its own share of the frames. */
export function scoreOfLane(job: ResolvedJob, score: ResolvedScore, lanes: number): ResolvedScore {
  const maxFrames = Math.max(FEWEST_SCORED, Math.floor(score.maxFrames / lanes));
  return { ...score, frameEvery: score.frameEvery ?? defaultFrameEvery(job), maxFrames };
}

/**
 * The frames that score a lane which ends at `steps`. Their spacing doubles as the run grows, so those of a longer run
 * are among those of a shorter one, and a run can be lengthened.
 */
export function scoredSteps({ frameEvery = 1, maxFrames, wait }: ResolvedScore, steps: number): FrameTimes {
  while (steps > maxFrames * frameEvery) frameEvery *= 2;
  return { frameEvery, wait: wait ?? Math.floor(steps / 10) };
}

/** The first step after `step` at which a replica takes a frame. Its job has `frameTimes` or `scoreOfLane` applied. */
export function nextFrame({ fit, score }: ResolvedJob, step: number): number {
  const after = (from: number, period: number): number => from - (from % period) + period;
  if (!score) return fit?.frameEvery ? after(Math.max(step, fit.wait ?? 0), fit.frameEvery) : Infinity;
  const spacing = (at: number): number => scoredSteps(score, at).frameEvery;
  let next = step + 1;
  while (next % spacing(next) !== 0) next = after(next, spacing(next));
  return next;
}

/** A step that promises less than this many times the noise only undoes the noise of this sample and the last. */
const GAIN_OF_NOISE = 3;
/** One that promises more than this many times the noise is clear enough in a run of the same length. */
const CLEAR_GAIN = 30;
/** A share of chi² that is not worth another run, and the independent frames that must vouch for so little noise. */
const NEGLIGIBLE = 0.02;
const ENOUGH_FRAMES = 1000;

/** Whether the optimizer told of a gain after this round, and it is too small to be real or to matter. */
export function isSettled({ gain = Infinity, sampled }: FitRound): boolean {
  return gain <= GAIN_OF_NOISE * sampled.noise + NEGLIGIBLE * sampled.chiSquared;
}

/**
 * `nextRound` for an optimizer that tells its gain. Much noise is no reason to stop here: the potential must have come
 * from a run that was precise or at least half of the full length, and a second such run must find nothing to gain.
 */
function nextByGain(
  last: FitRound,
  before: FitRound | undefined,
  maxSteps: number,
): ReturnType<typeof nextRound> {
  const { steps, gain = 0, sampled } = last;
  const isPrecise = ({ sampled: { noise, chiSquared, independentFrames } }: FitRound): boolean =>
    noise <= NEGLIGIBLE * chiSquared && independentFrames >= ENOUGH_FRAMES;
  const long =
    before && ((steps === maxSteps && 2 * before.steps >= maxSteps) || [before, last].every(isPrecise));
  if (long && isSettled(last)) return { steps, ended: 'converged' };
  return { steps: gain > CLEAR_GAIN * sampled.noise ? steps : Math.min(maxSteps, 2 * steps) };
}

/** What the rounds so far ask of the next: its length, or that there be none. */
export function nextRound(
  job: ResolvedJob,
  fit: ResolvedFit,
  rounds: readonly FitRound[],
): { steps: number; ended?: 'threshold' | 'converged' } {
  const { maxSteps = job.steps, stopBelow = 0 } = fit;
  const last = rounds.at(-1);
  if (last?.gain !== undefined) {
    if (last.sampled.chiSquared < stopBelow) return { steps: last.steps, ended: 'threshold' };
    return nextByGain(last, rounds.at(-2), maxSteps);
  }
  const patience = fit.patience ?? (fit.maxSteps === undefined ? Infinity : DEFAULT_PATIENCE);
  let steps = job.steps;
  let mark = Infinity;
  let idle = 0;
  for (const { sampled } of rounds) {
    if (sampled.chiSquared < stopBelow) return { steps, ended: 'threshold' };
    const automatic = fit.maxSteps === steps && fit.patience === undefined;
    if (automatic && sampled.noise > EXHAUSTED * sampled.chiSquared) return { steps, ended: 'converged' };
    const progress = sampled.chiSquared < PROGRESS * mark;
    if (progress) mark = sampled.chiSquared;
    idle = progress || steps < maxSteps ? 0 : idle + 1;
    if (!progress || sampled.noise > NOISY * sampled.chiSquared) steps = Math.min(maxSteps, 2 * steps);
  }
  return idle >= patience ? { steps, ended: 'converged' } : { steps };
}

/** Whether a run takes the place of the best so far. A shorter run may owe its chi² to luck, up to its noise. */
export function beats(chiSquared: number, steps: number, best: FitRound): boolean {
  return (
    best.gain !== undefined ||
    chiSquared < best.sampled.chiSquared + (steps > best.steps ? best.sampled.noise : 0)
  );
}
