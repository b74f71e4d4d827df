import { estimateMean, findEquilibration } from '@pomace/analysis';
import { BlockSeries, type BlockSeriesState } from './block-series.ts';
import type { Averages, Mean, MoveSummary, Sample } from './results.ts';
import type { Report } from './shard.ts';

export interface TallyState {
  readonly attempted: number[];
  readonly accepted: number[];
  readonly series: readonly {
    readonly temperature: number;
    readonly origin: number;
    readonly blocks: BlockSeriesState;
  }[];
}

/** Its columns are the energy less `origin`, which keeps the variance exact; the square of that; the observables. */
interface Series {
  readonly origin: number;
  readonly blocks: BlockSeries;
}

function meanOf(series: readonly number[]): Mean {
  const { mean, standardError } = estimateMean(series);
  return { mean, standardError };
}

/** The counts and the sums of one lane, from which its summary is made. */
export class Tally {
  private readonly attempted: number[];
  private readonly accepted: number[];
  private readonly series = new Map<number, Series>();

  constructor(moves: number, state?: TallyState) {
    this.attempted = state?.attempted ?? new Array<number>(moves).fill(0);
    this.accepted = state?.accepted ?? new Array<number>(moves).fill(0);
    for (const { temperature, origin, blocks } of state?.series ?? []) {
      this.series.set(temperature, { origin, blocks: new BlockSeries(blocks.sums.length, blocks) });
    }
  }

  count({ attempted, accepted }: Report): void {
    for (let move = 0; move < attempted.length; move++) {
      this.attempted[move] += attempted[move];
      this.accepted[move] += accepted[move];
    }
  }

  /** `wanted` gives the temperatures at which means are kept. */
  add({ state, energy, observables, overlaps }: Sample, wanted: () => readonly number[]): void {
    if (overlaps > 0 || state.bias) return;
    let series = this.series.get(state.temperature);
    if (!series) {
      const temperatures = wanted();
      if (!temperatures.includes(state.temperature)) return;
      for (const temperature of this.series.keys()) {
        if (!temperatures.includes(temperature)) this.series.delete(temperature);
      }
      series = { origin: energy, blocks: new BlockSeries(2 + observables.length) };
      this.series.set(state.temperature, series);
    }
    const offset = energy - series.origin;
    series.blocks.add([offset, offset * offset, ...observables]);
  }

  moves(names: readonly string[]): MoveSummary[] {
    return names.map((name, move) => ({
      name,
      attempted: this.attempted[move],
      accepted: this.accepted[move],
    }));
  }

  averages(lane: number, temperatures: readonly number[], labels: readonly string[]): Averages[] {
    return [...new Set(temperatures)].flatMap((temperature) => {
      const series = this.series.get(temperature);
      if (!series || series.blocks.state.means[0].length < 2) return [];
      const { means, size } = series.blocks.state;
      const first = Math.min(findEquilibration(means[0]), means[0].length - 2);
      const [offsets, squares, ...observed] = means.map((column) => column.slice(first));
      const { mean, standardError } = meanOf(offsets);
      const samples = offsets.length * size;
      const meanSquare = squares.reduce((sum, value) => sum + value, 0) / squares.length;
      const variance = (Math.max(0, meanSquare - mean * mean) * samples) / (samples - 1);
      return {
        lane,
        temperature,
        samples,
        discarded: first * size,
        effectiveSamples: standardError > 0 ? Math.min(samples, variance / standardError ** 2) : samples,
        energy: { mean: series.origin + mean, standardError, standardDeviation: Math.sqrt(variance) },
        observables: Object.fromEntries(labels.map((label, index) => [label, meanOf(observed[index])])),
      };
    });
  }

  save(): TallyState {
    const series = [...this.series].map(([temperature, { origin, blocks }]) => ({
      temperature,
      origin,
      blocks: blocks.state,
    }));
    return { attempted: this.attempted, accepted: this.accepted, series };
  }
}
