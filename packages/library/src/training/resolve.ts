import { isAbsolute, join } from 'node:path';
import { type ForceFieldOptions, residuesOf } from '@pomace/builder';
import { InputError, type Notice } from '@pomace/core';
import { chooseParameters, type Training } from '@pomace/core/training';
import {
  readMeasuredRadii,
  readResidueTable,
  type ResidueParameters,
  type SourceText,
} from '@pomace/formats';
import { type LoadedJob, registryOfJob } from '@pomace/runner';
import { Sources } from '../build/sources.ts';
import { hostWith } from '../plugins.ts';
import { loadPrecompiled } from '../precompiled.ts';
import { checkedJob, checkNames, type SystemSettings } from './settings.ts';
import { resolveSystem } from './systems.ts';

/** A training with its files read in and its seed drawn. */
export interface ResolvedTraining extends Training {
  readonly title?: string;
  /** The model and the table of residues that the sequences were built with. */
  readonly base?: Pick<ForceFieldOptions, 'debyeLength' | 'bondLength' | 'cutoff'> & {
    readonly model: string;
    readonly residues: readonly ResidueParameters[];
  };
}

type Listed = SystemSettings & { readonly place?: { readonly file?: string; readonly line?: number } };

/** The builder speaks of the flags of `pomace build`, and a training has keys of the same names. */
const withKeys = (text: string): string =>
  text.replace(
    /(?<=^|[ (])--([a-z]+)(?:-([a-z])([a-z]+))?/g,
    (_, first: string, initial?: string, rest?: string) =>
      `"${first}${initial?.toUpperCase() ?? ''}${rest ?? ''}"`,
  );

function placed(error: unknown, { place }: Listed, index: number): unknown {
  if (!(error instanceof InputError)) return error;
  const { problem, details } = error;
  const path = [`training.systems[${index}]`, error.details.path].filter(Boolean).join('.');
  return new InputError(withKeys(problem), {
    ...(details.file === undefined ? (place ?? { path }) : details),
    cure: details.cure && withKeys(details.cure),
  });
}

function rowsOf(table: SourceText, notify: (notice: Notice) => void): Listed[] {
  const { records, notices } = readMeasuredRadii(table);
  notices.forEach(notify);
  return records.map(({ name, sequence, radius, conditions, file, line }) => ({
    name,
    sequence,
    radius,
    ...conditions,
    place: { file, line },
  }));
}

async function resolveIn(
  given: unknown,
  folder: string,
  onNotice: (notice: Notice) => void,
  inputs: string[],
): Promise<ResolvedTraining> {
  loadPrecompiled();
  const {
    title,
    seed = crypto.getRandomValues(new Uint32Array(1))[0],
    training,
    ...modules
  } = checkedJob(given);
  const { systems, parameters, holdOut = [], residues, ...rest } = training;
  const { rounds, steps, maxSteps, sampleSteps, precision, modelError, ...conditions } = rest;
  delete conditions.version;
  const told = new Set<string>();
  const notify = (notice: Notice): void => {
    if (!told.has(notice.text)) onNotice({ ...notice, text: withKeys(notice.text) });
    told.add(notice.text);
  };
  const pathOf = (name: string): string => {
    const path = isAbsolute(name) ? name : join(folder, name);
    inputs.push(path);
    return path;
  };
  const sources = new Sources();
  const model = {
    ...conditions,
    ...(residues !== undefined && { residues: readResidueTable(sources.read(pathOf(residues))) }),
  };
  const { debyeLength, bondLength, cutoff } = model;
  const base = {
    model: model.model ?? 'calvados2',
    debyeLength,
    bondLength,
    cutoff,
    residues: residuesOf(model),
  };
  const listed = typeof systems === 'string' ? rowsOf(sources.read(pathOf(systems)), notify) : systems;
  checkNames(
    listed.map(({ name }) => name),
    holdOut,
    (path) => ({ path }),
  );
  const around = { model, modules, registry: await registryOfJob(modules, hostWith()), pathOf, notify };
  const resolved = [];
  for (const [index, settings] of listed.entries()) {
    try {
      resolved.push({
        name: settings.name,
        ...(await resolveSystem(settings, holdOut.includes(settings.name), around)),
      });
    } catch (error) {
      throw placed(error, settings, index);
    }
  }
  const built = model.model !== undefined || listed.some(({ sequence }) => sequence !== undefined);
  return {
    title,
    seed,
    rounds,
    steps,
    maxSteps,
    sampleSteps,
    precision,
    modelError,
    parameters: chooseParameters(parameters, resolved, 'training.parameters'),
    ...(built && { base }),
    systems: resolved.map(({ system }) => system),
  };
}

/** Checks a loaded job that has the key `training`, and reads its files from `folder`. Their paths join `inputs`. */
export async function resolveTraining(
  { job, locate }: LoadedJob,
  folder: string,
  notify: (notice: Notice) => void,
  inputs: string[] = [],
): Promise<ResolvedTraining> {
  try {
    return await resolveIn(job, folder, notify, inputs);
  } catch (error) {
    throw locate(error);
  }
}
