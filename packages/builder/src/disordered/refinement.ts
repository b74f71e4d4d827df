// A job that refines the model of one protein against its measurements.
import { type FitTargets, InputError, type Job, type PluginEntry } from '@pomace/core';
import { type BuildLog, counted } from '../build-log.ts';
import { rounded } from '../geometry.ts';
import { dataSetsOf, type Measurements } from './measurements.ts';

/** Every two of this many beads, spread evenly along the chain, get a force of their own. */
const ANCHORS = 14;
/** In residues. Over fewer, a chain is too stiff for a weak force to matter. */
const SHORTEST_SEPARATION = 4;
/** In Å. Residues that are s apart have a typical distance of this times √s. */
const STEP_LENGTH = 6;
/** The longest round, in runs that give the radius of gyration to about 1%. */
const LONGEST_ROUND = 4;
const MOST_ROUNDS = 12;
const MOST_FRAMES = 8000;

/**
 * Forces between the beads of a chain, all 0. Those between anchors set its size and its long-range contacts. Below
 * their spacing, the pairs of each separation share one, which sets how stiff the chain is on that scale. Each
 * distance counts in units of its typical size, so one prior suits all strengths.
 */
export function distanceBiasOf(sites: readonly { readonly id: number }[]): PluginEntry {
  const last = sites.length - 1;
  const intervals = Math.max(1, Math.min(ANCHORS - 1, Math.floor(last / SHORTEST_SEPARATION)));
  const anchors = Array.from({ length: intervals + 1 }, (_, at) => Math.round((at * last) / intervals));
  const group = (name: string, separation: number, starts: readonly number[]): object => ({
    name,
    strength: 0,
    length: rounded(STEP_LENGTH * Math.sqrt(separation)),
    pairs: starts.map((start) => [sites[start].id, sites[start + separation].id]),
  });
  const groups = anchors.flatMap((first, at) =>
    anchors.slice(at + 1).map((second) => group(`bias ${first + 1}-${second + 1}`, second - first, [first])),
  );
  for (let separation = SHORTEST_SEPARATION; separation < last / intervals; separation *= 2) {
    const starts = Array.from(sites.keys()).filter(
      (at) => (2 * at) % separation === 0 && at + separation <= last,
    );
    groups.push(group(`bias ${separation} apart`, separation, starts));
  }
  return { plugin: 'distance-bias', groups };
}

/** Gives each fitted set the same total weight, that of the smallest, so that a long curve does not drown a few pairs. */
function balanced(sets: readonly FitTargets[]): FitTargets[] {
  const fewest = Math.min(
    ...sets.filter(({ holdOut }) => holdOut !== true).map(({ values }) => values.length),
  );
  return sets.map((set) => {
    const weight = set.holdOut === true ? 1 : Number((fewest / set.values.length).toPrecision(3));
    return weight === 1 ? set : { ...set, weight };
  });
}

/** Turns a job of `buildDisordered` into a fit. Its first round scores the model as it is. */
export function refinementOf({ until, ...job }: Job, measurements: Measurements, log: BuildLog): Job {
  const { chains } = job.system;
  if (chains.length > 1 || job.energy?.some(({ plugin }) => plugin === 'periodic-box')) {
    throw new InputError('Measurements refine one chain, alone in solution.', {
      cure: 'Leave out --box and --copies.',
    });
  }
  // Nothing shows that tuned frequencies would serve the rounds of a fit.
  delete job.tuneFrequencies;
  const steps = (until && until.minimumSteps) || job.steps;
  const bias = distanceBiasOf(chains[0].sites);
  const targets = balanced(dataSetsOf(measurements, chains[0].sites, log));
  const fitted = targets.filter(({ holdOut }) => holdOut !== true);
  const shares = targets.map(({ name, values, weight = 1, holdOut }) => {
    const role = holdOut === true ? 'held out' : `weight ${weight}`;
    return `${name} (${counted(values.length, 'value')}, ${role})`;
  });
  log.summary.push(
    `Fit: ${counted((bias.groups as object[]).length, 'weak force')} between residues, to ${shares.join(', ')}.`,
    `Run: the model as it is, then up to ${MOST_ROUNDS - 1} refined ones, in ${steps.toLocaleString('en-US')} to ${(LONGEST_ROUND * steps).toLocaleString('en-US')} steps each.`,
  );
  return {
    ...job,
    title: `${job.title}, refined against ${fitted.map(({ name }) => name).join(', ')}`,
    steps,
    runs: MOST_ROUNDS,
    energy: [...(job.energy ?? []), bias],
    fit: {
      terms: [bias.plugin],
      optimizer: { plugin: 'ridge' },
      maxSteps: LONGEST_ROUND * steps,
      frameEvery: job.output?.energyEvery,
      maxFrames: MOST_FRAMES,
      targets,
    },
  };
}
