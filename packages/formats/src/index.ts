export { decodeText, normalizeText } from './decode.ts';
export { type NumberRange, parseNumber, quote, readLines, type SourceText, TextLine } from './lines.ts';
export { type Potential, type PotentialWell, RAMACHANDRAN_BASINS } from './potential.ts';
export { readRestraints, type Restraint, type SiteRange, writeRestraints } from './restraints.ts';
export { readTableColumns, type TableColumns } from './table.ts';
export { readPolymer } from './read-polymer.ts';
export { placeInPotential, readPotential } from './read-potential.ts';
export { writePolymer } from './write-polymer.ts';
export { writePotential } from './write-potential.ts';
