import { cpSync, existsSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { TestProject } from 'vitest/node';
import { readJson, ROOT, run } from './shell.ts';

declare module 'vitest' {
  interface ProvidedContext {
    /** A folder outside the checkout, which is removed at the end. */
    scratch: string;
    /** In it: a git repository of the working tree, set up and built, and the tarball of `pomace` made from that. */
    copy: string;
    tarball: string;
  }
}

/**
 * For an install from git, npm fetches every development tool. `prepare` uses none of these, and they would double
 * the time of all these tests, so the commit leaves them out. POMACE_TEST_ALL_TOOLS=1 keeps them.
 */
function withoutCheckingTools(manifest: { devDependencies: object }) {
  if (process.env.POMACE_TEST_ALL_TOOLS) return manifest;
  const unused = /eslint|^(@changesets\/cli|globals|nx|playwright-core|prettier|publint|vitest)$/;
  const kept = Object.entries(manifest.devDependencies).filter(([name]) => !unused.test(name));
  return { ...manifest, devDependencies: Object.fromEntries(kept) };
}

/** Builds and packs once for all tests, in a copy, so that the checkout's dist/ and node_modules stay as they are. */
export default async function prepare({ provide }: TestProject) {
  const scratch = realpathSync(mkdtempSync(join(tmpdir(), 'pomace-install-')));
  const remove = () => rmSync(scratch, { recursive: true, force: true });
  const copy = join(scratch, 'copy');
  try {
    const listed = await run(ROOT, 'git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard');
    for (const file of listed.split('\0')) {
      if (file && existsSync(join(ROOT, file))) cpSync(join(ROOT, file), join(copy, file));
    }
    const settings = ['user.name=test', 'user.email=test@example.org', 'commit.gpgsign=false'];
    writeFileSync(
      join(copy, 'package.json'),
      JSON.stringify(withoutCheckingTools(readJson(ROOT, 'package.json'))),
    );
    await run(copy, 'git', 'init', '--quiet', '--initial-branch=main');
    await run(copy, 'git', 'add', '--all');
    await run(
      copy,
      'git',
      ...settings.flatMap((each) => ['-c', each]),
      'commit',
      '--quiet',
      '--message=Copy',
    );
    cpSync(join(ROOT, 'package.json'), join(copy, 'package.json'));
    await run(copy, 'npm', 'run', 'setup');
    const packed = await run(copy, 'npm', 'pack', '--pack-destination', scratch);
    provide('tarball', join(scratch, packed.trim().split('\n').at(-1) as string));
  } catch (error) {
    remove();
    throw error;
  }
  provide('scratch', scratch);
  provide('copy', copy);
  return remove;
}
