import { InputError, type Notice } from '../errors.ts';
import type { Assembly } from '../job/assembly.ts';
import type { ResolvedJob } from '../job/job.ts';
import type { System } from '../model/system.ts';
import type { EnergyTerm } from '../plugins/energy-term.ts';
import type { Named } from '../sampling/hamiltonian.ts';
import { Meter } from './meter.ts';
import { Parameters } from './parameters.ts';
import { frameTimes } from './schedule.ts';
import type { ResolvedFit } from './settings.ts';
import { Targets } from './targets.ts';

const MUCH_MEMORY = 2e9;

/** The temperature of the experiment. */
export function fitTemperature({ temperature }: ResolvedFit, sampled: readonly number[] = []): number {
  if (temperature !== undefined) return temperature;
  if (new Set(sampled).size === 1) return sampled[0];
  throw new InputError('The key "temperature" is missing, and the ensemble has several.', {
    path: 'fit',
    cure: 'Add it: the temperature at which the averages are to meet their targets.',
  });
}

/** About the bytes that the frames of the longest run take, if they are like the input conformation. */
function memoryOf(job: ResolvedJob, fit: ResolvedFit, meter: Meter, system: System, lanes: number): number {
  const steps = fit.maxSteps ?? job.steps;
  const { frameEvery, wait } = frameTimes(job, fit, steps, lanes);
  meter.record(system.start, 0, 0);
  // An entry with a value is two numbers of the stream, and is kept in ten bytes.
  return ((lanes * (steps - wait)) / frameEvery) * (200 + 5 * meter.take().length);
}

/** Creates every plugin of a fit once, and checks that its runs will have frames. */
export function checkFit(
  job: ResolvedJob,
  fit: ResolvedFit,
  assembly: Assembly,
  terms: readonly Named<EnergyTerm>[],
  ensemble: { readonly replicas: number; readonly laneTemperatures?: readonly number[] },
): Notice[] {
  const parameters = new Parameters(terms, fit.terms);
  const { names, fitted, spared } = parameters;
  const targets = new Targets(assembly, fit.targets);
  assembly.create('optimizer', fit.optimizer, 'fit.optimizer');
  const temperature = fitTemperature(fit, ensemble.laneTemperatures);
  if (fit.maxSteps !== undefined && fit.maxSteps < job.steps) {
    throw new InputError(`It is ${fit.maxSteps}, less than the ${job.steps} steps of the first run.`, {
      path: 'fit.maxSteps',
      cure: 'Raise it, or lower steps.',
    });
  }
  const { frameEvery, wait } = frameTimes(job, fit, job.steps, ensemble.replicas);
  if (job.steps <= wait || Math.floor(job.steps / frameEvery) <= Math.floor(wait / frameEvery)) {
    throw new InputError(
      `A run of ${job.steps} steps has no frame: one is due every ${frameEvery} after step ${wait}.`,
      {
        path: 'fit',
        cure: 'Raise steps (nstep), or lower frameEvery (op_deltat) or wait (op_wait).',
      },
    );
  }
  const held = targets.heldOut.length > 0 ? `, with ${targets.heldOut.length} more held out` : '';
  const others = spared.length > 0 ? ` Not fitted: ${spared.join(', ')}.` : '';
  const text =
    `Fitting ${names.length} parameters of ${fitted.join(' and ')} to ${targets.fitted.length} restraints ` +
    `at T = ${temperature}${held}.${others}`;
  // A start that may be tangled says little about the frames, and its observables need not be finite.
  const bytes = job.disentangle
    ? 0
    : memoryOf(job, fit, new Meter(parameters, targets), assembly.system, ensemble.replicas);
  const heavy = `The frames of a run may take ${(bytes / 1e9).toFixed(1)} GB. Raise frameEvery (op_deltat) or lower maxFrames.`;
  return [
    { level: 'notice', text },
    ...(bytes > MUCH_MEMORY ? [{ level: 'warning' as const, text: heavy }] : []),
  ];
}
