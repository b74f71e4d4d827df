// The conformations of a chromatin model, from the trajectories in its output folder.
import { BeadFrames } from '@pomace/analysis/distances';
import { InputError } from '@pomace/core';
import { readDcdFrames, readTextFrames } from '../report/frames.ts';
import type { RunFolder } from '../report/run-folder.ts';

/** Fewer give no distribution worth the name. */
const LEAST_FRAMES = 40;

export interface Sample {
  readonly frames: BeadFrames;
  /** The share of the frames in equilibrium that was read. */
  readonly share: number;
}

/** Why the frames of a folder are no sample of one chain of beads as it is, if they are not. */
export function objectionTo({ path, job, system, layout }: RunFolder): InputError | undefined {
  const refusal = (problem: string, cure: string): InputError =>
    new InputError(problem, { file: path, cure });
  if (job.fit)
    return refusal(
      'This is the folder of a fit, whose rounds sampled different models.',
      'Run its fitted.json with "pomace run", and give the folder of that sample.',
    );
  if (system.chains.length > 1 || system.atomCount !== system.siteCount || system.siteCount < 2)
    return refusal(
      'The system is not one chain of beads.',
      'Give a sample of a model from "pomace contacts".',
    );
  if (layout.potentials)
    return refusal(
      'The frames were taken in different potentials.',
      'Sample with the canonical ensemble of fitted.json.',
    );
  const temperatures = new Set([
    ...(layout.laneTemperatures ?? []),
    ...[job.score?.temperature ?? []].flat(),
  ]);
  if (!layout.laneTemperatures || temperatures.size > 1)
    return refusal(
      'The frames were not all taken at the temperature of the experiment.',
      'Sample with the canonical ensemble of fitted.json.',
    );
  if (job.energy.some(({ role }) => role === 'sampling'))
    return refusal(
      'The frames were taken under a restraint that only aids sampling.',
      'Sample without it, or give it "role": "model" if it belongs to the model.',
    );
  return undefined;
}

/** The step up to which a walker was not in equilibrium: by the run's own finding, and at least as its score waits. */
function lastUnsettledStep({ job, summaries }: RunFolder, run: number, lane: number): number {
  const summary = summaries.find((each) => each.run === run);
  const discarded = summary?.averages.find((each) => each.lane === lane)?.discarded ?? 0;
  return Math.max(job.score?.wait ?? (summary?.steps ?? job.steps) / 10, discarded * job.output.energyEvery);
}

/** The frames in equilibrium of these beads, evenly thinned to about `mostFrames`. Nothing if there are too few. */
export function readSample(
  folder: RunFolder,
  beads: readonly number[],
  mostFrames: number,
): Sample | undefined {
  const { job, names, layout, system } = folder;
  const walkers = folder.runs.flatMap((run) =>
    Array.from({ length: layout.lanes }, (_, lane) => ({ run, lane })),
  );
  const each = Math.max(2, Math.ceil(mostFrames / walkers.length));
  const selection = { atomCount: system.atomCount, atoms: beads, mostFrames: each };
  let [read, all] = [0, 0];
  const series = walkers.map(({ run, lane }) => {
    const file = folder.file(names.trajectory, run, lane);
    if (file === undefined) return [];
    const { frames, total } = file.endsWith('.dcd')
      ? readDcdFrames(file, undefined, selection)
      : readTextFrames(file, selection);
    [read, all] = [read + frames.length, all + total];
    const stepsApart = (job.output.trajectoryEvery * (total - 1)) / (frames.length - 1);
    const unsettled = lastUnsettledStep(folder, run, lane);
    return frames.filter((_, at) => at * stepsApart > unsettled);
  });
  if (series.flat().length < LEAST_FRAMES) return undefined;
  const frames = new BeadFrames(
    beads.length,
    series.map(({ length }) => length),
  );
  series.flat().forEach(({ positions }, frame) => frames.set(frame, positions));
  return { frames, share: read / all };
}

export function tooFewFrames({ path, job }: RunFolder): InputError {
  const every = Math.max(1, Math.floor(job.steps / 2500));
  return new InputError(`The trajectories have fewer than ${LEAST_FRAMES} frames in equilibrium.`, {
    file: path,
    cure: `Sample again with --set output.trajectoryFormat=dcd --set output.trajectoryEvery=${every}, and let the run finish.`,
  });
}
