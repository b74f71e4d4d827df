import { expect, it, vi } from 'vitest';
import { contents, ENSEMBLES, jobText, pomace, scratch } from './command.ts';

const spy = vi.hoisted(() => ({ beforeChange: undefined as (() => void) | undefined }));

vi.mock('node:fs', async (original) => {
  const real = await original<Record<string, (...args: unknown[]) => unknown>>();
  const changes = ['openSync', 'writeSync', 'writeFileSync', 'renameSync', 'rmSync', 'truncateSync'];
  const watched = changes.map((name) => [
    name,
    (...args: unknown[]) => (spy.beforeChange?.(), real[name](...args)),
  ]);
  return { ...real, ...Object.fromEntries(watched) };
});

type Files = Record<string, string>;

/** Every state of the folder that a kill could leave, less the lock, which this living process would still hold. */
async function statesDuring(folder: string, ...args: string[]): Promise<Files[]> {
  const states = new Map<string, Files>();
  spy.beforeChange = () => {
    const files = contents(folder);
    delete files['pomace.lock'];
    states.set(JSON.stringify(files), files);
  };
  const { status } = await pomace(...args);
  spy.beforeChange = undefined;
  expect(status).toBe(0);
  return [...states.values()];
}

async function resumed(files: Files, ...flags: string[]) {
  const folder = scratch(files)();
  return { ...(await pomace('resume', folder, ...flags)), files: contents(folder) };
}

const output = { energyEvery: 500, trajectoryEvery: 0, checkpointEvery: 2000 };

it('a job killed before any change of a file resumes to the same bytes, or says that nothing was begun', async () => {
  const at = scratch({
    'job.json': jobText({ runs: 2, steps: 1200, output: { ...output, checkpointEvery: 0 } }),
  });
  await pomace('run', at('job.json'), '--seed', '1');
  const earlier = contents(at('job.out'));
  const [untouched, ...states] = await statesDuring(at('job.out'), 'run', at('job.json'));
  expect(untouched).toEqual(earlier);
  const expected = contents(at('job.out'));
  const outcomes = { refused: 0, resumed: 0 };
  for (const files of states) {
    expect(Object.values(files)).toEqual(expect.arrayContaining(Object.values(earlier)));
    const result = await resumed(files);
    if ('pomace.checkpoint' in files) expect(result.files).toEqual(expected);
    else expect(result).toMatchObject({ status: 2, stderr: expect.stringContaining('no run was begun') });
    outcomes[result.status === 0 ? 'resumed' : 'refused']++;
  }
  expect(Math.min(outcomes.refused, outcomes.resumed)).toBeGreaterThan(15);
});

it('so does a job that is killed while it is being lengthened', async () => {
  const ensemble = { ...ENSEMBLES.simulated.ensemble, logEvery: 0 };
  const at = scratch({ 'job.json': jobText({ ensemble, steps: 1200, output }) });
  await pomace('run', at('job.json'), '--out', at('long'), '--set', 'steps=1700');
  await pomace('run', at('job.json'));
  const states = await statesDuring(at('job.out'), 'resume', at('job.out'), '--steps', '1700');
  expect(states.length).toBeGreaterThan(20);
  for (const files of states) {
    const recorded = files['pomace.checkpoint'].includes('"steps":1700');
    expect((await resumed(files, ...(recorded ? [] : ['--steps', '1700']))).files).toEqual(
      contents(at('long')),
    );
  }
});
