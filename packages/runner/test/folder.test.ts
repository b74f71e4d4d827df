import { existsSync, mkdtempSync, readFileSync, rmSync, utimesSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { afterAll, describe, expect, it } from 'vitest';
import { FolderLock } from '../src/folder/lock.ts';
import { NamePattern } from '../src/folder/names.ts';
import { EnergyColumns } from '../src/folder/tables.ts';
import { moveAside } from '../src/index.ts';

const root = mkdtempSync(join(tmpdir(), 'pomace-'));
afterAll(() => rmSync(root, { recursive: true }));

it('moveAside numbers its backups', () => {
  const path = join(root, 'a.dat');
  expect(moveAside(path)).toBeUndefined();
  for (const number of ['1', '2']) {
    writeFileSync(path, number);
    expect(moveAside(path)).toBe(join(root, `#a.dat.${number}#`));
  }
  expect([existsSync(path), readFileSync(join(root, '#a.dat.1#'), 'utf8')]).toEqual([false, '1']);
});

it('a pattern knows its own names and no others', () => {
  const part = fc
    .array(fc.constantFrom('e', '_run', '_proc', '0', '1', '.'), { maxLength: 3 })
    .map((p) => p.join(''));
  const count = fc.integer({ min: 1, max: 3 });
  fc.assert(
    fc.property(part, part, count, count, (stem, added, runs, lanes) => {
      const pattern = new NamePattern(stem, '.ene', runs, lanes);
      const byRun = Array.from({ length: runs }, (_, run) => pattern.names(run));
      for (const name of [...byRun.flat(), `${stem}${added}.ene`, pattern.name(runs, lanes)]) {
        expect(pattern.runOf(name) ?? -1).toBe(byRun.findIndex((names) => names.includes(name)));
      }
    }),
  );
});

it('an energy row sums terms by column, resolves the temperature and has no negative zero', () => {
  const columns = new EnergyColumns(
    ['own', 'pairs', false as const, 'pairs'].map((column) => ({ name: 'x', column })),
  );
  const sample = { run: 0, lane: 0, replica: 0, step: 2 ** 40, overlaps: 0, observables: [] };
  expect(columns.row({ ...sample, state: { temperature: 1 }, energy: -3, terms: [-1e-15, -1, 0, -2] })).toBe(
    '1099511627776\t-3.000000\t-3.000000\t0.000000\t0.000000\t0.000000\n',
  );
  const joules = columns.row({
    ...sample,
    state: { temperature: 4e-21 },
    energy: 1.2345e-21,
    terms: [0, 0, 0, 0],
  });
  expect(Number(joules.split('\t')[1])).toBe(1.2345e-21);
});

describe.concurrent('the lock', () => {
  /** A folder with the lock of this process, changed. */
  async function locked(changes: object, ageInSeconds = 0) {
    const folder = mkdtempSync(join(root, 'lock-'));
    const path = join(folder, 'pomace.lock');
    const lock = await FolderLock.acquire(folder);
    const owner = { ...JSON.parse(readFileSync(path, 'utf8')), ...changes };
    lock.release();
    const write = () => {
      writeFileSync(path, JSON.stringify({ ...owner, renewals: owner.renewals++ }));
      utimesSync(path, 0, Date.now() / 1000 - ageInSeconds);
    };
    write();
    return { folder, path, write };
  }

  it('holds while it is fresh, if it is from another machine', async () => {
    await expect(FolderLock.acquire((await locked({ host: 'node7' })).folder)).rejects.toThrow(
      /"node7"[^]*expires/,
    );
  });

  it('holds while it is renewed, whatever the clocks say', async () => {
    const { folder, write } = await locked({ host: 'node7' }, 3600);
    const timer = setInterval(write, 500);
    await expect(FolderLock.acquire(folder).finally(() => clearInterval(timer))).rejects.toThrow('in use');
  });

  it.each([
    ['has expired', { host: 'node7' }, 100],
    ['is of a process that has gone', { pid: 2 ** 30 }, 0],
    ['was never filled in', { pid: undefined }, 0],
  ])('goes to exactly one claimant if it %s', async (_, changes, age) => {
    const { folder, path } = await locked(changes, age);
    const claims = await Promise.allSettled([FolderLock.acquire(folder), FolderLock.acquire(folder)]);
    const winners = claims.filter((claim) => claim.status === 'fulfilled');
    expect(winners).toHaveLength(1);
    winners[0].value.release();
    expect(existsSync(path)).toBe(false);
  });

  it('is renewed, and its loss is noticed', async () => {
    const folder = mkdtempSync(join(root, 'lock-'));
    const path = join(folder, 'pomace.lock');
    const lock = await FolderLock.acquire(folder);
    while (JSON.parse(readFileSync(path, 'utf8')).renewals === 0)
      await new Promise((done) => setTimeout(done, 50));
    writeFileSync(path, '{"pid":1,"token":"other"}');
    expect(() => lock.verify()).toThrow('taken by another process');
    lock.release();
    expect(existsSync(path)).toBe(true);
  });
});
