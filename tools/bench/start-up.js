// The wall time of a whole run of one step, which bounds the time to the first step.
import { copyWorkload, FILES, inScratch, median, POMACE, table, timed, workloads } from './measure.js';

const REPEATS = 7;

export default async function startUp(options) {
  const row = table(`Seconds for a run of one step: the median of ${REPEATS}`, ['Workload', 'Wall', 'CPU']);
  for (const { name, source } of workloads(options)) {
    const runs = [];
    for (let repeat = 0; repeat < REPEATS; repeat++) {
      await inScratch((folder) => {
        copyWorkload(source, folder, { nstep: 1 });
        runs.push(timed([...POMACE, 'run', ...FILES], folder));
      });
    }
    row(name, median(runs.map(({ wall }) => wall)), median(runs.map(({ cpu }) => cpu)));
  }
}
