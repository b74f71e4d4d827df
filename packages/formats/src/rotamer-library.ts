import { InputError } from '@pomace/core';
import { quote, readLines, type SourceText, type TextLine } from './lines.ts';

/** An atom at `length` from b3, with the angle (b2, b3, atom) and the dihedral (b1, b2, b3, atom) in degrees. */
export interface RotamerAtom {
  readonly name: string;
  readonly basis: readonly [b1: string, b2: string, b3: string];
  readonly angle: number;
  readonly dihedral: number;
  readonly length: number;
}

/** The rotamers of each residue name. A rotamer places the atoms beyond CB, each on atoms placed before it. */
export type RotamerLibrary = ReadonlyMap<string, readonly (readonly RotamerAtom[])[]>;

const ROOT = ['N', 'CA', 'C', 'CB'];
const ROW = ['b1', 'b2', 'b3', 'name', 'angle', 'dihedral', 'length'];

/** Reads blocks of a line "RES rotamers atoms" and then a line for each atom of each rotamer. */
export function readRotamerLibrary({ file, text }: SourceText): RotamerLibrary {
  const library = new Map<string, RotamerAtom[][]>();
  const lines = readLines(text, file);
  for (const heading of lines) {
    if (heading.fields.length === ROW.length) {
      throw heading.error(
        'Expected "RES rotamers atoms", but found an atom.',
        'Correct the counts of the residue above.',
      );
    }
    heading.expect(['RES', 'rotamers', 'atoms']);
    const residue = heading.fields[0].toUpperCase();
    if (library.has(residue))
      throw heading.error(`${quote(residue)} is listed twice.`, 'Merge the two blocks.');
    const count = heading.integer(1, 'The number of rotamers', { minimum: 0, maximum: 10_000 });
    const size = heading.integer(2, 'The number of atoms', { minimum: 0, maximum: 200 });
    const rotamers: RotamerAtom[][] = [];
    while (size > 0 && rotamers.length < count) {
      const rotamer: RotamerAtom[] = [];
      while (rotamer.length < size) {
        const next = lines.next();
        if (next.done || next.value.fields.length === 3) {
          throw heading.error(
            `${quote(residue)} announces ${count} rotamers of ${size} atoms, but ${rotamers.length * size + rotamer.length} rows follow.`,
            'Correct the counts, or add the rows.',
          );
        }
        rotamer.push(readAtom(next.value, rotamer, rotamers.at(0)));
      }
      rotamers.push(rotamer);
    }
    library.set(residue, rotamers);
  }
  if (library.size > 0) return library;
  throw new InputError('The file holds no rotamers.', {
    file,
    cure: 'Start a residue with "RES rotamers atoms".',
  });
}

function readAtom(
  line: TextLine,
  earlier: readonly RotamerAtom[],
  first?: readonly RotamerAtom[],
): RotamerAtom {
  line.expect(ROW);
  const [b1, b2, b3, name] = line.fields.map((field) => field.toUpperCase());
  const placed = [...ROOT, ...earlier.map((atom) => atom.name)];
  const basis = [b1, b2, b3] as const;
  if (new Set(basis).size < 3 || basis.some((atom) => !placed.includes(atom))) {
    throw line.error(
      `${quote(name)} cannot be built on ${quote(basis.join(' '))}.`,
      `Use three of: ${placed.join(' ')}.`,
    );
  }
  if (placed.includes(name))
    throw line.error(`${quote(name)} is placed already.`, 'List each atom beyond CB once.');
  if (first && !first.some((atom) => atom.name === name)) {
    throw line.error(
      `The first rotamer has no atom ${quote(name)}.`,
      'Give all rotamers of a residue the same atoms.',
    );
  }
  return {
    name,
    basis,
    angle: line.number(4, 'angle', { exclusiveMinimum: 0, exclusiveMaximum: 180 }),
    dihedral: line.number(5, 'dihedral'),
    length: line.number(6, 'length', { exclusiveMinimum: 0, maximum: 100 }),
  };
}
