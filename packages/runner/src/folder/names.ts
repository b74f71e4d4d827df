import { extname } from 'node:path';
import { InputError, PluginError, type ResolvedJob } from '@pomace/core';
import type { Layout } from '@pomace/core/host';
import { quote } from '@pomace/formats';

export const JOB_FILE = 'resolved-job.json';
export const LAYOUT_FILE = 'layout.json';
export const SUMMARY_FILE = 'summary.json';
export const CHECKPOINT_FILE = 'pomace.checkpoint';
export const LOCK_FILE = 'pomace.lock';
/** A file that is replaced whole is written under this name first. */
export const SCRATCH_FILE = 'pomace.partial';

/** The name of one output in each run and lane: `{stem}_run{R}_proc{N}{extension}`. */
export class NamePattern {
  protected readonly stem: string;
  protected readonly extension: string;
  protected readonly runs: number;
  private readonly lanes: number;

  constructor(stem: string, extension: string, runs = 1, lanes = 1) {
    this.stem = stem;
    this.extension = extension;
    this.runs = runs;
    this.lanes = lanes;
  }

  name(run = 0, lane = 0): string {
    const suffix = (this.runs > 1 ? `_run${run}` : '') + (this.lanes > 1 ? `_proc${lane}` : '');
    return this.stem + suffix + this.extension;
  }

  /** The names in one run, by lane. */
  names(run: number): string[] {
    return Array.from({ length: this.lanes }, (_, lane) => this.name(run, lane));
  }

  /** The run whose file has this name, if any. `fold` makes the names that count as the same equal. */
  runOf(name: string, fold = (text: string): string => text): number | undefined {
    const suffix = /^(?:_run(\d+))?(?:_proc(\d+))?/i.exec(name.slice(this.stem.length));
    const [run, lane] = [Number(suffix?.[1] ?? 0), Number(suffix?.[2] ?? 0)];
    return run < this.runs && lane < this.lanes && fold(this.name(run, lane)) === fold(name)
      ? run
      : undefined;
  }
}

/** MonteGrappa's name for an output of each round of a fit: `{stem}_{R}{extension}`. */
class RoundPattern extends NamePattern {
  override name(run = 0): string {
    return `${this.stem}_${run}${this.extension}`;
  }

  override runOf(name: string, fold = (text: string): string => text): number | undefined {
    const run = Number(/^_(\d+)/.exec(name.slice(this.stem.length))?.[1]);
    return run < this.runs && fold(this.name(run)) === fold(name) ? run : undefined;
  }
}

export type FitNames = Readonly<
  Record<
    | 'potential'
    | 'restraints'
    | 'frames'
    | 'chiSquared'
    | 'fittedPotential'
    | 'fittedTargets'
    | 'fittedJob'
    | 'unfittedTargets'
    | 'parameters',
    NamePattern
  >
>;

/** A fit to a map has no potential that a `.pot` file could hold, and its targets are too many for text. */
export type MapFitNames = Pick<FitNames, 'chiSquared' | 'fittedJob'> & { readonly fittedMap: NamePattern };

function mapFitNames(): MapFitNames {
  const { chiSquared, fittedJob } = fitNames(1);
  return { chiSquared, fittedJob, fittedMap: new NamePattern('fitted-map', '.bin') };
}

/** The verification of a fit is one more run. */
const framesName = (runs: number): NamePattern => new RoundPattern('pomace', '.frames', runs + 1);

function fitNames(runs: number): FitNames {
  return {
    potential: new RoundPattern('newpot', '.pot', runs),
    restraints: new RoundPattern('restraints', '.dat', runs),
    frames: framesName(runs),
    chiSquared: new NamePattern('chi2', '.dat'),
    fittedPotential: new NamePattern('fitted', '.pot'),
    fittedTargets: new NamePattern('fitted', '.dat'),
    unfittedTargets: new NamePattern('unfitted', '.dat'),
    fittedJob: new NamePattern('fitted', '.json'),
    parameters: new NamePattern('fitted-parameters', '.dat'),
  };
}

/** The names of all files that a job writes. An output that is turned off has none. */
export interface FolderNames {
  readonly log: string;
  readonly energy?: NamePattern;
  readonly states?: NamePattern;
  readonly biases?: NamePattern;
  readonly observables?: NamePattern;
  /** If the lanes have different potentials: the energy of each sample in all of them. */
  readonly cross?: NamePattern;
  /** By the name of an observable's table. */
  readonly means: ReadonlyMap<string, NamePattern>;
  readonly trajectory?: NamePattern;
  /** What a DCD file cannot hold: the step and energy of each frame, the atoms, and their bonds. */
  readonly dcd?: Readonly<Record<'index' | 'structure' | 'bonds', NamePattern>>;
  readonly last: NamePattern;
  /** By the name that the ensemble uses. */
  readonly ensemble: ReadonlyMap<string, NamePattern>;
  readonly fit?: FitNames;
  readonly mapFit?: MapFitNames;
  /** The targets of a job with a `score`, as each run met them. */
  readonly score?: NamePattern;
  /** What a checkpoint needs of a fit or a score. */
  readonly frames?: NamePattern;
  /** All of the above but the log. */
  readonly ofRuns: readonly NamePattern[];
}

type Named = Pick<ResolvedJob, 'output' | 'runs' | 'ensemble' | 'fit' | 'score'>;

function isPlainName(name: string): boolean {
  return !/[/\\\p{Cc}]|^#|^\.{0,2}$/u.test(name) && Buffer.byteLength(name) <= 200;
}

/** Refuses names that would leave the folder, or that two outputs would share. */
export function folderNames(job: Named, layout: Layout, structureExtension: string): FolderNames {
  const { output, runs } = job;
  const own = [JOB_FILE, LAYOUT_FILE, SUMMARY_FILE, CHECKPOINT_FILE, LOCK_FILE, SCRATCH_FILE];
  const taken = own.map((name) => new NamePattern(name, ''));
  // Some file systems ignore the case of letters, and a folder may be copied to one.
  const fold = (text: string): string => text.toLowerCase();
  const claim = (pattern: NamePattern, path: string): NamePattern => {
    for (const other of taken) {
      const shared = [pattern.name(), other.name()].find((name) =>
        [pattern, other].every((each) => each.runOf(name, fold) !== undefined),
      );
      if (shared === undefined) continue;
      throw new InputError(`Two outputs would be called ${quote(shared)}.`, {
        path,
        cure: 'Choose another name.',
      });
    }
    taken.push(pattern);
    return pattern;
  };
  for (const key of ['energyName', 'trajectoryName', 'lastName', 'logName'] as const) {
    if (isPlainName(output[key])) continue;
    throw new InputError(`${quote(output[key])} cannot be the name of an output file.`, {
      path: `output.${key}`,
      cure: 'Use at most 200 bytes, with no slash, control character or leading #. Choose the folder with --out.',
    });
  }

  const mapped = (job.fit ?? job.score)?.map !== undefined;
  const fit = job.fit && !mapped ? fitNames(runs) : undefined;
  const mapFit = job.fit && mapped ? mapFitNames() : undefined;
  for (const pattern of Object.values(fit ?? mapFit ?? {})) claim(pattern, 'fit');
  const score = job.score && claim(new NamePattern('score', mapped ? '.bin' : '.dat', runs), 'score');
  const frames = fit?.frames ?? (score && !mapped ? claim(framesName(runs), 'score') : undefined);
  const ensemble = new Map<string, NamePattern>();
  for (const { name, kind } of layout.files) {
    if (!isPlainName(name)) throw new PluginError(job.ensemble.plugin, `names a file ${quote(name)}.`);
    const stem = name.slice(0, name.length - extname(name).length);
    const extension = kind === 'conformations' ? structureExtension : extname(name);
    ensemble.set(name, claim(new NamePattern(stem, extension, runs), 'ensemble'));
  }
  const byLane = (key: 'energyName' | 'trajectoryName' | 'lastName', extension: string): NamePattern =>
    claim(new NamePattern(output[key], extension, runs, layout.lanes), `output.${key}`);
  const means = new Map<string, NamePattern>();
  for (const name of layout.tables ?? []) {
    if (!isPlainName(name))
      throw new InputError(`A table cannot be called ${quote(name)}.`, { path: 'observables' });
    means.set(
      name,
      claim(new NamePattern(name.replace('#', '-'), '.dat', runs, layout.lanes), 'observables'),
    );
  }
  const topology = (extension: string): NamePattern =>
    claim(new NamePattern(`${output.trajectoryName}_topology`, extension), 'output.trajectoryName');
  const sampled = output.energyEvery > 0;
  const filmed = output.trajectoryEvery > 0;
  const binary = filmed && output.trajectoryFormat === 'dcd';
  const patterns = {
    energy: sampled ? byLane('energyName', '.ene') : undefined,
    states: sampled && !layout.laneTemperatures ? byLane('energyName', '.states') : undefined,
    biases:
      sampled && !layout.laneTemperatures
        ? claim(new NamePattern(output.energyName, '.biases', runs), 'output.energyName')
        : undefined,
    observables: sampled && layout.observables.length > 0 ? byLane('energyName', '.obs') : undefined,
    cross: sampled && layout.potentials ? byLane('energyName', '.cross') : undefined,
    trajectory: filmed ? byLane('trajectoryName', binary ? '.dcd' : structureExtension) : undefined,
    dcd: binary
      ? {
          index: byLane('trajectoryName', '.index'),
          structure: topology(structureExtension),
          bonds: topology('.psf'),
        }
      : undefined,
    last: byLane('lastName', '.pol'),
  };
  const ofRuns = taken.slice(own.length);
  return {
    ...patterns,
    means,
    ensemble,
    fit,
    mapFit,
    score,
    frames,
    ofRuns,
    log: claim(new NamePattern(output.logName, ''), 'output.logName').name(),
  };
}
