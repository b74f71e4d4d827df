import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { InputError, type Job } from '@pomace/core';
import type { Checkpoint } from '@pomace/core/host';
import { codeOf, reasonOf } from '../errors.ts';
import { exactJson, streamJson } from '../json.ts';
import { replaceMarked } from '../packed.ts';
import { replaceFile } from './disk.ts';
import { CHECKPOINT_FILE, JOB_FILE } from './names.ts';
import type { StoreState } from './store.ts';

/**
 * Version 1 is a line of JSON. In version 2 the bytes of packed columns follow it, and in version 3 these include the
 * coordinates of the replicas. A checkpoint has the lowest version that holds it.
 */
const VERSION = 3;

/** What the checkpoint file holds. */
export interface SavedRun {
  /** Of the resolved job, less its steps. */
  readonly jobDigest: string;
  readonly steps: number;
  /** Present only between lengthening the job here and in the resolved job's file. */
  readonly formerSteps?: number;
  /** All output is on disk. The state is kept so that the job can be lengthened. */
  readonly finished: boolean;
  /** Both are absent before step 0, during the first warm-up: the job then resumes from its beginning. */
  readonly files?: StoreState;
  readonly state?: Checkpoint;
}

function digest(parts: readonly (string | Uint8Array)[]): string {
  return parts.reduce((hash, part) => hash.update(part), createHash('sha256')).digest('hex');
}

export function jobDigest(job: Job): string {
  const hash = createHash('sha256');
  streamJson({ ...job, steps: 0 }, (piece) => hash.update(piece));
  return hash.digest('hex');
}

export function writeCheckpoint(folder: string, saved: SavedRun): void {
  const columns: Buffer[] = [];
  let end = 0;
  let version = 1;
  const json = replaceMarked(saved, 'packed', (text, steps) => {
    version = Math.max(version, steps.includes('replicas') ? VERSION : 2);
    columns.push(Buffer.from(String(text), 'base64'));
    return { packedAt: [end, (end += columns[columns.length - 1].length)] };
  });
  const body = [`${exactJson(json)}\n`, ...columns];
  const head = `pomace-checkpoint ${version} sha256 ${digest(body)}\n`;
  replaceFile(folder, CHECKPOINT_FILE, (write) => [head, ...body].forEach((part) => write(part)));
}

export function nothingToResume(folder: string): InputError {
  return new InputError(
    `There is nothing to resume: no run was begun here, or its ${CHECKPOINT_FILE} is gone.`,
    {
      file: folder,
      cure: 'Start it with "pomace run". Files that a run moved aside are kept under names such as #last.pol.1#.',
    },
  );
}

export function readCheckpoint(folder: string): SavedRun {
  const file = join(folder, CHECKPOINT_FILE);
  let bytes: Buffer;
  try {
    bytes = readFileSync(file);
  } catch (error) {
    if (codeOf(error) === 'ENOENT') throw nothingToResume(folder);
    throw new InputError(`Cannot read the checkpoint: ${reasonOf(error)}.`, { file });
  }
  const head = /^pomace-checkpoint (\d+) (?:sha256 (\w{64})\n)?/.exec(bytes.toString('latin1', 0, 100));
  if (head && ![1, 2, VERSION].includes(Number(head[1]))) {
    throw new InputError(
      `The checkpoint has format version ${head[1]}; this release reads up to ${VERSION}.`,
      {
        file,
        cure: `Resume with the release of Pomace that ${JOB_FILE} names.`,
      },
    );
  }
  const body = bytes.subarray(head?.[0].length);
  if (head?.[2] !== digest([body])) {
    throw new InputError('The checkpoint is damaged: it does not match its checksum. No file was changed.', {
      file,
      cure: `Put back a copy of it, or run ${JOB_FILE} again, which gives the same results.`,
    });
  }
  if (head[1] === '1') return JSON.parse(body.toString()) as SavedRun;
  const start = body.indexOf('\n') + 1;
  return replaceMarked(JSON.parse(body.toString('utf8', 0, start)) as SavedRun, 'packedAt', (place) => ({
    packed: body.toString('base64', ...(place as [number, number]).map((offset) => start + offset)),
  }));
}
