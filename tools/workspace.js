import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { posix } from 'node:path';

const root = new URL('..', import.meta.url);

/** The folder, relative to the root, and the manifest of each workspace package. */
export function workspacePackages() {
  return ['packages', 'plugins']
    .flatMap((group) => readdirSync(new URL(group, root)).map((name) => `${group}/${name}`))
    .filter((folder) => existsSync(new URL(`${folder}/package.json`, root)))
    .map((folder) => ({
      folder,
      manifest: JSON.parse(readFileSync(new URL(`${folder}/package.json`, root), 'utf8')),
    }));
}

/** The source file, relative to the root, behind each import name of the workspace. */
export function workspaceSources() {
  return new Map(
    workspacePackages().flatMap(({ folder, manifest }) =>
      Object.entries(manifest.exports)
        .filter(([, target]) => target['pomace-source'])
        .map(([subpath, target]) => [
          posix.join(manifest.name, subpath),
          posix.join(folder, target['pomace-source']),
        ]),
    ),
  );
}
