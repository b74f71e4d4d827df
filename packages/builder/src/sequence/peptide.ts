import type { Vector } from '@pomace/core';
import type { StructureAtom } from '@pomace/formats';
import { idealBeta } from '../chemistry/amino-acids.ts';
import { BUILT_IN_ROTAMERS } from '../chemistry/built-in-rotamers.ts';
import { distance, type Frame, lowest, place } from '../geometry.ts';
import { growRotamer } from '../polymer/rotamers.ts';

export type SecondaryState = 'H' | 'E' | 'C';
type Atoms = ReadonlyMap<string, Vector>;

/** Phi and psi in degrees. A coil is extended, and tries the other basins only to avoid a collision. */
// prettier-ignore
const BASINS: Record<SecondaryState, readonly (readonly [phi: number, psi: number])[]> = {
  H: [[-57, -47]],
  E: [[-129, 124]],
  C: [[-75, 145], [-140, 155], [-85, 80], [-80, -20]],
};
/** Its ring fixes phi of proline. */
const PROLINE_PHI = -63;

// Engh and Huber's peptide, as in chemistry/amino-acids.ts.
const N_CA = { length: 1.459, angle: 121.4 };
const CA_C = { length: 1.525, angle: 111 };
const C_N = { length: 1.329, angle: 116.6 };
const C_O = { length: 1.229, angle: 120.1 };

/** In Å: two atoms collide, two atoms crowd each other, and the farthest that an atom lies from its CA. */
const COLLISION = 2.6;
const CROWDING = 4;
const RESIDUE_RADIUS = 7.5;
/** A collision is mended by the last few coil residues, or left. */
const COILS_TO_RETRY = 3;

function backboneAfter(
  frame: Frame,
  name: string,
  [phi, psi]: readonly [number, number],
  last: boolean,
): { atoms: Atoms; next: Frame } {
  const [, n, ca] = frame;
  const c = place(frame, { ...CA_C, dihedral: name === 'PRO' ? PROLINE_PHI : phi });
  const nextN = place([n, ca, c], { ...C_N, dihedral: psi });
  const atoms = new Map([['N', n], ['CA', ca], ['C', c], ['O', place([n, ca, c], { ...C_O, dihedral: psi + 180 })]]); // prettier-ignore
  if (last) atoms.set('OXT', place([n, ca, c], { ...C_O, dihedral: psi }));
  if (name !== 'GLY') atoms.set('CB', place([c, n, ca], idealBeta(name)));
  return { atoms, next: [c, nextN, place([ca, c, nextN], { ...N_CA, dihedral: 180 })] };
}

const centre = (atoms: Atoms): Vector => atoms.get('CA') as Vector;

/** The summed squared intrusion of the atoms of `others` within `range` of the points. */
function intrusion(points: readonly Vector[], others: readonly Atoms[], range: number): number {
  let sum = 0;
  for (const atoms of others) {
    for (const position of atoms.values()) {
      for (const point of points) sum += Math.max(0, range - distance(point, position)) ** 2;
    }
  }
  return sum;
}

function near(atoms: Atoms, residues: readonly Atoms[], range: number): Atoms[] {
  const from = centre(atoms);
  return residues.filter((other) => other !== atoms && distance(from, centre(other)) < range);
}

function growBackbone(names: readonly string[], states: readonly SecondaryState[]): Atoms[] {
  const origin: Frame = [[0, 1, 0], [0, 0, 0], [N_CA.length, 0, 0]]; // prettier-ignore
  const frames = [origin];
  const residues: Atoms[] = [];
  const basin = states.map(() => 0);
  /** Builds the residues from `from` to `to` anew. False if one of them collides with an earlier one. */
  const build = (from: number, to: number): boolean => {
    let clear = true;
    residues.length = from;
    for (let index = from; index <= to; index++) {
      const { atoms, next } = backboneAfter(
        frames[index],
        names[index],
        BASINS[states[index]][basin[index]],
        index === names.length - 1,
      );
      clear &&=
        intrusion([...atoms.values()], near(atoms, residues.slice(0, -1), RESIDUE_RADIUS), COLLISION) === 0;
      residues.push(atoms);
      frames[index + 1] = next;
    }
    return clear;
  };
  const coils: number[] = [];
  let mendable = true;
  states.forEach((state, index) => {
    if (state === 'C') mendable = coils.push(index) > 0;
    if (build(index, index) || !mendable) return;
    const free = coils.slice(-COILS_TO_RETRY).reverse();
    const choices = BASINS.C.length;
    // The last attempt wraps round to the extended coil.
    for (let attempt = 1; attempt <= choices ** free.length; attempt++) {
      free.forEach((coil, digit) => (basin[coil] = Math.floor(attempt / choices ** digit) % choices));
      if (build(free.at(-1) ?? index, index)) return;
    }
    mendable = false;
  });
  return residues;
}

/** The heavy atoms of a peptide with ideal geometry, each side chain in its least crowded rotamer. */
export function idealPeptide(names: readonly string[], states: readonly SecondaryState[]): StructureAtom[] {
  const roots = growBackbone(names, states);
  const residues = [...roots];
  // In the second pass, a side chain also sees those that come after it.
  for (let pass = 0; pass < 2; pass++) {
    names.forEach((name, index) => {
      const options = (BUILT_IN_ROTAMERS.get(name) ?? []).map((rotamer) =>
        growRotamer(roots[index], rotamer),
      );
      if (options.length === 0) return;
      const others = near(residues[index], residues, 2 * RESIDUE_RADIUS);
      residues[index] = lowest(options, (atoms) =>
        intrusion([...atoms.values()].slice(roots[index].size), others, CROWDING),
      );
    });
  }

  const shared = {
    chain: 'A',
    segment: '',
    insertionCode: '',
    alternateLocation: '',
    molecule: 0,
    occupancy: 1,
    hetero: false,
  };
  const round = (value: number): number => Math.round(value * 1000) / 1000 + 0;
  return residues.flatMap((atoms, index) =>
    [...atoms].map(([name, [x, y, z]]): StructureAtom => ({
      ...shared,
      name,
      element: name[0],
      residueName: names[index],
      residueNumber: index + 1,
      position: [round(x), round(y), round(z)],
      line: 1,
    })),
  );
}
