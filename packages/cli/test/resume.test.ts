import { appendFileSync, existsSync, rmSync, truncateSync, writeFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { Random } from '@pomace/core';
import { readRunEnergies } from '@pomace/runner';
import { describe, expect, it } from 'vitest';
import { BUNDLE, contents, ENSEMBLES, jobText, launch, pomace, read, scratch, start } from './command.ts';

const KILLS = Number(process.env.POMACE_TEST_KILLS ?? 2);
const ONE_THREAD = ['--threads', '1'];

function checkpointOf(folder: string) {
  const file = `${folder}/pomace.checkpoint`;
  return existsSync(file) ? JSON.parse(read(file).split('\n')[1]) : undefined;
}

/** The steps of the whole job that are safe, or -1. */
function savedSteps(folder: string): number {
  const state = checkpointOf(folder)?.state;
  return state ? state.earlierSteps + state.step : -1;
}

describe.each(Object.entries(ENSEMBLES))('the %s ensemble', (_, settings) => {
  const runs = 'runs' in settings ? settings.runs : 1;

  it('writes the same bytes on one thread, on two, and when killed and resumed', async () => {
    const total = 15_000 * (KILLS + 1);
    const output = { energyEvery: 50, trajectoryEvery: 700, logEvery: 2000, checkpointEvery: 2500 };
    const at = scratch({ 'job.json': jobText({ ...settings, steps: total / runs + 123, output }) });
    expect((await pomace('run', at('job.json'), '--out', at('one'), ...ONE_THREAD)).status).toBe(0);
    const expected = contents(at('one'));
    if (Object.keys(expected).some((name) => name.includes('_proc'))) {
      await start('run', at('job.json'), '--out', at('two'), '--threads', '2').ended;
      expect(contents(at('two'))).toEqual(expected);
    }

    const random = new Random(KILLS);
    const moments = Array.from({ length: KILLS }, () => random.between(0, 0.7 * total)).sort((a, b) => a - b);
    let landed = 0;
    for (const [index, moment] of moments.entries()) {
      const args = index === 0 ? ['run', at('job.json')] : ['resume', at('job.out')];
      const { child, output, ended, until } = start(...args, '--threads', String(1 + (index % 2)));
      await until(
        () => (index === 0 || output.stderr.includes('checkpoint')) && savedSteps(at('job.out')) >= moment,
      );
      await sleep(random.below(8));
      child.kill('SIGKILL');
      const { status } = await ended;
      expect([null, 0]).toContain(status);
      if (status === null) landed++;
    }
    expect(landed).toBeGreaterThanOrEqual(KILLS / 2);
    if (process.env.POMACE_TEST_KILLS) console.log(`${landed} of ${KILLS} kills met a running job`);
    expect((await pomace('resume', at('job.out'), ...ONE_THREAD)).status).toBe(0);
    expect(contents(at('job.out'))).toEqual(expected);
  });

  it('is lengthened to the bytes of a run that was that long', async () => {
    const at = scratch({ 'job.json': jobText({ ...settings, runs: 1, steps: 0 }) });
    await pomace('run', at('job.json'), '--out', at('long'), '--set', 'steps=20500', ...ONE_THREAD);
    await pomace('run', at('job.json'), ...ONE_THREAD);
    for (const steps of ['400', '3000', '12750', '20500']) {
      expect((await pomace('resume', at('job.out'), '--steps', steps, ...ONE_THREAD)).status).toBe(0);
    }
    expect(contents(at('job.out'))).toEqual(contents(at('long')));
  });
});

describe('pomace resume', () => {
  const edit = (path: string, from: string | RegExp, to: string) =>
    writeFileSync(path, read(path).replace(from, to));
  const longer = ['--steps', '5000'];
  const cases: [string, (path: (name: string) => string) => void, string[], RegExp][] = [
    ['a changed digit', (at) => edit(at('pomace.checkpoint'), '"step":2000', '"step":1000'), [], /damaged/],
    ['a cut checkpoint', (at) => truncateSync(at('pomace.checkpoint'), 300), [], /damaged/],
    ['an empty checkpoint', (at) => truncateSync(at('pomace.checkpoint'), 0), [], /damaged/],
    ['a later format', (at) => edit(at('pomace.checkpoint'), ' 1 ', ' 99 '), [], /format version 99/],
    ['no checkpoint', (at) => rmSync(at('pomace.checkpoint')), [], /no run was begun/],
    ['an edited job', (at) => edit(at('resolved-job.json'), '"seed": 11', '"seed": 12'), [], /edited/],
    [
      'edited steps',
      (at) => edit(at('resolved-job.json'), '"steps": 2000', '"steps": 3000'),
      [],
      /edited[^]*--steps/,
    ],
    ['a shortened output', (at) => truncateSync(at('traj.pdb'), 10), longer, /traj\.pdb: .* has only 10\b/],
    ['a missing output', (at) => rmSync(at('energy.ene')), longer, /energy\.ene: .* is missing/],
    ['fewer steps', () => {}, ['--steps', '1999'], /has 2000 steps/],
  ];
  it.each(cases)('refuses %s, and changes nothing', async (_, damage, flags, message) => {
    const at = scratch({ 'job.json': jobText() });
    await pomace('run', at('job.json'));
    damage((name) => at('job.out', name));
    const before = contents(at('job.out'));
    const result = await pomace('resume', at('job.out'), ...flags);
    expect(result).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
    expect(contents(at('job.out'))).toEqual(before);
  });

  it('leaves a finished job alone, and cannot lengthen runs that have ended', async () => {
    const at = scratch({ 'job.json': jobText({ runs: 2 }) });
    const { stdout } = await pomace('run', at('job.json'));
    appendFileSync(at('job.out', 'montegrappa.log'), 'My note.\n');
    const before = contents(at('job.out'));
    const again = await pomace('resume', at('job.out'));
    expect(again).toMatchObject({ status: 0, stderr: expect.stringContaining('already finished') });
    expect(again.stdout).toBe(stdout.slice(stdout.indexOf('Run 1')));
    expect((await pomace('resume', at('job.out'), ...longer)).stderr).toContain('cannot be lengthened');
    expect(contents(at('job.out'))).toEqual(before);
  });

  it('continues after a failed write', async () => {
    const at = scratch({
      'job.json': jobText({ steps: 20_000, output: { energyEvery: 5, checkpointEvery: 1000 } }),
    });
    await pomace('run', at('job.json'), '--out', at('whole'));
    // The limit is in blocks of 512 or 1024 bytes; either way the energies pass it first.
    const limited = [
      '-c',
      'ulimit -f 150 && exec "$@"',
      'sh',
      process.execPath,
      BUNDLE,
      'run',
      at('job.json'),
    ];
    const { status, stderr } = await launch('sh', limited).ended;
    expect(stderr).toMatch(/^error: Cannot write .*energy\.ene: the limit.*\n.*pomace resume.*\n$/m);
    expect([status, read(at('job.out', 'energy.ene')).at(-1)]).toEqual([1, '\n']);
    expect(savedSteps(at('job.out'))).toBeGreaterThan(0);
    await pomace('resume', at('job.out'));
    expect(contents(at('job.out'))).toEqual(contents(at('whole')));
  });
});

describe('a running job', () => {
  const endless = { steps: 1e12, output: { energyEvery: 1000, logEvery: 0, trajectoryEvery: 0 } };

  it('is readable, keeps others out, saves on SIGUSR1 and stops on SIGTERM or SIGINT', async () => {
    const at = scratch({ 'job.json': jobText({ ...ENSEMBLES.parallel, ...endless }) });
    const folder = at('job.out');
    const first = start('run', at('job.json'), '--threads', '2');
    await first.until(
      () => savedSteps(folder) === 0 && read(at('job.out', 'energy_proc2.ene')).includes('\n1000\t'),
    );
    expect((await readRunEnergies(folder))[2].steps[1]).toBe(1000);
    for (const args of [
      ['resume', folder],
      ['run', at('job.json')],
    ]) {
      const message = expect.stringContaining(`in use by process ${first.child.pid}`);
      expect(await pomace(...args)).toMatchObject({ status: 1, stderr: message });
    }

    first.child.kill('SIGUSR1');
    await first.until(() => first.output.stderr.includes('Saved a checkpoint'));
    const saved = savedSteps(folder);
    expect(saved).toBeGreaterThan(0);
    first.child.kill('SIGTERM');
    const stopped = await first.ended;
    expect(savedSteps(folder)).toBeGreaterThan(saved);
    expect(stopped).toMatchObject({
      status: 1,
      stderr: expect.stringContaining(`at step ${savedSteps(folder)}. To continue`),
    });

    const second = start('resume', folder);
    await second.until(() => second.output.stderr.includes('The checkpoint is'));
    second.child.kill('SIGINT');
    expect((await second.ended).stderr).toContain('Stopped at step');
    expect((await readRunEnergies(folder))[0].steps.at(-1)).toBe(savedSteps(folder));
    expect(existsSync(at('job.out', 'pomace.lock'))).toBe(false);
  });

  it('stops within the first warm-up, and can be resumed from there', async () => {
    const at = scratch({ 'job.json': jobText({ tune: 1e12 }) });
    for (const args of [
      ['run', at('job.json')],
      ['resume', at('job.out')],
    ]) {
      const { child, output, ended, until } = start(...args);
      await until(() => output.stderr.includes('warm-up'));
      child.kill('SIGTERM');
      expect((await ended).stderr).toContain('Stopped at the start');
    }
  });
});
