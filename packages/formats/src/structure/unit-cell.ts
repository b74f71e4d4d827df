import { DEGREE, type Vector } from '@pomace/core';
import { parseNumber } from '../lines.ts';

/** The cell of a crystal or the box of a simulation, as the file gives it. It may also be a placeholder. */
export interface UnitCell {
  /** In Å. The first lies along x, and the second in the plane of x and y. */
  readonly edges: readonly [Vector, Vector, Vector];
  /** Such as `P 21 21 21`. It is empty if the file names none. */
  readonly spaceGroup: string;
  /** The file says that it comes from an experiment. */
  readonly measured: boolean;
}

/** The edges of a cell from its three lengths and three angles, if there is such a cell. */
export function cellEdges(fields: readonly string[]): UnitCell['edges'] | undefined {
  const [a = NaN, b = NaN, c = NaN, ...angles] = fields.map((field) => parseNumber(field.trim()) ?? NaN);
  const [alpha, beta, gamma] = angles.map((angle) => (angle === 90 ? 0 : Math.cos(angle * DEGREE)));
  const sine = Math.sqrt(1 - gamma ** 2);
  const lean = (alpha - beta * gamma) / sine;
  const height = Math.sqrt(1 - beta ** 2 - lean ** 2);
  if (![a, b * sine, c * height].every((length) => length > 0 && length < 1e6)) return undefined;
  return [
    [a, 0, 0],
    [b * gamma, b * sine, 0],
    [c * beta, c * lean, c * height],
  ];
}

/** A CRYST1 record, in its columns or between white space. */
export function readCryst1(content: string): Omit<UnitCell, 'measured'> | undefined {
  const bounds = [6, 15, 24, 33, 40, 47, 54];
  const aligned = [11, 20, 29, 37, 44, 51].every((column) => content[column] === '.');
  const words = content.slice(6).trim().split(/\s+/);
  const edges = cellEdges(
    aligned ? bounds.slice(1).map((end, at) => content.slice(bounds[at], end)) : words.slice(0, 6),
  );
  // The last word is the number of chains in the cell, unless "P 1" has nothing after it.
  const group =
    words.length > 8 || /^P1$/i.test(words[6] ?? '')
      ? words.slice(6, Math.max(7, words.length - 1))
      : words.slice(6);
  return (
    edges && { edges, spaceGroup: (aligned ? content.slice(55, 66) : group.join(' ')).trim().toUpperCase() }
  );
}
