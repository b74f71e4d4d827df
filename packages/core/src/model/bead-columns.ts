// The columns that hold a system of beads, a row for each. As JSON a bead takes about 300 bytes of memory; here, 30.
import { InputError } from '../errors.ts';
import { type Columns, packColumns, type PackedColumns, unpackColumns } from './packed-columns.ts';

/** All columns of a system of beads. A name is up to four ASCII characters, the first in the lowest byte. */
export interface BeadColumns {
  readonly x: Float64Array;
  readonly y: Float64Array;
  readonly z: Float64Array;
  readonly chain: Int32Array;
  readonly id: Int32Array;
  readonly type: Int32Array;
  readonly residue: Int32Array;
  readonly name: Int32Array;
  readonly residueName: Int32Array;
  readonly locked: Int32Array;
  readonly mass?: Float64Array;
  readonly charge?: Float64Array;
  readonly size?: Float64Array;
}

export type BeadColumn = keyof BeadColumns;

interface Rule {
  readonly holds: (value: number) => boolean;
  readonly wanted: string;
}

const finite: Rule = { holds: Number.isFinite, wanted: 'a finite number' };
const positive: Rule = { holds: (value) => value > 0 && value < Infinity, wanted: 'a number above 0' };
const label: Rule = {
  holds: (value) => (value | 0) === value && value >= 0,
  wanted: 'a whole number from 0 to 2^31 - 1',
};
const word: Rule = { holds: isNameCode, wanted: 'one to four ASCII characters, without spaces' };

const RULES: Readonly<Record<BeadColumn, Rule>> = {
  x: finite,
  y: finite,
  z: finite,
  chain: label,
  id: label,
  type: label,
  residue: { holds: (value) => (value | 0) === value, wanted: 'a whole number of 32 bits' },
  name: word,
  residueName: word,
  locked: { holds: (value) => value === 0 || value === 1, wanted: '0 or 1' },
  mass: positive,
  charge: finite,
  size: positive,
};

function isNameCode(code: number): boolean {
  if ((code | 0) !== code || code <= 0) return false;
  for (let rest = code; rest > 0; rest >>= 8) if ((rest & 255) <= 32 || (rest & 255) > 126) return false;
  return true;
}

/** The number that stands for a name, or NaN if none can. */
export function codeOfName(name: string): number {
  if (!/^[!-~]{1,4}$/.test(name)) return NaN;
  let code = 0;
  for (let at = 0; at < name.length; at++) code |= name.charCodeAt(at) << (8 * at);
  return code;
}

/** The names that a column stands for. */
export function namesOf(codes: Int32Array): string[] {
  const known = new Map<number, string>();
  const names = new Array<string>(codes.length);
  codes.forEach((code, row) => {
    if (!known.has(code))
      known.set(
        code,
        String.fromCharCode(...[0, 8, 16, 24].map((bit) => (code >> bit) & 255).filter(Boolean)),
      );
    names[row] = known.get(code) as string;
  });
  return names;
}

function checkColumn(name: string, column: Columns[string]): void {
  if (!Object.hasOwn(RULES, name)) {
    throw new InputError(`The beads have the unknown column "${name}".`, {
      cure: `The columns are: ${Object.keys(RULES).join(', ')}.`,
    });
  }
  const { holds, wanted } = RULES[name as BeadColumn];
  for (let row = 0; row < column.length; row++) {
    if (holds(column[row])) continue;
    const found = RULES[name as BeadColumn] === word ? '' : `, but is ${column[row]}`;
    throw new InputError(`The ${name} of the bead in row ${row} must be ${wanted}${found}.`, {
      cure: 'Rows are counted from 0.',
    });
  }
}

/** The place of each bead in its chain, from 1. */
function placesIn(chain: Int32Array): Int32Array {
  const places = new Int32Array(chain.length);
  for (let row = 0; row < chain.length; row++) {
    const step = chain[row] - (row > 0 ? chain[row - 1] : -1);
    if (step !== 0 && step !== 1) {
      const place = row > 0 ? `after chain ${chain[row - 1]}` : 'the first';
      throw new InputError(`The bead in row ${row} is in chain ${chain[row]}, which cannot be ${place}.`, {
        cure: 'List the chains one after another, and number them from 0 without gaps.',
      });
    }
    places[row] = step === 0 ? places[row - 1] + 1 : 1;
  }
  return places;
}

/** Checks columns of any numeric type, and adds those that are left out, as `beadChains` would make them. */
export function completeBeads(given: Columns): BeadColumns {
  for (const [name, column] of Object.entries(given)) checkColumn(name, column);
  const missing = ['x', 'y', 'z', 'chain'].find((name) => !Object.hasOwn(given, name));
  if (missing)
    throw new InputError(`The beads have no column "${missing}".`, {
      cure: 'Give at least x, y, z and chain.',
    });
  const rows = given.x.length;
  if (rows === 0) throw new InputError('The columns have no beads.');
  const reals = (name: BeadColumn): Float64Array => new Float64Array(given[name]);
  const integers = (name: BeadColumn, otherwise = 0): Int32Array =>
    name in given ? new Int32Array(given[name]) : new Int32Array(rows).fill(otherwise);
  const chain = integers('chain');
  const places = placesIn(chain);
  return {
    x: reals('x'),
    y: reals('y'),
    z: reals('z'),
    chain,
    id: 'id' in given ? integers('id') : chain.map((_, row) => row),
    type: integers('type'),
    residue: 'residue' in given ? integers('residue') : places,
    name: integers('name', codeOfName('CA')),
    residueName: integers('residueName', codeOfName('UNK')),
    locked: integers('locked'),
    ...('mass' in given && { mass: reals('mass') }),
    ...('charge' in given && { charge: reals('charge') }),
    ...('size' in given && { size: reals('size') }),
  };
}

export function unpackBeads(packed: PackedColumns): BeadColumns {
  return completeBeads(unpackColumns(packed));
}

/** Packs each column in the narrowest type that holds its numbers. */
export function packBeads(columns: Readonly<Record<string, Float64Array>>): PackedColumns {
  const narrowest = (column: Float64Array): Columns[string] => {
    let bits = 0;
    for (let row = 0; row < column.length; row++) {
      if (column[row] >>> 0 !== column[row]) return column;
      bits |= column[row];
    }
    return bits >>> 8 === 0 ? new Uint8Array(column) : new Uint32Array(column);
  };
  return packColumns(
    Object.fromEntries(Object.entries(columns).map(([name, column]) => [name, narrowest(column)])),
  );
}
