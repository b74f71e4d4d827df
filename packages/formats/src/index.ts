export { decodeText, normalizeText } from './decode.ts';
export { type NumberRange, parseNumber, quote, readLines, type SourceText, TextLine } from './lines.ts';
export { type Potential, type PotentialWell, RAMACHANDRAN_BASINS } from './potential.ts';
export { readRestraints, type Restraint, type SiteRange, writeRestraints } from './restraints.ts';
