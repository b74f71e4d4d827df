import * as Type from '../schema-types.ts';
import type { FitSettings, ResolvedFit, ResolvedScore, ScoreSettings } from './fit-settings.ts';
import { type Genome, genomeSchema } from './genome.ts';
import type { SystemSpec } from '../model/system-spec.ts';
import { withDefault } from '../plugins/options.ts';
import { type Units, unitsSchema } from '../plugins/units.ts';
import { type Until, untilSchema } from './until.ts';

export const JOB_VERSION = 1;

/** A plugin's name and its options. */
export interface PluginEntry {
  readonly plugin: string;
  readonly [option: string]: unknown;
}

/** Intervals are in steps; 0 turns that output off. Names are those of files in the run's folder. */
export interface OutputSettings {
  readonly energyEvery: number;
  readonly trajectoryEvery: number;
  readonly trajectoryFormat: 'pdb' | 'dcd';
  readonly logEvery: number;
  readonly checkpointEvery: number;
  readonly energyName: string;
  readonly trajectoryName: string;
  readonly lastName: string;
  readonly logName: string;
}

/** The settings of a job that are no plugin's. `docs/reference/jobs.md` describes each. */
export interface JobSettings {
  readonly title?: string;
  readonly genome?: Genome;
  readonly units?: Units;
  readonly steps: number;
  readonly until?: Until | false;
  readonly runs?: number;
  readonly restartEachRun?: boolean;
  readonly disentangle?: boolean;
  readonly tune?: boolean | number;
  readonly tuneFrequencies?: boolean;
  readonly seed?: number;
  readonly refreshEvery?: number;
  readonly output?: Partial<OutputSettings>;
}

/** A simulation as plain JSON. */
export interface Job extends JobSettings {
  readonly $schema?: string;
  readonly version?: number;
  /** Packages and local files whose plugins the job may name. Running the job runs their code. */
  readonly plugins?: readonly string[];
  /** Where those are resolved from; by default the job's folder. A run records it. */
  readonly pluginFolder?: string;
  readonly system: SystemSpec;
  readonly energy?: readonly PluginEntry[];
  readonly moves: readonly PluginEntry[];
  readonly ensemble: PluginEntry;
  readonly observables?: readonly PluginEntry[];
  readonly fit?: FitSettings;
  readonly score?: ScoreSettings;
  /** The versions of the software that resolved the job. */
  readonly versions?: Readonly<Record<string, string>>;
}

/** A valid job with nothing left open: it determines the result. */
export interface ResolvedJob extends Job {
  readonly version: number;
  readonly energy: readonly PluginEntry[];
  readonly observables: readonly PluginEntry[];
  readonly fit?: ResolvedFit;
  readonly score?: ResolvedScore;
  readonly runs: number;
  readonly restartEachRun: boolean;
  readonly disentangle: boolean;
  readonly tune: number;
  readonly seed: number;
  readonly refreshEvery: number;
  readonly output: OutputSettings;
  readonly versions: Readonly<Record<string, string>>;
}

function count(minimum: number, description: string): Type.TInteger {
  return Type.Integer({ minimum, maximum: Number.MAX_SAFE_INTEGER, description });
}

function name(description: string): Type.TString {
  return Type.String({ minLength: 1, maxLength: 200, description });
}

export const movePeriodSchema = withDefault(
  count(1, 'The move is tried in every step whose number this divides.'),
  1,
);

export const settingsSchema = Type.Object({
  $schema: Type.Optional(Type.String({ description: 'Where an editor finds this schema.' })),
  version: withDefault(
    Type.Literal(JOB_VERSION, { description: 'The version of the job format.' }),
    JOB_VERSION,
  ),
  title: Type.Optional(Type.String({ description: 'Free text, for the log.' })),
  genome: Type.Optional(genomeSchema),
  units: Type.Optional(unitsSchema),
  plugins: Type.Optional(
    Type.Array(Type.String({ minLength: 1 }), {
      description:
        'Packages, and paths that begin with ./ or ../, whose plugins the job may name. Running the job runs their code.',
    }),
  ),
  pluginFolder: Type.Optional(
    Type.String({
      description: "Where those are resolved from; by default the job's folder. A run records it.",
    }),
  ),
  steps: count(0, 'Steps in each run. In a step, every move whose period divides its number is tried once.'),
  until: Type.Optional(untilSchema),
  runs: withDefault(Type.Integer({ minimum: 1, maximum: 100_000, description: 'The number of runs.' }), 1),
  restartEachRun: withDefault(
    Type.Boolean({
      description: 'Start each run from the input conformation, not where the last one ended.',
    }),
    false,
  ),
  disentangle: withDefault(
    Type.Boolean({
      description: 'Allow overlapping hard cores at the start, and accept moves that remove them.',
    }),
    false,
  ),
  tune: withDefault(
    Type.Union([Type.Boolean(), Type.Integer({ minimum: 0, maximum: Number.MAX_SAFE_INTEGER })], {
      description:
        'Tune the widths of the moves in a warm-up before each run: false, a number of steps, or true for a ' +
        'tenth of the run and at most 500,000.',
    }),
    true,
  ),
  tuneFrequencies: Type.Optional(
    Type.Boolean({
      description:
        'Let the warm-up also choose how often each move is tried, by what it gains for its cost: from a quarter to eight ' +
        'times as often as its "every" says.',
    }),
  ),
  seed: Type.Optional(count(0, 'The seed of all random numbers. If left out, one is drawn and recorded.')),
  refreshEvery: Type.Optional(
    count(
      1,
      'Steps between rebuilds of all caches, at which checkpoints are possible. By default it suits the size.',
    ),
  ),
  output: withDefault(
    Type.Object({
      energyEvery: withDefault(count(0, 'Steps between samples of the energy and the observables.'), 1000),
      trajectoryEvery: withDefault(count(0, 'Steps between frames of the trajectory.'), 100_000),
      trajectoryFormat: withDefault(
        Type.Enum(['pdb', 'dcd'], {
          description:
            'PDB is text, and gives way to mmCIF for a large system. DCD is binary, with topology files.',
        }),
        'pdb',
      ),
      logEvery: withDefault(count(0, 'Steps between lines of the log.'), 100_000),
      checkpointEvery: withDefault(count(0, 'Steps between checkpoints, besides one every 10 minutes.'), 0),
      energyName: withDefault(name('The stem of the energy file.'), 'energy'),
      trajectoryName: withDefault(name('The stem of the trajectory file.'), 'traj'),
      lastName: withDefault(name('The stem of the file with the last conformation.'), 'last'),
      logName: withDefault(name('The name of the log.'), 'montegrappa.log'),
    }),
    {},
  ),
  versions: Type.Optional(
    Type.Record(Type.String(), Type.String(), { description: 'Set by a run: the versions of its software.' }),
  ),
});
