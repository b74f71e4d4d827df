// How fast the chains of a condensate change, for a CPU second: the default job of a dense box, beside dynamics.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { readPolymer } from '../../dist/formats.js';
import { runJob } from '../../dist/run.js';
import { langevin } from './lammps.js';
import { inScratch, POMACE, table, timed } from './measure.js';

/** The first 48 residues of the low-complexity domain of hnRNPA1. A hundred copies in this box are 405 mg/mL. */
const SEQUENCE = 'GSMASASSSQRGRSGSGNFGGGRGGGFGGNDNFGRGGNFSGRGGFGGS';
const [COPIES, SIDE, KELVIN] = [100, 122, 298];
const FRAMES = 24;

const mean = (values) => values.reduce((sum, value) => sum + value) / values.length;
const squareDistance = (u, v) => u.reduce((sum, value, axis) => sum + (value - v[axis]) ** 2, 0);

/** The centre, the end-to-end vector and the radius of each chain in a frame, which is three columns. */
function shapes(columns) {
  return Array.from({ length: COPIES }, (_, chain) => {
    const own = columns.map((column) =>
      Array.from(column.slice(chain * SEQUENCE.length, (chain + 1) * SEQUENCE.length)),
    );
    const centre = own.map(mean);
    const variances = own.map((values, axis) => mean(values.map((value) => (value - centre[axis]) ** 2)));
    return {
      centre,
      ends: own.map((values) => values.at(-1) - values[0]),
      radius: [Math.sqrt(3 * mean(variances))],
    };
  });
}

/** The CPU seconds after which the mean square change of a quantity reaches a level, or a bound if the run is too short. */
function timeToChange({ frames, cpu }, key, level) {
  const interval = cpu / (frames.length - 1);
  for (let lag = 1, last = 0; lag < frames.length; lag++) {
    const change = mean(
      frames
        .slice(lag)
        .flatMap((frame, at) => frame.map((chain, k) => squareDistance(chain[key], frames[at][k][key]))),
    );
    if (change >= level) return interval * (lag - (change - level) / (change - last));
    last = change;
  }
  return `over ${Math.round(cpu)}`;
}

/** The first third of the time is the warm-up and the way to equilibrium, and does not count. */
async function monteCarlo(job, seconds) {
  const stop = new AbortController();
  const [frames, times, energies] = [[], [], []];
  let first, last;
  const onFrame = ({ conformation: { x, y, z }, energy }) => {
    const { user, system } = process.cpuUsage();
    const now = (user + system) / 1e6;
    first ??= now;
    if (now - first < seconds * (0.5 + frames.length / FRAMES) || stop.signal.aborted) return;
    times.push(now);
    last = { columns: [x, y, z].map((column) => Array.from(column)), energy };
    if (frames.push(last.columns) > FRAMES) stop.abort();
  };
  const onSample = ({ energy }) => frames.length > 0 && energies.push(energy);
  const output = { energyEvery: 1000, trajectoryEvery: 1000 };
  await runJob(
    { ...job, until: undefined, steps: 1e9, tune: 20_000, observables: [], seed: 1, output },
    { keepSeries: false, signal: stop.signal, onFrame, onSample },
  ).catch((error) => {
    if (!stop.signal.aborted) throw error;
  });
  return { frames, cpu: times.at(-1) - times[0], energies, last };
}

export default async function condensate({ peer, seconds = 100 }) {
  const row = table(`CPU seconds for ${COPIES} chains of ${SEQUENCE.length} residues to change`, [
    'Program',
    'Radius, to a correlation of 1/e',
    'End-to-end vector, to 1/e',
    'End-to-end vector, to 0.8',
    'Centre, by half a radius',
    'Mean radius, Å',
    'Mean energy, kJ/mol',
  ]);
  await inScratch(async (folder) => {
    const options = ['--box', SIDE, '--copies', COPIES, '--temperature', KELVIN].map(String);
    timed([...POMACE, 'build', '--sequence', SEQUENCE, '--model', 'calvados2', ...options], folder);
    const job = JSON.parse(readFileSync(join(folder, 'job.json'), 'utf8'));
    job.system = readPolymer(readFileSync(join(folder, job.system), 'utf8'), job.system);
    const ours = await monteCarlo(job, seconds);
    const all = ours.frames.flatMap(shapes);
    const radius = mean(all.map((chain) => chain.radius[0]));
    // The mean square change of a quantity is twice its variance times one less its correlation.
    const ofRadius = 2 * mean(all.map((chain) => (chain.radius[0] - radius) ** 2));
    const ofEnds = 2 * mean(all.map(({ ends }) => squareDistance(ends, [0, 0, 0])));
    const report = (program, { frames, cpu, energies }) => {
      const run = { frames: frames.map(shapes), cpu };
      row(
        program,
        timeToChange(run, 'radius', ofRadius * (1 - 1 / Math.E)),
        timeToChange(run, 'ends', ofEnds * (1 - 1 / Math.E)),
        timeToChange(run, 'ends', ofEnds * 0.2),
        timeToChange(run, 'centre', radius ** 2 / 4),
        mean(run.frames.flat().map((chain) => chain.radius[0])).toFixed(2),
        Math.round(mean(energies)),
      );
    };
    report('Pomace', ours);
    if (!peer) return;
    const theirs = langevin(peer, job, ours.last, { seconds, frames: FRAMES, folder });
    report(`LAMMPS, ${Math.round(theirs.steps / theirs.cpu)} steps a second`, theirs);
  });
}
