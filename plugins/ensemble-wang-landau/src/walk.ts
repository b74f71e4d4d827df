import type {
  Ensemble,
  EnsembleFile,
  EnsembleOutput,
  EnsembleSummary,
  Json,
  Random,
  ThermodynamicState,
} from '@pomace/core';
import type { Options } from './options.ts';
import { NOTES, rangeOf, searchTemperature } from './search.ts';
import { MOST_BINS, Weights, type WeightsState } from './weights.ts';

const STAGES_FILE = 'wang-landau.dat';
const WEIGHTS_FILE = 'weights.dat';
/** With fewer round trips in production, errors cannot be estimated well. */
const FEW_TRIPS = 10;
/** Production only watches the walk, and does so this many times more seldom. */
const WATCH_FACTOR = 5;
/** After the range has changed, the modification factor goes back by three halvings. */
const SETBACK = 8;
const NO_BIAS = { minimum: 0, binWidth: 1, values: [0], provisional: true };

type Progress = {
  phase: 'search' | 'halving' | 'inverse-time' | 'production';
  /** The step of the last update, and that at which the phase began. */
  step: number;
  since: number;
  /** The energies of the search. */
  notes: number[];
  /** ln f, and the updates so far. */
  factor: number;
  time: number;
  /** In this phase: the end last seen, or -1, and the passages from one end to the other. */
  lastEnd: number;
  passages: number;
};

const brief = (value: number): number => Number(value.toPrecision(4));

/** Finds a range of energies, learns the weights that make it flat, and then samples under them. */
export class WangLandauWalk implements Ensemble {
  readonly replicas = 1;
  readonly files: readonly EnsembleFile[] = [
    { kind: 'rows', name: STAGES_FILE, columns: ['step', 'ln_f', 'lowest', 'highest', 'occupied_bins'] },
    { kind: 'table', name: WEIGHTS_FILE, columns: ['energy', 'bias', 'visits'] },
  ];
  /** One set of widths must serve all energies. */
  readonly warmUpTemperatures: readonly number[];
  private readonly options: Options;
  private readonly lowest: number;
  private readonly highest: number;
  /** A tail needs this many visits to move the range: about as long as the search stayed cold. */
  private readonly evidence: number;
  private progress: Progress = {
    ...{ phase: 'search', step: 0, since: 0, notes: [] },
    ...{ factor: 1, time: 0, lastEnd: -1, passages: 0 },
  };
  private weights: Weights | undefined;

  constructor(options: Options) {
    this.options = options;
    this.lowest = Math.min(...options.temperatures);
    this.highest = Math.max(...options.temperatures);
    this.warmUpTemperatures = [brief(2 / (1 / this.lowest + 1 / this.highest))];
    this.evidence = Math.max(50, options.searchSteps / options.updateEvery / 4);
  }

  stateOf(): ThermodynamicState {
    const { weights, progress, lowest, highest } = this;
    if (!weights)
      return {
        temperature: searchTemperature(progress.step / this.options.searchSteps, lowest, highest),
        bias: NO_BIAS,
      };
    const { minimum, binWidth, values } = weights.state;
    const provisional = progress.phase !== 'production';
    return {
      temperature: highest,
      bias: { minimum, binWidth, values, provisional, lowestTemperature: lowest },
    };
  }

  ladder(): readonly number[] {
    return this.options.temperatures;
  }

  nextUpdate(step: number): number {
    const { searchSteps, updateEvery, freezeBy = Infinity } = this.options;
    const { phase } = this.progress;
    if (phase === 'search') return Math.min(searchSteps, step + Math.ceil(searchSteps / NOTES));
    return phase === 'production'
      ? step + WATCH_FACTOR * updateEvery
      : Math.min(freezeBy, step + updateEvery);
  }

  update(step: number, [energy]: readonly number[], _random: Random, output: EnsembleOutput): void {
    const { progress, weights } = this;
    progress.step = step;
    if (!weights) {
      progress.notes.push(energy);
      if (step === this.options.searchSteps) this.concludeSearch(output);
      return;
    }
    const bin = weights.count(energy);
    const { known, visits } = weights.state;
    const end = bin <= known.indexOf(true) ? 0 : bin >= known.lastIndexOf(true) ? 1 : progress.lastEnd;
    if (progress.lastEnd >= 0 && end !== progress.lastEnd) progress.passages++;
    progress.lastEnd = end;
    if (progress.phase === 'production') return;

    progress.time++;
    if (progress.phase === 'inverse-time') progress.factor = this.inverseTime(weights);
    weights.penalise(energy, progress.factor);
    if (bin === 0 || bin === visits.length - 1) this.followTail(weights, bin === 0 ? 0 : 1, output);
    if (progress.phase === 'halving' && weights.state.visits[bin] === 1 && weights.covered()) {
      progress.factor /= 2;
      const late = progress.factor <= this.inverseTime(weights);
      // A search that began far from equilibrium leaves the upper end too high, which shows only now.
      if (late && this.options.maximum === undefined && weights.trim()) this.setBack(weights, output);
      else this.enter(late ? 'inverse-time' : 'halving', weights, output);
    }
    // A single level has no ends to pass between. The wait gives the tails time to show that there are others.
    const travelled =
      progress.passages >= 2 * this.options.roundTrips || known.indexOf(true) === known.lastIndexOf(true);
    const settled = progress.phase === 'inverse-time' && step - progress.since >= this.options.searchSteps;
    if ((settled && travelled) || step === this.options.freezeBy) this.freeze(weights, output);
  }

  finish(step: number, output: EnsembleOutput): EnsembleSummary {
    const { weights, progress } = this;
    const trips = Math.floor(progress.passages / 2);
    if (weights) this.writeWeights(weights, output);
    if (!weights || progress.phase !== 'production') {
      const state = weights
        ? `the weights were still changing, with ln f = ${brief(progress.factor)}`
        : 'it was still searching for its range';
      output.warn(
        `Wang-Landau: the run ended while ${state}, so none of its samples count. Lengthen it, or narrow its temperatures.`,
      );
      return {
        lines: [`Wang-Landau: no production; ${state}.`],
        data: { frozenAt: null, logFactor: progress.factor },
      };
    }
    const { visits, known } = weights.state;
    const inner = visits.filter((_, bin) => known[bin] && bin > 0 && bin < visits.length - 1);
    const total = inner.reduce((sum, count) => sum + count, 0);
    const flatness = total > 0 ? (Math.min(...inner) * inner.length) / total : null;
    const [minimum, maximum] = [weights.energyOf(0), weights.energyOf(visits.length - 1)];
    if (trips < FEW_TRIPS)
      output.warn(
        `Wang-Landau: production made ${trips} round trips, so its errors may be too small. Lengthen the run.`,
      );
    for (const end of [0, 1] as const) {
      const depth = weights.detachment(end, this.evidence / WATCH_FACTOR);
      if (depth === 0) continue;
      const found = brief(weights.energyOf(end === 0 ? -depth : visits.length - 1 + depth));
      output.warn(
        `Wang-Landau: production found energies around ${found}, beyond its flat range, and may have crossed to them ` +
          `too seldom. Run again with that as the ${end === 0 ? 'minimum' : 'maximum'}.`,
      );
    }
    return {
      lines: [
        `Wang-Landau: ${visits.length} bins from E = ${brief(minimum)} to ${brief(maximum)}, frozen at step ${progress.since}.`,
        `Production: ${step - progress.since} steps, ${trips} round trips` +
          (flatness === null
            ? '.'
            : `; the emptiest bin had ${Math.round(100 * flatness)}% of the mean visits.`),
      ],
      data: {
        frozenAt: progress.since,
        logFactor: progress.factor,
        minimum,
        maximum,
        roundTrips: trips,
        flatness,
      },
    };
  }

  save(): Json {
    return { progress: this.progress, weights: this.weights?.state };
  }

  restore(saved: Json): void {
    const { progress, weights } = saved as { progress: Progress; weights?: WeightsState };
    this.progress = progress;
    this.weights = weights && new Weights(weights);
  }

  /** 1/t, where t counts the updates per bin. */
  private inverseTime(weights: Weights): number {
    let occupied = 0;
    for (const known of weights.state.known) if (known) occupied++;
    return Math.min(1, occupied / this.progress.time);
  }

  private concludeSearch(output: EnsembleOutput): void {
    const { cold, hot, seen } = rangeOf(this.progress.notes.splice(0));
    const gap = 1 / this.lowest - 1 / this.highest;
    const {
      maximum,
      minimum: low = Math.min(cold, maximum ?? hot),
      binWidth: asked = 0.5 / gap,
    } = this.options;
    const high = maximum ?? Math.max(hot, low);
    const binWidth = Math.max(asked, (2 * (high - low)) / MOST_BINS);
    if (binWidth > asked)
      output.warn(
        `Wang-Landau: the range is too wide for bins of ${brief(asked)}, so they are ${brief(binWidth)} wide.`,
      );
    const weights = (this.weights = Weights.over(low, high, binWidth, gap));
    // The first stage must find again what the search has seen.
    for (const energy of seen) weights.state.known[weights.binOf(energy)] = true;
    this.enter('halving', weights, output);
  }

  /** Moves an end that the user has left open out to where its tail is. */
  private followTail(weights: Weights, end: 0 | 1, output: EnsembleOutput): void {
    if ((end === 0 ? this.options.minimum : this.options.maximum) !== undefined) return;
    if (weights.extend(end, weights.detachment(end, this.evidence))) this.setBack(weights, output);
  }

  private setBack(weights: Weights, output: EnsembleOutput): void {
    this.progress.factor = Math.min(1, SETBACK * this.progress.factor);
    this.enter('halving', weights, output);
  }

  private freeze(weights: Weights, output: EnsembleOutput): void {
    const { phase, factor } = this.progress;
    if (phase === 'halving') {
      output.warn(
        `Wang-Landau: freezeBy came before the 1/t schedule, at ln f = ${brief(factor)}. Production is exact under any ` +
          'weights, but may keep to a part of the range.',
      );
    }
    output.notice(`Wang-Landau: the weights are frozen, at ln f = ${brief(factor)}, and production begins.`);
    weights.state.tails.forEach((tail) => tail.fill(0));
    this.enter('production', weights, output);
    this.writeWeights(weights, output);
  }

  private enter(phase: Progress['phase'], weights: Weights, output: EnsembleOutput): void {
    const { progress } = this;
    const { known } = weights.state;
    Object.assign(progress, { phase, since: progress.step, lastEnd: -1, passages: 0 });
    weights.beginStage();
    const factor = phase === 'production' ? 0 : progress.factor;
    const ends = [0, known.length - 1].map((bin) => weights.energyOf(bin));
    output.appendRow(STAGES_FILE, [progress.step, factor, ...ends, known.filter(Boolean).length]);
  }

  private writeWeights(weights: Weights, output: EnsembleOutput): void {
    const { visits, values, below } = weights.state;
    output.writeTable(
      WEIGHTS_FILE,
      visits.map((count, bin) => [weights.energyOf(bin), values[below + bin], count]),
    );
  }
}
