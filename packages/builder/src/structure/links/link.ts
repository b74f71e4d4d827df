// The covalent bonds of a structure besides those from each residue to the next.
import { type BuildLog, counted, listed } from '../../build-log.ts';
import { chainEnds, linked } from '../bonds.ts';
import { type Atom, beadOf, describeResidue, type Residue } from '../residues.ts';

export interface LinkEnd {
  readonly residue: Residue;
  /** The atom's name, and the atom unless the structure lacks it. */
  readonly name: string;
  readonly atom: Atom | undefined;
}

export interface Link {
  readonly ends: readonly [LinkEnd, LinkEnd];
  /** It joins the tail of one backbone to the head of another, or of the same one. */
  readonly backbone: boolean;
}

export type Chain = readonly Residue[];

/** Every link is named, short of filling the terminal. */
export const MOST_NAMED = 200;

export function describeLink({ ends }: Pick<Link, 'ends'>): string {
  return ends.map(({ name, residue }) => `${name} of ${describeResidue(residue)}`).join(' to ');
}

export function listLinks(links: readonly Pick<Link, 'ends'>[]): string {
  return listed(links.map(describeLink), MOST_NAMED);
}

/** `why` completes the sentence "Dropped 2 links ...". */
export function warnOfDropped(links: readonly Link[], why: string, log: BuildLog): void {
  if (links.length > 0) log.warn(`Dropped ${counted(links.length, 'link')} ${why}: ${listLinks(links)}.`);
}

/** A trace has only its beads to name. */
function isBackbone(tail: LinkEnd, head: LinkEnd): boolean {
  const names = chainEnds(tail.residue);
  return (
    tail.residue.kind !== undefined &&
    tail.residue.kind === head.residue.kind &&
    [tail, head].every(({ name, residue }, end) => name === names[end] || isLoneBead(residue, name))
  );
}

export const isLoneBead = ({ kind, atoms }: Residue, name: string): boolean =>
  atoms.length === 1 && beadOf(kind, atoms)?.name === name;

/** Collects each link once, and none that a chain has anyway. */
export class LinkList {
  readonly links: Link[] = [];
  readonly next = new Map<Residue, Residue>();
  readonly previous = new Map<Residue, Residue>();
  private readonly seen = new Set<string>();
  private readonly numbers = new Map<Residue, number>();

  constructor(chains: readonly Chain[]) {
    for (const chain of chains) {
      chain.forEach((residue, at) => {
        if (!linked(chain[at - 1], residue)) return;
        this.next.set(chain[at - 1], residue);
        this.previous.set(residue, chain[at - 1]);
      });
    }
  }

  /** Nothing for a link that is known already. A link of the backbone has its tail first. */
  note(given: Link['ends']): Link | undefined {
    const [a, b] = given[0].residue.row.line <= given[1].residue.row.line ? given : [given[1], given[0]];
    const inChain = this.next.get(a.residue) === b.residue && isBackbone(a, b);
    const key = [a, b]
      .map(({ residue, name }) => `${this.numberOf(residue)} ${name}`)
      .sort()
      .join();
    if (inChain || this.seen.has(key)) return undefined;
    this.seen.add(key);
    if (isBackbone(b, a)) return { ends: [b, a], backbone: true };
    return { ends: [a, b], backbone: isBackbone(a, b) };
  }

  private numberOf(residue: Residue): number {
    if (!this.numbers.has(residue)) this.numbers.set(residue, this.numbers.size);
    return this.numbers.get(residue) as number;
  }
}
