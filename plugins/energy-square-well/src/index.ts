import {
  definePairTerm,
  forEachClosePair,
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
  table.kinds.forEach((kind, atom) => (atoms[kind] ??= []).push(atom));
  const sides = table.present
    .filter((row) => wells[row].depth !== 0)
    .map((row) => wells[row].types.map((type) => atoms[table.kindOf(type)]));
  const count = sides.reduce((sum, [first, second]) => sum + first.length * second.length, 0);
  if (count > SPARSE_WELLS * system.atomCount) return undefined;
  return sides.flatMap(([first, second]) =>
    first.flatMap((a) =>
      second.flatMap((b) => ((first !== second || a < b) && model.row(a, b) >= 0 ? [a, b] : [])),
    ),
  );
}

/** The depths of the listed wells. */
function depths(given: Options, model: Wells): LinearParameters {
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
    this.linear = () => depths(given, model);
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
