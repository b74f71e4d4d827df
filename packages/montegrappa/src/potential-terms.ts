import { chainsOf, InputError, type Notice, type PluginEntry, type SystemSpec } from '@pomace/core';
import { placeInPotential, type Potential, type RepeatedIds, repeatedIdsOf } from '@pomace/formats';

/** What a `.par` file says about the energy. Every part is on unless it is turned off here. */
export interface EnergySwitches {
  readonly sideChains?: boolean;
  readonly angles?: boolean;
  readonly dihedrals?: boolean;
  readonly hydrogenBonds?: boolean;
}

/** The energy terms of a potential, checked against the system to which they are to apply. */
export function potentialTerms(
  potential: Potential,
  system: SystemSpec,
  switches: EnergySwitches = {},
): { energy: PluginEntry[]; notices: Notice[] } {
  const terms = new Terms(potential, system);
  const { sideChains = true, angles = true, dihedrals = true } = switches;
  const energy = [
    terms.squareWell(sideChains),
    terms.hydrogenBond(switches.hydrogenBonds),
    angles && terms.harmonicAngle(),
    dihedrals && terms.periodicDihedral(),
    dihedrals && terms.ramachandran(),
    terms.box(),
    terms.springs(),
  ].filter((term) => typeof term === 'object');
  return { energy, notices: terms.notices };
}

/** Where a backbone atom is: the numbers of sites before and after it in its chain. */
interface BackbonePlace {
  readonly before: number;
  readonly after: number;
}

class Terms {
  readonly notices: Notice[] = [];
  private readonly potential: Potential;
  private readonly system: SystemSpec;
  private places: Map<number, BackbonePlace | undefined> | undefined;
  private readonly types = new Set<number>();
  private readonly repeated: RepeatedIds | undefined;
  private longestChain = 0;
  private hasPeptide = false;

  constructor(potential: Potential, system: SystemSpec) {
    this.potential = potential;
    this.system = system;
    this.repeated = repeatedIdsOf(system);
    if (this.repeated) this.notices.push(this.repeated.notice);
    for (const { sites } of chainsOf(system)) {
      let residues = 0;
      sites.forEach((site, index) => {
        if (index === 0 || site.residue !== sites[index - 1].residue) residues++;
        this.types.add(site.type);
        for (const { type } of site.sideChain?.atoms ?? []) this.types.add(type);
      });
      this.hasPeptide ||= / N CA C /i.test(` ${sites.map((site) => site.name).join(' ')} `);
      this.longestChain = Math.max(this.longestChain, residues);
    }
  }

  /** By id. Side-chain atoms have no place. The map is large, and many potentials name no atom. */
  private get atoms(): ReadonlyMap<number, BackbonePlace | undefined> {
    if (this.places) return this.places;
    const places = (this.places = new Map());
    for (const { sites } of chainsOf(this.system)) {
      sites.forEach(({ id, sideChain }, index) => {
        places.set(id, { before: index, after: sites.length - 1 - index });
        for (const atom of sideChain?.atoms ?? []) places.set(atom.id, undefined);
      });
    }
    return places;
  }

  squareWell(sideChains: boolean): PluginEntry {
    const { wells, hardCore = 0, excludedNeighbours = 0, defaultWell, splice, closePairs } = this.potential;
    this.checkPairs(closePairs, '#pomace close');
    const idle = wells.filter(({ types: [a, b] }) => !this.types.has(a) || !this.types.has(b));
    if (idle.length > 0) {
      const rows = `${idle.length} of the ${wells.length} rows of [ pairs ]`;
      this.note('notice', `The polymer lacks a type of ${rows}, such as "${idle[0].types.join(' ')}".`);
    }
    return {
      plugin: 'square-well',
      hardCore,
      excludedNeighbours,
      ...(defaultWell && { defaultWell }),
      ...(splice && { splice }),
      ...(closePairs && { closePairs }),
      backboneOnly: !sideChains,
      wells,
    };
  }

  hydrogenBond(wanted: boolean | undefined): PluginEntry | undefined {
    const { donors = [], acceptors = [] } = this.potential.hydrogenBonds ?? {};
    const listed = donors.length + acceptors.length > 0;
    if (!listed && !wanted) return undefined;
    if (wanted === false) {
      this.note('warning', '[ hydrogen_bonds ] has no effect without hb in the .par file.');
      return undefined;
    }
    const given = donors.concat(acceptors);
    const [allDonors, allAcceptors] = [donors, acceptors].map((rows) =>
      this.inEveryChain(rows, '[ hydrogen_bonds ]', given),
    );
    for (const row of allDonors.concat(allAcceptors)) {
      this.checkAtom(row.atom, row, '[ hydrogen_bonds ]');
      this.checkAtom(row.partner, row, '[ hydrogen_bonds ]');
    }
    if (donors.length === 0 || acceptors.length === 0) {
      const lacking = donors.length === 0 ? 'donor' : 'acceptor';
      this.note('warning', `No hydrogen bond can form: [ hydrogen_bonds ] lists no ${lacking}.`);
      return undefined;
    }
    if (!wanted) this.note('notice', 'With no .par file, [ hydrogen_bonds ] applies, as it does with hb.');
    return { plugin: 'hydrogen-bond', donors: allDonors, acceptors: allAcceptors };
  }

  harmonicAngle(): PluginEntry | undefined {
    const { allAngles: all, angles = [] } = this.potential;
    const sites = this.innerSites(angles, 'angle', 1);
    return all || sites.length > 0 ? { plugin: 'harmonic-angle', ...(all && { all }), sites } : undefined;
  }

  periodicDihedral(): PluginEntry | undefined {
    const { allDihedrals: all, dihedrals = [] } = this.potential;
    const sites = this.innerSites(dihedrals, 'dihedral', 2);
    return all || sites.length > 0 ? { plugin: 'periodic-dihedral', ...(all && { all }), sites } : undefined;
  }

  ramachandran(): PluginEntry | undefined {
    const { ramachandran } = this.potential;
    if (!ramachandran) return undefined;
    if (!this.hasPeptide && ramachandran.propensities.length > 0) {
      throw new InputError('The Ramachandran term needs an N-CA-C backbone, which the polymer lacks.', {
        ...placeInPotential(this.potential, ramachandran.propensities[0]),
        cure: 'Use a model with these three backbone atoms, or remove the two Ramachandran sections.',
      });
    }
    const beyond = ramachandran.propensities.find(({ residue }) => residue >= this.longestChain);
    if (beyond) {
      const text = `The propensities from residue ${this.longestChain} on have no effect: no chain is that long.`;
      this.note('warning', `${text} Residues count from 0 in their chain, whatever their iaa.`, beyond);
    }
    const propensities = ramachandran.propensities.filter(({ residue }) => residue < this.longestChain);
    if (propensities.length > 0)
      return { plugin: 'ramachandran', wrap: false, ...ramachandran, propensities };
    this.note('warning', 'The Ramachandran wells have no effect: no residue has a propensity.');
    return undefined;
  }

  box(): PluginEntry | undefined {
    const { box } = this.potential;
    if (!box) return undefined;
    if (box.shape === 'cube') return { plugin: 'cubic-box', side: box.size };
    if (box.shape === 'periodic') return { plugin: 'periodic-box', side: box.size };
    const text =
      `The spherical box has the radius ${box.size}, as MonteGrappa's manual says. ` +
      `Its releases 1.2 and 1.3 read boxsize as a diameter: to match them, use ${box.size / 2}.`;
    this.note('notice', text, box);
    return { plugin: 'spherical-box', radius: box.size };
  }

  springs(): PluginEntry | undefined {
    const { springs } = this.potential;
    this.checkPairs(springs, '#pomace spring');
    return springs && { plugin: 'elastic-network', springs };
  }

  /** In MonteGrappa, a row serves every atom with its id. An atom that is `listed` by its new id has a row already. */
  private inEveryChain<Row extends { atom: number; partner?: number }>(
    rows: readonly Row[],
    source: string,
    listed: readonly Row[] = rows,
  ): readonly Row[] {
    const { offsets } = this.repeated ?? {};
    if (!offsets) return rows;
    const own = new Set(listed.map(({ atom }) => atom));
    const copies = rows.flatMap((row) =>
      (offsets.get(row.atom) ?? [])
        .filter((offset) => !own.has(row.atom + offset))
        .map((offset) => ({
          ...row,
          atom: row.atom + offset,
          ...(row.partner !== undefined && { partner: row.partner + offset }),
        })),
    );
    const text =
      `The rows of ${source} apply to every chain that repeats their ids. A .pol file that Pomace writes has distinct ids, ` +
      'so with it they would miss those chains: go on with "pomace resume", or add rows for the new ids.';
    if (copies.length > 0 && !this.notices.some((notice) => notice.text.endsWith(text)))
      this.note('warning', text);
    return [...rows.filter(({ atom }) => this.atoms.has(atom) || !offsets.has(atom)), ...copies];
  }

  private checkPairs(rows: readonly { atoms: readonly number[] }[] = [], source: string): void {
    for (const row of rows) for (const id of row.atoms) this.checkAtom(id, row, source);
  }

  /** The rows whose atom has `before` sites before it and one after, without which it has no such angle. */
  private innerSites<Row extends { atom: number }>(
    rows: readonly Row[],
    kind: string,
    before: number,
  ): Row[] {
    const outer: Row[] = [];
    const inner = this.inEveryChain(rows, `[ ${kind}s ]`).filter((row) => {
      this.checkAtom(row.atom, row, `[ ${kind}s ]`);
      const place = this.atoms.get(row.atom);
      if (!place) {
        throw new InputError(`Atom ${row.atom} is in a side chain, but [ ${kind}s ] is for backbone atoms.`, {
          ...placeInPotential(this.potential, row),
          cure: 'Give the ia of a backbone atom, or remove the row.',
        });
      }
      if (place.before >= before && place.after >= 1) return true;
      outer.push(row);
      return false;
    });
    if (outer.length > 0) {
      const others = outer.length > 1 ? ` The same goes for ${outer.length - 1} more.` : '';
      const text = `Atom ${outer[0].atom} is at the end of a chain and has no ${kind}, so its row has no effect.`;
      this.note('notice', text + others, outer[0]);
    }
    return inner;
  }

  private checkAtom(id: number, row: object, source: string): void {
    if (this.atoms.has(id)) return;
    throw new InputError(`${source} names atom ${id}, but the polymer has no atom with that ia.`, {
      ...placeInPotential(this.potential, row),
      cure: 'Check that the potential and the polymer belong together.',
    });
  }

  private note(level: Notice['level'], text: string, part?: object): void {
    const { file, line } = placeInPotential(this.potential, part);
    const place = line === undefined ? file : `${file}:${line}`;
    this.notices.push({ level, text: place === undefined ? text : `${place}: ${text}` });
  }
}
