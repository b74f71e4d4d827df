import { blame, PluginError } from '../errors.ts';
import type { Conformation } from '../model/conformation.ts';
import type { Parameters } from './parameters.ts';
import { encodeRow } from './row-store.ts';
import type { Targets } from './targets.ts';

/** Turns conformations into frames: all that a fit keeps of them. */
export class Meter {
  private readonly parameters: Parameters;
  private readonly targets: Targets;
  private readonly sums: Float64Array;
  private readonly measured: readonly Float64Array[];
  private stream: number[] = [];

  constructor(parameters: Parameters, targets: Targets) {
    this.parameters = parameters;
    this.targets = targets;
    this.sums = new Float64Array(parameters.names.length);
    this.measured = targets.groups.map((group) => new Float64Array(group.targets.length));
  }

  /** Adds a frame: step, energy, then the rows of features, of fitted targets and of those held out. */
  record(conformation: Conformation, step: number, energy: number): void {
    this.stream.push(step, energy);
    this.addFeatures(conformation);
    this.addObserved(conformation, step);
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
    this.parameters.features(conformation, (index, amount) => {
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
    this.targets.groups.forEach(({ name, product, targets }, group) => {
      const measured = this.measured[group];
      try {
        product.measure(conformation, measured.fill(NaN));
      } catch (error) {
        throw blame(name, error);
      }
      for (let at = 0; at < measured.length; at++) {
        const value = measured[at];
        if (value === 0) continue;
        const { label, heldOut, column } = targets[at];
        if (!Number.isFinite(value))
          throw new PluginError(name, `measured ${value} for ${label} at step ${step}.`);
        columns[+heldOut].push(column);
        values[+heldOut].push(value);
      }
    });
    for (const side of [0, 1]) encodeRow(this.stream, columns[side], values[side]);
  }
}
