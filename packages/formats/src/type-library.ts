import { InputError } from '@pomace/core';
import { readLines, type SourceText } from './lines.ts';

/** Rules that give atoms their types. `*` matches any name, and the last match wins. */
export interface TypeLibrary {
  readonly file: string;
  readonly rules: readonly { readonly type: number; readonly atom: string; readonly residue: string }[];
}

/** Reads rows "type atom residue", below an optional line of column names. */
export function readTypeLibrary({ file, text }: SourceText): TypeLibrary {
  const rules: TypeLibrary['rules'][number][] = [];
  for (const line of readLines(text, file)) {
    if (rules.length === 0 && /^i?type$/i.test(line.fields[0])) continue;
    line.expect(['type', 'atom', 'residue']);
    const [, atom, residue] = line.fields.map((field) => field.toUpperCase());
    rules.push({ type: line.integer(0, 'type', { minimum: 0, maximum: 2 ** 31 - 1 }), atom, residue });
  }
  if (rules.length > 0) return { file, rules };
  throw new InputError('The file holds no atom types.', { file, cure: 'Give rows such as "17 CA GLY".' });
}
