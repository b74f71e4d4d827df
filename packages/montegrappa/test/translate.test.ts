import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { decodeText, readPolymer, readPotential, writePolymer, writePotential } from '@pomace/formats';
import { describe, expect, it } from 'vitest';
import { describeWithData, sharedData } from '../../../tools/test/shared-data.ts';
import { POLYMER, POTENTIAL } from '../../formats/test/samples.ts';
import { damaged, fuzz, refusal, SAVED_FORMS } from '../../formats/test/text-forms.ts';
import { potentialTerms, translateModel, translateRun } from '../src/index.ts';

const BASE = 'nchains 2\nTemp 1.5\npivot 4\n';
const polymer = { file: 'a.pol', text: POLYMER };
const files = (parameters: string, potential = '[ global ]\nhardcore 0.5') => ({
  polymer,
  potential: { file: 'a.pot', text: potential },
  parameters: { file: 'a.par', text: parameters },
});
const run = (parameters: string, potential?: string) => translateRun(files(parameters, potential));
const jobWith = (lines: string, potential?: string) => run(BASE + lines, potential).job;
const names = (entries: readonly { plugin: string }[] = []) => entries.map((entry) => entry.plugin);

const MOVES = 'flip 1\nmpivot 2\nlpivot 3\nmflip 5\nsidechain 6\nmovecom 7\n';
const WIDTHS = 'dw_flip 10\ndw_pivot 20\ndw_mpivot 30\ndw_lpivot 40\ndw_mflip 50\ndx_com 6\n';
const COUNTS = 'nmul_mpivot -4\nnmul_lpivot 5\nnmul_mflip -9\n';
const LADDER = 'ntemp 3\ntemperatures\n0.5\n1\n2\n';

describe('the settings of a .par file', () => {
  it("spells out MonteGrappa's defaults", () => {
    expect(run(BASE)).toEqual({
      notices: [],
      job: {
        ...{ steps: 100_000, runs: 1, restartEachRun: false, disentangle: false, tune: false },
        output: {
          ...{ energyEvery: 1000, trajectoryEvery: 1000, logEvery: 1000, checkpointEvery: 0 },
          ...{ energyName: 'energy', trajectoryName: 'traj', lastName: 'last', logName: 'montegrappa.log' },
        },
        ensemble: { plugin: 'canonical', temperature: 1.5 },
        moves: [{ plugin: 'pivot', every: 4, width: 5, distribution: 'flat' }],
        energy: [
          { plugin: 'square-well', hardCore: 0.5, excludedNeighbours: 0, backboneOnly: false, wells: [] },
        ],
        system: readPolymer(POLYMER, 'a.pol'),
      },
    });
  });

  it.each([
    ['nstep 5e9', { steps: 5e9 }],
    ['nrun 3', { runs: 3 }],
    ['seed 0', { seed: 0 }],
    ['always_restart', { restartEachRun: true }],
    ['disentangle 1', { disentangle: true }],
    ['nprinte 7', { output: { energyEvery: 7 } }],
    ['nprinttrj 7', { output: { trajectoryEvery: 7 } }],
    ['nprintlog 7', { output: { logEvery: 7 } }],
    ['ncheckpoint 7', { output: { checkpointEvery: 7 } }],
    ['efile Ab', { output: { energyName: 'Ab' } }],
    ['traj Ab', { output: { trajectoryName: 'Ab' } }],
    ['lastp Ab', { output: { lastName: 'Ab' } }],
    ['logfile Ab', { output: { logName: 'Ab' } }],
    ['ntemp 1\ntemperatures\n3', { ensemble: { plugin: 'canonical', temperature: 3 } }],
    [
      LADDER,
      { ensemble: { plugin: 'parallel-tempering', temperatures: [0.5, 1, 2], exchangeEvery: 10_000 } },
    ],
    [`${LADDER}step_exchange 50`, { ensemble: { exchangeEvery: 50 } }],
  ])('translates %j', (lines, part) => expect(jobWith(lines)).toMatchObject(part));

  it.each(['seed -1', 'flip 0', 'flip -1', 'hb 0', 'op_minim none', 'stempering 0', 'trjformat PDB'])(
    'takes "%s" as off',
    (line) => expect(run(BASE + line)).toEqual(run(BASE)),
  );

  it.each(['debug 1', 'shell', 'nshell 9', 'r2shell 9', 'procfile p', 'nohfields', 'step_exchange 9'])(
    'says that "%s" has no effect',
    (line) => {
      const notice = { level: 'notice', text: expect.stringMatching(/^a\.par:4: .* has no effect/) };
      expect(run(BASE + line)).toEqual({ job: run(BASE).job, notices: [notice] });
    },
  );

  it('takes the format of the trajectory from trjformat', () => {
    expect(jobWith('trjformat DCD').output?.trajectoryFormat).toBe('dcd');
    expect(refusal(() => jobWith('trjformat xtc')).message).toMatch(/^a\.par:4: [^]*dcd/);
  });

  it.each([
    ['nchains 1\nTemp 1\nflip 1', /^a\.par:1: nchains is 1, but a\.pol has 2 chains/],
    ['Temp 1\nflip 1', /nchains is missing.\nAdd "nchains 2"/],
    ['nchains 2\nflip 1', /Temp is missing/],
    ['nchains 2\nT 1', /Did you mean "Temp"/],
    ['nchains 2\nTemp 1\nflip 0', /^a\.par:3: No move/],
    ['nchains 2\nTemp 0', /^a\.par:2: Temp must be above 0/],
    [`${BASE}nmul_mpivot 0`, /^a\.par:4: .* not be 0/],
    [`${BASE}randdw 3`, /^a\.par:4: .* at most 2/],
    [`${BASE}lpivot 1\nr_cloose -1`, /^a\.par:5: r_cloose must be above 0/],
    [`${BASE}ntemp 2`, /^a\.par:4: ntemp needs a list/],
    [`${BASE}${LADDER}3`, /^a\.par:4: ntemp is 3, but temperatures lists 4/],
    [`${BASE}temperatures\n1\n1,5`, /^a\.par:6: .*"1,5"/],
  ])('refuses %j', (text, message) => expect(refusal(() => run(text)).message).toMatch(message));

  it('refuses a ladder past the limit', () => {
    expect(refusal(() => jobWith(`temperatures${'\n1'.repeat(10_001)}`)).message).toMatch(
      /^a\.par:4: A ladder/,
    );
  });

  const full = `${BASE}${MOVES}${WIDTHS}${COUNTS}${LADDER}seed -1\nnstep 1e6\nhb\n`;

  it.each(SAVED_FORMS)('reads a file saved with %s', (_, save) => {
    expect(run(decodeText(save(full))).job).toEqual(run(full).job);
  });

  it('gives a job of plain JSON, or a located error, for any damage', () => {
    fuzz(damaged(full), 'a.par', run, ({ job }) => expect(JSON.parse(JSON.stringify(job))).toEqual(job));
  });
});

describe('the moves of a .par file', () => {
  it('halves the flat widths of pivots and translations, not those of flips', () => {
    const flat = { distribution: 'flat' };
    expect(jobWith(MOVES + WIDTHS + COUNTS).moves).toEqual([
      { plugin: 'flip', every: 1, width: 10, ...flat },
      { plugin: 'pivot', every: 4, width: 10, ...flat },
      { plugin: 'multiple-pivot', every: 2, width: 15, count: 4, randomCount: true, ...flat },
      { plugin: 'loose-pivot', every: 3, width: 20, count: 5, randomCount: false, ...flat },
      { plugin: 'multiple-flip', every: 5, width: 50, maxCount: 9, ...flat },
      { plugin: 'side-chain', every: 6 },
      { plugin: 'centre-of-mass', every: 7, width: 3, ...flat },
    ]);
  });

  it('takes Gaussian widths as they are, for angles only', () => {
    const { moves } = jobWith(`${MOVES}${WIDTHS}randdw 2`);
    expect(moves.map((move) => move.width)).toEqual([10, 20, 30, 40, 50, undefined, 3]);
    expect(moves.map((move) => move.distribution)).toEqual([...Array(5).fill('gaussian'), undefined, 'flat']);
  });

  it("has the manual's default widths and counts", () => {
    const { moves } = jobWith(MOVES);
    expect(moves.map((move) => move.width)).toEqual([30, 5, 0.5, 0.5, 30, undefined, 0.5]);
    expect([moves[2].count, moves[3].count, moves[4].maxCount]).toEqual([3, 3, 100]);
  });

  it.each([
    ['r_cloose 0.2\na_cloose -1\nd_cloose 0', []],
    ['lpivot 1', [{ plugin: 'bond-window', width: 0.5 }]],
    ['lpivot 1\nr_cloose 0.2', [{ plugin: 'bond-window', width: 0.2 }]],
    ['a_cloose 8', [{ plugin: 'angle-window', width: 8 }]],
    ['d_cloose 9', [{ plugin: 'dihedral-window', width: 9 }]],
  ])('gives %j its windows', (lines, windows) => expect(jobWith(lines).energy?.slice(1)).toEqual(windows));
});

describe('the terms of a potential', () => {
  const model = (text: string) => translateModel({ polymer, potential: { file: 'a.pot', text } });
  const ALL = [
    'square-well',
    'hydrogen-bond',
    'harmonic-angle',
    'periodic-dihedral',
    'ramachandran',
    'cubic-box',
  ];

  it('carries every value over', () => {
    const { potential } = readPotential(POTENTIAL, 'a.pot');
    const { wells, defaultWell, splice } = potential;
    const options = [
      { wells, defaultWell, splice, hardCore: 0.5, excludedNeighbours: 2, backboneOnly: false },
      potential.hydrogenBonds,
      { all: potential.allAngles, sites: potential.angles },
      { all: potential.allDihedrals, sites: potential.dihedrals },
      { ...potential.ramachandran, wrap: false },
      { side: 100 },
    ];
    expect(jobWith('hb', POTENTIAL).energy).toEqual(ALL.map((plugin, at) => ({ plugin, ...options[at] })));
  });

  it.each([
    ['', ['hydrogen-bond']],
    ['hb\nnoangpot', ['harmonic-angle']],
    ['hb\nnodihpot', ['periodic-dihedral', 'ramachandran']],
  ])('with %j leaves out %j, and needs no temperature or move', (lines, absent) => {
    const { energy } = translateModel(files(lines, POTENTIAL));
    expect(names(energy)).toEqual(ALL.filter((name) => !absent.includes(name)));
  });

  it('leaves side chains out with nosidechain', () => {
    expect(jobWith('nosidechain').energy?.[0].backboneOnly).toBe(true);
  });

  it('says what becomes of hydrogen bonds without a .par file, without hb and without rows', () => {
    expect(names(model(POTENTIAL).energy)).toEqual(ALL);
    expect(model(POTENTIAL).notices[0].text).toMatch(/With no \.par file/);
    expect(run(BASE, POTENTIAL).notices[0].text).toMatch(/no effect without hb/);
    expect(run(`${BASE}hb`).notices[0].text).toMatch(/No hydrogen bond can form/);
  });

  it.each([
    [
      '[ global ]\nboxtype s\nboxsize 30',
      { plugin: 'spherical-box', radius: 30 },
      /:3: .*radius 30.*diameter.*15/,
    ],
    ['[ pairs ]\n0 77 -1 2 1', { wells: [{ types: [0, 77] }] }, /lacks a type .*"0 77"/],
    ['[ angles ]\n0 1 9\n1 1 9\n9 1 9', { sites: [{ atom: 1 }] }, /:2: Atom 0 .* no angle.* 1 more/],
    ['[ dihedrals ]\n2 1 0 0 0\n1 1 0 0 0', { sites: [{ atom: 2 }] }, /:3: Atom 1 .* no dihedral/],
    [
      '[ Alfa/Beta_propensity ]\n1 1 0\n7 1 0',
      { propensities: [{ residue: 1 }] },
      /:3: .*no chain is that long/,
    ],
  ])('remarks on %j', (text, term, message) => {
    const { energy, notices } = model(text);
    expect(energy.at(-1)).toMatchObject(term);
    expect(notices.at(-1)?.text).toMatch(message);
  });

  it.each([
    ['1 0.02 100', '77 0.02 100', /^a\.pot:17: \[ angles \] names atom 77/],
    ['2 1 -60', '4 1 -60', /^a\.pot:20: Atom 4 is in a side chain/],
    ['5 d 4', '77 d 4', /^a\.pot:32: .* atom 77/],
    ['3 a 2', '3 a 77', /^a\.pot:33: .* atom 77/],
  ])('locates the fault of "%s" as "%s"', (good, bad, message) => {
    expect(refusal(() => model(POTENTIAL.replace(good, bad))).message).toMatch(message);
  });

  it('refuses a Ramachandran term for a backbone with no φ and ψ', () => {
    const beads = { file: 'a.pol', text: POLYMER.replace(' CA ', ' P ') };
    const error = refusal(() => translateModel({ ...files('', POTENTIAL), polymer: beads }));
    expect(error.message).toMatch(/^a\.pot:29: .*N-CA-C/);
  });

  it('checks a potential that was built in code', () => {
    const potential = { wells: [], angles: [{ atom: 77, stiffness: 1, angle: 90 }] };
    const error = refusal(() => potentialTerms(potential, readPolymer(POLYMER, 'a.pol')));
    expect(error.message).toMatch(/^\[ angles \] names atom 77/);
  });
});

describeWithData("MonteGrappa's own files", () => {
  const source = (file: string) => ({ file, text: decodeText(readFileSync(sharedData(file)), file) });
  const all = (extension: string) =>
    readdirSync(sharedData(), { recursive: true, encoding: 'utf8' }).filter((file) =>
      file.endsWith(extension),
    );

  it.each(all('.pol'))('%s reads back as it was read', (file) => {
    const spec = readPolymer(source(file).text, file);
    expect(readPolymer(writePolymer(spec), file)).toEqual(spec);
  });

  it.each(all('.pot'))('%s reads back as it was read', (file) => {
    const { potential } = readPotential(source(file).text, file);
    expect(readPotential(writePotential(potential), file).potential).toEqual(potential);
  });

  it.each(all('.par'))('%s is translated, as far as it is no fit', (file) => {
    const beside = (extension: string) => {
      const near = all(extension).filter((other) => other.startsWith(join(dirname(file), '/')));
      return source(near.filter((other) => !/last|newpot/.test(other))[0]);
    };
    const text = source(file).text.replace(/^(op_|record_native).*/gm, '');
    const { job } = translateRun({
      polymer: beside('.pol'),
      potential: beside('.pot'),
      parameters: { file, text },
    });
    expect(job.steps).toBe(Number(/^nstep\s+(\d+)/m.exec(text)?.[1]));
    expect(job.moves).toHaveLength(text.match(/^(flip|m?pivot|sidechain|movecom)\s/gm)?.length ?? 0);
  });
});
