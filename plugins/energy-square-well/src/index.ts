import {
  definePairTerm,
  forEachClosePair,
  InputError,
  type LinearParameters,
  PAIR_WELLS,
  type PairPotential,
  type System,
} from '@pomace/core';
import { options, type Options } from './options.ts';
import { Wells } from './wells.ts';

/** Up to this many wells for each atom, going through their list beats searching for neighbours. */
const SPARSE_WELLS = 4;

/** The pairs of atoms that have a well, if they are few. */
function sparsePairs(system: System, { wells, defaultWell }: Options, model: Wells): number[] | undefined {
  if (defaultWell && defaultWell.depth !== 0) return undefined;
  const { table } = model;
  const atoms: number[][] = [];
  table.kinds.forEach((kind, atom) => (atoms[kind] ? atoms[kind].push(atom) : (atoms[kind] = [atom])));
  const pairs: number[] = [];
  let count = 0;
  for (const row of table.present) {
    if (wells[row].depth === 0) continue;
    const first = atoms[table.kindOf(wells[row].types[0])];
    const second = atoms[table.kindOf(wells[row].types[1])];
    count += first.length * second.length;
    if (count > SPARSE_WELLS * system.atomCount) return undefined;
    for (const a of first) {
      for (const b of second) if ((first !== second || a < b) && model.row(a, b) >= 0) pairs.push(a, b);
    }
  }
  return pairs;
}

/** A well of depth 0 adds nothing to the range of the term, until a fit gives it a depth. */
function checkRoomToFit({ period }: System, { wells }: Options, { table }: Wells): void {
  const widest = table.present.reduce((most, row) => Math.max(most, wells[row].width), 0);
  if (period >= 2 * widest) return;
  throw new InputError(
    `The periodic box has the side ${period}, under twice the width of a well that is to be fitted, ${widest}.`,
    { cure: `Make the side at least ${2 * widest}, or the wells narrower (op_rw).` },
  );
}

/** The depths of the listed wells. */
function depths(system: System, given: Options, model: Wells): LinearParameters {
  checkRoomToFit(system, given, model);
  const pair = model.depths();
  return {
    names: pair.names,
    values: pair.values,
    features(conformation, add) {
      forEachClosePair(conformation, model.range, (a, b, squared) => pair.features(a, b, squared, add));
    },
    options: (values) => ({
      ...given,
      wells: given.wells.map((well, row) => ({ ...well, depth: values[row] })),
    }),
  };
}

class SquareWell implements PairPotential {
  readonly range: number;
  readonly pairs: Int32Array | undefined;
  readonly steps: readonly number[];
  readonly linear: () => LinearParameters;
  private readonly model: Wells;

  constructor(system: System, given: Options, model: Wells) {
    const pairs = sparsePairs(system, given, model);
    this.model = model;
    this.pairs = pairs && Int32Array.from(pairs);
    this.range = pairs ? model.hardCoreRange : Math.max(model.energyRange, model.hardCoreRange);
    this.steps = model.steps;
    this.linear = () => depths(system, given, model);
  }

  energy(a: number, b: number, distanceSquared: number): number {
    return this.model.energy(a, b, distanceSquared);
  }

  stepsOfPair(a: number, b: number): number[] {
    return this.model.stepsOfPair(a, b);
  }
}

export const squareWell = definePairTerm({
  name: 'square-well',
  description:
    'A hard core and a square well between atoms, by their types. Atoms of one residue of a chain, and bonded ' +
    'backbone atoms, feel neither.',
  column: 'pairs',
  options,
  create(given, { system, provide }) {
    const model = new Wells(system, given);
    provide(PAIR_WELLS, model);
    return new SquareWell(system, given, model);
  },
});
