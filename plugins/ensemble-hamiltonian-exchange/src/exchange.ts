import {
  type ExchangeGap,
  ExchangeLadder,
  type ExchangeState,
  fewRoundTrips,
  gapLine,
  isPoorGap,
  POOR_ACCEPTANCE,
  type SwapRule,
} from '@pomace/analysis/tempering';
import type {
  Diagnostic,
  Ensemble,
  EnsembleFile,
  EnsembleOutput,
  EnsembleSummary,
  Json,
  Random,
  TermChange,
  ThermodynamicState,
} from '@pomace/core';
import type { State } from './states.ts';

const nameOf = ({ lower, upper }: ExchangeGap): string => `states ${lower} and ${upper}`;

/** Walkers trade lanes, which keep their potentials and their temperatures. */
export class HamiltonianExchange implements Ensemble {
  readonly replicas: number;
  readonly convertsUnits = true;
  readonly laneTemperatures: readonly number[];
  readonly lanePotentials: readonly (readonly TermChange[])[];
  readonly files: readonly EnsembleFile[];
  private readonly period: number;
  private readonly lanes: readonly number[];
  private readonly walkers: ExchangeLadder;

  constructor(states: readonly State[], exchangeEvery: number, logEvery: number) {
    this.replicas = states.length;
    this.laneTemperatures = states.map(({ temperature }) => temperature);
    this.lanePotentials = states.map(({ changes }) => changes);
    this.period = exchangeEvery;
    this.lanes = [...states.keys()];
    this.walkers = new ExchangeLadder(this.lanes, logEvery);
    this.files = this.walkers.files;
  }

  stateOf(walker: number): ThermodynamicState {
    return { temperature: this.laneTemperatures[this.walkers.laneOf(walker)] };
  }

  laneOf(walker: number): number {
    return this.walkers.laneOf(walker);
  }

  nextUpdate(step: number): number {
    return step - (step % this.period) + this.period;
  }

  /** The cross energies are the cost of an update, so one set of them serves the even gaps and then the odd ones. */
  update(
    step: number,
    _energies: readonly number[],
    random: Random,
    output: EnsembleOutput,
    overlaps?: readonly number[],
    crossEnergies: readonly (readonly number[])[] = [],
  ): void {
    const reduced = (walker: number, lane: number): number =>
      crossEnergies[walker][lane] / this.laneTemperatures[lane];
    const rule: SwapRule = (one, other, lane, next) =>
      reduced(one, lane) + reduced(other, next) - reduced(one, next) - reduced(other, lane);
    this.walkers.log(step, output);
    for (const firstGap of [0, 1]) this.walkers.sweep(firstGap, rule, random, overlaps);
  }

  diagnose(): Diagnostic[] {
    const { gaps, roundTrips } = this.walkers.mixing(this.lanes);
    const poor = gaps.filter(isPoorGap).map(nameOf);
    const few = fewRoundTrips(roundTrips);
    const rare = {
      code: 'rare-exchanges',
      text:
        `Under ${100 * POOR_ACCEPTANCE}% of the exchanges were accepted between ${poor.join(', and between ')}, ` +
        'so their samples hardly overlap.',
      cure: 'Add states in between, or make a restraint softer.',
    };
    const stuck = few && {
      code: few.code,
      text: `${few.made} from the first state to the last and back, so the states may not be in equilibrium.`,
      cure: 'Run for longer, exchange more often, or add states where few exchanges succeed.',
    };
    return [...(poor.length > 0 ? [rare] : []), ...(stuck ? [stuck] : [])];
  }

  finish(step: number, output: EnsembleOutput): EnsembleSummary {
    this.walkers.log(step, output);
    const data = this.walkers.mixing(this.lanes);
    const trips = `Round trips from the first state to the last and back: ${data.roundTrips}`;
    return { lines: [...data.gaps.map((gap) => gapLine(gap, nameOf(gap))), trips], data };
  }

  save(): Json {
    return this.walkers.save();
  }

  restore(saved: Json): void {
    this.walkers.restore(saved as ExchangeState);
  }
}
