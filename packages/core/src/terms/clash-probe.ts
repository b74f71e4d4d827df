import { PAIR_DOUBLES, PAIR_WORDS } from '@pomace/kernel';
import type { PairPotential } from './pair-potential.ts';
import type { SearchableChange } from './searchable-change.ts';

/** The share of clashes is a mean over about this many moves. */
const MEMORY = 32;
/** The probe costs about a quarter of a search for crossings, so it pays if more moves than this end in a clash. */
const WORTHWHILE = 0.3;

/**
 * Looks for an overlap before a potential made of steps is summed, where that has lately paid. Its search has the range
 * of the hard cores and one frame, where the sum needs the whole range and both. It never changes a result: the sum
 * would find the same overlap.
 */
export class ClashProbe {
  private readonly potential: PairPotential;
  private readonly steps: Float32Array;
  /** The share of moves that have ended in a clash, by the logarithm of the atoms that they moved. */
  private readonly shares = new Float64Array(33);
  /** The first step beyond all overlaps that have been seen. */
  private core = 0;

  /** `steps` ascend. */
  constructor(potential: PairPotential, steps: Float32Array) {
    this.potential = potential;
    this.steps = steps;
  }

  /** The class of a move's size, or 0 for one atom, whose search for crossings is as cheap as a probe. */
  static sizeOf({ spans, spanCount }: SearchableChange): number {
    return spanCount === 0 ? 0 : 32 - Math.clz32(spans[2 * spanCount - 1] - spans[0] - 1);
  }

  /** Whether it has found an overlap. False says nothing. */
  finds({ workspace }: SearchableChange, size: number): boolean {
    if (this.shares[size] < WORTHWHILE) return false;
    const { pairAtoms, pairDistances } = workspace;
    workspace.range[0] = this.core;
    for (let batch = workspace.searchWarily(0); ; batch = workspace.resume()) {
      for (let k = 0, count = batch >> 1; k < count; k++) {
        const squared = pairDistances[PAIR_DOUBLES * k + 1];
        if (
          this.potential.energy(pairAtoms[PAIR_WORDS * k], pairAtoms[PAIR_WORDS * k + 1], squared) ===
          Infinity
        )
          return true;
      }
      if ((batch & 1) === 0) return false;
    }
  }

  /** Learns from the outcome of a move. */
  note(size: number, clashed: boolean): void {
    this.shares[size] += ((clashed ? 1 : 0) - this.shares[size]) / MEMORY;
  }

  /** Learns the range of the hard cores from an overlap that the sum has found. */
  noteOverlap(distanceSquared: number): void {
    if (distanceSquared < this.core * this.core) return;
    const step = this.steps.find((each) => distanceSquared < each * each) ?? this.core;
    // Pairs beyond the range are not the potential's to judge, and single precision may have rounded it up.
    this.core = Math.min(step, this.potential.range);
  }
}
