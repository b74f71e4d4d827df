// The memory of one workspace. This file alone gives out addresses: `Workspace` makes its arrays from it, and
// compile.js declares the same names to the loops, in assembly/memory.generated.ts. See docs/kernel.md.

/** A found pair: two i32 atoms, then the f64 squared distance, or for a crossing its i32 shells. */
const PAIR_BYTES = 16;
export const PAIR_WORDS = PAIR_BYTES / 4;
export const PAIR_DOUBLES = PAIR_BYTES / 8;
/** A changed site: the i32 site and a word unused, then the f64 cosine and sine of its dihedral. */
const SITE_BYTES = 24;
export const SITE_WORDS = SITE_BYTES / 4;
export const SITE_DOUBLES = SITE_BYTES / 8;
/** A bounded pair: two i32 atoms, then the f32 lower and upper bound of their squared distance. */
const BOUNDED_BYTES = 16;
export const BOUNDED_WORDS = BOUNDED_BYTES / 4;
/** Four consecutive atoms are a quad: a vector each of x, y and z in f32. Four quads are a block. */
const QUAD = 48;
/** A node of the tree is six vectors, with a lane for each child: the lower corner, then minus the upper corner. */
const NODE = 96;
/** Sixteen quads are a sheet. Its boxes are six vectors of bytes: the lower corner, then the widths. */
const SHEET = 96;
/** A line of the cell list is a quad, then the four i32 atoms in it. */
const LINE = 64;
const VECTOR = 16;

/** The offsets within the record of a smooth term, which `SmoothSum` writes and its loops read. */
export const TERM = {
  /** In f64: the longest range, and the largest change of the highest pair energy that a move may make. */
  TERM_RANGE: 0,
  TERM_JUMP: 8,
  /** No pair has a higher energy than this. Then the highest of the changed pairs after the move, and the result. */
  TERM_CEILING: 16,
  TERM_HIGHEST: 24,
  TERM_DELTA: 32,
  /** In i32: the number of members, and whether they are packed, have factors, have even rows, and are cached. */
  TERM_MEMBER_COUNT: 40,
  TERM_IS_PACKED: 44,
  TERM_HAS_FACTORS: 48,
  TERM_IS_EVEN: 52,
  TERM_IS_CACHED: 56,
  /** Addresses: the members, the windows of masks by quad, the packed quads, the lists of pairs, and their energies. */
  TERM_MEMBERS: 60,
  TERM_WINDOWS: 64,
  TERM_PACKED: 68,
  TERM_LISTS: 72,
  TERM_ENERGIES: 76,
  /** The bytes of one list, and where the pairs after and before the last move end. */
  TERM_LIST_BYTES: 80,
  TERM_NEW_END: 84,
  TERM_OLD_END: 88,
  /** The members of the body that moved, if its old energies were read without a list. Else the two are equal. */
  TERM_BODY_START: 92,
  TERM_BODY_END: 96,
  TERM_BYTES: 104,
  /**
   * A member is an atom that takes part: in i32 8 times its index, then two parts each of the address of a pair's
   * curve and of its cached energy, the row and the column; then its f64 factor.
   */
  MEMBER_CURVE_ROW: 4,
  MEMBER_CURVE_COLUMN: 8,
  MEMBER_CACHE_ROW: 12,
  MEMBER_CACHE_COLUMN: 16,
  MEMBER_FACTOR: 24,
  MEMBER_BYTES: 32,
  /**
   * A window has the masks of one quad of members, with bit 4i + j set if its member i feels member j of another. In
   * i32: the first quad that has a mask, their number, and their address; one more mask serves all other quads. Then
   * the 16 bits that the quad allows as the other one.
   */
  WINDOW_COUNT: 4,
  WINDOW_MASKS: 8,
  WINDOW_AS_OTHER: 12,
  WINDOW_BYTES: 16,
  /** A curve serves one pair of types. In f64 a scale, the squared range and a shift; in i32 its rows and their first key. */
  CURVE_RANGE: 8,
  CURVE_SHIFT: 16,
  CURVE_ROWS: 24,
  CURVE_FIRST_KEY: 28,
  CURVE_BYTES: 32,
  /** A row has the eight f64 coefficients of a polynomial. */
  ROW_BYTES: 64,
  /** A packed quad: x, y and z as in the mirror, then the groups. */
  PACKED_BYTES: 64,
};
/** The key of a row is a squared distance without this many of its last bits, which leaves 16 rows to a factor of 2. */
export const KEY_SHIFT = 48;
/** The pairs of a smooth term are added up once there are this many, so that a clash can end the search early. */
export const SMOOTH_BATCH = 12;

/** Keeps every address within 31 bits. */
export const MAX_ATOMS = 4_000_000;
/** The tree of `MAX_ATOMS` has this many levels. */
const MAX_LEVELS = 9;
/** A search for crossings compares with one vector of distances. */
export const MAX_STEPS = 4;
/** Half of these bits are for the shell of a pair before a move, and the lower half for that after it. */
export const SHELL_BITS = 6;
/** A profile is an f64 energy below each step, and a 0 for what lies beyond. A byte tells the profiles apart. */
export const PROFILE_DOUBLES = MAX_STEPS + 1;
const PROFILE_BYTES = 8 * PROFILE_DOUBLES;
export const PROFILE_COUNT = 256;
/** Up to this many atoms each pair has a byte for its profile, which makes 4 MB. */
export const MOST_PROFILED = 2048;
/** The masks of `search` cover the quads up to this far before and after each. */
export const MASK_REACH = 3;
/** A row of masks has 16 bits for each quad within reach, and 16 for all others. */
export const MASKS_PER_QUAD = 2 * MASK_REACH + 2;
/** A search pauses at the end of a block once it has this many pairs, so that an overlap can end it early. */
const BATCH = 24;

/** What `adopt` can give away: room for masks and nine listed pairs for each atom, up to a limit. */
const SPARE_PER_ATOM = 300;
const MOST_SPARE = 2 ** 27;

/** At least this many bytes after each region belong to none, so that tests can see a loop overrun its region. */
const GUARD = 16;
const CACHE_LINE = 64;
const PAGE = 2 ** 16;

/** The bytes of the regions that have one size in every system. Their addresses are compiled into the loops. */
const FIXED_BYTES = {
  /** The input of a turn, in f64: a point, an axis and an angle. */
  MOTION: 7 * 8,
  /** Its rotation matrix. */
  MATRIX: 9 * 8,
  /** The input of `search`, in f64. */
  RANGE: 8,
  /** That range plus the margin, squared, in all lanes. */
  REACH: VECTOR,
  /** A row of masks that lets all pairs through. */
  NO_MASKS: 2 * MASKS_PER_QUAD,
  /** The input of `findCrossings`: ascending distances in f32. */
  STEPS: 4 * MAX_STEPS,
  /** The squares of each step less and plus the margin. */
  INNER: 4 * MAX_STEPS,
  OUTER: 4 * MAX_STEPS,
  /** The sum of `sumCrossings` so far, in f64. */
  CROSSING_SUM: 8,
  /** The quads are relative to this f64 point, so they keep their precision when the chains wander. */
  ORIGIN: 3 * 8,
  /** The side of the periodic cube in f64; then in f32 the side and its inverse. */
  SIDE: 8,
  NARROW_SIDE: 4,
  INVERSE_SIDE: 4,
  /** The largest coordinate so far, in any of four f32 lanes. */
  EXTENT: VECTOR,
  /** A node of scratch, for a box that is not in the tree. */
  LONE_BOX: NODE,
  /** In all lanes of a vector each: the cells of the byte boxes in a length, and three constants of their rounding. */
  BYTE_SCALE: 4 * VECTOR,
  /** Scratch for a group, in all lanes. */
  GROUP: VECTOR,
  /** The address of each level of the tree in the "before" frame. */
  LEVELS: 4 * MAX_LEVELS,
  /** For each four bits, a vector that begins with the offsets of the members whose bits are set. */
  SET_MEMBERS: 16 * VECTOR,
  /** For each lane, a vector that has 1 there and 0 in the others. */
  ONE_LANE: 4 * VECTOR,
  /** For each four bits, a vector that begins with the numbers of those that are set. */
  SET_LANES: 16 * VECTOR,
  /** In the first lane of a vector of f64 each: the sum of the pair energies so far, and the highest of them. */
  PAIR_SUMS: 2 * VECTOR,
  /** What the loads of `preload.ts` leave, so that the compiler keeps them. */
  PRELOADED: 4,
  /** A squared distance in f64 that TypeScript is asked about, and then its answer. */
  QUESTION: 8,
};

/** The numbers from which the other sizes follow. The loops can import each of them. */
interface Dimensions {
  readonly atomCount: number;
  readonly siteCount: number;
  readonly blockCount: number;
  /** The levels of the tree that are kept up. The top level has `topCount` nodes. */
  readonly levelCount: number;
  readonly topCount: number;
  /** The cell list has 2^bucketBits buckets: from half to four times as many as there are atoms. */
  readonly bucketBits: number;
  /** A small system keeps only level 0 of the tree, and a tiny one no boxes: more would cost more than it saves. */
  readonly small: boolean;
  readonly tiny: boolean;
  /** What the smooth terms have asked for. */
  readonly smoothBytes: number;
}

function dimensionsOf(atomCount: number, siteCount: number, smoothBytes: number): Dimensions {
  const blockCount = Math.ceil(atomCount / 16);
  const levels = levelSizes(blockCount);
  const small = blockCount <= 6;
  let bucketBits = 6;
  while (2 << bucketBits < atomCount) bucketBits += 3;
  return {
    atomCount,
    siteCount,
    blockCount,
    levelCount: small ? 1 : levels.length,
    topCount: levels[levels.length - 1],
    bucketBits,
    small,
    tiny: blockCount <= 2,
    smoothBytes,
  };
}

/** The nodes of each level. Node k of level 0 has the boxes of the quads of block k, and level 1 that of the block. */
function levelSizes(blockCount: number): number[] {
  const sizes = [blockCount];
  do sizes.push(Math.ceil(sizes[sizes.length - 1] / 4));
  while (sizes[sizes.length - 1] > 4);
  return sizes;
}

type Size = (dimensions: Dimensions) => number;

/** The bytes of the regions that each of the two frames has. Padding is NaN, which is close to nothing. */
const FRAME_BYTES = {
  /** Three columns of f64, each padded to whole blocks. */
  doubles: ({ blockCount }) => 3 * 8 * 16 * blockCount,
  /** The mirror of those in single precision. */
  quads: ({ blockCount }) => QUAD * 4 * blockCount,
  /** The bounding boxes, level after level. */
  tree: ({ blockCount }) => NODE * levelSizes(blockCount).reduce((sum, nodes) => sum + nodes),
  /** The boxes of the quads in bytes. */
  byteBoxes: ({ blockCount }) => SHEET * Math.ceil(blockCount / 4),
} satisfies Record<string, Size>;

/** An i32 for each quad, and a vector more, since `appendBits` writes ahead. */
const quadList: Size = ({ blockCount }) => 4 * 4 * blockCount + VECTOR;

/** The bytes of the other regions. Memory that is never touched costs nothing, so each is sized for the worst case. */
const SHARED_BYTES = {
  /** The i32 rigid group of each atom, and the lowest group in each quad. */
  groups: ({ blockCount }) => 4 * 16 * blockCount,
  lowestGroups: ({ blockCount }) => 4 * 4 * blockCount,
  /** That lowest group as a byte, up to 254. */
  lowestBytes: ({ blockCount }) => VECTOR * Math.ceil(blockCount / 4),
  /** Starts and ends of the ascending, disjoint ranges of atoms that hold everything that moved. */
  spans: ({ atomCount }) => 8 * atomCount,
  /** The first atom of each site, then the number of atoms. */
  siteAtoms: ({ siteCount }) => 4 * (siteCount + 1),
  /** The ascending ends of the edited ranges of sites, and for each what the edits did there. */
  cuts: ({ siteCount }) => 4 * (siteCount + 1),
  cutFlags: ({ siteCount }) => 4 * (siteCount + 1),
  /** A descent of the tree reads the nodes of one level from one list, and writes their children to the other. */
  nodeList: quadList,
  childList: quadList,
  /** The quads near the one in hand. */
  nearQuadList: quadList,
  /** For each quad of a block and each sheet near it: 16 bits for the near quads and the top 2 for its own, then the sheet. */
  nearSheetList: ({ blockCount }) => 8 * (4 * Math.ceil(blockCount / 4) + 1),
  /** The lines of the cell list: line 0, which is never used, the first of each bucket, and those that go on top. */
  lines: ({ atomCount, bucketBits }) => LINE * (1 + 2 ** bucketBits + Math.ceil(atomCount / 4)),
  /** A 0, then for each line that goes on top the last slot of the line under it; for a free one, the next free one. */
  links: ({ atomCount }) => 4 * (1 + Math.ceil(atomCount / 4)),
  /** By atom, its slot and its bucket. */
  places: ({ atomCount }) => 8 * atomCount,
  /** By bucket, its last slot or 0. */
  tops: ({ bucketBits }) => 4 * 2 ** bucketBits,
  /** Where `listLines` and `listNearAtoms` leave their lists. They write one and four items ahead. */
  nearLines: ({ atomCount }) => 4 * (atomCount + 1),
  nearAtoms: ({ atomCount }) => 4 * (atomCount + 4),
  /** A bit for each atom, and one for each 64 of those, by which a list of atoms is sorted. All are clear between calls. */
  marks: ({ atomCount }) => 8 * Math.ceil(atomCount / 64),
  markedWords: ({ atomCount }) => 8 * Math.ceil(atomCount / 4096),
  /** What the last loop found. The longest list is a batch that ends with all pairs of a block. */
  results: ({ blockCount }) => PAIR_BYTES * (BATCH + 16 * 16 * blockCount),
  /** The profiles of one potential made of steps, and the number of that of each two atoms. */
  profiles: () => PROFILE_BYTES * PROFILE_COUNT,
  pairProfiles: ({ atomCount }) => (atomCount <= MOST_PROFILED ? 4 * Math.ceil(atomCount ** 2 / 4) : VECTOR),
  /** The tables that terms copy in. */
  spare: ({ atomCount }) => Math.min(SPARE_PER_ATOM * (atomCount + 1), MOST_SPARE),
  /** The records of the smooth terms, with their tables and caches. */
  smooth: ({ smoothBytes }) => Math.max(smoothBytes, VECTOR),
} satisfies Record<string, Size>;

export interface Region {
  readonly address: number;
  readonly bytes: number;
}

type Regions<Table> = { readonly [Name in keyof Table]: Region };

/** Puts regions one after another, from an aligned address. `end` is aligned to a cache line. */
function place<Table extends Record<string, number | Size>>(
  table: Table,
  start: number,
  alignment: number,
  dimensions: Dimensions,
): { regions: Regions<Table>; end: number } {
  const regions: Record<string, Region> = {};
  let address = start;
  for (const [name, size] of Object.entries(table)) {
    const bytes = typeof size === 'number' ? size : size(dimensions);
    regions[name] = { address, bytes };
    address += alignment * Math.ceil((bytes + GUARD) / alignment);
  }
  return { regions: regions as Regions<Table>, end: CACHE_LINE * Math.ceil(address / CACHE_LINE) };
}

export interface MemoryMap {
  /** A region of a frame is given as it lies in "before". In "after" it is `frameBytes` further on. */
  readonly regions: Regions<typeof FIXED_BYTES & typeof FRAME_BYTES & typeof SHARED_BYTES>;
  /** The contents of `LEVELS`. */
  readonly levels: readonly number[];
  readonly pages: number;
  /** What is compiled into the loops, and so is the same for all systems: addresses and bytes, and counts. */
  readonly constants: { readonly sizes: Record<string, number>; readonly counts: Record<string, number> };
  /** What the loops import when a workspace is made. */
  readonly variables: {
    readonly sizes: Record<string, number> & { readonly frameBytes: number; readonly doubleStride: number };
    readonly counts: Dimensions;
  };
}

function addressesOf(regions: Record<string, Region>): Record<string, number> {
  return Object.fromEntries(Object.entries(regions).map(([name, { address }]) => [name, address]));
}

/** Lays out the memory of a system: the fixed regions, the frames "before" and "after", and the rest. */
export function memoryMap(atoms: number, sites: number, smoothBytes = 0): MemoryMap {
  // Smooth terms get what the addresses leave, and those that find no room do without the kernel.
  const room = smoothBytes && 2 ** 31 - PAGE * (memoryMap(atoms, sites).pages + 2);
  const dimensions = dimensionsOf(atoms, sites, Math.max(0, Math.min(smoothBytes, room)));
  // Address 0 stands for "none".
  const fixed = place(FIXED_BYTES, CACHE_LINE, VECTOR, dimensions);
  const frame = place(FRAME_BYTES, fixed.end, CACHE_LINE, dimensions);
  const frameBytes = frame.end - fixed.end;
  const shared = place(SHARED_BYTES, frame.end + frameBytes, CACHE_LINE, dimensions);
  const regions = { ...fixed.regions, ...frame.regions, ...shared.regions };
  const { doubles, ...restOfFrame } = frame.regions;
  const levels = [regions.tree.address];
  for (const nodes of levelSizes(dimensions.blockCount).slice(0, -1))
    levels.push(levels[levels.length - 1] + NODE * nodes);
  return {
    regions,
    levels,
    pages: Math.ceil(shared.end / PAGE),
    constants: {
      sizes: {
        ...addressesOf(fixed.regions),
        DOUBLES: doubles.address,
        PAIR_BYTES,
        SITE_BYTES,
        BOUNDED_BYTES,
        PROFILE_BYTES,
        QUAD,
        NODE,
        SHEET,
        LINE,
        ...TERM,
      },
      counts: { BATCH, SHELL_BITS, MASK_REACH, MASKS_PER_QUAD, KEY_SHIFT, SMOOTH_BATCH },
    },
    variables: {
      sizes: {
        ...addressesOf({ ...restOfFrame, ...shared.regions }),
        frameBytes,
        doubleStride: doubles.bytes / 3,
        cutStride: regions.cutFlags.address - regions.cuts.address,
      },
      counts: dimensions,
    },
  };
}
