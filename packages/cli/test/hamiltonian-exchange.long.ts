import type { Job } from '@pomace/core';
import { expect, it } from 'vitest';
import { analyseProfile, analyseStates } from '../../library/src/entries/analysis.ts';
import { buildDisordered } from '../../library/src/entries/build.ts';
import { runJob } from '../../library/src/entries/run.ts';
import { scratch } from './command.ts';
import { END_TO_END, profileErrors, springJob, stateErrors, umbrellaJob } from './gaussian-states.ts';

const rootMeanSquare = (errors: readonly number[]): number =>
  Math.hypot(...errors) / Math.sqrt(errors.length);

it('gives errors of the right size, though a walker changes far more slowly than it is exchanged', async () => {
  const path = scratch();
  const slow = { moves: [{ plugin: 'displacement', width: 0.5 }], tune: false, steps: 24_000 };
  const found: Record<string, number[]> = { summary: [], states: [], profile: [] };
  for (let seed = 1; seed <= 20; seed++) {
    const [springs, windows] = [path(`springs${seed}`), path(`windows${seed}`)];
    const { averages } = await runJob({ ...springJob, ...slow, seed }, { folder: springs, threads: 1 });
    await runJob({ ...umbrellaJob, ...slow, seed }, { folder: windows, threads: 1, keepSeries: false });
    found.summary.push(
      ...averages.map(({ temperature, energy }) => (energy.mean - 3 * temperature) / energy.standardError),
    );
    found.states.push(...stateErrors(await analyseStates(springs)));
    found.profile.push(...profileErrors(await analyseProfile(windows, { binWidth: 0.5 })));
  }
  for (const [name, errors] of Object.entries(found)) {
    if (process.env.POMACE_TEST_FIGURES) console.log(name, errors.length, rootMeanSquare(errors));
    expect(rootMeanSquare(errors), name).toBeGreaterThan(0.7);
    expect(rootMeanSquare(errors), name).toBeLessThan(1.35);
  }
});

it('samples tabulated terms that are scaled as it does the same terms with other options', async () => {
  const { job } = buildDisordered('EEEEEEKKKKKK', { model: 'calvados2' });
  const permittivity = 78;
  const term = { plugin: 'debye-huckel', permittivity, screeningLength: 8, cutoff: 40 };
  const energy = job.energy?.map((entry) => (entry.plugin === term.plugin ? term : entry));
  const states = async (vary: object[], seed: number): ReturnType<typeof analyseStates> => {
    const folder = scratch()('run');
    const ensemble = { plugin: 'hamiltonian-exchange', temperature: 298, vary, exchangeEvery: 50 };
    const moves = [...job.moves, { plugin: 'hybrid-monte-carlo', every: 50 }];
    const output = { energyEvery: 50, trajectoryEvery: 0 };
    const { drift } = await runJob(
      { ...job, energy, ensemble, moves, output, steps: 60_000, until: false, seed },
      { folder, threads: 1 },
    );
    expect(drift).toBeLessThan(1e-6);
    return analyseStates(folder, { observables: ['radius_of_gyration'] });
  };
  const factors = [0.25, 1, 2];
  // At a fixed screening length, the energy is in inverse proportion to the permittivity.
  const [one, other] = [
    await states([{ term: 'debye-huckel', scale: factors }], 2),
    await states(
      [{ term: 'debye-huckel', option: 'permittivity', values: factors.map((each) => permittivity / each) }],
      3,
    ),
  ];
  for (const [at, state] of one.states.entries()) {
    const twin = other.states[at];
    for (const [ours, theirs] of [
      [state.reducedFreeEnergy, twin.reducedFreeEnergy],
      [state.meanEnergy, twin.meanEnergy],
      [state.observables.radius_of_gyration, twin.observables.radius_of_gyration],
    ])
      expect(Math.abs(ours.value - theirs.value)).toBeLessThanOrEqual(
        4 * Math.hypot(ours.error, theirs.error),
      );
  }
  expect(Math.abs(one.states[2].reducedFreeEnergy.value)).toBeGreaterThan(
    20 * one.states[2].reducedFreeEnergy.error,
  );
});

it('fits the potential of the job from the frames of all windows, and writes a job that runs', async () => {
  // With the energy r² / 2 + strength r for the distance of the ends, the strength -1.5 gives this mean.
  const moment = (power: number): number =>
    Array.from({ length: 2000 }, (_, at) => (at + 0.5) / 100).reduce(
      (sum, r) => sum + r ** power * Math.exp(1.5 * r - (r * r) / 2),
      0,
    );
  const bias = {
    plugin: 'distance-bias',
    groups: [{ name: 'pull', strength: 0, length: 1, pairs: [[0, 2]] }],
  };
  const [springs, held] = umbrellaJob.energy ?? [];
  const { fit } = await runJob(
    {
      ...umbrellaJob,
      energy: [springs, held, bias],
      steps: 4000,
      runs: 4,
      fit: {
        terms: ['distance-bias'],
        targets: [{ observable: END_TO_END, values: [moment(3) / moment(2)], sigmas: [0.01] }],
      },
    },
    { threads: 1, keepSeries: false },
  );
  expect(Math.abs(Number(fit?.parameters.values[0]) + 1.5)).toBeLessThan(0.15);
  expect(fit?.energy.map(({ definition }) => definition.name)).toEqual(['harmonic-bond', 'distance-bias']);
  const { score } = await runJob({ ...(fit?.job as Job), seed: 1 }, { threads: 1, keepSeries: false });
  expect(Math.abs((score?.targets[0].average as number) - moment(3) / moment(2))).toBeLessThan(0.2);
});
