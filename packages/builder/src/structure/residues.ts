import type { Vector } from '@pomace/core';
import type { Structure, StructureAtom } from '@pomace/formats';
import {
  isHydrogen,
  isVirtualSite,
  NUCLEOTIDE_BEADS,
  type ResidueKind,
  standardAtomName,
  standardKind,
  standardResidueName,
  usualParent,
} from '../chemistry/names.ts';
import { lowest } from '../geometry.ts';

/** Bounds the search for bonds within a residue, which tries all pairs. */
export const MAX_RESIDUE_ATOMS = 500;

export interface Atom {
  /** The PDB's name. */
  readonly name: string;
  /** The name in the file. */
  readonly written: string;
  readonly hydrogen: boolean;
  readonly position: Vector;
  readonly line: number;
}

export interface Residue {
  /** The PDB's name, such as HIS for HSD, or MSE. */
  readonly name: string;
  /** The standard residue behind a modified one, such as MET for MSE; otherwise its name. */
  readonly parent: string;
  /** What its atoms make it. Whether it is part of a chain is another matter. */
  readonly kind: ResidueKind | undefined;
  /** One of its rows, which tells its chain, its number and its name in the file. */
  readonly row: StructureAtom;
  /** In one location each, and in file order. */
  readonly atoms: readonly Atom[];
  /** The alternate location that was taken, if there was a choice. */
  readonly location: string;
  /** Rows that are no atoms of their own: virtual sites, and a name that is repeated. */
  readonly surplus: readonly string[];
}

export function findAtom<Item extends Atom>(atoms: readonly Item[], ...names: string[]): Item | undefined {
  for (const name of names) {
    const atom = atoms.find((candidate) => candidate.name === name && !candidate.hydrogen);
    if (atom) return atom;
  }
  return undefined;
}

/** The atom that stands for a whole residue. */
export function beadOf<Item extends Atom>(kind: Residue['kind'], atoms: readonly Item[]): Item | undefined {
  return kind === 'nucleotide' ? findAtom(atoms, ...NUCLEOTIDE_BEADS) : findAtom(atoms, 'CA');
}

export function chainName({ chain, segment }: StructureAtom): string {
  return chain || segment || '_';
}

/** For messages: `TYR A:184A`. */
export function describeResidue({ name, row }: Residue): string {
  return `${name} ${row.chain && `${row.chain}:`}${row.residueNumber}${row.insertionCode}`;
}

export function residuesOf(structure: Structure, preferredLocation?: string): Residue[] {
  return groupRows(structure.atoms).map((rows) => makeResidue(rows, structure.parents, preferredLocation));
}

/** The rows of a residue need not be together: some programs list hydrogens or alternate locations later. */
function groupRows(atoms: readonly StructureAtom[]): StructureAtom[][] {
  const groups: StructureAtom[][] = [];
  const open = new Map<string, { rows: StructureAtom[]; names: Set<string> }>();
  let previous: StructureAtom | undefined;
  for (const row of atoms) {
    if (row.molecule !== previous?.molecule) open.clear();
    const key = `${row.chain} ${row.segment} ${row.residueNumber} ${row.insertionCode}`;
    const name = `${row.name} ${row.alternateLocation}`;
    let group = open.get(key);
    if (group) {
      const [first] = group.rows;
      const adjacent = group.rows.at(-1) === previous;
      const repeats = group.names.has(name) && (!adjacent || row.name === first.name);
      const differs =
        row.residueName !== first.residueName && !row.alternateLocation && !first.alternateLocation;
      if (repeats || differs) group = undefined;
    }
    if (!group) {
      group = { rows: [], names: new Set() };
      open.set(key, group);
      groups.push(group.rows);
    }
    group.rows.push(row);
    group.names.add(name);
    previous = row;
  }
  return groups;
}

/** A whole residue takes one location, since a mixture of two is no conformation at all. */
function chooseLocation(rows: readonly StructureAtom[], preferred: string | undefined): string {
  const locations = new Map<string, { sum: number; count: number }>();
  for (const { alternateLocation, occupancy } of rows) {
    if (!alternateLocation) continue;
    const { sum = 0, count = 0 } = locations.get(alternateLocation) ?? {};
    locations.set(alternateLocation, { sum: sum + occupancy, count: count + 1 });
  }
  if (locations.size === 0) return '';
  if (preferred !== undefined && locations.has(preferred)) return preferred;
  return lowest([...locations], ([, { sum, count }]) => -Math.round((1000 * sum) / count))[0];
}

function makeResidue(rows: StructureAtom[], parents: Structure['parents'], preferred?: string): Residue {
  const location = chooseLocation(rows, preferred);
  const row = rows.find(({ alternateLocation }) => alternateLocation === location) ?? rows[0];
  // In an entry of the PDB, HSE is homoserine and HIP a phosphohistidine, and the file declares them modified.
  const name = parents.has(row.residueName) ? row.residueName : standardResidueName(row.residueName);
  const parent = standardKind(name) ? name : (parents.get(name) ?? usualParent(name) ?? name);
  const chosen = (atom: StructureAtom): boolean =>
    !atom.alternateLocation || atom.alternateLocation === location;
  const present = new Set(rows.filter(chosen).map((atom) => atom.name));
  const names = new Set<string>();
  const atoms: Atom[] = [];
  const surplus: string[] = [];
  for (const atom of rows) {
    const hydrogen = isHydrogen(atom.name, atom.element);
    if (!chosen(atom)) {
      // A heavy atom that the chosen location lacks is taken from another.
      if (hydrogen || present.has(atom.name) || atom.residueName !== row.residueName) continue;
      present.add(atom.name);
    }
    const standard = standardAtomName(atom.name, name);
    const own = names.has(standard) ? atom.name : standard;
    if (isVirtualSite(own, name) || (names.has(own) && !hydrogen)) {
      surplus.push(own);
    } else {
      names.add(own);
      atoms.push({ name: own, written: atom.name, hydrogen, position: atom.position, line: atom.line });
    }
  }
  return { name, parent, kind: kindOf(parent, names, row), row, atoms, location, surplus };
}

function kindOf(parent: string, atoms: ReadonlySet<string>, row: StructureAtom): ResidueKind | undefined {
  const has = (...names: string[]): boolean => names.every((name) => atoms.has(name));
  const known = standardKind(parent);
  // Free bases share their names with CHARMM's nucleotides.
  if (known) return known === 'amino-acid' || NUCLEOTIDE_BEADS.some((name) => has(name)) ? known : undefined;
  if (has('N', 'CA', 'C')) return 'amino-acid';
  if (has("C3'", "C4'", "C5'")) return 'nucleotide';
  // A lone CA is a bead of a trace, unless it is calcium.
  const calcium = row.element === 'CA' || /^CA(?:L|2\+?)?$/.test(row.residueName);
  return atoms.size === 1 && has('CA') && !calcium ? 'amino-acid' : undefined;
}
