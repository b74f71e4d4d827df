import { createHash } from 'node:crypto';
import { readdirSync, readFileSync, rmSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { loadJob, resume, runJob } from '../../library/src/entries/run.ts';
import { pomace, read, scratch, start } from './command.ts';

const BINS = Array.from({ length: 16 }, (_, bin) => bin);
/** Two domains. */
const MAP = BINS.map((i) =>
  BINS.map((j) => ((i < 8 === j < 8 ? 900 : 500) / (1 + Math.abs(i - j))).toFixed(1)).join(' '),
).join('\n');

const digests = (folder: string) =>
  readdirSync(folder).map((name) => [
    name,
    createHash('sha256')
      .update(readFileSync(join(folder, name)))
      .digest('hex'),
  ]);

async function built(...flags: string[]) {
  const at = scratch({ 'map.txt': MAP });
  return { at, ...(await pomace('contacts', at('map.txt'), '--out', at('model'), ...flags)) };
}

describe('pomace contacts --model', () => {
  it('points from the wells to the other models, unless they were asked for', async () => {
    expect((await built()).stdout).toMatch(/--model springs/);
    expect((await built('--model', 'wells')).stdout).not.toMatch(/--model springs/);
  });

  it.each([
    [['--confine', '5'], /only to --model springs/],
    [['--model', 'gaussian', '--confine', '5'], /does not apply to --model gaussian/],
    [['--model', 'springs', '--confine', '0.5'], /to leave 16 beads room/],
    [['--model', 'springs', '--scale', '1'], /starting wells/],
  ])('refuses %j', async (flags, message) => {
    const { status, stderr } = await built(...flags);
    expect([status, stderr]).toEqual([2, expect.stringMatching(message)]);
  });

  it('fits a Gaussian network, whose job samples 2,000 frames and scores them', async () => {
    const { at } = await built('--model', 'gaussian');
    const fit = await pomace(
      'run',
      at('model/job.json'),
      '--out',
      at('fit'),
      '--threads',
      '1',
      '--seed',
      '1',
    );
    expect(fit.stdout).toMatch(/from exact averages[^]*held out \(\d+\)/);
    // No diagonal of so small a map has three held-out pairs.
    expect(fit.stdout).toMatch(/held out \(\d+\) +model +[\d.]+ +too few pairs/);
    expect(read(at('fit/resolved-job.json')) + read(at('fit/fitted.json'))).not.toContain('"packed"');
    let frames = 0;
    const { score } = await runJob(
      { ...(await loadJob(at('fit/fitted.json'))), seed: 1 },
      { threads: 1, onFrame: () => frames++ },
    );
    expect(frames).toBeGreaterThanOrEqual(2000);
    expect(score?.correlations?.heldOut?.model.observedOverExpected).toBeGreaterThan(0.8);
  });

  it.each(['0.3', '0.9'])(
    'screens a core of %s: its second virial coefficient is next to nothing',
    async (core) => {
      const { at } = await built('--model', 'springs', '--hard-core', core);
      const { diameter, shell } = JSON.parse(read(at('model/job.json'))).energy[1];
      const bump = (r: number, range: number) => Math.max(0, 1 - (r / range) ** 2) ** 2;
      const virial = (depth: number) =>
        Array.from({ length: 1000 }, (_, step) => ((step + 0.5) * shell.range) / 1000).reduce(
          (sum, r) => sum - r * r * Math.expm1(depth * bump(r, shell.range) - 4 * bump(r, diameter)),
          0,
        );
      expect(Math.abs(virial(shell.depth) / virial(0))).toBeLessThan(0.02);
    },
  );

  it('names a file of columns that is damaged or missing', async () => {
    const { at } = await built('--model', 'gaussian');
    const complaint = async () => (await pomace('run', at('model/job.json'), '--out', at('fit'))).stderr;
    truncateSync(at('model/map.bin'), 800);
    expect(await complaint()).toMatch(/map\.bin.*should take \d+ bytes/);
    rmSync(at('model/map.bin'));
    expect(await complaint()).toMatch(/map\.bin.*Cannot read it/);
  });

  it('fits confined springs to the same bytes on two threads, and across stops in a round and in the verification', async () => {
    const { at } = await built('--model', 'springs', '--confine', '2.5');
    const settings = ['seed=3', 'runs=3', 'steps=300', 'fit.maxSteps=300', 'output.checkpointEvery=100'];
    const { status, stdout } = await start(
      'run',
      at('model/job.json'),
      '--out',
      at('whole'),
      '--threads',
      '2',
      ...settings.flatMap((each) => ['--set', each]),
    ).ended;
    expect([status, stdout]).toEqual([0, expect.stringMatching(/\[fit-unfinished\][^]*\[few-blocks\]/)]);

    const job = await loadJob(at('whole/resolved-job.json'));
    const stop = () => {
      throw new Error('Stopped.');
    };
    const options = { folder: at('parts'), threads: 1 };
    await expect(
      runJob(job, { ...options, onSample: ({ run, step }) => run === 1 && step === 250 && stop() }),
    ).rejects.toThrow('Stopped.');
    const inVerification = {
      throwIfAborted: () =>
        /^pomace-checkpoint 2 [^]*"verification":\{"run":3,"step":200/.test(
          read(at('parts/pomace.checkpoint')),
        ) && stop(),
    };
    await expect(resume(at('parts'), { threads: 1, signal: inVerification })).rejects.toThrow('Stopped.');
    await resume(at('parts'), { threads: 1 });
    expect(digests(at('parts'))).toEqual(digests(at('whole')));
  });
});
