import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { DEGREE, System, type SystemSpec } from '@pomace/core';
import { decodeText, readStructure, type Structure, type StructureAtom } from '@pomace/formats';
import { sharedData } from '../../../tools/test/shared-data.ts';
import { AMINO_ACIDS } from '../src/chemistry/amino-acids.ts';
import type { BuiltModel } from '../src/index.ts';
import { idealPeptide, type SecondaryState } from '../src/sequence/peptide.ts';

export const ALL_LETTERS = 'ACDEFGHIKLMNPQRSTVWY';

/** The atoms of an ideal peptide, by default a helix. */
export function peptide(letters: string, states = 'H'.repeat(letters.length)): StructureAtom[] {
  const names = [...letters].map((typed) => [...AMINO_ACIDS].find(([, { letter }]) => letter === typed)![0]);
  return idealPeptide(names, [...states] as SecondaryState[]).map((atom, index) => ({
    ...atom,
    line: index + 1,
  }));
}

/** A flat crown of glycines whose last C is bonded to the first N. */
export function glycineRing(residues: number): StructureAtom[] {
  const radius = 1.18 / (2 * Math.sin(Math.PI / (3 * residues)));
  const backbone = peptide('G'.repeat(residues)).filter(({ name }) => ['N', 'CA', 'C'].includes(name));
  return backbone.map((atom, at) => {
    const angle = (2 * Math.PI * at) / backbone.length;
    return { ...atom, position: [radius * Math.cos(angle), radius * Math.sin(angle), at % 2 ? -0.41 : 0.41] };
  });
}

/** All that a build says. */
export const told = ({ summary, notices }: BuiltModel) =>
  [...summary, ...notices.map(({ text }) => text)].join('\n');

export const structureOf = (atoms: StructureAtom[]): Structure => ({
  file: 'x.pdb',
  atoms,
  model: 1,
  modelCount: 1,
  parents: new Map(),
});

/** The atoms, each with the changes that `change` returns. */
export const edited = (
  atoms: readonly StructureAtom[],
  change: (atom: StructureAtom) => Partial<StructureAtom> | false,
) => atoms.map((atom) => ({ ...atom, ...change(atom) }));

export const shifted = ({ position: [x, y, z] }: StructureAtom, by: number) => ({
  position: [x, y, z + by] as const,
});

export function pdbText(atoms: readonly StructureAtom[]) {
  const rows = atoms.map(({ name, residueName, chain, residueNumber, position }, index) => {
    const coordinates = position.map((value) => value.toFixed(3).padStart(8)).join('');
    return `ATOM  ${String(index + 1).padStart(5)}  ${name.padEnd(4)}${residueName} ${chain}${String(residueNumber).padStart(4)}    ${coordinates}\n`;
  });
  return rows.join('');
}

export function sharedStructure(name: string) {
  const bytes = readFileSync(sharedData('structures', name));
  return readStructure({ file: name, text: decodeText(name.endsWith('.gz') ? gunzipSync(bytes) : bytes) });
}

/** The structures of the reference data, with the residues of each chain that its catalogue gives. */
export function catalogue(): [name: string, lengths: number[]][] {
  const rows = readFileSync(sharedData('SOURCES.tsv'), 'utf8').split('\n');
  return rows
    .filter((row) => /^structures\/.*CA_per_chain/.test(row))
    .map((row) => {
      const counts = /CA_per_chain=(.*); nucleotides_per_chain=(.*?);/.exec(row)!.slice(1).join();
      return [row.slice('structures/'.length, row.indexOf('\t')), counts.match(/\d+/g)!.map(Number)];
    });
}

export const residueNumbers = ({ chains }: SystemSpec) =>
  chains.map(({ sites }) => [...new Set(sites.map(({ residue }) => residue))]);

/** Measures a system by residue number and atom name, with the engine's own geometry. Angles are in degrees. */
export function ruler(spec: SystemSpec) {
  const system = new System(spec);
  const { start } = system;
  const indices = new Map(
    system.atomName.map((name, atom) => [`${system.siteResidue[system.atomSite[atom]]} ${name}`, atom]),
  );
  /** `+N` is the N of the next residue. */
  const atoms = (residue: number, names: string) =>
    names
      .split(' ')
      .map((name) =>
        indices.get(name[0] === '+' ? `${residue + 1} ${name.slice(1)}` : `${residue} ${name}`)!,
      );
  return {
    system,
    has: (residue: number, name: string) => indices.has(`${residue} ${name}`),
    type: (residue: number, name: string) => system.atomType[atoms(residue, name)[0]],
    measure(residue: number, names: string) {
      const [a, b, c, d] = atoms(residue, names);
      const count = names.split(' ').length;
      return count === 2
        ? start.distance(a, b)
        : (count === 3 ? start.angle(a, b, c) : start.dihedral(a, b, c, d)) / DEGREE;
    },
    /** Calls `visit` with each rotamer of a residue in place. */
    forEachRotamer(residue: number, visit: (rotamer: number) => void) {
      const site = system.atomSite[atoms(residue, 'CA')[0]];
      for (let rotamer = system.siteRotamerCount[site] - 1; rotamer >= 0; rotamer--) {
        start.rotamers[site] = rotamer;
        system.placeSideChains(start);
        visit(rotamer);
      }
    },
  };
}

/** The difference of two angles in degrees, the short way round. */
export const turn = (a: number, b: number) => Math.abs(((a - b + 900) % 360) - 180);
