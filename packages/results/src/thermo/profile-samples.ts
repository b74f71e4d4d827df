import { findEquilibration, type MbarSamples, type ReducedPotential } from '@pomace/analysis';
import { type Diagnostic, reducedEnergy, type ThermodynamicState } from '@pomace/core';
import { boltzmannConstantOf } from '@pomace/core/host';
import type { RunEnergies } from '@pomace/runner';
import type { Diagnosis } from '../diagnosis.ts';
import type { Notify } from './analysis.ts';
import { diagnosisOf, readChosenRuns } from './run-folder.ts';
import { columnOf, type Coordinate, sameCoordinate, type Window } from './windows.ts';

/** The samples in equilibrium of all windows, pooled. */
export interface ProfileSamples extends MbarSamples {
  /** For each state, the index of its window and what the ensemble made of it. */
  readonly origins: readonly (ThermodynamicState & { readonly window: number })[];
  /** By coordinate, then by sample. */
  readonly values: readonly ArrayLike<number>[];
  /** The state without any restraint or bias. */
  unrestrained(temperature: number): ReducedPotential;
  /** By window: what its runs have stored, and what was found here for those that have stored nothing. */
  readonly diagnoses: readonly Diagnosis[];
}

/** The rows to drop from the start of all lanes of a run. Learning the weights has done that already. */
function transientOf(lanes: readonly RunEnergies[], columns: readonly string[]): number {
  if (lanes.every(({ learning }) => learning > 0)) return 0;
  const series = lanes.flatMap(({ energies, observables }) => [
    energies,
    ...columns.map((column) => observables[column]),
  ]);
  return Math.max(...series.map((each) => findEquilibration(each)));
}

/** `coordinates` must include all that any window restrains. */
export async function poolWindows(
  windows: readonly Window[],
  coordinates: readonly Coordinate[],
  run: number | undefined,
  notify: Notify,
): Promise<ProfileSamples> {
  const values = coordinates.map((): number[] => []);
  const restraintEnergies = windows.map(({ restraints }) => {
    const held = restraints.map(
      (each) => values[coordinates.findIndex((other) => sameCoordinate(each, other))],
    );
    return (sample: number): number =>
      restraints.reduce(
        (sum, { stiffness, centre }, at) => sum + (stiffness * (held[at][sample] - centre) ** 2) / 2,
        0,
      );
  });
  const origins: (ThermodynamicState & { window: number })[] = [];
  const [bare, drawnFrom, times]: number[][] = [[], [], []];
  const diagnoses: Diagnosis[] = [];

  for (const [window, { folder }] of windows.entries()) {
    const columns = coordinates.map((coordinate) => columnOf(windows[window], coordinate));
    const series = await readChosenRuns(folder, run, columns);
    const stored = diagnosisOf(folder, series, run !== undefined);
    const drifts: Diagnostic[] = [];
    // Windows share their times: started from one seed, they are not independent.
    let time = 0;
    let dropped = 0;
    for (const number of new Set(series.map((each) => each.run))) {
      const lanes = series.filter((each) => each.run === number);
      const { length } = lanes[0].steps;
      const first = transientOf(lanes, columns);
      if (!stored.checked && first > 0 && first === Math.floor(length / 2)) {
        const text = `Run ${number} seems still to drift halfway through.`;
        drifts.push({ code: 'not-equilibrated', text, cure: 'Run it longer.' });
      }
      for (const { energies, temperatures, biases, observables } of lanes) {
        for (let row = first; row < length; row++) {
          const [temperature, bias] = [temperatures[row], biases?.[row]];
          const known = origins.findLastIndex(
            (state) => state.window === window && state.temperature === temperature && state.bias === bias,
          );
          drawnFrom.push(known >= 0 ? known : origins.push({ window, temperature, bias }) - 1);
          columns.forEach((column, at) => values[at].push(observables[column][row]));
          bare.push(energies[row] - restraintEnergies[window](bare.length));
          times.push(time + row - first);
        }
      }
      time += length - first;
      dropped += first;
    }
    diagnoses.push({ ...stored, diagnostics: [...stored.diagnostics, ...drifts] });
    notify({
      level: 'notice',
      text: `${folder}: dropped ${dropped} of ${dropped + time} rows as equilibration.`,
    });
  }
  const boltzmannConstant = boltzmannConstantOf(windows[0].job);
  const states = origins.map(
    (state) => (sample: number) =>
      reducedEnergy(state, bare[sample] + restraintEnergies[state.window](sample), boltzmannConstant),
  );
  const unrestrained = (temperature: number) => (sample: number) =>
    bare[sample] / (boltzmannConstant * temperature);
  return { states, drawnFrom, times, origins, values, unrestrained, diagnoses };
}
