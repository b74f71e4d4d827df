import type { Job, PluginEntry, System } from '@pomace/core';

/** A job without its molecules and their potential. */
export type ScanSettings = Pick<Job, 'steps' | 'moves' | 'ensemble' | 'output'>;

export interface Scan {
  /** Whether moves may change backbone angles. */
  readonly bends: boolean;
  readonly temperatures: { readonly min: number; readonly max: number; readonly count: number };
}

const STEPS = 2_000_000;

/** Parallel tempering across the transition, with the moves that can apply to this system. */
export function scanSettings(system: System, { bends, temperatures }: Scan): ScanSettings {
  const longest = system.chains.reduce((most, { start, end }) => Math.max(most, end - start), 0);
  const turn = (width: number): object => ({ width, distribution: 'gaussian' });
  const moves: PluginEntry[] = [];
  if ((bends && longest >= 3) || longest < 4) moves.push({ plugin: 'flip', ...turn(25) });
  if (longest >= 4) {
    if (bends) moves.push({ plugin: 'multiple-flip', ...turn(15), maxCount: 8 });
    moves.push({
      plugin: 'multiple-pivot',
      ...turn(bends ? 10 : 5),
      count: bends ? 3 : 6,
      randomCount: true,
      every: bends ? 2 : 1,
    });
    moves.push({ plugin: 'pivot', width: 180, every: 4 });
  }
  if (system.siteRotamerCount.some((count) => count > 1)) moves.push({ plugin: 'side-chain' });
  if (system.chains.length > 1) moves.push({ plugin: 'centre-of-mass', width: 1, every: 4 });
  return {
    steps: STEPS,
    moves,
    ensemble: { plugin: 'parallel-tempering', temperatures, exchangeEvery: 1000 },
    output: { energyEvery: 1000, trajectoryEvery: STEPS / 50 },
  };
}
