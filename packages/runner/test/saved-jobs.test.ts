import { truncateSync, writeFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { scratch } from '../../cli/test/command.ts';
import { SAVED_FORMS } from '../../formats/test/text-forms.ts';
import { loadJobFile } from '../src/index.ts';

const JOB = { steps: 1000, energy: [{ plugin: 'square-well', defaultWell: { depth: -1.5, width: 2 } }] };
const YAML = 'steps: 1e3\nenergy:\n  - { plugin: square-well, defaultWell: { depth: -1.5, width: 2 } }\n';

async function load(name: string, bytes: Uint8Array | string) {
  const path = scratch()(name);
  writeFileSync(path, bytes);
  return (await loadJobFile(path)).job;
}

// What the language itself forbids is refused with its line. Letter case counts in both, and is for the schema to judge.
describe.each([
  ['job.json', `${JSON.stringify(JOB, null, 2)}\n`, ['comments', 'Latin-1']],
  ['job.yaml', YAML, ['tabs', 'indents and trailing blanks']],
])('%s', (name, text, forbidden) => {
  const forms = SAVED_FORMS.filter(([form]) => form !== 'upper case');
  // In YAML, a comment needs a space before it.
  const saved = (form, save) => save(form === 'comments' ? text.replaceAll('\n', ' \n') : text);

  it.each(forms.filter(([form]) => !forbidden.includes(form)))('is the same with %s', async (form, save) => {
    expect(await load(name, saved(form, save))).toEqual(JOB);
  });

  it.each(forms.filter(([form]) => forbidden.includes(form)))('is refused with %s', async (form, save) => {
    await expect(load(name, saved(form, save))).rejects.toThrow(new RegExp(`${name}:\\d+: `));
  });

  it('is the same in Latin-1', async () => {
    const titled = name === 'job.json' ? text.replace('{', '{"title": "3.8 Å",') : `title: 3.8 Å\n${text}`;
    expect(await load(name, Buffer.from(titled, 'latin1'))).toEqual({ title: '3.8 Å', ...JOB });
  });
});

it('a long YAML file is refused before it is parsed', async () => {
  await expect(load('job.yaml', `a: [${'1,'.repeat(2_500_000)}`)).rejects.toThrow('the limit for YAML');
});

it('a huge file is refused before it is loaded', async () => {
  const path = scratch({ 'job.json': '' })('job.json');
  // Sparse, and more than a Buffer can be read into.
  truncateSync(path, 3e9);
  await expect(loadJobFile(path)).rejects.toThrow('more than 500 MB');
});
