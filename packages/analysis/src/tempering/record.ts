/** By the index of an energy bin. Only occupied bins appear, so a histogram has no range to overflow. */
export type Bins = Record<string, number>;

export type JumpCounts = { attempted: number; accepted: number };

/** What a walk saw at one temperature: an energy at each attempt to jump. */
export type RungRecord = {
  temperature: number;
  visits: number;
  meanEnergy: number;
  /** The sum of the squared deviations from the mean. */
  squares: number;
  counts: Bins;
  /** Of the energies in each bin. A bin stands for their mean, which is exact for well separated levels. */
  sums: Bins;
  toColder: JumpCounts;
  toHotter: JumpCounts;
};

/** A stretch of time, as far as WHAM needs it: one histogram of all temperatures, and the visits by rung. */
export type Block = { counts: Bins; visits: number[] };

/** What a walk saw on one ladder, as plain JSON. */
export type WalkRecord = {
  /** From the hottest. */
  rungs: RungRecord[];
  samples: number;
  /** For the errors. With none, the whole record counts as one block. */
  blocks: Block[];
  blockSize: number;
  /** From the hottest temperature to the coldest and back. */
  roundTrips: number;
};

/** With this many, neighbouring blocks are merged, so that they outgrow any correlation time. */
const MOST_BLOCKS = 32;

export function emptyRecord(temperatures: readonly number[]): WalkRecord {
  const rungs = temperatures.map((temperature) => ({
    temperature,
    visits: 0,
    meanEnergy: 0,
    squares: 0,
    counts: {},
    sums: {},
    toColder: { attempted: 0, accepted: 0 },
    toHotter: { attempted: 0, accepted: 0 },
  }));
  return { rungs, samples: 0, blocks: [], blockSize: 1, roundTrips: 0 };
}

export function addSample(record: WalkRecord, index: number, energy: number, bin: number): void {
  const rung = record.rungs[index];
  const deviation = energy - rung.meanEnergy;
  rung.meanEnergy += deviation / ++rung.visits;
  rung.squares += deviation * (energy - rung.meanEnergy);
  rung.counts[bin] = (rung.counts[bin] ?? 0) + 1;
  rung.sums[bin] = (rung.sums[bin] ?? 0) + energy;

  if (record.samples === record.blocks.length * record.blockSize) openBlock(record);
  const block = record.blocks[record.blocks.length - 1];
  block.counts[bin] = (block.counts[bin] ?? 0) + 1;
  block.visits[index]++;
  record.samples++;
}

function openBlock(record: WalkRecord): void {
  const { blocks } = record;
  if (blocks.length === MOST_BLOCKS) {
    record.blockSize *= 2;
    record.blocks = Array.from({ length: MOST_BLOCKS / 2 }, (_, pair) => {
      const [first, second] = [blocks[2 * pair], blocks[2 * pair + 1]];
      return {
        counts: sumOfBins([first.counts, second.counts]),
        visits: first.visits.map((count, rung) => count + second.visits[rung]),
      };
    });
  }
  record.blocks.push({ counts: {}, visits: record.rungs.map(() => 0) });
}

export function sumOfBins(histograms: readonly Bins[]): Bins {
  const total: Bins = {};
  for (const bins of histograms) for (const bin in bins) total[bin] = (total[bin] ?? 0) + bins[bin];
  return total;
}

/** The share of the variance of the energy that lies within the bins, where the histogram cannot see it. */
export function varianceLostToBins({ counts, sums, meanEnergy, squares, visits }: RungRecord): number {
  // Rounding makes a constant energy wander a little.
  if (squares <= visits * (1e-6 * Math.max(1, Math.abs(meanEnergy))) ** 2) return 0;
  let seen = 0;
  for (const bin in counts) seen += counts[bin] * (sums[bin] / counts[bin] - meanEnergy) ** 2;
  return 1 - seen / squares;
}
