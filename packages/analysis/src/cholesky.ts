/** Factorises a symmetric positive definite matrix (row-major, overwritten) and returns a solver of A x = b. */
export function choleskySolver(matrix: Float64Array, size: number): (b: Float64Array) => Float64Array {
  for (let row = 0; row < size; row++) {
    for (let column = 0; column <= row; column++) {
      const original = matrix[row * size + column];
      let rest = original;
      for (let k = 0; k < column; k++) rest -= matrix[row * size + k] * matrix[column * size + k];
      // Rounding can leave the pivot of a nearly singular matrix negative.
      matrix[row * size + column] =
        column < row ? rest / matrix[column * size + column] : Math.sqrt(Math.max(rest, original * 1e-15));
    }
  }
  return (b) => {
    const x = b.slice();
    for (let row = 0; row < size; row++) {
      for (let k = 0; k < row; k++) x[row] -= matrix[row * size + k] * x[k];
      x[row] /= matrix[row * size + row];
    }
    for (let row = size - 1; row >= 0; row--) {
      x[row] /= matrix[row * size + row];
      for (let k = 0; k < row; k++) x[k] -= matrix[row * size + k] * x[row];
    }
    return x;
  };
}
