import { appendFileSync, writeFileSync } from 'node:fs';
import type { Job } from '@pomace/core';
import { expect, it } from 'vitest';
import {
  analyseProfile,
  analyseStates,
  analyseThermodynamics,
  readRunEnergies,
} from '../../library/src/entries/analysis.ts';
import {
  displacement,
  endToEndDistance,
  hamiltonianExchange,
  harmonicBond,
  restraint,
  runJob,
  simulate,
} from '../../library/src/entries/run.ts';
import { contents, EXCHANGE, jobText, pomace, read, scratch, start, zigzag } from './command.ts';
import { END_TO_END, profileErrors, springJob, stateErrors, umbrellaJob } from './gaussian-states.ts';

const worst = (errors: readonly number[]): number => Math.max(...errors.map(Math.abs));

async function folderOf(job: Job): Promise<string> {
  const folder = scratch()('run');
  await runJob(job, { folder, threads: 1, keepSeries: false });
  return folder;
}

it('gives the exact free energies and means of springs, in thermo and in the report', async () => {
  const folder = await folderOf(springJob);
  const results = await analyseStates(folder);
  expect(results.diagnostics).toEqual([]);
  expect(worst(stateErrors(results))).toBeLessThan(4);
  expect(results.states[3].reducedFreeEnergy.error).toBeLessThan(0.1);
  expect(results.states[3].overlaps.reduce((sum, each) => sum + each)).toBeCloseTo(1, 6);
  const stiffest = await analyseProfile(folder, { state: 3, binWidth: 0.25 });
  expect(worst(profileErrors(stiffest, 0.2))).toBeLessThan(4);

  const { status, stdout } = await pomace('thermo', folder, '--strict');
  expect(status).toBe(0);
  expect(stdout).toContain('# state\tharmonic-bond.all.stiffness\tharmonic-bond.scale\tT\tF/kT\terror_F/kT');
  expect((await pomace('report', folder)).status).toBe(0);
  const page = read(`${folder}/report.html`);
  for (const title of [
    'Free energy of each state',
    'Overlap of the states',
    'Means of each state',
    'Replica walks',
  ])
    expect(page).toContain(title);
  expect(page).not.toMatch(/Heat capacity|Transition temperature/);

  // Whatever would pool the lanes by their temperatures refuses.
  await expect(readRunEnergies(folder)).rejects.toThrow(/different potentials/);
  await expect(analyseThermodynamics(folder)).rejects.toThrow(/analyseStates/);
  await expect(analyseProfile([folder, await folderOf({ ...springJob, steps: 60 })])).rejects.toThrow(
    /Give it alone/,
  );
  expect((await pomace('thermo', folder, '--at', '1')).stderr).toContain('--at does not apply');
  expect((await pomace('thermo', folder, '--profile', '--state', '4')).stderr).toContain('no state 4');
  expect(JSON.parse(read(`${folder}/layout.json`))).toMatchObject({ version: 2 });

  appendFileSync(`${folder}/energy_proc2.cross`, '12006\t1\t1\t1\t1\n');
  await expect(analyseStates(folder)).rejects.toThrow(/energy_proc2.cross:\d+: The row .* is damaged/);
  appendFileSync(`${folder}/energy_proc1.cross`, '12006\t1\tNaN\t1\t1\t1\n');
  await expect(analyseStates(folder)).rejects.toThrow(/energy_proc1.cross: The row of step 12006 is damaged/);
});

it('gives the exact profile from umbrella windows, and another if every swap is accepted', async () => {
  const folder = await folderOf(umbrellaJob);
  const profile = await analyseProfile(folder, { binWidth: 0.5 });
  expect(profile.diagnostics).toEqual([]);
  expect(profileErrors(profile).length).toBeGreaterThan(10);
  expect(worst(profileErrors(profile))).toBeLessThan(4);
  await pomace('report', folder);
  expect(read(`${folder}/report.html`)).toContain('Free-energy profile');

  const { definition } = hamiltonianExchange;
  const create: typeof definition.create = (options, context) => {
    const product = definition.create(options, context);
    const update = product.update?.bind(product);
    product.update = (step, energies, random, output, overlaps, cross) =>
      update?.(
        step,
        energies,
        random,
        output,
        overlaps,
        cross?.map((row) => row.map(() => 0)),
      );
    return product;
  };
  const wrong = scratch()('wrong');
  await simulate({
    system: umbrellaJob.system,
    energy: [
      harmonicBond({ all: { stiffness: 2, length: 0 } }),
      restraint({ observable: endToEndDistance(), centre: 0, stiffness: 4 }),
    ],
    moves: [displacement({ width: 1 })],
    ensemble: {
      definition: { ...definition, name: 'careless-exchange', create },
      options: { temperature: 1, vary: umbrellaJob.ensemble.vary, exchangeEvery: 6 },
    },
    steps: 6000,
    seed: 3,
    output: umbrellaJob.output,
    folder: wrong,
    threads: 1,
  });
  expect(worst(profileErrors(await analyseProfile(wrong, { binWidth: 0.5 })))).toBeGreaterThan(6);
  expect((await analyseStates(wrong)).diagnostics.map(({ code }) => code)).toContain('states-disagree');
});

it('refuses to combine states that do not overlap, and still reports the means of each', async () => {
  const vary = [{ term: 'restraint', option: 'centre', values: [0, 1, 12] }];
  const folder = await folderOf({ ...umbrellaJob, steps: 1200, ensemble: { ...umbrellaJob.ensemble, vary } });
  await expect(analyseStates(folder)).rejects.toThrow(/states 1 and 2 do not overlap/);
  await expect(analyseProfile(folder)).rejects.toThrow(/state 1 .* and state 2 .* do not overlap/);
  expect((await pomace('report', folder)).stderr).toContain('[no-overlap]');
  expect(read(`${folder}/report.html`)).toContain('Means of each state');
});

it('scores the potential of the job only if a state samples it', async () => {
  const score = { temperature: 1, targets: [{ observable: END_TO_END, values: [1.6], sigmas: [0.1] }] };
  const [{ average, standardError }] =
    (await runJob({ ...springJob, steps: 6000, score }, { threads: 1 })).score?.targets ?? [];
  expect(Math.abs(average - Math.sqrt(8 / Math.PI))).toBeLessThan(4 * standardError);
  const energy = [{ plugin: 'harmonic-bond', all: { stiffness: 1, length: 0 } }];
  await expect(runJob({ ...springJob, energy, score })).rejects.toThrow(
    /no state of the ensemble samples it/,
  );
  const box = { plugin: 'periodic-box', side: 30 };
  const ensemble = { ...springJob.ensemble, vary: [{ term: 1, option: 'side', values: [30, 31, 32, 33] }] };
  await expect(
    runJob({ ...springJob, system: zigzag(3), energy: [...energy, box], ensemble }),
  ).rejects.toThrow(/In state 1: All states must have the same periodic box/);
});

it('writes the same bytes on one thread, and on two with a break, also with tuned frequencies', async () => {
  const score = { temperature: 1, targets: [{ observable: END_TO_END, values: [3], sigmas: [0.1] }] };
  const tuned = { ...EXCHANGE, score, tune: 600, tuneFrequencies: true };
  const path = scratch({ 'job.json': jobText({ ...tuned, steps: 3000 }) });
  expect((await pomace('run', path('job.json'), '--out', path('one'), '--threads', '1')).status).toBe(0);
  expect(read(path('one', 'energy_proc2.cross'))).toContain('Infinity');
  expect(read(path('one', 'montegrappa.log'))).toMatch(/Attempts in a step.*\n +state +pivot +flip\n +0 /);
  writeFileSync(path('job.json'), jobText({ ...tuned, steps: 1000 }));
  expect((await pomace('run', path('job.json'), '--out', path('two'), '--threads', '1')).status).toBe(0);
  expect((await start('resume', path('two'), '--steps', '3000', '--threads', '2').ended).status).toBe(0);
  expect(contents(path('two'))).toEqual(contents(path('one')));
  expect((await pomace('thermo', path('one'))).status).toBe(0);
});
