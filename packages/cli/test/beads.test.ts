import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { beadSystem, chainsOf, MANY_BEADS } from '@pomace/core';
import { expect, it } from 'vitest';
import { writePolymer } from '../../formats/src/index.ts';
import { loadModel } from '../../library/src/load.ts';
import { contents, jobText, pomace, read, scratch, start } from './command.ts';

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
  const threaded = start(
    'run',
    path('columns.json'),
    '--out',
    path('whole'),
    '--threads',
    '2',
    '--set',
    'steps=3000',
  );
  expect((await threaded.ended).status).toBe(0);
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

it('a program that loads a large .pol file gets its chains', () => {
  const x = Float64Array.from({ length: MANY_BEADS }, (_, bead) => bead);
  const zeros = new Float64Array(MANY_BEADS);
  const path = scratch({
    'a.pol': writePolymer(beadSystem({ x, y: x.map((each) => each % 2), z: zeros, chain: zeros })),
    'a.pot': '[ global ]\nhardcore 0.5\n',
  });
  const { chains } = loadModel({ polymer: path('a.pol'), potential: path('a.pot') }).system;
  expect(chains.map(({ sites }) => sites.length)).toEqual([MANY_BEADS]);
});
