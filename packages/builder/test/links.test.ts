import { System, type Vector } from '@pomace/core';
import { readPotential, readStructure, type StructureAtom, writePotential } from '@pomace/formats';
import { describe, expect, it } from 'vitest';
import { describeWithData } from '../../../tools/test/shared-data.ts';
import {
  buildFromRecipe,
  buildModel,
  type ModelOptions,
  type ReadyModel,
  type Recipe,
} from '../src/index.ts';
import { findOverlaps } from '../src/potential/wells.ts';
import {
  edited,
  glycineRing,
  pdbText,
  peptide,
  ruler,
  sharedStructure,
  structureOf,
  told,
  turn,
} from './fixtures.ts';

const build = (head: string, atoms: StructureAtom[], options: ModelOptions = {}, tail = '') =>
  buildModel(readStructure({ file: 'x.pdb', text: head + pdbText(atoms) + tail }), options);

const asGrappino = (atoms: StructureAtom[], changes: Partial<Recipe['polymer']>) =>
  buildFromRecipe(structureOf(atoms), {
    selection: {},
    polymer: {
      model: 'all-atom',
      hydrogens: false,
      sideChains: true,
      locked: [],
      lockRings: false,
      bondLength: 2,
      types: 'go',
      ...changes,
    },
    potential: { excludedNeighbours: 3, hardCore: 1, contactRange: 6, contactDepth: -1 },
  });

/** Each spring as the residue numbers and names of its atoms. */
function springsOf({ system: spec, potential }: ReadyModel) {
  const system = new System(spec);
  const name = (atom: number) => `${system.siteResidue[system.atomSite[atom]]} ${system.atomName[atom]}`;
  return (potential.springs ?? []).map(({ atoms, length }) => {
    const [a, b] = atoms.map((id) => system.atomOf(id));
    expect(length).toBeCloseTo(system.start.distance(a, b), 5);
    return `${name(a)}, ${name(b)}`;
  });
}

const link = (first: string, second: string, operators = '  1555   1555') =>
  `LINK        ${first.padEnd(30)}${second.padEnd(17)}${operators}\n`;
const find = (atoms: StructureAtom[], residue: number, name: string) =>
  atoms.find((atom) => atom.residueNumber === residue && atom.name === name)!;

/** A helix and, as chain B, its image through a point beyond one atom, so that the two copies of it are `gap` apart. */
function facing(letters: string, name: string, gap: number) {
  const helix = peptide(letters);
  const [tip, root] = [find(helix, 3, name).position, find(helix, 3, 'CA').position];
  const reach = Math.hypot(...tip.map((value, axis) => value - root[axis]));
  const centre = tip.map((value, axis) => value + ((value - root[axis]) * gap) / reach / 2);
  const through = (position: Vector) =>
    position.map((value, axis) => 2 * centre[axis] - value) as unknown as Vector;
  return [...helix, ...edited(helix, ({ position }) => ({ chain: 'B', position: through(position) }))];
}

describe('rings', () => {
  const ring = glycineRing(8);
  const closure = link(' N   GLY A   1', ' C   GLY A   8');

  it('are closed by springs, with or without a record, and have no contacts across the seam', () => {
    for (const head of ['', closure]) {
      const model = build(head, ring, { model: 'backbone' });
      expect(springsOf(model).sort()).toEqual(['1 CA, 8 C', '1 CA, 8 CA', '1 N, 8 C', '1 N, 8 CA']);
      expect(model.summary).toContain('Kept 1 link with springs: C of GLY A:8 to N of GLY A:1.');
      expect(model.potential.wells.filter(({ depth }) => depth !== 0)).toEqual([]);
      expect(model.potential.hardCore).toBe(2.2);
      expect(findOverlaps(new System(model.system), model.potential)).toEqual([]);
      expect(springsOf(build(head, ring))).toEqual(['1 CA, 8 CA']);
    }
  });

  it('need a record in a trace', () => {
    const trace = ring.filter(({ name }) => name === 'CA');
    expect(told(build('', trace))).toContain('GLY A:8 and GLY A:1 are as close as in a ring');
    expect(springsOf(build(closure, trace))).toEqual(['1 CA, 8 CA']);
    expect(springsOf(build('', trace, {}, 'CONECT    1    2    8\n'))).toEqual(['1 CA, 8 CA']);
  });

  it('are named where they are opened', () => {
    const opened = build(closure, ring, { dropLinks: true });
    expect(springsOf(opened)).toEqual([]);
    expect(told(opened)).toContain('Dropped 1 link as asked: C of GLY A:8 to N of GLY A:1.');
    const { notices } = asGrappino(ring, { model: 'ca' });
    expect(notices[0].text).toContain('has no bond for: C of GLY A:8 to N of GLY A:1');
  });
});

describe('links of side chains', () => {
  const bridged = facing('AACAA', 'SG', 2.04);

  it.each([
    ['all-atom', '3 SG, 3 SG'],
    ['ca-cb', '3 CB, 3 CB'],
    ['ca', '3 CA, 3 CA'],
  ] as const)('hold a disulfide of the %s model', (model, spring) => {
    const built = build('', bridged, { model });
    expect(springsOf(built)).toEqual([spring]);
    expect(readPotential(writePotential(built.potential), 'x.pot').potential).toEqual(built.potential);
    expect(springsOf(build('', facing('AACAA', 'SG', 3.6), { model }))).toEqual([]);
  });

  it('join other atoms only on the word of the file', () => {
    const dityrosine = facing('AAYAA', 'OH', 1.5);
    const silent = build('', dityrosine, { model: 'all-atom' });
    expect(springsOf(silent)).toEqual([]);
    expect(told(silent)).toContain('not joined: OH of TYR A:3 to OH of TYR B:3');
    const serials = ['A', 'B'].map(
      (id) => dityrosine.findIndex(({ name, chain }) => name === 'OH' && chain === id) + 1,
    );
    const record = link(' OH  TYR A   3', ' OH  TYR B   3');
    for (const [head, tail] of [
      [record + record, ''],
      [record.replace(/ +/g, '\t'), ''],
      ['', `CONECT${serials.map((serial) => String(serial).padStart(5)).join('')}\n`],
    ]) {
      const model = build(head, dityrosine, { model: 'all-atom' }, tail);
      expect(springsOf(model)).toEqual(['3 OH, 3 OH']);
      expect(told(model)).not.toContain('not joined');
    }
  });

  it('find an isopeptide bond by its missing oxygen', () => {
    const lysine = peptide('AAKAA');
    const [tip, before] = ['NZ', 'CE'].map((name) => find(lysine, 3, name).position);
    const tail = peptide('GGG', 'EEE');
    const carbon = find(tail, 3, 'C').position;
    const joined = edited(tail, ({ position }) => ({
      chain: 'B',
      position: position.map(
        (value, axis) => value - carbon[axis] + 1.9 * tip[axis] - 0.9 * before[axis],
      ) as unknown as Vector,
    }));
    expect(springsOf(build('', [...lysine, ...joined]))).toEqual([]);
    expect(springsOf(build('', [...lysine, ...joined.filter(({ name }) => name !== 'OXT')]))).toEqual([
      '3 CA, 3 CA',
    ]);
  });

  it.each([
    [link(' SG  CYS A   3', 'ZN    ZN A  50'), {}, 'leaves out: SG of CYS A:3 to ZN of ZN A:50'],
    ['', { chains: ['A'] }, 'leaves out: SG of CYS A:3 to SG of CYS B:3'],
    [
      link(' N   ALA A   1', ' N   ALA A   1', '  1555   2655'),
      {},
      'symmetry mate: N of ALA A:1 to N of ALA A:1',
    ],
    [
      link(' CB  ALA A   1', ' CB  ALA B   5'),
      {},
      'too far apart for a bond: CB of ALA A:1 to CB of ALA B:5',
    ],
    [link(' SG  CYS A   3', ' C1  NAG A 900'), {}, 'SG of CYS A:3 to C1 of NAG A:900 on line 1'],
    ['SSBOND   1 CYS A\n', {}, 'the file lacks: line 1'],
    ['CONECT    1   20\n', {}, 'The CONECT records are not used'],
  ])('are named where they are not kept (%#)', (head, options, text) => {
    const zinc = {
      ...bridged[0],
      name: 'ZN',
      residueName: ' ZN',
      residueNumber: 50,
      position: [30, 0, 0] as const,
    };
    const model = build(head, [...bridged, zinc], options);
    expect(told(model)).toContain(text);
    expect(springsOf(model)).toHaveLength('chains' in options ? 0 : 1);
  });
});

describe('a pair that is too close', () => {
  const helix = peptide('AEITKEITKEIA');
  const towards = (residue: number, name: string, target: Vector, gap: number) => {
    const { position } = find(helix, residue, name);
    const reach = Math.hypot(...position.map((value, axis) => value - target[axis]));
    const near = position.map((value, axis) => target[axis] + ((value - target[axis]) * gap) / reach);
    return edited(
      helix,
      (atom) => atom === find(helix, residue, name) && { position: near as unknown as Vector },
    );
  };

  it.each([
    ['neighbours', 'go', 7],
    ['shared types', 'functional-group', 10],
  ] as const)('is exempted alone, among %s', (_, types, partner) => {
    const options = { model: 'all-atom', types } as const;
    const { system, potential } = build(
      '',
      towards(6, 'O', find(helix, partner, 'N').position, 1.3),
      options,
    );
    const measured = ruler(system).system;
    expect(potential.hardCore).toBe(2);
    expect(Math.min(...potential.wells.map(({ hardCore }) => hardCore))).toBeGreaterThanOrEqual(1.6);
    expect(
      potential.closePairs!.map(({ atoms }) => atoms.map((id) => measured.atomName[measured.atomOf(id)])),
    ).toContainEqual(['O', 'N']);
    expect(findOverlaps(measured, potential)).toEqual([]);
    expect(findOverlaps(measured, { ...potential, closePairs: [] })).toHaveLength(
      potential.closePairs!.length,
    );
  });
});

describe('the hand of a residue', () => {
  const letters = 'AITVLPKW';
  const natural = peptide(letters);
  const mirror = edited(natural, ({ position: [x, y, z] }) => ({ position: [-x, y, z] }));
  const dihedrals = ({ system }: Pick<ReadyModel, 'system'>) =>
    system.chains[0].sites.flatMap(
      ({ sideChain }) => sideChain?.rotamers.flat().map(({ dihedral }) => dihedral) ?? [],
    );
  const names = 'DAL DIL DTH DVA DLE DPR DLY DTR'.split(' ');

  it.each([
    ['L', mirror, true],
    ['D', edited(mirror, ({ residueNumber }) => ({ residueName: names[residueNumber - 1] })), false],
  ])('mirrors every rotamer of a mirror image with %s names', (_, atoms, warned) => {
    const [model, original] = [atoms, natural].map((each) =>
      buildModel(structureOf(each), { model: 'all-atom' }),
    );
    const [found, expected] = [model, original].map(dihedrals);
    expect(found).toHaveLength(expected.length);
    expect(Math.max(...found.map((angle, at) => turn(angle, -expected[at])))).toBeLessThan(1e-3);
    expect(model.system.chains[0].sites.map(({ locked }) => locked)).toEqual(
      original.system.chains[0].sites.map(({ locked }) => locked),
    );
    expect(told(model).includes('8 residues D against the name')).toBe(warned);
  });

  it('survives an ideal CB', () => {
    const [found, expected] = [mirror, natural].map((atoms) =>
      dihedrals(asGrappino(atoms, { rotamers: { ownSideChains: false, ownBeta: false } })),
    );
    expect(Math.max(...found.map((angle, at) => turn(angle, -expected[at])))).toBeLessThan(1e-3);
  });

  it.each([
    [3, 'OG1', 'CG2', 'CA OG1 CG2 CB'],
    [4, 'CG1', 'CG2', 'CA CG1 CG2 CB'],
    [5, 'CD1', 'CD2', 'CB CD1 CD2 CG'],
  ])('is kept at the fork of side chain %i', (residue, first, second, improper) => {
    const swapped = edited(
      natural,
      ({ residueNumber, name }) =>
        residueNumber === residue &&
        (name === first || name === second) && { name: name === first ? second : first },
    );
    const [model, original] = [swapped, natural].map((atoms) =>
      ruler(buildModel(structureOf(atoms), { model: 'all-atom' }).system),
    );
    const expected = -original.measure(residue, improper);
    model.forEachRotamer(residue, () =>
      expect(turn(model.measure(residue, improper), expected)).toBeLessThan(3),
    );
  });
});

describeWithData('the links of real structures', () => {
  it.each([
    ['1a8o.pdb', ['198 CA, 218 CA']],
    ['1ejg_altloc.pdb', ['3 CA, 40 CA', '4 CA, 32 CA', '16 CA, 26 CA']],
    ['1dtx.pdb', ['7 CA, 57 CA', '16 CA, 40 CA', '32 CA, 53 CA']],
    ['1ehz_trna.cif.gz', []],
  ])('are the same in %s from its records and from its coordinates', (name, expected) => {
    const structure = sharedStructure(name);
    const trace = structure.atoms.filter((atom) => /^(?:CA|C4')$/.test(atom.name));
    expect(springsOf(buildModel({ ...structure, links: [] }))).toEqual(expected);
    expect(springsOf(buildModel({ ...structure, atoms: trace }))).toEqual(expected);
  });
});
