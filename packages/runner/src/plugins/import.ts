import { fileURLToPath } from 'node:url';
import { InputError, type Plugin, type PluginDefinition } from '@pomace/core';
import { type ModuleSource, type PluginModule, Registry } from '@pomace/core/host';
import { codeOf } from '../errors.ts';
import { fingerprint } from './fingerprint.ts';
import { type HostModules, type Loader, pluginLoader } from './hook.ts';
import { moduleLabel } from './locate.ts';

/** What a program brings to the plugins that a job lists. */
export interface PluginHost {
  /** Those that every job may name. */
  readonly plugins: readonly Pick<Plugin, 'definition'>[];
  readonly modules: HostModules;
}

/** The hash that each file had when this thread imported it. Node never reads a module twice. */
const imported = new Map<string, string>();

/** Gives an `InputError` the place of an item of `plugins`. */
export function atItem(index: number, error: unknown): unknown {
  return error instanceof InputError ? error.at({ path: `plugins[${index}]` }) : error;
}

function cureOf(error: unknown, file: string): string | undefined {
  const { message = '', stack = '' } = error instanceof Error ? error : {};
  if (codeOf(error) === 'ERR_UNKNOWN_FILE_EXTENSION') return 'Compile it, and list the .js or .mjs file.';
  if (codeOf(error) === 'ERR_MODULE_NOT_FOUND') return 'Install or build what it imports.';
  if (/'@?pomace[^']*' does not provide an export/.test(message))
    return 'Check that name. If it is right, the plugin was built for another release of Pomace.';
  if (error instanceof SyntaxError) return `For the line, run "node --check" on ${file} and what it imports.`;
  const place = /file:\/\/\S+:\d+:\d+/.exec(stack)?.[0];
  return place && !place.startsWith(new URL('.', import.meta.url).href) ? `It threw at ${place}` : undefined;
}

function definitionOf(value: unknown): PluginDefinition[] {
  const definition = typeof value === 'function' ? (value as Partial<Plugin>).definition : undefined;
  return typeof definition?.name === 'string' && definition.apiVersion !== undefined ? [definition] : [];
}

async function importModule(source: ModuleSource, loader: Loader): Promise<PluginModule> {
  const { name, url, version } = source;
  const file = fileURLToPath(url);
  const hash = imported.get(url) ?? fingerprint(file);
  if (!version.endsWith(hash)) {
    throw new InputError(`The ${moduleLabel(name)} has been changed since this program loaded it.`, {
      cure: 'Start the program again.',
    });
  }
  imported.set(url, hash);
  let exports: Record<string, unknown>;
  try {
    exports = await loader.load(url);
  } catch (error) {
    const reason = error instanceof Error ? error.message : String(error);
    throw new InputError(`The ${moduleLabel(name)} failed to load: ${reason}`, { cure: cureOf(error, file) });
  }
  const definitions = Object.values(exports).flat().flatMap(definitionOf);
  if (definitions.length > 0) return { ...source, definitions };
  throw new InputError(`The ${moduleLabel(name)} exports no plugin.`, {
    cure: 'Export what defineMove or another define function returns, without calling it.',
  });
}

/** The host's plugins and those of these modules, whose code this runs. */
export async function importModules(sources: readonly ModuleSource[], host: PluginHost): Promise<Registry> {
  let registry = new Registry(host.plugins);
  for (const [index, source] of sources.entries()) {
    try {
      const next = await importModule(source, await pluginLoader(host.modules));
      registry = new Registry(host.plugins, [...registry.modules, next]);
    } catch (error) {
      throw atItem(index, error);
    }
  }
  return registry;
}
