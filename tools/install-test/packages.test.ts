import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { publint } from 'publint';
import { formatMessage } from 'publint/utils';
import { beforeAll, expect, inject, it } from 'vitest';
import { workspacePackages } from '../workspace.js';
import { projectWith, readJson, ROOT, run, TSC } from './shell.ts';

const copy = inject('copy');
const packed = join(inject('scratch'), 'packed');
const packages = workspacePackages();
const { version } = readJson(ROOT, 'package.json');
const tarballOf = (name: string) => join(packed, `${name.replace('@pomace/', 'pomace-')}-${version}.tgz`);

/** The folders of all packages, each after those that it imports. */
function buildOrder() {
  const order = new Set<string>();
  const visit = (name: string) => {
    const found = packages.find(({ manifest }) => manifest.name === name);
    if (!found || order.has(found.folder)) return;
    Object.keys({ ...found.manifest.dependencies, ...found.manifest.peerDependencies }).forEach(visit);
    order.add(found.folder);
  };
  for (const { manifest } of packages) visit(manifest.name);
  return [...order];
}

beforeAll(async () => {
  // What the "build" script of each package does, in one process, which reads the shared declarations once.
  await run(copy, 'node', TSC, '--build', '--noCheck', ...buildOrder());
  await run(copy, 'npm', 'run', 'pnpm', '--', '--filter', '@pomace/*', 'pack', '--pack-destination', packed);
});

it('every package packs with its licence, and passes publint', async () => {
  expect(readdirSync(packed)).toHaveLength(packages.length);
  for (const file of [inject('tarball'), ...packages.map(({ manifest }) => tarballOf(manifest.name))]) {
    const tarball = new Uint8Array(readFileSync(file)).buffer;
    const { messages, pkg } = await publint({ pack: { tarball }, level: 'warning' });
    expect(
      messages.map((message) => formatMessage(message, pkg)),
      file,
    ).toEqual([]);
    expect(JSON.stringify(pkg), file).not.toContain('workspace:');
    expect(await run(packed, 'tar', '-xzOf', file, 'package/LICENSE')).toBe(
      readFileSync(join(ROOT, 'LICENSE'), 'utf8'),
    );
  }
});

it('core and three plugins, from their tarballs, run a simulation', async () => {
  const names = ['core', 'kernel', 'analysis', 'move-flip', 'energy-square-well', 'ensemble-canonical'];
  const tarballs = names.map((name) => tarballOf(`@pomace/${name}`));
  const project = await projectWith(join(inject('scratch'), 'from-parts'), ...tarballs);
  expect(readdirSync(join(project, 'node_modules/@pomace')).sort()).toEqual(names.toSorted());
  writeFileSync(
    join(project, 'trimer.js'),
    `import { beadChains, simulate } from '@pomace/core';
    import { squareWell } from '@pomace/energy-square-well';
    import { canonical } from '@pomace/ensemble-canonical';
    import { flip } from '@pomace/move-flip';
    const { averages } = await simulate({
      system: beadChains([[[0, 0, 0], [1, 0, 0], [1, 1, 0]]]),
      energy: [squareWell({ hardCore: 0.8, defaultWell: { depth: -1, width: 1.5 } })],
      moves: [flip()],
      ensemble: canonical({ temperature: 1 }),
      steps: 100000,
      output: { energyEvery: 10 },
      seed: 1,
    });
    console.log(JSON.stringify(averages[0].energy));`,
  );
  const { mean, standardError } = JSON.parse(await run(project, 'node', 'trimer.js'));
  // The squared distance between the ends of a free trimer is uniform from 0 to 4.
  const [inside, outside] = [Math.E * (1.5 ** 2 - 0.8 ** 2), 4 - 1.5 ** 2];
  expect(standardError).toBeLessThan(0.02);
  expect(Math.abs(mean + inside / (inside + outside))).toBeLessThan(5 * standardError);
});

it('a changeset moves all packages, the root and VERSION to one new version', async () => {
  writeFileSync(join(copy, '.changeset/test.md'), "---\n'@pomace/core': minor\n---\n\nA test.\n");
  await run(copy, 'npm', 'run', 'version:packages');
  const next = readJson(copy, 'packages/core/package.json').version;
  const [major, minor] = version.split('.').map(Number);
  // A change of core must not make a major release of the plugins, which have it as a peer.
  const pending = readdirSync(join(ROOT, '.changeset')).map((name) =>
    readFileSync(join(ROOT, '.changeset', name)),
  );
  expect(next).toBe(/: major$/m.test(pending.join('\n')) ? `${major + 1}.0.0` : `${major}.${minor + 1}.0`);
  for (const folder of ['.', ...packages.map((each) => each.folder)]) {
    expect(readJson(copy, folder, 'package.json').version, folder).toBe(next);
  }
  expect(readFileSync(join(copy, 'packages/core/src/version.ts'), 'utf8')).toContain(`'${next}'`);
});
