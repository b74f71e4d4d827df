import type { Structure } from '@pomace/formats';
import { type BuildLog, listed } from '../../build-log.ts';
import { distance } from '../../geometry.ts';
import { linked } from '../bonds.ts';
import { type Atom, beadOf, chainName, MAX_RESIDUE_ATOMS, type Residue } from '../residues.ts';
import { isZero, Lattice } from './lattice.ts';

/** In Å. No simulation has a thinner box. Files without a cell often give one of 1 Å. */
const THINNEST_BOX = 15;

/** The lattice of a cell that may be the box of a simulation. */
export function latticeOf({ cell }: Structure): Lattice | undefined {
  if (!cell || cell.measured) return undefined;
  const lattice = new Lattice(cell.edges);
  return lattice.heights.every((height) => height >= THINNEST_BOX) ? lattice : undefined;
}

const anchorOf = ({ kind, atoms }: Residue): Atom => beadOf(kind, atoms) ?? atoms[0];

/** An atom goes to its image next to the residue's bead, unless it is nearer to the rest of the residue where it is. */
function wholeResidue(residue: Residue, lattice: Lattice): Residue {
  const anchor = anchorOf(residue);
  const shifts = residue.atoms.map(({ position }) => lattice.toward(position, anchor.position));
  if (shifts.every(isZero)) return residue;
  const placed = residue.atoms.filter((_, at) => isZero(shifts[at]));
  const gap = ({ position }: Atom): number =>
    placed.reduce((least, other) => Math.min(least, distance(other.position, position)), Infinity);
  const atoms = residue.atoms.map((atom, at) => {
    if (isZero(shifts[at])) return atom;
    const image = { ...atom, position: lattice.moved(atom.position, shifts[at]) };
    return placed[placed.push(gap(image) < gap(atom) ? image : atom) - 1];
  });
  return atoms.every((atom, at) => atom === residue.atoms[at]) ? residue : { ...residue, atoms };
}

/**
 * Undoes the wrapping of atoms into a periodic box, wherever that restores a bond. `wrapped` tells whether it did
 * anywhere, which proves that the cell is such a box.
 */
export function wholeChains(
  residues: readonly Residue[],
  lattice: Lattice,
  log: BuildLog,
): { residues: Residue[]; wrapped: boolean } {
  const mended = new Set<string>();
  let previous: Residue | undefined;
  const whole = residues.map((written) => {
    if (!written.kind || written.atoms.length === 0 || written.atoms.length > MAX_RESIDUE_ATOMS)
      return written;
    let residue = wholeResidue(written, lattice);
    if (previous?.row.chain === residue.row.chain && !linked(previous, residue)) {
      const shift = lattice.toward(anchorOf(residue).position, anchorOf(previous).position);
      const image = lattice.movedResidue(residue, shift);
      if (linked(previous, image)) residue = image;
    }
    if (residue !== written) mended.add(chainName(written.row));
    return (previous = residue);
  });
  if (mended.size > 0)
    log.notice(`Joined bonds across the faces of the periodic cell, in chain ${listed([...mended])}.`);
  return { residues: whole, wrapped: mended.size > 0 };
}
