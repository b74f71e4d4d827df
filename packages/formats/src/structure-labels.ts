import { type Conformation, InputError } from '@pomace/core';

/** Printable ASCII on one line, which is all that PDB and mmCIF allow. */
export function plainText(text: string): string {
  return text
    .replace(/[\s\p{Cc}]+/gu, ' ')
    .normalize('NFD')
    .replace(/\p{M}/gu, '')
    .replace(/[^ -~]/gu, '?')
    .trim();
}

/** A name as one word of printable ASCII. */
export function plainName(name: string): string {
  return plainText(name).replaceAll(' ', '_') || 'X';
}

/** Text in lines of at most `width` characters, broken at spaces where there are any. */
export function wrapText(text: string, width: number): string[] {
  // A remark comes with every frame, and most need no work.
  if (text.length <= width && /^[!-~]+(?: [!-~]+)*$/.test(text)) return [text];
  const pieces = plainText(text).match(new RegExp(`.{1,${width}}(?= |$)|.{1,${width}}`, 'g')) ?? [];
  return pieces.map((piece) => piece.trim());
}

/** The element that an atom's name suggests. `CA` is a carbon, and so is a bead that is no atom. */
export function elementOf(name: string): string {
  return /^\d*(SE$|[HCNOSP])/.exec(name.toUpperCase())?.[1] ?? 'C';
}

/** The least and the greatest coordinate along each axis. */
export function boundsOf({ x, y, z }: Conformation): [low: number, high: number][] {
  return [x, y, z].map((values) => {
    let low = Infinity;
    let high = -Infinity;
    for (let atom = 0; atom < values.length; atom++) {
      low = Math.min(low, values[atom]);
      high = Math.max(high, values[atom]);
    }
    if (Math.abs(low) < 1e12 && Math.abs(high) < 1e12) return [low, high];
    throw new InputError(`A structure file cannot hold coordinates from ${low} to ${high}.`, {
      cure: 'Confine the chains in a box, use a larger unit of length, or turn the trajectory off.',
    });
  });
}
