import { blame, PluginError } from '../errors.ts';
import type { Assembly } from '../job/assembly.ts';
import type { ResolvedJob } from '../job/job.ts';
import type { Conformation } from '../model/conformation.ts';
import type { EnergyTerm } from '../plugins/energy-term.ts';
import type { FrameSource } from '../replica/replica.ts';
import { type Named, termEnergy } from '../sampling/hamiltonian.ts';
import { coordinateSource } from './map-targets.ts';
import { Parameters } from './parameters.ts';
import { encodeRow } from './row-store.ts';
import { samplingAids } from './sampling-aids.ts';
import { nextFrame } from './schedule.ts';
import { Targets } from './targets.ts';

/** Turns conformations into frames: all that a fit or a score keeps of them. */
export class FrameEncoder {
  private readonly parameters: Parameters | undefined;
  private readonly targets: Targets;
  private readonly aids: readonly Named<EnergyTerm>[];
  private readonly sums: Float64Array;
  private readonly measured: readonly Float64Array[];
  private stream: number[] = [];

  /** A score has no parameters. */
  constructor(terms: readonly Named<EnergyTerm>[], targets: Targets, parameters?: Parameters) {
    this.parameters = parameters;
    this.targets = targets;
    this.aids = samplingAids(terms);
    this.sums = new Float64Array(parameters?.names.length ?? 0);
    this.measured = targets.groups.map((group) => new Float64Array(group.numbers.length));
  }

  /**
   * Adds a frame: step, energy, then the rows of features, of fitted targets and of those held out. If the job has
   * sampling aids, a further row holds their energy. Any cross energies come last.
   */
  record(conformation: Conformation, step: number, energy: number, crossEnergies?: readonly number[]): void {
    this.stream.push(step, energy);
    this.addFeatures(conformation);
    this.addObserved(conformation, step);
    const aidEnergy = this.aids.reduce((sum, aid) => sum + termEnergy(aid, conformation).energy, 0);
    if (this.aids.length > 0) encodeRow(this.stream, [0], [aidEnergy]);
    if (crossEnergies) encodeRow(this.stream, [...crossEnergies.keys()], crossEnergies);
  }

  /** The frames since it was last asked, end to end. */
  take(): number[] {
    const { stream } = this;
    this.stream = [];
    return stream;
  }

  private addFeatures(conformation: Conformation): void {
    const { sums } = this;
    const touched: number[] = [];
    this.parameters?.features(conformation, (index, amount) => {
      if (sums[index] === 0) touched.push(index);
      sums[index] += amount;
    });
    const columns: number[] = [];
    const values: number[] = [];
    for (const index of touched) {
      if (sums[index] === 0) continue;
      columns.push(index);
      values.push(sums[index]);
      sums[index] = 0;
    }
    encodeRow(this.stream, columns, values);
  }

  private addObserved(conformation: Conformation, step: number): void {
    const columns: number[][] = [[], []];
    const values: number[][] = [[], []];
    this.targets.groups.forEach(({ name, model, numbers }, group) => {
      const measured = this.measured[group];
      try {
        model.measure(conformation, measured.fill(NaN));
      } catch (error) {
        throw blame(name, error);
      }
      for (let at = 0; at < measured.length; at++) {
        const value = measured[at];
        if (value === 0) continue;
        const { label, heldOut, column } = numbers[at];
        if (!Number.isFinite(value))
          throw new PluginError(name, `measured ${value} for ${label} at step ${step}.`);
        columns[+heldOut].push(column);
        values[+heldOut].push(value);
      }
    });
    for (const side of [0, 1]) encodeRow(this.stream, columns[side], values[side]);
  }
}

/** That of a replica; nothing if the job neither fits nor scores. */
export function frameSourceOf(
  assembly: Assembly,
  job: ResolvedJob,
  terms: readonly Named<EnergyTerm>[],
): FrameSource | undefined {
  const settings = job.fit ?? job.score;
  if (!settings) return undefined;
  if (settings.map) return coordinateSource(job);
  const targets = new Targets(assembly, settings.targets, job.fit ? 'fit' : 'score');
  const encoder = new FrameEncoder(terms, targets, job.fit && new Parameters(terms, job.fit.terms));
  return {
    nextStep: (step) => nextFrame(job, step),
    record: encoder.record.bind(encoder),
    take: () => encoder.take(),
  };
}
