import { existsSync, readdirSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { InputError, type PluginKind } from '@pomace/core';
import { Registry } from '@pomace/core/host';
import { quote } from '@pomace/formats';
import { createFolder, publishFiles } from '@pomace/runner';
import { preset } from '../preset.ts';
import { PACKAGE_PREFIX, type Scaffold } from '../scaffold.ts';
import { EXAMPLES } from './examples.ts';
import { INSTALL, packageFiles } from './files.ts';

/** npm allows 214 characters, the prefix included. */
const LONGEST_NAME = 200;

function checkName(kind: PluginKind, name: string): void {
  if (!Object.hasOwn(EXAMPLES, kind)) {
    throw new InputError(`${quote(kind)} is no kind of plugin.`, {
      cure: `The kinds are: ${Object.keys(EXAMPLES).join(', ')}.`,
    });
  }
  if (!/^[a-z][a-z0-9]*(-[a-z0-9]+)*$/.test(name) || name.length > LONGEST_NAME) {
    throw new InputError(`${quote(name)} cannot be the name of a plugin.`, {
      cure: `Use lower-case words joined by hyphens, such as "soft-wall", and at most ${LONGEST_NAME} characters.`,
    });
  }
  if (new Registry(preset).find(kind, name)) {
    throw new InputError(`A built-in plugin of this kind is called "${name}".`, {
      cure: 'Choose another name.',
    });
  }
}

export function writePackage(kind: PluginKind, given: string, out: string | undefined): Scaffold {
  const name = given.startsWith(PACKAGE_PREFIX) ? given.slice(PACKAGE_PREFIX.length) : given;
  checkName(kind, name);
  const folder = out ?? PACKAGE_PREFIX + name;
  if (folder === '') throw new InputError('--out is empty.', { cure: 'Give the path of a folder.' });
  if (existsSync(folder) && !(statSync(folder).isDirectory() && readdirSync(folder).length === 0)) {
    throw new InputError('This exists and is not an empty folder. Nothing was written.', {
      file: folder,
      cure: 'Choose another place with --out.',
    });
  }
  const files = Object.entries(packageFiles(kind, name)).map(([path, content]) => ({
    file: join(folder, path),
    content,
  }));
  for (const { file } of files) createFolder(dirname(file));
  publishFiles(files);
  return { name, folder, install: INSTALL };
}
