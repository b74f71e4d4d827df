// How long the rounds are, how far each one corrects, and when they end. This is stochastic approximation (Robbins and
// Monro, 1951): a round corrects by its share of all frames so far, so that the springs average the noise of many rounds.

/** The gain is so many times that share, since a correction achieves less than it aims at. */
const BOOST = 2.5;
/** Rounds double once all of them together are so many times as long as the last. */
const ROUNDS_TO_DOUBLE = 6;
/** The fit ends when the noise left in the springs adds less than this share to the chi² of the goal against the map. */
const NOISE_SHARE = 0.25;
/** A goal that meets the map more closely counts as having this chi². */
const LEAST_CHI_SQUARED = 0.5;

export type Course = {
  /** Of all rounds. */
  readonly frames: number;
  /** The chi² of a round against the goal, times its frames: a running mean. */
  readonly scatter: number;
};

export const FIRST_COURSE: Course = { frames: 0, scatter: 0 };

export interface Verdict {
  readonly course: Course;
  /** The share of its miss that the round is to correct. */
  readonly gain: number;
  /** The chi² that the noise of the rounds leaves in the springs. */
  readonly leftover: number;
  readonly longer: boolean;
  readonly converged: boolean;
}

/** `distance` is the chi² of a round against the goal, and `misfit` that of the goal against the map. */
export function afterRound(earlier: Course, frames: number, distance: number, misfit: number): Verdict {
  const total = earlier.frames + frames;
  const scatter = earlier.frames > 0 ? (earlier.scatter + frames * distance) / 2 : frames * distance;
  const leftover = (BOOST * scatter) / (2 * total);
  const gain = Math.min(1, (BOOST * frames) / total);
  return {
    course: { frames: total, scatter },
    gain,
    leftover,
    longer: total >= ROUNDS_TO_DOUBLE * frames,
    // Only a fit that already averages its rounds may end.
    converged: gain < 2 / 3 && leftover < NOISE_SHARE * Math.max(LEAST_CHI_SQUARED, misfit),
  };
}
