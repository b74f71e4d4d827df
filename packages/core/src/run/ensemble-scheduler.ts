import type { Diagnostic } from '@pomace/analysis/diagnostic';
import { blame, PluginError } from '../errors.ts';
import type {
  EnergyBias,
  Ensemble,
  EnsembleFile,
  EnsembleOutput,
  EnsembleSummary,
  TermChange,
  ThermodynamicState,
} from '../plugins/ensemble.ts';
import type { Json } from '../plugins/options.ts';
import type { Random } from '../random.ts';
import type { Named } from '../sampling/hamiltonian.ts';

const MAX_REPLICAS = 10_000;
/** Each sample has an energy in each of them, and the cost of MBAR grows as the square of their number. */
const MAX_POTENTIALS = 200;

export interface SchedulerState {
  readonly plugin: Json;
  readonly random: readonly number[];
  readonly nextUpdate: number | null;
}

/** Holds an ensemble to its contract, and keeps what it last answered. */
export class EnsembleScheduler {
  readonly replicas: number;
  readonly files: readonly EnsembleFile[];
  readonly laneTemperatures: readonly number[] | undefined;
  readonly lanePotentials: readonly (readonly TermChange[])[] | undefined;
  readonly convertsUnits: boolean;
  /** By replica. Their biases are in the job's unit of energy. */
  readonly states: ThermodynamicState[] = [];
  readonly lanes: number[] = [];
  nextUpdate = Infinity;
  private readonly boltzmannConstant: number;
  private readonly name: string;
  private readonly ensemble: Ensemble;
  private readonly random: Random;
  private readonly taken: Uint8Array;

  constructor(
    { name, product }: Named<Ensemble>,
    random: Random,
    saved?: SchedulerState,
    boltzmannConstant = 1,
  ) {
    this.boltzmannConstant = boltzmannConstant;
    this.convertsUnits = product.convertsUnits === true;
    this.name = name;
    this.ensemble = product;
    this.random = random;
    this.replicas = product.replicas;
    this.files = product.files ?? [];
    this.laneTemperatures = product.laneTemperatures;
    if (!(Number.isInteger(this.replicas) && this.replicas >= 1 && this.replicas <= MAX_REPLICAS)) {
      throw new PluginError(name, `asks for ${this.replicas} replicas; there can be 1 to ${MAX_REPLICAS}.`);
    }
    this.lanePotentials = product.lanePotentials;
    if (this.lanePotentials) {
      if (!(this.laneTemperatures && this.lanePotentials.length === this.replicas))
        throw new PluginError(
          name,
          'must give laneTemperatures, and one of its lanePotentials for each replica.',
        );
      if (this.replicas > MAX_POTENTIALS)
        throw new PluginError(name, `asks for ${this.replicas} potentials; there can be ${MAX_POTENTIALS}.`);
    }
    this.taken = new Uint8Array(this.replicas);
    this.guarded(() => {
      if (saved) {
        product.restore?.(saved.plugin);
        random.restore(saved.random);
        this.nextUpdate = saved.nextUpdate ?? Infinity;
      } else {
        this.schedule(0);
      }
      this.read();
    });
  }

  /** The temperatures at which a lane's means are wanted. */
  temperaturesOf(lane: number): readonly number[] {
    return this.laneTemperatures
      ? [this.laneTemperatures[lane]]
      : this.guarded(() => this.ensemble.ladder?.() ?? []);
  }

  /** By replica, the temperatures at which it tunes the moves. */
  warmUpTemperatures(): number[][] {
    const visited = this.laneTemperatures ? [] : (this.ensemble.warmUpTemperatures ?? this.temperaturesOf(0));
    const descending = [...visited].sort((a, b) => b - a);
    return this.states.map(({ temperature }) => (descending.length > 0 ? descending : [temperature]));
  }

  update(
    step: number,
    energies: readonly number[],
    output: EnsembleOutput,
    overlaps?: readonly number[],
    crossEnergies?: readonly (readonly number[])[],
  ): void {
    const { boltzmannConstant } = this;
    this.guarded(() => {
      const given = boltzmannConstant === 1 ? energies : energies.map((energy) => energy / boltzmannConstant);
      const cross = crossEnergies?.map((row) =>
        row.slice(0, this.replicas).map((energy) => energy / boltzmannConstant),
      );
      this.ensemble.update?.(step, given, this.random, output, overlaps, cross);
      this.schedule(step);
      this.read();
    });
  }

  diagnose(step: number): readonly Diagnostic[] {
    return this.guarded(() => this.ensemble.diagnose?.(step) ?? []);
  }

  finish(step: number, output: EnsembleOutput): EnsembleSummary | undefined {
    return this.guarded(() => this.ensemble.finish?.(step, output));
  }

  save(): SchedulerState {
    const plugin = this.guarded(() => this.ensemble.save?.() ?? null);
    return {
      plugin,
      random: this.random.save(),
      nextUpdate: this.nextUpdate === Infinity ? null : this.nextUpdate,
    };
  }

  /** The declared file of this name, checked to be of the kind, and the width, that it is used as. */
  file(name: string, kind: EnsembleFile['kind'], rows: readonly (readonly number[])[] = []): EnsembleFile {
    const file = this.files.find((candidate) => candidate.name === name && candidate.kind === kind);
    if (!file)
      throw new PluginError(this.name, `writes to "${name}", which its files do not list as ${kind}.`);
    if (file.kind !== 'conformations' && rows.some((row) => row.length !== file.columns.length)) {
      throw new PluginError(
        this.name,
        `writes a row to "${name}" that does not have ${file.columns.length} columns.`,
      );
    }
    return file;
  }

  private schedule(step: number): void {
    const next = this.ensemble.nextUpdate?.(step) ?? Infinity;
    if (!(next > step && (next === Infinity || Number.isInteger(next)))) {
      throw new PluginError(
        this.name,
        `wants its next update at step ${next}, which is no step after ${step}.`,
      );
    }
    this.nextUpdate = next;
  }

  private read(): void {
    const { ensemble, taken } = this;
    taken.fill(0);
    for (let replica = 0; replica < this.replicas; replica++) {
      const { temperature, bias } = ensemble.stateOf(replica);
      const lane = ensemble.laneOf?.(replica) ?? replica;
      if (!(temperature > 0 && temperature < Infinity)) {
        throw new PluginError(this.name, `gives replica ${replica} the temperature ${temperature}.`);
      }
      if (bias && !(bias.binWidth > 0 && bias.values.length > 0 && Number.isFinite(bias.minimum))) {
        throw new PluginError(this.name, `gives replica ${replica} a bias without bins.`);
      }
      if (taken[lane] !== 0)
        throw new PluginError(this.name, `puts replica ${replica} in lane ${lane}, which is not free.`);
      if (this.laneTemperatures && (bias || temperature !== this.laneTemperatures[lane])) {
        throw new PluginError(this.name, `gives replica ${replica} a state that its laneTemperatures deny.`);
      }
      taken[lane] = 1;
      if (bias) this.states[replica] = { temperature, bias: this.inJobUnits(bias) };
      else this.states[replica] = this.lanePotentials ? { temperature, potential: lane } : { temperature };
      this.lanes[replica] = lane;
    }
  }

  private inJobUnits(bias: EnergyBias): EnergyBias {
    const { boltzmannConstant } = this;
    if (boltzmannConstant === 1) return bias;
    return {
      ...bias,
      minimum: boltzmannConstant * bias.minimum,
      binWidth: boltzmannConstant * bias.binWidth,
    };
  }

  private guarded<Result>(action: () => Result): Result {
    try {
      return action();
    } catch (error) {
      throw blame(this.name, error);
    }
  }
}
