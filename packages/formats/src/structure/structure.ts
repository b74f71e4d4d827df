import { InputError, type Vector } from '@pomace/core';
import type { UnitCell } from './unit-cell.ts';

/** One row of a structure file. Names are in upper case; an absent text is empty. */
export interface StructureAtom {
  readonly name: string;
  readonly element: string;
  readonly residueName: string;
  readonly residueNumber: number;
  readonly insertionCode: string;
  /** The author's chain id. */
  readonly chain: string;
  /** CHARMM's segment id. */
  readonly segment: string;
  /** Changes wherever the file says that a molecule ends. */
  readonly molecule: number;
  readonly alternateLocation: string;
  readonly occupancy: number;
  /** The temperature factor, if it was asked for. A predicted structure has its confidence here. */
  readonly bFactor?: number;
  /** The file does not vouch that the atom belongs to a polymer. */
  readonly hetero: boolean;
  /** In Å. */
  readonly position: Vector;
  readonly line: number;
}

/** An atom as a record of a bond names it. */
export type LinkedAtom = Pick<
  StructureAtom,
  'name' | 'residueName' | 'residueNumber' | 'insertionCode' | 'chain' | 'alternateLocation'
> &
  Partial<Pick<StructureAtom, 'line'>>;

/** A bond between two residues that the file declares. */
export interface StructureLink {
  /** Absent if the record cannot be read. */
  readonly atoms?: readonly [LinkedAtom, LinkedAtom];
  /** It joins two copies of the structure in a crystal. */
  readonly symmetry: boolean;
  readonly line: number;
}

/** One model of a structure file, with all its atoms in file order. */
export interface Structure {
  readonly file: string;
  readonly atoms: readonly StructureAtom[];
  /** Which model this is, from 1. */
  readonly model: number;
  readonly modelCount: number;
  /** The standard residue from which each modified one derives, as far as the file says. */
  readonly parents: ReadonlyMap<string, string>;
  readonly cell?: UnitCell;
  /** From SSBOND, LINK and CONECT records, or from `_struct_conn`. A bond may be listed more than once. */
  readonly links?: readonly StructureLink[];
}

const MAX_ATOMS = 3_000_000;
const MAX_LINKS = 3_000_000;
/** In Å: a hundred times the largest virus. */
const MAX_COORDINATE = 1e6;

/** Collects the atoms of one model and counts the others. */
export class StructureCollector {
  readonly file: string;
  readonly parents = new Map<string, string>();
  /** Whether the file says that it comes from an experiment. */
  measured = false;
  private cell: Omit<UnitCell, 'measured'> | undefined;
  private readonly links: StructureLink[] = [];
  private readonly model: number;
  private readonly bFactors: boolean;
  private readonly atoms: StructureAtom[] = [];
  private modelCount = 0;
  private open = false;

  constructor(file: string, model: number, bFactors: boolean) {
    this.bFactors = bFactors;
    this.file = file;
    this.model = model;
  }

  endModel(): void {
    this.open = false;
  }

  /** Each frame of a simulation may have its own cell, which stands before its atoms. */
  offerCell(cell: Omit<UnitCell, 'measured'> | undefined): void {
    if (this.modelCount < this.model || !this.cell) this.cell = cell;
  }

  addLink(link: StructureLink): void {
    if (this.links.push(link) <= MAX_LINKS) return;
    throw new InputError(`The file lists more than ${MAX_LINKS} bonds, which is the limit.`, {
      file: this.file,
      line: link.line,
      cure: 'Remove the CONECT records.',
    });
  }

  /** Notes that an atom follows. `read` is called only if it belongs to the chosen model. */
  offer(read: () => StructureAtom): void {
    if (!this.open) this.modelCount++;
    this.open = true;
    if (this.modelCount !== this.model) return;
    const { bFactor, ...rest } = read();
    const atom = this.bFactors ? { ...rest, bFactor } : rest;
    const place = { file: this.file, line: atom.line };
    if (atom.position.some((value) => Math.abs(value) > MAX_COORDINATE)) {
      throw new InputError(`A coordinate is beyond ${MAX_COORDINATE} Å.`, {
        ...place,
        cure: 'Check the row.',
      });
    }
    if (this.atoms.push(atom) <= MAX_ATOMS) return;
    throw new InputError(`The model has more than ${MAX_ATOMS} atoms, which is the limit.`, {
      ...place,
      cure: 'Remove the solvent, or the chains that you do not need.',
    });
  }

  finish(): Structure {
    const { file, atoms, model, modelCount, parents, cell, measured, links } = this;
    const more = {
      ...(cell && {
        cell: { edges: cell.edges, spaceGroup: cell.spaceGroup.replace(/\s+/g, ' '), measured },
      }),
      ...(links.length > 0 && { links }),
    };
    if (atoms.length > 0) return { file, atoms, model, modelCount, parents, ...more };
    throw modelCount === 0
      ? new InputError('The file holds no atoms.', {
          file,
          cure: 'Give a PDB file with ATOM records, or an mmCIF file with an _atom_site table.',
        })
      : new InputError(`There is no model ${model}: the file has ${modelCount}.`, {
          file,
          cure: 'Models are counted from 1, in file order.',
        });
  }
}

/** Each line with its number, without holding them all at once. */
export function* numberedLines(text: string): Generator<[content: string, line: number], void> {
  for (let start = 0, line = 1; start < text.length; line++) {
    const found = text.indexOf('\n', start);
    const end = found < 0 ? text.length : found;
    yield [text.slice(start, end), line];
    start = end + 1;
  }
}
