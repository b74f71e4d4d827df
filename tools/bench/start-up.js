// The wall time from starting the command to its first step, and that of a whole run of one step.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { copyWorkload, FILES, inScratch, median, POMACE, table, timed, workloads } from './measure.js';

const REPEATS = 15;

/** The checkpoint of step 0 is the last thing that a run writes before it steps. */
async function toFirstStep(folder) {
  const began = performance.now();
  const child = spawn(POMACE[0], [POMACE[1], 'run', ...FILES], { cwd: folder, stdio: 'ignore' });
  while (!existsSync(join(folder, 'pomace.checkpoint'))) {
    if (child.exitCode !== null) throw new Error(`The run ended with status ${child.exitCode}.`);
    await sleep(1);
  }
  const seconds = (performance.now() - began) / 1000;
  child.kill('SIGKILL');
  await once(child, 'exit');
  return seconds;
}

export default async function startUp(options) {
  const row = table(`Seconds of wall time: the median of ${REPEATS}`, [
    'Workload',
    'Node alone',
    'To the first step',
    'A run of one step',
  ]);
  for (const { name, source } of workloads(options)) {
    const withSteps = (nstep, measure) =>
      inScratch((folder) => {
        copyWorkload(source, folder, { nstep });
        return measure(folder);
      });
    const rounds = [];
    for (let repeat = 0; repeat < REPEATS; repeat++) {
      rounds.push([
        await inScratch((folder) => timed([POMACE[0], '-e', ''], folder).wall),
        await withSteps(1e9, toFirstStep),
        await withSteps(1, (folder) => timed([...POMACE, 'run', ...FILES], folder).wall),
      ]);
    }
    row(name, ...[0, 1, 2].map((column) => median(rounds.map((round) => round[column]))));
  }
}
