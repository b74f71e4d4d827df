// A structure often lacks the very residues that are disordered. This finds their places in the full sequence.
import { linked } from '../../structure/bonds.ts';
import type { ResidueChain } from '../../structure/chains.ts';
import type { Residue } from '../../structure/residues.ts';
import { lowest } from '../../geometry.ts';

/** Whether residues are missing between two that follow each other in a file. */
export function isGap(before: Residue, after: Residue): boolean {
  return !linked(before, after) && after.row.residueNumber !== before.row.residueNumber + 1;
}

function occurrences(letters: string, sequence: string, from: number): number[] {
  const found: number[] = [];
  for (let at = sequence.indexOf(letters, from); at >= 0; at = sequence.indexOf(letters, at + 1))
    found.push(at);
  return found;
}

/**
 * For each letter of the sequence, its residue if the structure has it. Each unbroken piece must occur letter for
 * letter; if it does so more than once, the numbering decides. Otherwise this returns the piece that does not.
 */
export function alignChain(
  chain: ResidueChain,
  letters: string,
  sequence: string,
): { residues: (Residue | undefined)[] } | { misfit: ResidueChain } {
  const starts = [...chain.keys()].filter((at) => at === 0 || isGap(chain[at - 1], chain[at]));
  const pieces = starts.map((start, index) => {
    const end = starts[index + 1] ?? chain.length;
    return {
      own: chain.slice(start, end),
      text: letters.slice(start, end),
      number: chain[start].row.residueNumber,
    };
  });
  // Each piece suggests what to add to a number to get an index. The one that suits most residues wins.
  const offsets = [
    -1,
    ...pieces.flatMap(({ text, number }) =>
      occurrences(text, sequence, 0)
        .slice(0, 20)
        .map((at) => at - number),
    ),
  ];
  let offset = lowest(
    [...new Set(offsets)],
    (each) => -chain.filter(({ row }, at) => sequence[row.residueNumber + each] === letters[at]).length,
  );
  const residues = new Array<Residue | undefined>(sequence.length).fill(undefined);
  let free = 0;
  for (const { own, text, number } of pieces) {
    const places = occurrences(text, sequence, free);
    if (places.length === 0) return { misfit: own };
    const start = lowest(places, (at) => Math.abs(at - number - offset));
    own.forEach((residue, at) => (residues[start + at] = residue));
    free = start + own.length;
    offset = free - 1 - own[own.length - 1].row.residueNumber;
  }
  return { residues };
}

/** The file's numbers, counted on through the residues that it lacks. */
export function numbersOf(residues: readonly (Residue | undefined)[]): number[] {
  const first = residues.findIndex(Boolean);
  let number = (residues[first] as Residue).row.residueNumber - first - 1;
  return residues.map((residue) => (number = residue ? residue.row.residueNumber : number + 1));
}

/** Rising indices as ranges of their numbers, such as `1-50`, `60`. */
export function rangesOf(indices: readonly number[], numbers: readonly number[]): string[] {
  const firsts = indices.filter((index, at) => indices[at - 1] !== index - 1);
  const lasts = indices.filter((index, at) => indices[at + 1] !== index + 1);
  return firsts.map((first, at) =>
    first === lasts[at] ? `${numbers[first]}` : `${numbers[first]}-${numbers[lasts[at]]}`,
  );
}
