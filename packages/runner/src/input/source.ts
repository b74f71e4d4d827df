import { readFileSync } from 'node:fs';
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
