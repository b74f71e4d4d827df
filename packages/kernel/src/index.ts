import { open, periodic } from './bytes.generated.ts';

/** The part of the WebAssembly interface that is used, which neither the ES nor the Node typings declare. */
declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Memory: new (pages: { initial: number }) => { buffer: ArrayBuffer };
  Instance: new (module: object, imports: object) => { exports: unknown };
};

declare function atob(base64: string): string;

interface Exports {
  readonly MOTION: { readonly value: number };
  readonly RANGE: { readonly value: number };
  readonly STEPS: { readonly value: number };
  readonly allocate: (atoms: number) => number;
  readonly columnAddress: (frame: number, axis: number) => number;
  readonly groupAddress: () => number;
  readonly spanAddress: () => number;
  readonly pairAddress: () => number;
  readonly setPeriod: (side: number) => void;
  readonly reset: (x: number, y: number, z: number, limit: number) => number;
  readonly rotate: (start: number, end: number) => number;
  readonly prepare: (spanCount: number) => void;
  readonly conclude: (keep: 0 | 1) => void;
  readonly search: (frame: 0 | 1) => number;
  readonly resume: () => number;
  readonly findCrossings: (stepCount: number) => number;
  readonly resumeCrossings: () => number;
}

export type Columns = readonly [x: Float64Array, y: Float64Array, z: Float64Array];

/** Keeps every address within 32 bits. */
export const MAX_ATOMS = 4_000_000;

/** At most; 256 of them are room for found pairs, which is seldom touched, and 100 for the cell list. */
const BYTES_PER_ATOM = 468;

/** The cell list is quicker than the tree once a point lies in more boxes than this. */
const CROWDED = 20;

export const MAX_STEPS = 4;

const compiled = new Map<string, object>();

function compile(base64: string): object {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at);
  return new WebAssembly.Module(bytes);
}

/**
 * The coordinates of one system before and after a move, in WebAssembly memory, with the loops that work on
 * them. A move edits `after`, writes `groups` and `spans`, and calls `prepare`; then come any number of
 * searches, and `conclude`. Real numbers are passed through arrays, since a call would box them.
 */
export class Workspace {
  readonly before: Columns;
  readonly after: Columns;
  /** For each atom, 0 if it stayed, else the number of its rigid group. */
  readonly groups: Int32Array;
  /** Starts and ends of ascending, disjoint ranges that hold all atoms with a group. */
  readonly spans: Int32Array;
  /** The input of `rotate`: a point, an axis, and the tangent of half the angle. */
  readonly motion: Float64Array;
  /** The input of `search`: its one entry is the range. */
  readonly range: Float64Array;
  /** The input of `findCrossings`: up to `MAX_STEPS` ascending distances. */
  readonly steps: Float32Array;
  /** Pair k of a batch is the atoms at 4k and 4k + 1. */
  readonly pairAtoms: Int32Array;
  /** The squared distance of pair k is at 2k + 1. */
  readonly pairDistances: Float64Array;

  /** Rotates a range of atoms of `after`. Returns 0, with nothing moved, if the axis has no length. */
  readonly rotate: Exports['rotate'];
  readonly prepare: Exports['prepare'];
  /** Makes the frames equal again, as `after` (1) or as `before` (0), and clears the groups. */
  readonly conclude: Exports['conclude'];
  /**
   * Finds, in `before` (0) or `after` (1), each pair (a, b) closer than the range with groups[b] < groups[a].
   * Returns twice the number of pairs in the first batch, plus 1 if `resume` has more.
   */
  readonly search: Exports['search'];
  readonly resume: Exports['resume'];
  /**
   * Finds each pair (a, b) with groups[b] < groups[a] whose distances before and after lie on different sides of
   * a step, and a few that come close to that. It returns batches as `search` does, but no distances.
   */
  readonly findCrossings: Exports['findCrossings'];
  readonly resumeCrossings: Exports['resumeCrossings'];
  private readonly mirror: Exports['reset'];

  /** With a finite `period`, distances are those to the nearest image in a periodic cube of that side. */
  constructor(atoms: number, period = Infinity) {
    const bytes = period === Infinity ? open : periodic;
    const module = compiled.get(bytes) ?? compile(bytes);
    // Memory is sized here and never grown: growing detaches a buffer, after which V8 checks for that in every
    // access to any typed array.
    const memory = new WebAssembly.Memory({
      initial: 1 + Math.ceil((BYTES_PER_ATOM * Math.min(atoms, MAX_ATOMS)) / 2 ** 16),
    });
    const kernel = new WebAssembly.Instance(module, { env: { memory } }).exports as Exports;
    compiled.set(bytes, module);
    kernel.setPeriod(period);
    if (!(atoms >= 1 && atoms <= MAX_ATOMS && kernel.allocate(atoms))) {
      throw new RangeError(`There is no memory for ${atoms} atoms; the limit is ${MAX_ATOMS}.`);
    }
    const { buffer } = memory;
    const column = (frame: number, axis: number): Float64Array =>
      new Float64Array(buffer, kernel.columnAddress(frame, axis), atoms);
    this.before = [column(0, 0), column(0, 1), column(0, 2)];
    this.after = [column(1, 0), column(1, 1), column(1, 2)];
    this.groups = new Int32Array(buffer, kernel.groupAddress(), atoms);
    this.spans = new Int32Array(buffer, kernel.spanAddress(), 2 * atoms);
    this.motion = new Float64Array(buffer, kernel.MOTION.value, 7);
    this.range = new Float64Array(buffer, kernel.RANGE.value, 1);
    this.steps = new Float32Array(buffer, kernel.STEPS.value, MAX_STEPS);
    this.pairAtoms = new Int32Array(buffer, kernel.pairAddress());
    this.pairDistances = new Float64Array(buffer, kernel.pairAddress());
    this.rotate = kernel.rotate;
    this.prepare = kernel.prepare;
    this.conclude = kernel.conclude;
    this.search = kernel.search;
    this.resume = kernel.resume;
    this.findCrossings = kernel.findCrossings;
    this.resumeCrossings = kernel.resumeCrossings;
    this.mirror = kernel.reset;
  }

  /** Takes whatever has been written to `after` as the state of both frames, and chooses how to search it. */
  reset(crowded = CROWDED): 'tree' | 'cells' {
    const [x, y, z] = this.after.map(
      (column) => column.reduce((sum, value) => sum + value, 0) / column.length,
    );
    return this.mirror(x, y, z, crowded) ? 'cells' : 'tree';
  }
}
