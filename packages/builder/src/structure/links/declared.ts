import type { LinkedAtom, StructureLink } from '@pomace/formats';
import { type BuildLog, counted, listed } from '../../build-log.ts';
import { distance, lowest } from '../../geometry.ts';
import { stepBetween } from '../bonds.ts';
import type { Residue } from '../residues.ts';
import {
  describeLink,
  isLoneBead,
  type Link,
  type LinkEnd,
  type LinkList,
  MOST_NAMED,
  warnOfDropped,
} from './link.ts';

/** In Å: up to where a record is believed, about its atoms or about the beads of residues that lack them. */
const BY_NAME = { atoms: 3, beads: 15 };
const BY_SERIAL = { atoms: 2.2, beads: 8 };
/** Files without chain ids may have this many residues of one number. */
const MOST_NAMESAKES = 100;

function describeNamed({ name, residueName, chain, residueNumber, insertionCode }: LinkedAtom): string {
  return `${name} of ${residueName} ${chain && `${chain}:`}${residueNumber}${insertionCode}`;
}

function lengthOf([a, b]: Link['ends']): number {
  return a.atom && b.atom ? distance(a.atom.position, b.atom.position) : stepBetween(a.residue, b.residue);
}

/** Finds the atoms that the records of a file name. */
function resolver(residues: readonly Residue[]): (atom: LinkedAtom) => LinkEnd[] {
  const keyOf = ({ chain, residueNumber, insertionCode }: LinkedAtom): string =>
    `${chain} ${residueNumber} ${insertionCode}`;
  const byNumber = new Map<string, Residue[]>();
  const byLine = new Map<number, Residue[]>();
  for (const residue of residues) {
    const namesakes = byNumber.get(keyOf(residue.row)) ?? [];
    if (namesakes.length < MOST_NAMESAKES) byNumber.set(keyOf(residue.row), [...namesakes, residue]);
    const alone = [residue];
    for (const { line } of residue.atoms) byLine.set(line, alone);
  }
  return (named) =>
    (byLine.get(named.line ?? -1) ?? byNumber.get(keyOf(named)) ?? [])
      .filter(({ name, parent, row }) => [name, parent, row.residueName].includes(named.residueName))
      .map((residue) => {
        const atom = residue.atoms.find(({ name, written }) => written === named.name || name === named.name);
        return { residue, atom, name: atom?.name ?? named.name };
      });
}

/** Whether two atoms of chains are too far apart for the bond that a record gives them. */
function isStretched(ends: Link['ends'], longest: { atoms: number; beads: number }): boolean {
  const exact = ends.every(({ atom, residue, name }) => atom && !isLoneBead(residue, name));
  return lengthOf(ends) > (exact ? longest.atoms : longest.beads);
}

/** CONECT records name atoms by serial numbers, which editors change. One that is wrong discredits all. */
function withoutStale(
  records: readonly StructureLink[],
  resolve: ReturnType<typeof resolver>,
  chosen: ReadonlySet<Residue>,
  log: BuildLog,
): readonly StructureLink[] {
  const bySerial = ({ atoms }: StructureLink): boolean => atoms?.[0].line !== undefined;
  for (const { atoms = [], line } of records.filter(bySerial)) {
    const ends = atoms
      .flatMap((atom) => resolve(atom).slice(0, 1))
      .filter(({ residue }) => chosen.has(residue));
    if (ends.length < 2 || !isStretched([ends[0], ends[1]], BY_SERIAL)) continue;
    log.notice(
      `The CONECT records are not used, since line ${line} joins ${describeLink({ ends: [ends[0], ends[1]] })}, which are not bonded.`,
    );
    return records.filter((record) => !bySerial(record));
  }
  return records;
}

/** Adds the links that the file declares and that hold, and names those of the `chosen` residues that do not. */
export function addDeclared(
  records: readonly StructureLink[],
  residues: readonly Residue[],
  chosen: ReadonlySet<Residue>,
  list: LinkList,
  log: BuildLog,
): void {
  const resolve = resolver(residues);
  const [mates, stretched]: Link[][] = [[], []];
  const unknown = new Set<string>();
  for (const { atoms, symmetry, line } of withoutStale(records, resolve, chosen, log)) {
    const [firsts, seconds] = atoms?.map(resolve) ?? [[], []];
    const pairs = firsts.flatMap((a) => seconds.map((b) => [a, b] as const));
    if (pairs.length === 0) {
      if (!atoms) unknown.add(`line ${line}`);
      else if ([...firsts, ...seconds].some(({ residue }) => chosen.has(residue)))
        unknown.add(`${atoms.map(describeNamed).join(' to ')} on line ${line}`);
      continue;
    }
    const ends = lowest(pairs, (pair) => (pair[0].residue === pair[1].residue ? Infinity : lengthOf(pair)));
    const inside = ends.filter(({ residue }) => chosen.has(residue)).length;
    if (inside === 0 || (ends[0].residue === ends[1].residue && !symmetry)) continue;
    // A link to a symmetry mate does not rule out the same link within the structure.
    const link = symmetry ? { ends, backbone: false } : list.note(ends);
    if (link)
      (symmetry ? mates : inside === 2 && isStretched(ends, BY_NAME) ? stretched : list.links).push(link);
  }
  warnOfDropped(mates, 'to a symmetry mate', log);
  warnOfDropped(stretched, 'whose atoms are too far apart for a bond', log);
  if (unknown.size > 0) {
    const why = 'whose record cannot be read, or names a residue that the file lacks';
    log.warn(`Dropped ${counted(unknown.size, 'link')} ${why}: ${listed([...unknown], MOST_NAMED)}.`);
  }
}
