import type { PlacedChange } from '../job/potentials.ts';
import type { EnsembleFile } from '../plugins/ensemble.ts';
import type { Curve } from '../plugins/observable.ts';
import type { ResultUnits } from './results.ts';

export interface CurveLayout extends Pick<Curve, 'name' | 'title' | 'logarithmic'> {
  readonly axis: Omit<Curve['axis'], 'values'>;
  /** Its table has a column `fit`. */
  readonly fitted: boolean;
  /** The last columns of its table, if it has such. */
  readonly keys?: readonly string[];
  /** The labels of what is derived from the same means. */
  readonly derived: readonly string[];
}

/** How the potentials of the lanes differ. Each lane is then one state, and has the number of that state. */
export interface LanePotentials {
  /** Of the job's terms. One that repeats gains `#2`, `#3`, … */
  readonly names: readonly string[];
  readonly lanes: readonly {
    readonly changes: readonly PlacedChange[];
    /** Whether its potential is that of the job, or differs only in terms that aid sampling. */
    readonly likeness: 'same' | 'but-for-aids' | 'other';
  }[];
  /** The terms whose energy may differ between the lanes, and whether any of them uses the services of another. */
  readonly varying: readonly number[];
  readonly coupled: boolean;
}

/** The shape of a job's results. */
export interface Layout {
  /** In the order of the job, with the column of the energy file that each adds to. */
  readonly terms: readonly {
    readonly name: string;
    readonly column: string | false;
    /** The labels, among `observables`, of what the term records. */
    readonly observables?: readonly string[];
  }[];
  /** Names of the moves and labels of the observables. One that repeats gains `#2`, `#3`, … */
  readonly moves: readonly string[];
  readonly observables: readonly string[];
  /** The labels of the quantities that are derived from means, if there are any. They have no time series. */
  readonly derived?: readonly string[];
  /** The names of the observables' tables, then of their curves, if there are any. */
  readonly tables?: readonly string[];
  /** How to plot those that are curves. */
  readonly curves?: readonly CurveLayout[];
  readonly inapplicableMoves: readonly string[];
  /** Whether a warm-up has anything to tune: the width of a move, or the frequencies. */
  readonly tunable: boolean;
  readonly lanes: number;
  /** Present if each lane keeps one temperature. */
  readonly laneTemperatures?: readonly number[];
  /** Present if the lanes have different potentials. Their samples then cannot be pooled by temperature. */
  readonly potentials?: LanePotentials;
  readonly files: readonly EnsembleFile[];
  /** Present if the job states real units. */
  readonly units?: ResultUnits;
  /** The job has units, but the ensemble writes any energies as E / k_B. */
  readonly filesInKelvin?: true;
  /** The terms that are right at one temperature only, if there are any. */
  readonly physicalTemperatures?: readonly { readonly term: string; readonly temperature: number }[];
}
