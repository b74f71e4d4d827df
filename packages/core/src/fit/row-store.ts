import type { FrameMatrix } from '../plugins/optimizer.ts';

/** Entries in a page. Pages are never copied, so a growing sample needs no memory beyond its size. */
const PAGE = 2 ** 16;

interface Page {
  readonly indices: Uint16Array | Int32Array;
  /** Absent where every value is 1, as for contacts: an entry then takes two bytes. */
  readonly values: Float64Array | undefined;
  used: number;
}

/**
 * Appends a sparse row to a stream of numbers: the count of its entries, their columns, their values. If all
 * values are 1 they are left out, and the count is negated.
 */
export function encodeRow(stream: number[], columns: readonly number[], values: readonly number[]): void {
  const unit = values.every((value) => value === 1);
  stream.push(unit ? 0 - columns.length : columns.length);
  for (const column of columns) stream.push(column);
  if (!unit) for (const value of values) stream.push(value);
}

/** Sparse rows, in the order in which they came. */
export class RowStore {
  readonly columns: number;
  private readonly pages: Page[] = [];
  /** The pages being filled: that with values, then that without. */
  private readonly open = [-1, -1];
  /** Three numbers for each row: its page, and where in that page it starts and ends. */
  private readonly places: number[] = [];

  constructor(columns: number) {
    this.columns = columns;
  }

  /** Takes one row from a stream, and returns where the stream goes on. */
  read(stream: ArrayLike<number>, at: number): number {
    const count = Math.abs(stream[at]);
    const number = this.pageWithRoom(count, stream[at++] <= 0);
    const page = this.pages[number];
    const { indices, values, used } = page;
    for (let k = 0; k < count; k++) indices[used + k] = stream[at++];
    if (values) for (let k = 0; k < count; k++) values[used + k] = stream[at++];
    this.places.push(number, used, (page.used += count));
    return at;
  }

  /** The entries of one row, as views. */
  row(row: number): Omit<Page, 'used'> {
    const [page, start, end] = this.places.slice(3 * row, 3 * row + 3);
    const { indices, values } = this.pages[page];
    return { indices: indices.subarray(start, end), values: values?.subarray(start, end) };
  }

  matrix(): FrameMatrix {
    return new RowView(this.columns, this.pages, Int32Array.from(this.places));
  }

  private pageWithRoom(count: number, unit: boolean): number {
    const { pages, open } = this;
    const page = pages[open[+unit]] as Page | undefined;
    if (page && page.used + count <= page.indices.length) return open[+unit];
    const size = Math.max(PAGE, 16 * count);
    const indices = this.columns <= 2 ** 16 ? new Uint16Array(size) : new Int32Array(size);
    pages.push({ indices, values: unit ? undefined : new Float64Array(size), used: 0 });
    return (open[+unit] = pages.length - 1);
  }
}

class RowView implements FrameMatrix {
  readonly frames: number;
  readonly columns: number;
  private readonly pages: readonly Page[];
  private readonly places: Int32Array;

  constructor(columns: number, pages: readonly Page[], places: Int32Array) {
    this.frames = places.length / 3;
    this.columns = columns;
    this.pages = pages;
    this.places = places;
  }

  rowSums(factors: Float64Array): Float64Array {
    const { frames, pages, places } = this;
    const sums = new Float64Array(frames);
    for (let frame = 0; frame < frames; frame++) {
      const { indices, values } = pages[places[3 * frame]];
      const end = places[3 * frame + 2];
      let at = places[3 * frame + 1];
      let sum = 0;
      if (values) {
        for (; at < end; at++) sum += values[at] * factors[indices[at]];
      } else {
        // Four at a time, so that an addition need not wait for the one before.
        for (; at + 3 < end; at += 4) {
          const first = factors[indices[at]] + factors[indices[at + 1]];
          sum += first + (factors[indices[at + 2]] + factors[indices[at + 3]]);
        }
        for (; at < end; at++) sum += factors[indices[at]];
      }
      sums[frame] = sum;
    }
    return sums;
  }

  columnSums(weights: Float64Array): Float64Array {
    const { frames, pages, places } = this;
    const sums = new Float64Array(this.columns);
    for (let frame = 0; frame < frames; frame++) {
      const weight = weights[frame];
      if (weight === 0) continue;
      const { indices, values } = pages[places[3 * frame]];
      const end = places[3 * frame + 2];
      let at = places[3 * frame + 1];
      if (values) {
        for (; at < end; at++) sums[indices[at]] += weight * values[at];
      } else {
        for (; at + 3 < end; at += 4) {
          sums[indices[at]] += weight;
          sums[indices[at + 1]] += weight;
          sums[indices[at + 2]] += weight;
          sums[indices[at + 3]] += weight;
        }
        for (; at < end; at++) sums[indices[at]] += weight;
      }
    }
    return sums;
  }

  forEachEntry(frame: number, visit: (column: number, value: number) => void): void {
    const { places } = this;
    const { indices, values } = this.pages[places[3 * frame]];
    for (let at = places[3 * frame + 1], end = places[3 * frame + 2]; at < end; at++) {
      visit(indices[at], values ? values[at] : 1);
    }
  }

  select(frames: ArrayLike<number>): FrameMatrix {
    const places = new Int32Array(3 * frames.length);
    for (let at = 0; at < frames.length; at++) {
      const frame = frames[at];
      if (!(frame >= 0 && frame < this.frames)) throw new RangeError(`there is no frame ${frame}.`);
      for (let part = 0; part < 3; part++) places[3 * at + part] = this.places[3 * frame + part];
    }
    return new RowView(this.columns, this.pages, places);
  }
}

/** A frame matrix from rows that are written out in full, to test an optimizer with. */
export function frameMatrix(rows: readonly ArrayLike<number>[]): FrameMatrix {
  const store = new RowStore(rows.at(0)?.length ?? 0);
  for (const row of rows) {
    const columns = Array.from(row, (_, column) => column).filter((column) => row[column] !== 0);
    const stream: number[] = [];
    encodeRow(stream, columns, columns.map((column) => row[column])); // prettier-ignore
    store.read(stream, 0);
  }
  return store.matrix();
}
