/** A rigid motion has six degrees of freedom, so closing a chain takes six conditions. */
export const CONDITIONS = 6;

/** Six linear equations whose matrix is A Bᵀ, for two lists A and B of columns of six numbers. */
export class Equations {
  /** The right side. */
  readonly values = new Float64Array(CONDITIONS);
  /** By columns: the matrix, and then its factors, with the reciprocals of the pivots on the diagonal. */
  private readonly matrix = new Float64Array(CONDITIONS * CONDITIONS);

  /** Builds the matrix and factorises it. A must be near B: the matrix is then nearly positive definite, and needs no pivoting. */
  // prettier-ignore
  prepare(left: Float64Array, right: Float64Array): void {
    const { matrix } = this;
    for (let column = 0, to = 0; column < CONDITIONS; column += 2, to += 2 * CONDITIONS) {
      let a0 = 0, a1 = 0, a2 = 0, a3 = 0, a4 = 0, a5 = 0, b0 = 0, b1 = 0, b2 = 0, b3 = 0, b4 = 0, b5 = 0;
      for (let at = 0; at < left.length; at += CONDITIONS) {
        const a = right[at + column], b = right[at + column + 1];
        const l0 = left[at], l1 = left[at + 1], l2 = left[at + 2], l3 = left[at + 3], l4 = left[at + 4], l5 = left[at + 5];
        a0 += a * l0; a1 += a * l1; a2 += a * l2; a3 += a * l3; a4 += a * l4; a5 += a * l5;
        b0 += b * l0; b1 += b * l1; b2 += b * l2; b3 += b * l3; b4 += b * l4; b5 += b * l5;
      }
      matrix[to] = a0; matrix[to + 1] = a1; matrix[to + 2] = a2; matrix[to + 3] = a3; matrix[to + 4] = a4; matrix[to + 5] = a5;
      matrix[to + 6] = b0; matrix[to + 7] = b1; matrix[to + 8] = b2; matrix[to + 9] = b3; matrix[to + 10] = b4; matrix[to + 11] = b5;
    }
    // Doolittle's method, a column at a time. Written out, it takes a third of the time of three loops.
    for (let column = 0, at = 0; column < CONDITIONS; column++, at += CONDITIONS) {
      const u0 = matrix[at];
      let u1 = matrix[at + 1], u2 = matrix[at + 2], u3 = matrix[at + 3], u4 = matrix[at + 4], u5 = matrix[at + 5];
      if (column > 0) { const f = u0 * matrix[0]; u1 -= f * matrix[1]; u2 -= f * matrix[2]; u3 -= f * matrix[3]; u4 -= f * matrix[4]; u5 -= f * matrix[5]; }
      if (column > 1) { const f = u1 * matrix[7]; u2 -= f * matrix[8]; u3 -= f * matrix[9]; u4 -= f * matrix[10]; u5 -= f * matrix[11]; }
      if (column > 2) { const f = u2 * matrix[14]; u3 -= f * matrix[15]; u4 -= f * matrix[16]; u5 -= f * matrix[17]; }
      if (column > 3) { const f = u3 * matrix[21]; u4 -= f * matrix[22]; u5 -= f * matrix[23]; }
      if (column > 4) u5 -= u4 * matrix[28] * matrix[29];
      matrix[at + 1] = u1; matrix[at + 2] = u2; matrix[at + 3] = u3; matrix[at + 4] = u4; matrix[at + 5] = u5;
      matrix[at + column] = 1 / matrix[at + column];
    }
  }

  determinant(): number {
    const { matrix } = this;
    return 1 / (matrix[0] * matrix[7] * matrix[14] * matrix[21] * matrix[28] * matrix[35]);
  }

  /** Subtracts Bᵀ times the solution from `target`, and returns the length of that correction. */
  // prettier-ignore
  correct(right: Float64Array, target: Float64Array): number {
    const { matrix: m, values } = this;
    const y0 = values[0] * m[0];
    const y1 = (values[1] - m[1] * y0) * m[7];
    const y2 = (values[2] - m[2] * y0 - m[8] * y1) * m[14];
    const y3 = (values[3] - m[3] * y0 - m[9] * y1 - m[15] * y2) * m[21];
    const y4 = (values[4] - m[4] * y0 - m[10] * y1 - m[16] * y2 - m[22] * y3) * m[28];
    const x5 = (values[5] - m[5] * y0 - m[11] * y1 - m[17] * y2 - m[23] * y3 - m[29] * y4) * m[35];
    const x4 = y4 - m[34] * x5 * m[28];
    const x3 = y3 - (m[33] * x5 + m[27] * x4) * m[21];
    const x2 = y2 - (m[32] * x5 + m[26] * x4 + m[20] * x3) * m[14];
    const x1 = y1 - (m[31] * x5 + m[25] * x4 + m[19] * x3 + m[13] * x2) * m[7];
    const x0 = y0 - (m[30] * x5 + m[24] * x4 + m[18] * x3 + m[12] * x2 + m[6] * x1) * m[0];
    let square = 0;
    for (let k = 0, at = 0; k < target.length; k++, at += CONDITIONS) {
      const amount = x0 * right[at] + x1 * right[at + 1] + x2 * right[at + 2] + x3 * right[at + 3] + x4 * right[at + 4] + x5 * right[at + 5];
      target[k] -= amount;
      square += amount * amount;
    }
    return Math.sqrt(square);
  }
}
