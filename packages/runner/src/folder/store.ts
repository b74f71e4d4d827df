import { fstatSync, ftruncateSync, rmSync, statSync, truncateSync, writeSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '@pomace/core';
import { RunError, writing } from '../errors.ts';
import { replaceFile, syncToDisk, withFile } from './disk.ts';
import type { FolderLock } from './lock.ts';

/** Characters held in memory, over all files, before they are written. */
const BUFFER_SIZE = 2 ** 21;

/** How far a growing file had come. */
export interface Extent {
  readonly bytes: number;
  /** Conformations or summaries, for the formats that number or separate them. */
  readonly records: number;
}

/** The header of a binary file that counts its records. It has the same length for any number. */
export type CountingHeader = (records: number) => Uint8Array;

/** A file that grows by whole lines or records. It is open only while it is flushed, so there can be any number. */
export class GrowingFile {
  records: number;
  /** On disk, not counting the trailer. */
  bytes: number;
  private readonly path: string;
  /** Closes the text after each flush, and is overwritten by the next. */
  private trailer: string;
  private readonly buffered: (characters: number) => void;
  private readonly header: CountingHeader | undefined;
  /** Text, which follows the bytes. */
  private pending = '';
  private chunks: Uint8Array[] = [];
  private exists: boolean;

  constructor(
    path: string,
    trailer: string,
    buffered: (characters: number) => void,
    extent?: Extent,
    header?: CountingHeader,
  ) {
    this.header = header;
    this.path = path;
    this.trailer = trailer;
    this.buffered = buffered;
    this.exists = extent !== undefined;
    this.bytes = extent?.bytes ?? 0;
    this.records = extent?.records ?? 0;
  }

  /** Appends its last text, which is longer than the trailer and needs none. */
  end(text: string): void {
    this.trailer = '';
    this.append(text);
  }

  append(data: string | Uint8Array): void {
    if (typeof data === 'string') {
      this.pending += data;
    } else {
      this.chunks.push(Buffer.from(this.pending), data);
      this.pending = '';
    }
    this.buffered(data.length);
  }

  flush(): void {
    if (this.exists && this.pending === '' && this.chunks.length === 0) return;
    const data = Buffer.concat([...this.chunks, Buffer.from(this.pending + this.trailer)]);
    writing(this.path, () =>
      withFile(this.path, this.exists ? 'r+' : 'wx', (file) => {
        this.write(file, data);
        // Only now, so that it never promises a record that is not there.
        this.writeHeader(file);
      }),
    );
    this.bytes += data.length - this.trailer.length;
    this.pending = '';
    this.chunks = [];
  }

  /** Drops what was written after the extent that it was opened with. */
  cutBack(): void {
    writing(this.path, () => {
      if (this.header) withFile(this.path, 'r+', (file) => this.writeHeader(file));
      truncateSync(this.path, this.bytes);
      withFile(this.path, 'r+', (file) => this.write(file, Buffer.from(this.trailer)));
    });
  }

  private writeHeader(file: number): void {
    const bytes = this.header?.(this.records);
    if (bytes) writeSync(file, bytes, 0, bytes.length, 0);
  }

  private write(file: number, data: Buffer): void {
    this.exists = true;
    if (fstatSync(file).size < this.bytes) throw new RunError(`Another program has shortened ${this.path}.`);
    try {
      for (let done = 0; done < data.length;) {
        done += writeSync(file, data, done, data.length - done, this.bytes + done);
      }
    } catch (error) {
      // Leave no half line for a reader.
      ftruncateSync(file, this.bytes);
      throw error;
    }
  }
}

/** The files that are still being written, as a checkpoint records them. */
export interface StoreState {
  readonly growing: readonly (readonly [name: string, extent: Extent])[];
  readonly tables: readonly (readonly [name: string, text: string])[];
}

/** Buffers the output of a locked folder, and can put it back as it was at a checkpoint. */
export class Store {
  readonly folder: string;
  private readonly lock: FolderLock;
  private readonly growing = new Map<string, GrowingFile>();
  private readonly tables = new Map<string, string>();
  private readonly changedTables = new Set<string>();
  private readonly saved: Map<string, Extent>;
  private readonly resumed: boolean;
  private buffered = 0;

  /** Changes nothing on disk, but refuses files that are shorter than they were. */
  constructor(folder: string, lock: FolderLock, state?: StoreState) {
    this.folder = folder;
    this.lock = lock;
    this.saved = new Map(state?.growing);
    this.resumed = state !== undefined;
    for (const [name, text] of state?.tables ?? []) this.tables.set(name, text);
    for (const [name, { bytes }] of this.saved) {
      const file = join(folder, name);
      const size = statSync(file, { throwIfNoEntry: false })?.size;
      if (size !== undefined && size >= bytes) continue;
      const found = size === undefined ? 'is missing' : `has only ${size}`;
      throw new InputError(`This file had ${bytes} bytes at the checkpoint, but now it ${found}.`, {
        file,
        cure: 'Put the whole file back, or start again by running the resolved job.',
      });
    }
  }

  /** Begins a file with its header, or continues one that the checkpoint knows. */
  open(name: string, header: string | CountingHeader, trailer = ''): GrowingFile {
    const extent = this.saved.get(name);
    const counting = typeof header === 'string' ? undefined : header;
    const file = new GrowingFile(
      join(this.folder, name),
      trailer,
      (size) => this.count(size),
      extent,
      counting,
    );
    this.growing.set(name, file);
    if (extent) file.cutBack();
    else file.append(typeof header === 'string' ? header : header(0));
    return file;
  }

  /** Declares a file that is replaced whole, puts it back as it was at the checkpoint, and returns its text. */
  openTable(name: string): string | undefined {
    const path = join(this.folder, name);
    if (this.tables.has(name)) this.changedTables.add(name);
    else if (this.resumed) writing(path, () => rmSync(path, { force: true }));
    return this.tables.get(name);
  }

  replace(name: string, text: string): void {
    this.tables.set(name, text);
    this.changedTables.add(name);
    this.count(text.length);
  }

  /** Writes a file once, at once. */
  write(name: string, text: Parameters<typeof replaceFile>[2]): void {
    replaceFile(this.folder, name, text, { durable: false });
  }

  flush(): void {
    this.lock.verify();
    for (const file of this.growing.values()) file.flush();
    for (const name of this.changedTables) this.write(name, this.tables.get(name) ?? '');
    this.changedTables.clear();
    this.buffered = 0;
  }

  /** Flushes, and forgets files that are complete. */
  close(names: readonly string[]): void {
    this.flush();
    for (const name of names) {
      this.growing.delete(name);
      this.tables.delete(name);
    }
  }

  /** Makes all that has been written to the open files durable. */
  save(): StoreState {
    const state = this.mark();
    this.sync(state);
    return state;
  }

  /** Makes the files durable that were open at a mark. */
  sync({ growing }: StoreState): void {
    this.lock.verify();
    for (const [name] of growing) syncToDisk(join(this.folder, name));
  }

  /** Flushes, and says how far the open files have come. */
  mark(): StoreState {
    this.flush();
    const byName = (a: readonly [string, unknown], b: readonly [string, unknown]): number =>
      a[0] < b[0] ? -1 : 1;
    return {
      growing: [...this.growing].map(([name, { bytes, records }]) => [name, { bytes, records }] as const),
      tables: [...this.tables].sort(byName),
    };
  }

  private count(characters: number): void {
    this.buffered += characters;
    if (this.buffered > BUFFER_SIZE) this.flush();
  }
}
