import { realpathSync } from 'node:fs';
import { freeEnergyProfile } from '@pomace/analysis';
import { InputError } from '@pomace/core';
import type { Notify } from './analysis.ts';
import { checkBins, checkWindows } from './profile-checks.ts';
import { poolWindows, type ProfileSamples } from './profile-samples.ts';
import { profileTable } from './tables.ts';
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
  readonly at?: readonly number[];
  readonly binWidth?: number;
  readonly run?: number;
  readonly json?: boolean;
}

/** That of the profile, then any others that are restrained. */
function coordinatesOf(windows: readonly Window[], label: ProfileRequest['profile']): Coordinate[] {
  const distinct = (all: readonly Coordinate[]): Coordinate[] =>
    all.filter((each, at) => all.findIndex((other) => sameCoordinate(each, other)) === at);
  const restrained = distinct(windows.flatMap(({ restraints }) => restraints));
  if (typeof label === 'string') {
    const holder = windows.find(({ restraints }) => restraints.some((each) => each.label === label));
    return distinct([coordinateOf(holder ?? windows[0], label), ...restrained]);
  }
  const labels = [...new Set(restrained.map((each) => each.label))];
  if (labels.length === 1) return restrained;
  const choices = (labels.length > 0 ? labels : windows[0].layout.observables).slice(0, 12).join(', ');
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

function temperatureOf({ origins }: ProfileSamples, at: ProfileRequest['at'], warnings: string[]): number {
  const lowest = Math.min(...origins.map(({ temperature, bias }) => bias?.lowestTemperature ?? temperature));
  const highest = Math.max(...origins.map(({ temperature }) => temperature));
  const range = lowest === highest ? `T = ${lowest}` : `T = ${lowest} to ${highest}`;
  if (at ? at.length > 1 : lowest < highest)
    throw new InputError(`A profile has one temperature. The samples are of ${range}.`, {
      cure: 'Give it with --at.',
    });
  const temperature = at?.[0] ?? lowest;
  if (temperature < lowest || temperature > highest)
    warnings.push(
      `The samples are of ${range}. The profile is extrapolated, and its errors may be far too small.`,
    );
  return temperature;
}

/** The free energy along an observable, without any restraint, from the folders of one or more runs. */
export async function profileText(
  folders: readonly string[],
  request: ProfileRequest,
  notify: Notify,
): Promise<string> {
  const windows = folders.map(readWindow);
  const paths = folders.map((folder) => realpathSync(folder));
  const twice = folders.find((_, at) => paths.indexOf(paths[at]) < at);
  if (twice !== undefined)
    throw new InputError('This folder is given twice.', { file: twice, cure: 'Give each once.' });
  const coordinates = coordinatesOf(windows, request.profile);
  const warnings = checkSameModel(windows, coordinates);
  const samples = await poolWindows(windows, coordinates, request.run, notify);
  const temperature = temperatureOf(samples, request.at, warnings);
  const profile = freeEnergyProfile(samples, samples.unrestrained(temperature), samples.values[0], {
    binWidth: request.binWidth,
  });
  const { label } = coordinates[0];
  const checked = checkWindows(windows, samples, profile, label);
  const { reliable, warnings: ofBins } = checkBins(profile.bins, label);
  warnings.push(...samples.warnings, ...checked.warnings, ...ofBins);
  for (const text of warnings) notify({ level: 'warning', text });

  const least = reliable.reduce((lowest, { freeEnergy }) => Math.min(lowest, freeEnergy.value), Infinity);
  const bins = profile.bins.map(({ coordinate, freeEnergy: { value, error }, samples: count }) => ({
    coordinate: Number(coordinate.toPrecision(12)),
    freeEnergy: { value: temperature * (value - least), error: temperature * error },
    probability: Math.exp(-value),
    samples: count,
  }));
  const { converged, binWidth = null } = profile;
  const report = {
    method: 'MBAR',
    label,
    temperature,
    binWidth,
    converged,
    warnings,
    windows: checked.reports,
    bins,
  };
  return request.json ? `${JSON.stringify(report, undefined, 2)}\n` : profileTable(report);
}
