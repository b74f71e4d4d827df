import { existsSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, it } from 'vitest';
import { launchers } from '../../../tools/launchers.js';
import { BUNDLE, contents, ENSEMBLES, jobText, launch, scratch } from './command.ts';
import { python, withModule } from './python.ts';

/**
 * Plugins that spend time without using the processor, and only where SLOW is set. The term makes `SLOW` attempts in
 * about two seconds, then says so, and from there on takes minutes to reach another refresh.
 */
const SLOW_PLUGINS = `
import { writeFileSync } from 'node:fs';
import { isMainThread } from 'node:worker_threads';
import { defineEnergyTerm, defineOptimizer, Type } from 'pomace';
const { SLOW, STUCK, MARK } = process.env;
const wait = (milliseconds) => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
let calls = 0;
function delta() {
  if (STUCK === 'worker' && !isMainThread) writeFileSync(MARK, ''), wait(Infinity);
  if (!SLOW) return 0;
  if (++calls === Number(SLOW)) writeFileSync(MARK, '');
  wait(calls < SLOW ? 2000 / SLOW : Math.min(200, 2000 / SLOW + (calls - SLOW) / 2));
  return 0;
}
export const slow = defineEnergyTerm({
  name: 'slow', description: 'Waits.', options: Type.Object({}), create: () => ({ total: () => 0, delta }),
});
function improve({ parameters }) {
  if (STUCK === 'optimizer') writeFileSync(MARK, ''), wait(Infinity);
  return { parameters: parameters.map((value) => value - 0.1) };
}
export const stuck = defineOptimizer({
  name: 'stuck', description: 'Waits.', options: Type.Object({}), create: () => ({ improve }),
});`;

const WELL = { plugin: 'square-well', wells: [{ types: [0, 0], depth: -0.5, width: 1.7, hardCore: 0.1 }] };
const TARGETS = [{ observable: { plugin: 'distance', pairs: [[0, 7]] }, values: [2], sigmas: [0.05] }];

/** Starts a job of one attempt a step, and returns once its plugins have set their mark. */
async function slowJob(changes: object, setting: string, { prefix = [] as string[], threads = 1 } = {}) {
  const job = jobText({
    plugins: ['./slow.mjs'],
    energy: [{ plugin: 'slow' }, WELL],
    moves: [{ plugin: 'pivot', width: 90 }],
    tune: false,
    steps: 3000,
    refreshEvery: 500,
    output: { energyEvery: 50, trajectoryEvery: 300 },
    ...changes,
  });
  const at = scratch({ 'job.json': job, 'slow.mjs': SLOW_PLUGINS });
  const command = [process.execPath, BUNDLE, 'run', at('job.json'), '--threads', String(threads)];
  const running = launch('env', [setting, `MARK=${at('mark')}`, ...prefix, ...command]);
  await running.until(() => existsSync(at('mark')));
  const expectExactResume = async () => {
    const run = (...args: string[]) => launch(process.execPath, [BUNDLE, ...args, '--threads', '1']).ended;
    const resumed = await run('resume', at('job.out'));
    expect(resumed.status, resumed.stderr).toBe(0);
    await run('run', at('job.json'), '--out', at('whole'));
    expect(contents(at('job.out'))).toEqual(contents(at('whole')));
    return resumed.stderr;
  };
  return { ...running, at, expectExactResume };
}

describe.skipIf(process.platform === 'win32')('a signal to stop', () => {
  it('falls back on the last refresh when the next is far, in a score with several replicas', async () => {
    const changes = {
      ...ENSEMBLES.parallel,
      refreshEvery: 1000,
      score: { targets: TARGETS, temperature: 1 },
    };
    const { child, ended, expectExactResume } = await slowJob(changes, 'SLOW=3100');
    child.kill('SIGHUP');
    expect(await ended).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('Stopped at step 1000.'),
    });
    expect(await expectExactResume()).toContain('The checkpoint is at step 1000.');
  });

  it('ends the warm-up of a later run, and keeps the run before it', async () => {
    const { child, ended, expectExactResume } = await slowJob(
      { runs: 2, tune: 500, steps: 500 },
      'SLOW=1010',
    );
    child.kill('SIGINT');
    expect((await ended).stderr).toContain('Stopped at step 500 of run 0.');
    await expectExactResume();
  });

  it('ends an optimizer that never returns', async () => {
    const fit = { targets: TARGETS, optimizer: { plugin: 'stuck' } };
    const { child, ended, expectExactResume } = await slowJob({ runs: 2, fit }, 'STUCK=optimizer');
    child.kill('SIGTERM');
    await ended;
    expect(child.signalCode).toBe('SIGTERM');
    await expectExactResume();
  });

  it('stops at once if it comes again', async () => {
    const { child, output, ended, until } = await slowJob(ENSEMBLES.parallel, 'STUCK=worker', { threads: 2 });
    child.kill('SIGINT');
    await until(() => output.stderr.includes('Stopping'));
    await sleep(1100);
    child.kill('SIGINT');
    expect(await ended).toMatchObject({ status: 1, stderr: expect.stringContaining('Stopped at once') });
  });

  withModule('pty', 'comes from a terminal that is closed, after which the process ends in order', async () => {
    const at = scratch({ 'job.json': jobText({ steps: 1e12, output: {} }) });
    const script = `
import json, os, pty, sys, time
*command, checkpoint = json.loads(sys.argv[1])
child, terminal = pty.fork()
if not child: os.execv(command[0], command)
deadline = time.time() + 100
while not os.path.exists(checkpoint) and time.time() < deadline: time.sleep(0.01)
os.close(terminal)
print('RESULT', os.waitstatus_to_exitcode(os.waitpid(child, 0)[1]))`;
    const command = [process.execPath, BUNDLE, 'run', at('job.json')];
    expect(python(script, [...command, at('job.out', 'pomace.checkpoint')])).toBe(1);
    expect(existsSync(at('job.out', 'pomace.lock'))).toBe(false);
  });

  it('is not SIGHUP under nohup', async () => {
    // As nohup does at a terminal.
    const prefix = ['sh', '-c', 'exec "$@" 0>/dev/null', 'sh'];
    const { child, output, ended, until } = await slowJob({ refreshEvery: 1 }, 'SLOW=1', { prefix });
    child.kill('SIGHUP');
    child.kill('SIGUSR1');
    await until(() => output.stderr.includes('Saved a checkpoint'));
    child.kill('SIGKILL');
    expect(await ended).toMatchObject({ status: null, stderr: expect.not.stringContaining('Stopping') });
  });

  it.each(launchers.filter(({ command }) => command))(
    'to the launcher of $name keeps the work, and does not pass for the end',
    async ({ command }) => {
      const changes = { ensemble: { plugin: 'canonical', temperature: 1, walkers: 2 }, refreshEvery: 1000 };
      const { child, ended, expectExactResume } = await slowJob(changes, 'SLOW=1100', { prefix: command(2) });
      child.kill('SIGTERM');
      expect((await ended).stderr).not.toContain('The output is in');
      expect(await expectExactResume()).toMatch(/The checkpoint is at step 1000\.[^]*The output is in/);
    },
  );
});
