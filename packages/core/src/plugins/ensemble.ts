import type { Diagnostic, DiagnosticDetails } from '@pomace/analysis/diagnostic';
import type { Random } from '../random.ts';
import type { Stateful } from './context.ts';
import type { Json } from './options.ts';

/**
 * A function of the energy that is constant within bins. Beyond the ends it keeps the end values. Keep the edges
 * away from round numbers, or rounding decides the bin of a discrete energy.
 */
export interface EnergyBias {
  /** The lower edge of the first bin. */
  readonly minimum: number;
  readonly binWidth: number;
  readonly values: readonly number[];
  /**
   * It is still being learnt, so its samples belong to no equilibrium, and no mean, fit or analysis takes them. Means
   * and analyses also leave out what the lane sampled before, under a bias that it has given up.
   */
  readonly provisional?: boolean;
  /** It is made so that its samples can be reweighted to any temperature from this one up to the state's own. */
  readonly lowestTemperature?: number;
}

/** A replica samples the weight exp(-E / temperature - bias(E)). It is plain data, since it crosses threads. */
export interface ThermodynamicState {
  readonly temperature: number;
  readonly bias?: EnergyBias;
  /** Set by the engine under `Ensemble.lanePotentials`: the lane whose potential gives E. */
  readonly potential?: number;
}

/** How the potential of a lane differs from that of the job in one term. */
export interface TermChange {
  /** Its index in the job's `energy`, or the name of its plugin. A name that repeats gains `#2`, `#3`, … */
  readonly term: number | string;
  /** They take the place of the job's. A key with dots, such as `pairs.0.depth`, reaches into an option. */
  readonly options?: Readonly<Record<string, Json>>;
  /** A factor, of 0 or more, for the energy of the term. What the term forbids stays forbidden. */
  readonly scale?: number;
}

/** Minus the logarithm of the weight that a state gives to an energy. The samples of a job with `units` need its k_B. */
export function reducedEnergy(
  { temperature, bias }: ThermodynamicState,
  energy: number,
  boltzmannConstant = 1,
): number {
  const reduced = energy / (boltzmannConstant * temperature);
  if (!bias) return reduced;
  const bin = Math.floor((energy - bias.minimum) / bias.binWidth);
  return reduced + bias.values[Math.max(0, Math.min(bias.values.length - 1, bin))];
}

/** A file that an ensemble writes. In a job of several runs, each run has its own. */
export type EnsembleFile =
  | {
      /** `rows` grows by `appendRow`; a `table` is replaced whole by `writeTable`. */
      readonly kind: 'rows' | 'table';
      /** With its extension, such as `exchanges.dat`. */
      readonly name: string;
      readonly columns: readonly string[];
    }
  | { readonly kind: 'conformations'; readonly name: string };

/** Where an ensemble sends what it has to tell. Files are named as in `Ensemble.files`. */
export interface EnsembleOutput {
  appendRow(file: string, values: readonly number[]): void;
  writeTable(file: string, rows: readonly (readonly number[])[]): void;
  /** Appends the present conformation of a replica. */
  appendConformation(file: string, replica: number): void;
  notice(text: string): void;
  /** Adds an event to the diagnostics of the run. The details give it a code and a cure. */
  warn(text: string, details?: DiagnosticDetails): void;
}

export interface EnsembleSummary {
  /** Lines for people. */
  readonly lines: readonly string[];
  /** The same figures for programs. */
  readonly data: Json;
}

/**
 * Decides the state that each replica samples. It sees energies, never coordinates, and lives on the calling
 * thread wherever the replicas run. Each run of a job has a new one.
 *
 * In a job with `units` its temperatures are in kelvin, and so are the energies that it is given and the bins of its
 * biases: they are E / k_B. It therefore samples rightly without knowing of units.
 */
export interface Ensemble extends Stateful {
  readonly replicas: number;
  /** Any energies among its options and in its output are in the job's unit, by way of `context.units`. */
  readonly convertsUnits?: boolean;
  /** Told the job's `steps` before anything else is asked, and before `restore`. A resumed run may have other `steps`. */
  expectSteps?(steps: number): void;
  /** It may change in `update` and `restore` only. */
  stateOf(replica: number): ThermodynamicState;
  /** Output is sorted into lanes, one for each replica. This permutation says which; by default its own. */
  laneOf?(replica: number): number;
  /** The temperature of each lane, if each lane samples one plain canonical distribution throughout. */
  readonly laneTemperatures?: readonly number[];
  /**
   * By lane, the changes that make its potential out of the job's. It needs `laneTemperatures`. Each lane then has
   * means of its own, and `update` is given the energy of each replica in each lane.
   */
  readonly lanePotentials?: readonly (readonly TermChange[])[];
  /** For lanes that change temperature: those at which the summary gives means. Biased samples are reweighted to each. */
  ladder?(): readonly number[];
  /** Temperatures, from high to low, that span those a replica will visit. The warm-up tunes the moves at each; by default at the `ladder`. */
  readonly warmUpTemperatures?: readonly number[];
  /** The first step after `step` at which `update` is due, or Infinity. Asked at step 0 and after each update. */
  nextUpdate?(step: number): number;
  /**
   * Called after the moves and the output of a step, unless it is the run's last. `energies` is by replica. So are
   * `overlaps`, which are given only while a replica has some: its energy then belongs to no equilibrium. Under
   * `lanePotentials`, `crossEnergies[replica][lane]` is the energy that a replica would have in a lane, or Infinity.
   */
  update?(
    step: number,
    energies: readonly number[],
    random: Random,
    output: EnsembleOutput,
    overlaps?: readonly number[],
    crossEnergies?: readonly (readonly number[])[],
  ): void;
  /**
   * The doubts that stand at a step, such as too few round trips. It must change nothing. It is asked at the end of
   * the run, and whenever `until` could end it: while it has a doubt about a quantity, the run goes on.
   */
  diagnose?(step: number): readonly Diagnostic[];
  /** Called after the last step. */
  finish?(step: number, output: EnsembleOutput): EnsembleSummary | undefined;
  readonly files?: readonly EnsembleFile[];
}
