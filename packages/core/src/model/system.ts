import { InputError } from '../errors.ts';
import { type AtomColumns, atomColumnsOf } from './atom-columns.ts';
import { chainsOf } from './bead-system.ts';
import { Conformation, type ConformationData } from './conformation.ts';
import { packColumns, unpackColumns } from './packed-columns.ts';
import { SideChains } from './side-chains.ts';
import type { SiteSpec, SystemSpec } from './system-spec.ts';

/** The sites from `start` up to, but not including, `end`. */
export interface Chain {
  readonly index: number;
  readonly start: number;
  readonly end: number;
}

const builders = new WeakMap<System, SideChains>();

/** The side-chain tables of a system, which are the engine's own affair. */
export function sideChainsOf(system: System): SideChains {
  return builders.get(system) as SideChains;
}

/** A conformation as JSON for a checkpoint or another thread: packed, if its system is in columns. */
export function storedConformation(system: System, conformation: Conformation): ConformationData {
  if (!system.source.beads) return conformation.toJSON();
  const { x, y, z, period } = conformation;
  return {
    x: [],
    y: [],
    z: [],
    rotamers: [],
    beads: packColumns({ x, y, z }),
    ...(period < Infinity && { period }),
  };
}

/**
 * The topology, as columns. Sites are numbered from 0 across all chains. Atoms are numbered from 0 in the
 * order of their sites: the backbone atom, then its side chain.
 */
export class System {
  /** The description that it was made from, in the form in which that was given. */
  readonly source: SystemSpec;
  readonly chains: readonly Chain[];
  readonly siteCount: number;
  readonly atomCount: number;
  /** The backbone atom of each site, then `atomCount`. The atoms of a site end where the next site's begin. */
  readonly siteAtom: Int32Array;
  readonly siteChain: Int32Array;
  readonly siteResidue: Int32Array;
  readonly siteResidueName: readonly string[];
  /** 1 where the dihedral of the site is locked. */
  readonly siteLocked: Uint8Array;
  /** 1 for a site without a side chain. */
  readonly siteRotamerCount: Int32Array;
  readonly atomSite: Int32Array;
  readonly atomId: Int32Array;
  readonly atomType: Int32Array;
  readonly atomName: readonly string[];
  /** Each of these three is undefined if no atom has it. */
  readonly atomMass?: Float64Array;
  readonly atomCharge?: Float64Array;
  readonly atomSize?: Float64Array;
  /** The side of the periodic cube; Infinity in open space. */
  readonly period: number;
  /** The input conformation. Do not write to it. */
  readonly start: Conformation;
  /** Empty if the ids are consecutive, as those of a large system tend to be. */
  private readonly atomById = new Map<number, number>();
  private listed: SystemSpec | undefined;

  constructor(spec: SystemSpec, period = Infinity) {
    const columns = atomColumnsOf(spec);
    const { sites, siteChain } = columns;
    this.source = spec;
    this.period = period;
    this.siteCount = siteChain.length;
    this.atomCount = columns.atomId.length;
    this.siteChain = siteChain;
    let end = 0;
    this.chains = Array.from(
      { length: spec.beads ? siteChain[siteChain.length - 1] + 1 : spec.chains.length },
      (_, index) => {
        const start = end;
        while (siteChain[end] === index) end++;
        return { index, start, end };
      },
    );
    this.siteAtom = new Int32Array(this.siteCount + 1);
    this.atomSite = new Int32Array(this.atomCount);
    this.siteRotamerCount = new Int32Array(this.siteCount);
    for (let site = 0; site < this.siteCount; site++) {
      const sideChain = sites.at(site)?.sideChain;
      this.siteAtom[site + 1] = this.siteAtom[site] + 1 + (sideChain?.atoms.length ?? 0);
      for (let atom = this.siteAtom[site]; atom < this.siteAtom[site + 1]; atom++) this.atomSite[atom] = site;
      this.siteRotamerCount[site] = sideChain?.rotamers.length ?? 1;
    }
    this.siteResidue = columns.siteResidue;
    this.siteResidueName = columns.siteResidueName;
    this.siteLocked = columns.siteLocked;
    this.atomId = columns.atomId;
    this.atomType = columns.atomType;
    this.atomName = columns.atomName;
    if (this.atomId.some((id, atom, ids) => id !== ids[0] + atom))
      this.atomId.forEach((id, atom) => this.label(id, atom));
    this.atomMass = this.whole(columns.mass, 'mass');
    this.atomCharge = columns.charge;
    this.atomSize = this.whole(columns.size, 'size');
    sites.forEach((site, index) => this.checkRotamers(site, index));
    builders.set(this, new SideChains(this, sites));
    this.start = this.conformationOf(columns);
  }

  /** The system as chains of sites. For one in columns they are made when first asked for, at 300 bytes a bead. */
  get spec(): SystemSpec {
    return this.source.beads ? (this.listed ??= { chains: [...chainsOf(this.source)] }) : this.source;
  }

  hasAtom(id: number): boolean {
    return this.find(id) !== undefined;
  }

  /** The index of the atom with this id. */
  atomOf(id: number): number {
    const atom = this.find(id);
    if (atom !== undefined) return atom;
    throw new InputError(`No atom has the id ${id}.`, { cure: 'Check that the ids belong to this system.' });
  }

  /** The site whose backbone atom has this id. */
  siteOf(id: number): number {
    const atom = this.atomOf(id);
    const site = this.atomSite[atom];
    if (this.siteAtom[site] === atom) return site;
    throw new InputError(`The id ${id} is that of side-chain ${this.describeAtom(atom)}.`, {
      cure: 'Give the id of a backbone atom.',
    });
  }

  /** For messages: `atom 12 (CB of ALA 3, chain 0)`. */
  describeAtom(atom: number): string {
    const site = this.atomSite[atom];
    const residue = `${this.siteResidueName[site]} ${this.siteResidue[site]}`;
    return `atom ${this.atomId[atom]} (${this.atomName[atom]} of ${residue}, chain ${this.siteChain[site]})`;
  }

  /** Puts every side chain where the backbone and the rotamers say. */
  placeSideChains(conformation: Conformation): void {
    if (this.atomCount === this.siteCount) return;
    const sideChains = sideChainsOf(this);
    for (let site = 0; site < this.siteCount; site++) {
      if (sideChains.place(conformation, site)) continue;
      throw new InputError(
        `The side chain on ${this.describeAtom(this.siteAtom[site])} cannot be placed: three basis atoms lie in a line.`,
        { cure: 'Bend the backbone there, or choose another basis.' },
      );
    }
  }

  /** The same molecules in another conformation, in the form of `source`. */
  specAt({ x, y, z, rotamers }: Conformation): SystemSpec {
    const { beads } = this.source;
    if (beads) return { chains: [], beads: packColumns({ ...unpackColumns(beads), x, y, z }) };
    const move = (spec: SiteSpec, site: number): SiteSpec => {
      const atom = this.siteAtom[site];
      const moved: SiteSpec = { ...spec, position: [x[atom], y[atom], z[atom]] };
      return spec.sideChain ? { ...moved, sideChain: { ...spec.sideChain, rotamer: rotamers[site] } } : moved;
    };
    const chains = this.spec.chains.map((chain, index) => ({
      ...chain,
      sites: chain.sites.map((spec, offset) => move(spec, this.chains[index].start + offset)),
    }));
    return { ...this.spec, chains };
  }

  private find(id: number): number | undefined {
    if (this.atomById.size > 0) return this.atomById.get(id);
    const atom = id - this.atomId[0];
    return this.atomId[atom] === id ? atom : undefined;
  }

  private label(id: number, atom: number): void {
    const earlier = this.atomById.get(id);
    if (earlier !== undefined) {
      throw new InputError(
        `Two atoms share an id: ${this.describeAtom(earlier)} and ${this.describeAtom(atom)}.`,
        {
          cure: 'Give every atom its own id, also across chains.',
        },
      );
    }
    this.atomById.set(id, atom);
  }

  private whole(column: Float64Array | undefined, name: string): Float64Array | undefined {
    const lacking = column?.findIndex(Number.isNaN) ?? -1;
    if (lacking < 0) return column;
    throw new InputError(`Some atoms have a ${name}, but ${this.describeAtom(lacking)} has none.`, {
      cure: `Give every atom a ${name}, or none of them.`,
    });
  }

  private checkRotamers({ sideChain }: SiteSpec, site: number): void {
    if (!sideChain) return;
    const { atoms, rotamers, rotamer = 0 } = sideChain;
    const short = rotamers.findIndex((placements) => placements.length !== atoms.length);
    if (short < 0 && rotamer < rotamers.length) return;
    const owner = `The side chain on ${this.describeAtom(this.siteAtom[site])}`;
    throw short >= 0
      ? new InputError(
          `${owner} has ${atoms.length} atoms, but rotamer ${short} places ${rotamers[short].length}.`,
          {
            cure: 'Give each rotamer one placement for each atom.',
          },
        )
      : new InputError(`${owner} is in rotamer ${rotamer}, but has only ${rotamers.length}.`, {
          cure: 'Rotamers are counted from 0.',
        });
  }

  private checkBond({ x, y, z }: Conformation, site: number): void {
    const [a, b] = [this.siteAtom[site - 1], this.siteAtom[site]];
    const length = Math.hypot(x[a] - x[b], y[a] - y[b], z[a] - z[b]);
    if (length > 0 && length < this.period / 2) return;
    throw new InputError(`The bond to ${this.describeAtom(b)} has length ${Number(length.toPrecision(4))}.`, {
      cure:
        length === 0
          ? 'Give neighbouring backbone atoms different positions.'
          : 'In a periodic box, give each chain whole, not wrapped, with bonds under half the side of the box.',
    });
  }

  private conformationOf({ sites, positions }: AtomColumns): Conformation {
    const [x, y, z] = [0, 1, 2].map(() => new Float64Array(this.atomCount));
    const conformation = new Conformation(x, y, z, new Int32Array(this.siteCount), this.period);
    sites.forEach(({ sideChain }, site) => (conformation.rotamers[site] = sideChain?.rotamer ?? 0));
    for (let site = 0; site < this.siteCount; site++) {
      const atom = this.siteAtom[site];
      x[atom] = positions[0][site];
      y[atom] = positions[1][site];
      z[atom] = positions[2][site];
      if (site > 0 && this.siteChain[site - 1] === this.siteChain[site]) this.checkBond(conformation, site);
    }
    this.placeSideChains(conformation);
    return conformation;
  }
}
