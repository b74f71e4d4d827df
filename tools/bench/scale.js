// The cost of a local move, and the memory, as a solution of chains grows at fixed density.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beadChains, forEachClosePair, Random, System, writePolymer } from '../../dist/index.js';
import { FILES, inScratch, median, POMACE, table, timedNode } from './measure.js';

const DENSITY = 0.1;
const CHAIN = 50;
const [WIDTH, HARD_CORE] = [1.5, 0.6];
const STEPS = 10_000_000;
/** From this size on, a run takes so long that each is made once. */
const [REPEATS, LARGE] = [3, 100_000];

/** Self-avoiding walks on a cubic lattice, a little shaken. */
function solution(beads) {
  const random = new Random(1);
  const side = Math.round(Math.cbrt(beads / DENSITY));
  const taken = new Set();
  const keyOf = ([x, y, z]) => (x * side + y) * side + z;
  const chains = [];
  while (chains.length < beads / CHAIN) {
    const walk = new Map();
    let point = [0, 1, 2].map(() => random.below(side));
    for (let tries = 0; tries < 10 * CHAIN && walk.size < CHAIN; tries++) {
      const axis = random.below(3);
      const next = point.with(axis, point[axis] + 2 * random.below(2) - 1);
      if (next[axis] < 0 || next[axis] >= side || taken.has(keyOf(next)) || walk.has(keyOf(next))) continue;
      walk.set(keyOf(next), (point = next));
    }
    if (walk.size < CHAIN) continue;
    for (const key of walk.keys()) taken.add(key);
    chains.push([...walk.values()].map((place) => place.map((value) => value + random.between(-0.1, 0.1))));
  }
  return chains;
}

/** One well for all beads, or a Go model: a type for each bead, and a well for each contact of the start. */
function model(chains, ownTypes) {
  const spec = beadChains(chains, (id) => (ownTypes ? id : 0));
  const pairs = ownTypes ? [] : [[0, 0]];
  if (ownTypes) forEachClosePair(new System(spec).start, WIDTH, (a, b) => b > a + 1 && pairs.push([a, b]));
  const rows = pairs.map(([a, b]) => `${a} ${b} -0.2 ${WIDTH} ${HARD_CORE}`);
  return [writePolymer(spec), `[ global ]\nhardcore ${HARD_CORE}\n[ pairs ]\n${rows.join('\n')}\n`];
}

export default async function scale({ only }) {
  const row = table(
    `Flips in a solution of chains of ${CHAIN} beads at density ${DENSITY}: the median of ${REPEATS} runs, or one from ${LARGE} beads on`,
    ['Beads', 'Types', 'CPU µs for a flip', 'CPU s to start and end', 'Peak MB, one step', 'Peak MB'],
  );
  for (const beads of only?.map(Number) ?? [1000, 10_000, 100_000, 1_000_000]) {
    const chains = solution(beads);
    for (const ownTypes of [false, true]) {
      const files = model(chains, ownTypes);
      const run = (steps) =>
        inScratch((folder) => {
          const parameters = `nchains ${chains.length}\nTemp 1\nseed 1\nflip 1\ndw_flip 120\nnstep ${steps}\nnprinttrj ${2 * STEPS}\nnprintlog ${STEPS}\n`;
          [...files, parameters].forEach((text, index) => writeFileSync(join(folder, FILES[index]), text));
          return timedNode([...POMACE, 'run', ...FILES], folder);
        });
      const rounds = [];
      for (let repeat = 0; repeat < (beads < LARGE ? REPEATS : 1); repeat++)
        rounds.push([await run(1), await run(STEPS)]);
      const [idle, busy] = [0, 1].map((kind) => ({
        cpu: median(rounds.map((round) => round[kind].cpu)),
        megabytes: Math.max(...rounds.map((round) => round[kind].megabytes)),
      }));
      const microseconds = (1e6 * (busy.cpu - idle.cpu)) / STEPS;
      const types = ownTypes ? 'one for each bead' : 'one';
      row(`${beads}`, types, microseconds, idle.cpu, idle.megabytes, busy.megabytes);
    }
  }
}
