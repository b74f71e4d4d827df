// Independent samples per CPU second, of the energy and the radius of gyration, read from each program's files.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { estimateMean } from '../../dist/index.js';
import { copyWorkload, FILES, inScratch, POMACE, stepsFor, table, timed, workloads } from './measure.js';

/** Rows and frames in a run: enough to resolve the correlation, few enough that writing them costs little. */
const RECORDS = 10_000;
/** The moves that serve a workload best. MonteGrappa's change only the dihedrals of `ci2-ca`, and so do these. */
const BEST_MOVES = {
  'ci2-ca': [
    { plugin: 'pivot', width: 8 },
    { plugin: 'biased-pivot' },
    { plugin: 'concerted-rotation', every: 6 },
  ],
};

function output(folder, extension) {
  return readFileSync(
    join(
      folder,
      readdirSync(folder).find((name) => name.endsWith(extension)),
    ),
    'utf8',
  );
}

function energies(folder) {
  const rows = output(folder, '.ene').split('\n');
  return rows.filter((row) => /^\s*\d/.test(row)).map((row) => Number(row.trim().split(/\s+/)[1]));
}

function radii(folder) {
  return output(folder, '.pdb')
    .split('ENDMDL')
    .map((frame) => frame.split('\n').filter((line) => line.startsWith('ATOM')))
    .filter((lines) => lines.length > 0)
    .map((lines) => {
      const variances = [30, 38, 46].map((column) => {
        const values = lines.map((line) => Number(line.slice(column, column + 8)));
        const mean = values.reduce((sum, value) => sum + value) / values.length;
        return values.reduce((sum, value) => sum + (value - mean) ** 2, 0) / values.length;
      });
      return Math.sqrt(variances[0] + variances[1] + variances[2]);
    });
}

/** Prepares a run of MonteGrappa's files, with some keywords changed. */
const withFiles = (command, keywords) => (source, folder, steps, every) => {
  copyWorkload(source, folder, {
    ...keywords,
    nstep: steps,
    nprinte: every,
    nprinttrj: every,
    nprintlog: steps,
  });
  return [...command, ...FILES];
};

/** Prepares a tuned job with the same system and energy, and other moves that change the same coordinates. */
const withMoves = (moves) => (source, folder, steps, every) => {
  withFiles([], {})(source, folder, steps, every);
  timed([...POMACE, 'convert', ...FILES], folder);
  const job = JSON.parse(readFileSync(join(folder, 'stdout.txt'), 'utf8'));
  writeFileSync(join(folder, 'job.json'), JSON.stringify({ ...job, moves, tune: 20_000 }));
  return [...POMACE, 'run', 'job.json', '--threads', '1', '--out', 'out'];
};

async function measure(source, prepare, seconds) {
  const run = (steps, read) =>
    inScratch((folder) => {
      const command = prepare(source, folder, steps, Math.ceil(steps / (read ? RECORDS : 1)));
      const { cpu } = timed(command, folder);
      const out = command.includes('--out') ? join(folder, 'out') : folder;
      return { cpu, steps, series: read && [energies(out), radii(out)] };
    });
  const { cpu, steps, series } = await run(await stepsFor(seconds, 50_000, run), true);
  // The first tenth is dropped as equilibration, but its time counts, as does that of the warm-up.
  const estimates = series.map((values) => estimateMean(values.slice(Math.ceil(values.length / 10))));
  return { cpu, steps, estimates };
}

export default async function samples(options) {
  const { peer, seconds = 300 } = options;
  const row = table('Independent samples for a CPU second, with their number in brackets', [
    'Workload',
    'Program',
    'Energy',
    'Radius of gyration',
    'Mean energy',
    'Mean radius',
    'µs for a step',
  ]);
  for (const { name, source } of workloads({ ...options, only: options.only ?? ['hairpin', 'ci2-ca'] })) {
    const programs = [
      peer && ['MonteGrappa', withFiles([peer], {}), seconds],
      ['Pomace', withFiles([...POMACE, 'run'], {}), seconds / 3],
      ['Pomace, tuned', withFiles([...POMACE, 'run'], { tune: 1 }), seconds / 10],
      BEST_MOVES[name] && ['Pomace, best moves', withMoves(BEST_MOVES[name]), seconds / 4],
    ];
    for (const [program, prepare, time] of programs.filter(Boolean)) {
      const { cpu, steps, estimates } = await measure(source, prepare, time);
      row(
        name,
        program,
        ...estimates.map(
          ({ effectiveSamples }) =>
            `${(effectiveSamples / cpu).toPrecision(3)} (${Math.round(effectiveSamples)})`,
        ),
        ...estimates.map(({ mean, standardError }) => `${mean.toFixed(2)} ± ${standardError.toFixed(2)}`),
        (1e6 * cpu) / steps,
      );
    }
  }
}
