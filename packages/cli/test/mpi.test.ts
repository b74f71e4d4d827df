import { existsSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { describe, expect, it } from 'vitest';
import { launchers } from '../../../tools/launchers.js';
import { launchOf } from '../../runner/src/mpi/launcher.ts';
import { BUNDLE, contents, ENSEMBLES, EXCHANGE, jobText, launch, read, scratch, start } from './command.ts';

const FIT = {
  ensemble: { plugin: 'canonical', temperature: 1, walkers: 3 },
  energy: [{ plugin: 'square-well', wells: [{ types: [0, 0], depth: -0.5, width: 1.7, hardCore: 0.7 }] }],
  runs: 3,
  steps: 20_000,
  fit: { targets: [{ observable: { plugin: 'distance', pairs: [[0, 7]] }, values: [2], sigmas: [0.05] }] },
};

/** A term that goes wrong on rank 1 alone. */
const faulty = (fault: string) => `
import { defineEnergyTerm, Type } from 'pomace';
const second = (process.env.OMPI_COMM_WORLD_RANK ?? process.env.PMI_RANK) === '1';
let calls = 0;
const delta = () => (second && ++calls > 500 ? ${fault} : 0);
export const fragile = defineEnergyTerm({
  name: 'fragile', description: 'Fails.', options: Type.Object({}), create: () => ({ total: () => 0, delta }),
});`;

const THREADS = new Map<string, Promise<Record<string, string>>>();

/** The folder that threads make of a job. */
function onThreads(job: string) {
  const run = async () => {
    const path = scratch({ 'job.json': job });
    expect((await start('run', path('job.json'), '--threads', '2').ended).status).toBe(0);
    return contents(path('job.out'));
  };
  if (!THREADS.has(job)) THREADS.set(job, run());
  return THREADS.get(job);
}

describe('the environment of a launcher', () => {
  it.each([
    [{}, undefined],
    [{ SLURM_STEP_NUM_TASKS: '8' }, undefined],
    [{ OMPI_COMM_WORLD_SIZE: '1' }, undefined],
    [{ OMPI_COMM_WORLD_SIZE: '8', POMACE_MPI: 'off' }, undefined],
    [{ OMPI_COMM_WORLD_SIZE: '8' }, 'libmpi.so.40'],
    [{ PMI_SIZE: '8' }, 'libmpich.so.12'],
    [{ PMIX_RANK: '0', SLURM_STEP_NUM_TASKS: '8' }, 'libmpi.so.40'],
    [{ PMI_SIZE: '8', POMACE_MPI: '/opt/libmpi.so' }, '/opt/libmpi.so'],
  ])('%j asks for %s', (environment, library) => {
    const found = launchOf(environment);
    expect(found && [found.size, found.libraries[0]]).toEqual(library && [8, library]);
  });
});

for (const { name, command } of launchers) {
  if (!command && process.env.CI !== 'true') {
    process.stderr.write(`Skipped the tests of ${name}: it is not installed.\n`);
  }

  describe.skipIf(!command && process.env.CI !== 'true')(name, () => {
    const ranks = (count: number, args: string[], prefix: string[] = []) => {
      const [program, ...flags] = command(count);
      return launch(program, [...flags, ...prefix, process.execPath, BUNDLE, ...args]);
    };

    it.each([
      ['parallel tempering', 1, ENSEMBLES.parallel],
      ['parallel tempering', 2, ENSEMBLES.parallel],
      ['parallel tempering', 3, ENSEMBLES.parallel],
      ['Hamiltonian exchange', 2, EXCHANGE],
      ['a fit', 2, FIT],
      ['fewer replicas than ranks', 3, ENSEMBLES.canonical],
    ])('gives the bytes of threads for %s on %d ranks, and one summary', async (_, count, changes) => {
      const path = scratch({ 'job.json': jobText(changes) });
      const { status, stdout, stderr } = await ranks(count, ['run', path('job.json')]).ended;
      expect(status, stderr).toBe(0);
      if (count > 1) expect(stderr).toContain(`of the ${count} MPI ranks`);
      expect(stdout.split(stdout.slice(0, stdout.indexOf('\n')))).toHaveLength(2);
      expect(contents(path('job.out'))).toEqual(await onThreads(jobText(changes)));
    });

    it('stops at a checkpoint when every rank is signalled, and the run resumes on threads', async () => {
      const job = jobText({
        ensemble: { ...ENSEMBLES.parallel.ensemble, exchangeEvery: 5000 },
        steps: 200_000,
        output: {},
      });
      const path = scratch({ 'job.json': job });
      const noteProcess = [
        'sh',
        '-c',
        'echo $$ > "$0$PMI_RANK$OMPI_COMM_WORLD_RANK"; exec "$@"',
        path('rank'),
      ];
      const { until, ended } = ranks(2, ['run', path('job.json')], noteProcess);
      await until(() => existsSync(path('job.out', 'pomace.checkpoint')));
      // Rank 0 comes last, since it ends the others.
      for (const rank of [1, 0]) process.kill(Number(read(path(`rank${rank}`))), 'SIGTERM');
      expect((await ended).stderr).toMatch(/Stopped at/);
      expect((await start('resume', path('job.out'), '--threads', '2').ended).status).toBe(0);
      expect(contents(path('job.out'))).toEqual(await onThreads(job));
    });

    it.each([
      ['returns NaN', 'NaN', /error: Plugin "fragile" returned NaN/],
      ['ends its process', 'process.exit(3)', /MPI rank 1 ended with status 3/],
    ])('ends the whole job when a plugin on another rank %s', async (_, fault, message) => {
      const changes = {
        ...ENSEMBLES.parallel,
        plugins: ['./fragile.mjs'],
        energy: [{ plugin: 'fragile' }],
        steps: 1e12,
      };
      const path = scratch({ 'job.json': jobText(changes), 'fragile.mjs': faulty(fault) });
      const { status, stderr } = await ranks(2, ['run', path('job.json')]).ended;
      expect(status).not.toBe(0);
      expect(stderr).toMatch(message);
    });

    it.runIf(process.platform === 'linux')('leaves the C heap whole when that cannot grow', async () => {
      const path = scratch({ 'job.json': jobText() });
      const preload = `NODE_OPTIONS=--import=${new URL('full-heap.mjs', import.meta.url)}`;
      const { status, stderr } = await ranks(2, ['run', path('job.json')], ['env', preload]).ended;
      expect([status, stderr.match(/The heap .*/g)]).toEqual([0, Array(2).fill('The heap is whole.')]);
    });

    it('tells of bad input once', async () => {
      const path = scratch({ 'job.json': jobText({ steps: -1 }) });
      const { status, stderr } = await ranks(2, ['run', path('job.json')]).ended;
      expect(status).toBe(2);
      expect(stderr.match(/error: .*steps/g)).toHaveLength(1);
    });
  });
}

describe.skipIf(process.platform === 'win32')('the Slurm script', () => {
  const script = fileURLToPath(new URL('../../../examples/cluster/slurm.sh', import.meta.url));
  // Stand-ins: srun starts one task and notes its process, and scontrol notes what it is asked.
  const commands = {
    srun: 'shift; echo $$ > task; exec "$@"',
    pomace: 'exec "$NODE" "$BUNDLE" "$@"',
    scontrol: 'echo "$@" >> asked',
  };

  it('asks for more time after a stop at a checkpoint, resumes, and asks for none at the end or on failure', async () => {
    const path = scratch({ 'job.json': jobText({ steps: 400_000, output: {} }), 'bad.json': '{}' });
    for (const [name, body] of Object.entries(commands))
      writeFileSync(path(name), `#!/bin/sh\n${body}\n`, { mode: 0o755 });
    const settings = [
      `PATH=${path()}:${process.env.PATH}`,
      `NODE=${process.execPath}`,
      `BUNDLE=${BUNDLE}`,
      'SLURM_JOB_ID=7',
    ];
    const submit = (...args: string[]) => launch('env', [...settings, 'bash', script, ...args], path());

    const first = submit('job.json', 'results');
    await first.until(() => existsSync(path('results', 'pomace.checkpoint')));
    process.kill(Number(read(path('task'))), 'SIGTERM');
    await first.ended;
    expect(read(path('asked'))).toBe('requeue 7\n');
    const second = await submit('job.json', 'results').ended;
    expect([second.status, second.stdout]).toEqual([
      0,
      expect.stringMatching(/The checkpoint is at[^]*ended after 400000/),
    ]);
    expect((await submit('bad.json', 'other').ended).status).toBe(2);
    expect(read(path('asked'))).toBe('requeue 7\n');

    settings.push('SLURM_ARRAY_JOB_ID=7', 'SLURM_ARRAY_TASK_ID=3');
    const task = submit('job.json', 'results-%a', '--seed', '%a', '--set', 'steps=1e12');
    await task.until(() => existsSync(path('results-3', 'pomace.checkpoint')));
    process.kill(Number(read(path('task'))), 'SIGTERM');
    await task.ended;
    expect(read(path('asked'))).toBe('requeue 7\nrequeue 7_3\n');
    expect(JSON.parse(read(path('results-3', 'resolved-job.json'))).seed).toBe(3);
  });
});
