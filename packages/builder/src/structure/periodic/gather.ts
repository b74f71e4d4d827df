import { type BuildLog, listed } from '../../build-log.ts';
import { cross, minus, plus } from '../../geometry.ts';
import { cut, linked } from '../bonds.ts';
import { describeResidue, type Residue } from '../residues.ts';
import { imageContacts, type Touch } from './image-contacts.ts';
import { isZero, type Lattice, NO_SHIFT, type Shift } from './lattice.ts';

type Chain = readonly Residue[];

/** An image is preferred to what the file has only if it makes this many times as many contacts. */
const TRUST = 4;

/** The shift of each piece that keeps the strongest of `touches`, which come in that order. The first of a group stays. */
function shiftsOf(count: number, touches: readonly Touch[]): Shift[] {
  const shifts = new Array<Shift>(count).fill(NO_SHIFT);
  const groups = Array.from({ length: count }, (_, piece) => [piece]);
  for (const { first, second, shift } of touches) {
    const [a, b] = [groups[first], groups[second]];
    if (a === b) continue;
    const needed = minus(plus(shifts[first], shift), shifts[second]);
    const [kept, joining, by] = a[0] < b[0] ? [a, b, needed] : [b, a, minus(NO_SHIFT, needed)];
    for (const piece of joining) {
      shifts[piece] = plus(shifts[piece], by);
      groups[piece] = kept;
      kept.push(piece);
    }
  }
  return shifts;
}

/** Where the pieces on both sides of a break touch nothing, the shortest gap decides. */
function breaksOf(chains: readonly Chain[][], lattice: Lattice): Touch[] {
  let count = 0;
  return chains.flatMap((pieces) =>
    pieces.flatMap(([next], at) => {
      const second = count++;
      const [from, to] = [pieces[at - 1]?.at(-1)?.atoms.at(0), next.atoms.at(0)];
      if (!from || !to) return [];
      return { first: second - 1, second, shift: lattice.toward(to.position, from.position), pairs: 0 };
    }),
  );
}

/**
 * Moves each unbroken piece to the periodic image in which it touches the others most. Molecules that touch their own
 * images in several directions are a crystal or a dense phase, where no image is the right one, and stay as they are.
 */
export function gather(
  chains: readonly Chain[],
  lattice: Lattice,
  wrapped: boolean,
  log: BuildLog,
): readonly Chain[] {
  const byChain = chains.map((chain) => cut(chain, (a, b) => !linked(a, b)));
  const pieces = byChain.flat();
  const touches = pieces.length > 1 ? imageContacts(pieces, lattice) : undefined;
  if (!touches) return chains;
  const weight = ({ shift, pairs }: Touch): number => (isZero(shift) && !wrapped ? TRUST * pairs : pairs);
  touches.sort((a, b) => weight(b) - weight(a));
  const shifts = shiftsOf(pieces.length, [...touches, ...breaksOf(byChain, lattice)]);
  const lost = touches
    .map(({ first, second, shift }) => minus(plus(shifts[first], shift), shifts[second]))
    .filter((shift) => !isZero(shift));
  const packed = lost.some((shift) => !isZero(cross(shift, lost[0])));
  if (lost.length > 0) {
    log.warn(
      packed
        ? 'The chains fill the periodic cell, as in a crystal or a dense phase. They stay where the file has them, and their contacts through its faces are not in the model.'
        : 'The chains touch their own periodic images, and those contacts are not in the model.',
    );
  }
  if (packed || shifts.every(isZero)) return chains;
  const moved = pieces.flatMap((piece, at) =>
    isZero(shifts[at])
      ? []
      : `${describeResidue(piece[0])} to ${describeResidue(piece[piece.length - 1])} by (${shifts[at].join(', ')})`,
  );
  log.warn(
    `Moved by whole periodic cells, to lie next to the rest: ${listed(moved)}. To keep the file's coordinates, use --ignore-cell (ignore_cell in a .in file).`,
  );
  let count = 0;
  return byChain.map((own) =>
    own.flatMap((piece) => {
      const shift = shifts[count++];
      return piece.map((residue) => lattice.movedResidue(residue, shift));
    }),
  );
}
