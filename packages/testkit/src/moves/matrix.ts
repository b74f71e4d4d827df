// Small dense matrices, kept as lists of columns.
export type Column = readonly number[];
export type Matrix = readonly Column[];

export function inner(u: Column, v: Column): number {
  let sum = 0;
  for (let row = 0; row < u.length; row++) sum += u[row] * v[row];
  return sum;
}

export function length(u: Column): number {
  return Math.sqrt(inner(u, u));
}

export function subtract(u: Column, v: Column): number[] {
  return u.map((value, row) => value - v[row]);
}

/** The product with a column, for a matrix of so many rows. */
export function multiply(matrix: Matrix, column: Column, rows: number): number[] {
  const product = new Array<number>(rows).fill(0);
  matrix.forEach((own, k) => own.forEach((value, row) => (product[row] += value * column[k])));
  return product;
}

export interface Factors {
  /** The logarithm of the volume that the columns span: of |det|, for a square matrix. */
  readonly logVolume: number;
  /** Whether the columns are independent, as far as finite differences can tell. */
  readonly independent: boolean;
  /** The least-squares solution, with 0 for each column that depends on earlier ones. */
  readonly solve: (target: Column) => number[];
}

/** The QR factorisation, by modified Gram-Schmidt. */
export function factorise(matrix: Matrix): Factors {
  const basis: number[][] = [];
  const project = (column: Column): { rest: number[]; parts: number[] } => {
    const rest = [...column];
    const parts = basis.map((direction) => {
      const part = inner(direction, rest);
      for (let row = 0; row < rest.length; row++) rest[row] -= part * direction[row];
      return part;
    });
    return { rest, parts };
  };
  const triangle = matrix.map((column) => {
    const { rest, parts } = project(column);
    const size = length(rest) > 1e-7 * length(column) ? length(rest) : 0;
    basis.push(rest.map((value) => (size > 0 ? value / size : 0)));
    return [...parts, size];
  });
  const logVolume = triangle.reduce((sum, column, k) => sum + Math.log(column[k]), 0);
  return {
    logVolume,
    independent: logVolume > -Infinity,
    solve(target) {
      const { parts } = project(target);
      for (let k = parts.length - 1; k >= 0; k--) {
        parts[k] = triangle[k][k] > 0 ? parts[k] / triangle[k][k] : 0;
        for (let row = 0; row < k; row++) parts[row] -= triangle[k][row] * parts[k];
      }
      return parts;
    },
  };
}
