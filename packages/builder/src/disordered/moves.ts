// How a model with one bead for each residue is sampled: its moves, and the number of steps that they need.
import type { PluginEntry } from '@pomace/core';
import type { PlacedChain } from './energy.ts';
import { spanOf } from './start.ts';

export interface Sampling {
  readonly moves: PluginEntry[];
  /** The steps of the warm-up, which also forgets the start. */
  readonly warmUp: number;
  /** Whether the warm-up should also choose how often each move is tried. */
  readonly tuneFrequencies: boolean;
  /** About the steps in which an expanded chain gives its radius of gyration to 1%. No run is shorter. */
  readonly usualSteps: number;
  /** The steps after which a run gives up. They take a few minutes, unless the system has thousands of beads. */
  readonly mostSteps: number;
}

type Range = [firstId: number, lastId: number];

/** Shorter stretches than this are moved well enough by pivots and displacements. */
const SHORTEST_CRANK = 6;
/** A longer stretch can hardly turn without a clash. */
const LONGEST_CRANK = 400;
/** A chain up to this length needs few crankshafts, unless this many charges of each sign can make it collapse. */
const [SHORT_CHAIN, MANY_CHARGES] = [64, 8];
/** A box with more beads than this in a cubic Å, about 150 mg/mL, has no room for long stretches or whole chains to move. */
const DENSE = 8e-4;
/** The distances, in Å, at which two beads of different chains attract each other. */
const CONTACT = { minDistance: 5, distance: 12 };
/** These take about five minutes for a compact chain of a few hundred beads. */
const STEPS_IN_MINUTES = 12_000_000;

/** The stretches that move as bodies. A domain that lies in a loop of another moves with that one. */
function bodiesOf({ molecule, firstId }: PlacedChain): Range[] {
  const bodies: Range[] = [];
  for (const [first, last] of molecule.domains.map(spanOf).sort(([a], [b]) => a - b)) {
    const previous = bodies.at(-1);
    if (previous && firstId + first <= previous[1]) previous[1] = Math.max(previous[1], firstId + last);
    else bodies.push([firstId + first, firstId + last]);
  }
  return bodies;
}

/** The flexible loops of the domains, each with the two beads that hold it. */
function loopsOf({ molecule, firstId }: PlacedChain): Range[] {
  return molecule.domains.flatMap((domain) =>
    domain.flatMap((bead, at): Range[] =>
      at > 0 && bead > domain[at - 1] + 1 ? [[firstId + domain[at - 1], firstId + bead]] : [],
    ),
  );
}

function isShortAndOpen({ molecule: { beads } }: PlacedChain): boolean {
  const chargeOf = (sign: number): number =>
    beads.reduce((sum, { charge }) => sum + Math.max(0, sign * charge), 0);
  return beads.length <= SHORT_CHAIN && Math.min(chargeOf(1), chargeOf(-1)) < MANY_CHARGES;
}

const beadsOf = (chains: readonly PlacedChain[]): number =>
  chains.reduce((sum, { molecule }) => sum + molecule.beads.length, 0);
const longestOf = (lengths: readonly number[]): number => lengths.reduce((a, b) => Math.max(a, b), 0);

/**
 * The mix serves open and compact chains alike. Pivots renew an open chain. Crankshafts of all lengths rearrange a compact
 * one, whose contacts a pivot would break. Displacements relax the bonds, and let the domains flex.
 */
function movesOf(chains: readonly PlacedChain[], side?: number): PluginEntry[] {
  const rigid = chains.flatMap(bodiesOf);
  const loops = chains.flatMap(loopsOf);
  const bodies = rigid.length > 0 && { rigid };
  const longest = longestOf(chains.map(({ molecule }) => molecule.beads.length));
  const count = Math.min(longest - 2, LONGEST_CRANK);
  const minCount = Math.min(SHORTEST_CRANK, Math.ceil(count / 8));
  const pivot = { plugin: 'free-pivot', twist: true, ...bodies };
  const crankshaft = { plugin: 'crankshaft', width: 400, minCount, count, ...bodies };
  const displacement = { plugin: 'displacement', width: 0.4, every: bodies ? 1 : 3 };
  if (chains.length === 1 && !bodies && isShortAndOpen(chains[0])) {
    // Pivots in the middle change the size most.
    const [{ firstId }] = chains;
    const tail = Math.floor(longest / 6);
    const middle: Range = [firstId + tail, firstId + longest - 1 - tail];
    return [
      { ...pivot, within: [middle] },
      { ...pivot, every: 4 },
      { ...crankshaft, every: 8 },
      displacement,
    ];
  }
  const inBox = side !== undefined && chains.length > 1;
  const dense = inBox && beadsOf(chains) > DENSE * side ** 3;
  const moves: PluginEntry[] = [{ ...pivot, width: 45 }];
  if (dense) moves.push({ ...displacement, every: bodies ? 1 : 2 });
  else moves.push({ ...crankshaft, every: 2 }, displacement);
  if (loops.length > 0) {
    const longestLoop = longestOf(loops.map(([first, last]) => last - first - 1));
    moves.push({ plugin: 'crankshaft', count: longestLoop, within: loops, every: 2 });
  }
  if (!inBox) return moves;
  // In a dense box, a whole chain costs as many pivots as it has beads and hardly moves. Only domains need that.
  const every = dense && !bodies ? Math.max(8, 4 * longest) : 8;
  moves.push(
    // Within a condensate, hardly any but short stretches find room.
    { plugin: 'crankshaft', width: 200, count: 8, ...bodies, ...(dense && { every: 2 }) },
    { plugin: 'centre-of-mass', width: 5, every },
    { plugin: 'chain-rotation', width: 20, every },
  );
  // It costs in proportion to the length of a chain, and long chains find no room beside each other.
  if (!dense && side >= 2 * CONTACT.distance)
    moves.push({ plugin: 'aggregation-volume-bias', ...CONTACT, every: Math.max(4, Math.ceil(longest / 6)) });
  return moves;
}

/** Where that has been measured to do no harm. Short open chains, domains and condensates keep their own mixes. */
function gainsByTuning(chains: readonly PlacedChain[], side = Infinity): boolean {
  if (chains.some(({ molecule }) => molecule.domains.length > 0)) return false;
  return chains.length === 1 ? !isShortAndOpen(chains[0]) : beadsOf(chains) <= DENSE * side ** 3;
}

export function samplingOf(chains: readonly PlacedChain[], side?: number): Sampling {
  const usualSteps = 50_000 + 450 * beadsOf(chains);
  const mostSteps = Math.min(50 * usualSteps, Math.max(4 * usualSteps, STEPS_IN_MINUTES));
  return {
    moves: movesOf(chains, side),
    warmUp: usualSteps / 8,
    tuneFrequencies: gainsByTuning(chains, side),
    usualSteps,
    mostSteps,
  };
}
