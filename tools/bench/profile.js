// Where the time of each workload goes, and what the bare kernel would need to test all its changed pairs.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { buildSync } from 'esbuild';
import { defineEnergyTerm, loadJob, Random, runJob, Type } from '../../dist/index.js';
import { copyWorkload, FILES, inScratch, POMACE, stepsFor, table, timed, workloads } from './measure.js';

const entry = fileURLToPath(new URL('../../packages/kernel/src/index.ts', import.meta.url));
const { text } = buildSync({ entryPoints: [entry], bundle: true, format: 'esm', write: false })
  .outputFiles[0];
const { Workspace } = await import(`data:text/javascript,${encodeURIComponent(text)}`);

/** Nanoseconds for a pair when the atoms are in no order, so that the boxes exclude nothing. */
function bareKernel() {
  const [atoms, moved, repeats] = [1024, 256, 4000];
  const workspace = new Workspace(atoms);
  const random = new Random(1);
  // Each four atoms have two in opposite corners, so all boxes overlap.
  for (const column of workspace.after) {
    for (let atom = 0; atom < atoms; atom++) column[atom] = [-1, 1, 0, 0][atom % 4] + random.uniform();
  }
  workspace.reset(Infinity);
  workspace.groups.fill(1, 0, moved);
  workspace.spans.set([0, moved]);
  workspace.prepare(1);
  workspace.range[0] = 1e-4;
  const before = process.cpuUsage();
  for (let repeat = 0; repeat < repeats; repeat++) workspace.search(1, 0);
  return (1000 * process.cpuUsage(before).user) / (repeats * moved * (atoms - moved));
}

/** The mean number of pairs whose distance a step may change. */
async function changedPairs(source) {
  const steps = 2000;
  let pairs = 0;
  const delta = ({ group }) => {
    const sizes = new Map();
    for (const number of group) sizes.set(number, (sizes.get(number) ?? 0) + 1);
    for (const size of sizes.values()) pairs += (size * (group.length - size)) / 2;
    return 0;
  };
  const create = () => ({ total: () => 0, delta });
  const counter = defineEnergyTerm({
    name: 'counter',
    description: 'Counts.',
    options: Type.Object({}),
    create,
  });
  const [polymer, potential, parameters] = FILES.map((file) => join(source, file));
  const job = await loadJob({ polymer, potential, parameters });
  await runJob({ ...job, steps, energy: [{ plugin: 'counter' }, ...job.energy] }, { plugins: [counter] });
  return pairs / steps;
}

/** A profile knows the kernel's functions by their number, which is also their name. */
const kernel = new Workspace(1);
const numbered = (...calls) =>
  new RegExp(`^wasm-function\\[(${calls.map(({ name }) => name).join('|')})\\]$`);

/** A sample belongs to the innermost of these on its stack. V8 hides a function that it has inlined in its caller. */
const PARTS = [
  [
    'Pair search',
    numbered(
      kernel.search,
      kernel.searchWarily,
      kernel.resume,
      kernel.findCrossingsAt,
      kernel.resumeCrossings,
    ),
  ],
  [
    'Energies',
    new RegExp(
      `^(evaluate|metropolisTest|delta|addUp|addClose|sumUp|withBatch|addChange|accept)$|${numbered(kernel.listChangedSites, kernel.findPairsOutOfBounds, kernel.sumCrossings).source}`,
    ),
  ],
  ['Proposal', new RegExp(`^propose$|${numbered(kernel.turnAbout, kernel.turnAboutSites).source}`)],
  [
    'Side chains, copying',
    new RegExp(
      `^(settle|conclude)$|${numbered(kernel.groupPieces, kernel.prepare, kernel.settle, kernel.conclude).source}`,
    ),
  ],
  ['Refresh', /^refresh$/],
];

function shares({ nodes }) {
  const byId = new Map(nodes.map((node) => [node.id, node]));
  const hits = new Array(PARTS.length + 1).fill(0);
  const visit = ({ callFrame, hitCount, children = [] }, outer) => {
    const own = PARTS.findIndex(([, pattern]) => pattern.test(callFrame.functionName));
    const part = own < 0 ? outer : own;
    if (callFrame.functionName !== '(idle)') hits[part] += hitCount;
    for (const id of children) visit(byId.get(id), part);
  };
  visit(nodes[0], PARTS.length);
  const total = hits.reduce((sum, count) => sum + count);
  return hits.map((count) => `${Math.round((100 * count) / total)}%`);
}

export default async function profile(options) {
  const { seconds = 10 } = options;
  const nanoseconds = Math.min(...Array.from({ length: 12 }, bareKernel));
  const row = table(`Shares of the time. The bare kernel tests a pair in ${nanoseconds.toPrecision(2)} ns`, [
    'Workload',
    ...PARTS.map(([name]) => name),
    'Other',
    'Changed pairs in a step',
    'Bare kernel, µs',
  ]);
  for (const { name, source } of workloads(options)) {
    const run = (steps) =>
      inScratch((folder) => {
        copyWorkload(source, folder, { nstep: steps });
        const flags = ['--cpu-prof', '--cpu-prof-name', 'profile.json'];
        const { cpu } = timed([POMACE[0], ...flags, POMACE[1], 'run', ...FILES], folder);
        return { cpu, parts: shares(JSON.parse(readFileSync(join(folder, 'profile.json'), 'utf8'))) };
      });
    const result = await run(await stepsFor(seconds, 50_000, run));
    const pairs = await changedPairs(source);
    row(name, ...result.parts, pairs, (pairs * nanoseconds) / 1000);
  }
}
