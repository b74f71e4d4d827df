import { instantiate, type Loops } from './loops.ts';
import { MAX_ATOMS, MAX_STEPS, memoryMap, MOST_PROFILED, type Region, TERM } from './memory-map.ts';
import { PairProfiles } from './pair-profiles.ts';
import type { SmoothLayout } from './smooth-layout.ts';
import { type SmoothLoops, SmoothSum } from './smooth-sum.ts';

export type Columns = readonly [x: Float64Array, y: Float64Array, z: Float64Array];

/** The cell list is quicker than the tree once a point lies in more boxes than this. */
const CROWDED = 20;

/** For each four bits, four words that begin with the numbers of those that are set, times a stride. */
function setLanes(stride: number): number[] {
  return Array.from({ length: 16 }, (_, bits) => {
    const lanes = [0, 1, 2, 3].filter((lane) => bits & (1 << lane));
    return [0, 1, 2, 3].map((at) => stride * (lanes.at(at) ?? 0));
  }).flat();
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
  /** The one entry is the sum of `sumCrossings` so far. */
  readonly crossingSum: Float64Array;
  /** Pair k of a batch is the atoms at `PAIR_WORDS` k and the next index. */
  readonly pairAtoms: Int32Array;
  /** The squared distance of pair k is at `PAIR_DOUBLES` k + 1. */
  readonly pairDistances: Float64Array;

  /**
   * Turns a range of sites, which is not empty, as `motion` says. Returns the number of cuts; negated, with nothing
   * moved, if the axis has no length.
   */
  readonly turnAbout: Loops['turnAbout'];
  /** As `turnAbout`, about the axis from one site to another. Of `motion` it needs the angle alone. */
  readonly turnAboutSites: Loops['turnAboutSites'];
  /** Notes that the caller has moved a range of sites as one body. Returns the number of cuts. */
  readonly noteShift: Loops['noteShift'];
  /** Writes `groups` and `spans` for the pieces between the cuts. Returns the number of spans. */
  readonly groupPieces: Loops['groupPieces'];
  /** Then makes each atom of a range a group of its own. Returns the new number of spans. */
  readonly addLooseAtoms: Loops['addLooseAtoms'];
  readonly prepare: Loops['prepare'];
  /** `groupPieces` and `prepare` in one call, for a move that has no loose atoms. */
  readonly settle: Loops['settle'];
  /** Makes the frames equal again, as `after` (1) or as `before` (0), and clears the groups and cuts. */
  readonly conclude: Loops['conclude'];
  /**
   * Finds, in `before` (0) or `after` (1), each pair (a, b) closer than the range with groups[b] < groups[a].
   * Returns twice the number of pairs in the first batch, plus 1 if `resume` has more.
   *
   * `masks` is 0, or the address of an adopted array that lets it leave pairs out. For each quad of atoms that has 16
   * bits for each quad within `MASK_REACH`, then 16 for the rest. Bit 4i + j is clear if atom i does not want atom j.
   */
  readonly search: Loops['search'];
  /** As `search` of `after`, for pairs that are likely to end the move: a batch ends with the first block that has any. */
  readonly searchWarily: Loops['searchWarily'];
  readonly resume: Loops['resume'];
  /**
   * Finds each pair (a, b) with groups[b] < groups[a] whose distances before and after lie on different sides of
   * a step, and a few that come close to that. It returns batches as `search` does, but no distances. The word after
   * the atoms has the shells of the two distances: 1 plus the number of steps below each, or 0 if that is not known.
   */
  readonly findCrossings: Loops['findCrossings'];
  /** The same, with the steps in an adopted array of `MAX_STEPS`, in which the last step fills the rest. */
  readonly findCrossingsAt: Loops['findCrossingsAt'];
  readonly resumeCrossings: Loops['resumeCrossings'];
  /**
   * As `findCrossingsAt`, for the term that has claimed the profiles. It adds up, in `crossingSum`, what the pairs gain
   * and lose, and ends at an overlap. It returns only a batch that the profiles do not settle, which the caller then
   * adds itself, or else 0.
   */
  readonly sumCrossings: Loops['sumCrossings'];
  readonly resumeSum: Loops['resumeSum'];
  /**
   * Finds the sites whose internal coordinate, which reaches `behind` and `ahead` of them, may have changed, and
   * returns their number. Site k is at `SITE_WORDS` k of `pairAtoms`. For a dihedral, the cosine is at
   * `SITE_DOUBLES` k + 1 of `pairDistances`, and the sine follows it.
   */
  readonly listChangedSites: Loops['listChangedSites'];
  /**
   * Takes the addresses of two adopted arrays: entries of four words (a, b, and as f32 two bounds), sorted by a, and
   * the first entry of each atom. Finds the entries with groups[b] < groups[a] whose squared distance in `after` is not
   * strictly within the bounds, and returns their number. Each takes the place of a pair's first atom.
   */
  readonly findPairsOutOfBounds: Loops['findPairsOutOfBounds'];
  private readonly mirror: Loops['reset'];
  private spare: Int32Array;
  private profiles: PairProfiles | undefined;
  private readonly smoothLoops: SmoothLoops;
  /** By the address of its record. */
  private readonly smoothSums = new Map<number, SmoothSum>();
  private smoothRoom: Region;

  /**
   * With a finite `period`, distances are those to the nearest image in a periodic cube of that side. `siteAtom` has
   * the first atom of each site, then `atoms`; without it each atom is a site. `smoothBytes` is the room for `adoptSmooth`.
   */
  constructor(atoms: number, period = Infinity, siteAtom?: Int32Array, smoothBytes = 0) {
    if (!(atoms >= 1 && atoms <= MAX_ATOMS)) {
      throw new RangeError(`There is no memory for ${atoms} atoms; the limit is ${MAX_ATOMS}.`);
    }
    const sites = siteAtom ? siteAtom.length - 1 : atoms;
    const map = memoryMap(atoms, sites, smoothBytes);
    const { regions } = map;
    const { frameBytes, doubleStride } = map.variables.sizes;
    const { buffer, loops } = instantiate(map, period !== Infinity, {
      completeRow: (term, curve, row) => (this.smoothSums.get(term) as SmoothSum).completeRow(curve, row),
    });
    const words = ({ address, bytes }: Region): Int32Array => new Int32Array(buffer, address, bytes / 4);
    const doubles = ({ address, bytes }: Region): Float64Array =>
      new Float64Array(buffer, address, bytes / 8);
    const column = (frame: number, axis: number): Float64Array =>
      new Float64Array(buffer, regions.doubles.address + frame * frameBytes + axis * doubleStride, atoms);

    // All bits set is a NaN in either precision.
    words({ address: regions.doubles.address, bytes: 2 * frameBytes }).fill(-1);
    words(regions.LEVELS).set(map.levels);
    for (let lane = 0; lane < 4; lane++) words(regions.ONE_LANE)[5 * lane] = 1;
    words(regions.SET_LANES).set(setLanes(1));
    words(regions.SET_MEMBERS).set(setLanes(TERM.MEMBER_BYTES));
    const firstAtoms = words(regions.siteAtoms);
    for (let site = 0; site <= sites; site++) firstAtoms[site] = siteAtom ? siteAtom[site] : site;
    loops.setPeriod(period);

    this.before = [column(0, 0), column(0, 1), column(0, 2)];
    this.after = [column(1, 0), column(1, 1), column(1, 2)];
    this.groups = words(regions.groups).subarray(0, atoms);
    this.spans = words(regions.spans);
    this.cuts = words(regions.cuts);
    this.spare = words(regions.spare);
    this.motion = doubles(regions.MOTION);
    this.range = doubles(regions.RANGE);
    this.steps = new Float32Array(buffer, regions.STEPS.address, MAX_STEPS);
    this.crossingSum = doubles(regions.CROSSING_SUM);
    if (atoms <= MOST_PROFILED) {
      const ofPair = new Uint8Array(buffer, regions.pairProfiles.address, atoms * atoms);
      this.profiles = new PairProfiles(atoms, doubles(regions.profiles), ofPair);
    }
    this.sumCrossings = loops.sumCrossings;
    this.resumeSum = loops.resumeSum;
    this.pairAtoms = words(regions.results);
    this.pairDistances = doubles(regions.results);
    this.turnAbout = loops.turnAbout;
    this.turnAboutSites = loops.turnAboutSites;
    this.noteShift = loops.noteShift;
    this.groupPieces = loops.groupPieces;
    this.addLooseAtoms = loops.addLooseAtoms;
    this.listChangedSites = loops.listChangedSites;
    this.findPairsOutOfBounds = loops.findPairsOutOfBounds;
    this.prepare = loops.prepare;
    this.settle = loops.settle;
    this.searchWarily = loops.searchWarily;
    this.findCrossingsAt = loops.findCrossingsAt;
    this.conclude = loops.conclude;
    this.search = loops.search;
    this.resume = loops.resume;
    this.findCrossings = loops.findCrossings;
    this.resumeCrossings = loops.resumeCrossings;
    this.mirror = loops.reset;
    this.smoothLoops = { ...loops, question: doubles(regions.QUESTION) };
    this.smoothRoom = regions.smooth;
  }

  /** @deprecated Use `listChangedSites`. Plugins with their own copy of core 0.1 call it by this name. */
  get listStrained(): Loops['listChangedSites'] {
    return this.listChangedSites;
  }

  /** @deprecated Use `findPairsOutOfBounds`. */
  get findStrays(): Loops['findPairsOutOfBounds'] {
    return this.findPairsOutOfBounds;
  }

  /** A copy of an array in the kernel's memory, if there is room. Its `byteOffset` is a multiple of 16. */
  adopt(words: Int32Array): Int32Array | undefined {
    if (words.length > this.spare.length) return undefined;
    const copy = this.spare.subarray(0, words.length);
    this.spare = this.spare.subarray(4 * Math.ceil(words.length / 4));
    copy.set(words);
    return copy;
  }

  /** The profiles go to the first term that asks. A large system has none. */
  claimProfiles(): PairProfiles | undefined {
    const { profiles } = this;
    this.profiles = undefined;
    return profiles;
  }

  /** Gives a smooth pair potential its place in the kernel's memory, if there is room. */
  adoptSmooth(layout: SmoothLayout): SmoothSum | undefined {
    const { address, bytes } = this.smoothRoom;
    if (layout.bytes > bytes) return undefined;
    this.smoothRoom = { address: address + layout.bytes, bytes: bytes - layout.bytes };
    const sum = new SmoothSum(layout, this.smoothLoops, address);
    this.smoothSums.set(address, sum);
    return sum;
  }

  /** Takes whatever has been written to `after` as the state of both frames, and chooses how to search it. */
  reset(crowded = CROWDED): 'tree' | 'cells' {
    const [x, y, z] = this.after.map(
      (column) => column.reduce((sum, value) => sum + value, 0) / column.length,
    );
    return this.mirror(x, y, z, crowded) ? 'cells' : 'tree';
  }
}
