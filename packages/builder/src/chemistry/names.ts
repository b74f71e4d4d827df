import { AMINO_ACIDS } from './amino-acids.ts';

export type ResidueKind = 'amino-acid' | 'nucleotide';

function byMember(groups: Readonly<Record<string, string>>): ReadonlyMap<string, string> {
  return new Map(
    Object.entries(groups).flatMap(([group, members]) => members.split(' ').map((name) => [name, group])),
  );
}

/** What CHARMM, Amber and GROMACS call the protonation states and the ends of standard residues. */
const FORCE_FIELD_NAMES = byMember({
  ARG: 'ARGN',
  ASN: 'ASN1',
  ASP: 'ASH ASPH ASPP',
  CYS: 'CYX CYM CYS1 CYS2 CYSH',
  GLU: 'GLH GLUH GLUP',
  HIS: 'HSD HSE HSP HID HIE HIP HISA HISB HISD HISE HISH HIS1',
  LYS: 'LYN LSN LYP LYSH LYSN',
  A: 'ADE RA RA5 RA3 A5 A3',
  C: 'CYT RC RC5 RC3 C5 C3',
  G: 'GUA RG RG5 RG3 G5 G3',
  U: 'URA RU RU5 RU3 U5 U3',
  DA: 'DA5 DA3',
  DC: 'DC5 DC3',
  DG: 'DG5 DG3',
  DT: 'DT5 DT3 THY T',
});

/** Common modified residues, for files that do not name their parents. */
const PARENTS = byMember({
  CYS: 'CAS CME CSD CSO CSS CSX OCS SEC',
  GLU: 'CGU PCA',
  LYS: 'ALY KCX LLP M3L MLY MLZ',
  MET: 'FME MSE',
  PRO: 'HYP',
  SER: 'SEP',
  THR: 'TPO',
  TYR: 'PTR TYS',
});

/** The PDB's names of D amino acids. */
const MIRROR_IMAGES = byMember({
  ALA: 'DAL', ARG: 'DAR', ASN: 'DSG', ASP: 'DAS', CYS: 'DCY', GLN: 'DGN', GLU: 'DGL', HIS: 'DHI', ILE: 'DIL', LEU: 'DLE',
  LYS: 'DLY', MET: 'MED', PHE: 'DPN', PRO: 'DPR', SER: 'DSN', THR: 'DTH', TRP: 'DTR', TYR: 'DTY', VAL: 'DVA',
}); // prettier-ignore

const NUCLEOTIDES = new Set(['A', 'C', 'G', 'U', 'I', 'N', 'DA', 'DC', 'DG', 'DT', 'DU', 'DI', 'DN']);

export const NUCLEIC_BACKBONE: readonly string[] = ['P', "O5'", "C5'", "C4'", "C3'", "O3'"];
/** The atom that stands for a nucleotide: the first of these that it has. A 5' end has no P. */
export const NUCLEOTIDE_BEADS: readonly string[] = ["C4'", "C3'", "C1'", 'P'];

export function standardResidueName(written: string): string {
  const name = FORCE_FIELD_NAMES.get(written) ?? written;
  if (!/^[NC]...$/.test(name)) return name;
  // The Amber force fields of GROMACS mark the two ends of a chain as in NALA and CALA.
  const inner = FORCE_FIELD_NAMES.get(name.slice(1)) ?? name.slice(1);
  return AMINO_ACIDS.has(inner) ? inner : name;
}

export function usualParent(name: string): string | undefined {
  return PARENTS.get(name) ?? MIRROR_IMAGES.get(name);
}

/** The L amino acid with the same atoms as a D one; any other name stays. */
export function withoutHand(name: string): string {
  return MIRROR_IMAGES.get(name) ?? name;
}

/** Only for the standard residues, and those that are declared unknown. */
export function standardKind(name: string): ResidueKind | undefined {
  if (AMINO_ACIDS.has(name) || ['UNK', 'ASX', 'GLX'].includes(name)) return 'amino-acid';
  return NUCLEOTIDES.has(name) ? 'nucleotide' : undefined;
}

const TERMINAL_OXYGENS = byMember({ O: 'OT1 OC1 O1', OXT: 'OT2 OC2 O2 OT' });
const PHOSPHATE_OXYGENS = byMember({ OP1: 'O1P', OP2: 'O2P', OP3: 'O3P' });

/** The PDB's name for a heavy atom of the residue `residue`, itself a standard name. */
export function standardAtomName(written: string, residue: string): string {
  if (AMINO_ACIDS.has(residue)) {
    return residue === 'ILE' && written === 'CD' ? 'CD1' : (TERMINAL_OXYGENS.get(written) ?? written);
  }
  return (NUCLEOTIDES.has(residue) && PHOSPHATE_OXYGENS.get(written)) || written.replaceAll('*', "'");
}

export function isHydrogen(name: string, element: string): boolean {
  return element ? element === 'H' || element === 'D' : /^\d*H/.test(name);
}

/** Dummy masses, lone pairs and the pseudo-atoms of NMR, none of which a standard residue has. */
export function isVirtualSite(name: string, residue: string): boolean {
  return /^(?:M|LP|EP|Q)/.test(name) && standardKind(residue) !== undefined && residue !== 'UNK';
}
