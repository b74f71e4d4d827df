import { existsSync, mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { readPolymer, writePolymer } from '@pomace/formats';
import { readRunEnergies } from '@pomace/runner';
import { describe, expect, it, vi } from 'vitest';
import { formatDuration, ProgressDisplay } from '../src/commands/progress.ts';
import {
  BUNDLE,
  contents,
  ENSEMBLES,
  jobText,
  launch,
  MODEL_FILES,
  pomace,
  read,
  rowsOf,
  scratch,
  zigzag,
} from './command.ts';

const OWN_FILES = [
  'layout.json',
  'montegrappa.log',
  'pomace.checkpoint',
  'resolved-job.json',
  'summary.json',
];
const threeFiles = (at: (name: string) => string) => ['a.pol', 'a.pot', 'a.par'].map((name) => at(name));

describe('pomace run', () => {
  it("runs MonteGrappa's files into the working directory", async () => {
    const at = scratch(MODEL_FILES);
    const args = [BUNDLE, 'run', 'a.pol', 'a.pot', 'a.par'];
    const { status, stdout, stderr } = await launch(process.execPath, args, at()).ended;
    expect(status).toBe(0);
    expect(readdirSync(at()).sort()).toEqual(
      [...Object.keys(MODEL_FILES), ...OWN_FILES, 'energy.ene', 'last.pol', 'traj.pdb'].sort(),
    );
    expect(read(at('energy.ene'))).toMatch(
      /^# pomace-energies 1\n# temperature 1.5\n# step\ttotal\tpairs\tangles\tdihedrals\n/,
    );
    const rows = rowsOf(at('energy.ene'));
    expect(rows.map(([step]) => step)).toEqual([0, 500, 1000, 1500, 2000]);
    // Six pairs of second neighbours at 1.6, and six angles of 2 atan(4/3).
    const angles = 6 * 0.001 * ((360 * Math.atan(4 / 3)) / Math.PI - 100) ** 2;
    [0, angles - 6, -6, angles, 0].forEach((value, column) => expect(rows[0][column]).toBeCloseTo(value, 5));
    expect(
      read(at('traj.pdb'))
        .match(/^(MODEL +\d+|END )/gm)
        ?.join()
        .replace(/ +/g, ''),
    ).toBe('MODEL1,MODEL2,MODEL3,END');
    const last = await pomace('energy', at('last.pol'), at('a.pot'), '--json');
    expect(JSON.parse(last.stdout).total).toBeCloseTo(rows[4][1], 5);

    expect(stdout).toMatch(/Acceptance by move[^]*pivot +[\d.]+% +\d+ +1000[^]*\+\/-[^]*Energy drift/);
    expect(read(at('montegrappa.log')).endsWith(stdout)).toBe(true);
    expect(stderr).toMatch(/^Took /m);
    expect(JSON.parse(read(at('summary.json')))).toMatchObject({ version: 1, runs: [{ steps: 2000 }] });
  });

  it('gives the same results from the three files, their conversion and the resolved job', async () => {
    const at = scratch(MODEL_FILES);
    await pomace('run', ...threeFiles(at), '--out', at('files'));
    writeFileSync(at('job.json'), (await pomace('convert', ...threeFiles(at))).stdout);
    expect((await pomace('run', at('job.json'), '--quiet')).stderr).toBe('');
    await pomace('run', at('files', 'resolved-job.json'), '--out', at('again'));
    expect(contents(at('again'))).toEqual(contents(at('files')));
    for (const name of ['energy.ene', 'traj.pdb', 'last.pol', 'montegrappa.log']) {
      expect(read(at('job.out', name))).toBe(read(at('files', name)));
    }
    expect(JSON.stringify(contents(at('files')))).not.toContain(at());
  });

  it('reads a YAML job that names its files, and applies --set and --seed', async () => {
    const yaml = `system: a.pol
potential: a.pot
energy: [{ plugin: cubic-box, side: 100 }]
moves: [&turn { plugin: pivot, width: 60 }, *turn]
ensemble: { plugin: canonical, temperature: 1 }
steps: 1e3
`;
    const at = scratch({ ...MODEL_FILES, 'job.yaml': yaml });
    const flags = [
      '--seed',
      '5',
      '--set',
      'moves[1].width=5',
      '--set',
      'output.energyName=e',
      '--set',
      'title=a\n# b',
    ];
    expect((await pomace('run', at('job.yaml'), ...flags)).status).toBe(0);
    const job = JSON.parse(read(at('job.out', 'resolved-job.json')));
    expect(job).toMatchObject({
      seed: 5,
      moves: [{ width: 60 }, { width: 5 }],
      versions: { pomace: expect.any(String) },
    });
    expect(job.energy.map(({ plugin }: { plugin: string }) => plugin)).toEqual([
      'square-well',
      'harmonic-angle',
      'cubic-box',
    ]);
    expect(rowsOf(at('job.out', 'e.ene'))).toHaveLength(2);
    expect(read(at('job.out', 'montegrappa.log'))).toContain('Title: a # b\n');
  });

  it('moves all earlier outputs aside under one number, also one that is its input', async () => {
    const at = scratch(MODEL_FILES);
    const first = ['--out', at('out'), '--set', 'output.trajectoryEvery=0'];
    await pomace('run', ...threeFiles(at), ...first);
    await pomace('run', ...threeFiles(at), '--out', at('out'));
    const before = contents(at('out'));
    await pomace('run', at('out', 'last.pol'), at('a.pot'), at('a.par'), '--out', at('out'));
    for (const [name, text] of Object.entries(before)) {
      expect(read(at('out', name.startsWith('#') ? name : `#${name}.2#`))).toBe(text);
    }
    expect(JSON.parse(read(at('out', 'resolved-job.json'))).system).toEqual(
      readPolymer(before['last.pol'], ''),
    );
  });

  it('names files by run and temperature, and reads back only those of the present job', async () => {
    const at = scratch({ 'job.json': jobText({ ...ENSEMBLES.parallel, runs: 2 }) });
    await pomace('run', at('job.json'), '--threads', '1');
    await pomace('run', at('job.json'), '--threads', '1', '--set', 'ensemble.temperatures=[2,3]');
    expect(existsSync(at('job.out', '#energy_run1_proc2.ene.1#'))).toBe(true);
    const series = await readRunEnergies(at('job.out'));
    expect(series.map(({ run, file, temperatures }) => [run, file, temperatures[8]])).toEqual(
      [0, 1].flatMap((run) =>
        [0, 1].map((lane) => [run, at('job.out', `energy_run${run}_proc${lane}.ene`), 2 + lane]),
      ),
    );
    expect([...series[3].energies]).toEqual(rowsOf(series[3].file).map((row) => row[1]));
  });

  it('marks the rows with overlaps, which readers leave out', async () => {
    const energy = [{ plugin: 'square-well', hardCore: 1.7 }];
    const at = scratch({ 'job.json': jobText({ energy, disentangle: true, output: { energyEvery: 2 } }) });
    await pomace('run', at('job.json'));
    const text = read(at('job.out', 'energy.ene'));
    expect(text).toContain('# overlaps in the next row: 6\n0\t');
    const marked = text.match(/^# overlaps/gm)?.length ?? 0;
    const [{ steps }] = await readRunEnergies(at('job.out'));
    expect([steps[0], steps.length]).toEqual([2 * marked, 1001 - marked]);
  });

  it('writes mmCIF for a system that PDB cannot hold', async () => {
    const at = scratch({ 'job.json': jobText({ system: zigzag(8, 5000) }) });
    await pomace('run', at('job.json'));
    expect(read(at('job.out', 'traj.cif')).match(/^ATOM/gm)).toHaveLength(16);
    expect(existsSync(at('job.out', 'traj.pdb'))).toBe(false);
  });
});

describe('bad input', () => {
  const { 'a.pol': polymer, 'a.pot': potential, 'a.par': parameters } = MODEL_FILES;
  const pretty = (changes: object) =>
    JSON.stringify({ ...JSON.parse(jobText(changes)), system: 'a.pol' }, null, 1);
  const cases: [string, Record<string, string>, string[], RegExp][] = [
    ['an unknown keyword', { 'a.par': `${parameters}nstpe 5\n` }, [], /a\.par:9: [^]*nstep/],
    ['a short row', { 'a.pol': polymer.replace(/\t1\n/, '\n') }, [], /a\.pol:3: /],
    [
      'a wrong chain count',
      { 'a.par': parameters.replace('nchains 1', 'nchains 2') },
      [],
      /a\.par:1: .*1 chain/,
    ],
    ['overlaps', { 'a.pol': writePolymer(zigzag(8, 0.3)) }, [], /a\.pol: .*overlap[^]*disentangle/],
    [
      'a start outside the box',
      { 'a.pot': potential.replace('\n', '\nboxtype c\nboxsize 2\n') },
      [],
      /cubic-box/,
    ],
    ['a name outside the folder', { 'a.par': `${parameters}traj ../traj\n` }, [], /a\.par: .*\.\.\/traj/],
    ['a shared name', { 'a.par': `${parameters}logfile Energy.ene\n` }, [], /Two outputs/],
    ['a reserved name', {}, ['--set', 'output.logName=pomace.lock'], /--set output.logName: .*Two outputs/],
    ['a bad value of --set', {}, ['--set', 'ensemble.temperature=-1'], /--set ensemble.temperature: .*-1/],
    ['a bad path of --set', {}, ['--set', 'moves[7].width=1'], /moves is a list of 2/],
    ['a bad seed', {}, ['--seed', '1.5'], /--seed must be/],
    ['too many threads', {}, ['--threads', '1e6'], /threads must be/],
    ['an unknown flag', {}, ['--sed', '1'], /unknown option/],
    ['a schema violation', { 'j.json': pretty({ steps: -1 }) }, [], /j\.json:\d+: steps: .*-1/],
    [
      'an unknown plugin',
      { 'j.json': pretty({ moves: [{ plugin: 'pivto' }] }) },
      [],
      /json:15: moves\[0]\.plugin[^]*"pivot"/,
    ],
    [
      'a missing file',
      { 'j.yaml': 'steps: 1\nsystem: b.pol\n' },
      [],
      /j\.yaml:2: system: .*b\.pol.*no such file/,
    ],
    [
      'a bad term after those of the potential',
      { 'j.json': pretty({ potential: 'a.pot', energy: [{ plugin: 'cubic-box', side: -1 }] }) },
      [],
      /j\.json:6: energy\[0]\.side: /,
    ],
  ];
  it.each(cases)('%s exits with 2 and leaves earlier output alone', async (_, files, flags, message) => {
    const at = scratch(MODEL_FILES);
    await pomace('run', ...threeFiles(at), '--out', at('out'), '--set', 'steps=0');
    const before = contents(at('out'));
    for (const [name, text] of Object.entries(files)) writeFileSync(at(name), text);
    const job = Object.keys(files).find((name) => name.startsWith('j.'));
    const result = await pomace('run', ...(job ? [at(job)] : threeFiles(at)), '--out', at('out'), ...flags);
    expect(result).toMatchObject({ status: 2, stdout: '', stderr: expect.stringMatching(message) });
    expect(result.stderr).not.toMatch(/^\s+at /m);
    expect(contents(at('out'))).toEqual(before);
  });

  it('refuses to move a folder aside, or to take a file for the folder', async () => {
    const at = scratch({ 'job.json': jobText(), 'energy.ene': 'mine' });
    mkdirSync(at('last.pol'));
    expect((await pomace('run', at('job.json'), '--out', at())).stderr).toMatch(/last\.pol: A folder has/);
    expect((await pomace('run', at('job.json'), '--out', at('energy.ene'))).stderr).toMatch(
      /a file has that name/,
    );
    expect(readdirSync(at()).sort()).toEqual(['energy.ene', 'job.json', 'last.pol']);
  });

  it.each([
    [[]],
    [['rnu']],
    [['run']],
    [['run', 'a.pol', 'a.pot']],
    [['plugins', 'flop']],
    [['resume', 'nowhere']],
  ])('the usage %j exits with 2', async (args) =>
    expect(await pomace(...args)).toMatchObject({ status: 2, stdout: '' }),
  );
});

describe('the other commands', () => {
  it('energy lists terms, columns and overlaps, from files or a job', async () => {
    const at = scratch({ ...MODEL_FILES, 'b.pol': writePolymer(zigzag(4, 0.4)), 'job.json': jobText() });
    const report = JSON.parse((await pomace('energy', at('b.pol'), at('a.pot'), '--json')).stdout);
    expect(report).toMatchObject({ pairs: -1, dihedrals: 0, total: expect.closeTo(report.angles - 1) });
    expect(report.overlaps).toHaveLength(2);
    expect(report.overlaps).toContainEqual({ atoms: [0, 2], distance: expect.closeTo(0.64) });
    expect((await pomace('energy', at('job.json'))).stdout).toMatch(
      /square-well +-6.000000[^]*Total +-6.000000\nOverlaps: none/,
    );
  });

  it('schema and plugins describe what is installed', async () => {
    const { properties } = JSON.parse((await pomace('schema')).stdout);
    expect(properties.system.anyOf.map(({ type }: { type: string }) => type)).toEqual(['string', 'object']);
    expect(properties.potential.type).toBe('string');
    const listed = (await pomace('plugins')).stdout;
    for (const name of properties.moves.items.properties.plugin.enum) expect(listed).toContain(`  ${name} `);
    expect((await pomace('plugins', 'canonical')).stdout).toContain('temperature (required)');
    expect(await pomace('--help')).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/build[^]*thermo/),
    });
  });

  it('progress is a bar within the width of a terminal, and rare lines elsewhere', ({ onTestFinished }) => {
    let now = 0;
    const clock = vi.spyOn(performance, 'now').mockImplementation(() => now);
    vi.stubEnv('TERM', 'xterm');
    onTestFinished(() => void (clock.mockRestore(), vi.unstubAllEnvs()));
    const [bars, lines]: string[][] = [[], []];
    const displays = [
      new ProgressDisplay({ isTTY: true, columns: 70, write: (text) => bars.push(text) }, 1),
      new ProgressDisplay({ write: (text) => lines.push(text) }, 1),
    ];
    const progress = {
      run: 0,
      step: 500,
      fraction: 0.5,
      stepsPerSecond: 123_456,
      secondsLeft: 3700,
      energies: [],
    };
    for (; now < 60_000; now += 100) for (const display of displays) display.show(progress);
    expect(bars[0]).toBe('\r[###########-----------]  50%  step 500  123k steps/s  1 h 1 min left\x1b[K');
    expect(lines).toEqual(new Array(4).fill(' 50%  step 500  123k steps/s  1 h 1 min left\n'));
    expect([59.7, 90_000, Infinity].map(formatDuration)).toEqual(['1 min 0 s', '1 d 1 h', '?']);
  });
});
