// A version number misses a plugin that is edited between a run and its continuation, so its code is hashed too.
import { createHash } from 'node:crypto';
import { existsSync, readFileSync, statSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { InputError } from '@pomace/core';
import { reasonOf } from '../errors.ts';
import { isRecord } from '../input/document.ts';

const DIGITS = 12;
const RELATIVE_IMPORT = /\b(?:from|import|require)\s*\(?\s*(['"])(\.\.?\/[^'"\n]+)\1/g;

function read(file: string): Buffer {
  try {
    return readFileSync(file);
  } catch (error) {
    throw new InputError(`Cannot read ${file}: ${reasonOf(error)}.`);
  }
}

/** The `package.json` of a folder, if it has one. */
export function manifestIn(folder: string): Record<string, unknown> | undefined {
  const file = join(folder, 'package.json');
  if (!existsSync(file)) return undefined;
  const text = new TextDecoder().decode(read(file));
  try {
    const manifest: unknown = JSON.parse(text);
    return isRecord(manifest) ? manifest : undefined;
  } catch (error) {
    throw new InputError(`${file} is not valid JSON: ${reasonOf(error)}.`);
  }
}

/** The version of the package that a file belongs to. */
export function packageVersion(file: string): string | undefined {
  for (let folder = dirname(file); ; folder = dirname(folder)) {
    const { name, version } = manifestIn(folder) ?? {};
    if (name !== undefined) return typeof version === 'string' ? version : undefined;
    if (dirname(folder) === folder) return undefined;
  }
}

/** A hash of a file and of those that it imports by relative paths, directly or not. It ignores where they lie. */
export function fingerprint(entry: string): string {
  const hash = createHash('sha256');
  // A set is also a queue: the loop reaches what is added on the way.
  const files = new Set([entry]);
  for (const file of files) {
    const bytes = read(file);
    hash.update(`${bytes.length}\n`).update(bytes);
    for (const [, , path] of bytes.toString().matchAll(RELATIVE_IMPORT)) {
      const imported = resolve(dirname(file), path);
      if (existsSync(imported) && statSync(imported).isFile()) files.add(imported);
    }
  }
  return hash.digest('hex').slice(0, DIGITS);
}
