// Writes docs/reference/options.md from the schemas of the built package. With --print it prints the page instead.
import { readFileSync, writeFileSync } from 'node:fs';
import * as pomace from '../dist/run.js';

const job = JSON.parse(readFileSync(new URL('../dist/job.schema.json', import.meta.url), 'utf8'));
const { system, moves, energy, ensemble, observables, fit, score, output } = job.properties;
const KINDS = [
  ['Moves', 'move', moves.items],
  ['Energy terms', 'energy', energy.items],
  ['Ensembles', 'ensemble', ensemble],
  ['Observables', 'observable', observables.items],
  ['Optimizers', 'optimizer', fit.properties.optimizer],
];
/** A bound this large only says what an integer can hold. */
const STORAGE_BOUND = 2 ** 31 - 1;

const code = (value) => `\`${JSON.stringify(value)}\``;
/** Text in which Markdown finds no markup. */
const plain = (text = '') => text.replace(/[\\|<*_[]/g, '\\$&').replace(/\s+/g, ' ');
const link = (heading) => `[${heading}](#${heading.toLowerCase().replaceAll(' ', '-')})`;

/** The section of a schema that is described once, and linked wherever else it occurs. */
function sectionOf(schema) {
  if (schema.properties?.chains?.items?.properties?.sites) return 'System';
  if (schema === fit) return 'Fit';
  if (schema === score) return 'Score';
  if (schema === output) return 'Output';
  const kind = schema.$ref?.split('/').at(-1);
  const names = schema.properties?.plugin?.enum;
  return KINDS.find(
    ([, each, choice]) => each === kind || names?.[0] === choice.properties.plugin.enum[0],
  )?.[0];
}

function rangeOf({ minimum, exclusiveMinimum, maximum, exclusiveMaximum }) {
  const bounds = { '≥': minimum, '>': exclusiveMinimum, '≤': maximum, '\\<': exclusiveMaximum };
  return Object.entries(bounds)
    .filter(([, bound]) => Math.abs(bound) < STORAGE_BOUND)
    .map(([sign, bound]) => ` ${sign} ${bound}`)
    .join(',');
}

function lengthOf({ minItems = 0, maxItems }) {
  if (maxItems === undefined) return minItems > 1 ? `${minItems} or more ` : '';
  return minItems === maxItems ? `${maxItems} ` : `${minItems} to ${maxItems} `;
}

function typeOf(schema) {
  const section = sectionOf(schema);
  if (section) return `see ${link(section)}`;
  if ('const' in schema) return code(schema.const);
  if (schema.enum) return schema.enum.map(code).join(' or ');
  if (schema.anyOf) return schema.anyOf.map(typeOf).join(' or ');
  if (schema.type === 'array') return `list of ${lengthOf(schema)}(${typeOf(schema.items)})`;
  if (Object.keys(schema).length === 0) return 'any value';
  if (!schema.type) throw new Error(`The reference cannot describe ${JSON.stringify(schema)}.`);
  return `${schema.type}${rangeOf(schema)}`;
}

/** The rows of the keys within a schema, at any depth. */
function rowsWithin(schema, path) {
  if (path !== '' && sectionOf(schema)) return [];
  if (schema.anyOf) return schema.anyOf.flatMap((choice) => rowsWithin(choice, path));
  if (schema.type === 'array') return rowsWithin(schema.items, `${path}[]`);
  return Object.entries(schema.properties ?? {}).flatMap(([key, value]) => {
    if (key === 'plugin') return [];
    const name = path === '' ? key : `${path}.${key}`;
    const need = schema.required?.includes(key) ? 'required' : '';
    const meaning = value.description ?? (value.anyOf ?? []).map((each) => each.description).join(' ');
    const cells = [
      `\`${name}\``,
      typeOf(value),
      'default' in value ? code(value.default) : need,
      plain(meaning),
    ];
    return [`| ${cells.join(' | ')} |`, ...rowsWithin(value, name)];
  });
}

function table(schema) {
  const rows = rowsWithin(schema, '');
  if (rows.length === 0) return 'It has no options.';
  return ['| Key | Value | Default | Meaning |', '| --- | --- | --- | --- |', ...rows].join('\n');
}

function pluginSections([heading, kind, choice]) {
  const entries = choice.allOf.map(({ then }) => then);
  const nameOf = (entry) => entry.properties.plugin.const;
  return [
    `## ${heading}`,
    entries.map((entry) => link(nameOf(entry))).join(', '),
    ...entries.flatMap((entry) => {
      const [exported, { definition }] = Object.entries(pomace).find(
        ([, value]) => value?.definition?.kind === kind && value.definition.name === nameOf(entry),
      );
      return [
        `### ${nameOf(entry)}`,
        `${plain(entry.description)} In code: \`${exported}\`.`,
        table(entry),
        ...(definition.references ?? []).map((paper) => `Cite: ${plain(paper)}`),
      ];
    }),
  ];
}

const page = `${[
  '# Reference',
  'Every key of a [job](jobs.md) and every option of the built-in plugins. `npm run reference` writes this page from\n' +
    'their schemas. Angles are in degrees. `a[].b` is the key `b` of each item of the list `a`; it is required only if\n' +
    'there is such an item.',
  ['Job', 'Output', 'Fit', 'System', ...KINDS.map(([heading]) => heading)].map(link).join(', '),
  ...Object.entries({
    Job: job,
    Output: output,
    Fit: fit,
    Score: score,
    System: system.anyOf.find(sectionOf),
  }).flatMap(([heading, schema]) => [`## ${heading}`, table(schema)]),
  ...KINDS.flatMap(pluginSections),
].join('\n\n')}\n`;

if (process.argv.includes('--print')) process.stdout.write(page);
else writeFileSync(new URL('../docs/reference/options.md', import.meta.url), page);
