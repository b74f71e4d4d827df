import type { Notice } from '@pomace/core';
import type { TextLine } from './lines.ts';
import { readAdditions } from './potential-additions.ts';
import { type GlobalName, Globals } from './potential-globals.ts';
import { type Lined, Rows } from './potential-rows.ts';
import {
  type AngleParameters,
  type DihedralParameters,
  type HydrogenBondAtom,
  type Potential,
  type PotentialWell,
  RAMACHANDRAN_BASINS,
  type RamachandranBasin,
  type RamachandranPotential,
} from './potential.ts';
import { LABEL, readSections, type Section } from './sections.ts';

const MAX_ROWS = 10_000_000;

const origins = new WeakMap<Potential, { file: string; lines: ReadonlyMap<object, number> }>();

/**
 * Where `readPotential` found a potential or one of its parts (the box, or a row that names an atom or a
 * residue). The places are kept apart so that a potential stays plain data; one built in code has none.
 */
export function placeInPotential(potential: Potential, part?: object): { file?: string; line?: number } {
  const origin = origins.get(potential);
  return { file: origin?.file, line: part && origin?.lines.get(part) };
}

/** Reads a `.pot` file, applying its lines in order. */
export function readPotential(text: string, file: string): { potential: Potential; notices: Notice[] } {
  const reader = new PotentialReader(file);
  readSections(text, file, '.pot', reader.sections, MAX_ROWS);
  return reader.finish(text);
}

class PotentialReader {
  private readonly file: string;
  private readonly notices: Notice[] = [];
  private readonly lines = new Map<object, number>();
  private readonly globals = new Globals();
  private readonly wells = new Rows<PotentialWell>((key) => `The pair of types ${key}`);
  private readonly angles = new Rows<AngleParameters & { atom: number }>((key) => `The angle of atom ${key}`);
  private readonly dihedrals = new Rows<DihedralParameters & { atom: number }>(
    (key) => `The dihedral of atom ${key}`,
  );
  private readonly basins = new Rows<RamachandranBasin['phi']>((key) => `The well "${key}"`);
  private readonly propensities = new Rows<RamachandranPotential['propensities'][number]>(
    (key) => `Residue ${key}`,
  );
  private readonly bonders = new Rows<HydrogenBondAtom & { kind: 'd' | 'a' }>((key) => `Atom ${key}`);

  readonly sections: Record<string, Section> = {
    global: { read: (line) => this.globals.read(line, this.notices) },
    pairs: {
      columns: ['itype1', 'itype2', 'depth', 'width', 'hardcore'],
      read: (line) => {
        const [a, b] = [line.integer(0, 'itype1', LABEL), line.integer(1, 'itype2', LABEL)];
        this.wells.set(a < b ? `${a} ${b}` : `${b} ${a}`, line, {
          types: [a, b],
          depth: line.number(2, 'The depth'),
          width: line.number(3, 'The width', { minimum: 0 }),
          hardCore: line.number(4, 'The hard core', { minimum: 0 }),
        });
      },
    },
    angles: {
      columns: ['ia', 'k', 'alpha0'],
      read: (line) => {
        const atom = line.integer(0, 'ia', LABEL);
        this.angles.set(atom, line, {
          atom,
          stiffness: line.number(1, 'k'),
          angle: line.number(2, 'alpha0'),
        });
      },
    },
    dihedrals: {
      columns: ['ia', 'k1', 'phi01', 'k3', 'phi03'],
      read: (line) => {
        const atom = line.integer(0, 'ia', LABEL);
        const [k1, phase1] = [line.number(1, 'k1'), line.number(2, 'phi01')];
        const [k3, phase3] = [line.number(3, 'k3'), line.number(4, 'phi03')];
        this.dihedrals.set(atom, line, { atom, k1, phase1, k3, phase3 });
      },
    },
    Ramachandran_Dihedrals: {
      columns: ['a/b', 'phi/psi', 'dev', 'mean'],
      read: (line) => {
        const key = `${line.word(0, 'structure', ['a', 'b'])} ${line.word(1, 'dihedral', ['f', 'p'])}`;
        const deviation = line.number(2, 'dev', { exclusiveMinimum: 0 });
        this.basins.set(key, line, { mean: line.number(3, 'mean'), deviation });
      },
    },
    'Alfa/Beta_propensity': {
      columns: ['iaa', 'a_prop', 'b_prop'],
      read: (line) => {
        const residue = line.integer(0, 'iaa', LABEL);
        const [alpha, beta] = [line.number(1, 'a_prop'), line.number(2, 'b_prop')];
        this.propensities.set(residue, line, { residue, alpha, beta });
      },
    },
    hydrogen_bonds: { columns: ['ia', 'kind', 'other_ia'], read: (line) => this.readBonder(line) },
  };

  constructor(file: string) {
    this.file = file;
  }

  finish(text: string): { potential: Potential; notices: Notice[] } {
    const { globals, file } = this;
    const repeats = [this.wells, this.angles, this.dihedrals, this.basins, this.propensities, this.bonders];
    for (const rows of repeats) this.notices.push(...rows.notices(file));
    const [wells, angles, dihedrals] = [this.wells.all(), this.angles.all(), this.dihedrals.all()];
    const hardCore = globals.get('hardcore');
    const [first, third] = [globals.get('dihedral1'), globals.get('dihedral3')];
    this.overwrite(wells, 'pairs', 'hardcore', { hardCore });
    this.overwrite(wells, 'pairs', 'homopolymeric', globals.get('homopolymeric'));
    this.overwrite(angles, 'angles', 'angle', globals.get('angle'));
    this.overwrite(dihedrals, 'dihedrals', 'dihedral1', first);
    this.overwrite(dihedrals, 'dihedrals', 'dihedral3', third);
    const parts: Omit<Potential, 'wells'> = {
      hardCore,
      excludedNeighbours: globals.get('imin'),
      defaultWell: globals.get('homopolymeric'),
      splice: globals.get('splice'),
      allAngles: globals.get('angle'),
      angles: angles.length > 0 ? this.placed(angles) : undefined,
      allDihedrals: (first ?? third) && { k1: 0, phase1: 0, k3: 0, phase3: 0, ...first, ...third },
      dihedrals: dihedrals.length > 0 ? this.placed(dihedrals) : undefined,
      ramachandran: this.ramachandran(),
      hydrogenBonds: this.hydrogenBonds(),
      box: this.box(),
      ...readAdditions(text, file, this.lines),
    };
    const given = Object.entries(parts).filter(([, value]) => value !== undefined);
    const potential: Potential = { ...Object.fromEntries(given), wells: wells.map(({ value }) => value) };
    if (given.length === 0 && wells.length === 0)
      this.notices.push({ level: 'warning', text: `${file}: The file sets no interaction at all.` });
    origins.set(potential, { file, lines: this.lines });
    return { potential, notices: this.notices };
  }

  private readBonder(line: TextLine): void {
    const atom = line.integer(0, 'ia', LABEL);
    const kind = line.word(1, 'kind', ['d', 'a']);
    const partner = line.integer(2, 'other_ia', LABEL);
    if (partner === atom) {
      throw line.error(`Atom ${atom} is its own partner.`, 'other_ia is the atom to which it is bonded.');
    }
    this.bonders.set(atom, line, { atom, partner, kind });
  }

  /** A global line sets every pair or site, so also those of the rows above it. */
  private overwrite<Row>(rows: Lined<Row>[], section: string, name: GlobalName, values?: Partial<Row>): void {
    const line = this.globals.lineOf(name);
    const above = line ? rows.filter((row) => row.line < line.line) : [];
    if (!line || above.length === 0) return;
    for (const row of above) row.value = { ...row.value, ...values };
    const text = `${name} overwrites the ${above.length} row(s) of [ ${section} ] above it. To keep them, move it up.`;
    this.notices.push(line.notice('warning', text));
  }

  private placed<Row extends object>(rows: readonly Lined<Row>[]): Row[] {
    for (const { value, line } of rows) this.lines.set(value, line);
    return rows.map(({ value }) => value);
  }

  private ramachandran(): RamachandranPotential | undefined {
    const propensities = this.placed(this.propensities.all());
    const given = this.basins.all().length;
    if (propensities.length === 0 && given === 0) return undefined;
    if (given < 4) {
      const text = `[ Ramachandran_Dihedrals ] gives ${given} of the 4 wells; the others take their defaults.`;
      this.notices.push({ level: 'notice', text: `${this.file}: ${text}` });
    }
    const basin = (letter: string, { phi, psi }: RamachandranBasin): RamachandranBasin => ({
      phi: this.basins.get(`${letter} f`) ?? { ...phi },
      psi: this.basins.get(`${letter} p`) ?? { ...psi },
    });
    return {
      scale: this.globals.get('e_dihram') ?? 1,
      alpha: basin('a', RAMACHANDRAN_BASINS.alpha),
      beta: basin('b', RAMACHANDRAN_BASINS.beta),
      propensities,
    };
  }

  private hydrogenBonds(): Potential['hydrogenBonds'] {
    const rows = this.bonders.all();
    const ofKind = (kind: 'd' | 'a'): HydrogenBondAtom[] =>
      this.placed(
        rows
          .filter(({ value }) => value.kind === kind)
          .map(({ value: { atom, partner }, line }) => ({ value: { atom, partner }, line })),
      );
    return rows.length > 0 ? { donors: ofKind('d'), acceptors: ofKind('a') } : undefined;
  }

  private box(): Potential['box'] {
    const [type = 'n', size] = [this.globals.get('boxtype'), this.globals.get('boxsize')];
    const [typeLine, sizeLine] = [this.globals.lineOf('boxtype'), this.globals.lineOf('boxsize')];
    if (type === 'n' || !typeLine) {
      if (sizeLine)
        this.notices.push(sizeLine.notice('warning', 'boxsize has no effect without boxtype c, s or p.'));
      return undefined;
    }
    if (size === undefined || !sizeLine) {
      throw typeLine.error(
        'The box has no size.',
        'Add boxsize: the side of a cube or the radius of a sphere.',
      );
    }
    const box = { shape: ({ c: 'cube', s: 'sphere', p: 'periodic' } as const)[type], size };
    this.lines.set(box, sizeLine.line);
    return box;
  }
}
