export { logSumExp } from './log-sum-exp.ts';
export {
  estimateMean,
  findEquilibration,
  statisticalInefficiency,
  type MeanEstimate,
} from './time-series.ts';
