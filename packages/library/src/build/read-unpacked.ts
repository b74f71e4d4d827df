import { gunzipSync } from 'node:zlib';
import { InputError } from '@pomace/core';
import { readAtMost } from '@pomace/runner';

/** Of a file, also after gunzip. The largest entries of the PDB take about half of it. */
const MAX_BYTES = 500_000_000;

/** The bytes of a file, after gunzip if it is compressed. */
export function readUnpacked(file: string): Buffer {
  const bytes = readBytes(file);
  return bytes[0] === 0x1f && bytes[1] === 0x8b ? unpack(bytes, file) : bytes;
}

function tooLarge(file: string, when: string): InputError {
  return new InputError(`The file has more than ${MAX_BYTES / 1e6} MB${when}, which is the limit.`, {
    file,
    cure: 'Keep only the chains or the chromosome that you need.',
  });
}

function readBytes(file: string): Buffer {
  try {
    const bytes = readAtMost(file, MAX_BYTES);
    if (bytes) return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    const problem = { ENOENT: 'There is no such file.', EISDIR: 'This is a folder, not a file.' }[code ?? ''];
    throw new InputError(problem ?? `The file cannot be read (${message}).`, {
      file,
      cure: 'Check the path.',
    });
  }
  throw tooLarge(file, '');
}

function unpack(bytes: Buffer, file: string): Buffer {
  try {
    return gunzipSync(bytes, { maxOutputLength: MAX_BYTES });
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    if (code === 'ERR_BUFFER_TOO_LARGE') throw tooLarge(file, ' after gunzip');
    throw new InputError(`The file is compressed with gzip, but damaged (${message}).`, {
      file,
      cure: 'Download or compress it again.',
    });
  }
}
