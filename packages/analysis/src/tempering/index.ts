// What the simulated-tempering plugins share. It is released together with them, and is no part of `pomace`.
export { densityOfWalks } from './estimate.ts';
export type { WalkRecord } from './record.ts';
export { setUpWalk } from './set-up.ts';
export { TemperatureWalk, type WalkState, type WeightedLadder } from './walk.ts';
