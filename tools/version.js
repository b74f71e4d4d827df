// Runs after `changeset version`, which leaves the root package alone: it and VERSION follow @pomace/core.
import { readFileSync, writeFileSync } from 'node:fs';

const read = (path) => readFileSync(new URL(`../${path}`, import.meta.url), 'utf8');
const { version } = JSON.parse(read('packages/core/package.json'));

for (const [path, pattern] of [
  ['package.json', /(?<=^ {2}"version": ")[^"]+/m],
  ['packages/core/src/version.ts', /(?<=VERSION: string = ')[^']+/],
]) {
  const text = read(path);
  if (!pattern.test(text)) throw new Error(`${path} has no version to replace.`);
  writeFileSync(new URL(`../${path}`, import.meta.url), text.replace(pattern, version));
}
