import { InputError, type Notice, warningOf } from '../errors.ts';
import type { Assembly } from '../job/assembly.ts';
import type { ResolvedJob } from '../job/job.ts';
import type { System } from '../model/system.ts';
import type { Layout } from '../output/layout.ts';
import type { EnergyTerm } from '../plugins/energy-term.ts';
import { boltzmannConstantOf } from '../plugins/units.ts';
import type { Named } from '../sampling/hamiltonian.ts';
import { FrameEncoder } from './frame-encoder.ts';
import { type MapSetup, setUpMapFit } from './map-setup.ts';
import { mapFrameTimes, mapTemperature, measuredMap } from './map-targets.ts';
import { Parameters } from './parameters.ts';
import type { Experiment } from './round-sample.ts';
import { samplingAids } from './sampling-aids.ts';
import { frameTimes, type FrameTimes } from './schedule.ts';
import type { ResolvedFit, ScoreSettings } from '../job/fit-settings.ts';
import { Targets } from './targets.ts';
import { remark } from './verdict.ts';

const MUCH_MEMORY = 2e9;
export const TOO_MUCH_MEMORY = {
  code: 'frames-need-memory',
  cure: 'Raise frameEvery (op_deltat) or lower maxFrames.',
};

type Lanes = Pick<Layout, 'lanes' | 'laneTemperatures' | 'potentials'>;

/** No weight brings back a conformation that all states forbid, or hardly ever reach. */
export function modelNotSampled(): InputError {
  return new InputError(
    'The targets are compared with the potential of the job, and no state of the ensemble samples it.',
    {
      path: 'ensemble',
      cure: 'Let one state have the values that "energy" gives, and vary no option that is fitted. Restraints that aid sampling may differ.',
    },
  );
}

/** What the `key` of a job compares its runs with. */
export function experimentOf(
  assembly: Assembly,
  terms: readonly Named<EnergyTerm>[],
  settings: ScoreSettings,
  key: 'fit' | 'score',
  { laneTemperatures: sampled = [], potentials }: Lanes,
): Experiment {
  if (potentials?.lanes.every(({ likeness }) => likeness === 'other')) throw modelNotSampled();
  const targets = new Targets(assembly, settings.targets, key);
  const temperature = settings.temperature ?? (new Set(sampled).size === 1 ? sampled[0] : undefined);
  if (temperature !== undefined)
    return {
      targets,
      temperature,
      boltzmannConstant: boltzmannConstantOf(assembly),
      aids: samplingAids(terms).map(({ name }) => name),
      potentials: potentials?.lanes.length ?? 0,
    };
  throw new InputError('The key "temperature" is missing, and the ensemble has several.', {
    path: key,
    cure: 'Add it: the temperature at which the averages are to meet their targets.',
  });
}

/** About the bytes that the frames of the longest run take, if they are like the input conformation. */
function memoryOf(
  job: ResolvedJob,
  fit: ResolvedFit,
  encoder: FrameEncoder,
  system: System,
  lanes: number,
): number {
  const steps = fit.maxSteps ?? job.steps;
  const { frameEvery, wait } = frameTimes(job, fit, steps, lanes);
  encoder.record(system.start, 0, 0);
  // An entry with a value is two numbers of the stream, and is kept in ten bytes.
  return ((lanes * (steps - wait)) / frameEvery) * (200 + 5 * encoder.take().length);
}

function aidNotices({ aids }: Experiment): Notice[] {
  if (aids.length === 0) return [];
  const text =
    `Taken to aid sampling only, and reweighted away: ${aids.join(', ')}. The targets are compared with the ` +
    'potential without it. A restraint that belongs to the model takes "role": "model".';
  return [{ level: 'notice', text }];
}

/** Creates every plugin of a job's fit or score once. */
export function checkTargets(
  job: ResolvedJob,
  assembly: Assembly,
  terms: readonly Named<EnergyTerm>[],
  ensemble: Lanes,
): Notice[] {
  if (ensemble.potentials && (job.fit ?? job.score)?.map) {
    throw new InputError(
      'The frames that are compared with a map cannot be reweighted from other potentials.',
      {
        path: 'ensemble',
        cure: `Use the ensemble "canonical"${job.fit ? '' : ', or take "score" out'}.`,
      },
    );
  }
  if (job.fit?.map)
    return checkMapFit(
      job,
      job.fit,
      setUpMapFit(job.fit, job.fit.map, assembly, terms, ensemble.laneTemperatures),
    );
  if (job.fit) return checkFit(job, job.fit, assembly, terms, ensemble);
  if (!job.score) return [];
  try {
    if (!job.score.map) return aidNotices(experimentOf(assembly, terms, job.score, 'score', ensemble));
    measuredMap(job.score.map, assembly.system, 'score');
    mapTemperature(job.score, terms, ensemble.laneTemperatures, 'score');
    return [];
  } catch (error) {
    // The scorer meets the same fault, and tells of it with each run.
    if (error instanceof InputError && job.score.optional) return [];
    throw error;
  }
}

/** Also checks that the runs will have frames. */
function checkFit(
  job: ResolvedJob,
  fit: ResolvedFit,
  assembly: Assembly,
  terms: readonly Named<EnergyTerm>[],
  ensemble: Lanes,
): Notice[] {
  const parameters = new Parameters(terms, fit.terms);
  const { names, fitted, spared } = parameters;
  const experiment = experimentOf(assembly, terms, fit, 'fit', ensemble);
  const { targets, temperature } = experiment;
  assembly.create('optimizer', fit.optimizer, 'fit.optimizer');
  checkLengths(job, fit, frameTimes(job, fit, job.steps, ensemble.lanes));
  const held = targets.heldOut.length > 0 ? `, with ${targets.heldOut.length} more held out` : '';
  const others = spared.length > 0 ? ` Not fitted: ${spared.join(', ')}.` : '';
  const text =
    `Fitting ${names.length} parameters of ${fitted.join(' and ')} to ${targets.fitted.length} restraints ` +
    `at T = ${temperature}${job.units ? ' K' : ''}${held}.${others}`;
  // A start that may be tangled says little about the frames, and its observables need not be finite.
  const bytes = job.disentangle
    ? 0
    : memoryOf(job, fit, new FrameEncoder(terms, targets, parameters), assembly.system, ensemble.lanes);
  const heavy = remark({
    ...TOO_MUCH_MEMORY,
    text: `The frames of a run may take ${(bytes / 1e9).toFixed(1)} GB.`,
  });
  return [
    { level: 'notice', text },
    ...aidNotices(experiment),
    ...(bytes > MUCH_MEMORY ? [warningOf(heavy)] : []),
  ];
}

function checkLengths(job: ResolvedJob, fit: ResolvedFit, { frameEvery, wait }: FrameTimes): void {
  if (fit.maxSteps !== undefined && fit.maxSteps < job.steps) {
    throw new InputError(`It is ${fit.maxSteps}, less than the ${job.steps} steps of the first run.`, {
      path: 'fit.maxSteps',
      cure: 'Raise it, or lower steps.',
    });
  }
  if (job.steps <= wait || Math.floor(job.steps / frameEvery) <= Math.floor(wait / frameEvery)) {
    throw new InputError(
      `A run of ${job.steps} steps has no frame: one is due every ${frameEvery} after step ${wait}.`,
      {
        path: 'fit',
        cure: 'Raise steps (nstep), or lower frameEvery (op_deltat) or wait (op_wait).',
      },
    );
  }
}

function checkMapFit(
  job: ResolvedJob,
  fit: ResolvedFit,
  { map: { size, values, heldOut } }: MapSetup,
): Notice[] {
  checkLengths(job, fit, mapFrameTimes(fit));
  const [fitted, held] = [0, 1].map((side) =>
    values.reduce((count, value, pair) => count + Number(value >= 0 && heldOut[pair] === side), 0),
  );
  const text = `Fitting the springs between ${size} beads to the contacts of ${fitted} pairs, with ${held} more held out.`;
  return [{ level: 'notice', text }];
}
