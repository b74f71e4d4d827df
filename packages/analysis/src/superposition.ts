import { requireLength } from './validate.ts';

/** Points, as columns. */
export interface Points {
  readonly x: ArrayLike<number>;
  readonly y: ArrayLike<number>;
  readonly z: ArrayLike<number>;
}

const MOST_SWEEPS = 30;

function centreOf({ x, y, z }: Points): number[] {
  return [x, y, z].map((column) => {
    let sum = 0;
    for (let at = 0; at < column.length; at++) sum += column[at];
    return sum / column.length;
  });
}

/** By Jacobi's rotations, which unlike a root of the polynomial stay exact when points lie on a line. It consumes the matrix. */
function largestEigenvalue(matrix: number[][]): number {
  for (let sweep = 0, settled = false; sweep < MOST_SWEEPS && !settled; sweep++) {
    settled = true;
    const scale = matrix.reduce((sum, row, at) => sum + Math.abs(row[at]), 0);
    for (let p = 0; p < 3; p++) {
      for (let q = p + 1; q < 4; q++) {
        const pivot = matrix[p][q];
        if (!(Math.abs(pivot) > 1e-17 * scale)) continue;
        settled = false;
        const ratio = (matrix[q][q] - matrix[p][p]) / (2 * pivot);
        const tangent = (ratio < 0 ? -1 : 1) / (Math.abs(ratio) + Math.sqrt(ratio * ratio + 1));
        const cosine = 1 / Math.sqrt(tangent * tangent + 1);
        matrix[p][p] -= tangent * pivot;
        matrix[q][q] += tangent * pivot;
        matrix[p][q] = matrix[q][p] = 0;
        for (let k = 0; k < 4; k++) {
          if (k === p || k === q) continue;
          const first = matrix[k][p];
          matrix[k][p] = matrix[p][k] = cosine * (first - tangent * matrix[k][q]);
          matrix[k][q] = matrix[q][k] = cosine * (matrix[k][q] + tangent * first);
        }
      }
    }
  }
  return Math.max(matrix[0][0], matrix[1][1], matrix[2][2], matrix[3][3]);
}

/**
 * The least root mean square distance between matching points that a translation and a proper rotation can reach, by
 * the quaternion method: a mirror image is not superposed. Near 0 it is exact to about 1e-7 of the radius of gyration.
 */
export function superposedRmsd(first: Points, second: Points): number {
  const count = first.x.length;
  if (count === 0) throw new RangeError('There are no points.');
  for (const column of [first.y, first.z, second.x, second.y, second.z])
    requireLength(column, count, 'Each column');
  const [from, to] = [centreOf(first), centreOf(second)];
  let squares = 0, xx = 0, xy = 0, xz = 0, yx = 0, yy = 0, yz = 0, zx = 0, zy = 0, zz = 0; // prettier-ignore
  for (let at = 0; at < count; at++) {
    const x = first.x[at] - from[0], y = first.y[at] - from[1], z = first.z[at] - from[2]; // prettier-ignore
    const u = second.x[at] - to[0], v = second.y[at] - to[1], w = second.z[at] - to[2]; // prettier-ignore
    squares += x * x + y * y + z * z + u * u + v * v + w * w;
    xx += x * u;
    xy += x * v;
    xz += x * w; // prettier-ignore
    yx += y * u;
    yy += y * v;
    yz += y * w; // prettier-ignore
    zx += z * u;
    zy += z * v;
    zz += z * w; // prettier-ignore
  }
  // The overlap after the rotation by a unit quaternion q is q · matrix · q.
  const overlap = largestEigenvalue([
    [xx + yy + zz, yz - zy, zx - xz, xy - yx],
    [yz - zy, xx - yy - zz, xy + yx, zx + xz],
    [zx - xz, xy + yx, yy - xx - zz, yz + zy],
    [xy - yx, zx + xz, yz + zy, zz - xx - yy],
  ]);
  return Math.sqrt(Math.max(0, squares - 2 * overlap) / count);
}
