import { existsSync, realpathSync, statSync } from 'node:fs';
import { isAbsolute, join, resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { InputError } from '@pomace/core';
import type { ModuleSource } from '@pomace/core/host';
import { codeOf, reasonOf } from '../errors.ts';
import { fingerprint, manifestIn, packageVersion } from './fingerprint.ts';
import type { Loader } from './hook.ts';

const PACKAGE_NAME = /^(@[\w~-][\w.~-]*\/)?[\w~-][\w.~-]*(\/[^\0\\]+)?$/;

/** Whether an item of `plugins` is a path, not the name of a package. */
export function isPath(name: string): boolean {
  return isAbsolute(name) || /^\.\.?([/\\]|$)/.test(name);
}

/** Whole, since the end of a path tells most. */
export function moduleLabel(name: string): string {
  return `plugin module ${JSON.stringify(name)}`;
}

function resolvePackage(name: string, folder: string, loader: Loader): string {
  let url: string;
  try {
    url = loader.resolve(name, pathToFileURL(join(folder, 'package.json')).href);
  } catch (error) {
    if (codeOf(error) !== 'ERR_MODULE_NOT_FOUND') {
      throw new InputError(`The ${moduleLabel(name)} cannot be found: ${reasonOf(error)}`);
    }
    throw new InputError(`The ${moduleLabel(name)} is not installed in ${folder} or above, or not built.`, {
      cure: existsSync(join(folder, name))
        ? `For the file or folder of that name, write "./${name}".`
        : 'Install it there with npm. The path of a local file begins with ./ or ../.',
    });
  }
  if (url.startsWith('file:')) return fileURLToPath(url);
  throw new InputError(`"${name}" is a part of Pomace or Node, not a plugin module.`, { cure: 'Remove it.' });
}

/** The entry point of the package in a folder. */
function entryIn(folder: string, loader: Loader): string {
  const { name, exports, main } = manifestIn(folder) ?? {};
  // A package that has "exports" can import itself by its name.
  if (exports !== undefined && typeof name === 'string') return resolvePackage(name, folder, loader);
  return join(folder, typeof main === 'string' ? main : 'index.js');
}

function isFolder(path: string): boolean {
  return existsSync(path) && statSync(path).isDirectory();
}

/** Finds an item of `plugins` from a folder, and works out its version. It runs none of its code. */
export function locateModule(name: string, folder: string, loader: Loader): ModuleSource {
  if (!isPath(name) && !PACKAGE_NAME.test(name)) {
    throw new InputError(`${JSON.stringify(name)} is neither the name of a package nor a path.`, {
      cure: 'Write it like "pomace-plugin-name" or "./my-plugin.js".',
    });
  }
  const path = isPath(name) ? resolve(folder, name) : undefined;
  const isPackage = path === undefined || isFolder(path);
  const entry =
    path === undefined ? resolvePackage(name, folder, loader) : isPackage ? entryIn(path, loader) : path;
  if (!existsSync(entry) || isFolder(entry)) {
    throw new InputError(`The ${moduleLabel(name)} is missing: there is no file ${entry}.`, {
      cure: isPackage ? 'Build its package, with "npm run build".' : "A path starts from the job's folder.",
    });
  }
  const file = realpathSync(entry);
  const release = (isPackage ? packageVersion(file) : undefined) ?? 'local';
  return { name, url: pathToFileURL(file).href, version: `${release}+${fingerprint(file)}` };
}
