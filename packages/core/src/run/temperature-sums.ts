import { estimateMean, findEquilibration } from '@pomace/analysis';
import { BlockSeries, type BlockSeriesState } from './block-series.ts';
import type { Averages, Mean, Sample } from './results.ts';
import { TableSums, type TableSumsState } from './table-sums.ts';

export interface TemperatureSumsState {
  /** Energies are taken from this one, which keeps the variance exact. */
  readonly origin: number;
  /** The largest logarithm of a weight so far. Weights are relative to it, so none overflows. */
  readonly logScale: number;
  /** The plain energy and the weight; then times the weight, the energy, its square and the observables. */
  readonly blocks: BlockSeriesState;
  readonly tables: readonly TableSumsState[];
}

const average = (values: readonly number[]): number =>
  values.reduce((sum, value) => sum + value, 0) / values.length;

/** What the samples of one lane say of one temperature. They all have the weight 1 unless they were biased. */
export class TemperatureSums {
  readonly tables: readonly TableSums[];
  private readonly origin: number;
  private readonly blocks: BlockSeries;
  private logScale: number;

  private constructor(origin: number, logScale: number, blocks: BlockSeries, tables: readonly TableSums[]) {
    this.origin = origin;
    this.logScale = logScale;
    this.blocks = blocks;
    this.tables = tables;
  }

  /** Empty, and suited to samples like this one. */
  static like({ energy, observables }: Sample, tables: number, logWeight: number): TemperatureSums {
    const empty = Array.from({ length: tables }, () => new TableSums());
    return new TemperatureSums(energy, logWeight, new BlockSeries(4 + observables.length), empty);
  }

  static from({ origin, logScale, blocks, tables }: TemperatureSumsState): TemperatureSums {
    const sums = tables.map((table) => new TableSums(table));
    return new TemperatureSums(origin, logScale, new BlockSeries(blocks.sums.length, blocks), sums);
  }

  /** `entries` is by table. */
  add({ energy, observables }: Sample, entries: readonly (readonly number[])[], logWeight: number): void {
    if (logWeight > this.logScale) {
      const factor = Math.exp(this.logScale - logWeight);
      this.blocks.scale(1, factor);
      for (const table of this.tables) table.scale(factor);
      this.logScale = logWeight;
    }
    const weight = Math.exp(logWeight - this.logScale);
    const offset = energy - this.origin;
    this.blocks.add([offset, ...[1, offset, offset * offset, ...observables].map((value) => weight * value)]);
    this.tables.forEach((table, index) => table.add(entries[index], weight));
  }

  /** Nothing, if the samples are too few. */
  averages(labels: readonly string[]): Omit<Averages, 'lane' | 'temperature'> | undefined {
    const { means, size } = this.blocks.state;
    if (means[0].length < 2) return undefined;
    const first = Math.min(findEquilibration(means[0]), means[0].length - 2);
    const [, weights, offsets, squares, ...observed] = means.map((column) => column.slice(first));
    const weight = average(weights);
    if (!(weight > 0)) return undefined;
    const meanOf = (column: readonly number[]): Mean => {
      const mean = estimateMean(column).mean / weight;
      const { standardError } = estimateMean(column.map((value, block) => value - mean * weights[block]));
      return { mean, standardError: standardError / weight };
    };
    const { mean, standardError } = meanOf(offsets);
    const samples = offsets.length * size;
    const variance = (Math.max(0, average(squares) / weight - mean * mean) * samples) / (samples - 1);
    // Weights that gather on a few samples would pass for a small error. Their sum counts those near the largest.
    const most = samples * weight;
    return {
      samples,
      discarded: first * size,
      effectiveSamples: standardError > 0 ? Math.min(most, variance / standardError ** 2) : most,
      energy: { mean: this.origin + mean, standardError, standardDeviation: Math.sqrt(variance) },
      observables: Object.fromEntries(labels.map((label, index) => [label, meanOf(observed[index])])),
    };
  }

  save(): TemperatureSumsState {
    const { origin, logScale, blocks, tables } = this;
    return { origin, logScale, blocks: blocks.state, tables: tables.map(({ state }) => state) };
  }
}
