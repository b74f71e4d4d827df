import { existsSync } from 'node:fs';
import { dirname, isAbsolute, join } from 'node:path';
import { InputError } from '@pomace/core';
import { decodeText, type SourceText } from '@pomace/formats';
import { reasonOf } from '../errors.ts';
import { readAtMost } from './bounded-read.ts';

/** All that `decodeText` takes, so a larger file need not be loaded. */
const MAX_BYTES = 500_000_000;

/** The decoded text of an input file. */
export function readSource(file: string): SourceText {
  let bytes: Uint8Array | undefined;
  try {
    bytes = readAtMost(file, MAX_BYTES);
  } catch (error) {
    throw new InputError(`Cannot read it: ${reasonOf(error)}.`, { file });
  }
  if (bytes) return { file, text: decodeText(bytes, file) };
  throw new InputError(`The file has more than ${MAX_BYTES / 1e6} MB, which is the limit.`, {
    file,
    cure: 'Check that this is the right file. If it is, split it or thin it out.',
  });
}

/** Reads a file that a `.par` file names: beside that file, or else in the working directory. */
export function readBeside(parameters: string, name: string): SourceText {
  const beside = isAbsolute(name) ? name : join(dirname(parameters), name);
  return readSource(existsSync(beside) || !existsSync(name) ? beside : name);
}
