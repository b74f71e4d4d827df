// Independent samples per CPU second, of the energy and the radius of gyration, read from each program's files.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { estimateMean } from '../../dist/index.js';
import { copyWorkload, FILES, inScratch, POMACE, stepsFor, table, timed, workloads } from './measure.js';

/** Rows and frames in a run: enough to resolve the correlation, few enough that writing them costs little. */
const RECORDS = 10_000;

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

async function measure(source, command, keywords, seconds) {
  const run = (steps, read) =>
    inScratch((folder) => {
      const every = Math.ceil(steps / (read ? RECORDS : 1));
      copyWorkload(source, folder, {
        ...keywords,
        nstep: steps,
        nprinte: every,
        nprinttrj: every,
        nprintlog: steps,
      });
      const { cpu } = timed([...command, ...FILES], folder);
      return { cpu, series: read && [energies(folder), radii(folder)] };
    });
  const result = await run(await stepsFor(seconds, 50_000, run), true);
  // The first tenth is dropped as equilibration, but its time counts, as does that of the warm-up.
  return result.series.map((series) => {
    const estimate = estimateMean(series.slice(Math.ceil(series.length / 10)));
    return { ...estimate, rate: estimate.effectiveSamples / result.cpu };
  });
}

export default async function samples(options) {
  const { peer, seconds = 300 } = options;
  const programs = [
    ...(peer ? [['MonteGrappa', [peer], {}, seconds]] : []),
    ['Pomace', [...POMACE, 'run'], {}, seconds / 5],
    ['Pomace, tuned', [...POMACE, 'run'], { tune: 1 }, seconds / 10],
  ];
  const row = table('Independent samples for a CPU second, with their number in brackets', [
    'Workload',
    'Program',
    'Energy',
    'Radius of gyration',
    'Mean energy',
    'Mean radius',
  ]);
  for (const { name, source } of workloads({ ...options, only: options.only ?? ['hairpin', 'ci2-ca'] })) {
    for (const [program, command, keywords, time] of programs) {
      const estimates = await measure(source, command, keywords, time);
      row(
        name,
        program,
        ...estimates.map(
          ({ rate, effectiveSamples }) => `${rate.toPrecision(3)} (${Math.round(effectiveSamples)})`,
        ),
        ...estimates.map(({ mean, standardError }) => `${mean.toFixed(2)} ± ${standardError.toFixed(2)}`),
      );
    }
  }
}
