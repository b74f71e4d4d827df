import { distance } from '../geometry.ts';
import { beadOf, findAtom, type Residue } from './residues.ts';

/** In Å: generous bounds on a covalent bond, and on the step from one bead to the next. */
export const LONGEST_BOND = 2.5;
const LONGEST_STEP = { 'amino-acid': 4.3, nucleotide: 8 };
const TRACE_ATOMS = 4;

/** The atoms by which a residue is bonded to the next one, and to the one before. */
export function chainEnds({ kind }: Residue): readonly [tail: string, head: string] {
  return kind === 'nucleotide' ? ["O3'", 'P'] : ['C', 'N'];
}

export function stepBetween(a: Residue, b: Residue): number {
  const [from, to] = [beadOf(a.kind, a.atoms), beadOf(b.kind, b.atoms)];
  return from && to ? distance(from.position, to.position) : Infinity;
}

/** By geometry, for gaps in the numbering need not be breaks. */
export function linked(a: Residue | undefined, b: Residue | undefined): boolean {
  if (!a?.kind || a.kind !== b?.kind) return false;
  const [tail, head] = chainEnds(a);
  const [from, to] = [findAtom(a.atoms, tail), findAtom(b.atoms, head)];
  if (from && to) return distance(from.position, to.position) < LONGEST_BOND;
  // Nearness counts only in a trace, or a bound triphosphate would join the strand next to it.
  const trace = Math.min(a.atoms.length, b.atoms.length) <= TRACE_ATOMS;
  return trace && stepBetween(a, b) < LONGEST_STEP[a.kind];
}

/** Starts a new piece wherever `between` holds for two residues in a row. */
export function cut(residues: readonly Residue[], between: (a: Residue, b: Residue) => boolean): Residue[][] {
  const pieces: Residue[][] = [];
  residues.forEach((residue, index) => {
    if (index === 0 || between(residues[index - 1], residue)) pieces.push([]);
    pieces[pieces.length - 1].push(residue);
  });
  return pieces;
}
