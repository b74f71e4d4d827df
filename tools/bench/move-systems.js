// The systems on which moves.js times the moves.
import * as pomace from '../../dist/index.js';
import { reptation } from '../../dist/run.js';

const { beadChains, canonical, defineObservable, periodicBox, simulate, squareWell, Type } = pomace;

/** Chains with bonds of about 1 and angles of about 110°, laid along z on a grid. */
function grid(count, length, side) {
  const across = Math.ceil(Math.sqrt(count));
  const zigzag = (x, y) => Array.from({ length }, (_, site) => [x + 0.574 * (site % 2), y, 0.819 * site]);
  const at = (index) => (index * side) / across;
  return beadChains(
    Array.from({ length: count }, (_, k) => zigzag(at(k % across), at(Math.floor(k / across)))),
  );
}

/** An observable of one number, from the positions of the two ends of each chain. */
function observable(name, ofChains) {
  return defineObservable({
    name,
    description: name,
    options: Type.Object({}),
    create: (_, { system: { chains, siteAtom } }) => ({
      labels: [name],
      measure({ x, y, z }, values) {
        const at = (site) => [x[siteAtom[site]], y[siteAtom[site]], z[siteAtom[site]]];
        values[0] = ofChains(chains.map(({ start, end }) => [at(start), at(end - 1)]));
      },
    }),
  })();
}

const sum = (items, of) => items.reduce((total, item) => total + of(item), 0);
const size = observable('size', (ends) =>
  sum(ends, ([a, b]) => Math.hypot(a[0] - b[0], a[1] - b[1], a[2] - b[2])),
);
const orientation = observable('orientation', (ends) => sum(ends, ([a, b]) => b[2] - a[2]));
const densityWave = (side) =>
  observable('density', (ends) => sum(ends, ([a]) => Math.cos((2 * Math.PI * a[0]) / side)));
const wells = (depth, rows = []) =>
  squareWell({ wells: rows, hardCore: 0.9, excludedNeighbours: 2, defaultWell: { depth, width: 1.5 } });

export function stiffChains() {
  const trans = pomace.periodicDihedral({ all: { k1: 8, phase1: 180 } });
  const bending = pomace.harmonicAngle({ all: { stiffness: 0.01, angle: 110 } });
  return {
    system: grid(16, 8, 14),
    energy: [wells(-0.1), trans, bending, periodicBox({ side: 14 })],
    // Pivots alone never turn the middle of a chain; flips do.
    moves: [pomace.pivot(), pomace.flip(), pomace.centreOfMass()],
    observables: [orientation],
  };
}

/** Pairs of chains. Each pair has a type of its own, which binds its two chains and nothing else. */
export function dimers() {
  const singles = grid(9, 4, 16).chains.map(({ sites }) => sites.map(({ position }) => position));
  const pairs = singles.flatMap((chain) => [chain, chain.map(([x, y, z]) => [x, y + 1.1, z])]);
  const binding = singles.map((_, type) => ({ types: [type, type], depth: -1.3, width: 1.5, hardCore: 0.9 }));
  return {
    system: beadChains(pairs, (id) => id >> 3),
    energy: [wells(-0.1, binding), periodicBox({ side: 16 })],
    moves: [pomace.pivot(), pomace.centreOfMass(), pomace.chainRotation()],
    observables: [densityWave(16), orientation],
  };
}

export function melt() {
  const gauche = pomace.periodicDihedral({ all: { k3: 1.5, phase3: 180 } });
  return {
    system: grid(25, 8, 7.5),
    energy: [wells(-0.1), gauche, periodicBox({ side: 7.5 })],
    moves: [pomace.pivot(), pomace.centreOfMass(), pomace.chainRotation()],
    observables: [size],
  };
}

/** Flexible chains that are too long for regrowth. They start folded into rows, which only reptation forgets in time. */
export async function longMelt() {
  const folded = (x, layer) =>
    Array.from({ length: 60 }, (_, site) => {
      const [row, place] = [Math.floor(site / 10), site % 10];
      return [x, row + 6 * layer, row % 2 === 0 ? place : 9 - place];
    });
  const energy = [wells(-0.1), periodicBox({ side: 12 })];
  const { system, lanes } = await simulate({
    system: beadChains(Array.from({ length: 12 }, (_, k) => folded(2 * (k >> 1), k % 2))),
    energy,
    moves: [reptation({ count: 100 })],
    ensemble: canonical({ temperature: 1 }),
    steps: 6000,
    tune: false,
    seed: 1,
  });
  return {
    system: system.specAt(lanes[0].last),
    energy,
    moves: [pomace.flip(), pomace.multipleFlip({ maxCount: 6 }), pomace.pivot()],
    observables: [size, orientation],
  };
}

/** Short chains that bind each other through one bead, so dilute that they hardly ever meet. */
export function stickers() {
  const chains = grid(16, 4, 120).chains.map(({ sites }) => sites.map(({ position }) => position));
  // Each chain binds one partner only, so that no droplet forms.
  const binding = Array.from({ length: 8 }, (_, k) => ({
    types: [k + 1, k + 1],
    depth: -12,
    width: 1.5,
    hardCore: 0.9,
  }));
  return {
    system: beadChains(chains, (id) => (id % 4 === 0 ? 1 + (id >> 3) : 0)),
    energy: [wells(-0.1, binding), periodicBox({ side: 120 })],
    moves: [pomace.pivot(), pomace.centreOfMass(), pomace.chainRotation()],
    observables: [],
  };
}

export function coil() {
  return { system: grid(1, 100, 0), energy: [wells(-0.1)], moves: [pomace.pivot()], observables: [size] };
}

/** A backbone is collapsed by a uniform attraction. A Go potential then makes that conformation its native state. */
export async function protein() {
  const built = pomace.buildFromSequence('A'.repeat(40), { model: 'backbone' }).system.chains[0].sites;
  const typed = (sites, typeOf) => ({
    chains: [{ sites: sites.map((site, k) => ({ ...site, type: typeOf(k) })) }],
  });
  const uniform = { types: [0, 0], depth: -0.15, width: 6.5, hardCore: 3.6 };
  const { system, lanes } = await simulate({
    system: typed(built, () => 0),
    energy: [squareWell({ excludedNeighbours: 4, wells: [uniform] })],
    moves: [pomace.pivot(), pomace.multiplePivot()],
    ensemble: canonical({ temperature: 1 }),
    steps: 50_000,
    disentangle: true,
    seed: 1,
  });
  const [{ last }] = lanes;
  const contacts = [];
  pomace.forEachClosePair(last, 5.5, (a, b, squared) => {
    const native = Math.sqrt(squared);
    if (b - a > 8)
      contacts.push({ types: [a, b], depth: -0.3, width: 1.25 * native, hardCore: 0.7 * native });
  });
  const [{ sites }] = system.specAt(last).chains;
  const dihedrals = sites.slice(2, -1).map(({ id }, k) => ({
    atom: id,
    k1: 6,
    phase1: last.dihedral(k, k + 1, k + 2, k + 3) / pomace.DEGREE,
  }));
  return {
    system: typed(sites, (k) => k),
    energy: [
      squareWell({ hardCore: 2.3, excludedNeighbours: 4, wells: contacts }),
      pomace.periodicDihedral({ sites: dihedrals }),
    ],
    moves: [pomace.pivot(), pomace.multiplePivot()],
    observables: [pomace.radiusOfGyration()],
  };
}
