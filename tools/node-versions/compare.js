// Runs the README's three pipelines, shortened, on this Node and on others, and compares all that they write.
// Usage: node tools/node-versions/compare.js NODE...
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const inRepository = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));
const words = (text) => text.split(' ');
const run = (model, settings) => [
  ...words(`run ${model}/job.json --out ${model}/run --seed 1 --threads 1 --quiet`),
  ...words(settings).flatMap((setting) => ['--set', setting]),
];

const HELIX = 'AEAAAKEAAAKEAAAKEAAAKA';
const COMMANDS = [
  words(`build --sequence ${HELIX} --secondary-structure ${'H'.repeat(HELIX.length)} --out helix`),
  run('helix', 'steps=20000 output.energyEvery=50'),
  words('thermo helix/run --json'),
  words('report helix/run'),
  words('build --sequence MDVFMKGLSKAKEGVVAAAEKTHQGY --model calvados2 --out coil'),
  run('coil', 'steps=20000'),
  [
    'contacts',
    inRepository('examples/tutorials/2-contact-fit/map.txt'),
    ...words('--model springs --out locus'),
  ],
  run('locus', 'runs=2'),
];

/** By name, the bytes of each file and of what each command has printed. */
function outputsOf(node) {
  const folder = mkdtempSync(join(tmpdir(), 'pomace-node-'));
  try {
    const printed = COMMANDS.map((args) => {
      const { status, stdout, stderr, error } = spawnSync(node, [inRepository('dist/pomace.js'), ...args], {
        cwd: folder,
      });
      if (status !== 0) throw new Error(`${node}: pomace ${args.join(' ')} failed.\n${error ?? stderr}`);
      return [`the output of "${args.slice(0, 2).join(' ')}" (${args.at(-1)})`, stdout];
    });
    const files = readdirSync(folder, { recursive: true })
      .filter((name) => statSync(join(folder, name)).isFile())
      .map((name) => [name, readFileSync(join(folder, name))]);
    return new Map([...printed, ...files]);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

const expected = outputsOf(process.execPath);
for (const node of process.argv.slice(2)) {
  const found = outputsOf(node);
  const version = spawnSync(node, ['--version'], { encoding: 'utf8' }).stdout.trim();
  const names = [...new Set([...expected.keys(), ...found.keys()])];
  const differing = names.filter((name) => !found.has(name) || !expected.get(name)?.equals(found.get(name)));
  if (differing.length === 0) {
    console.log(`Node ${version} gives the bytes of ${process.version} in all ${names.length} outputs.`);
  } else {
    console.error(`Node ${version} differs from ${process.version} in:\n  ${differing.join('\n  ')}`);
    process.exitCode = 1;
  }
}
