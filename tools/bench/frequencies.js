// Independent samples per CPU second, with the frequencies that a job gives its moves and with those of the warm-up.
import { join } from 'node:path';
import { estimateMean } from '../../dist/analysis.js';
import { buildDisordered, buildModel, loadStructure, scanJob } from '../../dist/build.js';
import { runJob } from '../../dist/run.js';
import { table } from './measure.js';

const SYNUCLEIN =
  'MDVFMKGLSKAKEGVVAAAEKTKQGVAEAAGKTKEGVLYVGSKTKEGVVHGVATVAEKTKEQVTNVGGAVVTGVTAVAQKTVEGAGSIAAATGFVKKDQLGKNEEGAPQEGILEDMPVDPDNEAYEMPSEEGYQDYEPEA';
const RADIUS = { plugin: 'radius-of-gyration', perChain: true };

function disordered(sequence, { copies, box, ...conditions } = {}) {
  const { job } = buildDisordered({ sequence, copies }, { model: 'calvados2', box, ...conditions });
  return {
    ...job,
    observables: [RADIUS, ...job.observables.filter(({ plugin }) => plugin === 'largest-cluster')],
  };
}

/** The moves are those of a built ladder, and the temperature is four fifths of that of the transition. */
function folded(data, model) {
  const job = scanJob(buildModel(loadStructure(join(data, 'structures/1pga.pdb')), { model, ladder: true }));
  const temperature = 0.8 * job.ensemble.temperatures[job.ensemble.temperatures.length >> 1];
  return { ...job, ensemble: { plugin: 'canonical', temperature }, observables: [RADIUS], tune: 20_000 };
}

/** The same moves and some more, all in every step, as a newcomer might list them. */
const careless = (job, ...added) => ({
  ...job,
  moves: [...job.moves, ...added.map((plugin) => ({ plugin }))].map((move) => ({ ...move, every: 1 })),
});

const solution = () => disordered('GSYGQSSYSSYGQSQNTGYG', { copies: 16, box: 110 });

/** Each job, and the steps between its samples. */
const CASES = {
  folded: (data) => [folded(data, 'ca'), 100],
  open: () => [disordered(SYNUCLEIN), 20],
  compact: () => [disordered('E'.repeat(25) + 'K'.repeat(25)), 50],
  solution: () => [solution(), 100],
  'folded, careless': (data) => [careless(folded(data, 'ca'), 'regrowth', 'biased-gaussian'), 50],
  'open, careless': () => [careless(disordered(SYNUCLEIN), 'regrowth', 'biased-gaussian'), 5],
  'solution, careless': () => [careless(solution(), 'regrowth', 'cluster-translation'), 20],
};

function cpuSeconds() {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1e6;
}

/** Samples for a CPU time after the warm-up, of which the first tenth is dropped. */
async function measure(job, energyEvery, seconds) {
  const stop = new AbortController();
  const rows = [];
  let [began, ended] = [];
  const onSample = ({ energy, observables }) => {
    if (stop.signal.aborted) return;
    ended = cpuSeconds();
    began ??= ended;
    rows.push([energy, ...observables]);
    if (ended - began >= seconds) stop.abort();
  };
  const endless = { ...job, steps: 1e12, until: false, output: { energyEvery, trajectoryEvery: 0 } };
  await runJob(endless, { threads: 1, keepSeries: false, signal: stop.signal, onSample }).catch((error) => {
    if (!stop.signal.aborted) throw error;
  });
  const kept = rows.slice(Math.ceil(rows.length / 10));
  return rows[0].map(
    (_, column) => estimateMean(kept.map((row) => row[column])).effectiveSamples / (0.9 * (ended - began)),
  );
}

export default async function ({ seconds = 8, only, data, seed } = {}) {
  const row = table('Independent samples per CPU second, with given and with tuned frequencies', [
    'System',
    'Energy',
    'Radius of gyration',
    'Largest cluster',
    'Tuned attempts in a step',
  ]);
  for (const [name, make] of Object.entries(CASES)) {
    if (only && !only.includes(name)) continue;
    const [job, energyEvery] = make(data);
    const variant = (tuneFrequencies) => ({ ...job, tuneFrequencies, seed: Number(seed) });
    const [given, tuned] = [
      await measure(variant(false), energyEvery, seconds),
      await measure(variant(true), energyEvery, seconds),
    ];
    const [{ frequencies }] = (await runJob({ ...variant(true), steps: 0, until: false }, { threads: 1 }))
      .tuned;
    const brief = (value) => Number(value.toPrecision(2));
    row(
      name,
      ...[0, 1, 2].map((at) => (at in given ? `${brief(given[at])} → ${brief(tuned[at])}` : '')),
      job.moves
        .map(({ plugin, every = 1 }, at) => `${plugin} ${brief(1 / every)} → ${brief(frequencies[at])}`)
        .join(', '),
    );
  }
}
