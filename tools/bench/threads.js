// Parallel tempering with 8 replicas of the hairpin, on one thread and on two.
import { copyWorkload, FILES, inScratch, median, POMACE, table, timed, workloads } from './measure.js';

const REPEATS = 3;
const TEMPERATURES = [1.6, 1.4, 1.2, 1.05, 0.9, 0.8, 0.7, 0.6];

export default async function threads(options) {
  const [{ source }] = workloads({ ...options, only: ['hairpin'] });
  const steps = Math.round(50_000 * (options.seconds ?? 16));
  const row = table(`Wall seconds for ${steps} steps of 8 replicas: the median of ${REPEATS}`, [
    'Steps between exchanges',
    '1 thread',
    '2 threads',
    'Times faster',
  ]);
  for (const period of [10_000, 100]) {
    const keywords = {
      nstep: steps,
      step_exchange: period,
      ntemp: 8,
      temperatures: `\n${TEMPERATURES.join('\n')}`,
    };
    const wall = (count) =>
      inScratch((folder) => {
        copyWorkload(source, folder, keywords);
        return timed([...POMACE, 'run', ...FILES, '--threads', `${count}`], folder).wall;
      });
    const rounds = [];
    for (let repeat = 0; repeat < REPEATS; repeat++) rounds.push([await wall(1), await wall(2)]);
    const [one, two] = [0, 1].map((column) => median(rounds.map((round) => round[column])));
    row(`${period}`, one, two, one / two);
  }
}
