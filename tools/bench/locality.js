// The cost of the moves that look at their surroundings, against the size of the system at a fixed density.
import * as pomace from '../../dist/run.js';
import { table } from './measure.js';

const LENGTH = 10;
/** The side of the cube that each chain has to itself. Clusters then have a few chains. */
const SPACING = 8;
const MOVES = {
  regrowth: () => pomace.regrowth(),
  'cluster-translation': () => pomace.clusterTranslation({ width: 2 }),
  'cluster-rotation': () => pomace.clusterRotation(),
  reptation: () => pomace.reptation({ keepAngles: true }),
  'aggregation-volume-bias': () => pomace.aggregationVolumeBias({ minDistance: 0.9, distance: 1.5 }),
};

/** Helices in the cells of a cubic grid, each at a place of its own within its cell. */
function solution(beads) {
  const count = beads / LENGTH;
  const across = Math.ceil(Math.cbrt(count) - 1e-9);
  const side = SPACING * Math.cbrt(count);
  const chains = Array.from({ length: count }, (_, chain) => {
    // Chains that follow each other are far apart, as in a solution that has mixed.
    const cell = Math.floor((((chain * 37) % count) * across ** 3) / count);
    const corner = [1, across, across ** 2].map(
      (stride) => ((Math.floor(cell / stride) % across) * side) / across,
    );
    const [x, y, z] = corner.map(
      (value, axis) => value + (axis < 2 ? 4 * ((chain * Math.sqrt(2 + axis)) % 1) : 0),
    );
    return Array.from({ length: LENGTH }, (_, site) => [
      x + 0.5 * Math.cos(1.7 * site),
      y + 0.5 * Math.sin(1.7 * site),
      z + 0.66 * site,
    ]);
  });
  const wells = pomace.squareWell({
    hardCore: 0.9,
    excludedNeighbours: 2,
    defaultWell: { depth: -0.1, width: 1.5 },
  });
  return { system: pomace.beadChains(chains), energy: [wells, pomace.periodicBox({ side })] };
}

/** The CPU microseconds of a step, between the first sample and the last. */
async function cost(model, move, seconds) {
  const [energyEvery, stop, times] = [2000, new AbortController(), []];
  const onSample = ({ step }) => {
    const { user, system } = process.cpuUsage();
    if (step >= 2 * energyEvery) times.push(user + system);
    if (times.at(-1) - times[0] > 1e6 * seconds) stop.abort();
  };
  const settings = {
    steps: 1e9,
    tune: false,
    seed: 1,
    output: { energyEvery, trajectoryEvery: 0 },
    keepSeries: false,
  };
  await pomace
    .simulate({
      ...model,
      ...settings,
      moves: [move],
      ensemble: pomace.canonical({ temperature: 1 }),
      signal: stop.signal,
      onSample,
    })
    .catch((error) => {
      if (!stop.signal.aborted) throw error;
    });
  return (times.at(-1) - times[0]) / (energyEvery * (times.length - 1));
}

export default async function locality({ seconds = 1, only = Object.keys(MOVES) }) {
  const sizes = [1000, 10_000, 30_000];
  const row = table('µs for an attempt', ['Move', ...sizes.map((beads) => `${beads} beads`)]);
  for (const name of only) {
    const costs = [];
    for (const beads of sizes) costs.push(await cost(solution(beads), MOVES[name](), seconds));
    row(name, ...costs);
  }
}
