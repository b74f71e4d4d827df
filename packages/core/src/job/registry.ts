import { InputError } from '../errors.ts';
import { API_VERSION, type PluginDefinition, type PluginKind } from '../plugins/define.ts';
import { nearestWord } from '../spelling.ts';

const KIND_NAMES: Record<PluginKind, string> = {
  move: 'move',
  energy: 'energy term',
  ensemble: 'ensemble',
  observable: 'observable',
  optimizer: 'optimizer',
};

/** The plugins that a job may name. */
export class Registry {
  private readonly definitions = new Map<string, PluginDefinition>();

  constructor(plugins: Iterable<{ readonly definition: PluginDefinition }> = []) {
    for (const { definition } of plugins) {
      const { kind, name, apiVersion } = definition;
      if (apiVersion !== API_VERSION) {
        throw new InputError(
          `Plugin "${name}" is written for version ${apiVersion} of the plugin API, not ${API_VERSION}.`,
          {
            cure: 'Install a release of the plugin that suits this release of Pomace.',
          },
        );
      }
      if ((this.definitions.get(`${kind}:${name}`) ?? definition) !== definition) {
        throw new InputError(`Two different ${KIND_NAMES[kind]}s are called "${name}".`, {
          cure: 'Rename one of them.',
        });
      }
      this.definitions.set(`${kind}:${name}`, definition);
    }
  }

  /** In the order of registration. */
  list(kind?: PluginKind): PluginDefinition[] {
    return [...this.definitions.values()].filter((definition) => !kind || definition.kind === kind);
  }

  find<Kind extends PluginKind>(kind: Kind, name: string): PluginDefinition<Kind> | undefined {
    return this.definitions.get(`${kind}:${name}`) as PluginDefinition<Kind> | undefined;
  }

  get<Kind extends PluginKind>(kind: Kind, name: string): PluginDefinition<Kind> {
    const definition = this.find(kind, name);
    if (definition) return definition;
    const names = this.list(kind).map((other) => other.name);
    throw new InputError(`No ${KIND_NAMES[kind]} is called ${JSON.stringify(name)}.`, {
      cure: names.length
        ? `Did you mean "${nearestWord(name, names)}"? There are: ${names.join(', ')}.`
        : 'No plugin of this kind is installed.',
    });
  }
}
