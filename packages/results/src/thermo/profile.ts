import { realpathSync } from 'node:fs';
import { type Estimate, freeEnergyProfile } from '@pomace/analysis';
import { type Diagnostic, InputError, type ResultUnits } from '@pomace/core';
import { boltzmannConstantOf, type LanePotentials, offTemperature } from '@pomace/core/host';
import { type Doubted, Doubts, type Transition } from '../curves.ts';
import { distinct } from '../diagnosis.ts';
import { poolStates } from '../states/windows.ts';
import type { Notify } from './analysis.ts';
import { checkBins, checkWindows, type WindowReport } from './profile-checks.ts';
import { poolWindows, type ProfileSamples } from './profile-samples.ts';
import { analyseRunFolder } from './run-folder.ts';
import type { Preset } from './window-geometry.ts';
import {
  checkSameModel,
  type Coordinate,
  coordinateOf,
  readWindow,
  sameCoordinate,
  type Window,
} from './windows.ts';

export interface ProfileRequest {
  /** The label of the coordinate; by default the one that is restrained. */
  readonly profile?: string | true;
  /** By default the one temperature of the samples, or else that of their transition. */
  readonly at?: readonly number[];
  readonly binWidth?: number;
  readonly run?: number;
  /** In a Hamiltonian exchange, the state whose potential counts. By default the first that has the job's own. */
  readonly state?: number;
}

export interface ProfileResults extends Doubted {
  readonly method: 'MBAR';
  readonly label: string;
  readonly units?: ResultUnits;
  readonly temperature: number;
  /** In a Hamiltonian exchange: the state in whose potential, without its restraints, the profile is taken. */
  readonly state?: number;
  /** If that is where the profile is taken. */
  readonly transition?: Transition & Doubted;
  /** Null if each bin is one discrete value. */
  readonly binWidth: number | null;
  readonly converged: boolean;
  readonly diagnostics: readonly Diagnostic[];
  readonly windows: readonly WindowReport[];
  readonly bins: readonly {
    readonly coordinate: number;
    readonly freeEnergy: Estimate;
    readonly probability: number;
    readonly samples: number;
  }[];
}

/** That of the profile, then any others that are restrained. */
function coordinatesOf(
  windows: readonly Window[],
  label: ProfileRequest['profile'],
  preset: Preset,
): Coordinate[] {
  const unique = (all: readonly Coordinate[]): Coordinate[] =>
    all.filter((each, at) => all.findIndex((other) => sameCoordinate(each, other)) === at);
  const restrained = unique(windows.flatMap(({ restraints }) => restraints));
  if (typeof label === 'string') {
    const holder = windows.find(({ restraints }) => restraints.some((each) => each.label === label));
    return unique([coordinateOf(holder ?? windows[0], label, preset), ...restrained]);
  }
  const labels = [...new Set(restrained.map((each) => each.label))];
  if (labels.length === 1) return restrained;
  const { observables } = windows[0].layout;
  if (labels.length === 0 && windows.length === 1 && observables.length === 1)
    return [coordinateOf(windows[0], observables[0], preset)];
  const choices = (labels.length > 0 ? labels : observables).slice(0, 12).join(', ');
  throw new InputError(
    labels.length > 0
      ? 'Several observables are restrained.'
      : 'No observable is restrained, so the profile has no coordinate.',
    {
      cure: choices
        ? `Choose one with --profile: ${choices}.`
        : 'Give each job a "restraint" or list "observables" in it. For thermodynamics, give one folder.',
    },
  );
}

function rangeOf({ origins }: ProfileSamples): [lowest: number, highest: number] {
  return [
    Math.min(...origins.map(({ temperature, bias }) => bias?.lowestTemperature ?? temperature)),
    Math.max(...origins.map(({ temperature }) => temperature)),
  ];
}

/** The temperature of the profile, and any doubt about it. */
function temperatureOf(
  [lowest, highest]: readonly [number, number],
  at: ProfileRequest['at'],
): { temperature: number; diagnostics: Diagnostic[] } {
  const range = lowest === highest ? `T = ${lowest}` : `T = ${lowest} to ${highest}`;
  if (at ? at.length > 1 : lowest < highest)
    throw new InputError(`A profile has one temperature. The samples are of ${range}.`, {
      cure: at
        ? 'Give it with --at.'
        : 'Give it with --at. Only one unrestrained run whose Cv has a peak needs none.',
    });
  const temperature = at?.[0] ?? lowest;
  const extrapolated: Diagnostic = {
    code: 'extrapolated',
    text: `The samples are of ${range}. The profile is extrapolated, and its errors may be far too small.`,
    cure: 'Sample at its temperature, or keep to the range.',
  };
  return { temperature, diagnostics: temperature < lowest || temperature > highest ? [extrapolated] : [] };
}

/** The lists of the runs. Among several folders, each diagnostic names its own. */
function storedDiagnostics(windows: readonly Window[], { diagnoses }: ProfileSamples): Diagnostic[] {
  return diagnoses.flatMap(({ diagnostics }, at) =>
    diagnostics.map((each) =>
      windows.length > 1 ? { ...each, text: `${windows[at].folder}: ${each.text}` } : each,
    ),
  );
}

/** The free energy along an observable, without any restraint, from the folders of one or more runs. */
export async function profileResults(
  folders: readonly string[],
  request: ProfileRequest,
  preset: Preset,
  notify: Notify,
): Promise<ProfileResults> {
  const windows = folders.map(readWindow);
  const paths = folders.map((folder) => realpathSync(folder));
  const twice = folders.find((_, at) => paths.indexOf(paths[at]) < at);
  if (twice !== undefined)
    throw new InputError('This folder is given twice.', { file: twice, cure: 'Give each once.' });
  const exchange = windows.find(({ layout }) => layout.potentials);
  if (exchange && windows.length > 1) {
    throw new InputError(
      'This run has several potentials of its own, and cannot be combined with other folders.',
      {
        file: exchange.folder,
        cure: 'Give it alone. For more samples, lengthen it with "pomace resume --steps".',
      },
    );
  }
  if (exchange) return profileOfStates(exchange, request, preset, notify);
  if (request.state !== undefined)
    throw new InputError('--state applies only to a run whose lanes have different potentials.', {
      file: folders[0],
    });
  const coordinates = coordinatesOf(windows, request.profile, preset);
  const ofModels = checkSameModel(windows, coordinates, preset);
  const samples = await poolWindows(windows, coordinates, request.run, notify);
  const range = rangeOf(samples);
  // The transition of a restrained system is not that of the profile.
  const scanned = range[0] < range[1] && windows.length === 1 && windows[0].restraints.length === 0;
  const scan = scanned
    ? await analyseRunFolder(folders[0], { run: request.run }, () => undefined)
    : undefined;
  const transition = request.at ? undefined : scan?.thermodynamics.transition();
  const { temperature, diagnostics: ofTemperature } = temperatureOf(
    range,
    transition ? [Number(transition.temperature.value.toPrecision(8))] : request.at,
  );
  const known = [
    ...(scan?.diagnostics ?? storedDiagnostics(windows, samples)),
    ...ofModels,
    ...ofTemperature,
    ...offTemperature(windows[0].layout, [temperature]),
  ];
  return conclude({ windows, samples, label: coordinates[0].label, temperature, transition, known }, request);
}

/** The same from the one folder of a Hamiltonian exchange. */
export function profileOfStates(
  window: Window,
  request: ProfileRequest,
  preset: Preset,
  notify: Notify,
): ProfileResults {
  const coordinates = coordinatesOf([window], request.profile, preset);
  const potentials = window.layout.potentials as LanePotentials;
  const { windows, samples, state, range } = poolStates(window, potentials, coordinates, request, notify);
  const { temperature, diagnostics } = temperatureOf(
    range,
    request.at ?? [samples.origins[state].temperature],
  );
  // The run has held each state against the temperature that its own terms are set for.
  const known = [...samples.diagnoses[0].diagnostics, ...diagnostics];
  return {
    ...conclude({ windows, samples, label: coordinates[0].label, temperature, known }, request),
    state,
  };
}

/** What is settled before the profile is solved for. */
interface Pooled {
  readonly windows: readonly Window[];
  readonly samples: ProfileSamples;
  readonly label: string;
  readonly temperature: number;
  readonly transition?: Transition;
  readonly known: readonly Diagnostic[];
}

function conclude(
  { windows, samples, label, temperature, transition, known }: Pooled,
  request: ProfileRequest,
): ProfileResults {
  const profile = freeEnergyProfile(samples, samples.unrestrained(temperature), samples.values[0], {
    binWidth: request.binWidth,
  });
  const [{ layout }] = windows;
  // A bin may hold only samples that the potential of the profile forbids.
  const allowed = profile.bins.filter(({ freeEnergy }) => freeEnergy.value < Infinity);
  const checked = checkWindows(windows, samples, profile, label);
  const { reliable, diagnostics: ofBins } = checkBins(allowed, label);
  const diagnostics = distinct([...known, ...checked.diagnostics, ...ofBins]);
  const doubts = new Doubts(diagnostics, [
    ...samples.diagnoses.flatMap(({ temperatures }) => temperatures),
    ...samples.origins.filter(({ bias }) => !bias).map((state) => state.temperature),
  ]);
  const columns = new Set(windows.flatMap(({ restraints }) => restraints.map(({ column }) => column)));

  const thermalEnergy = boltzmannConstantOf(layout) * temperature;
  const least = reliable.reduce((lowest, { freeEnergy }) => Math.min(lowest, freeEnergy.value), Infinity);
  const bins = allowed.map(({ coordinate, freeEnergy: { value, error }, samples: count }) => ({
    coordinate: Number(coordinate.toPrecision(12)),
    freeEnergy: { value: thermalEnergy * (value - least), error: thermalEnergy * error },
    probability: Math.exp(-value),
    samples: count,
  }));
  const { converged, binWidth = null } = profile;
  return {
    method: 'MBAR',
    label,
    ...(layout.units && { units: layout.units }),
    temperature,
    ...(transition && { transition: doubts.transition(transition) }),
    binWidth,
    converged,
    diagnostics,
    doubts: [...new Set([label, ...columns].flatMap((quantity) => doubts.about(quantity, temperature)))],
    windows: checked.reports,
    bins,
  };
}
