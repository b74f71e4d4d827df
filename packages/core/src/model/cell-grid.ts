import type { Conformation } from './conformation.ts';

/** Keeps rounding from hiding an atom at the very edge of a search, in cells. */
const MARGIN = 1e-6;

/**
 * Atoms in cubic cells, which are wrapped onto a torus of about as many buckets as there are atoms. Far cells that
 * share a bucket cost a distance test and nothing else.
 */
export class CellGrid {
  /** The buckets along each axis. */
  readonly across: number;
  /** The first atom of each bucket, and the next of each atom; -1 ends a list. */
  readonly first: Int32Array;
  readonly next: Int32Array;
  private readonly previous: Int32Array;
  private readonly buckets: Int32Array;
  private readonly perLength: number;

  constructor(atomCount: number, period: number, side: number) {
    const most = Math.ceil(Math.cbrt(2 * atomCount));
    // The torus must fit a periodic box a whole number of times.
    const cells = Math.max(1, Math.floor(period / side));
    this.across = Math.min(most, cells);
    this.perLength =
      period === Infinity ? 1 / side : (this.across * Math.round(cells / this.across)) / period;
    this.first = new Int32Array(this.across ** 3);
    this.next = new Int32Array(atomCount);
    this.previous = new Int32Array(atomCount);
    this.buckets = new Int32Array(atomCount);
  }

  /** The place along an axis of the torus at which a search from `coordinate` - `range` starts. */
  startOf(coordinate: number, range: number): number {
    return this.wrap(Math.floor((coordinate - range) * this.perLength - MARGIN));
  }

  /** The number of places that the search covers from there. */
  lengthOf(coordinate: number, range: number): number {
    const { perLength } = this;
    const low = Math.floor((coordinate - range) * perLength - MARGIN);
    return Math.min(this.across, Math.floor((coordinate + range) * perLength + MARGIN) - low + 1);
  }

  fill(conformation: Conformation): void {
    this.first.fill(-1);
    for (let atom = this.next.length - 1; atom >= 0; atom--)
      this.insert(atom, this.bucketOf(conformation, atom));
  }

  /** Follows the atoms from `start` up to `end` to where they are now. */
  update(conformation: Conformation, start: number, end: number): void {
    const { first, next, previous, buckets } = this;
    for (let atom = start; atom < end; atom++) {
      const bucket = this.bucketOf(conformation, atom);
      if (bucket === buckets[atom]) continue;
      if (previous[atom] < 0) first[buckets[atom]] = next[atom];
      else next[previous[atom]] = next[atom];
      if (next[atom] >= 0) previous[next[atom]] = previous[atom];
      this.insert(atom, bucket);
    }
  }

  private insert(atom: number, bucket: number): void {
    const following = this.first[bucket];
    this.first[bucket] = atom;
    this.next[atom] = following;
    this.previous[atom] = -1;
    this.buckets[atom] = bucket;
    if (following >= 0) this.previous[following] = atom;
  }

  private bucketOf({ x, y, z }: Conformation, atom: number): number {
    const { across, perLength } = this;
    const row =
      this.wrap(Math.floor(z[atom] * perLength)) * across + this.wrap(Math.floor(y[atom] * perLength));
    return row * across + this.wrap(Math.floor(x[atom] * perLength));
  }

  private wrap(cell: number): number {
    return (cell - this.across * Math.floor(cell / this.across)) | 0;
  }
}
