import type { Static, TObject } from 'typebox';
import type { PluginContext } from './context.ts';
import type { EnergyTerm } from './energy-term.ts';
import type { Ensemble } from './ensemble.ts';
import type { Move } from './move.ts';
import type { Observable } from './observable.ts';
import type { Optimizer } from './optimizer.ts';
import type { OptionsInput } from './options.ts';

/** What each kind of plugin creates. */
export interface PluginProducts {
  move: Move;
  energy: EnergyTerm;
  ensemble: Ensemble;
  observable: Observable;
  optimizer: Optimizer;
}

export type PluginKind = keyof PluginProducts;

/** What the author of a plugin writes. */
export interface PluginSpec<Product, Schema extends TObject = TObject> {
  /** Its name in jobs: lower-case words joined by hyphens. */
  readonly name: string;
  readonly description: string;
  /** The version of a plugin that is released apart from Pomace; runs record it. */
  readonly version?: string;
  /** The version of the plugin interfaces that it is written for; 1 if left out. Others are refused. */
  readonly apiVersion?: number;
  /** The papers to cite. */
  readonly references?: readonly string[];
  readonly options: Schema;
  /** Gets valid options with the defaults filled in. Throw an `InputError` if they do not suit the system. */
  create(options: Static<Schema>, context: PluginContext): Product;
}

/** What the definition of an energy term may say besides. */
export interface EnergyTraits<Schema extends TObject = TObject> {
  /**
   * The column of the energy file that the term is added to; by default one of its own name. `false` is for
   * a constraint, which is 0 wherever it is finite.
   */
  readonly column?: string | false;
  /** Makes space a periodic cube of this side, for all plugins of the job. */
  period?(options: Static<Schema>): number;
}

export interface PluginDefinition<Kind extends PluginKind = PluginKind>
  extends PluginSpec<PluginProducts[Kind]>, EnergyTraits {
  readonly kind: Kind;
  /** The version of the plugin interfaces that it was written for. */
  readonly apiVersion: number;
}

/** A plugin with its options, ready for `simulate`. */
export interface Configured<Kind extends PluginKind> {
  readonly definition: PluginDefinition<Kind>;
  readonly options: object;
}

/** Call it with options to use it in code; register it to use it in jobs. */
export interface Plugin<Kind extends PluginKind = PluginKind, Input = never> {
  (...options: object extends Input ? [options?: Input] : [options: Input]): Configured<Kind>;
  readonly definition: PluginDefinition<Kind>;
}

export interface MovePeriod {
  /** The move is tried in every step whose number this divides; 1 if left out. */
  readonly every?: number;
}

export const API_VERSION = 1;

function define<Kind extends PluginKind, Schema extends TObject, Input>(
  kind: Kind,
  spec: PluginSpec<PluginProducts[Kind], Schema>,
): Plugin<Kind, Input> {
  if (typeof spec.name !== 'string' || !/^[a-z][a-z0-9]*(-[a-z0-9]+)*$/.test(spec.name)) {
    throw new TypeError(`A plugin's name must be lower-case words joined by hyphens, unlike "${spec.name}".`);
  }
  if (
    typeof spec.description !== 'string' ||
    typeof spec.create !== 'function' ||
    !spec.options?.properties
  ) {
    throw new TypeError(
      `Plugin "${spec.name}" needs a description, options made by Type.Object, and create.`,
    );
  }
  for (const key of kind === 'move' ? ['plugin', 'every'] : ['plugin']) {
    if (key in spec.options.properties) {
      throw new TypeError(
        `Plugin "${spec.name}" has an option "${key}", a key that jobs keep for themselves.`,
      );
    }
  }
  const definition = { ...spec, kind, apiVersion: spec.apiVersion ?? 1 } as PluginDefinition<Kind>;
  const configure = (options: object = {}): Configured<Kind> => ({ definition, options });
  return Object.assign(configure, { definition }) as Plugin<Kind, Input>;
}

export function defineMove<Schema extends TObject>(
  spec: PluginSpec<Move, Schema>,
): Plugin<'move', OptionsInput<Schema> & MovePeriod> {
  return define('move', spec);
}

export function defineEnergyTerm<Schema extends TObject>(
  spec: PluginSpec<EnergyTerm, Schema> & EnergyTraits<Schema>,
): Plugin<'energy', OptionsInput<Schema>> {
  return define('energy', spec);
}

export function defineEnsemble<Schema extends TObject>(
  spec: PluginSpec<Ensemble, Schema>,
): Plugin<'ensemble', OptionsInput<Schema>> {
  return define('ensemble', spec);
}

export function defineObservable<Schema extends TObject>(
  spec: PluginSpec<Observable, Schema>,
): Plugin<'observable', OptionsInput<Schema>> {
  return define('observable', spec);
}

export function defineOptimizer<Schema extends TObject>(
  spec: PluginSpec<Optimizer, Schema>,
): Plugin<'optimizer', OptionsInput<Schema>> {
  return define('optimizer', spec);
}
