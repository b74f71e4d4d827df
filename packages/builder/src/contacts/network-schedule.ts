import type { FitSettings, Job } from '@pomace/core';

/** How a network is sampled and fitted. */
export interface NetworkSchedule extends Omit<Job, 'system' | 'fit'> {
  readonly fit: Omit<FitSettings, 'targets'>;
}

const WALKERS = 2;

/** `sampled` says that other terms act besides the springs, so that the averages are not known exactly. */
export function networkSchedule(beads: number, sampled: boolean): NetworkSchedule {
  const optimizer = { plugin: 'network-solver' };
  const common = {
    ensemble: { plugin: 'canonical', temperature: 1, walkers: WALKERS },
    observables: [{ plugin: 'radius-of-gyration' }],
    // Every move is judged by total energies, so refreshing only sets where checkpoints can be.
    refreshEvery: 100,
    output: { energyEvery: 1, trajectoryEvery: 0, logEvery: 0 },
  };
  if (!sampled) {
    return {
      // The one run only gives the model a few conformations.
      steps: 100,
      moves: [{ plugin: 'hybrid-monte-carlo' }],
      ...common,
      fit: { optimizer, wait: 0, sampleSteps: beads > 1000 ? 2000 : 10_000 },
    };
  }
  const maxSteps = 2000;
  return {
    steps: maxSteps / 4,
    runs: 60,
    tune: 100,
    moves: [{ plugin: 'hybrid-monte-carlo' }],
    ...common,
    output: { ...common.output, energyEvery: 5 },
    fit: { optimizer, wait: 0, maxSteps, sampleSteps: 16 * maxSteps },
  };
}
