import { randomUUID } from 'node:crypto';
import { readFileSync, readlinkSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { codeOf, reasonOf, RunError, writing } from '../errors.ts';
import { unlinkedTasks } from '../mpi/launcher.ts';
import { pause } from './disk.ts';
import { LOCK_FILE, SCRATCH_FILE } from './names.ts';

/** In milliseconds: how often the owner renews its lock, and after how long without that it has expired. */
const RENEWAL = 1000;
const EXPIRY = 60_000;
/** The pauses before a lock is read again. A network file system may fail a read, or give part of the file. */
const READ_PAUSES = [10, 50, 200];

interface Owner {
  readonly version: 1;
  readonly host: string;
  /** Tells apart machines and containers that share a host name, but not their process numbers. */
  readonly space?: string;
  readonly pid: number;
  /** Tells the owner from a later process with its number. */
  readonly started?: string;
  readonly token: string;
  readonly renewals: number;
}

function attempt<Result>(action: () => Result): Result | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}

/** What Linux knows of a process. */
function processFacts(pid: number): { dead: boolean; started: string } | undefined {
  const status = attempt(() => readFileSync(`/proc/${pid}/stat`, 'utf8'));
  const fields = status?.slice(status.lastIndexOf(')') + 2).split(' ');
  return fields && { dead: fields[0] === 'Z', started: fields[19] };
}

function isAlive({ pid, started }: Owner): boolean {
  const facts = processFacts(pid);
  if (facts) return !facts.dead && facts.started === started;
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return codeOf(error) === 'EPERM';
  }
}

function ownerIn(text: string | undefined): Owner | undefined {
  const owner = attempt(() => JSON.parse(text ?? '') as Owner | null);
  return owner && Number.isInteger(owner.pid) && owner.pid > 0 ? owner : undefined;
}

/**
 * Keeps a second process out of a folder. A lock left on this machine is free as soon as its process is gone.
 * One from another machine is free once it is no longer renewed.
 */
export class FolderLock {
  private readonly folder: string;
  private readonly path: string;
  private timer: NodeJS.Timeout | undefined;
  /** By the calendar, which unlike other clocks goes on while the machine sleeps. */
  private renewedAt = Date.now();
  private self: Owner = {
    version: 1,
    host: hostname(),
    space: attempt(
      () =>
        readFileSync('/proc/sys/kernel/random/boot_id', 'utf8').trim() + readlinkSync('/proc/self/ns/pid'),
    ),
    pid: process.pid,
    started: processFacts(process.pid)?.started,
    token: randomUUID(),
    renewals: 0,
  };

  private constructor(folder: string) {
    this.folder = folder;
    this.path = join(folder, LOCK_FILE);
  }

  static async acquire(folder: string): Promise<FolderLock> {
    const lock = new FolderLock(folder);
    let contested = false;
    for (; !lock.create(); contested = true) await lock.removeIfAbandoned();
    // Two processes may have removed the same abandoned lock. Only the later one still finds its own.
    if (contested) await sleep(50);
    lock.verify();
    writing(folder, () => rmSync(join(folder, SCRATCH_FILE), { force: true }));
    lock.timer = setInterval(() => lock.renew(), RENEWAL).unref();
    return lock;
  }

  /** Called before writing: a process that was suspended until its lock expired must not go on. */
  verify(): void {
    try {
      if (this.isOwn(this.readPatiently())) return;
    } catch (error) {
      // Nobody can have taken a lock that has not expired.
      if (Date.now() - this.renewedAt < EXPIRY / 2) return;
      throw error;
    }
    throw new RunError(`The lock ${this.path} was removed, or taken by another process, so this one stops.`);
  }

  release(): void {
    clearInterval(this.timer);
    if (this.isOwn(attempt(() => this.readPatiently()))) attempt(() => rmSync(this.path));
  }

  private read(): string | undefined {
    return attempt(() => readFileSync(this.path, 'utf8'));
  }

  /** Nothing if there is no lock. */
  private readPatiently(): string | undefined {
    for (const milliseconds of READ_PAUSES) {
      const text = this.read();
      if (ownerIn(text)) return text;
      pause(milliseconds);
    }
    try {
      return readFileSync(this.path, 'utf8');
    } catch (cause) {
      if (['ENOENT', 'ENOTDIR'].includes(codeOf(cause) ?? '')) return undefined;
      throw new RunError(`Cannot read the lock ${this.path}: ${reasonOf(cause)}.`, { cause });
    }
  }

  private isOwn(text: string | undefined): boolean {
    return ownerIn(text)?.token === this.self.token;
  }

  private create(): boolean {
    return writing(this.path, () => {
      try {
        writeFileSync(this.path, `${JSON.stringify(this.self)}\n`, { flag: 'wx' });
        this.renewedAt = Date.now();
        return true;
      } catch (error) {
        if (codeOf(error) === 'EEXIST') return false;
        if (this.read() === '') rmSync(this.path);
        throw error;
      }
    });
  }

  private renew(): void {
    this.self = { ...this.self, renewals: this.self.renewals + 1 };
    if (!this.isOwn(this.read())) return;
    attempt(() => {
      // In place, so that the file is never empty and a full disk does no harm.
      writeFileSync(this.path, `${JSON.stringify(this.self)}\n`, { flag: 'r+' });
      this.renewedAt = Date.now();
    });
  }

  private async removeIfAbandoned(): Promise<void> {
    const text = this.readPatiently();
    const owner = ownerIn(text);
    if (owner?.host === this.self.host && owner.space === this.self.space) {
      if (isAlive(owner)) throw this.inUse(owner, 'Wait for it to end, or stop it.');
    } else if (owner) {
      const cure = `Wait for it to end. If it was killed, its lock expires within ${EXPIRY / 1000} seconds.`;
      const renewed = statSync(this.path, { throwIfNoEntry: false })?.mtimeMs ?? 0;
      if (Date.now() - renewed < EXPIRY) throw this.inUse(owner, cure);
      // The clocks of two machines may differ, so watch for a sign of life as well.
      await sleep(3 * RENEWAL);
      if ((this.readPatiently() ?? text) !== text) throw this.inUse(owner, cure);
    } else {
      // Its owner is about to fill it in, or was killed just then.
      await sleep(RENEWAL);
    }
    if (this.readPatiently() === text) writing(this.path, () => rmSync(this.path, { force: true }));
  }

  private inUse({ pid, host }: Owner, cure: string): RunError {
    return new RunError(
      `The folder ${this.folder} is in use by process ${pid} on ${JSON.stringify(host)}.\n${unlinkedTasks(process.env) ?? cure}`,
    );
  }
}
