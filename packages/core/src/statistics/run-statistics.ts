import type { Diagnostic } from '@pomace/analysis/diagnostic';
import type { Layout } from '../output/layout.ts';
import type { Averages, RunSummary, Sample } from '../output/results.ts';
import { boltzmannConstantOf } from '../plugins/units.ts';
import type { AveragedSet } from './derived.ts';
import { EnergyRecord, type EnergyRecordState, MOST_LANES } from './energy-record.ts';
import { estimateAt } from './estimates.ts';
import { checkSamples, judgeEstimates } from './sample-checks.ts';
import type { Findings } from './stopping-rule.ts';
import { LaneAccumulator, type AccumulatorState } from './lane-accumulator.ts';
import type { TemperatureSumsState, Unlogged } from './temperature-sums.ts';
import { WalkerHistories, type WalkerHistoriesState } from './walker-histories.ts';

export interface StatisticsState {
  /** By lane. Checkpoints store them under this name. */
  readonly tallies: readonly AccumulatorState[];
  /** If the run spans temperatures. */
  readonly energies?: EnergyRecordState;
  /** If its lanes have different potentials. */
  readonly walkers?: WalkerHistoriesState;
}

/** The codes of the doubts that the sums of all samples settle better than the thinned energies can. */
const FROM_SUMS = ['not-equilibrated', 'constant-energy', 'halves-disagree', 'few-independent-energies'];

/** Whether the ensemble can sample one potential at several temperatures, so that there may be a transition to find. */
export function spansTemperatures({ lanes, laneTemperatures, potentials }: Layout): boolean {
  return !potentials && lanes <= MOST_LANES && (!laneTemperatures || new Set(laneTemperatures).size > 1);
}

/** Gathers the samples of a run in bounded memory, and says at any step what they show. */
export class RunStatistics {
  /** By lane. */
  readonly accumulators: readonly LaneAccumulator[];
  private readonly layout: Layout;
  private readonly sets: readonly AveragedSet[];
  private readonly temperaturesOf: (lane: number) => readonly number[];
  private readonly record: EnergyRecord | undefined;
  private readonly histories: WalkerHistories | undefined;

  /** With `recordEvery`, the steps between samples, it also keeps the energies that MBAR needs. */
  constructor(
    { layout, averaged }: { layout: Layout; averaged: readonly AveragedSet[] },
    temperaturesOf: (lane: number) => readonly number[],
    recordEvery: number,
    saved?: StatisticsState,
  ) {
    const { lanes, moves } = layout;
    this.layout = layout;
    this.sets = averaged;
    this.temperaturesOf = temperaturesOf;
    this.accumulators = Array.from(
      { length: lanes },
      (_, lane) => new LaneAccumulator(moves.length, boltzmannConstantOf(layout), saved?.tallies[lane]),
    );
    if (recordEvery > 0 && spansTemperatures(layout))
      this.record = new EnergyRecord(lanes, recordEvery, saved?.energies);
    if (layout.potentials) this.histories = new WalkerHistories(lanes, saved?.walkers);
  }

  add(sample: Sample, unlogged: Unlogged): void {
    this.accumulators[sample.lane].add(sample, unlogged, () => this.temperaturesOf(sample.lane));
    this.record?.add(sample);
    this.histories?.add(sample);
  }

  findings(): Findings {
    const { observables: labels, derived = [], laneTemperatures } = this.layout;
    if (this.histories) return this.findingsByLane(this.histories);
    const found = [...this.byTemperature()].flatMap(
      ([temperature, sums]) => estimateAt(temperature, sums, labels, this.sets) ?? [],
    );
    const estimates = judgeEstimates(found, [...labels, ...derived]);
    // The lanes of a ladder trade conformations. MBAR's checks follow each conformation instead.
    const own = checkSamples(estimates, new Set(laneTemperatures).size > 1);
    const reweighted = this.record?.reweight(boltzmannConstantOf(this.layout));
    const isNew = ({ code }: Diagnostic): boolean =>
      !(FROM_SUMS.includes(code) && estimates.length > 0) && !own.some((each) => each.code === code);
    return { estimates, reweighted, diagnostics: [...(reweighted?.diagnostics.filter(isNew) ?? []), ...own] };
  }

  /** The figures of the summary. */
  results({ estimates, reweighted }: Findings): Pick<RunSummary, 'averages' | 'combined' | 'transition'> {
    if (this.histories)
      return { averages: estimates.map(({ lane, averages }) => ({ lane: lane as number, ...averages })) };
    const shared = estimates.some(({ walkers }) => walkers > 1);
    const all = this.byTemperature();
    const averages = this.accumulators.flatMap((accumulator, lane) =>
      accumulator.sumsAt(this.temperaturesOf(lane)).flatMap(([temperature, sums]): Averages[] => {
        const alone = all.get(temperature)?.length === 1;
        const found = alone
          ? estimates.find((each) => each.averages.temperature === temperature)
          : estimateAt(temperature, [sums], this.layout.observables, this.sets);
        return found ? [{ lane, ...found.averages }] : [];
      }),
    );
    return {
      averages,
      ...(shared && { combined: estimates.map((each) => each.averages) }),
      ...(reweighted?.transition && { transition: reweighted.transition }),
    };
  }

  save(): StatisticsState {
    return {
      tallies: this.accumulators.map((accumulator) => accumulator.save()),
      ...(this.record && { energies: this.record.state }),
      ...(this.histories && { walkers: this.histories.save() }),
    };
  }

  /** Lanes with different potentials are never pooled, whatever their temperatures. */
  private findingsByLane(histories: WalkerHistories): Findings {
    const { observables: labels, derived = [] } = this.layout;
    const found = this.accumulators.flatMap((accumulator, lane) =>
      accumulator.sumsAt(this.temperaturesOf(lane)).flatMap(([temperature, sums]) => {
        const estimate = estimateAt(temperature, [sums], labels, this.sets);
        return estimate ? { ...estimate, lane } : [];
      }),
    );
    const estimates = judgeEstimates(found, [...labels, ...derived]);
    const diagnostics = [...histories.diagnose(labels), ...checkSamples(estimates, true)];
    return { estimates, reweighted: undefined, diagnostics };
  }

  private byTemperature(): Map<number, TemperatureSumsState[]> {
    const groups = new Map<number, TemperatureSumsState[]>();
    this.accumulators.forEach((accumulator, lane) => {
      for (const [temperature, sums] of accumulator.sumsAt(this.temperaturesOf(lane))) {
        if (!groups.get(temperature)?.push(sums)) groups.set(temperature, [sums]);
      }
    });
    return groups;
  }
}
