import { diagnosticOf } from '@pomace/analysis/diagnostic';
import { blame, type Notice, PluginError, warningOf } from '../errors.ts';
import type { System } from '../model/system.ts';
import type { PluginContext, Token } from '../plugins/context.ts';
import type { PluginKind, PluginProducts } from '../plugins/define.ts';
import type { EnergyTerm } from '../plugins/energy-term.ts';
import { mapNested } from '../plugins/plugin-option.ts';
import { type ResolvedUnits, resolveUnits, type Units } from '../plugins/units.ts';
import { TERM_FORCES } from '../plugins/services.ts';
import type { Named } from '../sampling/hamiltonian.ts';
import type { ScheduledMove } from '../sampling/sampler.ts';
import type { PluginEntry } from './job.ts';
import type { Potential } from './potentials.ts';
import type { Registry } from './registry.ts';
import { atPath } from './resolve.ts';
import { scaledTerm } from './scaled-term.ts';
import { Scope } from './scope.ts';

/** No compiler has looked for these in a plugin that is written in JavaScript. */
const ESSENTIALS: Record<PluginKind, readonly string[]> = {
  move: ['propose'],
  energy: ['total'],
  ensemble: ['replicas', 'stateOf'],
  observable: ['labels', 'measure'],
  optimizer: ['improve'],
};

type ServiceWrapper = <Service>(token: Token<Service>, service: Service) => Service;

/** The composition root: it creates plugins from their entries, within a scope that owns them and their services. */
export class Assembly {
  /** What the plugins created so far had to say, without repeats. */
  readonly notices: Notice[] = [];
  readonly units: ResolvedUnits | undefined;
  private readonly scope: Scope;
  private readonly serviceUsers = new WeakSet<Named<unknown>>();
  private serviceRequests = 0;
  private wrap: ServiceWrapper | undefined;

  private constructor(scope: Scope, units: ResolvedUnits | undefined) {
    this.scope = scope;
    this.units = units;
  }

  /** That of a job. */
  static of(system: System, registry: Registry, units?: Units): Assembly {
    return new Assembly(Scope.ofJob(system, registry), resolveUnits(units));
  }

  get system(): System {
    return this.scope.system;
  }

  get registry(): Registry {
    return this.scope.registry;
  }

  /** That of a run or a replica within this one. */
  child(level: 'run' | 'replica' = 'replica'): Assembly {
    return new Assembly(this.scope.child(level), this.units);
  }

  /** What the plugins created so far have provided under a token. */
  services<Service>(token: Token<Service>): Service[] {
    return this.scope.services(token);
  }

  /** Disposes of all plugins and services of this assembly and of those within it. */
  dispose(): void {
    this.scope.dispose();
  }

  /** Creates the plugin of a valid entry, whose place in the job is `path`. */
  create<Kind extends PluginKind>(kind: Kind, entry: PluginEntry, path: string): Named<PluginProducts[Kind]> {
    const name = entry.plugin;
    const definition = this.registry.get(kind, name);
    const options = Object.entries(entry).filter(
      ([key]) => key !== 'plugin' && (kind !== 'move' || key !== 'every'),
    );
    return atPath(path, () => {
      try {
        const places = new Map<unknown, string>();
        mapNested(definition.options, entry, '', (_, nested, place) => places.set(nested, place));
        const product = definition.create(Object.fromEntries(options), this.context(name, places));
        this.scope.own(name, product);
        const members = Object(product) as Record<string, unknown>;
        const missing = ESSENTIALS[kind].find((key) => members[key] === undefined);
        if (missing) throw new PluginError(name, `must create an object that has "${missing}".`);
        return { name, product };
      } catch (error) {
        throw blame(name, error);
      }
    });
  }

  createAll<Kind extends PluginKind>(
    kind: Kind,
    entries: readonly PluginEntry[],
    path: string,
  ): Named<PluginProducts[Kind]>[] {
    const created = entries.map((entry, index) => this.create(kind, entry, `${path}[${index}]`));
    if (kind === 'energy') this.provideForces(created as Named<EnergyTerm>[]);
    return created;
  }

  /** The terms of one lane, for its sampler. */
  createPotential({ energy, scales }: Potential): Named<EnergyTerm>[] {
    const terms = energy.map((entry, index) => {
      const requests = this.serviceRequests;
      const { name, product } = this.create('energy', entry, `energy[${index}]`);
      const term = { name, product: scales[index] === 1 ? product : scaledTerm(product, scales[index]) };
      if (this.serviceRequests > requests) this.serviceUsers.add(term);
      return term;
    });
    this.provideForces(terms);
    return terms;
  }

  /** Whether a term from `createPotential`, or a plugin among its options, has asked for a service. */
  usesServices(term: Named<EnergyTerm>): boolean {
    return this.serviceUsers.has(term);
  }

  /** `wrap` is applied to each service that the moves ask for. */
  createMoves(entries: readonly PluginEntry[], wrap?: ServiceWrapper): ScheduledMove[] {
    this.wrap = wrap;
    const moves = this.createAll('move', entries, 'moves');
    this.wrap = undefined;
    return moves.map(({ name, product }, index) => ({
      name,
      product,
      every: entries[index].every as number,
    }));
  }

  private provideForces(terms: readonly Named<EnergyTerm>[]): void {
    for (const { name, product } of terms)
      this.scope.provide(TERM_FORCES, {
        name,
        gradient: product.gradient?.bind(product),
        quadratic: product.quadratic,
      });
  }

  /** `places` says where each plugin stands among the options of this one. */
  private context(plugin: string, places: ReadonlyMap<unknown, string>): PluginContext {
    const { scope, notices, wrap } = this;
    const tell = (notice: Notice): void => {
      if (!notices.some(({ text }) => text === notice.text)) notices.push(notice);
    };
    return {
      system: this.system,
      units: this.units,
      create: (kind, nested) => {
        const place = places.get(nested);
        if (place === undefined)
          throw new PluginError(plugin, 'creates a plugin that is none of its options.');
        return this.create(kind, nested, place).product;
      },
      provide: (token, service) => scope.provide(token, service),
      services: (token) => {
        this.serviceRequests++;
        return scope.services(token).map((service) => (wrap ? wrap(token, service) : service));
      },
      notice: (text) => tell({ level: 'notice', text: `${plugin}: ${text}` }),
      warn: (text, details) => {
        const told = `${plugin}: ${text}`;
        tell(details ? warningOf(diagnosticOf(told, details)) : { level: 'warning', text: told });
      },
    };
  }
}
