import { appendFileSync, existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { InputError, type Notice } from '@pomace/core';
import { writing } from '../errors.ts';
import { replaceFile, syncToDisk } from '../folder/disk.ts';
import { clearFolder } from '../folder/earlier.ts';
import { FolderLock } from '../folder/lock.ts';
import { CHECKPOINT_FILE, SUMMARY_FILE } from '../folder/names.ts';
import { createFolder } from '../folder/publish.ts';
import { isRecord } from '../input/document.ts';
import { readSource } from '../input/source.ts';
import { formatJson } from '../json.ts';

const VERSION = 1;
/** What the tasks are for. Each kind has a description of its own name. */
const KINDS = ['batch', 'training'] as const;
type Kind = (typeof KINDS)[number];
const descriptionFile = (kind: Kind): string => `${kind}.json`;
/** A line for each task that has ended. Its version is that of the description. */
const JOURNAL_FILE = 'finished.jsonl';

function parsed(text: string): Record<string, unknown> | undefined {
  try {
    const value: unknown = JSON.parse(text);
    return isRecord(value) ? value : undefined;
  } catch {
    return undefined;
  }
}

/** A later single job in the same folder leaves a checkpoint, which a later batch would move aside. */
export function isBatchFolder(folder: string, kind: Kind = 'batch'): boolean {
  return existsSync(join(folder, descriptionFile(kind))) && !existsSync(join(folder, CHECKPOINT_FILE));
}

/** The output folder of independent tasks. It keeps what describes them and each result, so that work can resume. */
export class BatchFolder<Description, Result> {
  readonly path: string;
  private readonly lock: FolderLock;
  private readonly kind: Kind;

  private constructor(path: string, lock: FolderLock, kind: Kind) {
    this.kind = kind;
    this.path = path;
    this.lock = lock;
  }

  /** Keeps other processes out until `release`. */
  static async acquire<Description, Result>(
    path: string,
    kind: Kind = 'batch',
  ): Promise<BatchFolder<Description, Result>> {
    createFolder(path);
    return new BatchFolder(path, await FolderLock.acquire(path), kind);
  }

  /** Starts anew. Earlier outputs are moved aside, as is any file among these `outputs`. None may be one of the `inputs`. */
  begin(description: Description, outputs: readonly string[], inputs: readonly string[] = []): Notice[] {
    const own = [...KINDS.map(descriptionFile), CHECKPOINT_FILE, SUMMARY_FILE, JOURNAL_FILE, ...outputs];
    const writes = (name: string): boolean => own.includes(name);
    const notices = clearFolder(this.path, { writes, inputs, folders: outputs });
    this.append('');
    this.describe(description);
    return notices;
  }

  describe(description: Description): void {
    this.write(descriptionFile(this.kind), `${formatJson({ version: VERSION, ...description })}\n`);
  }

  /** The description, and the latest result of each task by its index. A line that a crash has cut is passed over. */
  read(): { description: Description; results: Map<number, Result> } {
    const { file, text } = readSource(join(this.path, descriptionFile(this.kind)));
    const { version, ...description } = parsed(text) ?? {};
    if (version !== VERSION) {
      throw typeof version === 'number'
        ? new InputError(`The ${this.kind} has format version ${version}; this release reads ${VERSION}.`, {
            file,
            cure: 'Upgrade Pomace.',
          })
        : new InputError('The file is damaged.', { file, cure: `Run the ${this.kind} again.` });
    }
    const journal = join(this.path, JOURNAL_FILE);
    const lines = existsSync(journal) ? readFileSync(journal, 'utf8').split('\n') : [];
    if (lines.at(-1)) this.append('\n');
    const entries = lines.map(parsed).filter((entry) => entry !== undefined);
    return {
      description: description as Description,
      results: new Map(entries.map(({ index, result }) => [index as number, result as Result])),
    };
  }

  record(index: number, result: Result): void {
    this.append(`${JSON.stringify({ index, result })}\n`);
  }

  /** Replaces a file, once the results so far are safely on disk. */
  write(name: string, text: string): void {
    this.lock.verify();
    syncToDisk(join(this.path, JOURNAL_FILE));
    replaceFile(this.path, name, text);
  }

  release(): void {
    this.lock.release();
  }

  private append(text: string): void {
    const journal = join(this.path, JOURNAL_FILE);
    this.lock.verify();
    writing(journal, () => appendFileSync(journal, text));
  }
}
