// npm run bench -- [suite ...] [--peer PATH] [--phic2 CHECKOUT] [--seed N] [--seconds N] [--data DIR] [--only WORKLOAD]
import { existsSync } from 'node:fs';
import { cpus } from 'node:os';
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';

const SUITES = [
  'speed',
  'profile',
  'start-up',
  'scale',
  'reading',
  'threads',
  'exchange',
  'plugin',
  'samples',
  'moves',
  'frequencies',
  'locality',
  'condensate',
  'salt',
  'scan',
  'disordered',
  'proteins',
  'refinement',
  'distances',
  'chromosomes',
  'training',
];

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    peer: { type: 'string' },
    phic2: { type: 'string' },
    seed: { type: 'string', default: '1' },
    seconds: { type: 'string' },
    data: { type: 'string' },
    only: { type: 'string', multiple: true },
  },
});

function refuse(message) {
  console.error(message);
  process.exit(2);
}

// npm runs scripts in the root, so relative paths are taken from where the user stood.
const given = (path) => path && resolve(process.env.INIT_CWD ?? '.', path);
const options = {
  peer: given(values.peer),
  phic2: given(values.phic2),
  seed: values.seed,
  data: given(values.data) ?? fileURLToPath(new URL('../../../shared/data', import.meta.url)),
  seconds: values.seconds && Number(values.seconds),
  only: values.only,
};
const suites = positionals.length > 0 ? positionals : ['speed'];
for (const suite of suites) if (!SUITES.includes(suite)) refuse(`The suites are: ${SUITES.join(', ')}.`);
if (values.seconds && !(options.seconds > 0)) refuse('--seconds takes a positive number.');
if (options.peer && !existsSync(options.peer)) refuse(`There is no program at ${options.peer}.`);
if (options.phic2 && !existsSync(options.phic2)) refuse(`There is no checkout at ${options.phic2}.`);

console.log(`${cpus()[0].model}, ${cpus().length} cores, Node ${process.versions.node}`);
for (const suite of suites) await (await import(`./${suite}.js`)).default(options);
