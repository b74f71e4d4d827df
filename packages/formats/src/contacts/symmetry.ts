import { InputError } from '@pomace/core';

/** Balancing in single precision, and printing with few digits, leave mirror images this far apart. */
const TOLERANCE = 1e-3;

export function agree(a: number, b: number): boolean {
  return Object.is(a, b) || Math.abs(a - b) <= TOLERANCE * Math.max(a, b);
}

export type Half = 'both' | 'upper' | 'lower';

/** Which triangles of a square matrix hold the data. Two that differ are an error. */
export function findHalf(rows: readonly Float64Array[], lines: readonly number[], file: string): Half {
  let [upper, lower] = [false, false];
  let fault: readonly [number, number] | undefined;
  for (let i = 0; i < rows.length; i++) {
    for (let j = 0; j < i; j++) {
      lower ||= rows[i][j] > 0;
      upper ||= rows[j][i] > 0;
      if (!fault && !agree(rows[i][j], rows[j][i])) fault = [i, j];
    }
  }
  if (!fault) return 'both';
  if (upper !== lower) return upper ? 'upper' : 'lower';
  const [i, j] = fault;
  throw new InputError(
    `The matrix is not symmetric: row ${i + 1}, column ${j + 1} holds ${rows[i][j]}, and its mirror image ${rows[j][i]}.`,
    {
      file,
      line: lines[i],
      cure:
        'If rows and columns are different fragments, as the forward and reverse primers of 5C are, label each ' +
        'like chr11:4730996-4731553. Otherwise give one triangle, or two equal ones.',
    },
  );
}
