// Independent samples of the radius of gyration for a CPU second: the default job of a protein, beside dynamics.
import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { estimateMean } from '../../dist/analysis.js';
import { readPolymer } from '../../dist/formats.js';
import { referenceProtein, rowsOf } from './disordered-models.js';
import { inScratch, POMACE, stepsFor, table, timed } from './measure.js';

/**
 * The steps of dynamics for one independent sample, from long runs. A run that is too short to know its own
 * correlation time makes that time too short, so these stand in for it.
 */
const STEPS_OF_DYNAMICS = {
  TRF2_BR: 4800,
  P300: 21_300,
  RpII215_CTD: 78_500,
  Q86SE8_129_214: 19_600,
  Q8WTT2_1_202: 78_000,
};
const REFERENCES = ['TRF2_BR', 'P300', 'RpII215_CTD'];
/** Debian's Python, which has the modules that the peer imports. */
const PYTHON = '/usr/bin/python3';

/** A reference protein, or a sequence of scaling.tsv. */
function proteinOf(data, name) {
  if (REFERENCES.includes(name)) return referenceProtein(data, name);
  const row = rowsOf(data, 'scaling.tsv').find((each) => each.name === name);
  // At this pH histidine is neutral.
  if (row)
    return { sequence: row.sequence, kelvin: row.T_K, salt: row.ionic_M, pH: 14, ends: row.charged_termini };
  console.error(`"${name}" is neither one of ${REFERENCES.join(', ')} nor in scaling.tsv.`);
  return process.exit(2);
}

function radiiOf(folder) {
  const lines = readFileSync(join(folder, 'energy.obs'), 'utf8').trim().split('\n');
  const column = lines
    .find((line) => line.startsWith('# step'))
    .split('\t')
    .indexOf('radius_of_gyration');
  return lines.filter((line) => !line.startsWith('#')).map((line) => Number(line.split('\t')[column]));
}

/** The whole process counts: start-up, warm-up, observables, trajectory, and the first tenth, which is dropped. */
async function monteCarlo({ sequence, kelvin, salt, pH, ends }, seconds, folder) {
  const conditions = [
    '--temperature',
    kelvin,
    '--ionic-strength',
    salt,
    '--ph',
    pH,
    '--charged-ends',
    ends.toLowerCase(),
  ];
  timed(
    [...POMACE, 'build', '--sequence', sequence, '--model', 'calvados2', ...conditions.map(String)],
    folder,
  );
  const job = JSON.parse(readFileSync(join(folder, 'job.json'), 'utf8'));
  const run = (steps, out = `trial-${steps}`) => {
    writeFileSync(join(folder, 'job.json'), JSON.stringify({ ...job, until: undefined, steps, seed: 1 }));
    return timed([...POMACE, 'run', 'job.json', '--threads', '1', '--out', out], folder);
  };
  const { cpu } = run(await stepsFor(seconds, 50_000, run), 'out');
  const radii = radiiOf(join(folder, 'out'));
  const estimate = estimateMean(radii.slice(Math.ceil(radii.length / 10)));
  return { ...estimate, rate: estimate.effectiveSamples / cpu };
}

/** It starts from the last conformation of Monte Carlo, so in equilibrium. Only its loop of steps counts. */
function dynamics(peer, { sequence, kelvin, salt, pH, ends }, seconds, folder) {
  const [{ sites }] = readPolymer(readFileSync(join(folder, 'out', 'last.pol'), 'utf8'), 'last.pol').chains;
  const start = join(folder, 'start.txt');
  writeFileSync(
    start,
    sites.map(({ position }) => `${position.map((value) => value / 10).join(' ')}\n`).join(''),
  );
  const run = (steps) => {
    const given = [peer, sequence, start, steps, '-T', kelvin, '-I', salt, '--pH', pH, '--termini', ends];
    const { status, stdout, stderr, error } = spawnSync(PYTHON, given.map(String), { encoding: 'utf8' });
    if (status !== 0) throw new Error(`${peer} failed:\n${error?.message ?? stderr.slice(-2000)}`);
    return JSON.parse(stdout);
  };
  return run(Math.ceil(seconds * run(4000).stepsPerCpuSecond));
}

export default async function disordered({
  peer,
  data,
  seconds = 30,
  only = Object.keys(STEPS_OF_DYNAMICS),
}) {
  const row = table(
    'Independent samples of the radius of gyration for a CPU second, with their number in brackets',
    [
      'Protein',
      'Residues',
      'Radius, Å',
      'Pomace',
      'LAMMPS, steps a second',
      'LAMMPS, by this run',
      'LAMMPS, by long runs',
      'Ratio',
    ],
  );
  for (const name of only) {
    const protein = proteinOf(data, name);
    await inScratch(async (folder) => {
      const ours = await monteCarlo(protein, seconds, folder);
      const theirs = peer && dynamics(peer, protein, seconds, folder);
      const byLongRuns =
        theirs && name in STEPS_OF_DYNAMICS ? theirs.stepsPerCpuSecond / STEPS_OF_DYNAMICS[name] : undefined;
      // Of the rates that can be trusted, the peer gets the higher.
      const trusted = Math.max(byLongRuns ?? 0, theirs?.reliable ? theirs.independentPerCpuSecond : 0);
      row(
        name,
        protein.sequence.length,
        `${ours.mean.toFixed(2)} ± ${ours.standardError.toFixed(2)}`,
        `${Number(ours.rate.toPrecision(3))} (${Math.round(ours.effectiveSamples)})`,
        theirs?.stepsPerCpuSecond,
        theirs &&
          `${theirs.independentPerCpuSecond.toPrecision(3)} (${Math.round(theirs.independentSamples)}${theirs.reliable ? '' : ', too few'})`,
        byLongRuns,
        trusted > 0 ? ours.rate / trusted : undefined,
      );
    });
  }
}
