import type { Assembly } from '../job/assembly.ts';
import type { PluginEntry } from '../job/job.ts';
import type { Conformation } from '../model/conformation.ts';
import type { EnergyTerm } from '../plugins/energy-term.ts';
import { type Named, termEnergy } from '../sampling/hamiltonian.ts';
import type { HostedPotentials } from './shard.ts';

/** One term of one potential: a multiple of one of the distinct terms. */
interface Part {
  readonly distinct: number;
  readonly scale: number;
}

/**
 * Gives a conformation its energy in the potential of every lane, and last in that of the job. It evaluates only the
 * terms that differ, and each distinct one once. The replicas of a shard share it, since `total` changes nothing.
 */
export class CrossEnergies {
  private readonly distinct: Named<EnergyTerm>[] = [];
  /** By potential, then by varying term. */
  private readonly parts: readonly (readonly Part[])[];

  constructor(run: Assembly, energy: readonly PluginEntry[], { lanes, varying, coupled }: HostedPotentials) {
    const known = new Map<string, number>();
    const add = (key: string, create: () => Named<EnergyTerm>): number => {
      if (!known.has(key)) known.set(key, this.distinct.push(create()) - 1);
      return known.get(key) as number;
    };
    this.parts = [...lanes, { energy, scales: energy.map(() => 1) }].map(({ energy: entries, scales }) => {
      const scope = run.child();
      let all: Named<EnergyTerm>[] | undefined;
      return varying.map((term) => ({
        scale: scales[term],
        // A term that uses the services of others is the same only among the same others.
        distinct: coupled
          ? add(
              JSON.stringify([term, varying.filter((each) => each <= term).map((each) => entries[each])]),
              () => (all ??= scope.createAll('energy', entries, 'energy'))[term],
            )
          : add(JSON.stringify(entries[term]), () =>
              scope.create('energy', entries[term], `energy[${term}]`),
            ),
      }));
    });
  }

  /** `energy` is that which the conformation has in its own `lane`. A potential that forbids it gives Infinity. */
  of(conformation: Conformation, lane: number, energy: number): number[] {
    const found = this.distinct.map((term) => termEnergy(term, conformation));
    const own = this.parts[lane];
    return this.parts.map((parts) =>
      parts.reduce((sum, { distinct, scale }, at) => {
        const { energy: other, overlaps } = found[distinct];
        if (distinct === own[at].distinct)
          return sum + (scale === own[at].scale ? 0 : (scale - own[at].scale) * other);
        if (other === Infinity || overlaps.length > 0) return Infinity;
        return sum + scale * other - own[at].scale * found[own[at].distinct].energy;
      }, energy),
    );
  }
}
