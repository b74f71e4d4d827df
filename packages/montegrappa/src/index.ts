export type { SourceText } from '@pomace/formats';
export { type GrappinoInput, readGrappino } from './grappino.ts';
export { type MhistogramInput, type MhistogramSource, readMhistogram } from './mhistogram.ts';
export { type EnergySwitches, potentialTerms } from './potential-terms.ts';
export { restraintTargets } from './restraint-targets.ts';
export { termsPotential } from './terms-potential.ts';
export { type ModelFiles, type RunFiles, translateModel, translateRun } from './translate.ts';
