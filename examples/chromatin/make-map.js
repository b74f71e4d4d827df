// Makes map.txt: the counts of a synthetic Hi-C experiment on a chain of 48 beads, with two domains and a loop.
// Usage: node examples/chromatin/make-map.js
import { writeFileSync } from 'node:fs';
import { buildFromSequence } from 'pomace/build';
import { packColumns, Random } from 'pomace/plugin';
import { runJob } from 'pomace/run';

const [BEADS, BORDER, LOOP] = [48, 20, [26, 42]];
/** The count of a pair that touches in every cell. */
const DEPTH = 3000;
const RANGE = 1.5;

function spring(i, j) {
  if (j === i + 1) return 3;
  if (i === LOOP[0] && j === LOOP[1]) return 0.3;
  return j < BORDER ? 0.015 : i >= BORDER ? 0.004 : 0.0003;
}

const beads = Array.from({ length: BEADS }, (_, bead) => bead);
const pairs = beads.flatMap((i) => beads.slice(i + 1).map((j) => [i, j]));
const touches = new Float64Array(pairs.length);
let frames = 0;
await runJob(
  {
    system: buildFromSequence('A'.repeat(BEADS), { model: 'beads', ladder: true }).system,
    energy: [
      {
        plugin: 'gaussian-network',
        springs: packColumns({ stiffness: Float64Array.from(pairs, ([i, j]) => spring(i, j)) }),
      },
      { plugin: 'soft-repulsion', diameter: 0.8, shell: { depth: 0.36, range: RANGE } },
    ],
    moves: [{ plugin: 'hybrid-monte-carlo' }],
    ensemble: { plugin: 'canonical', temperature: 1 },
    tune: 200,
    steps: 50_000,
    seed: 1,
    output: { trajectoryEvery: 1 },
  },
  {
    onFrame({ conformation }) {
      frames++;
      pairs.forEach(([i, j], pair) => (touches[pair] += Number(conformation.distance(i, j) < RANGE)));
    },
  },
);

const random = new Random(1);
const counts = beads.map(() => beads.map(() => DEPTH));
pairs.forEach(([i, j], pair) => {
  const mean = (DEPTH * touches[pair]) / frames;
  counts[i][j] = counts[j][i] = Math.max(0, Math.round(mean + Math.sqrt(mean) * random.gaussian()));
});
writeFileSync(new URL('map.txt', import.meta.url), counts.map((row) => `${row.join(' ')}\n`).join(''));
