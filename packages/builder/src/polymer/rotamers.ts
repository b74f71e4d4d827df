import { InputError, type Placement } from '@pomace/core';
import type { RotamerAtom } from '@pomace/formats';
import { AMINO_ACIDS, equivalentAtom, idealBeta } from '../chemistry/amino-acids.ts';
import { BUILT_IN_ROTAMERS } from '../chemistry/built-in-rotamers.ts';
import { isMirrored, type Positions, positionsOf, withOwnFork } from '../chemistry/hands.ts';
import { withoutHand } from '../chemistry/names.ts';
import { distance, type Frame, type InternalCoordinates, measure, place, rounded } from '../geometry.ts';
import { describeResidue } from '../structure/residues.ts';
import type { ModelAtom, ModelResidue } from './layout.ts';
import type { RotamerRecipe } from './recipe.ts';
import type { Basis, Branch } from './walk.ts';

export interface Rotamers {
  readonly rotamers: Placement[][];
  readonly rotamer: number;
}

/** In Å. Closer atoms are a fault of the file, such as zeros for unknown positions. */
const SHORTEST_BOND = 0.1;
/** In Å: the reach within which another atom counts as a neighbour that a hydrogen turns with. */
const NEIGHBOUR_REACH = 2;

const frameOf = ([a, b, c]: Basis): Frame => [a.position, b.position, c.position];

function placement(basis: Placement['basis'], { angle, dihedral, length }: InternalCoordinates): Placement {
  const wrapped = dihedral - 360 * Math.round(dihedral / 360);
  return {
    basis,
    angle: rounded(angle),
    dihedral: rounded(wrapped),
    length: rounded(length),
  };
}

/** The side chain as the structure has it. */
export function ownPlacements(residue: ModelResidue, branches: readonly Branch[]): Placement[] {
  return branches.map(({ atom, basis }) => {
    const coordinates = measure(frameOf(basis), atom.position);
    if (coordinates.length > SHORTEST_BOND && Number.isFinite(coordinates.dihedral))
      return placement([basis[0].id, basis[1].id, basis[2].id], coordinates);
    const fault = Number.isFinite(coordinates.dihedral)
      ? `it lies on top of ${basis[2].name}`
      : `${basis.map(({ name }) => name).join(', ')} lie in a line`;
    throw new InputError(
      `Atom ${atom.name} of ${describeResidue(residue.source)} cannot be placed: ${fault}.`,
      {
        line: atom.line,
        cure: 'Correct the coordinates, or remove the atom.',
      },
    );
  });
}

/** The atoms of a library rotamer, added to those of `root` (N, CA, C and CB). */
export function growRotamer(root: Positions, rotamer: readonly RotamerAtom[]): Positions {
  const positions = new Map(root);
  for (const atom of rotamer) {
    const frame = frameIn(positions, atom.basis);
    if (frame) positions.set(atom.name, place(frame, atom));
  }
  return positions;
}

function frameIn(positions: Positions, names: readonly string[]): Frame | undefined {
  const [a, b, c] = names.map((name) => positions.get(name));
  return a && b && c && [a, b, c];
}

/** The rotamers of the side chain on CA, which starts with CB or with a hydrogen. */
export function rotamersOf(
  residue: ModelResidue,
  branches: readonly Branch[],
  recipe: RotamerRecipe,
): Rotamers {
  const { name, parent } = residue.source;
  const own = ownPlacements(residue, branches);
  const beta = branches.findIndex(({ atom, basis }) => atom.name === 'CB' && basis[2].name === 'CA');
  if (beta < 0) return { rotamers: [own], rotamer: 0 };
  const given = positionsOf(residue.atoms);
  const mirrored = isMirrored(given);
  const inOwnHand = <Atom extends InternalCoordinates>(atom: Atom): Atom =>
    mirrored ? { ...atom, dihedral: -atom.dihedral } : atom;
  if (!recipe.ownBeta && AMINO_ACIDS.has(parent)) {
    own[beta] = placement(own[beta].basis, inOwnHand(idealBeta(parent)));
  }
  const root = new Map(residue.backbone.map((atom) => [atom.name, atom.position]));
  root.set('CB', place(frameOf(branches[beta].basis), own[beta]));
  const known = recipe.library ?? BUILT_IN_ROTAMERS;
  // What a library lists under the name of a D residue has that hand already.
  const asListed = name !== withoutHand(name) && known.has(name);
  const library = (known.get(asListed ? name : withoutHand(name)) ?? []).map((rotamer) => {
    const grown = growRotamer(root, asListed ? rotamer : rotamer.map(inOwnHand));
    const positions = withOwnFork(grown, given, withoutHand(name));
    const placements = branches.map((branch, index) =>
      branch.basis[2].name === 'CA'
        ? own[index]
        : (rebuild(residue, branch, own[index], positions) ?? own[index]),
    );
    return { positions, placements };
  });
  if (library.length === 0) return { rotamers: [own], rotamer: 0 };

  // Rotamers that differ only in atoms which the residue lacks are one state, and must not count several times.
  const states = new Map<string, Placement[]>(recipe.ownSideChains ? [[stateKey(own), own]] : []);
  let closest = { key: '', deviation: Infinity };
  for (const { positions, placements } of library) {
    const key = stateKey(placements);
    if (!states.has(key)) states.set(key, placements);
    const deviation = recipe.ownSideChains ? Infinity : deviationFrom(residue, positions);
    if (deviation < closest.deviation) closest = { key, deviation };
  }
  return { rotamers: [...states.values()], rotamer: Math.max(0, [...states.keys()].indexOf(closest.key)) };
}

function stateKey(placements: readonly Placement[]): string {
  return placements
    .map(({ angle, dihedral }) => `${Math.round(angle * 100)} ${Math.round((dihedral + 360) * 100) % 36_000}`)
    .join();
}

/** An atom's placement in a library rotamer. One that the library lacks, such as a hydrogen, turns with a neighbour. */
function rebuild(
  residue: ModelResidue,
  { atom, basis }: Branch,
  own: Placement,
  positions: Positions,
): Placement | undefined {
  const frame = frameIn(
    positions,
    basis.map(({ name }) => name),
  );
  if (!frame) return undefined;
  const position = positions.get(atom.name);
  if (position) return placement(own.basis, measure(frame, position));
  for (const other of residue.atoms) {
    const moved = positions.get(other.name);
    if (!moved || basis.includes(other) || distance(other.position, basis[2].position) > NEIGHBOUR_REACH)
      continue;
    const turn = measure(frame, moved).dihedral - measure(frameOf(basis), other.position).dihedral;
    return placement(own.basis, { ...own, dihedral: own.dihedral + turn });
  }
  return undefined;
}

/** The summed squared distance from the structure's atoms. Which of two equivalent atoms is which does not matter. */
function deviationFrom({ atoms, source }: ModelResidue, positions: Positions): number {
  const squared = (atom: ModelAtom): number => {
    const kind = equivalentAtom(source.parent, atom.name);
    const matches = [...positions].filter(([name]) => equivalentAtom(source.parent, name) === kind);
    return matches.length === 0 ? 0 : Math.min(...matches.map(([, at]) => distance(at, atom.position))) ** 2;
  };
  return atoms.reduce((sum, atom) => sum + squared(atom), 0);
}
