import { InputError, type System } from '@pomace/core';
import type { Options } from './options.ts';

/** The hard cores that particular pairs of atoms have of their own. */
export class ClosePairs {
  /** By the lower atom, then by the higher one. */
  private readonly cores: (Map<number, number> | undefined)[];

  constructor(system: System, pairs: NonNullable<Options['closePairs']>) {
    this.cores = new Array<undefined>(system.atomCount).fill(undefined);
    pairs.forEach(({ atoms, hardCore }, row) => {
      try {
        const [low, high] = atoms.map((id) => system.atomOf(id)).sort((a, b) => a - b);
        if (low === high || this.cores[low]?.has(high)) {
          const problem =
            low === high ? `The pair names atom ${atoms[0]} twice.` : 'The pair is listed twice.';
          throw new InputError(problem, { cure: 'List two different atoms, and each pair once.' });
        }
        (this.cores[low] ??= new Map()).set(high, hardCore);
      } catch (error) {
        throw error instanceof InputError ? error.at({ path: `closePairs[${row}]` }) : error;
      }
    });
  }

  /** Infinity for two atoms that are not listed. */
  hardCore(a: number, b: number): number {
    return this.cores[Math.min(a, b)]?.get(Math.max(a, b)) ?? Infinity;
  }
}
