// The states of a Hamiltonian exchange as umbrella windows, for a profile.
import { InputError } from '@pomace/core';
import { boltzmannConstantOf, type LanePotentials } from '@pomace/core/host';
import type { Notify } from '../thermo/analysis.ts';
import type { ProfileSamples } from '../thermo/profile-samples.ts';
import { columnOf, type Coordinate, type Restraint, sameCoordinate, type Window } from '../thermo/windows.ts';
import { readStateSamples } from './samples.ts';

type Lane = LanePotentials['lanes'][number];

/** A restraint of the job as one lane has it. */
function restraintIn({ changes }: Lane, restraint: Restraint, folder: string): Restraint {
  let { centre, stiffness } = restraint;
  let factor = 1;
  for (const { options = {}, scale = 1 } of changes.filter(({ term }) => term === restraint.term)) {
    if (Object.keys(options).some((key) => !['centre', 'stiffness', 'role'].includes(key))) {
      throw new InputError('Its states restrain different things, of which only one was recorded.', {
        file: folder,
        cure: 'List a restraint for each of them, and vary only centres, stiffnesses and scales.',
      });
    }
    [centre, stiffness] = [Number(options.centre ?? centre), Number(options.stiffness ?? stiffness)];
    factor *= scale;
  }
  return { ...restraint, centre, stiffness: factor * stiffness };
}

/**
 * Pools the states of one folder. The profile is that of one `state` without its restraints: by default, of the first
 * that has the potential of the job. `range` spans the temperatures at which that potential was sampled.
 */
export function poolStates(
  window: Window,
  { lanes }: LanePotentials,
  coordinates: readonly Coordinate[],
  request: { readonly run?: number; readonly state?: number },
  notify: Notify,
): { windows: Window[]; samples: ProfileSamples; state: number; range: [number, number] } {
  const { folder, layout, restraints } = window;
  const isRestraint = (term: number): boolean => restraints.some((each) => each.term === term);
  const isModel = ({ changes, likeness }: Lane): boolean =>
    likeness !== 'other' || changes.every(({ term }) => isRestraint(term));
  const { state = lanes.findIndex(isModel) } = request;
  if (!(state in lanes)) {
    throw new InputError(
      request.state === undefined ? 'No state has the potential of the job.' : `There is no state ${state}.`,
      { file: folder, cure: `Choose the state of the profile with --state, from 0 to ${lanes.length - 1}.` },
    );
  }
  const windows = lanes.map((lane, at) => ({
    ...window,
    folder: `state ${at}`,
    restraints: restraints.map((each) => restraintIn(lane, each, folder)),
  }));
  const labels = coordinates.map((coordinate) => columnOf(window, coordinate));
  const pooled = readStateSamples(folder, { run: request.run, labels }, notify);
  const { temperatures, energies, values, diagnosis } = pooled;
  const bare = energies[state].slice();
  for (const each of windows[state].restraints) {
    const held = values[coordinates.findIndex((other) => sameCoordinate(each, other))];
    held.forEach((value, sample) => (bare[sample] -= (each.stiffness * (value - each.centre) ** 2) / 2));
  }
  const model = ({ changes }: Lane): string =>
    JSON.stringify(changes.filter(({ term }) => !isRestraint(term)));
  const alike = temperatures.filter((_, lane) => model(lanes[lane]) === model(lanes[state]));
  const samples = {
    ...pooled,
    origins: temperatures.map((temperature, at) => ({ temperature, window: at })),
    unrestrained: (temperature: number) => (sample: number) =>
      bare[sample] / (boltzmannConstantOf(layout) * temperature),
    diagnoses: lanes.map(() => diagnosis),
  };
  return { windows, samples, state, range: [Math.min(...alike), Math.max(...alike)] };
}
