import { allocate, type DenseLoops, type Vectors } from './memory.ts';

/** The quads whose pairs are listed at once. */
const BATCH = 32;

/**
 * Finds all close pairs of points in open space, for a conformation in which everything has moved. It compares the boxes
 * of all groups of four points, which beats a cell list up to some thousands of points of a chain.
 */
export class ClosePairSearch {
  private readonly size: number;
  private readonly blocks: number;
  private readonly quads: Float32Array;
  private readonly limit: Float32Array;
  private readonly pairs: Int32Array;
  private readonly at: Record<'quads' | 'boxes' | 'limit' | 'near' | 'pairs', number>;
  protected readonly loops: DenseLoops;
  /** Room in the same memory, for loops that go on from the list. */
  protected readonly spare: Float64Array;

  constructor(size: number, spareDoubles = 0) {
    const blocks = Math.ceil(size / 16);
    const { buffer, at, loops } = allocate({
      limit: 4,
      quads: 192 * blocks,
      boxes: 96 * blocks,
      spare: 8 * spareDoubles,
      near: 16 * (blocks + 1),
      pairs: 8 * 4 * BATCH * 16 * blocks,
    });
    this.size = size;
    this.blocks = blocks;
    // The points beyond the last are close to nothing.
    this.quads = new Float32Array(buffer, at.quads, 48 * blocks).fill(NaN);
    this.limit = new Float32Array(buffer, at.limit, 1);
    this.pairs = new Int32Array(buffer, at.pairs);
    this.spare = new Float64Array(buffer, at.spare, spareDoubles);
    this.at = at;
    this.loops = loops;
  }

  /**
   * Hands over, in batches, all pairs a < b that are closer than `range`, and a few that rounding leaves in doubt. The
   * first `count` entries of `pairs` are a, b, a, b, …
   */
  forEachBatch(points: Vectors, range: number, take: (pairs: Int32Array, count: number) => void): void {
    const { blocks, at, loops } = this;
    this.limit[0] = (range + 1e-6 * (range + this.mirror(points))) ** 2;
    for (let first = 0; first < 4 * blocks; first += BATCH) {
      const last = Math.min(4 * blocks, first + BATCH);
      take(
        this.pairs,
        2 * loops.listClosePairs(at.quads, blocks, at.boxes, at.limit, first, last, at.near, at.pairs),
      );
    }
  }

  /** Visits each two points a < b that are closer than `range`, in double precision. */
  forEach(points: Vectors, range: number, visit: (a: number, b: number) => void): void {
    const { x, y, z } = points;
    this.forEachBatch(points, range, (pairs, count) => {
      for (let k = 0; k < count; k += 2) {
        const a = pairs[k];
        const b = pairs[k + 1];
        const dx = x[a] - x[b];
        const dy = y[a] - y[b];
        const dz = z[a] - z[b];
        if (dx * dx + dy * dy + dz * dz < range * range) visit(a, b);
      }
    });
  }

  /** Copies the points in single precision, relative to the first. Returns a bound on their coordinates. */
  private mirror({ x, y, z }: Vectors): number {
    const { size, quads } = this;
    let extent = 0;
    for (let point = 0; point < size; point++) {
      const at = 12 * (point >> 2) + (point & 3);
      const dx = (quads[at] = x[point] - x[0]);
      const dy = (quads[at + 4] = y[point] - y[0]);
      const dz = (quads[at + 8] = z[point] - z[0]);
      const reach = Math.abs(dx) + Math.abs(dy) + Math.abs(dz);
      if (reach > extent) extent = reach;
    }
    return extent;
  }
}
