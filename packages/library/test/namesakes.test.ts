// A user's plugin may have the name of a built-in one that is younger than it.
import { describe, expect, it } from 'vitest';
import { jobDigest, readCheckpoint, writeCheckpoint } from '../../runner/src/folder/checkpoint-file.ts';
import { readResolvedJob, writeResolvedJob } from '../../runner/src/folder/description.ts';
import { defineEnergyTerm, defineMove, Type } from '../src/entries/plugin.ts';
import { beadChains, canonical, lennardJones, pivot, resume, runJob, simulate } from '../src/entries/run.ts';
import { project } from './scratch.ts';

/** Its options fit the built-in term too, so that nothing but the record tells the two apart. */
const constant = (name) =>
  defineEnergyTerm({
    name,
    description: 'A constant energy.',
    options: lennardJones.definition.options,
    create: ({ epsilon }) => ({ total: () => epsilon }),
  });
const own = constant('lennard-jones');
const parameters = { epsilon: 7, sigma: 0.5, cutoff: 2 };
const common = {
  system: beadChains([Array.from({ length: 5 }, (_, at) => [0.8 * at, 0.6 * (at % 2), 0])]),
  steps: 200,
  seed: 1,
  output: { energyEvery: 10 },
};
const jobWith = (plugin) => ({
  ...common,
  energy: [{ plugin, ...parameters }],
  moves: [{ plugin: 'pivot' }],
  ensemble: { plugin: 'canonical', temperature: 1 },
});
const energies = ({ lanes }) => [...new Set(lanes[0].series.energies)];

it('takes the place of the built-in one in a job, with a notice', async () => {
  const result = await runJob(jobWith('lennard-jones'), { plugins: [own] });
  expect(energies(result)).toEqual([7]);
  expect(result.notices.map(({ text }) => text)).toContainEqual(expect.stringMatching(/takes the place/));
  expect(energies(await runJob(jobWith('lennard-jones')))).not.toContain(7);
});

it('is still refused if the first release had that name', async () => {
  await expect(runJob(jobWith('square-well'), { plugins: [constant('square-well')] })).rejects.toThrow(
    /Two different energy terms/,
  );
});

describe('a folder', () => {
  async function begun() {
    const folder = project()('run');
    const ensemble = canonical({ temperature: 1 });
    await simulate({ ...common, energy: [own(parameters)], moves: [pivot()], ensemble, folder });
    return folder;
  }
  async function expectOwnAlone(folder) {
    await expect(resume(folder, { steps: 400 })).rejects.toThrow(/begun with your own plugin/);
    expect(energies(await resume(folder, { steps: 400, plugins: [own] }))).toEqual([7]);
  }

  it('resumes with that plugin, and never with the built-in one', async () => expectOwnAlone(await begun()));

  it('does so too if the first release wrote it, which recorded nothing of this', async () => {
    const folder = await begun();
    const job = { ...readResolvedJob(folder), versions: { pomace: '0.1.0' } };
    writeResolvedJob(folder, job);
    writeCheckpoint(folder, { ...readCheckpoint(folder), jobDigest: jobDigest(job) });
    await expectOwnAlone(folder);
  });

  it('of release 0.2.0 resumes with its own move, whose name was built in later', async () => {
    const folder = project()('run');
    const plugins = [
      defineMove({
        name: 'reptation',
        description: 'Does nothing.',
        options: Type.Object({}),
        create: () => ({ propose: () => -Infinity }),
      }),
    ];
    await runJob(
      { ...jobWith('lennard-jones'), moves: [{ plugin: 'pivot' }, { plugin: 'reptation' }] },
      { folder, plugins },
    );
    const job = { ...readResolvedJob(folder), versions: { pomace: '0.2.0' } };
    writeResolvedJob(folder, job);
    writeCheckpoint(folder, { ...readCheckpoint(folder), jobDigest: jobDigest(job) });
    await expect(resume(folder, { steps: 400 })).rejects.toThrow(/begun with your own plugin/);
    await resume(folder, { steps: 400, plugins });
  });

  it('that was begun with the built-in one is not resumed with another', async () => {
    const folder = project()('run');
    await runJob(jobWith('lennard-jones'), { folder });
    await expect(resume(folder, { steps: 400, plugins: [own] })).rejects.toThrow(/the built-in plugin/);
  });
});
