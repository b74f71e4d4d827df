import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { inject, it } from 'vitest';
import { expectCommandAndLibrary } from './library-user.ts';
import { projectWith } from './shell.ts';

it('a git URL gives the command and the typed library', async () => {
  const url = `git+${pathToFileURL(inject('copy')).href}`;
  await expectCommandAndLibrary(await projectWith(join(inject('scratch'), 'from-git'), url));
});
