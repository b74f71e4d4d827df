// In memory a job or a checkpoint holds large columns as text, `{ packed }`. On disk they are bytes.
import { createHash } from 'node:crypto';
import { type Columns, InputError, type PackedColumns } from '@pomace/core';
import { columnsIn } from '@pomace/core/host';
import { reasonOf } from './errors.ts';
import { readAtMost } from './input/bounded-read.ts';
import { isRecord, type Step } from './input/document.ts';

/** Their text must fit in a string. */
const MAX_BYTES = 400_000_000;
const MAX_DEPTH = 8;

/** A file of columns that belongs beside a job. */
export interface ColumnsFile {
  readonly file: string;
  readonly bytes: Uint8Array;
}

/**
 * A value in which `replace` has been given each object whose only key is `key`; the rest is shared. Only the lists at
 * the top and those of replicas are searched, since others may have millions of items.
 */
export function replaceMarked<Value>(
  value: Value,
  key: string,
  replace: (content: unknown, steps: readonly Step[]) => unknown,
  steps: readonly Step[] = [],
): Value {
  const searched = Array.isArray(value)
    ? steps.length === 1 || steps.at(-1) === 'replicas'
    : isRecord(value) && !ArrayBuffer.isView(value);
  if (!searched || steps.length > MAX_DEPTH) return value;
  const entries: [Step, unknown][] = Array.isArray(value)
    ? [...value.entries()]
    : Object.entries(value as object);
  if (entries.length === 1 && entries[0][0] === key) return replace(entries[0][1], steps) as Value;
  const replaced = entries.map(
    ([step, item]) => [step, replaceMarked(item, key, replace, [...steps, step])] as const,
  );
  if (replaced.every(([, item], at) => Object.is(item, entries[at][1]))) return value;
  return (Array.isArray(value) ? replaced.map(([, item]) => item) : Object.fromEntries(replaced)) as Value;
}

const digestOf = (bytes: Uint8Array): string => createHash('sha256').update(bytes).digest('hex').slice(0, 12);

/**
 * A job as it is written, and the files that it then names. A name follows from the content, so an earlier job in the
 * same folder never loses a file to a later one.
 */
export function withColumnsFiles<Content>(content: Content): { job: Content; files: ColumnsFile[] } {
  const files: ColumnsFile[] = [];
  const job = replaceMarked(content, 'packed', (text, steps) => {
    const bytes = Buffer.from(String(text), 'base64');
    const stem = String(steps.at(-1)).replace(/\W/g, '_');
    const file = `${stem}-${digestOf(bytes)}.bin`;
    files.push({ file, bytes });
    return { packedFile: file };
  });
  return { job, files };
}

function readChecked(file: string): { bytes: Buffer; columns: Columns } {
  try {
    const bytes = readAtMost(file, MAX_BYTES);
    if (!bytes) throw new InputError(`The file has more than ${MAX_BYTES / 1e6} MB, which is the limit.`);
    const columns = columnsIn(bytes);
    const named = /-([\da-f]{12})\.bin$/.exec(file)?.[1];
    if (named !== undefined && named !== digestOf(bytes)) {
      throw new InputError(
        'The content does not match the hash in the name, so the file was damaged or changed.',
        {
          cure: 'Put back the file that Pomace wrote. If you changed it on purpose, give it a name without a hash.',
        },
      );
    }
    return { bytes: Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length), columns };
  } catch (error) {
    if (error instanceof InputError) throw error.at({ file });
    throw new InputError(`Cannot read it: ${reasonOf(error)}.`, {
      file,
      cure: 'Keep the .bin files of a job beside it.',
    });
  }
}

/** The columns of a `.bin` file. */
export function readColumns(file: string): Columns {
  return readChecked(file).columns;
}

/** The columns of a `.bin` file, as a job holds them. */
export function readPacked(file: string): PackedColumns {
  return { packed: readChecked(file).bytes.toString('base64') };
}

/** A job with the files of columns that it names read in. `pathFor` takes the place of a name, and the name. */
export function includeColumns<Content>(
  job: Content,
  pathFor: (steps: readonly Step[], name: string) => string,
): Content {
  return replaceMarked(job, 'packedFile', (name, steps) =>
    // The schema refuses a name that is no text.
    typeof name === 'string' ? readPacked(pathFor([...steps, 'packedFile'], name)) : { packedFile: name },
  );
}
