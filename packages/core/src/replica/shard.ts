import type { ResolvedJob } from '../job/job.ts';
import type { Potential } from '../job/potentials.ts';
import type { ConformationData } from '../model/conformation.ts';
import type { LanePotentials } from '../output/layout.ts';
import type { TunedWidths } from '../output/results.ts';
import type { ThermodynamicState } from '../plugins/ensemble.ts';
import type { Json } from '../plugins/options.ts';

/** All that a replica needs to go on from a step at which it has refreshed. */
export interface ReplicaState {
  readonly conformation: ConformationData;
  readonly random: readonly number[];
  /** What the energy terms, then the moves, have saved; empty at the start of a run. */
  readonly plugins: readonly Json[];
  /** By term. */
  readonly drifts: readonly number[];
  /** At the end of a warm-up. */
  readonly tuned?: readonly TunedWidths[];
}

/** Those of the lanes, if they differ. What a shard hosts is then a lane, whose conformation may be replaced. */
export interface HostedPotentials extends Pick<LanePotentials, 'varying' | 'coupled'> {
  readonly lanes: readonly Potential[];
}

export interface LoadRequest {
  readonly job: ResolvedJob;
  readonly step: number;
  readonly replicas: readonly { readonly index: number; readonly state: ReplicaState }[];
  /** Take the sample of this step, as at the start of a run. */
  readonly sample: boolean;
  /** What the warm-up found; empty if there was none. */
  readonly widths: readonly TunedWidths[];
  /** Makes the next `job.tune` steps a warm-up, at these temperatures for each replica of the ensemble. */
  readonly warmUp?: readonly (readonly number[])[];
  readonly potentials?: HostedPotentials;
}

export interface AdvanceRequest {
  /** The step to reach; the present one asks for a report only. */
  readonly until: number;
  /** For all replicas of the ensemble, by index. */
  readonly states: readonly ThermodynamicState[];
  /** Add each replica's state to its report. */
  readonly capture: boolean;
  /** The conformations that lanes go on from, in place of their own. */
  readonly arrivals?: readonly {
    readonly index: number;
    readonly conformation: ReplicaState['conformation'];
  }[];
}

export interface Report {
  readonly replica: number;
  readonly energy: number;
  readonly overlaps: number;
  /** The samples since the last report, end to end: step, energy, overlaps, each term, each observable, any cross energies. */
  readonly samples: readonly number[];
  /** For each of those samples and each table, as an `ObservableSet` records them. */
  readonly entries: readonly number[];
  /** In a fit or a score: the frames since the last report, as a `FrameSource` records them. */
  readonly frames?: readonly number[];
  /** By move, since the last report. */
  readonly attempted: readonly number[];
  readonly accepted: readonly number[];
  readonly state?: ReplicaState;
  /** With the state, if the lanes have different potentials: the energy in each, and last in the job's own. */
  readonly crossEnergies?: readonly number[];
}

/** Hosts some replicas, on this thread or elsewhere. Requests and reports are plain data. */
export interface Shard {
  /** Replaces the replicas that it hosts. */
  load(request: LoadRequest): Report[] | Promise<Report[]>;
  advance(request: AdvanceRequest): Report[] | Promise<Report[]>;
  /** At the end of the job, however it ends: disposes of the plugins and services that it has created. */
  release(): void | Promise<void>;
}
