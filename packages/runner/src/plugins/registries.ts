import { readFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { InputError, type Job } from '@pomace/core';
import { type ModuleSource, Registry } from '@pomace/core/host';
import { JOB_FILE } from '../folder/names.ts';
import { isRecord } from '../input/document.ts';
import { type Loader, pluginLoader } from './hook.ts';
import { atItem, importModules, type PluginHost } from './import.ts';
import { locateModule, moduleLabel } from './locate.ts';

type Listing = Pick<Job, 'plugins' | 'pluginFolder' | 'versions'>;

/** What a job that is not yet known to be valid says about its plugin modules. */
function listingOf(job: unknown): Required<Listing> {
  const { plugins = [], pluginFolder = '.', versions } = isRecord(job) ? job : ({} as Listing);
  if (!Array.isArray(plugins) || plugins.some((name) => typeof name !== 'string')) {
    throw new InputError('This must be a list of package names and paths.', {
      path: 'plugins',
      cure: 'Write it like ["pomace-plugin-name", "./my-plugin.js"].',
    });
  }
  if (typeof pluginFolder !== 'string') {
    throw new InputError('This must be the path of a folder.', { path: 'pluginFolder' });
  }
  return {
    plugins: plugins as string[],
    pluginFolder: resolve(pluginFolder),
    versions: isRecord(versions) ? (versions as Record<string, string>) : {},
  };
}

/** Finds all modules before it runs any. */
async function registryOf(
  names: readonly string[],
  host: PluginHost,
  locate: (name: string, loader: Loader) => ModuleSource,
): Promise<Registry> {
  if (names.length === 0) return new Registry(host.plugins);
  const loader = await pluginLoader(host.modules);
  const sources = names.map((name, index) => {
    try {
      return locate(name, loader);
    } catch (error) {
      throw atItem(index, error);
    }
  });
  return importModules(sources, host);
}

/** The host's plugins and those of the modules that a job lists, whose code this runs. */
export async function registryOfJob(job: unknown, host: PluginHost): Promise<Registry> {
  const { plugins, pluginFolder } = listingOf(job);
  return registryOf(plugins, host, (name, loader) => locateModule(name, pluginFolder, loader));
}

/** The recorded version of a module, from the first of these folders that has it. */
function locateRecorded(name: string, version: string, folders: string[], loader: Loader): ModuleSource {
  const found = folders.map((folder) => {
    try {
      return locateModule(name, folder, loader);
    } catch (error) {
      if (error instanceof InputError) return error;
      throw error;
    }
  });
  const sources = found.filter((each): each is ModuleSource => !(each instanceof InputError));
  const same = sources.find((source) => source.version === version);
  if (same) return same;
  if (sources.length === 0) {
    throw new InputError((found[0] as InputError).problem, {
      cure: `Put version ${version} back, or resume from the folder in which "${name}" is found now.`,
    });
  }
  throw new InputError(
    `The run was begun with the ${moduleLabel(name)} in version ${version}, but it is now ${sources[0].version}.`,
    {
      cure: 'Put back that version, whose digits after + are a hash of its code: another might not continue the run exactly.',
    },
  );
}

/**
 * The plugins of the run in a folder. A module is sought where it was and then, since projects get moved, from
 * the folder above the run's and from the working directory. Only the recorded version is ever imported.
 */
export async function registryOfRun(folder: string, host: PluginHost): Promise<Registry> {
  const file = join(folder, JOB_FILE);
  let job: unknown;
  try {
    job = JSON.parse(readFileSync(file, 'utf8'));
  } catch {
    // Reopening the folder says what is wrong with it.
  }
  try {
    const { plugins, pluginFolder, versions } = listingOf(job);
    const folders = [pluginFolder, dirname(resolve(folder)), resolve()];
    return await registryOf(plugins, host, (name, loader) =>
      locateRecorded(name, versions[name], folders, loader),
    );
  } catch (error) {
    throw error instanceof InputError ? error.at({ file }) : error;
  }
}
