import {
  type AtomSpec,
  InputError,
  type Placement,
  type SideChainSpec,
  type SiteSpec,
  System,
  type SystemSpec,
} from '@pomace/core';
import { withProperties } from './atom-properties.ts';
import type { TextLine } from './lines.ts';
import { POLYMER_COLUMNS } from './polymer-columns.ts';
import { withDistinctIds } from './repeated-ids.ts';
import { LABEL, readSections } from './sections.ts';

export const MAX_ROWS = 2_000_000;

interface RotamerRow {
  readonly line: TextLine;
  readonly atom: AtomSpec;
  readonly placement: Placement;
}

interface Site {
  readonly line: TextLine;
  readonly spec: SiteSpec;
  /** By rotamer, then by atom. */
  rotamers?: Map<number, Map<number, RotamerRow>>;
  start?: { readonly line: TextLine; readonly rotamer: number };
}

type Chains = Map<number, Site[]>;

/** Reads a `.pol` file. The result is a valid system; any fault is reported with its line. */
export function readPolymer(text: string, file: string): SystemSpec {
  const chains: Chains = new Map();
  const rotamerRows: TextLine[] = [];
  const startRows: TextLine[] = [];
  const sections = {
    backbone: { columns: POLYMER_COLUMNS.backbone, read: (row: TextLine) => addSite(chains, row) },
    rotamers: { columns: POLYMER_COLUMNS.rotamers, read: (row: TextLine) => rotamerRows.push(row) },
    sidechains: { columns: POLYMER_COLUMNS.sidechains, read: (row: TextLine) => startRows.push(row) },
  };
  readSections(text, file, '.pol', sections, MAX_ROWS);
  if (chains.size === 0) {
    throw new InputError('The file has no backbone atoms.', { file, cure: 'List them under [ backbone ].' });
  }
  for (const row of rotamerRows) addPlacement(chains, row);
  for (const row of startRows) setRotamer(chains, row);

  const ordered = inOrder(chains, (gap, sites) =>
    sites[0].line.error(`No atom is in chain ${gap}.`, 'Number the chains (ch) from 0, without gaps.'),
  );
  const atomLines = ordered.map(() => new Map<number, TextLine>());
  const bare = { chains: ordered.map((sites, chain) => ({ sites: finishChain(sites, atomLines[chain]) })) };
  const { system, added } = withDistinctIds(withProperties(bare, text, file), file);
  checkGeometry(system, file, (id) =>
    atomLines.map((lines, chain) => lines.get(id - added[chain])).find(Boolean),
  );
  return system;
}

/** A row of `[ backbone ]`. `index` is its place in its chain. */
export function backboneRow(line: TextLine): { chain: number; index: number; spec: SiteSpec } {
  const index = line.integer(0, 'back', LABEL);
  const spec: SiteSpec = {
    id: line.integer(1, 'ia', LABEL),
    name: line.fields[2],
    type: line.integer(3, 'itype', LABEL),
    residue: line.integer(5, 'iaa', { ...LABEL, minimum: -(2 ** 31) }),
    residueName: line.fields[4],
    position: [line.number(7, 'x'), line.number(8, 'y'), line.number(9, 'z')],
    ...(line.integer(10, 'tomove', { minimum: 0, maximum: 1 }) === 0 && { locked: true }),
  };
  return { chain: line.integer(6, 'ch', LABEL), index, spec };
}

function addSite(chains: Chains, line: TextLine): void {
  const { chain, index, spec } = backboneRow(line);
  const sites = chains.get(chain) ?? [];
  if (index !== sites.length) {
    throw line.error(
      `back is ${index}, but the next backbone atom of chain ${chain} is number ${sites.length}.`,
      'Number the backbone atoms of each chain from 0, in order and without gaps.',
    );
  }
  chains.set(chain, sites);
  sites.push({ line, spec });
}

function siteOf(chains: Chains, line: TextLine): Site {
  const [index, chain] = [line.integer(0, 'back', LABEL), line.integer(1, 'ch', LABEL)];
  const site = chains.get(chain)?.[index];
  if (site) return site;
  throw line.error(`[ backbone ] has no atom with back ${index} in chain ${chain}.`);
}

function addPlacement(chains: Chains, line: TextLine): void {
  const site = siteOf(chains, line);
  const [rotamer, index] = [line.integer(2, 'rot', LABEL), line.integer(3, 'at', LABEL)];
  site.rotamers ??= new Map();
  const rows = site.rotamers.get(rotamer) ?? new Map<number, RotamerRow>();
  const earlier = rows.get(index);
  if (earlier) {
    throw line.error(`Atom ${index} of rotamer ${rotamer} is already placed on line ${earlier.line.line}.`);
  }
  site.rotamers.set(rotamer, rows);
  rows.set(index, {
    line,
    atom: { id: line.integer(7, 'ia', LABEL), name: line.fields[8], type: line.integer(9, 'itype', LABEL) },
    placement: {
      basis: [line.integer(4, 'b1', LABEL), line.integer(5, 'b2', LABEL), line.integer(6, 'b3', LABEL)],
      angle: line.number(10, 'ang'),
      dihedral: line.number(11, 'dih'),
      length: line.number(12, 'r', { exclusiveMinimum: 0 }),
    },
  });
}

function setRotamer(chains: Chains, line: TextLine): void {
  const site = siteOf(chains, line);
  const rotamer = line.integer(2, 'irot', LABEL);
  const count = site.rotamers?.size ?? 0;
  if (rotamer > 0 && rotamer >= count) {
    throw line.error(
      `irot is ${rotamer}, but [ rotamers ] has ${count} for this backbone atom.`,
      'Rotamers are counted from 0.',
    );
  }
  if (site.start && site.start.rotamer !== rotamer) {
    throw line.error(`Line ${site.start.line.line} puts this side chain in another rotamer.`);
  }
  site.start = { line, rotamer };
}

/** The values of a map whose keys must be 0, 1, 2 and so on. `fault` gets the value that follows a gap. */
function inOrder<Value>(
  map: ReadonlyMap<number, Value>,
  fault: (gap: number, next: Value) => Error,
): Value[] {
  return [...map]
    .sort(([a], [b]) => a - b)
    .map(([key, value], index) => {
      if (key !== index) throw fault(index, value);
      return value;
    });
}

function finishChain(sites: readonly Site[], atomLines: Map<number, TextLine>): SiteSpec[] {
  const claim = (id: number, line: TextLine): void => {
    const earlier = atomLines.get(id);
    if (earlier) {
      throw line.error(
        `ia ${id} is also the id of the atom on line ${earlier.line}.`,
        'Give every atom of a chain its own id.',
      );
    }
    atomLines.set(id, line);
  };
  for (const { spec, line } of sites) claim(spec.id, line);
  return sites.map((site) => {
    if (!site.rotamers) return site.spec;
    const table = rotamerTable(site.rotamers);
    table[0].forEach(({ atom, line }, index) => {
      for (const rows of table) checkBasis(rows[index], atomLines);
      claim(atom.id, line);
    });
    const sideChain: SideChainSpec = {
      atoms: table[0].map((row) => row.atom),
      rotamers: table.map((rows) => rows.map((row) => row.placement)),
      ...(site.start?.rotamer ? { rotamer: site.start.rotamer } : {}),
    };
    return { ...site.spec, sideChain };
  });
}

/** The rows of one side chain by rotamer and atom. Every rotamer must place the same atoms. */
function rotamerTable(rotamers: ReadonlyMap<number, ReadonlyMap<number, RotamerRow>>): RotamerRow[][] {
  const cure =
    'Number rotamers (rot) and their atoms (at) from 0, and give each rotamer a row for each atom.';
  const table = inOrder(rotamers, (gap, rows) =>
    [...rows.values()][0].line.error(`This side chain has no rotamer ${gap}.`, cure),
  ).map((rows) => inOrder(rows, (gap, { line }) => line.error(`This rotamer has no atom ${gap}.`, cure)));
  const [first] = table;
  table.forEach((rows, rotamer) => {
    if (rows.length !== first.length) {
      throw rows[rows.length - 1].line.error(
        `Rotamer ${rotamer} of this side chain has ${rows.length} atoms, but rotamer 0 has ${first.length}.`,
        cure,
      );
    }
    rows.forEach(({ atom, line }, index) => {
      const { id, name, type } = first[index].atom;
      if (atom.id === id && atom.name === name && atom.type === type) return;
      throw line.error(
        `ia, type or itype differs from that of the same atom in rotamer 0, on line ${first[index].line.line}.`,
        'Rotamers differ only in where they put their atoms.',
      );
    });
  });
  return table;
}

function checkBasis({ line, placement: { basis } }: RotamerRow, placed: ReadonlyMap<number, TextLine>): void {
  const cure =
    'Give the ia of three different atoms of this chain: backbone atoms or earlier side-chain atoms.';
  const missing = basis.find((id) => !placed.has(id));
  if (missing !== undefined) {
    throw line.error(
      `The basis names atom ${missing}, which is not placed before this one in its chain.`,
      cure,
    );
  }
  if (new Set(basis).size < 3) throw line.error(`The basis ${basis.join(' ')} names an atom twice.`, cure);
}

/** Bonds of length 0 and bases that lie in a line show only when the atoms are placed. */
function checkGeometry(spec: SystemSpec, file: string, lineOf: (id: number) => TextLine | undefined): void {
  try {
    new System(spec);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const id = /\batom (\d+) \(/.exec(error.problem)?.[1];
    throw error.at({ file, line: lineOf(Number(id))?.line });
  }
}
