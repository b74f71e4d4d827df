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
  readonly allocate: (atoms: number, sites: number) => number;
  readonly columnAddress: (frame: number, axis: number) => number;
  readonly groupAddress: () => number;
  readonly spanAddress: () => number;
  readonly siteAddress: () => number;
  readonly cutAddress: () => number;
  readonly endAddress: () => number;
  readonly pairAddress: () => number;
  readonly setPeriod: (side: number) => void;
  readonly reset: (x: number, y: number, z: number, limit: number) => number;
  readonly turnAbout: (start: number, end: number) => number;
  readonly turnAboutSites: (start: number, end: number, from: number, to: number) => number;
  readonly noteShift: (start: number, end: number) => number;
  readonly groupPieces: () => number;
  readonly addLooseAtoms: (spanCount: number, start: number, end: number) => number;
  readonly listStrained: (behind: number, ahead: number) => number;
  readonly findStrays: (entries: number, offsets: number) => number;
  readonly prepare: (spanCount: number) => void;
  readonly finish: (keep: 0 | 1) => void;
  readonly search: (frame: 0 | 1, masks: number) => number;
  readonly resume: () => number;
  readonly findCrossings: (stepCount: number) => number;
  readonly resumeCrossings: () => number;
}

export type Columns = readonly [x: Float64Array, y: Float64Array, z: Float64Array];

/** Keeps every address within 32 bits. */
export const MAX_ATOMS = 4_000_000;

/** At most; 256 of them are room for found pairs, which is seldom touched, and 100 for the cell list. */
const BYTES_PER_ATOM = 480;

/** What `adopt` can give away: room for masks and nine listed pairs for each atom, up to a limit. Untouched memory is free. */
const SPARE_PER_ATOM = 300;
const MOST_SPARE = 2 ** 27;

/** The cell list is quicker than the tree once a point lies in more boxes than this. */
const CROWDED = 20;

export const MAX_STEPS = 4;

/** The masks of `search` cover the quads up to this far before and after each. */
export const MASK_REACH = 3;

const compiled = new Map<string, object>();

function compile(base64: string): object {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at);
  return new WebAssembly.Module(bytes);
}

/**
 * The coordinates of one system before and after a move, in WebAssembly memory, with the loops that work on
 * them. A move turns or shifts sites of `after`; `groupPieces` and `prepare` follow, then any number of
 * searches, and `conclude`. Real numbers are passed through arrays, since a call would box them.
 */
export class Workspace {
  readonly before: Columns;
  readonly after: Columns;
  /** For each atom, 0 if it stayed, else the number of its rigid group. */
  readonly groups: Int32Array;
  /** Starts and ends of ascending, disjoint ranges that hold all atoms with a group. */
  readonly spans: Int32Array;
  /** The ascending ends of the ranges of sites that have been edited. */
  readonly cuts: Int32Array;
  /** The input of a turn: a point, an axis, and the angle. */
  readonly motion: Float64Array;
  /** The input of `search`: its one entry is the range. */
  readonly range: Float64Array;
  /** The input of `findCrossings`: up to `MAX_STEPS` ascending distances. */
  readonly steps: Float32Array;
  /** Pair k of a batch is the atoms at 4k and 4k + 1. */
  readonly pairAtoms: Int32Array;
  /** The squared distance of pair k is at 2k + 1. */
  readonly pairDistances: Float64Array;

  /**
   * Turns a range of sites, which is not empty, as `motion` says. Returns the number of cuts; negated, with nothing
   * moved, if the axis has no length.
   */
  readonly turnAbout: Exports['turnAbout'];
  /** As `turnAbout`, about the axis from one site to another. Of `motion` it needs the angle alone. */
  readonly turnAboutSites: Exports['turnAboutSites'];
  /** Notes that the caller has moved a range of sites as one body. Returns the number of cuts. */
  readonly noteShift: Exports['noteShift'];
  /** Writes `groups` and `spans` for the pieces between the cuts. Returns the number of spans. */
  readonly groupPieces: Exports['groupPieces'];
  /** Then makes each atom of a range a group of its own. Returns the new number of spans. */
  readonly addLooseAtoms: Exports['addLooseAtoms'];
  readonly prepare: Exports['prepare'];
  /** Makes the frames equal again, as `after` (1) or as `before` (0), and clears the groups and cuts. */
  readonly conclude: Exports['finish'];
  /**
   * Finds, in `before` (0) or `after` (1), each pair (a, b) closer than the range with groups[b] < groups[a].
   * Returns twice the number of pairs in the first batch, plus 1 if `resume` has more.
   *
   * `masks` is 0, or the address of an adopted array that lets it leave pairs out. For each quad of atoms that has 16
   * bits for each quad within `MASK_REACH`, then 16 for the rest. Bit 4i + j is clear if atom i does not want atom j.
   */
  readonly search: Exports['search'];
  readonly resume: Exports['resume'];
  /**
   * Finds each pair (a, b) with groups[b] < groups[a] whose distances before and after lie on different sides of
   * a step, and a few that come close to that. It returns batches as `search` does, but no distances.
   */
  readonly findCrossings: Exports['findCrossings'];
  readonly resumeCrossings: Exports['resumeCrossings'];
  /**
   * Finds the sites whose internal coordinate, which reaches `behind` and `ahead` of them, may have changed, and
   * returns their number. Site k is at 6k of `pairAtoms`. For a dihedral, the cosine and sine are at 3k + 1 and 3k + 2
   * of `pairDistances`.
   */
  readonly listStrained: Exports['listStrained'];
  /**
   * Takes the addresses of two adopted arrays: entries of four words (a, b, and as f32 two bounds), sorted by a, and
   * the first entry of each atom. Finds the entries with groups[b] < groups[a] whose squared distance in `after` is not
   * strictly within the bounds, and returns their number. Each takes the place of a pair's first atom.
   */
  readonly findStrays: Exports['findStrays'];
  private readonly mirror: Exports['reset'];
  private spare: Int32Array;

  /**
   * With a finite `period`, distances are those to the nearest image in a periodic cube of that side. `siteAtom` has
   * the first atom of each site, then `atoms`; without it each atom is a site.
   */
  constructor(atoms: number, period = Infinity, siteAtom?: Int32Array) {
    const sites = siteAtom ? siteAtom.length - 1 : atoms;
    const spare = Math.min(SPARE_PER_ATOM * (atoms + 1), MOST_SPARE);
    const bytes = period === Infinity ? open : periodic;
    const module = compiled.get(bytes) ?? compile(bytes);
    // Memory is sized here and never grown: growing detaches a buffer, after which V8 checks for that in every
    // access to any typed array.
    const memory = new WebAssembly.Memory({
      initial: 1 + Math.ceil((BYTES_PER_ATOM * Math.min(atoms, MAX_ATOMS) + spare) / 2 ** 16),
    });
    const kernel = new WebAssembly.Instance(module, { env: { memory } }).exports as Exports;
    compiled.set(bytes, module);
    kernel.setPeriod(period);
    if (!(atoms >= 1 && atoms <= MAX_ATOMS && kernel.allocate(atoms, sites))) {
      throw new RangeError(`There is no memory for ${atoms} atoms; the limit is ${MAX_ATOMS}.`);
    }
    const { buffer } = memory;
    const column = (frame: number, axis: number): Float64Array =>
      new Float64Array(buffer, kernel.columnAddress(frame, axis), atoms);
    this.before = [column(0, 0), column(0, 1), column(0, 2)];
    this.after = [column(1, 0), column(1, 1), column(1, 2)];
    this.groups = new Int32Array(buffer, kernel.groupAddress(), atoms);
    this.spans = new Int32Array(buffer, kernel.spanAddress(), 2 * atoms);
    this.cuts = new Int32Array(buffer, kernel.cutAddress(), sites + 1);
    this.spare = new Int32Array(buffer, kernel.endAddress(), spare / 4);
    const firstAtoms = new Int32Array(buffer, kernel.siteAddress(), sites + 1);
    for (let site = 0; site <= sites; site++) firstAtoms[site] = siteAtom ? siteAtom[site] : site;
    this.motion = new Float64Array(buffer, kernel.MOTION.value, 7);
    this.range = new Float64Array(buffer, kernel.RANGE.value, 1);
    this.steps = new Float32Array(buffer, kernel.STEPS.value, MAX_STEPS);
    this.pairAtoms = new Int32Array(buffer, kernel.pairAddress());
    this.pairDistances = new Float64Array(buffer, kernel.pairAddress());
    this.turnAbout = kernel.turnAbout;
    this.turnAboutSites = kernel.turnAboutSites;
    this.noteShift = kernel.noteShift;
    this.groupPieces = kernel.groupPieces;
    this.addLooseAtoms = kernel.addLooseAtoms;
    this.listStrained = kernel.listStrained;
    this.findStrays = kernel.findStrays;
    this.prepare = kernel.prepare;
    this.conclude = kernel.finish;
    this.search = kernel.search;
    this.resume = kernel.resume;
    this.findCrossings = kernel.findCrossings;
    this.resumeCrossings = kernel.resumeCrossings;
    this.mirror = kernel.reset;
  }

  /** A copy of an array in the kernel's memory, if there is room. */
  adopt(words: Int32Array): Int32Array | undefined {
    if (words.length > this.spare.length) return undefined;
    const copy = this.spare.subarray(0, words.length);
    this.spare = this.spare.subarray(words.length);
    copy.set(words);
    return copy;
  }

  /** Takes whatever has been written to `after` as the state of both frames, and chooses how to search it. */
  reset(crowded = CROWDED): 'tree' | 'cells' {
    const [x, y, z] = this.after.map(
      (column) => column.reduce((sum, value) => sum + value, 0) / column.length,
    );
    return this.mirror(x, y, z, crowded) ? 'cells' : 'tree';
  }
}
