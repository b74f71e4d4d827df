import { existsSync } from 'node:fs';
import { expect } from 'vitest';
import { BUNDLE, contents, jobText, launch, scratch } from './command.ts';

/**
 * Plugins that spend time without using the processor, and only where SLOW is set. The term makes `SLOW` attempts in
 * about two seconds, then says so, and from there on takes minutes to reach another refresh.
 */
const SLOW_PLUGINS = `
import { writeFileSync } from 'node:fs';
import { isMainThread } from 'node:worker_threads';
import { defineEnergyTerm, defineOptimizer, Type } from 'pomace';
const { SLOW, STUCK, MARK } = process.env;
const wait = (milliseconds) => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
let calls = 0;
function delta() {
  if (STUCK === 'worker' && !isMainThread) writeFileSync(MARK, ''), wait(Infinity);
  if (!SLOW) return 0;
  if (++calls === Number(SLOW)) writeFileSync(MARK, '');
  wait(calls < SLOW ? 2000 / SLOW : Math.min(200, 2000 / SLOW + (calls - SLOW) / 2));
  return 0;
}
export const slow = defineEnergyTerm({
  name: 'slow', description: 'Waits.', options: Type.Object({}), create: () => ({ total: () => 0, delta }),
});
function improve({ parameters }) {
  if (STUCK === 'optimizer') writeFileSync(MARK, ''), wait(Infinity);
  return { parameters: parameters.map((value) => value - 0.1) };
}
export const stuck = defineOptimizer({
  name: 'stuck', description: 'Waits.', options: Type.Object({}), create: () => ({ improve }),
});`;

const WELL = { plugin: 'square-well', wells: [{ types: [0, 0], depth: -0.5, width: 1.7, hardCore: 0.1 }] };

/** Starts a job of one attempt a step, and returns once its plugins have set their mark. */
export async function slowJob(
  changes: object,
  setting: string,
  { prefix = [] as string[], threads = 1 } = {},
) {
  const job = jobText({
    plugins: ['./slow.mjs'],
    energy: [{ plugin: 'slow' }, WELL],
    moves: [{ plugin: 'pivot', width: 90 }],
    tune: false,
    steps: 3000,
    refreshEvery: 500,
    output: { energyEvery: 50, trajectoryEvery: 300 },
    ...changes,
  });
  const at = scratch({ 'job.json': job, 'slow.mjs': SLOW_PLUGINS });
  const command = [process.execPath, BUNDLE, 'run', at('job.json'), '--threads', String(threads)];
  const running = launch('env', [setting, `MARK=${at('mark')}`, ...prefix, ...command]);
  await running.until(() => existsSync(at('mark')));
  const expectExactResume = async () => {
    const run = (...args: string[]) => launch(process.execPath, [BUNDLE, ...args, '--threads', '1']).ended;
    const resumed = await run('resume', at('job.out'));
    expect(resumed.status, resumed.stderr).toBe(0);
    await run('run', at('job.json'), '--out', at('whole'));
    expect(contents(at('job.out'))).toEqual(contents(at('whole')));
    return resumed.stderr;
  };
  return { ...running, at, expectExactResume };
}
