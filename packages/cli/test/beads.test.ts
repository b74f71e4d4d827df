import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { beadSystem, chainsOf } from '@pomace/core';
import { expect, it } from 'vitest';
import { contents, jobText, pomace, read, scratch } from './command.ts';

const beads = [...Array(16).keys()];
const system = beadSystem({
  x: beads.map((bead) => 0.8 * (bead % 8)),
  y: beads.map((bead) => 0.6 * (bead % 2)),
  z: beads.map((bead) => 2 * (bead >> 3)),
  chain: beads.map((bead) => bead >> 3),
});
const settings = { ensemble: { plugin: 'parallel-tempering', temperatures: [1, 1.5], exchangeEvery: 100 } };

function folder() {
  const path = scratch({
    'columns.json': jobText({ ...settings, system: 'melt.bin' }),
    'chains.json': jobText({ ...settings, system: { chains: [...chainsOf(system)] } }),
  });
  writeFileSync(path('melt.bin'), system.beads.packed, 'base64');
  return path;
}

async function succeed(...args: string[]): Promise<void> {
  const { status, stderr } = await pomace(...args);
  expect(status, stderr).toBe(0);
}

it('a system in columns gives the files of its chains, and resumes to the same bytes', async () => {
  const path = folder();
  const run = (job: string, out: string, steps: number) =>
    succeed('run', path(job), '--out', path(out), '--threads', '1', '--set', `steps=${steps}`);
  await run('chains.json', 'listed', 3000);
  await run('columns.json', 'whole', 3000);
  await run('columns.json', 'parts', 1500);
  expect(read(path('parts', 'pomace.checkpoint'))).toMatch(/^pomace-checkpoint 3 .*\n.*"x":\[\].*"packedAt"/);
  await succeed('resume', path('parts'), '--steps', '3000', '--threads', '1');
  expect(readdirSync(path('parts'))).toEqual(readdirSync(path('whole')));
  for (const name of readdirSync(path('whole')))
    expect(readFileSync(path('parts', name)).equals(readFileSync(path('whole', name))), name).toBe(true);

  const { 'resolved-job.json': job, 'pomace.checkpoint': checkpoint, ...results } = contents(path('listed'));
  expect(contents(path('whole'))).toMatchObject(results);
  expect([job.includes('"sites"'), checkpoint.startsWith('pomace-checkpoint 1')]).toEqual([true, true]);
  await succeed('report', path('whole'));
});

it('a fault in the columns names their file', async () => {
  const path = folder();
  const bytes = readFileSync(path('melt.bin'), 'latin1');
  for (const [text, message] of [
    [bytes.replace('chain:', 'chein:'), /melt\.bin: system: The beads have the unknown column "chein"/],
    [bytes.slice(0, -8), /melt\.bin: The columns should take/],
  ] as const) {
    writeFileSync(path('melt.bin'), text, 'latin1');
    const { status, stderr } = await pomace('run', path('columns.json'), '--out', path('out'));
    expect([status, stderr]).toEqual([2, expect.stringMatching(message)]);
  }
});
