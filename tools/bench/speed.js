// Steps per CPU second of the whole process, on the same files, beside MonteGrappa.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import {
  copyWorkload,
  FILES,
  inScratch,
  keyword,
  median,
  peakMegabytes,
  POMACE,
  probed,
  stepsFor,
  table,
  timedTogether,
  workloads,
} from './measure.js';

const REPEATS = 3;

/** Measures runs of a program, as long as fit in `seconds`. Only `nstep` differs from the workload's files. */
async function stopwatch(source, run, seconds) {
  const measure = (steps) =>
    inScratch(async (folder) => {
      copyWorkload(source, folder, { nstep: steps });
      const result = await run(folder);
      return { ...result, microseconds: (1e6 * result.cpu) / steps };
    });
  let steps = keyword(readFileSync(join(source, 'run.par'), 'utf8'), 'nstep');
  steps = await stepsFor(seconds, steps, measure);
  return () => measure(steps);
}

export default async function speed(options) {
  const { peer, seconds = 10 } = options;
  const row = table(`Microseconds of CPU for a step: the median of ${REPEATS} runs of about ${seconds} s`, [
    'Workload',
    'MonteGrappa',
    'Pomace',
    'Times faster',
    'Peak MB',
  ]);
  for (const { name, source } of workloads(options)) {
    const ours = await stopwatch(
      source,
      async (folder) => ({
        ...(await timedTogether(probed([...POMACE, 'run', ...FILES]), folder)),
        megabytes: peakMegabytes(folder),
      }),
      seconds,
    );
    const theirs =
      peer && (await stopwatch(source, (folder) => timedTogether([peer, ...FILES], folder), seconds));
    const rounds = [];
    for (let repeat = 0; repeat < REPEATS; repeat++) rounds.push(await Promise.all([ours(), theirs?.()]));
    const own = median(rounds.map(([run]) => run.microseconds));
    const other = peer && median(rounds.map(([, run]) => run.microseconds));
    const ratio = peer && median(rounds.map(([run, rival]) => rival.microseconds / run.microseconds));
    row(name, other, own, ratio, Math.max(...rounds.map(([run]) => run.megabytes)));
  }
}
