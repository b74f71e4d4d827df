export { decodeText, normalizeText, startDecoding } from './decode.ts';
export { type NumberRange, parseNumber, quote, readLines, type SourceText, TextLine } from './lines.ts';
export { type Potential, type PotentialWell, RAMACHANDRAN_BASINS } from './potential.ts';
export { readRestraints, type Restraint, type SiteRange, writeRestraints } from './restraints.ts';
export { readTableColumns, type TableColumns } from './table.ts';
export { type PairTable, readPairTables } from './pair-tables.ts';
export { readLargePolymer } from './read-large-polymer.ts';
export { readPolymer } from './read-polymer.ts';
export { type RepeatedIds, repeatedIdsOf } from './repeated-ids.ts';
export { placeInPotential, readPotential } from './read-potential.ts';
export { streamPolymer, writePolymer } from './write-polymer.ts';
export { writePotential } from './write-potential.ts';
export { CifWriter } from './cif-writer.ts';
export { DcdWriter } from './dcd-writer.ts';
export { writePsf } from './write-psf.ts';
export { canWritePdb, PdbWriter } from './pdb-writer.ts';
export { readPsipred, type SecondaryPrediction } from './psipred.ts';
export { readRotamerLibrary, type RotamerAtom, type RotamerLibrary } from './rotamer-library.ts';
export { readStructure } from './structure/read-structure.ts';
export type { LinkedAtom, Structure, StructureAtom, StructureLink } from './structure/structure.ts';
export type { UnitCell } from './structure/unit-cell.ts';
export { readTypeLibrary, type TypeLibrary } from './type-library.ts';
export type { ContactMap, ContactSelection } from './contacts/contact-map.ts';
export { type CoolerOptions, type Hdf5File, readCooler } from './contacts/cooler.ts';
export { parseBasePairs } from './contacts/positions.ts';
export { type ContactMapOptions, holdsPairs, readContactMap } from './contacts/read-contact-map.ts';
export type { BinaryFile } from './contacts/hic/cursor.ts';
export { readHic } from './contacts/hic/read-hic.ts';
export { readPairs } from './contacts/pairs.ts';
export { refuseUnreadBytes } from './contacts/unread.ts';
export { isFasta, readFasta, sequenceLetters, type SequenceRecord } from './fasta.ts';
export { readResidueTable, type ResidueParameters, writeResidueTable } from './residue-table.ts';
export { isSequenceTable, readSequences, type SequenceRow } from './sequence-table.ts';
export { readStructureHeader, type StructureHeader } from './structure/header.ts';
export { readBedGraph, sameChromosome, type TrackBins } from './bedgraph.ts';
export { type ImagedDistance, type ImagedDistances, readImagedDistances } from './imaged-distances.ts';
export {
  type FretTable,
  type PreTable,
  readFretTable,
  readPreTable,
} from './measurements/pair-measurements.ts';
export { readScatteringCurve, type ScatteringCurve } from './measurements/scattering-curve.ts';
export type { ScatteringUnit } from './measurements/scattering-heading.ts';
export { type MeasuredRadius, readMeasuredRadii } from './measured-radii.ts';
