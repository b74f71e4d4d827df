import { ExchangeLadder, type ExchangeState, type SwapRule } from '@pomace/analysis/tempering';
import type {
  Diagnostic,
  Ensemble,
  EnsembleFile,
  EnsembleOutput,
  EnsembleSummary,
  Json,
  Random,
  ThermodynamicState,
} from '@pomace/core';
import { rungsOf } from './ladder.ts';
import { doubtsOf, summarise } from './summary.ts';

/** Walkers, which keep their coordinates, trade lanes, which keep their temperatures. */
export class ReplicaExchange implements Ensemble {
  readonly replicas: number;
  readonly convertsUnits = true;
  readonly laneTemperatures: readonly number[];
  readonly files: readonly EnsembleFile[];
  private readonly period: number;
  /** Where in the period the odd gaps are tried; the even ones are tried at its start. */
  private readonly oddPhase: number;
  private readonly ascending: readonly number[];
  private readonly ladderOfLanes: ExchangeLadder;

  constructor(temperatures: readonly number[], exchangeEvery: number, logEvery: number) {
    const rungs = rungsOf(temperatures);
    this.replicas = temperatures.length;
    this.laneTemperatures = temperatures;
    this.period = exchangeEvery;
    this.oddPhase = this.replicas > 2 ? Math.floor(exchangeEvery / 2) : 0;
    this.ascending = rungs.map((lane) => temperatures[lane]);
    this.ladderOfLanes = new ExchangeLadder(rungs, logEvery);
    this.files = this.ladderOfLanes.files;
  }

  stateOf(walker: number): ThermodynamicState {
    return { temperature: this.laneTemperatures[this.laneOf(walker)] };
  }

  laneOf(walker: number): number {
    return this.ladderOfLanes.laneOf(walker);
  }

  nextUpdate(step: number): number {
    const phase = step % this.period;
    return step - phase + (phase < this.oddPhase ? this.oddPhase : this.period);
  }

  update(
    step: number,
    energies: readonly number[],
    random: Random,
    output: EnsembleOutput,
    overlaps?: readonly number[],
  ): void {
    const { ladderOfLanes, laneTemperatures } = this;
    const rule: SwapRule = (cold, hot, coldLane, hotLane) =>
      (1 / laneTemperatures[coldLane] - 1 / laneTemperatures[hotLane]) * (energies[cold] - energies[hot]);
    ladderOfLanes.log(step, output);
    // With a period of one step both sweeps are due, one after the other.
    const phase = step % this.period;
    if (phase === 0) ladderOfLanes.sweep(0, rule, random, overlaps);
    if (phase === this.oddPhase) ladderOfLanes.sweep(1, rule, random, overlaps);
  }

  diagnose(): Diagnostic[] {
    return doubtsOf(this.ladderOfLanes.mixing(this.ascending));
  }

  finish(step: number, output: EnsembleOutput): EnsembleSummary {
    this.ladderOfLanes.log(step, output);
    return summarise(this.ladderOfLanes.mixing(this.ascending));
  }

  save(): Json {
    return this.ladderOfLanes.save();
  }

  restore(saved: Json): void {
    this.ladderOfLanes.restore(saved as ExchangeState);
  }
}
