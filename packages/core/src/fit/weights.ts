import { type Mbar, mbar, mbarOverTemperatures } from '@pomace/analysis';
import type { Diagnostic } from '@pomace/analysis/diagnostic';
import { reducedEnergy, type ThermodynamicState } from '../plugins/ensemble.ts';
import { inEnergyUnits } from '../plugins/units.ts';
import type { Frames } from './frames.ts';
import { fitDoubt, remark } from './verdict.ts';

/** MBAR takes time as the square of the number of states, and a bias that is being learnt has thousands. */
const MOST_STATES = 200;

export interface WeightedFrames {
  /** The frames that count. */
  readonly chosen: Int32Array;
  /** For each of them, at the temperature of the experiment and up to a constant. */
  readonly logWeights: Float64Array;
}

/** The states of some frames, in the order in which they first occur, and each frame's index among them. */
function statesOf(
  frames: Frames,
  chosen: Int32Array,
): { states: ThermodynamicState[]; drawnFrom: Int32Array } {
  const indices = new Map<number, number>();
  const drawnFrom = chosen.map((frame) => {
    const state = frames.drawnFrom[frame];
    if (!indices.has(state)) indices.set(state, indices.size);
    return indices.get(state) as number;
  });
  return { states: Array.from(indices.keys(), (state) => frames.states[state]), drawnFrom };
}

/** The energy of each chosen frame in the potential of a lane, or by default in the job's own. */
function energiesIn(frames: Frames, chosen: Int32Array): (potential?: number) => Float64Array {
  if (frames.states.every(({ potential }) => potential === undefined)) {
    const energies = Float64Array.from(chosen, (frame) => frames.energies[frame]);
    return () => energies;
  }
  const cross = frames.stores[frames.stores.length - 1].matrix();
  const columns = Array.from({ length: cross.columns }, () => new Float64Array(chosen.length));
  chosen.forEach((frame, at) =>
    cross.forEachEntry(frame, (column, energy) => (columns[column][at] = energy)),
  );
  return (potential = cross.columns - 1) => columns[potential];
}

function solve(
  states: readonly ThermodynamicState[],
  drawnFrom: Int32Array,
  energiesOf: (potential?: number) => Float64Array,
): Pick<Mbar, 'groups' | 'converged' | 'reweight'> {
  if (states.some(({ bias, potential }) => bias !== undefined || potential !== undefined)) {
    return mbar({
      states: states.map((state) => {
        const energies = energiesOf(state.potential);
        return (frame) => reducedEnergy(state, energies[frame]);
      }),
      drawnFrom,
    });
  }
  const temperatures = Float64Array.from(drawnFrom, (state) => states[state].temperature);
  const solution = mbarOverTemperatures({ energies: energiesOf(), temperatures });
  const stateAt = (rank: number): number =>
    states.findIndex(({ temperature }) => temperature === solution.temperatures[rank]);
  return { ...solution, groups: solution.groups.map((group) => group.map(stateAt)) };
}

/** Combines the frames of all states, by MBAR, into a sample of the job's potential at one temperature. */
export function weighFrames(
  frames: Frames,
  temperature: number,
  warn: (doubt: Diagnostic) => void,
  chosen = frames.order(),
  boltzmannConstant = 1,
): WeightedFrames {
  const { states: sampled, drawnFrom } = statesOf(frames, chosen);
  const states = sampled.map((state) => inEnergyUnits(state, boltzmannConstant));
  const thermalEnergy = boltzmannConstant * temperature;
  const energiesOf = energiesIn(frames, chosen);
  const energies = energiesOf();
  if (states.length === 1) {
    const own = energiesOf(states[0].potential);
    return {
      chosen,
      logWeights: energies.map(
        (energy, frame) => reducedEnergy(states[0], own[frame]) - energy / thermalEnergy,
      ),
    };
  }
  const keepOnly = (kept: readonly number[], reason: string, cure: string): WeightedFrames => {
    const wanted = new Set(kept);
    const fewer = chosen.filter((_, at) => wanted.has(drawnFrom[at]));
    warn(
      remark({
        code: 'frames-left-out',
        text: `${reason}: ${fewer.length} of ${chosen.length} frames are used.`,
        cure,
      }),
    );
    return weighFrames(frames, temperature, warn, fewer, boltzmannConstant);
  };

  if (states.length > MOST_STATES) {
    const counts = new Int32Array(states.length);
    for (const state of drawnFrom) counts[state]++;
    const fullest = [...states.keys()].sort((a, b) => counts[b] - counts[a] || b - a).slice(0, MOST_STATES);
    return keepOnly(
      fullest,
      `The ensemble went through ${states.length} states, of which ${MOST_STATES} are combined`,
      'Raise wait, so that the frames begin once the ensemble has settled.',
    );
  }
  const solution = solve(states, drawnFrom, energiesOf);
  if (solution.groups.length > 1 && states[0].potential !== undefined) {
    // No group can be preferred: the model may lie in several, as it does in umbrella windows.
    warn(
      fitDoubt({
        code: 'no-overlap',
        text: `The states fall into ${solution.groups.length} groups whose frames do not overlap, so the weights of the groups are arbitrary.`,
        cure: 'Add states where few exchanges succeed.',
      }),
    );
  } else if (solution.groups.length > 1) {
    const gap = (group: readonly number[]): number =>
      Math.min(...group.map((state) => Math.abs(1 / states[state].temperature - 1 / thermalEnergy)));
    const nearest = solution.groups.reduce((best, group) => (gap(group) < gap(best) ? group : best));
    return keepOnly(
      nearest,
      `The energies of some states do not overlap with those nearest to T = ${temperature}`,
      'Add temperatures between them, or take the far ones out.',
    );
  }
  if (!solution.converged) {
    const text = 'The MBAR equations did not converge, so the weights of the frames are uncertain.';
    warn(
      fitDoubt({
        code: 'frame-weights-unsolved',
        text,
        cure: 'Make the runs longer, or bring the temperatures closer together.',
      }),
    );
  }
  return { chosen, logWeights: solution.reweight((frame) => energies[frame] / thermalEnergy).logWeights };
}
