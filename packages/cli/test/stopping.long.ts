import { describe, expect, it } from 'vitest';
import { launchers } from '../../../tools/launchers.js';
import { slowJob } from './slow-job.ts';

describe('a signal to stop', () => {
  it('ends the warm-up of a later run, and keeps the run before it', async () => {
    const { child, ended, expectExactResume } = await slowJob(
      { runs: 2, tune: 100, steps: 1000, refreshEvery: 1000 },
      'SLOW=1110',
    );
    child.kill('SIGINT');
    expect((await ended).stderr).toContain('Stopped at step 1000 of run 0.');
    await expectExactResume();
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
