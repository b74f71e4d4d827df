import { InputError, type Notice, PluginError } from '../errors.ts';
import { Assembly } from '../job/assembly.ts';
import type { PluginEntry, ResolvedJob } from '../job/job.ts';
import type { Registry } from '../job/registry.ts';
import { resolveEntry } from '../job/resolve.ts';
import type { Conformation } from '../model/conformation.ts';
import type { System } from '../model/system.ts';
import type { EnergyTerm } from '../plugins/energy-term.ts';
import { type Named, termEnergy } from '../sampling/hamiltonian.ts';
import { Parameters } from './parameters.ts';
import { frameTimes } from './schedule.ts';
import type { ResolvedFit } from './settings.ts';
import { Targets } from './targets.ts';

/** The potential of one round, on the calling thread. */
export class FitModel {
  readonly assembly: Assembly;
  readonly energy: readonly PluginEntry[];
  readonly parameters: Parameters;
  private readonly registry: Registry;
  private readonly fit: ResolvedFit;
  private readonly terms: readonly Named<EnergyTerm>[];

  constructor(system: System, registry: Registry, fit: ResolvedFit, energy: readonly PluginEntry[]) {
    this.assembly = Assembly.of(system, registry).child();
    this.registry = registry;
    this.fit = fit;
    this.energy = energy;
    this.terms = this.assembly.createAll('energy', energy, 'energy');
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
      try {
        return resolveEntry(this.registry, 'energy', entry, `energy[${index}]`);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        throw new InputError(`The fit has led to a value that "${entry.plugin}" refuses. ${error.problem}`, {
          path: error.details.path,
          cure: 'Give the optimizer a minimum or a maximum.',
        });
      }
    });
  }

  with(values: ArrayLike<number>): FitModel {
    return new FitModel(this.assembly.system, this.registry, this.fit, this.entriesWith(values));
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

/** The temperature of the experiment. */
export function fitTemperature({ temperature }: ResolvedFit, sampled: readonly number[] = []): number {
  if (temperature !== undefined) return temperature;
  if (new Set(sampled).size === 1) return sampled[0];
  throw new InputError('The key "temperature" is missing, and the ensemble has several.', {
    path: 'fit',
    cure: 'Add it: the temperature at which the averages are to meet their targets.',
  });
}

/** Creates every plugin of a fit once, and checks that its runs will have frames. */
export function checkFit(
  job: ResolvedJob,
  fit: ResolvedFit,
  assembly: Assembly,
  terms: readonly Named<EnergyTerm>[],
  ensemble: { readonly replicas: number; readonly laneTemperatures?: readonly number[] },
): Notice[] {
  const { names, fitted, spared } = new Parameters(terms, fit.terms);
  const targets = new Targets(assembly, fit.targets);
  assembly.create('optimizer', fit.optimizer, 'fit.optimizer');
  const temperature = fitTemperature(fit, ensemble.laneTemperatures);
  if (fit.maxSteps !== undefined && fit.maxSteps < job.steps) {
    throw new InputError(`It is ${fit.maxSteps}, less than the ${job.steps} steps of the first run.`, {
      path: 'fit.maxSteps',
      cure: 'Raise it, or lower steps.',
    });
  }
  const { frameEvery, wait } = frameTimes(job, fit, job.steps, ensemble.replicas);
  if (job.steps <= wait || Math.floor(job.steps / frameEvery) <= Math.floor(wait / frameEvery)) {
    throw new InputError(
      `A run of ${job.steps} steps has no frame: one is due every ${frameEvery} after step ${wait}.`,
      {
        path: 'fit',
        cure: 'Raise steps (nstep), or lower frameEvery (op_deltat) or wait (op_wait).',
      },
    );
  }
  const held = targets.heldOut.length > 0 ? `, with ${targets.heldOut.length} more held out` : '';
  const others = spared.length > 0 ? ` Not fitted: ${spared.join(', ')}.` : '';
  const text =
    `Fitting ${names.length} parameters of ${fitted.join(' and ')} to ${targets.fitted.length} restraints ` +
    `at T = ${temperature}${held}.${others}`;
  return [{ level: 'notice', text }];
}
