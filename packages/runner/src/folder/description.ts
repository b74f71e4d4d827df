import { dirname, join } from 'node:path';
import { InputError, type Job, type ResolvedJob } from '@pomace/core';
import type { Layout } from '@pomace/core/host';
import { readJson } from '../input/json-document.ts';
import { readSource } from '../input/source.ts';
import { formatJson, streamFormattedJson } from '../json.ts';
import { includeColumns, withColumnsFiles } from '../packed.ts';
import { replaceFile } from './disk.ts';
import { JOB_FILE, LAYOUT_FILE } from './names.ts';

const LAYOUT_VERSION = 1;
/** That of a layout with `potentials`. A release that knows only version 1 would pool its lanes by temperature. */
const POTENTIALS_VERSION = 2;

/** With the resolved job, it tells a reader which files there are and what they hold, without any plugin. */
export interface StoredLayout extends Layout {
  readonly structureExtension: string;
  readonly cellForEachModel?: true;
}

/** Writes a job, after the files of its columns. */
export function writeStoredJob(folder: string, name: string, whole: Job): void {
  const { job, files } = withColumnsFiles(whole);
  for (const { file, bytes } of files) replaceFile(folder, file, bytes);
  replaceFile(folder, name, (write) => {
    streamFormattedJson(job, write);
    write('\n');
  });
}

export function writeResolvedJob(folder: string, job: ResolvedJob): void {
  writeStoredJob(folder, JOB_FILE, job);
}

export function writeLayout(folder: string, layout: StoredLayout): void {
  replaceFile(
    folder,
    LAYOUT_FILE,
    `${formatJson({ format: 'pomace-layout', version: layout.potentials ? POTENTIALS_VERSION : LAYOUT_VERSION, ...layout })}\n`,
  );
}

function readObject(file: string): Record<string, unknown> {
  const { value } = readJson(readSource(file));
  if (typeof value === 'object' && value !== null) return value as Record<string, unknown>;
  throw new InputError('This is not the file that a run wrote.', { file });
}

/** A job that a run wrote, with its columns, but not validated. */
export function readStoredJob(file: string): Job {
  return includeColumns(readObject(file), (_, name) => join(dirname(file), name)) as unknown as Job;
}

export function readResolvedJob(folder: string): ResolvedJob {
  return readStoredJob(join(folder, JOB_FILE)) as ResolvedJob;
}

export function readLayout(folder: string): StoredLayout {
  const file = join(folder, LAYOUT_FILE);
  const stored = readObject(file);
  if (
    stored.format === 'pomace-layout' &&
    stored.version === (stored.potentials ? POTENTIALS_VERSION : LAYOUT_VERSION)
  )
    return stored as unknown as StoredLayout;
  throw new InputError(`This is not version ${LAYOUT_VERSION} or ${POTENTIALS_VERSION} of a run's layout.`, {
    file,
    cure: 'Use the release of Pomace that wrote the folder.',
  });
}
