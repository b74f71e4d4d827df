import { mkdirSync, readdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { beadChains, type SystemSpec } from '@pomace/core';
import { describe, expect, it } from 'vitest';
import {
  BUNDLE,
  contents,
  ENSEMBLES,
  jobText,
  launch,
  MODEL_FILES,
  pomace,
  read,
  scratch,
  zigzag,
} from './command.ts';
import { python, withModule } from './python.ts';

const BRIEF = { steps: 20, tune: false, refreshEvery: 10, output: { trajectoryEvery: 10, energyEvery: 1 } };
const MAP = Array.from({ length: 6 }, (_, i) =>
  Array.from({ length: 6 }, (_, j) => Math.round(1000 / (1 + Math.abs(i - j)))).join('\t'),
).join('\n');

async function run(...args: string[]) {
  const { status, stderr } = await pomace(...args);
  expect(status, stderr).toBe(0);
}

const current = (folder: string) => readdirSync(folder).filter((name) => !name.startsWith('#'));

const dimers = (count: number) =>
  beadChains(Array.from({ length: count }, (_, i) => [0, 1].map((y) => [2 * i, y, 0] as const)));

const numberedFrom = (first: number): SystemSpec => ({
  chains: zigzag(8).chains.map(({ sites }) => ({
    sites: sites.map((site, index) => ({ ...site, residue: first + index })),
  })),
});

describe('a trajectory', () => {
  withModule(
    'Bio',
    'gives Biopython every chain and residue number, in mmCIF beyond the columns of PDB',
    async () => {
      const cases = [
        ['pdb', dimers(62)],
        ['cif', dimers(63)],
        ['pdb', numberedFrom(9992)],
        ['cif', numberedFrom(9993)],
        ['cif', numberedFrom(-1000)],
      ] as const;
      const files = [];
      for (const [extension, system] of cases) {
        const at = scratch({
          'job.json': jobText({ ...BRIEF, system, moves: [{ plugin: 'centre-of-mass' }] }),
        });
        await run('run', at('job.json'));
        files.push(at('job.out', `traj.${extension}`));
      }
      const script = `
import json, sys
from Bio.PDB import MMCIFParser, PDBParser
parser = lambda file: MMCIFParser(QUIET=True) if file.endswith('.cif') else PDBParser(PERMISSIVE=False, QUIET=True)
print('RESULT', json.dumps([
  [[[atom.get_parent().id[1] for atom in chain.get_atoms()] for chain in model] for model in parser(file).get_structure('a', file)]
  for file in json.loads(sys.argv[1])]))`;
      expect(python(script, files)).toEqual(
        cases.map(([, { chains }]) =>
          Array(3).fill(chains.map(({ sites }) => sites.map(({ residue }) => residue))),
        ),
      );
    },
  );

  it('is shown in the report from mmCIF as from PDB', async () => {
    const pages = [];
    for (const first of [1, 9999]) {
      const at = scratch({ 'job.json': jobText({ ...BRIEF, system: numberedFrom(first) }) });
      await run('run', at('job.json'));
      await run('report', at('job.out'));
      pages.push(read(at('job.out', 'report.html')).match(/step \d+, E = [^"<]*/g));
    }
    expect(pages[0]?.length).toBeGreaterThanOrEqual(3);
    expect(pages[1]).toEqual(pages[0]);
  });

  const periodic = jobText({ ...BRIEF, energy: [{ plugin: 'periodic-box', side: 40 }] });

  withModule('MDAnalysis', 'gives MDAnalysis the cell of every model', async () => {
    const at = scratch({ 'job.json': periodic });
    await run('run', at('job.json'));
    const script = `
import json, sys, MDAnalysis
frames = MDAnalysis.Universe(json.loads(sys.argv[1])).trajectory
print('RESULT', json.dumps([frame.dimensions.tolist() for frame in frames]))`;
    expect(python(script, at('job.out', 'traj.pdb'))).toEqual(Array(3).fill([40, 40, 40, 90, 90, 90]));
  });

  it('goes on as the folder of an earlier release began it', async () => {
    const at = scratch({ 'job.json': periodic });
    await run('run', at('job.json'));
    const layout = at('job.out', 'layout.json');
    writeFileSync(layout, JSON.stringify({ ...JSON.parse(read(layout)), cellForEachModel: undefined }));
    await run('resume', at('job.out'), '--steps', '40');
    const count = (record: RegExp) => read(at('job.out', 'traj.pdb')).match(record)?.length;
    expect([count(/^MODEL/gm), count(/^CRYST1/gm)]).toEqual([5, 3]);
  });
});

describe('a folder that is used again', () => {
  const batch = JSON.stringify({ batch: { sequences: 'a.fasta', keepRuns: true }, until: false, ...BRIEF });

  it("keeps nothing of a job, a report or a batch under its old name, but keeps the user's files", async () => {
    const at = scratch({
      'many.json': jobText({ ...BRIEF, ...ENSEMBLES.parallel, runs: 2, output: { energyName: 'first' } }),
      'one.json': jobText(BRIEF),
      'list.json': batch,
      'a.fasta': '>a\nGSGSKE\n',
    });
    const into = (job: string, folder: string) => run('run', at(job), '--out', at(folder), '--threads', '1');
    await into('one.json', 'fresh');
    await into('many.json', 'out');
    await run('report', at('out'));
    writeFileSync(at('out', 'energy_proc7.ene'), 'mine');
    await into('list.json', 'out');
    expect(current(at('out'))).toEqual([
      'batch.json',
      'energy_proc7.ene',
      'finished.jsonl',
      'results.tsv',
      'runs',
    ]);
    await into('one.json', 'out');
    expect(current(at('out'))).toEqual([...current(at('fresh')), 'energy_proc7.ene'].sort());
    expect(readdirSync(at('out'))).toEqual(expect.arrayContaining(['#first_run1_proc2.ene.1#', '#runs.1#']));
  });

  it("keeps, for MonteGrappa's files, an earlier output that is an input or was given another name", async () => {
    const at = scratch(MODEL_FILES);
    const flags = (...settings: string[]) => ['--out', at(), ...settings.flatMap((each) => ['--set', each])];
    await run('run', at('a.pol'), at('a.pot'), at('a.par'), ...flags('runs=2', 'output.energyName="hot"'));
    await run('run', at('last_run1.pol'), at('a.pot'), at('a.par'), ...flags());
    expect(current(at()).filter((name) => name.includes('_run'))).toEqual([
      'hot_run0.ene',
      'hot_run1.ene',
      'last_run1.pol',
    ]);
  });

  it('keeps no file of an earlier model beside a new one', async () => {
    const at = scratch({ 'map.txt': MAP });
    await run('contacts', at('map.txt'), '--out', at('out'));
    await run('build', '--sequence', 'GSGSKE', '--model', 'calvados2', '--out', at('out'));
    expect(current(at('out'))).toEqual(['job.json', 'model.pol']);
  });
});

describe('an output with the name of an input', () => {
  const job = (output: object) => jobText({ ...BRIEF, system: 'a.pol', output });
  it.each([
    ['the system', { 'job.json': job({ lastName: 'a' }), 'a.pol': MODEL_FILES['a.pol'] }],
    ['the job', { 'job.json': job({ logName: 'job.json' }), 'a.pol': MODEL_FILES['a.pol'] }],
    [
      'the sequences of a batch',
      { 'job.json': '{"batch":{"sequences":"results.tsv"}}', 'results.tsv': '>a\nGSGSKE\n' },
    ],
  ])('is refused for %s, by any path to the folder', async (_, files) => {
    const [at, elsewhere] = [scratch(files), scratch()];
    symlinkSync(at(), elsewhere('link'));
    expect(await pomace('run', at('job.json'), '--out', elsewhere('link'))).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('This input has the name of an output'),
    });
    expect(contents(at())).toEqual(files);
  });

  it('is refused by contacts, if the input is named through a link', async () => {
    const at = scratch({ 'model.pot': MAP });
    symlinkSync(at('model.pot'), at('map.txt'));
    expect((await pomace('contacts', at('map.txt'), '--out', at())).stderr).toContain('also an input');
  });
});

it('a write that fails in contacts or report is named, and changes no file', async () => {
  const at = scratch({ 'map.txt': MAP, 'job.json': jobText(BRIEF) });
  mkdirSync(at('out'));
  await run('run', at('job.json'), '--out', at('out'));
  await run('contacts', at('map.txt'), '--out', at('out'));
  const before = contents(at('out'));
  for (const args of [
    ['contacts', at('map.txt'), '--out', at('out')],
    ['report', at('out')],
  ]) {
    // One block holds the first file of the model, but not all.
    const limited = ['-c', 'ulimit -f 1 && exec "$@"', 'sh', process.execPath, BUNDLE, ...args];
    expect(await launch('sh', limited).ended).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(
        /^error: Cannot write \S+\.(pot|op|json|html): the limit.* No file was changed/m,
      ),
    });
    expect(contents(at('out'))).toEqual(before);
  }
});
