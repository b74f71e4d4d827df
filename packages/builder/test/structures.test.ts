import { System } from '@pomace/core';
import type { StructureAtom } from '@pomace/formats';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { describeWithData } from '../../../tools/test/shared-data.ts';
import { refusal } from '../../formats/test/text-forms.ts';
import { buildModel, type ModelOptions } from '../src/index.ts';
import {
  catalogue,
  edited,
  peptide,
  residueNumbers,
  ruler,
  sharedStructure,
  shifted,
  structureOf,
  told,
} from './fixtures.ts';

const helix = peptide('MAISHKAG');
const build = (atoms: StructureAtom[], options: ModelOptions = {}) =>
  buildModel(structureOf(atoms), { model: 'all-atom', ...options });
const clean = build(helix);
const ofResidue = (number: number) => helix.filter((atom) => atom.residueNumber === number);

describe('structures as they come', () => {
  it('leaves out water, a calcium named CA and a free amino acid', () => {
    const other = (residueName: string, name: string, residueNumber: number) => ({
      ...helix[1],
      ...shifted(helix[1], residueNumber),
      residueName,
      name,
      residueNumber,
      element: '',
    });
    const ligand = edited(ofResidue(2), (atom) => ({
      ...shifted(atom, 40),
      hetero: true,
      residueNumber: 50,
    }));
    const model = build([
      ...helix,
      other('CA', 'CA', 20),
      other('SOL', 'OW', 21),
      other('SOL', 'OW', 22),
      ...ligand,
    ]);
    expect(model.system).toEqual(clean.system);
    expect(model.summary).toContain('Dropped water, ions and ligands: 2 SOL, 1 CA, 1 ALA.');
  });

  it('keeps modified residues that are bonded into the chain, known or not', () => {
    const names = new Map([
      [1, 'MSE'],
      [4, 'XYZ'],
      [8, 'ZZZ'],
    ]);
    const model = build(
      edited(
        helix,
        ({ residueNumber }) =>
          names.has(residueNumber) && { residueName: names.get(residueNumber), hetero: true },
      ),
    );
    expect(new System(model.system).start).toEqual(new System(clean.system).start);
    expect(told(model)).toContain('Kept modified residues: 1 MSE, 1 XYZ, 1 ZZZ.');
  });

  it('keeps a strand without its first phosphate, and leaves out the triphosphate next to it', () => {
    const nucleotide = (residueNumber: number, residueName: string, phosphorus: string) =>
      [phosphorus, 'O5*', 'C5*', 'C4*', 'C3*', 'O3*'].map((name, index) => {
        const site = 6 * residueNumber + index;
        const position = [1.2 * site, site % 2, (site % 3) / 2] as const;
        return {
          ...helix[0],
          name,
          element: '',
          residueName,
          residueNumber,
          position,
          hetero: residueName === 'DTP',
        };
      });
    const atoms = [
      ...nucleotide(1, 'DA5', 'P').slice(1),
      ...nucleotide(2, 'DG', 'P'),
      ...nucleotide(3, 'DTP', 'PA'),
    ];
    const { system, summary } = build(atoms, { model: 'backbone' });
    expect(system.chains[0].sites.map(({ name, locked }) => (locked ? `(${name})` : name)).join(' ')).toBe(
      "O5' C5' C4' (C3') O3' P O5' C5' C4' (C3') O3'",
    );
    expect(summary).toContain('Dropped water, ions and ligands: 1 DTP.');
    expect(build(atoms, { model: 'ca' }).system.chains[0].sites.map(({ name }) => name)).toEqual([
      "C4'",
      "C4'",
    ]);
  });

  it('believes a file that declares HSE a modified serine', () => {
    const atoms = edited(helix, ({ residueName }) => residueName === 'SER' && { residueName: 'HSE' });
    const { system } = buildModel({ ...structureOf(atoms), parents: new Map([['HSE', 'SER']]) });
    expect(system.chains[0].sites[3].residueName).toBe('HSE');
  });

  it.each([
    ['CHARMM', { HIS: 'HSD' }, { O: 'OT1', OXT: 'OT2' }],
    ['Amber', { HIS: 'HIE', LYS: 'LYN' }, {}],
    ['GROMACS', { HIS: 'HISE', MET: 'NMET', GLY: 'CGLY', LYS: 'LYSH' }, { O: 'OC1', OXT: 'OC2' }],
  ])(
    'understands the names of %s',
    (_, residues: Record<string, string>, terminal: Record<string, string>) => {
      const atoms = edited(helix, ({ residueName, name, residueNumber }) => ({
        residueName: residues[residueName] ?? residueName,
        name: name === 'CD1' ? 'CD' : (residueNumber === 8 && terminal[name]) || name,
      }));
      expect(build(atoms).system).toEqual(clean.system);
    },
  );

  it('takes one whole alternate location: the most occupied, or the chosen one', () => {
    const atoms = helix.flatMap((atom) =>
      atom.residueNumber === 4 && atom.name !== 'N'
        ? [
            {
              ...atom,
              ...shifted(atom, 0.2),
              alternateLocation: 'A',
              occupancy: 0.3,
              residueName: 'CYS',
              name: atom.name.replace('OG', 'SG'),
            },
            { ...atom, alternateLocation: 'B', occupancy: 0.7 },
          ]
        : [atom],
    );
    expect(build(atoms).system).toEqual(clean.system);
    const minor = ruler(build(atoms, { alternateLocation: 'a' }).system);
    expect([minor.has(4, 'SG'), minor.has(4, 'OG'), minor.system.siteResidueName[9]]).toEqual([
      true,
      false,
      'CYS',
    ]);
    expect(told(build(atoms, { alternateLocation: 'Z' }))).toContain(
      'No residue has the alternate location "Z"',
    );
  });

  it('gathers the atoms of a residue that are listed apart', () => {
    const late = (atom: StructureAtom) => atom.name === 'NZ';
    expect(build([...helix.filter((atom) => !late(atom)), ...helix.filter(late)]).system).toEqual(
      clean.system,
    );
  });

  it('gives distinct residues distinct numbers, and keeps those that are distinct already', () => {
    const numbers = fc.array(fc.integer({ min: -5, max: 12 }), { minLength: 8, maxLength: 8 });
    fc.assert(
      fc.property(numbers, (given) => {
        const atoms = edited(helix, ({ residueNumber: at }) => ({
          residueNumber: given[at - 1],
          insertionCode: 'ABCDEFGH'[at - 1],
        }));
        const [found] = residueNumbers(build(atoms, { model: 'ca' }).system);
        expect(found).toHaveLength(8);
        if (new Set(given).size === 8) expect(found).toEqual(given);
      }),
      { examples: [[[-3, -2, -1, 1, 2, 9, 8, 7]]] },
    );
  });

  it('bridges a break with a warning that names its residues, or splits there', () => {
    const atoms = helix.filter(({ residueNumber }) => residueNumber !== 4);
    const bridged = build(atoms);
    expect(residueNumbers(bridged.system)).toEqual([[1, 2, 3, 5, 6, 7, 8]]);
    expect(bridged.notices).toEqual([
      { level: 'warning', text: expect.stringContaining('between ILE A:3 and HIS A:5') },
    ]);
    const split = build(atoms, { splitBreaks: true });
    expect(residueNumbers(split.system)).toEqual([
      [1, 2, 3],
      [5, 6, 7, 8],
    ]);
    expect(split.potential.box?.shape).toBe('cube');
    expect(split.scan.moves.map(({ plugin }) => plugin)).toContain('centre-of-mass');
  });

  it('tells chains apart by their ids, by TER, by segments or by their ends, and lets one choose', () => {
    const twin = (change: Partial<StructureAtom>, chain = '') => [
      ...edited(helix, () => ({ chain })),
      ...edited(helix, (atom) => ({ ...shifted(atom, 30), chain, ...change })),
    ];
    for (const atoms of [
      twin({ chain: 'B' }, 'A'),
      twin({ molecule: 1 }, 'A'),
      twin({ segment: 'P2' }, 'A'),
      twin({}),
    ]) {
      expect(residueNumbers(build(atoms).system).map(({ length }) => length)).toEqual([8, 8]);
    }
    expect(build(twin({ chain: 'B' }), { chains: ['_'] }).system).toEqual(clean.system);
    expect(refusal(() => build(twin({ chain: 'B' }), { chains: ['b'] })).message).toContain(
      'Its chains are: _, B.',
    );
  });

  it('keeps a truncated side chain, with each of its states once', () => {
    const model = build(
      helix.filter(({ residueName, name }) => residueName !== 'LYS' || !['CD', 'CE', 'NZ'].includes(name)),
    );
    const states = model.system.chains[0].sites[16].sideChain!.rotamers.map(
      (placements) => placements[1].dihedral,
    );
    expect(states.length).toBeLessThanOrEqual(6);
    expect(new Set(states.slice(1)).size).toBe(states.length - 1);
    expect(told(model)).toContain('missing from 1 residue and are not added: LYS A:6');
  });

  it('keeps atoms beyond a gap in a side chain, and says so', () => {
    const model = build(
      helix.filter(({ residueName, name }) => residueName !== 'LYS' || !['CG', 'CD'].includes(name)),
    );
    expect(ruler(model.system).measure(6, 'CA NZ')).toBeCloseTo(ruler(clean.system).measure(6, 'CA NZ'), 4);
    expect(told(model)).toContain('CE of LYS A:6');
  });

  it('drops a residue without a whole backbone, and refuses a model that the atoms do not allow', () => {
    const model = build(helix.filter(({ residueNumber, name }) => residueNumber < 8 || name === 'N'));
    expect(residueNumbers(model.system)[0]).toHaveLength(7);
    expect(told(model)).toContain('without the whole backbone N CA C: GLY A:8');
    const trace = helix.filter(({ name }) => name === 'CA');
    expect(build(trace, { model: 'ca' }).potential.wells).toHaveLength(4);
    expect(refusal(() => build(trace)).message).toMatch(/^x.pdb:2: 8 of 8 residues lack atoms/);
  });

  it('refuses atoms that lie on top of each other', () => {
    const beta = ofResidue(4).find(({ name }) => name === 'CB')!;
    expect(
      refusal(() => build(edited(helix, ({ name }) => name === 'OG' && { position: beta.position }))).message,
    ).toMatch(/x.pdb:\d+: Atom OG of SER A:4/);
    expect(refusal(() => build([...helix, ...edited(helix, () => ({ chain: 'B' }))])).problem).toContain(
      'clashing',
    );
  });

  it('gives a model or an error in the file, whichever atoms are lost, renamed or displaced', () => {
    const names = fc.constantFrom('N', 'CA', 'C', 'CB', 'H', 'P', "C4'", 'OXT');
    const change = fc.record(
      {
        name: names,
        position: fc.constantFrom(...helix.map(({ position }) => position)),
        residueNumber: fc.nat(9),
        alternateLocation: fc.constantFrom('A', 'B'),
        residueName: fc.constantFrom('DA', 'PRO', 'HOH'),
        element: fc.constant('H'),
      },
      { requiredKeys: [] },
    );
    const damage = fc.array(fc.tuple(fc.nat(helix.length - 1), fc.option(change)), { maxLength: 8 });
    let built = 0;
    const property = fc.property(
      damage,
      fc.constantFrom('ca', 'ca-cb', 'backbone', 'all-atom'),
      (edits, model) => {
        const changes = new Map(edits);
        const atoms = helix.flatMap((atom, index) =>
          changes.get(index) === null ? [] : [{ ...atom, ...changes.get(index) }],
        );
        try {
          expect(JSON.stringify(build(atoms, { model, hydrogens: true }))).not.toContain('null');
          built++;
        } catch (error) {
          expect(error).toMatchObject({ name: 'InputError', details: { file: 'x.pdb' } });
        }
      },
    );
    fc.assert(property, { numRuns: 300 });
    expect(built).toBeGreaterThan(150);
  });
});

describeWithData('real structures', () => {
  it.each(catalogue())('rebuilds every atom of %s to 0.001 Å', (name) => {
    const structure = sharedStructure(name);
    const { start, atomCount } = new System(
      buildModel(structure, { model: 'all-atom', hydrogens: true, rotamers: false }).system,
    );
    // Files give three decimals, so an atom within 0.0005 Å along each axis rounds to its row.
    const key = (position: readonly number[]) => position.map((value) => Math.round(1000 * value) + 0).join();
    const unmatched = new Map(structure.atoms.map((atom) => [key(atom.position), atom]));
    for (let atom = 0; atom < atomCount; atom++)
      expect(unmatched.delete(key([start.x[atom], start.y[atom], start.z[atom]]))).toBe(true);
    const lost = [...unmatched.values()].filter(
      ({ hetero, alternateLocation }) => !hetero && !alternateLocation,
    );
    expect(lost).toEqual([]);
  });

  it.each(['ca', 'ca-cb', 'backbone', 'all-atom'] as const)(
    'builds the same %s model from PDB and from mmCIF',
    (model) => {
      expect(buildModel(sharedStructure('1a8o.cif'), { model })).toEqual(
        buildModel(sharedStructure('1a8o.pdb'), { model }),
      );
    },
  );
});
