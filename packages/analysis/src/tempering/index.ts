// What the plugins of tempering and exchange share. It is released together with them, and is no part of `pomace`.
export { densityOfWalks } from './estimate.ts';
export {
  type ExchangeGap,
  ExchangeLadder,
  type ExchangeState,
  fewRoundTrips,
  gapLine,
  isPoorGap,
  POOR_ACCEPTANCE,
  type SwapRule,
} from './exchange-ladder.ts';
export type { WalkRecord } from './record.ts';
export { setUpWalk } from './set-up.ts';
export { TemperatureWalk, type WalkState, type WeightedLadder } from './walk.ts';
