import { estimateMean, findEquilibration } from '@pomace/analysis';
import { BlockSeries, type BlockSeriesState } from './block-series.ts';
import type { Averages, Mean, Sample } from './results.ts';
import { TableSums, type TableSumsState } from './table-sums.ts';

export interface TemperatureSumsState {
  /** Energies are taken from this one, which keeps the variance exact. */
  readonly origin: number;
  /** The samples began when a bias had been learnt. None is dropped then: a rare excursion would pass for a transient. */
  readonly settled: boolean;
  /** The largest logarithm of a weight so far. Weights are relative to it, so none overflows. */
  readonly logScale: number;
  /** The plain energy and the weight; then times the weight, the energy, its square and the observables. */
  readonly blocks: BlockSeriesState;
  readonly tables: readonly TableSumsState[];
}

/** Below this many independent samples, the estimate of an error is itself unreliable. */
export const FEW_SAMPLES = 30;

/** What the blocks show, and the means do not. */
export interface Doubts {
  /** The equilibration took all that it may, half of the samples. */
  readonly drifting: boolean;
  /** The labels of the observables that have few independent samples. */
  readonly slow: readonly string[];
}

const average = (values: readonly number[]): number =>
  values.reduce((sum, value) => sum + value, 0) / values.length;

/** What the samples of one lane say of one temperature. They all have the weight 1 unless they were biased. */
export class TemperatureSums {
  readonly tables: readonly TableSums[];
  private readonly origin: number;
  private readonly settled: boolean;
  private readonly blocks: BlockSeries;
  private logScale: number;

  constructor({ origin, settled, logScale, blocks, tables }: TemperatureSumsState) {
    this.origin = origin;
    this.settled = settled;
    this.logScale = logScale;
    this.blocks = new BlockSeries(blocks.sums.length, blocks);
    this.tables = tables.map((table) => new TableSums(table));
  }

  /** Empty, and suited to this first sample. */
  static like(
    { step, state, energy, observables }: Sample,
    tables: number,
    logWeight: number,
  ): TemperatureSums {
    return new TemperatureSums({
      origin: energy,
      settled: state.bias !== undefined && step > 0,
      logScale: logWeight,
      blocks: new BlockSeries(4 + observables.length).state,
      tables: Array.from({ length: tables }, () => new TableSums().state),
    });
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
  averages(
    labels: readonly string[],
  ): (Omit<Averages, 'lane' | 'temperature'> & { doubts: Doubts }) | undefined {
    const { means, size } = this.blocks.state;
    if (means[0].length < 2) return undefined;
    const first = this.settled ? 0 : Math.min(findEquilibration(means[0]), means[0].length - 2);
    const [, weights, offsets, squares, ...observed] = means.map((column) => column.slice(first));
    const weight = average(weights);
    if (!(weight > 0)) return undefined;
    const meanOf = (column: readonly number[]): Mean & { slow: boolean } => {
      const mean = estimateMean(column).mean / weight;
      const residuals = estimateMean(column.map((value, block) => value - mean * weights[block]));
      const standardError = residuals.standardError / weight;
      // Only correlation between the blocks tells of few samples, and that of rounding errors tells nothing.
      const few = residuals.effectiveSamples < Math.min(FEW_SAMPLES, column.length / 3);
      return { mean, standardError, slow: few && standardError > 1e-10 * Math.abs(mean) };
    };
    const estimates = observed.map(meanOf);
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
      observables: Object.fromEntries(
        estimates.map(({ mean, standardError }, index) => [labels[index], { mean, standardError }]),
      ),
      doubts: {
        drifting: first === Math.floor(means[0].length / 2),
        slow: labels.filter((_, index) => estimates[index].slow),
      },
    };
  }

  save(): TemperatureSumsState {
    const { origin, settled, logScale, blocks, tables } = this;
    return { origin, settled, logScale, blocks: blocks.state, tables: tables.map(({ state }) => state) };
  }
}
