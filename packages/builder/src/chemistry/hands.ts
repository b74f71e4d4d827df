// The hand of each stereocentre comes from the coordinates, whatever the residue is called.
import type { Vector } from '@pomace/core';
import { cross, dot, measure, minus, place } from '../geometry.ts';

export type Positions = ReadonlyMap<string, Vector>;

/** In Å³. A tetrahedral carbon spans about 2.5 with three neighbours, and a flatter one tells no hand. */
const LEAST_VOLUME = 0.5;

/** The carbon at which a side chain forks: the atom before it, itself, and its two branches. */
const FORKS: ReadonlyMap<string, readonly string[]> = new Map([
  ['ILE', ['CA', 'CB', 'CG1', 'CG2']],
  ['THR', ['CA', 'CB', 'OG1', 'CG2']],
  ['VAL', ['CA', 'CB', 'CG1', 'CG2']],
  ['LEU', ['CB', 'CG', 'CD1', 'CD2']],
]);

/** 1 or -1 for the second atom as a centre, or 0 if it is flat or an atom is missing. */
function handOf(positions: Positions, names: readonly string[]): number {
  const [a, centre, b, c] = names.map((name) => positions.get(name));
  if (!a || !centre || !b || !c) return 0;
  const volume = dot(minus(a, centre), cross(minus(b, centre), minus(c, centre)));
  return Math.abs(volume) < LEAST_VOLUME ? 0 : Math.sign(volume);
}

export function positionsOf(atoms: readonly { name: string; position: Vector }[]): Positions {
  return new Map(atoms.map(({ name, position }) => [name, position]));
}

/** Whether these atoms of an amino acid are the mirror image of an L one at CA. */
export function isMirrored(positions: Positions): boolean {
  return handOf(positions, ['N', 'CA', 'C', 'CB']) < 0;
}

/**
 * A rotamer with the hand that the structure has at the fork of the side chain. The other hand is an allo form of
 * isoleucine or threonine. In valine and leucine it is only the two methyl groups that have changed names.
 */
export function withOwnFork(rotamer: Positions, own: Positions, residue: string): Positions {
  const fork = FORKS.get(residue);
  if (!fork || handOf(rotamer, fork) * handOf(own, fork) >= 0) return rotamer;
  const [before, centre, first, second] = fork.map((name) => rotamer.get(name) as Vector);
  const changed = new Map(rotamer);
  if (residue === 'VAL' || residue === 'LEU') return changed.set(fork[2], second).set(fork[3], first);
  const coordinates = measure([first, before, centre], second);
  return changed.set(
    fork[3],
    place([first, before, centre], { ...coordinates, dihedral: -coordinates.dihedral }),
  );
}
