// Tuning the widths and the frequencies of moves. It happens in a warm-up before step 0, whose conformations are thrown away, so all
// that a run measures comes from one fixed Markov chain and keeps detailed balance.
import type { TunedWidths } from '../output/results.ts';
import type { Tunable } from '../plugins/move.ts';
import type { Sampler, ScheduledMove } from '../sampling/sampler.ts';
import { chooseFrequencies, roundFrequency } from './frequencies.ts';
import type { MoveMeter } from './move-meter.ts';

/** Efficiency has a broad maximum around this share of accepted moves. */
const TARGET = 0.3;
/** A move tried less often than this keeps its width. */
const FEWEST_ATTEMPTS = 100;
/** A width may shrink to this share of the one that was given. */
const NARROWEST = 1e-4;
/** Moves are measured only after this share of the steps at a temperature, in which the widths and the start settle. */
const SETTLING = 0.4;

/** Stochastic approximation (Robbins and Monro) of the width at which a move is accepted at the target rate. */
class WidthSearch {
  private readonly step: Tunable;
  private readonly bounds: readonly [number, number];
  private attempts = 0;
  private initial: number;
  private logWidth: number;
  /** A mean of the logarithm that weights each attempt by its number, and so forgets the start. */
  private meanLogWidth = 0;

  constructor(step: Tunable) {
    this.step = step;
    this.initial = step.width;
    this.logWidth = Math.log(step.width);
    this.bounds = [Math.log(NARROWEST * step.width), Math.log(Math.max(step.maximum, step.width))];
  }

  learn(accepted: boolean): void {
    const gain = 1 / Math.sqrt(++this.attempts + 3);
    const wanted = this.logWidth + gain * ((accepted ? 1 : 0) - (this.step.acceptance ?? TARGET));
    this.logWidth = Math.min(this.bounds[1], Math.max(this.bounds[0], wanted));
    this.meanLogWidth += (2 * (this.logWidth - this.meanLogWidth)) / (this.attempts + 1);
    this.step.width = Math.exp(this.logWidth);
  }

  /** The width found, from which the search for the next temperature starts. */
  conclude(): number {
    if (this.attempts >= FEWEST_ATTEMPTS) this.initial = Number(Math.exp(this.meanLogWidth).toPrecision(3));
    this.step.width = this.initial;
    this.logWidth = Math.log(this.initial);
    this.attempts = 0;
    return this.initial;
  }
}

/** The warm-up of one replica: it spends an equal share of the steps at each of its temperatures in turn. */
export class WarmUp {
  readonly found: TunedWidths[] = [];
  private readonly sampler: Sampler;
  private readonly moves: readonly ScheduledMove[];
  private readonly searches: readonly (WidthSearch | undefined)[];
  private readonly temperatures: readonly number[];
  private readonly boltzmannConstant: number;
  private readonly steps: number;
  private readonly meter: MoveMeter | undefined;

  constructor(
    sampler: Sampler,
    moves: readonly ScheduledMove[],
    temperatures: readonly number[],
    steps: number,
    boltzmannConstant = 1,
    meter?: MoveMeter,
  ) {
    this.meter = meter;
    this.boltzmannConstant = boltzmannConstant;
    this.sampler = sampler;
    this.moves = moves;
    this.searches = moves.map(({ product }) => product.tunable && new WidthSearch(product.tunable));
    this.temperatures = temperatures;
    this.steps = steps;
  }

  advance(until: number): void {
    const { sampler, moves, searches, temperatures, found, meter } = this;
    while (found.length < temperatures.length) {
      const temperature = temperatures[found.length];
      const end = Math.round((this.steps * (found.length + 1)) / temperatures.length);
      const settled = end - ((1 - SETTLING) * this.steps) / temperatures.length;
      sampler.setState({ temperature: this.boltzmannConstant * temperature });
      while (sampler.step < Math.min(until, end)) {
        const step = ++sampler.step;
        for (let move = 0; move < moves.length; move++) {
          if (step % moves[move].every !== 0) continue;
          const accepted =
            meter && step > settled ? meter.attempt(sampler, moves, move) : sampler.attempt(move);
          // A move that did not apply, to a chain too short for it say, tells nothing about its width.
          if (sampler.proposed) searches[move]?.learn(accepted);
        }
      }
      if (sampler.step < end) return;
      const widths = searches.map((search) => search?.conclude() ?? 0);
      const given = moves.map(({ every }) => 1 / every);
      found.push({
        temperature,
        widths,
        ...(meter && { frequencies: chooseFrequencies(given, meter.take()) }),
      });
    }
  }
}

/** One row for each temperature, or for each lane if their potentials differ. Replicas that shared one contribute to a geometric mean. */
export function mergeWidths(found: readonly TunedWidths[]): TunedWidths[] {
  if (found.some(({ lane }) => lane !== undefined))
    return found.toSorted((a, b) => Number(a.lane) - Number(b.lane));
  return [...new Set(found.map(({ temperature }) => temperature))].map((temperature) => {
    const rows = found.filter((row) => row.temperature === temperature);
    const means = (key: 'widths' | 'frequencies'): number[] | undefined =>
      rows[0][key]?.map((_, move) =>
        Math.exp(rows.reduce((sum, row) => sum + Math.log(row[key]?.[move] as number), 0) / rows.length),
      );
    const widths = means('widths')?.map((width) => Number(width.toPrecision(3))) ?? [];
    const frequencies = means('frequencies')?.map(roundFrequency);
    return { temperature, widths, ...(frequencies && { frequencies }) };
  });
}

/** The row of the tuned temperature nearest to this one, by ratio; none if nothing was tuned. */
export function tunedAt(table: readonly TunedWidths[], temperature: number): TunedWidths | undefined {
  let nearest: TunedWidths | undefined;
  let least = Infinity;
  for (const row of table) {
    const ratio = Math.max(row.temperature / temperature, temperature / row.temperature);
    if (ratio >= least) continue;
    nearest = row;
    least = ratio;
  }
  return nearest;
}
