import {
  InputError,
  type Job,
  type Notice,
  packColumns,
  type PluginEntry,
  type PackedColumns,
  type SystemSpec,
} from '@pomace/core';
import { pairCount, pairIndex } from '@pomace/core/dense';
import type { ContactMap } from '@pomace/formats';
import { BuildLog } from '../build-log.ts';
import { beadChain } from './bead-chain.ts';
import { genomeOf } from './genome.ts';
import { networkSchedule } from './network-schedule.ts';
import { type ContactModelOptions, settle } from './options.ts';
import { rounded } from './pairs.ts';
import { type ContactTargets, contactTargets } from './targets.ts';

export interface NetworkOptions extends Omit<ContactModelOptions, 'scale'> {
  /** `springs`, the default, has excluded volume, and `gaussian` has none. */
  readonly model?: 'gaussian' | 'springs';
  /** For `springs`: the radius of a sphere, about the centre of the chain, that holds the beads. */
  readonly confine?: number;
}

export interface NetworkModel {
  readonly system: SystemSpec;
  /** The fit of the springs to the map. It names no file. */
  readonly job: Job;
  /** The count that means probability 1. */
  readonly normalisation: number;
  readonly summary: readonly string[];
  readonly notices: readonly Notice[];
}

const HELD_OUT = 0.1;
/** A soft core of 4 kT that is so much wider than a hard core excludes about the same volume. */
const SOFT_CORE = 4 / 3;
/**
 * The other chains of a nucleus screen excluded volume. A shell of this depth in kT, and this range in diameters, does so
 * here: it cancels the core's second virial coefficient. Half as deep again, it would collapse a long chain.
 */
const [SHELL_DEPTH, SHELL_RANGE] = [0.36, 1.875];
/** Hard spheres freeze where they fill half of the space, and sampling slows long before. */
const LARGEST_FILLING = 0.3;
/** Beyond this, `springs` takes hours. */
const COMFORTABLE_BEADS = 1000;

function mapColumns({ size, first, second, probability, ...listed }: ContactTargets): PackedColumns {
  const [value, sigma] = [0, 1].map(() => new Float64Array(pairCount(size)).fill(NaN));
  const heldOut = new Uint8Array(value.length);
  probability.forEach((each, row) => {
    const pair = pairIndex(size, first[row], second[row]);
    [value[pair], sigma[pair], heldOut[pair]] = [each, listed.sigma[row], listed.heldOut[row]];
  });
  return packColumns({ value, sigma, heldOut });
}

function screenedCore(diameter: number): PluginEntry {
  return {
    plugin: 'soft-repulsion',
    diameter,
    shell: { depth: SHELL_DEPTH, range: rounded(SHELL_RANGE * diameter) },
  };
}

function confinement({ model, confine }: NetworkOptions, size: number, hardCore: number): PluginEntry[] {
  if (confine === undefined) return [];
  if (model === 'gaussian') {
    throw new InputError(
      '--confine does not apply to --model gaussian, whose averages are exact only without a wall.',
      {
        cure: 'Use --model springs. With --hard-core 0 that has no excluded volume.',
      },
    );
  }
  const least = rounded((hardCore / 2) * Math.cbrt(size / LARGEST_FILLING), 3);
  if (confine > 0 && confine >= least && confine < Infinity)
    return [{ plugin: 'spherical-wall', radius: confine }];
  throw new InputError(`--confine must be above ${least} to leave ${size} beads room, not ${confine}.`, {
    cure: 'Give the radius in the unit of --range.',
  });
}

/** A chain with a bead for each bin of a map and a spring between each two beads, and the job that fits the springs. */
export function buildNetwork(map: ContactMap, options: NetworkOptions = {}): NetworkModel {
  const { model = 'springs', confine } = options;
  if (model !== 'springs' && model !== 'gaussian')
    throw new InputError(`--model must be springs, gaussian or wells, not ${JSON.stringify(model)}.`);
  if ('scale' in options && options.scale !== undefined)
    throw new InputError(`--scale sets the starting wells, which --model ${model} does not have.`, {
      cure: 'Leave it out.',
    });
  // A Gaussian chain has no core. The default one still sets the normalisation, so that all models meet the same map.
  const settings = settle({ ...options, holdOut: options.holdOut ?? HELD_OUT });
  const { range, hardCore } = settings;
  const diameter = model === 'springs' ? rounded(SOFT_CORE * hardCore) : 0;
  const others = [
    ...(diameter > 0 ? [screenedCore(diameter)] : []),
    ...confinement(options, map.size, hardCore),
  ];
  const log = new BuildLog();
  log.summary.push(...map.summary);
  log.notices.push(...map.notices);
  const targets = contactTargets(map, settings, log);
  const core = diameter > 0 ? `a screened soft core of diameter ${diameter}` : 'no excluded volume';
  const sphere = confine === undefined ? '' : `, in a sphere of radius ${confine}`;
  log.summary.push(
    `Model: ${map.size} beads with a spring between each two, range ${range} and ${core}${sphere}.`,
  );
  if (others.length > 0 && map.size > COMFORTABLE_BEADS)
    log.warn(
      `A fit of ${map.size} beads with --model springs may take hours. Try --model gaussian, or --coarsen ${Math.ceil(map.size / 500)}, first.`,
    );
  const system = beadChain(map.size);
  const { fit, ...schedule } = networkSchedule(map.size, others.length > 0);
  const job: Job = {
    genome: genomeOf(map),
    system,
    energy: [{ plugin: 'gaussian-network' }, ...others],
    ...schedule,
    fit: { targets: [], map: { range, pairs: mapColumns(targets) }, ...fit },
  };
  return { system, job, normalisation: targets.normalisation, summary: log.summary, notices: log.notices };
}
