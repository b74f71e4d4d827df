import type { FitSettings, Job } from '@pomace/core';

/** A job that fits, without its molecules, their potential and the targets. */
export interface FittingSettings extends Pick<Job, 'steps' | 'runs' | 'moves' | 'ensemble' | 'output'> {
  readonly fit: Omit<FitSettings, 'targets'>;
}

export function fittingSettings(beads: number): FittingSettings {
  const frameEvery = 2 * beads;
  const steps = 1000 * frameEvery;
  return {
    steps,
    runs: 60,
    moves: [
      { plugin: 'flip', width: 180 },
      { plugin: 'multiple-flip', width: 180, maxCount: 8 },
      ...(beads > 3 ? [{ plugin: 'pivot', width: 180, every: 2 }] : []),
    ],
    ensemble: { plugin: 'canonical', temperature: 1, walkers: 2 },
    output: { energyEvery: 10 * frameEvery, trajectoryEvery: 0 },
    fit: { frameEvery, maxSteps: 64 * steps },
  };
}
