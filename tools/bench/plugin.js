// A pair potential in a plugin module, beside the built-in one, on ci2-ca.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { copyWorkload, FILES, inScratch, median, POMACE, table, timed, workloads } from './measure.js';

const REPEATS = 3;
const MODULE = fileURLToPath(new URL('plugin-wells.js', import.meta.url));
const FORMS = {
  'range and energy only': 'none',
  'with pairs': 'pairs',
  'with pairs and stepsOfPair': 'pairs and steps',
};

function withPlugin(job, hints) {
  const [{ wells, hardCore, excludedNeighbours }, ...others] = job.energy;
  const term = { plugin: 'go-wells', wells, hardCore, excludedNeighbours, hints };
  return { ...job, plugins: [MODULE], energy: [term, ...others] };
}

function measure(job, steps) {
  return inScratch((folder) => {
    writeFileSync(join(folder, 'job.json'), JSON.stringify({ ...job, steps }));
    const { cpu } = timed([...POMACE, 'run', 'job.json', '--out', '.'], folder);
    return { cpu, last: readFileSync(join(folder, 'last.pol'), 'utf8') };
  });
}

export default async function plugin({ data, seconds = 6 }) {
  const [{ name, source }] = workloads({ data, only: ['ci2-ca'] });
  const builtIn = await inScratch((folder) => {
    copyWorkload(source, folder, {});
    timed([...POMACE, 'convert', ...FILES], folder);
    return JSON.parse(readFileSync(join(folder, 'stdout.txt'), 'utf8'));
  });
  const trial = 5 * builtIn.steps;
  const steps = Math.ceil((trial * seconds) / (await measure(builtIn, trial)).cpu);
  const jobs = [builtIn, ...Object.values(FORMS).map((hints) => withPlugin(builtIn, hints))];
  const times = jobs.map(() => []);
  // They take turns, so that a change in the machine's load reaches all.
  for (let repeat = 0; repeat < REPEATS; repeat++) {
    const ends = new Set();
    for (const [index, job] of jobs.entries()) {
      const { cpu, last } = await measure(job, steps);
      times[index].push((1e6 * cpu) / steps);
      ends.add(last);
    }
    if (ends.size > 1) throw new Error('The runs end in different conformations, so the potentials differ.');
  }
  const row = table(
    `Microseconds of CPU for a step of ${name}: the median of ${REPEATS} runs of ${steps} steps`,
    ['Pair potential', 'Microseconds', 'Share of the built-in speed'],
  );
  ['built in', ...Object.keys(FORMS)].forEach((form, index) =>
    row(form, median(times[index]), median(times[0]) / median(times[index])),
  );
}
