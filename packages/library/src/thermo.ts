// The analysis is imported on demand, so that a program which only simulates starts quickly.
import { InputError } from '@pomace/core';
import type {
  ProfileRequest,
  ProfileResults,
  StateEstimates,
  StatesResults,
  ThermoAnalysis,
  ThermoRequest,
} from '@pomace/results/thermo';
import { type Notify, writeOutputs } from './outputs.ts';
import { preset } from './preset.ts';

export type { ProfileResults, StateEstimates, StatesResults, ThermoAnalysis };

/** The flags of `pomace thermo`. */
export interface ThermoOptions extends ThermoRequest {
  readonly onNotice?: Notify;
}

/** The flags of `pomace thermo --profile`. */
export interface FolderProfileOptions extends Omit<ProfileRequest, 'profile'> {
  /** The label of the coordinate. By default the one that is restrained, or the only one. */
  readonly observable?: string;
  readonly onNotice?: Notify;
}

const ignore: Notify = () => undefined;

function checkNumbers({ from, to, binWidth, at, points }: ThermoRequest): void {
  for (const [path, given] of Object.entries({ from, to, binWidth, at })) {
    const values = [given ?? 1].flat();
    if (values.length === 0 || !values.every((value) => Number.isFinite(value) && value > 0))
      throw new InputError(`This must be positive, unlike ${JSON.stringify(given)}.`, { path });
  }
  if (points !== undefined && !(Number.isInteger(points) && points >= 2))
    throw new InputError(`This must be a whole number from 2, not ${points}.`, { path: 'points' });
  if (at && (from ?? to ?? points) !== undefined)
    throw new InputError('It cannot be used with from, to or points.', { path: 'at', cure: 'Give either.' });
}

/**
 * The transition, and the energy, heat capacity and observables against temperature, as `pomace thermo` finds them.
 * `input` is an output folder, or an mhistogram input, in which case the files that it names are written.
 */
export async function analyseThermodynamics(
  input: string,
  { onNotice = ignore, ...request }: ThermoOptions = {},
): Promise<ThermoAnalysis> {
  checkNumbers(request);
  const { answerThermo } = await import('@pomace/results/thermo');
  const { analysis, files, inputs } = await answerThermo(input, request, onNotice);
  writeOutputs(files, inputs, onNotice);
  return analysis;
}

/** The flags of `pomace thermo` for the folder of a Hamiltonian exchange. */
export type StatesOptions = Pick<ThermoOptions, 'run' | 'observables' | 'onNotice'>;

/** The free energy and the averages of each state of a Hamiltonian exchange, by MBAR from the samples of all. */
export async function analyseStates(
  folder: string,
  { onNotice = ignore, ...request }: StatesOptions = {},
): Promise<StatesResults> {
  const { answerStates } = await import('@pomace/results/thermo');
  return answerStates(folder, request, onNotice);
}

/** Whether an input of `pomace thermo` is one for `analyseStates`. */
export async function hasStates(input: string): Promise<boolean> {
  return (await import('@pomace/results/thermo')).hasStates(input);
}

/** The free energy along an observable, from one output folder or from those of umbrella windows. */
export async function analyseProfile(
  folders: string | readonly string[],
  { onNotice = ignore, observable, ...request }: FolderProfileOptions = {},
): Promise<ProfileResults> {
  checkNumbers(request);
  const windows = [folders].flat();
  if (windows.length === 0) throw new InputError('A profile needs at least one output folder.');
  const { profileResults } = await import('@pomace/results/thermo');
  return profileResults(windows, { ...request, profile: observable }, preset, onNotice);
}
