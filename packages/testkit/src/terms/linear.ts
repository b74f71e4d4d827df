import type { Configured, Conformation, LinearParameters, Random, System } from '@pomace/core';
import { agree, type Energy, Fault, Potential } from './potential.ts';

/** Gives the linear parameters of some terms other values, as a fit does, and predicts the energies. */
export class LinearCheck {
  private readonly parameters: readonly (LinearParameters | undefined)[];
  /** By name, since terms share parameters. */
  private readonly values = new Map<string, { old: number; changed: number }>();
  private readonly changed: Potential;

  constructor(system: System, energy: readonly Configured<'energy'>[], random: Random) {
    const { terms } = new Potential(system, energy);
    this.parameters = terms.map(({ product }) => product.linear?.());
    const changed = energy.map((term, index) => {
      const linear = this.parameters[index];
      if (!linear) return term;
      return { ...term, options: linear.options(this.drawValues(terms[index].name, linear, random)) };
    });
    this.changed = new Potential(system, changed);
    for (const { name, product } of this.changed.terms) {
      const { names = [], values = [] } = product.linear?.() ?? {};
      names.forEach((parameter, index) => {
        const wanted = this.values.get(parameter)?.changed ?? NaN;
        if (agree(values[index], wanted, 1e-12)) return;
        const outcome = `asked to set "${parameter}" to ${wanted}, they give ${values[index]}`;
        throw new Fault(name, `has linear options that do not keep the values: ${outcome}.`);
      });
    }
  }

  /** `totals` are the energies of the conformation under the original values. */
  verify(conformation: Conformation, totals: readonly Energy[], tolerance: number): void {
    if (this.values.size === 0) return;
    this.changed.totals(conformation).forEach(({ energy }, term) => {
      const { name } = this.changed.terms[term];
      const linear = this.parameters[term];
      let predicted = totals[term].energy;
      linear?.features(conformation, (index, amount) => {
        const value = this.values.get(linear.names[index]);
        if (!value) throw new Fault(name, `reports the feature ${index}, which is no index of its names.`);
        predicted += (value.changed - value.old) * amount;
      });
      if (agree(predicted, energy, tolerance)) return;
      throw new Fault(
        name,
        linear
          ? `has linear features that predict the energy ${predicted} under other values, where it is ${energy}.`
          : 'depends on the linear parameters of another term, but has no linear() that shares them.',
      );
    });
  }

  /** New values keep their sign, which a schema may demand. */
  private drawValues(term: string, { names, values }: LinearParameters, random: Random): number[] {
    if (names.length !== values.length || new Set(names).size < names.length) {
      throw new Fault(term, 'must give each linear parameter one value and a name of its own.');
    }
    return names.map((name, index) => {
      const old = values[index];
      const known = this.values.get(name) ?? { old, changed: (old || 1) * random.between(0.3, 3) };
      if (known.old !== old) {
        throw new Fault(
          term,
          `gives the shared linear parameter "${name}" the value ${old}, not ${known.old}.`,
        );
      }
      this.values.set(name, known);
      return known.changed;
    });
  }
}
