import { execFileSync, spawn } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { InputError, packColumns } from '@pomace/core';
import fc from 'fast-check';
import { afterAll, describe, expect, it, onTestFinished } from 'vitest';
import { readAtMost } from '../src/input/bounded-read.ts';
import { readColumns, withColumnsFiles } from '../src/packed.ts';

const folder = mkdtempSync(join(tmpdir(), 'pomace-read-'));
afterAll(() => rmSync(folder, { recursive: true }));

describe.skipIf(process.platform === 'win32')('a pipe', () => {
  /** What is read from a pipe that this shell command feeds. */
  function piped(command: string, limit: number) {
    const pipe = join(folder, `pipe-${command.length}-${limit}`);
    execFileSync('mkfifo', [pipe]);
    const writer = spawn('sh', ['-c', `${command} > "$0"`, pipe], { stdio: 'ignore' });
    onTestFinished(() => void writer.kill());
    return readAtMost(pipe, limit);
  }

  it('is read whole up to the limit, and left once it passes it, even if it never ends', () => {
    const expected = Array.from({ length: 200_000 }, (_, at) => `${at + 1}\n`).join('');
    expect(new TextDecoder().decode(piped('seq 200000', expected.length)) === expected).toBe(true);
    expect(piped('seq 200000', expected.length - 1)).toBeUndefined();
    expect(piped('exec yes', 3_000_000)).toBeUndefined();
  });
});

describe('a file of columns', () => {
  const columns = { value: Float64Array.of(0.5, NaN, 3), heldOut: Uint8Array.of(0, 1, 0) };
  const [{ file, bytes }] = withColumnsFiles({ pairs: packColumns(columns) }).files;
  const outcome = (name: string, content: Uint8Array) => {
    const path = join(folder, name);
    writeFileSync(path, content);
    try {
      return Object.values(readColumns(path)).map(({ length }) => length);
    } catch (error) {
      if (error instanceof InputError && error.details.file === path) return 'refused';
      throw error;
    }
  };

  it('is refused at any other length', () => {
    expect(outcome(file, bytes)).toEqual([3, 3]);
    for (let length = 0; length < bytes.length; length++)
      expect(outcome('map.bin', bytes.subarray(0, length))).toBe('refused');
    expect(outcome('map.bin', Buffer.concat([bytes, bytes]))).toBe('refused');
  });

  it('is refused with any byte changed if its name has a hash, and keeps its shape otherwise', () => {
    const property = fc.property(fc.nat(bytes.length - 1), fc.integer({ min: 1, max: 255 }), (at, mask) => {
      const changed = Uint8Array.from(bytes).with(at, bytes[at] ^ mask);
      expect(outcome(file, changed)).toBe('refused');
      expect(['refused', [3, 3]]).toContainEqual(outcome('map.bin', changed));
    });
    fc.assert(property, { numRuns: 200 });
  });
});
