import { describe, expect, it } from 'vitest';
import { describeWithData } from '../../../tools/test/shared-data.ts';
import { refusal } from '../../formats/test/text-forms.ts';
import { AMINO_ACIDS } from '../src/chemistry/amino-acids.ts';
import { buildFromSequence, buildModel, type ModelOptions } from '../src/index.ts';
import { findOverlaps } from '../src/potential/wells.ts';
import {
  ALL_LETTERS,
  edited,
  peptide,
  residueNumbers,
  ruler,
  sharedStructure,
  structureOf,
  turn,
} from './fixtures.ts';

const numberOf = (letter: string) => ALL_LETTERS.indexOf(letter) + 1;
const everyResidue = () => ruler(buildFromSequence(ALL_LETTERS, { model: 'all-atom' }).system);

/** Improper dihedrals whose sign tells the hand of a branch: L at CA, and the natural ones at CB and CG. */
const HANDS: Record<string, string> = {
  ILE: 'CA CG1 CG2 CB',
  THR: 'CA OG1 CG2 CB',
  VAL: 'CA CG1 CG2 CB',
  LEU: 'CB CD1 CD2 CG',
};

describe('built-in rotamers', () => {
  it('have L chirality, and closed, flat rings', () => {
    const model = everyResidue();
    const closures: Record<string, [string, number, string?]> = {
      F: ['CZ CE2', 1.369, 'CD1 CE1 CZ CE2'],
      Y: ['CZ CE2', 1.381, 'CD1 CE1 CZ CE2'],
      H: ['CE1 NE2', 1.322, 'CG ND1 CE1 NE2'],
      W: ['CH2 CZ3', 1.396, 'CE2 CZ2 CH2 CZ3'],
      P: ['N CD', 1.474],
    };
    let rotamers = 0;
    for (const letter of ALL_LETTERS.replace('G', '')) {
      model.forEachRotamer(numberOf(letter), () => {
        rotamers++;
        expect(turn(model.measure(numberOf(letter), 'CA N C CB'), 34)).toBeLessThan(5);
        const [bond, length, flat] = closures[letter] ?? ['CA CB', 1.535];
        expect(Math.abs(model.measure(numberOf(letter), bond) - length)).toBeLessThan(0.05);
        if (flat) expect(Math.abs(model.measure(numberOf(letter), flat))).toBeLessThan(0.1);
      });
    }
    expect(rotamers).toBeGreaterThanOrEqual(152);
  });
});

describeWithData('built-in rotamers beside real side chains', () => {
  it('have the bonds, the angles and the hands of a protein', () => {
    const ideal = everyResidue();
    const real = ruler(
      buildModel(sharedStructure('5ugo_dna_calcium.pdb.gz'), {
        model: 'all-atom',
        chains: ['A'],
        rotamers: false,
      }).system,
    );
    const { siteResidue, siteResidueName } = real.system;
    for (const [name, { letter, rows }] of AMINO_ACIDS) {
      const examples = [...new Set(siteResidue.filter((_, site) => siteResidueName[site] === name))];
      const mean = (atoms: string) => {
        const whole = examples.filter((residue) => atoms.split(' ').every((atom) => real.has(residue, atom)));
        return whole.reduce((sum, residue) => sum + real.measure(residue, atoms), 0) / whole.length;
      };
      const checks = rows.flatMap(
        ([atoms]) =>
          [
            [atoms.split(' ').slice(2).join(' '), 0.05],
            [atoms.split(' ').slice(1).join(' '), 4],
          ] as const,
      );
      const hands = (name === 'GLY' ? [] : ['CA N C CB', HANDS[name]])
        .filter(Boolean)
        .map((atoms) => [atoms, 5] as const);
      ideal.forEachRotamer(numberOf(letter), () => {
        for (const [atoms, tolerance] of [...checks, ...hands]) {
          expect(
            Math.abs(ideal.measure(numberOf(letter), atoms) - mean(atoms)),
            `${name} ${atoms}`,
          ).toBeLessThan(tolerance);
        }
      });
    }
  });

  it('carry hydrogens along', () => {
    const model = ruler(
      buildModel(sharedStructure('1l2y_nmr.pdb.gz'), { model: 'all-atom', hydrogens: true }).system,
    );
    const { start, atomName, atomSite, siteResidue } = model.system;
    for (let residue = 1; residue <= 20; residue++) {
      const atoms = atomName.flatMap((_, atom) => (siteResidue[atomSite[atom]] === residue ? [atom] : []));
      // Each hydrogen keeps its distance from the atoms that share its carrier.
      const pairs = atoms.flatMap((carrier) => {
        const around = atoms.filter(
          (atom) => atomName[carrier][0] !== 'H' && start.distance(atom, carrier) < 1.6,
        );
        return around
          .filter((atom) => atomName[atom][0] === 'H')
          .flatMap((a) => around.map((b) => [a, b, start.distance(a, b)]));
      });
      expect(pairs.length).toBeGreaterThan(5);
      model.forEachRotamer(residue, () => {
        expect(Math.max(...pairs.map(([a, b, own]) => Math.abs(start.distance(a, b) - own)))).toBeLessThan(
          0.15,
        );
      });
    }
  });
});

describe('type schemes', () => {
  const typed = (types: ModelOptions['types'], model: ModelOptions['model'], atoms = peptide(ALL_LETTERS)) =>
    ruler(buildModel(structureOf(atoms), { model, types, rotamers: false }).system);

  it.each([
    ['go', 'all-atom', 168],
    ['per-atom', 'all-atom', 159],
    ['functional-group', 'all-atom', 19],
    ['ca', 'ca', 20],
    ['n-ca-c', 'backbone', 60],
  ] as const)('%s numbers the %s model from 0, with no gaps', (types, model, count) => {
    const found = new Set(typed(types, model).system.atomType);
    expect([found.size, Math.max(...found)]).toEqual([count, count - 1]);
  });

  it('joins equivalent atoms, and numbers them alike in every protein', () => {
    const [perAtom, groups] = [typed('per-atom', 'all-atom'), typed('functional-group', 'all-atom')];
    const [aspartate, glutamate] = [numberOf('D'), numberOf('E')];
    expect(perAtom.type(aspartate, 'OD1')).toBe(perAtom.type(aspartate, 'OD2'));
    expect(perAtom.type(aspartate, 'OD1')).not.toBe(perAtom.type(glutamate, 'OE1'));
    expect(groups.type(aspartate, 'OD1')).toBe(groups.type(glutamate, 'OE2'));
    const selenium = edited(
      peptide('WMD'),
      ({ residueName, name }) =>
        residueName === 'MET' && { residueName: 'MSE', name: name.replace('SD', 'SE') },
    );
    expect(typed('per-atom', 'all-atom', selenium).type(2, 'SE')).toBe(perAtom.type(numberOf('M'), 'SD'));
  });

  it("takes the last match of a user's library, and refuses an atom with none", () => {
    const rules = [
      [5, 'CA', 'ALA'],
      [1, '*', '*'],
      [2, 'CA', '*'],
      [3, '*', 'CYS'],
    ] as const;
    const library = (rows: readonly (typeof rules)[number][]) => ({
      file: 'types.lib',
      rules: rows.map(([type, atom, residue]) => ({ type, atom, residue })),
    });
    const model = typed(library(rules), 'backbone');
    expect([model.type(1, 'N'), model.type(1, 'CA'), model.type(2, 'CA')]).toEqual([1, 2, 3]);
    expect(refusal(() => typed(library(rules.slice(2)), 'backbone')).problem).toBe(
      'types.lib gives no type to N of ALA A:1.',
    );
    expect(refusal(() => typed('ca', 'backbone')).problem).toContain('has no type for N');
  });
});

describe('sequences', () => {
  it('builds the dihedrals of the secondary structure, with trans peptides', () => {
    const { system, potential } = buildFromSequence('AAAAAAAA gg vvvv', {
      model: 'all-atom',
      secondaryStructure: 'HHHHHHHH--EEEE',
    });
    const model = ruler(system);
    for (const [residue, phi, psi] of [
      [3, -57, -47],
      [12, -129, 124],
    ]) {
      expect(turn(model.measure(residue - 1, 'C +N +CA +C'), phi)).toBeLessThan(0.2);
      expect(turn(model.measure(residue, 'N CA C +N'), psi)).toBeLessThan(0.2);
      expect(turn(model.measure(residue, 'CA C +N +CA'), 180)).toBeLessThan(0.2);
      expect(model.measure(residue, 'CA +CA')).toBeCloseTo(3.8, 1);
    }
    const biased = potential.dihedrals!.map(
      ({ atom }) => model.system.siteResidue[model.system.siteOf(atom)],
    );
    expect(new Set(biased)).toEqual(new Set([1, 2, 3, 4, 5, 6, 7, 8, 11, 12, 13, 14]));
  });

  it('turns a coil aside where two helices would collide', () => {
    for (const loop of ['C', 'CC', 'CCC', 'ECE', 'CECE']) {
      const secondaryStructure = `HHHHHHHHHH${loop}`.repeat(5);
      const { system } = buildFromSequence('A'.repeat(secondaryStructure.length), {
        model: 'all-atom',
        secondaryStructure,
      });
      expect(findOverlaps(ruler(system).system, { wells: [], hardCore: 2.2 })).toEqual([]);
    }
  });

  it('builds beads from any letters, with a type for each', () => {
    const { system, potential, notices } = buildFromSequence('ABBAZ');
    expect(system.chains[0].sites.map(({ type }) => type)).toEqual([0, 1, 1, 0, 2]);
    expect(ruler(system).measure(2, 'CA +CA')).toBeCloseTo(1, 12);
    expect(potential.wells.filter(({ depth }) => depth < 0).map(({ types }) => types)).toEqual([
      [0, 0],
      [1, 1],
      [2, 2],
    ]);
    expect(notices[0].text).toContain('B is no amino acid');
    expect(residueNumbers(buildFromSequence('HPPH', { model: 'beads' }).system)).toEqual([[1, 2, 3, 4]]);
  });

  it.each([
    ['AAB', { model: 'backbone' }, 'Position 3 of the sequence is "B"'],
    ['A1A', {}, 'Position 2'],
    ['', {}, 'has 0 letters'],
    ['A'.repeat(10_001), {}, 'has 10001 letters'],
    ['AAAA', { secondaryStructure: 'HHH' }, 'has 3 letters, but the sequence has 4'],
    ['AAAA', { secondaryStructure: 'HHHQ' }, 'Position 4 of the secondary structure'],
    ['AAAA', { secondaryStructure: 'HHHH', model: 'beads' }, 'no secondary structure'],
  ] as const)('refuses a bad sequence (%#)', (sequence, options, problem) => {
    expect(refusal(() => buildFromSequence(sequence, options)).problem).toContain(problem);
  });
});
