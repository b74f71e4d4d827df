import type { Vector } from '@pomace/core';
import { forEachNearPair, minus } from '../../geometry.ts';
import type { Residue } from '../residues.ts';
import { isZero, type Lattice, NEIGHBOUR_CELLS, type Shift } from './lattice.ts';

/** Piece `second`, once it is moved by `shift`, touches piece `first` with this many pairs of atoms. */
export interface Touch {
  readonly first: number;
  readonly second: number;
  readonly shift: Shift;
  readonly pairs: number;
}

/** In Å: heavy atoms within this distance touch, and so do the beads of a trace. */
const REACH = { atoms: 4.5, trace: 8 };
/** Atoms within this share of the reach lie in one another. */
const CLASH = 0.25;
const MOST_CLASHES = 2;

interface Image {
  readonly piece: number;
  readonly shift: Shift;
  readonly position: Vector;
  /** Outside the cell, where only its contacts with atoms inside count. */
  readonly outside: boolean;
}

/** Each heavy atom brought into the cell, and its images within `reach` of the cell. */
function imagesOf(pieces: readonly (readonly Residue[])[], lattice: Lattice, reach: number): Image[] {
  const margins = lattice.heights.map((height) => reach / height);
  const images: Image[] = [];
  pieces.forEach((residues, piece) => {
    for (const { position, hydrogen } of residues.flatMap(({ atoms }) => atoms)) {
      if (hydrogen) continue;
      const fractions = lattice.fractions(position);
      const home: Shift = [Math.floor(fractions[0]), Math.floor(fractions[1]), Math.floor(fractions[2])];
      const inside = minus(fractions, home);
      for (const step of NEIGHBOUR_CELLS) {
        if (inside.some((part, axis) => Math.abs(part + step[axis] - 0.5) > 0.5 + margins[axis])) continue;
        const shift = minus(step, home);
        images.push({ piece, shift, position: lattice.moved(position, shift), outside: !isZero(step) });
      }
    }
  });
  return images;
}

/**
 * How the pieces touch each other and their periodic images. Nothing if images lie in one another, for then the cell
 * is left over from another structure.
 */
export function imageContacts(
  pieces: readonly (readonly Residue[])[],
  lattice: Lattice,
): Touch[] | undefined {
  const residues = pieces.flat();
  const trace = 2 * residues.filter(({ atoms }) => atoms.length === 1).length > residues.length;
  const reach = trace ? REACH.trace : REACH.atoms;
  const images = imagesOf(pieces, lattice, reach);
  const touches = new Map<string, Touch>();
  let clashes = 0;
  forEachNearPair(images, reach, (a, b, gap) => {
    if (a.outside && b.outside) return;
    if (a.piece === b.piece && a.shift.every((cells, axis) => cells === b.shift[axis])) return;
    const shift = minus(b.shift, a.shift);
    // A contact through a face is met on both sides of the cell.
    const share = a.outside || b.outside ? 0.5 : 1;
    if (gap < CLASH * reach && !isZero(shift)) clashes += share;
    const key = `${a.piece} ${b.piece} ${shift.join()}`;
    const pairs = (touches.get(key)?.pairs ?? 0) + share;
    touches.set(key, { first: a.piece, second: b.piece, shift, pairs });
  });
  return clashes > MOST_CLASHES ? undefined : [...touches.values()];
}
