import type { Job, PluginEntry, System } from '@pomace/core';

/** A job without its molecules and their potential. */
export type ScanSettings = Pick<Job, 'steps' | 'moves' | 'ensemble' | 'observables' | 'output'>;

export interface Scan {
  /** Whether moves may change backbone angles. */
  readonly bends: boolean;
  readonly temperatures: readonly number[];
  /** Whether the start is a native state with contacts, from which the scan can measure its distance. */
  readonly native?: boolean;
}

const STEPS = 1_000_000;

/** Parallel tempering across the transition, with the moves that can apply to this system. */
export function scanSettings(system: System, { bends, temperatures, native }: Scan): ScanSettings {
  const longest = system.chains.reduce((most, { start, end }) => Math.max(most, end - start), 0);
  const turn = (width: number): object => ({ width, distribution: 'gaussian' });
  const moves: PluginEntry[] = [];
  if ((bends && longest >= 3) || longest < 4) moves.push({ plugin: 'flip', ...turn(35) });
  if (longest >= 4) {
    if (bends) moves.push({ plugin: 'multiple-flip', ...turn(25), maxCount: 12 });
    moves.push({
      plugin: 'multiple-pivot',
      ...turn(bends ? 15 : 5),
      count: bends ? 2 : 6,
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
    ensemble: { plugin: 'parallel-tempering', temperatures, exchangeEvery: 200 },
    ...(native && { observables: [{ plugin: 'native-contacts' }, { plugin: 'rmsd', backboneOnly: true }] }),
    output: { energyEvery: 1000, trajectoryEvery: STEPS / 50 },
  };
}

/** The ends of a ladder, as multiples of the temperature of the transition. */
const SPAN = { lowest: 0.58, highest: 1.38 };

/**
 * Temperatures that crowd around a transition, where the energy jumps by about the number of residues. Away from it
 * their spacing follows the fluctuations of one state, which go with the square root of that number.
 */
export function ladderAround(transition: number, residues: number): number[] {
  const widest = Math.min(0.15, Math.max(0.04, 1.2 / Math.sqrt(residues)));
  const narrowest = Math.min(0.1, Math.max(0.02, 3 / residues));
  const offsetsTo = (factor: number): number[] => {
    const offsets: number[] = [];
    for (let offset = 0; offset < Math.abs(Math.log(factor));) {
      offset += Math.min(widest, narrowest * (1 + 8 * offset));
      offsets.push(factor < 1 ? -offset : offset);
    }
    return offsets;
  };
  return [...offsetsTo(SPAN.lowest).reverse(), 0, ...offsetsTo(SPAN.highest)].map((offset) =>
    Number((transition * Math.exp(offset)).toPrecision(3)),
  );
}
