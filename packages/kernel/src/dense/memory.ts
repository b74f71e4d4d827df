import { instantiateDense } from '../loops.ts';

/** What assembly/dense-index.ts exports, and describes. All arguments are addresses or counts. */
export type DenseLoops = Readonly<
  Record<
    | 'addOuterProducts'
    | 'addPairGradients'
    | 'applySingle'
    | 'factorise'
    | 'listClosePairs'
    | 'multiplyDouble'
    | 'multiplySingle'
    | 'solveUpper'
    | 'timesUpper',
    (...integers: number[]) => number
  >
>;

/** The coordinates of a set of points, or any other three numbers for each. */
export interface Vectors {
  readonly x: Float64Array;
  readonly y: Float64Array;
  readonly z: Float64Array;
}

/** The most rows of a matrix. Doubles then take 0.5 GB, and addresses stay below 2³¹. */
export const MAX_ROWS = 8000;

export function roundUp(count: number, unit: number): number {
  return unit * Math.ceil(count / unit);
}

/** A new memory of zeros with regions of these sizes in bytes, their addresses, and the loops that work on it. */
export function allocate<Name extends string>(
  sizes: Record<Name, number>,
): { buffer: ArrayBuffer; at: Record<Name, number>; loops: DenseLoops } {
  const at = { ...sizes };
  let end = 0;
  for (const name of Object.keys(sizes) as Name[]) {
    at[name] = end;
    end += roundUp(sizes[name], 64);
  }
  if (!(end < 2 ** 31)) throw new RangeError(`a matrix may have ${MAX_ROWS} rows at most.`);
  const { buffer, exports } = instantiateDense(Math.ceil((end + 1) / 2 ** 16));
  return { buffer, at, loops: exports as DenseLoops };
}

/** Three columns of `size` doubles from `address`, `stride` bytes apart. */
export function vectorsAt(buffer: ArrayBuffer, address: number, size: number, stride: number): Vectors {
  const [x, y, z] = [0, 1, 2].map((axis) => new Float64Array(buffer, address + axis * stride, size));
  return { x, y, z };
}

export function copyVectors(from: Vectors, to: Vectors): void {
  to.x.set(from.x);
  to.y.set(from.y);
  to.z.set(from.z);
}
