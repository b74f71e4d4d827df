import { InputError, type System, type Vector } from '@pomace/core';
import type { Potential } from '@pomace/formats';
import { type BuildLog, counted, listed } from '../build-log.ts';
import { distance, forEachNearPair, lowest, rounded } from '../geometry.ts';
import type { Polymer } from '../polymer/build-polymer.ts';
import type { ModelKind } from '../polymer/recipe.ts';
import { findAtom, type Residue } from '../structure/residues.ts';
import { nativeAngles, nativeDihedrals } from './bonded.ts';
import { checkContactCount } from './go-potential.ts';
import { linkSprings } from './springs.ts';
import { describeOverlap, findOverlaps, WellTable } from './wells.ts';

/** Residues touch if they are at least this far apart in their chain, and have heavy atoms within reach. */
const LEAST_SEPARATION = 4;
/** In Å, for each of the two atoms. The bead of a residue whose side chain is unknown stands for more. */
const REACH = { atom: 2.25, 'amino-acid': 4, nucleotide: 8 };
/** The bounds of a native well, as multiples of the native distance. */
const WELL = { hardCore: 0.8, width: 1.2 };
const EXCLUDED_NEIGHBOURS = 3;
/** 20 per squared radian. */
const ANGLE_STIFFNESS = 0.006;
/** The hard core of a pair that the structure has too close shrinks to this share of their distance. */
const RELIEF = 0.95;
/** The same for two atoms that a spring joins, which needs room on both sides of its length. */
const SPRING_RELIEF = 0.5;
const DIHEDRALS = { k1: 1, k3: 0.5 };

/**
 * The hard core, in Å, is below the distances that covalent geometry fixes. The transition lies near `base` plus
 * `slope` times the contact energy per residue: a fit to scans of proteins with 20 to 223 residues.
 */
const TERMS: Record<ModelKind, { hardCore: number; angles: boolean; base: number; slope: number }> = {
  ca: { hardCore: 4, angles: true, base: 0.6, slope: 0.34 },
  'ca-cb': { hardCore: 3.2, angles: true, base: 0.55, slope: 0.33 },
  backbone: { hardCore: 2.2, angles: false, base: 0.53, slope: 0.33 },
  'all-atom': { hardCore: 2, angles: false, base: 0.25, slope: 0.34 },
};

/** A rough estimate, good enough to centre a ladder of temperatures. */
export function transitionTemperature({ wells }: Potential, model: ModelKind, residues: number): number {
  const contactEnergy = wells.reduce((sum, { depth }) => sum - depth, 0);
  return TERMS[model].base + (TERMS[model].slope * contactEnergy) / residues;
}

/** The contacts within a helix join residues up to this far apart. */
const HELIX_REACH = 5;

/** Whether a potential with a type for each atom attracts distant residues, as it must to fold all at once. */
export function hasTertiaryContacts(system: System, { wells }: Potential): boolean {
  const { atomType, atomSite, siteChain, siteResidue } = system;
  const siteOf = new Map(Array.from(atomType, (type, atom) => [type, atomSite[atom]]));
  return wells.some(({ types, depth }) => {
    const [one, other] = types.map((type) => siteOf.get(type) ?? 0);
    const distant =
      siteChain[one] !== siteChain[other] || Math.abs(siteResidue[one] - siteResidue[other]) > HELIX_REACH;
    return depth < 0 && distant;
  });
}

/** Each heavy atom of the structure, and the atom of the model that stands for it: the nearest in its residue. */
interface Probe {
  readonly atom: number;
  readonly chain: number;
  /** Counted across all chains. */
  readonly residue: number;
  /** The number of residues of its chain if that is a ring, or else Infinity. */
  readonly ring: number;
  readonly reach: number;
  readonly position: Vector;
}

function probesOf({ system, chains, links }: Polymer, ordered: (residue: Residue) => boolean): Probe[] {
  let count = 0;
  const closures = new Map(
    links.flatMap(({ ends: [tail, head], backbone }) => (backbone ? [[head.residue, tail.residue]] : [])),
  );
  const rings = chains.map((residues) =>
    closures.get(residues[0].source) === residues[residues.length - 1].source ? residues.length : Infinity,
  );
  return chains.flatMap((residues, chain) =>
    residues.flatMap(({ source, atoms }) => {
      const residue = count++;
      if (!ordered(source)) return [];
      const heavy = source.atoms.filter((atom) => !atom.hydrogen);
      const beads = atoms.filter((atom) => !atom.hydrogen);
      const bare =
        heavy.length === 1 ||
        (source.kind === 'amino-acid' && source.parent !== 'GLY' && !findAtom(heavy, 'CB'));
      return heavy.map(({ name, position }) => ({
        atom: system.atomOf(lowest(beads, (bead) => distance(bead.position, position)).id),
        chain,
        residue,
        ring: rings[chain],
        reach: REACH[bare && source.kind && (heavy.length === 1 || name === 'CA') ? source.kind : 'atom'],
        position,
      }));
    }),
  );
}

/** Tells whether a well of the types of two atoms applies to no other pair. */
function aloneInTypes({ atomType }: System): (a: number, b: number) => boolean {
  const counts = new Map<number, number>();
  for (const type of atomType) counts.set(type, (counts.get(type) ?? 0) + 1);
  return (a, b) => counts.get(atomType[a]) === 1 && counts.get(atomType[b]) === 1;
}

/** The wells of the atoms that touch in the full structure. Together they are worth -1 for each two residues. */
function nativeWells(system: System, probes: readonly Probe[], hardCore: number, log: BuildLog): WellTable {
  const range = 2 * probes.reduce((largest, { reach }) => Math.max(largest, reach), 0);
  const atomPairs = new Set<number>();
  const residuePairs = new Set<number>();
  const size = system.atomCount;
  forEachNearPair(probes, range, (first, second, gap) => {
    const apart = second.residue - first.residue;
    if (first.chain === second.chain && Math.min(apart, first.ring - apart) < LEAST_SEPARATION) return;
    if (gap >= first.reach + second.reach) return;
    checkContactCount(atomPairs.add(first.atom * size + second.atom).size);
    residuePairs.add(first.residue * size + second.residue);
  });
  const depth = -Number((residuePairs.size / atomPairs.size).toPrecision(3));
  const wells = new WellTable();
  const alone = aloneInTypes(system);
  for (const pair of atomPairs) {
    const [a, b] = [Math.floor(pair / size), pair % size];
    // A close pair must not set the hard core of all atoms that share its types.
    const native = Math.max(system.start.distance(a, b), alone(a, b) ? 0 : hardCore);
    wells.widen(system.atomType[a], system.atomType[b], {
      depth,
      width: rounded(WELL.width * native),
      hardCore: rounded(WELL.hardCore * native),
    });
  }
  log.summary.push(
    atomPairs.size === 0
      ? 'Potential: no native contacts.'
      : `Potential: ${counted(atomPairs.size, 'native contact')} of depth ${depth}, between ${counted(residuePairs.size, 'pair')} of residues.`,
  );
  return wells;
}

/** Shrinks the hard core of each pair that the start has too close, and of no other. */
function relieveOverlaps(
  system: System,
  wells: WellTable,
  hardCore: number,
  springs: NonNullable<Potential['springs']>,
  log: BuildLog,
): Potential {
  const rules = { hardCore, excludedNeighbours: EXCLUDED_NEIGHBOURS };
  const joined = new Set(springs.map(({ atoms }) => atoms.join()));
  const alone = aloneInTypes(system);
  const closePairs: NonNullable<Potential['closePairs']>[number][] = [];
  const named: string[] = [];
  for (const overlap of findOverlaps(system, { ...rules, wells: wells.sorted() })) {
    const { a, b, distance: gap, remote } = overlap;
    const [i, j] = [system.atomId[a], system.atomId[b]];
    const atoms = [Math.min(i, j), Math.max(i, j)] as const;
    const sprung = joined.has(atoms.join());
    const own = Math.floor((sprung ? SPRING_RELIEF : RELIEF) * gap * 1000) / 1000;
    if (remote && alone(a, b)) {
      const [first, second] = [system.atomType[a], system.atomType[b]];
      wells.set(first, second, { depth: 0, width: hardCore, ...wells.get(first, second), hardCore: own });
    } else {
      closePairs.push({ atoms, hardCore: own });
      if (!sprung) named.push(describeOverlap(system, overlap));
    }
  }
  if (named.length > 0) {
    log.notice(
      `The hard core shrinks only for ${counted(named.length, 'pair')} that the structure has too close: ${listed(named, 3)}.`,
    );
  }
  return { ...rules, wells: wells.sorted(), ...(closePairs.length > 0 && { closePairs }) };
}

/** In Å. Two heavy atoms of different residues that are closer than this are a fault of the structure. */
const CLASH = { warning: 1.2, error: 0.01 };

function checkClashes(system: System, log: BuildLog, heavy: ReadonlySet<number>): void {
  const clashes = findOverlaps(system, { wells: [], hardCore: CLASH.warning }).filter(
    ({ a, b }) => heavy.has(a) && heavy.has(b),
  );
  if (clashes.length === 0) return;
  const problem = `The structure has ${counted(clashes.length, 'pair')} of clashing atoms, the worst being ${describeOverlap(system, clashes[0])}.`;
  if (clashes[0].distance > CLASH.error) log.warn(`${problem} The model takes this as native.`);
  else throw new InputError(problem, { cure: 'Remove the copy, or choose one of the chains.' });
}

/**
 * A Go potential that needs no tuning: the start is its minimum and has no overlap. Residues that are not `ordered`
 * have no native contacts and no native dihedrals.
 */
export function foldingPotential(
  polymer: Polymer,
  model: ModelKind,
  ordered: (residue: Residue) => boolean,
  log: BuildLog,
): Potential {
  const { system, chains } = polymer;
  const { hardCore, angles } = TERMS[model];
  const probes = probesOf(polymer, ordered);
  const biased = new Set(probes.map(({ atom }) => atom));
  checkClashes(system, log, biased);
  const dihedrals = nativeDihedrals(system, DIHEDRALS).filter(
    ({ atom }) => biased.has(system.atomOf(atom)) && !system.siteLocked[system.siteOf(atom)],
  );
  const wells = nativeWells(system, probes, hardCore, log);
  const springs = linkSprings(polymer, log);
  return {
    ...relieveOverlaps(system, wells, hardCore, springs, log),
    ...(springs.length > 0 && { springs }),
    ...(angles && { angles: nativeAngles(system, ANGLE_STIFFNESS) }),
    dihedrals,
    ...(chains.length > 1 && { box: boxAround(system, log) }),
  };
}

/** In Å, between the outermost atom and the wall. */
const BOX_MARGIN = 30;

/** Without walls, chains that part never meet again, and there is no equilibrium. A box is centred on the origin. */
function boxAround({ start: { x, y, z } }: System, log: BuildLog): NonNullable<Potential['box']> {
  const extents = [x, y, z].map((column) =>
    column.reduce((largest, value) => Math.max(largest, Math.abs(value)), 0),
  );
  const size = 2 * Math.ceil(Math.max(...extents) + BOX_MARGIN);
  // One molecule in a cubic ångström is 1660.5 mol/L.
  const concentration = Number((1_660_539 / size ** 3).toPrecision(2));
  log.summary.push(`Box: a cube of side ${size} Å, which holds each chain at ${concentration} mM.`);
  return { shape: 'cube', size };
}
