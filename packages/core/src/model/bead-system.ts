// Converts between the two forms of a system: chains of sites as JSON, and beads in columns.
import { InputError } from '../errors.ts';
import {
  type BeadColumn,
  codeOfName,
  completeBeads,
  namesOf,
  packBeads,
  unpackBeads,
} from './bead-columns.ts';
import type { ChainSpec, SiteSpec, SystemSpec } from './system-spec.ts';

/** From this many beads on, a `.pol` file is read into columns for a run. */
export const MANY_BEADS = 200_000;

const PROPERTIES = ['mass', 'charge', 'size'] as const;

/** A value for each bead. The keys are those of a site, and `chain` numbers the chains from 0, one after another. */
export type BeadLists = Readonly<Record<'x' | 'y' | 'z' | 'chain', ArrayLike<number>>> &
  Readonly<
    Partial<Record<'id' | 'type' | 'residue' | 'locked' | 'mass' | 'charge' | 'size', ArrayLike<number>>>
  > &
  Readonly<Partial<Record<'name' | 'residueName', ArrayLike<string>>>>;

/** A system of beads in columns, which suits any size. What is left out is as `beadChains` makes it. */
export function beadSystem(lists: BeadLists): SystemSpec & { readonly beads: { readonly packed: string } } {
  const given = Object.entries<ArrayLike<number | string> | undefined>(lists).flatMap(([name, list]) => {
    if (list === undefined) return [];
    const named = name === 'name' || name === 'residueName';
    const numbers = named
      ? Array.from(list, (each) => codeOfName(String(each)))
      : (list as ArrayLike<number>);
    return [[name, Float64Array.from(numbers)] as const];
  });
  const odd = given.find(([, column]) => column.length !== given[0][1].length);
  if (odd) {
    throw new InputError(
      `There are ${odd[1].length} values of ${odd[0]}, but ${given[0][1].length} of ${given[0][0]}.`,
      {
        cure: 'Give one value for each bead.',
      },
    );
  }
  const columns = Object.fromEntries(given);
  completeBeads(columns);
  return { chains: [], beads: packBeads(columns) as { packed: string } };
}

/** The chains of a system in either form. Those in columns are made one at a time, so a loop needs little memory. */
export function* chainsOf(spec: SystemSpec): Generator<ChainSpec, void> {
  if (!spec.beads) return yield* spec.chains;
  const beads = unpackBeads(spec.beads);
  const { x, y, z, chain, id, type, residue, locked, mass, charge, size } = beads;
  const [names, residueNames] = [namesOf(beads.name), namesOf(beads.residueName)];
  for (let row = 0, index = 0; row < chain.length; index++) {
    const sites: SiteSpec[] = [];
    for (; row < chain.length && chain[row] === index; row++) {
      const site: { -readonly [Key in keyof SiteSpec]: SiteSpec[Key] } = {
        id: id[row],
        name: names[row],
        type: type[row],
        residue: residue[row],
        residueName: residueNames[row],
        position: [x[row], y[row], z[row]],
      };
      if (locked[row]) site.locked = true;
      if (mass) site.mass = mass[row];
      if (charge) site.charge = charge[row];
      if (size) site.size = size[row];
      sites.push(site);
    }
    yield { sites };
  }
}

/** The numbers of chains, sites and atoms of a system in either form. */
export function countsOf({ chains, beads }: SystemSpec): { chains: number; sites: number; atoms: number } {
  if (beads) {
    const { chain } = unpackBeads(beads);
    return { chains: chain[chain.length - 1] + 1, sites: chain.length, atoms: chain.length };
  }
  const counts = { chains: chains.length, sites: 0, atoms: 0 };
  for (const { sites } of chains) {
    counts.sites += sites.length;
    for (const { sideChain } of sites) counts.atoms += 1 + (sideChain?.atoms.length ?? 0);
  }
  return counts;
}

/** Gathers sites into columns, and keeps none of them. */
export class BeadList {
  private readonly capacity: number;
  private readonly columns: Partial<Record<BeadColumn, Float64Array>> = {};
  private rows = 0;

  /** `capacity` is at least the number of sites. */
  constructor(capacity: number) {
    this.capacity = capacity;
  }

  /** False if columns cannot hold the site: it has a side chain, a long name, or other properties than the first. */
  add(chain: number, site: SiteSpec): boolean {
    const [name, residueName] = [codeOfName(site.name), codeOfName(site.residueName)];
    if (site.sideChain || Number.isNaN(name + residueName)) return false;
    for (const property of PROPERTIES) {
      const value = site[property];
      if (property !== 'charge' && this.rows > 0 && (value !== undefined) !== property in this.columns)
        return false;
      if (value !== undefined) this.set(property, value);
    }
    this.set('x', site.position[0]);
    this.set('y', site.position[1]);
    this.set('z', site.position[2]);
    this.set('chain', chain);
    this.set('id', site.id);
    this.set('type', site.type);
    this.set('residue', site.residue);
    this.set('name', name);
    this.set('residueName', residueName);
    if (site.locked) this.set('locked', 1);
    this.rows++;
    return true;
  }

  spec(): SystemSpec {
    const filled = Object.entries(this.columns).map(
      ([name, column]) => [name, column.subarray(0, this.rows)] as const,
    );
    return { chains: [], beads: packBeads(Object.fromEntries(filled)) };
  }

  private set(name: BeadColumn, value: number): void {
    (this.columns[name] ??= new Float64Array(this.capacity))[this.rows] = value;
  }
}
