import { forEachClosePair, InputError, type System } from '@pomace/core';
import type { Potential, SecondaryPrediction } from '@pomace/formats';
import { type BuildLog, counted, listed } from '../build-log.ts';
import { isMirrored, positionsOf } from '../chemistry/hands.ts';
import { rounded } from '../geometry.ts';
import type { Polymer } from '../polymer/build-polymer.ts';
import { describeResidue } from '../structure/residues.ts';
import { nativeAngles, nativeDihedrals } from './bonded.ts';
import { alignPropensities } from './propensities.ts';
import { areRemote, describeOverlap, findOverlaps, WellTable } from './wells.ts';

/** A potential whose minimum is the starting conformation. Lengths are in Å. */
export interface PotentialRecipe {
  /** A native contact is between different chains, or more than this many sites apart. */
  readonly excludedNeighbours: number;
  readonly hardCore: number;
  /** Atoms closer than this are in contact. It is also the width of their well. */
  readonly contactRange: number;
  readonly contactDepth: number;
  /** Give each well this width and hard core instead, as multiples of its native distance. */
  readonly nativeDistances?: { readonly width: number; readonly hardCore: number };
  readonly splice?: Potential['splice'];
  readonly defaultWell?: Potential['defaultWell'];
  /** The well between any two cysteine sulphurs. */
  readonly cysteineWell?: { readonly depth: number; readonly width: number };
  /** Per squared degree. */
  readonly angleStiffness?: number;
  readonly dihedrals?: { readonly k1: number; readonly k3: number };
  readonly ramachandran?: Omit<NonNullable<Potential['ramachandran']>, 'propensities'> & {
    readonly prediction: SecondaryPrediction;
  };
}

/** The ids of two atoms, the lower first. */
export type Contact = readonly [number, number];

const MAX_CONTACTS = 5_000_000;

/** Stops a search that is about to fill the memory. */
export function checkContactCount(count: number): void {
  if (count <= MAX_CONTACTS) return;
  throw new InputError(`There are more than ${MAX_CONTACTS} contacts, which is the limit.`, {
    cure: 'Check that the coordinates are in Å, and shorten the range of a contact.',
  });
}

export function goPotential(
  polymer: Polymer,
  recipe: PotentialRecipe,
  log: BuildLog,
): { potential: Potential; contacts: Contact[] } {
  const { system } = polymer;
  const { atomId, atomType } = system;
  const { excludedNeighbours, hardCore, contactRange, contactDepth: depth, nativeDistances: scale } = recipe;
  const wells = new WellTable();
  const contacts: Contact[] = [];
  forEachClosePair(system.start, contactRange, (a, b, squared) => {
    if (!areRemote(system, a, b, excludedNeighbours)) return;
    checkContactCount(contacts.push([Math.min(atomId[a], atomId[b]), Math.max(atomId[a], atomId[b])]));
    const native = Math.sqrt(squared);
    // Rounded outwards, so that a width of exactly the native distance still holds the native pair.
    const well = scale
      ? {
          depth,
          width: rounded(scale.width * native + 6e-7),
          hardCore: Math.max(0, rounded(scale.hardCore * native - 6e-7)),
        }
      : { depth, width: contactRange, hardCore };
    wells.widen(atomType[a], atomType[b], well);
  });
  if (recipe.cysteineWell) addCysteineWells(system, wells, { ...recipe.cysteineWell, hardCore }, log);

  const { splice, defaultWell, angleStiffness, dihedrals, ramachandran } = recipe;
  const potential: Potential = {
    hardCore,
    excludedNeighbours,
    wells: wells.sorted(),
    ...(splice && { splice }),
    ...(defaultWell && { defaultWell }),
    ...(angleStiffness !== undefined && { angles: nativeAngles(system, angleStiffness) }),
    ...(dihedrals && { dihedrals: nativeDihedrals(system, dihedrals) }),
    ...(ramachandran && { ramachandran: ramachandranTerm(polymer, ramachandran, log) }),
  };
  log.summary.push(
    `Potential: ${counted(contacts.length, 'native contact')}, ${counted(potential.wells.length, 'well')}.`,
  );
  if (contacts.length === 0)
    log.warn(`There is no native contact: no remote atoms are closer than ${contactRange} Å.`);
  const overlaps = findOverlaps(system, potential);
  if (overlaps.length > 0) {
    const worst = listed(
      overlaps.map((overlap) => describeOverlap(system, overlap)),
      3,
    );
    log.warn(
      `The model starts with ${counted(overlaps.length, 'overlap')} of hard cores: ${worst}. Shrink the hard core, or run with disentangle.`,
    );
  }
  return { potential, contacts: contacts.sort((a, b) => a[0] - b[0] || a[1] - b[1]) };
}

export function ramachandranTerm(
  { chains }: Polymer,
  { prediction, ...basins }: NonNullable<PotentialRecipe['ramachandran']>,
  log: BuildLog,
): NonNullable<Potential['ramachandran']> {
  if (chains.some(([{ backbone }]) => backbone.map(({ name }) => name).join() !== 'N,CA,C')) {
    throw new InputError('Ramachandran terms need the backbone N CA C in every chain.', {
      cure: 'Use the backbone or the all-atom model, and choose only protein chains.',
    });
  }
  const mirrored = chains.flat().filter(({ source }) => isMirrored(positionsOf(source.atoms)));
  if (mirrored.length > 0) {
    const names = listed(mirrored.map(({ source }) => describeResidue(source)));
    log.warn(`The Ramachandran basins are those of L amino acids, also for the D residues ${names}.`);
  }
  return { ...basins, propensities: alignPropensities(chains, prediction, log) };
}

function addCysteineWells(
  system: System,
  wells: WellTable,
  well: { depth: number; width: number; hardCore: number },
  log: BuildLog,
): void {
  const isSulphur = (atom: number): boolean =>
    system.atomName[atom] === 'SG' && system.siteResidueName[system.atomSite[atom]] === 'CYS';
  const sulphurs = Array.from(system.atomType.filter((_, atom) => isSulphur(atom)));
  const types = new Set(sulphurs);
  if (sulphurs.length < 2)
    log.warn('The cysteine well has no effect: the model has no two cysteine sulphurs.');
  if (system.atomType.some((type, atom) => types.has(type) && !isSulphur(atom))) {
    log.warn('Other atoms share a type with cysteine sulphurs, so the cysteine well also applies to them.');
  }
  checkContactCount(sulphurs.length ** 2 / 2);
  sulphurs.forEach((a, index) => {
    for (const b of sulphurs.slice(index + 1)) {
      wells.set(a, b, { ...well, hardCore: Math.min(well.hardCore, wells.get(a, b)?.hardCore ?? Infinity) });
    }
  });
}
