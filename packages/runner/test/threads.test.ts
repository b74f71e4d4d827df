import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { beadChains, InputError, PluginError } from '@pomace/core';
import { planJob, resolveJob } from '@pomace/core/host';
import { buildSync } from 'esbuild';
import { afterAll, expect, it, vi } from 'vitest';
import { execute, type ExecuteOptions, resumeFolder, RunError } from '../src/index.ts';
import { registry } from './faulty-plugins.ts';

const root = mkdtempSync(join(tmpdir(), 'pomace-'));
afterAll(() => rmSync(root, { recursive: true }));

const script = join(root, 'worker.cjs');
buildSync({
  entryPoints: [fileURLToPath(new URL('faulty-plugins.ts', import.meta.url))],
  outfile: script,
  bundle: true,
  platform: 'node',
  conditions: ['pomace-source'],
});

const options = (threads: number, changes: Partial<ExecuteOptions> = {}): ExecuteOptions => ({
  threads,
  worker: () => pathToFileURL(script),
  follow: () => ({}),
  notify: () => {},
  ...changes,
});

function planOf(fault: string, output: object = { energyEvery: 100, checkpointEvery: 1000 }) {
  const job = {
    system: beadChains([[[0, 0, 0]]]),
    moves: [{ plugin: 'shift', fault }],
    ensemble: { plugin: 'pair' },
    observables: [{ plugin: 'place' }],
    steps: 4000,
    refreshEvery: 1000,
    seed: 1,
    output,
  };
  return planJob(resolveJob(job, registry), registry);
}

const contents = (name: string) =>
  readdirSync(join(root, name)).map((file) => [file, readFileSync(join(root, name, file), 'utf8')]);

it('reports of any length cross threads unchanged', async () => {
  const plan = planOf('none', { energyEvery: 1 });
  const sums = [1, 2].map(() => [0, 0]);
  for (const [index, sum] of sums.entries()) {
    const follow: ExecuteOptions['follow'] = () => ({
      sample: ({ lane, step, observables }) => void (sum[lane] += step * observables[25]),
    });
    await execute(plan, undefined, options(index + 1, { follow }));
  }
  expect(sums[1]).toEqual(sums[0]);
  expect(sums[0][0]).not.toBe(sums[0][1]);
});

it.each([
  ['input', InputError, 'here: Too far.\nCome back.'],
  ['bug', PluginError, 'Plugin "shift" failed: a slip'],
])('the fault "%s" keeps its class across threads', async (fault, type, message) => {
  const error = await execute(planOf(fault), undefined, options(2)).catch((caught) => caught);
  expect(error).toBeInstanceOf(type);
  expect(error.message).toBe(message);
});

it('a worker that dies gives a clear error, and loses nothing saved', async () => {
  await execute(planOf('exit'), join(root, 'whole'), options(1));
  const error = await execute(planOf('exit'), join(root, 'cut'), options(2)).catch((caught) => caught);
  expect(error).toBeInstanceOf(RunError);
  expect(error.message).toMatch(/worker thread ended unexpectedly, with status 3[^]*pomace resume/);
  const follow = vi.fn(() => ({}));
  await resumeFolder(join(root, 'cut'), registry, options(1, { follow }));
  expect(follow).toHaveBeenCalledWith(expect.anything(), expect.objectContaining({ step: 2000 }));
  expect(contents('cut')).toEqual(contents('whole'));
});

it('a worker that cannot start gives a clear error', async () => {
  writeFileSync(join(root, 'broken.cjs'), 'throw new Error("no memory")');
  const worker = () => pathToFileURL(join(root, 'broken.cjs'));
  await expect(execute(planOf('none'), undefined, options(2, { worker }))).rejects.toThrow(
    /crashed: no memory/,
  );
});

it('a checkpoint is written after ten minutes', async ({ onTestFinished }) => {
  const now = performance.now.bind(performance);
  let skipped = 0;
  const clock = vi.spyOn(performance, 'now').mockImplementation(() => now() + skipped);
  onTestFinished(() => clock.mockRestore());
  const steps: number[] = [];
  const follow: ExecuteOptions['follow'] = () => ({
    sample: ({ step }) => void (step === 1500 && (skipped = 601_000)),
    checkpoint: ({ step }) => void steps.push(step),
  });
  await execute(
    planOf('none', { energyEvery: 100, logEvery: 100 }),
    join(root, 'slow'),
    options(1, { follow }),
  );
  expect(steps).toEqual([0, 2000, 4000]);
});
