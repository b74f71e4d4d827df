import fs, { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import { availableParallelism, tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterEach, beforeEach, describe, expect, it, onTestFinished, vi } from 'vitest';
import { replaceFile, syncToDisk } from '../src/folder/disk.ts';
import { FolderLock } from '../src/folder/lock.ts';
import { unlinkedTasks } from '../src/mpi/launcher.ts';
import { cpuQuota, usableCores } from '../src/threads/cores.ts';

let folder: string;
beforeEach(() => void (folder = mkdtempSync(join(tmpdir(), 'pomace-'))));
afterEach(() => {
  vi.restoreAllMocks();
  vi.unstubAllEnvs();
  syncBuiltinESMExports();
  rmSync(folder, { recursive: true, force: true });
});

/** Makes the next calls that concern the test's folder fail with a code. */
function failing(call: 'readFileSync' | 'renameSync', code: string, times: number) {
  const real = fs[call] as (...args: unknown[]) => unknown;
  const fake = (...args: unknown[]) => {
    if (String(args[0]).startsWith(folder) && times-- > 0) throw Object.assign(new Error(code), { code });
    return real(...args);
  };
  vi.spyOn(fs, call).mockImplementation(fake as never);
  syncBuiltinESMExports();
}

async function locked() {
  const lock = await FolderLock.acquire(folder);
  onTestFinished(() => lock.release());
  return lock;
}

describe('a lock on a network file system', () => {
  it.each([
    ['ESTALE', 1],
    ['ENOENT', 1],
    ['EIO', 10],
  ])('outlasts %s, %d times', async (code, times) => {
    const lock = await locked();
    failing('readFileSync', code, times);
    expect(() => lock.verify()).not.toThrow();
  });

  it('is given up once it may have expired unseen', async () => {
    const lock = await locked();
    failing('readFileSync', 'EIO', Infinity);
    vi.spyOn(Date, 'now').mockReturnValue(Date.now() + 60_000);
    expect(() => lock.verify()).toThrow(/Cannot read the lock .*input\/output/);
  });

  it('is not taken from its owner by a process that cannot read it', async () => {
    const lock = await locked();
    failing('readFileSync', 'EIO', 4);
    await expect(FolderLock.acquire(folder)).rejects.toThrow(/Cannot read the lock/);
    expect(() => lock.verify()).not.toThrow();
  });
});

describe('srun without MPI', () => {
  it.each([
    [{ SLURM_STEP_NUM_TASKS: '2' }, true],
    [{ SLURM_STEP_NUM_TASKS: '1' }, false],
    [{ SLURM_NTASKS: '2' }, false],
    [{ SLURM_STEP_NUM_TASKS: '2', PMIX_RANK: '0' }, false],
    [{ SLURM_STEP_NUM_TASKS: '2', OMPI_COMM_WORLD_SIZE: '1' }, false],
    [{ SLURM_STEP_NUM_TASKS: '2', POMACE_MPI: 'off' }, false],
  ])('in %j is %s', (environment, expected) => {
    expect(unlinkedTasks(environment) !== undefined).toBe(expected);
  });

  it('is named to the task that finds the folder in use', async () => {
    await locked();
    vi.stubEnv('SLURM_STEP_NUM_TASKS', '2');
    await expect(FolderLock.acquire(folder)).rejects.toThrow(/in use[^]*2 tasks without MPI.*--mpi=pmix/);
  });
});

describe('the CPU quota', () => {
  const FIRST = '5:cpuset:/other\n4:cpu,cpuacct:/docker/a1\n0::/\n';
  it.each([
    ['no control groups', '', {}, Infinity],
    ['a container of version 2', '0::/\n', { 'cpu.max': '250000 100000\n' }, 2.5],
    ['no limit in version 2', '0::/a\n', { 'a/cpu.max': 'max 100000\n' }, Infinity],
    ['a stricter parent', '0::/a/b\n', { 'a/b/cpu.max': '8000 1000\n', 'a/cpu.max': '3000 1000\n' }, 3],
    [
      'a container of version 1',
      FIRST,
      { 'cpu,cpuacct/cpu.cfs_quota_us': '50000\n', 'cpu,cpuacct/cpu.cfs_period_us': '100000\n' },
      0.5,
    ],
    [
      'a host of version 1',
      FIRST,
      { 'cpu/docker/a1/cpu.cfs_quota_us': '4000\n', 'cpu/docker/a1/cpu.cfs_period_us': '1000\n' },
      4,
    ],
    [
      'no limit in version 1',
      FIRST,
      { 'cpu/cpu.cfs_quota_us': '-1\n', 'cpu/cpu.cfs_period_us': '1000\n' },
      Infinity,
    ],
  ])('is read from %s', (_, groups, files: Record<string, string>, quota) => {
    const read = (path: string) =>
      path === '/proc/self/cgroup' ? groups : (files[path.replace('/sys/fs/cgroup/', '')] ?? '');
    expect(cpuQuota(read)).toBe(quota);
  });

  it('limits the threads to whole cores, and to at least one', () => {
    expect([0.5, 1.9, Infinity].map(usableCores)).toEqual([1, 1, availableParallelism()]);
  });
});

describe('as if on Windows', () => {
  const onWindows = () => vi.spyOn(process, 'platform', 'get').mockReturnValue('win32');

  it('tries a rename again while the file is open elsewhere', () => {
    onWindows();
    failing('renameSync', 'EPERM', 2);
    replaceFile(folder, 'a', 'new');
    expect(readFileSync(join(folder, 'a'), 'utf8')).toBe('new');
  });

  it('syncs a file through a handle that may write', () => {
    writeFileSync(join(folder, 'a'), 'text');
    onWindows();
    const open = vi.spyOn(fs, 'openSync');
    syncBuiltinESMExports();
    syncToDisk(join(folder, 'a'));
    expect(open).toHaveBeenCalledWith(join(folder, 'a'), 'r+');
  });
});
