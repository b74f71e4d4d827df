import type { Diagnostic } from '@pomace/analysis/diagnostic';
import type { Score } from './fit-results.ts';
import type { Conformation } from '../model/conformation.ts';
import type { EnsembleSummary, ThermodynamicState } from '../plugins/ensemble.ts';
import type { ResolvedUnits } from '../plugins/units.ts';

/** The widths that suit one temperature, by move; 0 for a move that has none. */
export interface TunedWidths {
  readonly temperature: number;
  /** If the lanes have different potentials, each has widths of its own. */
  readonly lane?: number;
  readonly widths: readonly number[];
  /** If the job has `tuneFrequencies`: by move, its attempts in a step. */
  readonly frequencies?: readonly number[];
}

/** Where in a job something happened. Runs, lanes and replicas are counted from 0. */
export interface Place {
  readonly run: number;
  readonly step: number;
  readonly lane: number;
  readonly replica: number;
  /** What the replica was sampling. */
  readonly state: ThermodynamicState;
}

/** The energy and the observables of one lane at one step. */
export interface Sample extends Place {
  readonly energy: number;
  /** By term, in the order of the job. */
  readonly terms: readonly number[];
  /** All numbers of all observables, in the order of the job, then those that its terms record. */
  readonly observables: readonly number[];
  /** If the lanes have different potentials: the energy in that of each lane, and last in the job's own. */
  readonly crossEnergies?: readonly number[];
  /** Above 0 only while `disentangle` is at work. Such a sample belongs to no equilibrium. */
  readonly overlaps: number;
}

export interface Frame extends Place {
  readonly energy: number;
  readonly conformation: Conformation;
}

export interface Progress {
  readonly run: number;
  readonly step: number;
  /** Of the whole job, from 0 to 1. */
  readonly fraction: number;
  readonly stepsPerSecond: number;
  readonly secondsLeft: number;
  /** By lane. */
  readonly energies: readonly number[];
  /** Under `until`, what its latest look at the samples found. `fraction` and `secondsLeft` are those of the cap. */
  readonly precision?: readonly Precision[];
}

/** How well a quantity of `until` is known. Of several temperatures, this is the one that is furthest from its aim. */
export interface Precision {
  readonly name: string;
  readonly value: number;
  /** Standard errors, in the unit of the value. */
  readonly error: number;
  readonly wanted: number;
  readonly temperature?: number;
  /** If the lanes have different potentials. */
  readonly lane?: number;
}

export interface MoveSummary {
  readonly name: string;
  readonly attempted: number;
  readonly accepted: number;
}

export interface Mean {
  readonly mean: number;
  /** Corrected for the correlation between samples. */
  readonly standardError: number;
}

/** Means over the samples that one lane took at one temperature, or was reweighted to, after its equilibration. */
export interface Averages {
  readonly lane: number;
  readonly temperature: number;
  /** Samples used, and samples dropped from the start as equilibration. */
  readonly samples: number;
  readonly discarded: number;
  /** The number of independent samples that would give the energy the same error. */
  readonly effectiveSamples: number;
  readonly energy: Mean & { readonly standardDeviation: number };
  /** By label. */
  readonly observables: Readonly<Record<string, Mean>>;
}

/** Means over all lanes that sampled one temperature. The errors allow for differences between the lanes. */
export type CombinedAverages = Omit<Averages, 'lane'>;

/** The means of an observable's table, over the samples of one lane at one temperature. */
export interface MeanTable {
  readonly lane: number;
  readonly temperature: number;
  /** Samples used, after equilibration. */
  readonly samples: number;
  /** Those of the table, then `mean` and `error`, a standard error from at most 16 blocks of time. */
  readonly columns: readonly string[];
  /** An entry whose mean is 0 has no row. */
  readonly rows: readonly (readonly number[])[];
}

/** By the name of the table, then in the order of the run's averages. */
export type MeanTables = Readonly<Record<string, readonly MeanTable[]>>;

export interface LaneStatus {
  /** At present, or at the end. */
  readonly temperature: number;
  readonly energy: number;
  readonly overlaps: number;
  readonly moves: readonly MoveSummary[];
}

export interface ResultUnits extends ResolvedUnits {
  /** By the label of an observable, or the name of its table, curve or axis. One without a unit is left out. */
  readonly observables: Readonly<Record<string, string>>;
}

/** The outcome of one run, as plain JSON. */
export interface RunSummary {
  readonly run: number;
  /** Fewer than the job's, if `until` has ended the run. */
  readonly steps: number;
  /** Present if the job states real units. A heat capacity is then in the unit of energy per kelvin. */
  readonly units?: ResultUnits;
  readonly lanes: readonly LaneStatus[];
  readonly averages: readonly Averages[];
  /** By temperature, if several lanes sampled the same one. */
  readonly combined?: readonly CombinedAverages[];
  /** The highest peak of the heat capacity, if the ensemble spans temperatures and the peak lies among them. */
  readonly transition?: { readonly temperature: Mean; readonly heatCapacity: Mean };
  /** If the job has `until`. A quantity of which there is no estimate is left out. */
  readonly until?: { readonly reached: boolean; readonly quantities: readonly Precision[] };
  /** The largest difference between an energy term followed by its `delta` and its fresh total. */
  readonly drift: number;
  /** What the warm-up made of the widths of the moves. */
  readonly tuned: readonly TunedWidths[];
  readonly ensemble?: EnsembleSummary;
  /** In a job with a `score`: how well the run met the targets. */
  readonly score?: Score;
  /** What should make a user doubt the figures. */
  readonly diagnostics: readonly Diagnostic[];
  /** The same list, as the sentences that every view shows. */
  readonly warnings: readonly string[];
}
