import { readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { posix } from 'node:path';

type Read = (path: string) => string;

function readOrNothing(path: string): string {
  try {
    return readFileSync(path, 'utf8');
  } catch {
    return '';
  }
}

/** A container sees its own group at the root, whatever its path is said to be, and a parent's quota binds too. */
function withAncestors(group: string): string[] {
  return group === '/' ? [group] : [group, ...withAncestors(posix.dirname(group))];
}

/** The CPU time that Linux's control groups, of version 1 or 2, allow this process, in cores. */
export function cpuQuota(read: Read = readOrNothing): number {
  const quotas = [...read('/proc/self/cgroup').matchAll(/^\d+:([^:\n]*):(\/.*)$/gm)].flatMap(
    ([, controllers, group]) => {
      const first = controllers !== '';
      if (first && !controllers.split(',').includes('cpu')) return [];
      const roots = first ? [controllers, 'cpu'] : [''];
      return roots.flatMap((root) =>
        withAncestors(group).map((each) => {
          const file = (name: string): string => read(posix.join('/sys/fs/cgroup', root, each, name));
          const [time, period] = first
            ? [file('cpu.cfs_quota_us'), file('cpu.cfs_period_us')]
            : file('cpu.max').split(' ');
          return Number(time) / Number(period);
        }),
      );
    },
  );
  // No limit reads "max" or -1.
  return Math.min(...quotas.filter((quota) => quota > 0));
}

/** The threads that can run at full speed. Node 20 counts the cores of the machine, even in a container with a quota. */
export function usableCores(quota = cpuQuota()): number {
  return Math.max(1, Math.min(availableParallelism(), Math.floor(quota)));
}
