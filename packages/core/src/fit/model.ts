import { InputError, PluginError } from '../errors.ts';
import type { Assembly } from '../job/assembly.ts';
import type { PluginEntry } from '../job/job.ts';
import { resolveEntry } from '../job/resolve.ts';
import type { Conformation } from '../model/conformation.ts';
import type { EnergyTerm } from '../plugins/energy-term.ts';
import { type Named, termEnergy } from '../sampling/hamiltonian.ts';
import { Parameters } from './parameters.ts';
import type { ResolvedFit } from '../job/fit-settings.ts';

/** The potential of one round, on the calling thread. */
export class FitModel {
  readonly assembly: Assembly;
  readonly energy: readonly PluginEntry[];
  readonly parameters: Parameters;
  readonly terms: readonly Named<EnergyTerm>[];
  /** The places of the terms that only aid sampling. */
  readonly aids: readonly number[];
  private readonly jobScope: Assembly;
  private readonly fit: ResolvedFit;

  constructor(jobScope: Assembly, fit: ResolvedFit, energy: readonly PluginEntry[]) {
    this.assembly = jobScope.child();
    this.jobScope = jobScope;
    this.fit = fit;
    this.energy = energy;
    this.terms = this.assembly.createAll('energy', energy, 'energy');
    this.aids = [...energy.keys()].filter((index) => this.terms[index].product.samplingAid);
    this.parameters = new Parameters(this.terms, fit.terms);
  }

  /** Infinity if the conformation has overlaps. */
  total(conformation: Conformation): number {
    return this.terms.reduce((sum, term) => {
      const { energy, overlaps } = termEnergy(term, conformation);
      return overlaps.length > 0 ? Infinity : sum + energy;
    }, 0);
  }

  /** The entries of the terms with other parameters, valid. */
  entriesWith(values: ArrayLike<number>): PluginEntry[] {
    return this.parameters.entriesWith(this.energy, values).map((entry, index) => {
      // The others stay as the job has them, which for a stored job may be without the defaults of this release.
      if (entry === this.energy[index]) return entry;
      try {
        return resolveEntry(this.jobScope.registry, 'energy', entry, `energy[${index}]`);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        throw new InputError(`The fit has led to a value that "${entry.plugin}" refuses. ${error.problem}`, {
          path: error.details.path,
          cure: 'Give the optimizer a minimum or a maximum.',
        });
      }
    });
  }

  /** Of the entries of these terms, those that make the model. */
  withoutAids(entries: readonly PluginEntry[]): PluginEntry[] {
    return entries.filter((_, index) => !this.aids.includes(index));
  }

  with(values: ArrayLike<number>): FitModel {
    return new FitModel(this.jobScope, this.fit, this.entriesWith(values));
  }

  /** Reweighting is right only if the energy changes by the change of the parameters times the features. */
  checkLinear(changed: FitModel, values: ArrayLike<number>, conformation: Conformation): void {
    const { names, fitted } = this.parameters;
    const others = changed.parameters.names;
    if (others.length !== names.length || others.some((name, at) => name !== names[at])) {
      throw new PluginError(
        fitted.join('" or "'),
        'has other linear parameters once their values have changed.',
      );
    }
    const before = this.total(conformation);
    if (before === Infinity) return;
    let predicted = 0;
    let scale = 1 + Math.abs(before);
    this.parameters.features(conformation, (index, amount) => {
      const part = (values[index] - this.parameters.values[index]) * amount;
      predicted += part;
      scale += Math.abs(part);
    });
    const found = changed.total(conformation) - before;
    if (Math.abs(found - predicted) <= 1e-8 * scale) return;
    throw new PluginError(
      fitted.join('" or "'),
      `is not linear in its parameters: new values changed the energy by ${found}, but its features say ${predicted}. ` +
        'Every term whose energy depends on them must report its features.',
    );
  }
}
