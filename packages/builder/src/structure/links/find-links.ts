import type { Structure } from '@pomace/formats';
import { type BuildLog, listed } from '../../build-log.ts';
import { forEachNearPair } from '../../geometry.ts';
import { chainEnds, linked } from '../bonds.ts';
import { describeResidue, findAtom, type Residue } from '../residues.ts';
import { addDeclared } from './declared.ts';
import { type Chain, describeLink, type Link, type LinkEnd, LinkList } from './link.ts';

/** In Å: the longest bonds that the coordinates alone prove. */
const LONGEST = { disulfide: 2.5, other: 1.8 };
/** In Å. Closer atoms are a clash, and no bond. */
const SHORTEST = 1.15;
/** The carbonyl carbons of side chains, and the two atoms that they carry unless they are linked. */
const CARBONYLS: Readonly<Record<string, readonly string[]>> = {
  'ASP CG': ['OD1', 'OD2'],
  'ASN CG': ['OD1', 'ND2'],
  'GLU CD': ['OE1', 'OE2'],
  'GLN CD': ['OE1', 'NE2'],
};

/** What an atom of a chain may be bonded to in another residue, if it has a valence to spare. */
function roleOf({ residue, name }: LinkEnd, list: LinkList): 'sulphur' | 'tail' | 'head' | undefined {
  const { parent, atoms } = residue;
  const [tail, head] = chainEnds(residue);
  if (parent === 'CYS' && (name === 'SG' || name === 'SE')) return 'sulphur';
  if (name === head) return list.previous.has(residue) ? undefined : 'head';
  if (name === tail) return list.next.has(residue) || findAtom(atoms, 'OXT') ? undefined : 'tail';
  if (parent === 'LYS' && name === 'NZ') return 'head';
  const carried = CARBONYLS[`${parent} ${name}`] as readonly string[] | undefined;
  return carried?.filter((other) => findAtom(atoms, other)).length === 1 ? 'tail' : undefined;
}

/** Adds the disulfides, amides and phosphodiesters that the coordinates show, since simulations declare none. */
function addEvident(
  polymer: readonly Residue[],
  chosen: ReadonlySet<Residue>,
  list: LinkList,
  log: BuildLog,
): void {
  const atoms = polymer.flatMap((residue) =>
    residue.atoms.flatMap((atom) =>
      atom.hydrogen ? [] : { residue, atom, name: atom.name, position: atom.position },
    ),
  );
  const doubtful: Link[] = [];
  forEachNearPair(atoms, LONGEST.disulfide, (a, b, gap) => {
    if (a.residue === b.residue || gap < SHORTEST || !(chosen.has(a.residue) || chosen.has(b.residue)))
      return;
    const roles = [roleOf(a, list), roleOf(b, list)].sort().join();
    const bond = roles === 'sulphur,sulphur' || (roles === 'head,tail' && gap < LONGEST.other);
    const neighbours = list.next.get(a.residue) === b.residue;
    const link = bond || (gap < LONGEST.other && !neighbours) ? list.note([a, b]) : undefined;
    if (link) (bond ? list.links : doubtful).push(link);
  });
  if (doubtful.length > 0) {
    log.warn(
      `These atoms are as close as bonded ones, but are not joined: ${listed(doubtful.map(describeLink))}. If they are bonded, add a LINK record.`,
    );
  }
}

/** The ends of a trace may be near by chance, so only a record closes it. */
function warnOfOpenRings(chains: readonly Chain[], links: readonly Link[], log: BuildLog): void {
  const closed = new Set(links.flatMap(({ ends, backbone }) => (backbone ? ends[0].residue : [])));
  for (const chain of chains) {
    const [first, last] = [chain[0], chain[chain.length - 1]];
    if (chain.length < 3 || closed.has(last) || !linked(last, first)) continue;
    log.warn(
      `The ends ${describeResidue(last)} and ${describeResidue(first)} are as close as in a ring, but are not joined. If they are bonded, add a LINK record.`,
    );
  }
}

/** The links of the `kept` chains, also to what is not kept. `others` are the residues that are in no chain. */
export function findLinks(
  { links: records = [] }: Structure,
  { all, kept, others }: { all: readonly Chain[]; kept: readonly Chain[]; others: readonly Residue[] },
  log: BuildLog,
): Link[] {
  const chosen = new Set(kept.flat());
  const polymer = all.flat();
  const list = new LinkList(all);
  if (records.length > 0) addDeclared(records, [...polymer, ...others], chosen, list, log);
  addEvident(polymer, chosen, list, log);
  warnOfOpenRings(kept, list.links, log);
  const lines = ({ ends: [a, b] }: Link): number[] => [a, b].map(({ residue }) => residue.row.line);
  return list.links.sort((a, b) => lines(a)[0] - lines(b)[0] || lines(a)[1] - lines(b)[1]);
}
