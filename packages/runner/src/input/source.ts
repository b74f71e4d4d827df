import { existsSync, readFileSync } from 'node:fs';
import { dirname, isAbsolute, join } from 'node:path';
import { InputError } from '@pomace/core';
import { decodeText, type SourceText } from '@pomace/formats';
import { reasonOf } from '../errors.ts';

/** The decoded text of an input file. */
export function readSource(file: string): SourceText {
  let bytes: Uint8Array;
  try {
    bytes = readFileSync(file);
  } catch (error) {
    throw new InputError(`Cannot read it: ${reasonOf(error)}.`, { file });
  }
  return { file, text: decodeText(bytes, file) };
}

/** Reads a file that a `.par` file names: beside that file, or else in the working directory. */
export function readBeside(parameters: string, name: string): SourceText {
  const beside = isAbsolute(name) ? name : join(dirname(parameters), name);
  return readSource(existsSync(beside) || !existsSync(name) ? beside : name);
}
