// A salt series of a polyampholyte by Hamiltonian exchange, beside the same work spent on its lowest salt alone.
import { join } from 'node:path';
import { analyseStates } from '../../dist/analysis.js';
import { buildDisordered } from '../../dist/build.js';
import { runJob } from '../../dist/run.js';
import { inScratch, table } from './measure.js';

const SALTS = [0.02, 0.1, 0.25, 0.45, 0.75];
const STEPS = 500_000;

const figure = (value, error) => `${value.toFixed(2)} ± ${error.toFixed(2)}`;

export default async function ({ seed }) {
  const { job } = buildDisordered('E'.repeat(25) + 'K'.repeat(25), {
    model: 'calvados2',
    ionicStrength: SALTS[0],
  });
  const plain = {
    ...job,
    until: false,
    tuneFrequencies: false,
    observables: job.observables.slice(0, 1),
    output: { energyEvery: 200, trajectoryEvery: 0 },
  };
  const settled = await runJob({ ...plain, steps: 100_000, seed: Number(seed) }, { threads: 1 });
  const starts = { open: job.system, collapsed: settled.system.specAt(settled.lanes[0].last) };
  const exchange = {
    plugin: 'hamiltonian-exchange',
    temperature: 298,
    vary: [{ term: 'debye-huckel', option: 'ionicStrength', values: SALTS }],
    exchangeEvery: 200,
  };
  const row = table('The radius of gyration of E25K25 in Å, by the ionic strength in mol/L', [
    'Method',
    'Start',
    'CPU s',
    ...SALTS.map(String),
    'Round trips',
    'Warnings',
  ]);
  for (const [method, changes] of Object.entries({
    exchange: { ensemble: exchange, steps: STEPS },
    canonical: { steps: SALTS.length * STEPS },
  })) {
    for (const [at, [start, system]] of Object.entries(starts).entries()) {
      await inScratch(async (scratch) => {
        const [folder, before] = [join(scratch, 'run'), process.cpuUsage()];
        const run = await runJob(
          { ...plain, ...changes, system, seed: Number(seed) + 1 + at },
          { folder, threads: 1, keepSeries: false },
        );
        const { user, system: inKernel } = process.cpuUsage(before);
        const combined = changes.ensemble && (await analyseStates(folder));
        const { mean, standardError } = run.averages[0].observables.radius_of_gyration;
        const radii = combined?.states.map(({ observables: { radius_of_gyration: radius } }) =>
          figure(radius.value, radius.error),
        );
        row(
          method,
          start,
          Math.round((user + inKernel) / 1e6),
          ...(radii ?? SALTS.map((_, state) => (state === 0 ? figure(mean, standardError) : ''))),
          run.ensemble?.data.roundTrips ?? '',
          [...new Set((combined ?? run).diagnostics.map(({ code }) => code))].join(', ') || 'none',
        );
      });
    }
  }
}
