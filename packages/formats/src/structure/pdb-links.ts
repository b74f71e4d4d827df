// The records of a PDB file that name bonds: SSBOND, LINK and CONECT.
import { label, residueNumberOf } from './pdb-fields.ts';
import type { LinkedAtom, StructureAtom, StructureLink } from './structure.ts';

/** The fields of one end: atom, alternate location, residue, chain, number and insertion code. */
function endOf([name, location, residue, chain, number, code]: readonly string[]): LinkedAtom | undefined {
  const residueNumber = residueNumberOf(number.trim());
  const [atom, residueName] = [label(name), label(residue)];
  if (residueNumber === undefined || !/^\S+$/.test(atom) || !/^\S+$/.test(residueName)) return undefined;
  return {
    name: atom,
    alternateLocation: label(location),
    residueName,
    chain: chain.trim(),
    residueNumber,
    insertionCode: label(code),
  };
}

function fieldsInColumns(content: string, disulfide: boolean): string[][] {
  const cut = (from: number, width: number): string => content.slice(from, from + width);
  return disulfide
    ? [11, 25].map((at) => ['SG', '', cut(at, 4), cut(at + 4, 1), cut(at + 6, 4), cut(at + 10, 1)])
    : [12, 42].map((at) => [
        cut(at, 4),
        cut(at + 4, 1),
        cut(at + 5, 4),
        cut(at + 9, 1),
        cut(at + 10, 4),
        cut(at + 14, 1),
      ]);
}

const RESIDUE = String.raw`\s+(\w{1,4})\s+(?:(\w)\s+|([A-Z]))?(-?\d{1,9})([A-Z]?)(?=\s|$)`;
const WORDS = {
  disulfide: new RegExp(String.raw`^SSBOND\s+\d+()${RESIDUE}()${RESIDUE}`, 'i'),
  other: new RegExp(String.raw`^LINKR?\s+(\S{1,4})${RESIDUE}\s+(\S{1,4})${RESIDUE}`, 'i'),
};

function fieldsInWords(content: string, disulfide: boolean): string[][] {
  const groups: (string | undefined)[] = WORDS[disulfide ? 'disulfide' : 'other'].exec(content) ?? [];
  return [1, 7].map((at) => {
    const [name, residue = '', chain, joinedChain = '', number = '', code = ''] = groups.slice(at);
    return [name || 'SG', '', residue, chain ?? joinedChain, number, code];
  });
}

/** An SSBOND or LINK record, in its columns or between white space. */
export function readLink(content: string, line: number): StructureLink {
  const disulfide = /^S/i.test(content);
  const [first = '1555', second = '1555'] = content.match(/(?<=\s)\d{1,3}_?\d{3}(?=\s|$)/g)?.slice(-2) ?? [];
  for (const fieldsOf of [fieldsInColumns, fieldsInWords]) {
    const [a, b] = fieldsOf(content, disulfide).map(endOf);
    if (!a || !b) continue;
    // Without operators, what looks like them is the number of a residue.
    const operators = [first, second].every((text) => ![a, b].some((end) => `${end.residueNumber}` === text));
    return { atoms: [a, b], symmetry: operators && first !== second, line };
  }
  return { symmetry: false, line };
}

/** The bonds between residues that CONECT records list by serial number. */
export class Connections {
  /** A number that is repeated names no atom. */
  private readonly atoms = new Map<string, StructureAtom | undefined>();
  private readonly records: { serials: string[]; line: number }[] = [];

  addAtom(serial: string, atom: StructureAtom): void {
    this.atoms.set(serial, this.atoms.has(serial) ? undefined : atom);
  }

  addRecord(content: string, line: number): void {
    // Old entries list hydrogen bonds beyond the fifth number.
    const columns = content.slice(6, 31).match(/.{1,5}/g) ?? [];
    const aligned = columns.every(
      (field) => /^(?: *\w+| +)$/.test(field) && (field.length === 5 || !field.trim()),
    );
    const serials = aligned ? columns.map((field) => field.trim()) : content.slice(6).trim().split(/\s+/, 5);
    this.records.push({ serials, line });
  }

  *links(): Generator<StructureLink, void> {
    for (const { serials, line } of this.records) {
      const [a, ...others] = serials.map((serial) => this.atoms.get(serial));
      for (const b of others) {
        if (!a || !b) continue;
        const together =
          a.residueNumber === b.residueNumber && a.insertionCode === b.insertionCode && a.chain === b.chain;
        if (!together || a.segment !== b.segment) yield { atoms: [a, b], symmetry: false, line };
      }
    }
  }
}
