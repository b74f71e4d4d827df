import {
  type Change,
  type Configured,
  Conformation,
  type EnergyTerm,
  type PluginEntry,
  type System,
} from '@pomace/core';
import { Assembly, entryOf, type Named, Registry, resolveEntry, termEnergy } from '@pomace/core/host';

/** An energy without the hard cores and a number of overlaps, or the changes of both. */
export interface Energy {
  readonly energy: number;
  readonly overlaps: number;
}

/** A broken promise of a term. */
export class Fault extends Error {
  constructor(term: string, problem: string) {
    super(`"${term}" ${problem}`);
  }
}

/** Whether two energies agree, to a tolerance that is relative to `scale` or to 1, whichever is larger. */
export function agree(first: number, second: number, tolerance: number, scale = Math.abs(second)): boolean {
  if (!Number.isFinite(first - second)) return first === second;
  return Math.abs(first - second) <= tolerance * Math.max(1, scale);
}

export function withHardCores({ energy, overlaps }: Energy): number {
  return overlaps > 0 ? Infinity : energy;
}

function sameConformation(first: Conformation, second: Conformation): boolean {
  return (['x', 'y', 'z', 'rotamers'] as const).every((column) => {
    for (let at = 0; at < first[column].length; at++)
      if (first[column][at] !== second[column][at]) return false;
    return true;
  });
}

/** New instances of some terms, created as a replica creates them. */
export class Potential {
  readonly terms: readonly Named<EnergyTerm>[];
  /** With their defaults. */
  readonly entries: readonly PluginEntry[];

  constructor(system: System, energy: readonly Configured<'energy'>[]) {
    const registry = new Registry(energy);
    this.entries = energy.map((term, index) => {
      const path = `energy[${index}]`;
      return resolveEntry(registry, 'energy', entryOf('energy', term, path), path);
    });
    this.terms = Assembly.of(system, registry).child().createAll('energy', this.entries, 'energy');
  }

  /** By term. */
  totals(conformation: Conformation): Energy[] {
    const copy = Conformation.from(conformation);
    return this.terms.map((term) => {
      const { energy, overlaps } = termEnergy(term, copy);
      const result = { energy, overlaps: overlaps.length };
      const total = term.product.hardCores ? term.product.total(copy) : energy;
      if (!sameConformation(copy, conformation)) {
        throw new Fault(term.name, 'has a total that is not pure: it wrote to the conformation.');
      }
      if (!agree(total, withHardCores(result), 1e-10)) {
        const parts = `the energy ${energy} and ${overlaps.length} overlaps`;
        throw new Fault(term.name, `gives ${total} from total, but ${parts} from hardCores.total.`);
      }
      return result;
    });
  }

  /** By term, what the sampler would be told; nothing for a term that has `total` alone. */
  deltas(change: Change, countOverlaps: boolean): (Energy | undefined)[] {
    const [before, after] = [Conformation.from(change.before), Conformation.from(change.after)];
    return this.terms.map(({ name, product }) => {
      const answer =
        countOverlaps && product.hardCores
          ? product.hardCores.delta(change)
          : product.delta && { energy: product.delta(change), overlaps: 0 };
      if (!sameConformation(before, change.before) || !sameConformation(after, change.after)) {
        throw new Fault(name, 'has a delta that writes to a conformation.');
      }
      return answer && { energy: answer.energy, overlaps: answer.overlaps };
    });
  }

  accept(): void {
    for (const { product } of this.terms) product.accept?.();
  }

  reset(conformation: Conformation): void {
    for (const { product } of this.terms) product.reset?.(conformation);
  }
}
