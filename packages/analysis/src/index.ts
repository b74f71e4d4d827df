export {
  energyDistribution,
  thermodynamicsAt,
  type DensityOfStates,
  type ThermodynamicFunctions,
} from './density-of-states.ts';
export type { ReweightingOptions } from './ladder.ts';
export { logSumExp } from './log-sum-exp.ts';
export {
  estimateMean,
  findEquilibration,
  statisticalInefficiency,
  type MeanEstimate,
} from './time-series.ts';
export { wham, type EnergyHistogram, type WhamResult } from './wham.ts';
