import { blame, InputError, PluginError } from '../errors.ts';
import type { Conformation } from '../model/conformation.ts';
import type { System } from '../model/system.ts';
import type { Change, EnergyTerm } from '../plugins/energy-term.ts';
import { faultOf } from '../terms/fault-finder.ts';
import { tablesOf } from '../terms/tabulated.ts';

/** A created plugin, with the name that errors call it by. */
export interface Named<Product> {
  readonly name: string;
  readonly product: Product;
}

export interface TermEnergy {
  /** Without the hard cores; Infinity if the term forbids the conformation in another way. */
  readonly energy: number;
  readonly overlaps: readonly (readonly [number, number])[];
}

function notAnEnergy(
  { name, product }: Named<EnergyTerm>,
  value: number,
  method: string,
  conformation: Conformation,
): PluginError {
  const fault = faultOf(product, conformation);
  const problem = `returned ${value} from ${method}. An energy is a finite number, or Infinity.`;
  return new PluginError(name, fault ? `${problem}\n${fault}` : problem);
}

/** The energy of one term, from scratch. */
export function termEnergy({ name, product }: Named<EnergyTerm>, conformation: Conformation): TermEnergy {
  try {
    const result = product.hardCores?.total(conformation) ?? {
      energy: product.total(conformation),
      overlaps: [],
    };
    if (!(result.energy > -Infinity))
      throw notAnEnergy({ name, product }, result.energy, 'total', conformation);
    return result;
  } catch (error) {
    throw blame(name, error);
  }
}

/** Refuses a start that has no Boltzmann weight, saying why. Returns the number of its overlaps. */
export function checkStart(
  system: System,
  terms: readonly Named<EnergyTerm>[],
  disentangle: boolean,
): number {
  const { start } = system;
  let count = 0;
  for (const term of terms) {
    let result: TermEnergy;
    try {
      result = termEnergy(term, start);
    } catch (error) {
      if (!(error instanceof PluginError)) throw error;
      throw new InputError(`The starting conformation has no energy. ${error.message}`, {
        cure: "Check the term's options, and the geometry of the input.",
      });
    }
    const { energy, overlaps } = result;
    if (energy === Infinity) {
      const { problem, cure } = term.product.explain?.(start) ?? { problem: 'Its energy is infinite.' };
      throw new InputError(`"${term.name}" forbids the starting conformation. ${problem}`, { cure });
    }
    count += overlaps.length;
    if (overlaps.length === 0 || disentangle) continue;
    const examples = overlaps.slice(0, 5).map(([a, b]) => {
      return `\n  ${system.describeAtom(a)} and ${system.describeAtom(b)}, ${start.distance(a, b).toFixed(3)} apart`;
    });
    const pairs =
      overlaps.length === 1 ? '1 pair of atoms overlaps' : `${overlaps.length} pairs of atoms overlap`;
    throw new InputError(
      `${pairs} in the starting conformation, by the hard cores of "${term.name}":${examples.join('')}`,
      {
        cure: 'Set "disentangle" to let the run remove the overlaps, or make the hard cores smaller.',
      },
    );
  }
  return count;
}

/** The sum of the terms, followed from move to move. */
export class Hamiltonian {
  /** By term, in the order of the job. */
  readonly energies: Float64Array;
  /** By term, the largest difference so far between the followed energy and a fresh total. */
  readonly drifts: Float64Array;
  overlaps = 0;
  /** What the change last evaluated does to the number of overlaps. */
  overlapChange = 0;

  private readonly terms: readonly Named<EnergyTerm>[];
  /** The terms with hard cores come last: they search for neighbours, and a cheap refusal may spare that. */
  private readonly order: Int32Array;
  private readonly caching: readonly Named<EnergyTerm>[];
  private readonly deltas: Float64Array;
  /** By term, the energy at the last reset. */
  private readonly lastTotals: Float64Array;

  constructor(terms: readonly Named<EnergyTerm>[]) {
    const cost = (index: number): number => (terms[index].product.hardCores ? 1 : 0);
    this.terms = terms;
    this.order = Int32Array.from([...terms.keys()].sort((a, b) => cost(a) - cost(b)));
    this.caching = terms.filter(({ product }) => product.accept !== undefined);
    this.energies = new Float64Array(terms.length);
    this.drifts = new Float64Array(terms.length);
    this.deltas = new Float64Array(terms.length);
    this.lastTotals = new Float64Array(terms.length);
  }

  get total(): number {
    let sum = 0;
    for (let index = 0; index < this.energies.length; index++) sum += this.energies[index];
    return sum;
  }

  /** Rebuilds everything from a conformation. If `followed`, it is the one that the accepted changes led to. */
  reset(conformation: Conformation, followed: boolean): void {
    this.overlaps = 0;
    this.terms.forEach((term, index) => {
      const { energy, overlaps } = termEnergy(term, conformation);
      if (energy === Infinity) {
        throw new PluginError(term.name, 'forbids, in total, a conformation that its delta allowed.');
      }
      if (followed) this.noteDrift(index, energy);
      this.energies[index] = this.lastTotals[index] = energy;
      this.overlaps += overlaps.length;
      try {
        term.product.reset?.(conformation);
      } catch (error) {
        throw blame(term.name, error);
      }
    });
  }

  /** The change of the finite energy, or Infinity if the result is forbidden. */
  evaluate(change: Change): number {
    const { order, terms, deltas } = this;
    let sum = 0;
    let index = 0;
    this.overlapChange = 0;
    try {
      for (let k = 0; k < order.length; k++) {
        index = order[k];
        const term = terms[index].product;
        let delta: number;
        if (this.overlaps > 0 && term.hardCores) {
          const { energy, overlaps } = term.hardCores.delta(change);
          this.overlapChange += overlaps;
          delta = energy;
        } else {
          delta = term.delta ? term.delta(change) : term.total(change.after) - this.energies[index];
        }
        if (delta === Infinity) return Infinity;
        if (!(delta > -Infinity))
          throw notAnEnergy(terms[index], delta, term.delta ? 'delta' : 'total', change.after);
        deltas[index] = delta;
        sum += delta;
      }
    } catch (error) {
      throw blame(terms[index].name, error);
    }
    return sum;
  }

  /** Takes on the change last evaluated. */
  accept(): void {
    const { energies, deltas, caching } = this;
    for (let index = 0; index < energies.length; index++) energies[index] += deltas[index];
    this.overlaps += this.overlapChange;
    let index = 0;
    try {
      for (; index < caching.length; index++) caching[index].product.accept?.();
    } catch (error) {
      throw blame(caching[index].name, error);
    }
  }

  /** A start with clashes loses a huge energy, which tables give only to their tolerance. That much is no drift. */
  private noteDrift(index: number, energy: number): void {
    const lost = Math.max(0, this.lastTotals[index] - 10 * Math.abs(energy));
    const excused = 2 * tablesOf(this.terms[index].product).tableTolerance * lost;
    this.drifts[index] = Math.max(this.drifts[index], Math.abs(energy - this.energies[index]) - excused);
  }
}
