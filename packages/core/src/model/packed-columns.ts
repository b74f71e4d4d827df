// Columns of millions of numbers, which JSON would make ten times larger. Their bytes are a line of text that names
// them, such as `pomace-columns 1 4656 value:float64 heldOut:uint8`, padded to a multiple of 8, and then each column.
import { InputError } from '../errors.ts';
import * as Type from '../schema-types.ts';

declare const TextDecoder: new () => { decode(bytes: Uint8Array): string };
declare const TextEncoder: new () => { encode(text: string): Uint8Array };

const VERSION = 1;
const LONGEST_HEADER = 1024;
const ARRAYS = { float64: Float64Array, float32: Float32Array, uint32: Uint32Array, uint8: Uint8Array };
const DIGITS = Uint8Array.from('ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/=', codeOf);

export type ColumnType = keyof typeof ARRAYS;
/** Columns of one length, by name. */
export type Columns = Readonly<Record<string, Float64Array | Float32Array | Uint32Array | Uint8Array>>;
/** The columns that have these types. */
export type ColumnsOf<Types extends Record<string, ColumnType>> = {
  [Name in keyof Types]: {
    float64: Float64Array;
    float32: Float32Array;
    uint32: Uint32Array;
    uint8: Uint8Array;
  }[Types[Name]];
};

/** Columns within a job, which stays plain JSON. A job on disk names a file, and loading it packs that file. */
export type PackedColumns = { readonly packed?: string; readonly packedFile?: string };

/** The schema of an option that holds columns. */
export function packedOption(
  description: string,
): Type.TObject<{ packed: Type.TOptional<Type.TString>; packedFile: Type.TOptional<Type.TString> }> {
  return Type.Object(
    {
      packedFile: Type.Optional(
        Type.String({ description: 'The path of a file of columns, relative to the job.' }),
      ),
      packed: Type.Optional(Type.String({ description: 'Or the bytes of such a file, in base64.' })),
    },
    { description },
  );
}

function codeOf(character: string): number {
  return character.charCodeAt(0);
}

function padded(bytes: number): number {
  return 8 * Math.ceil(bytes / 8);
}

/** The bytes of a file of columns. They are little-endian, as is every machine that runs the kernel. */
export function columnBytes(columns: Columns): Uint8Array {
  const entries = Object.entries(columns);
  const rows = entries[0][1].length;
  if (entries.some(([name, column]) => column.length !== rows || !/^\w+$/.test(name)))
    throw new RangeError('columns must have one length, and single words as their names.');
  const typeOf = (column: object): string | undefined =>
    Object.entries(ARRAYS).find(([, type]) => column instanceof type)?.[0];
  const line = `pomace-columns ${VERSION} ${rows} ${entries.map(([name, column]) => `${name}:${typeOf(column)}`).join(' ')}`;
  const header = Uint8Array.from(`${line.padEnd(padded(line.length + 1) - 1)}\n`, codeOf);
  const parts = [header, ...Object.values(columns)];
  const bytes = new Uint8Array(parts.reduce((sum, part) => sum + padded(part.byteLength), 0));
  let at = 0;
  for (const part of parts) {
    bytes.set(new Uint8Array(part.buffer, part.byteOffset, part.byteLength), at);
    at += padded(part.byteLength);
  }
  return bytes;
}

function damaged(problem: string): InputError {
  return new InputError(problem, { cure: 'Put back the file that Pomace wrote.' });
}

/** The columns in the bytes of a file. They may share its memory. */
export function columnsIn(given: Uint8Array): Columns {
  const bytes = given.byteOffset % 8 === 0 ? given : new Uint8Array(given);
  const text = String.fromCharCode(...bytes.subarray(0, LONGEST_HEADER));
  const version = /^pomace-columns (\d+) /.exec(text)?.[1];
  if (version === undefined) throw damaged('This is not a file of columns.');
  if (Number(version) !== VERSION) {
    throw new InputError(
      `The columns have format version ${version}; this release reads version ${VERSION}.`,
      {
        cure: 'Upgrade Pomace.',
      },
    );
  }
  const header = /^\S+ \d+ (\d+)((?: \w+:(?:float64|float32|uint32|uint8))+) *\n/.exec(text);
  if (!header || header[0].length % 8 !== 0) throw damaged('The first line of the columns is damaged.');
  const rows = Number(header[1]);
  const fields = header[2]
    .trim()
    .split(' ')
    .map((field) => field.split(':') as [string, ColumnType]);
  const sizes = fields.map(([, type]) => padded(rows * ARRAYS[type].BYTES_PER_ELEMENT));
  const expected = sizes.reduce((sum, size) => sum + size, header[0].length);
  if (bytes.length !== expected)
    throw damaged(`The columns should take ${expected} bytes, but take ${bytes.length}.`);
  let at = bytes.byteOffset + header[0].length;
  return Object.fromEntries(
    fields.map(([name, type], index) => {
      const column = new ARRAYS[type](bytes.buffer as ArrayBuffer, at, rows);
      at += sizes[index];
      return [name, column];
    }),
  );
}

export function packColumns(columns: Columns): PackedColumns {
  const bytes = columnBytes(columns);
  const digits = new Uint8Array(4 * Math.ceil(bytes.length / 3));
  for (let from = 0, to = 0; from < bytes.length; from += 3, to += 4) {
    const left = bytes.length - from;
    const bits =
      (bytes[from] << 16) | (left > 1 ? bytes[from + 1] << 8 : 0) | (left > 2 ? bytes[from + 2] : 0);
    digits[to] = DIGITS[bits >> 18];
    digits[to + 1] = DIGITS[(bits >> 12) & 63];
    digits[to + 2] = DIGITS[left > 1 ? (bits >> 6) & 63 : 64];
    digits[to + 3] = DIGITS[left > 2 ? bits & 63 : 64];
  }
  return { packed: new TextDecoder().decode(digits) };
}

/** Node 20 takes seconds over the `atob` of a long text, so this decodes it. */
function decoded(text: string): Uint8Array {
  const values = new Int8Array(256).fill(-1);
  DIGITS.forEach((code, value) => (values[code] = value & 63));
  // A character beyond ASCII has several bytes, none of which is a digit.
  const digits = new TextEncoder().encode(text);
  if (digits.length % 4 !== 0) throw damaged('The packed columns are not in base64.');
  const bytes = new Uint8Array((3 * digits.length) / 4);
  for (let from = 0, to = 0; from < digits.length; from += 4, to += 3) {
    const bits =
      (values[digits[from]] << 18) |
      (values[digits[from + 1]] << 12) |
      (values[digits[from + 2]] << 6) |
      values[digits[from + 3]];
    if (bits < 0) throw damaged('The packed columns are not in base64.');
    bytes[to] = bits >> 16;
    bytes[to + 1] = bits >> 8;
    bytes[to + 2] = bits;
  }
  return bytes.subarray(0, bytes.length - Number(text.endsWith('=')) - Number(text.endsWith('==')));
}

/** The columns that were packed. With `types`, these must be among them; with `rows`, they must be so long. */
export function unpackColumns<const Types extends Record<string, ColumnType> = Record<string, ColumnType>>(
  { packed }: PackedColumns,
  types?: Types,
  rows?: number,
): ColumnsOf<Types> {
  if (packed === undefined) {
    throw new InputError('The columns have not been read.', {
      cure: 'Give the key "packedFile" alone, and load the job with loadJob or runJob, which read that file.',
    });
  }
  const columns = columnsIn(decoded(packed));
  const cure = 'Give the file that was written for this system and this key.';
  for (const [name, type] of Object.entries(types ?? {})) {
    if (!(columns[name] instanceof ARRAYS[type]))
      throw new InputError(`There is no column ${name}:${type}.`, { cure });
    if (rows !== undefined && columns[name].length !== rows)
      throw new InputError(`The columns have ${columns[name].length} rows, and need ${rows}.`, { cure });
  }
  return columns as ColumnsOf<Types>;
}
