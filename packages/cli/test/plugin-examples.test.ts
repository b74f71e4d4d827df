import { cpSync, mkdirSync, symlinkSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { expect, it } from 'vitest';
import { launch, read, scratch, start } from './command.ts';

const inCheckout = (path: string) => fileURLToPath(new URL(`../../../${path}`, import.meta.url));

async function node(args: string[], cwd?: string) {
  const { status, stdout, stderr } = await launch(process.execPath, args, cwd).ended;
  expect(status, stdout + stderr).toBe(0);
  return stdout;
}

it('the third-party plugin passes its own tests', async () => {
  const at = scratch();
  cpSync(inCheckout('examples/third-party-plugin'), at(), { recursive: true });
  mkdirSync(at('node_modules'), { recursive: true });
  symlinkSync(inCheckout(''), at('node_modules/pomace'), 'junction');
  expect(await node(['test/plugins.test.js'], at())).toMatch(/pass 3\n/);
});

it('its job fits the electrostatics on two threads, and the fitted job meets the target', async () => {
  const at = scratch();
  const job = inCheckout('examples/third-party-plugin/job.yaml');
  const fit = await start('run', job, '--out', at(), '--threads', '2', '--set', 'runs=4').ended;
  expect(fit.status, fit.stderr).toBe(0);
  const measure = ['observables[0].plugin=radius-of-gyration', 'output.energyEvery=20', 'seed=2'];
  const flags = [...measure.flatMap((each) => ['--set', each]), '--threads', '1'];
  const check = await start('run', at('fitted.json'), ...flags).ended;
  expect(check.status, check.stderr).toBe(0);
  const [{ averages }] = JSON.parse(read(at('fitted.out/summary.json'))).runs;
  // The job's own strength gives 7.2.
  expect(Math.abs(averages[0].observables.radius_of_gyration.mean - 6)).toBeLessThan(0.3);
});

it('the annealing pipeline collapses the chain in each cycle', async () => {
  const printed = await node([inCheckout('examples/pipelines/annealing.js')]);
  const energiesAt = (temperature: string) =>
    [...printed.matchAll(new RegExp(`T = ${temperature}, E = (\\S+)`, 'g'))].map(([, energy]) =>
      Number(energy),
    );
  expect(energiesAt('0.30')).toHaveLength(3);
  expect(Math.max(...energiesAt('0.30'))).toBeLessThan(Math.min(...energiesAt('10.00')) - 10);
});

it('the FRET pipeline recovers the depth that made its data', async () => {
  const printed = await node([inCheckout('examples/pipelines/fit-fret.js')]);
  expect(Math.abs(Number(/fitted depth is (\S+);/.exec(printed)?.[1]) + 0.5)).toBeLessThan(0.08);
});
