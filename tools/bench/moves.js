// Independent samples per CPU second, with and without a move.
import * as pomace from '../../dist/index.js';
import { aggregationVolumeBias, biasedPivot, concertedRotation, reptation } from '../../dist/run.js';
import { table } from './measure.js';
import { coil, dimers, longMelt, melt, protein, stickers, stiffChains } from './move-systems.js';

const { biasedGaussian, chainRotation, clusterRotation, clusterTranslation, regrowth } = pomace;

/** Each system, with the steps between its samples, its share of the time, and the moves that are added to it in turn. */
const CASES = {
  stiff: [stiffChains, 100, 0.5, [[chainRotation()]]],
  dimers: [dimers, 100, 1, [[clusterTranslation({ every: 4 })], [clusterRotation({ every: 4 })]]],
  stickers: [stickers, 200, 1, [[aggregationVolumeBias({ minDistance: 0.9, distance: 1.5 })]]],
  melt: [melt, 100, 1, [[regrowth()], [reptation({ keepAngles: true, every: 2 })]]],
  'long-melt': [longMelt, 200, 1, [[reptation({ count: 100, every: 4 })]]],
  coil: [coil, 20, 0.25, [[regrowth()], [biasedGaussian()]]],
  protein: [protein, 100, 2, [[biasedGaussian()], [concertedRotation({ every: 3 })], [biasedPivot()]]],
};

/** A series with fewer independent samples does not show its slowest correlations, so its rate is an upper bound. */
const FEWEST = 30;

function cpuSeconds() {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1e6;
}

/** Samples for a CPU time. The clock starts once a fifth of that has been spent on reaching equilibrium. */
async function measure({ observables, moves, ...model }, added, energyEvery, seconds) {
  const stop = new AbortController();
  const rows = [];
  let [began, ended, first] = [];
  const onSample = (sample) => {
    const now = cpuSeconds();
    first ??= now;
    if (now - first < seconds / 5 || stop.signal.aborted) return;
    began ??= now;
    ended = now;
    rows.push([sample.energy, ...sample.observables]);
    if (now - began >= seconds) stop.abort();
  };
  await pomace
    .simulate({
      ...model,
      observables,
      moves: [...moves, ...added],
      ensemble: pomace.canonical({ temperature: 1 }),
      steps: 1e12,
      tune: 20_000,
      seed: 1,
      output: { energyEvery, trajectoryEvery: 0 },
      keepSeries: false,
      signal: stop.signal,
      onSample,
    })
    .catch((error) => {
      if (!stop.signal.aborted) throw error;
    });
  const estimates = rows[0].map((_, column) => pomace.estimateMean(rows.map((row) => row[column])));
  return { estimates, seconds: ended - began, steps: energyEvery * (rows.length - 1) };
}

export default async function ({ seconds = 10, only } = {}) {
  const row = table('Independent samples per CPU second', [
    'System',
    'Added move',
    'µs per step',
    'Mean energy',
    'Energy',
    'Others',
  ]);
  for (const [name, [build, every, share, additions]] of Object.entries(CASES)) {
    if (only && !only.includes(name)) continue;
    const model = await build();
    for (const added of [[], ...additions]) {
      const run = await measure(model, added, every, share * seconds);
      const [energy, ...others] = run.estimates;
      const rate = ({ effectiveSamples }) =>
        `${effectiveSamples < FEWEST ? '≤ ' : ''}${Number((effectiveSamples / run.seconds).toPrecision(2))}`;
      row(
        name,
        added.map(({ definition }) => definition.name).join(', ') || 'none',
        (1e6 * run.seconds) / run.steps,
        `${energy.mean.toFixed(2)} ± ${energy.standardError.toFixed(2)}`,
        rate(energy),
        others.map((other, k) => `${model.observables[k].definition.name} ${rate(other)}`).join(', '),
      );
    }
  }
}
