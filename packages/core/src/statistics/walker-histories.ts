// Exchanges keep the series of every lane lively even if no conformation ever changes, so the errors of a lane cannot
// show that walkers are trapped. In equilibrium all walkers have one distribution, that of all states together.
import { fewCrossings, walkersDisagree } from '@pomace/analysis/convergence';
import { type Diagnostic, ENERGY } from '@pomace/analysis/diagnostic';
import type { Sample } from '../output/results.ts';
import { estimateAt } from './estimates.ts';
import { subjectOf } from './sample-checks.ts';
import { TemperatureSums, type TemperatureSumsState, type Unlogged } from './temperature-sums.ts';

const NOTHING_MORE: Unlogged = { tables: [], averaged: [] };

export type WalkerHistoriesState = readonly (TemperatureSumsState | null)[];

/** The samples of each walker of an exchange between potentials, whichever lanes it took them in. */
export class WalkerHistories {
  private readonly sums: (TemperatureSums | null)[];

  constructor(walkers: number, state: WalkerHistoriesState = new Array<null>(walkers).fill(null)) {
    this.sums = state.map((each) => each && new TemperatureSums(each));
  }

  add(sample: Sample): void {
    if (sample.overlaps > 0) return;
    // In the job's own potential, the energy tells of the conformation alone, and not of the lane.
    const common = sample.crossEnergies?.at(-1) ?? Infinity;
    const plain = common < Infinity ? { ...sample, energy: common } : sample;
    (this.sums[sample.replica] ??= TemperatureSums.like(plain, NOTHING_MORE, 0)).add(plain, NOTHING_MORE, 0);
  }

  diagnose(labels: readonly string[]): Diagnostic[] {
    const names = [ENERGY, ...labels];
    const histories = this.save().filter((each) => each !== null);
    const evidence = estimateAt(NaN, histories, labels)?.evidence(names.length) ?? [];
    return (['rHat', 'crossings'] as const).flatMap((sign) => {
      const failing = names.filter((_, at) => evidence[at]?.[sign] !== undefined);
      if (failing.length === 0) return [];
      const worst = evidence.reduce((most, each) => Math.max(most, each[sign] ?? 0), 0);
      const subject = subjectOf(failing);
      const undermines = failing.includes(ENERGY) ? undefined : { quantities: failing };
      return sign === 'rHat'
        ? walkersDisagree(`${subject}, over all the states that each has visited`, worst, undermines)
        : fewCrossings(
            `Within the walkers, ${failing.length > 1 ? 'each of ' : ''}${subject}`,
            worst,
            undermines,
          );
    });
  }

  save(): WalkerHistoriesState {
    return this.sums.map((each) => each?.save() ?? null);
  }
}
