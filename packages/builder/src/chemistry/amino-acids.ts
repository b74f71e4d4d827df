import type { InternalCoordinates } from '../geometry.ts';

// Lengths (Å) and angles (degrees) are the means of Engh and Huber, International Tables for Crystallography F,
// 18.3 (2001). The dihedral between two branches follows from the three angles at their common atom.

/** A dihedral is `offset` plus, if `chi` is not 0, that side-chain torsion. */
type Row = readonly [basisAndName: string, length: number, angle: number, chi: number, offset?: number];

export interface AminoAcid {
  readonly letter: string;
  /** The heavy atoms beyond CB, each after the three on which it is built. */
  readonly rows: readonly Row[];
}

// prettier-ignore
export const AMINO_ACIDS: ReadonlyMap<string, AminoAcid> = new Map(Object.entries<AminoAcid>({
  ALA: { letter: 'A', rows: [] },
  ARG: { letter: 'R', rows: [
    ['N CA CB CG', 1.521, 113.4, 1], ['CA CB CG CD', 1.515, 111.6, 2], ['CB CG CD NE', 1.46, 111.8, 3],
    ['CG CD NE CZ', 1.326, 123.6, 4], ['CD NE CZ NH1', 1.326, 120.3, 0], ['CD NE CZ NH2', 1.326, 120.3, 0, 180],
  ] },
  ASN: { letter: 'N', rows: [
    ['N CA CB CG', 1.506, 113.4, 1], ['CA CB CG OD1', 1.235, 121.6, 2], ['CA CB CG ND2', 1.324, 116.7, 2, 180],
  ] },
  ASP: { letter: 'D', rows: [
    ['N CA CB CG', 1.513, 113.4, 1], ['CA CB CG OD1', 1.249, 118.3, 2], ['CA CB CG OD2', 1.249, 118.3, 2, 180],
  ] },
  CYS: { letter: 'C', rows: [['N CA CB SG', 1.812, 114.2, 1]] },
  GLN: { letter: 'Q', rows: [
    ['N CA CB CG', 1.521, 113.4, 1], ['CA CB CG CD', 1.506, 111.6, 2],
    ['CB CG CD OE1', 1.235, 121.6, 3], ['CB CG CD NE2', 1.324, 116.7, 3, 180],
  ] },
  GLU: { letter: 'E', rows: [
    ['N CA CB CG', 1.517, 113.4, 1], ['CA CB CG CD', 1.515, 114.2, 2],
    ['CB CG CD OE1', 1.252, 118.3, 3], ['CB CG CD OE2', 1.252, 118.3, 3, 180],
  ] },
  GLY: { letter: 'G', rows: [] },
  HIS: { letter: 'H', rows: [
    ['N CA CB CG', 1.492, 113.6, 1], ['CA CB CG ND1', 1.369, 123.2, 2], ['CA CB CG CD2', 1.353, 130.8, 2, 180],
    ['CB CG ND1 CE1', 1.343, 108.2, 0, 180], ['CB CG CD2 NE2', 1.415, 109.2, 0, 180],
  ] },
  ILE: { letter: 'I', rows: [
    ['N CA CB CG1', 1.536, 111, 1], ['N CA CB CG2', 1.524, 110.9, 1, -124.4], ['CA CB CG1 CD1', 1.5, 113.9, 2],
  ] },
  LEU: { letter: 'L', rows: [
    ['N CA CB CG', 1.521, 115.3, 1], ['CA CB CG CD1', 1.514, 111, 2], ['CA CB CG CD2', 1.514, 111, 2, 123.3],
  ] },
  LYS: { letter: 'K', rows: [
    ['N CA CB CG', 1.521, 113.4, 1], ['CA CB CG CD', 1.52, 111.6, 2], ['CB CG CD CE', 1.508, 111.9, 3],
    ['CG CD CE NZ', 1.486, 111.7, 4],
  ] },
  MET: { letter: 'M', rows: [
    ['N CA CB CG', 1.509, 113.3, 1], ['CA CB CG SD', 1.807, 112.4, 2], ['CB CG SD CE', 1.774, 100.2, 3],
  ] },
  PHE: { letter: 'F', rows: [
    ['N CA CB CG', 1.509, 113.9, 1], ['CA CB CG CD1', 1.383, 120.8, 2], ['CA CB CG CD2', 1.383, 120.8, 2, 180],
    ['CB CG CD1 CE1', 1.388, 120.8, 0, 180], ['CB CG CD2 CE2', 1.388, 120.8, 0, 180],
    ['CG CD1 CE1 CZ', 1.369, 120.1, 0],
  ] },
  PRO: { letter: 'P', rows: [['N CA CB CG', 1.495, 104.8, 1], ['CA CB CG CD', 1.502, 106.5, 2]] },
  SER: { letter: 'S', rows: [['N CA CB OG', 1.418, 111.2, 1]] },
  THR: { letter: 'T', rows: [['N CA CB OG1', 1.428, 109, 1], ['N CA CB CG2', 1.519, 112.4, 1, -122.2]] },
  TRP: { letter: 'W', rows: [
    ['N CA CB CG', 1.498, 113.7, 1], ['CA CB CG CD1', 1.363, 127, 2], ['CA CB CG CD2', 1.432, 126.6, 2, 180],
    ['CB CG CD1 NE1', 1.375, 110.1, 0, 180], ['CB CG CD2 CE2', 1.409, 107.3, 0, 180],
    ['CB CG CD2 CE3', 1.399, 133.9, 0], ['CG CD2 CE2 CZ2', 1.393, 122.3, 0, 180],
    ['CG CD2 CE3 CZ3', 1.38, 118.8, 0, 180], ['CD2 CE2 CZ2 CH2', 1.369, 117.4, 0],
  ] },
  TYR: { letter: 'Y', rows: [
    ['N CA CB CG', 1.512, 113.4, 1], ['CA CB CG CD1', 1.387, 121, 2], ['CA CB CG CD2', 1.387, 121, 2, 180],
    ['CB CG CD1 CE1', 1.389, 121.3, 0, 180], ['CB CG CD2 CE2', 1.389, 121.3, 0, 180],
    ['CG CD1 CE1 CZ', 1.381, 119.8, 0], ['CD1 CE1 CZ OH', 1.374, 120.1, 0, 180],
  ] },
  VAL: { letter: 'V', rows: [['N CA CB CG1', 1.524, 110.9, 1], ['N CA CB CG2', 1.524, 110.9, 1, 123.7]] },
}));

export const PEPTIDE_BACKBONE: readonly string[] = ['N', 'CA', 'C'];

/** CB of an L amino acid on the basis (C, N, CA). */
export function idealBeta(residue: string): InternalCoordinates {
  return residue === 'PRO'
    ? { length: 1.531, angle: 103.3, dihedral: -120.4 }
    : { length: 1.535, angle: 110.6, dihedral: -122.9 };
}

/** The heavy atoms of a standard amino acid within a chain; none for any other name. */
export function heavyAtomsOf(residue: string): string[] {
  const rows = AMINO_ACIDS.get(residue)?.rows;
  if (!rows) return [];
  const beyond = rows.map(([names]) => names.split(' ')[3]);
  return [...PEPTIDE_BACKBONE, 'O', ...(residue === 'GLY' ? [] : ['CB']), ...beyond];
}

// prettier-ignore
const EQUIVALENT: ReadonlyMap<string, string> = new Map([
  ['ARG NH2', 'NH1'], ['ASP OD2', 'OD1'], ['GLU OE2', 'OE1'], ['LEU CD2', 'CD1'], ['VAL CG2', 'CG1'],
  ['PHE CD2', 'CD1'], ['PHE CE2', 'CE1'], ['TYR CD2', 'CD1'], ['TYR CE2', 'CE1'],
]);

/** One name for two atoms that are chemically the same. */
export function equivalentAtom(residue: string, atom: string): string {
  return EQUIVALENT.get(`${residue} ${atom}`) ?? atom;
}
