// The cost of an exchange between two replicas, on threads and on MPI ranks of this machine.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beadChains } from '../../dist/index.js';
import { launchers } from '../launchers.js';
import { inScratch, median, POMACE, table, timed } from './measure.js';

const EXCHANGES = 150_000;
const REPEATS = 3;

/** A free bead makes steps that cost next to nothing, so the time between two lengths is that of the exchanges. */
function wall(prefix, flags, steps) {
  return inScratch((folder) => {
    const job = {
      system: beadChains([[[0, 0, 0]]]),
      moves: [{ plugin: 'centre-of-mass' }],
      ensemble: { plugin: 'parallel-tempering', temperatures: [1, 2], exchangeEvery: 1 },
      steps,
      tune: false,
      output: { energyEvery: 0, trajectoryEvery: 0, logEvery: 0 },
    };
    writeFileSync(join(folder, 'job.json'), JSON.stringify(job));
    return timed([...prefix, ...POMACE, 'run', 'job.json', ...flags], folder).wall;
  });
}

export default async function exchange() {
  const row = table(`Wall time of an exchange: the median of ${REPEATS} runs`, [
    'Two replicas on',
    'Microseconds',
  ]);
  const ways = [
    ['one thread', [], ['--threads', '1']],
    ['two threads', [], ['--threads', '2']],
    ...launchers
      .filter(({ command }) => command)
      .map(({ name, command }) => [`two ranks, ${name}`, command(2), []]),
  ];
  for (const [name, prefix, flags] of ways) {
    const times = [];
    for (let repeat = 0; repeat < REPEATS; repeat++) {
      times.push((await wall(prefix, flags, 2 * EXCHANGES)) - (await wall(prefix, flags, EXCHANGES)));
    }
    row(name, (1e6 * median(times)) / EXCHANGES);
  }
}
