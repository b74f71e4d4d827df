import type { Notice } from '@pomace/core';

/** What a build tells its user. */
export class BuildLog {
  /** What was kept and what was dropped, a line each. */
  readonly summary: string[] = [];
  readonly notices: Notice[] = [];

  notice(text: string): void {
    this.notices.push({ level: 'notice', text });
  }

  warn(text: string): void {
    this.notices.push({ level: 'warning', text });
  }
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

/** The first few items, and how many more there are. */
export function listed(items: readonly string[], most = 8): string {
  return items.slice(0, most).join(', ') + (items.length > most ? ` and ${items.length - most} more` : '');
}

/** `81 HOH, 2 SO4`, the commonest first. */
export function tallied(names: readonly string[]): string {
  const counts = new Map<string, number>();
  for (const name of names) counts.set(name, (counts.get(name) ?? 0) + 1);
  return listed(
    [...counts].sort((a, b) => b[1] - a[1]).map(([name, count]) => `${count} ${name}`),
    12,
  );
}
