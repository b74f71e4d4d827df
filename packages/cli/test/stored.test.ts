import { cpSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { describe, expect, it } from 'vitest';
import { VERSION } from '@pomace/core';
import { contents, pomace, read, rowsOf, scratch } from './command.ts';

// Folders that releases wrote, each stopped part of the way. Every later release must open them as they are.
const STORED = fileURLToPath(new URL('stored', import.meta.url));

describe.each(readdirSync(STORED))('the stored folder %s', (name) => {
  const copy = () => {
    const path = scratch();
    cpSync(join(STORED, name), path('run'), { recursive: true });
    return path;
  };

  it('resumes to its end, and keeps what it had', async () => {
    const path = copy();
    const job = JSON.parse(read(path('run', 'resolved-job.json')));
    const tables = Object.keys(contents(path('run'))).filter((file) => file.endsWith('.ene'));
    const before = tables.map((file) => rowsOf(path('run', file)));
    const { status, stderr } = await pomace('resume', path('run'), '--threads', '1');
    expect(status, stderr).toBe(0);
    expect(stderr.includes('was begun with Pomace')).toBe(job.versions.pomace !== VERSION);
    expect(JSON.parse(read(path('run', 'summary.json'))).runs).toHaveLength(job.runs);
    expect(tables.length).toBeGreaterThan(0);
    tables.forEach((file, index) => {
      const rows = rowsOf(path('run', file));
      expect(rows.slice(0, before[index].length)).toEqual(before[index]);
      expect(rows.at(-1)[0]).toBe(job.steps);
    });
  });

  it('gives a report, and its job runs again', async () => {
    const path = copy();
    expect((await pomace('report', path('run'), '--out', path('report.html'))).status).toBe(0);
    expect(read(path('report.html'))).toContain('<svg');
    const job = path('run', 'resolved-job.json');
    expect((await pomace('run', job, '--out', path('again'), '--threads', '1')).status).toBe(0);
  });
});
