import { existsSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, it } from 'vitest';
import { BUNDLE, ENSEMBLES, jobText, scratch } from './command.ts';
import { python, withModule } from './python.ts';
import { slowJob } from './slow-job.ts';

const TARGETS = [{ observable: { plugin: 'distance', pairs: [[0, 7]] }, values: [2], sigmas: [0.05] }];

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

  withModule(
    'pty',
    'comes from a terminal that is closed, after which the process ends in order',
    async () => {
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
    },
  );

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
});
