// The ratio that Metropolis-Hastings needs for a proposal and its reverse (Green, Biometrika 82, 711): the
// densities of their random numbers, times the Jacobian of (conformation, reals) → (conformation', reals').
import type { Chart } from './chart.ts';
import type { Draws } from './draws.ts';
import { factorise, type Matrix, multiply, subtract } from './matrix.ts';
import { type Proposal, reaches, type Replay } from './replay.ts';
import { decisions, type Reverse } from './reverse.ts';

const GRID = 64;

function logChance({ choices }: Draws): number {
  return choices.reduce((sum, { count }) => sum - Math.log(count), 0);
}

/** The length of the part of [0, 1) in which a deciding real gives the same result. */
function decisionWidth(replay: Replay, proposal: Proposal, index: number): number {
  const holds = (value: number): boolean => reaches(replay.vary(proposal, [index], [value]), proposal.to);
  const grid = Array.from({ length: GRID }, (_, point) => point / GRID);
  const points = [...grid, proposal.draws.reals[index].value, 1 - Number.EPSILON].sort((a, b) => a - b);
  const inside = points.map(holds);
  let width = 0;
  for (let k = 1; k < points.length; k++) {
    let [low, high] = [points[k - 1], points[k]];
    while (inside[k - 1] !== inside[k] && high - low > 1e-12) {
      const middle = (low + high) / 2;
      if (holds(middle) === inside[k]) high = middle;
      else low = middle;
    }
    if (inside[k - 1]) width += low - points[k - 1];
    if (inside[k]) width += points[k] - low;
  }
  return width;
}

/**
 * The logarithm of the density of a proposal's random numbers. If `summed`, all combinations of choices that
 * give the same result count, not only its own.
 */
export function logDensity(replay: Replay, proposal: Proposal, summed: boolean): number {
  const { from, to, draws } = proposal;
  const paths = summed
    ? [...replay.paths(from, draws.reals)].filter((path) => reaches(path, to))
    : [proposal];
  let sum = Math.log(paths.reduce((total, path) => total + Math.exp(logChance(path.draws)), 0));
  for (const index of replay.steering(proposal)) {
    const { value, gaussian } = draws.reals[index];
    if (gaussian) sum -= (value * value + Math.log(2 * Math.PI)) / 2;
  }
  for (const index of decisions(replay, proposal)) sum += Math.log(decisionWidth(replay, proposal, index));
  return sum;
}

/** The derivatives of the result by the coordinates of the start, at fixed random numbers. */
function byCoordinates(
  replay: Replay,
  { from, draws }: Proposal,
  start: Chart,
  end: Chart,
  step: number,
): Matrix {
  return start.motions.map((motion) => {
    const [below, above] = [-step, step].map(
      (amount) => replay.propose({ ...from, backbone: motion(amount) }, draws).to.backbone,
    );
    return end.resolve(subtract(above, below).map((value) => value / (2 * step)));
  });
}

function byReals(replay: Replay, proposal: Proposal, end: Chart, step: number): Matrix {
  return replay.steering(proposal).map((index) => end.resolve(replay.slope(proposal, index, step)));
}

/**
 * The logarithm of the Jacobian on Cartesian volume, by central differences. NaN if the reverse has more reals
 * than it has directions to move in, so that they are not a function of the forward ones.
 */
export function logJacobian(
  replay: Replay,
  [forward, reverse]: readonly [Proposal, Reverse],
  [start, end]: readonly [Chart, Chart],
  step: number,
): number {
  const volume = end.logDensity - start.logDensity;
  const there = byCoordinates(replay, forward, start, end, step);
  if (reverse.mirrored) return volume + factorise(there).logVolume;

  const steered = byReals(replay, forward, end, step);
  const steeredBack = byReals(replay, reverse, start, step);
  const { independent, solve } = factorise(steeredBack);
  if (!independent || steered.length !== steeredBack.length) return NaN;
  const back = byCoordinates(replay, reverse, end, start, step);
  const size = there.length;
  // The reverse reals change by whatever it takes to come back to the changed start.
  const columns = [...there, ...steered].map((column, k) => {
    const miss = multiply(back, column, size).map((value, row) => Number(row === k) - value);
    return [...column, ...solve(miss)];
  });
  return volume + factorise(columns).logVolume;
}
