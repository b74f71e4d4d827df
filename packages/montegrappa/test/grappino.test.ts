import { readFileSync } from 'node:fs';
import { buildFromRecipe } from '@pomace/builder';
import { System, type SystemSpec } from '@pomace/core';
import { decodeText, readPolymer, readPotential, readRestraints, writePolymer } from '@pomace/formats';
import { describe, expect, it } from 'vitest';
import { describeWithData, sharedData } from '../../../tools/test/shared-data.ts';
import { pdbText, peptide, residueNumbers, ruler, turn } from '../../builder/test/fixtures.ts';
import { refusal, SAVED_FORMS } from '../../formats/test/text-forms.ts';
import { readGrappino } from '../src/index.ts';

const SEQUENCE = 'MCAFKCGWLCSE';
const atoms = peptide(SEQUENCE);
const prediction = (letters: string) =>
  [...letters].map((letter, index) => `${index + 1} ${letter} H 0.1 ${(index + 1) / 100} 0.2\n`).join('');
const FILES: Record<string, string> = {
  'helix.pdb': pdbText(atoms),
  'broken.pdb': pdbText(atoms.filter(({ residueNumber }) => residueNumber < 4 || residueNumber > 7)),
  'hydrogen.pdb': pdbText(atoms.toSpliced(1, 0, { ...atoms[0], name: 'H', position: [-0.5, 0, 0.85] })),
  'long.ss2': prediction(`GGG${SEQUENCE}KK`),
  'mutant.ss2': prediction(SEQUENCE.replace('W', 'A').slice(1)),
  'other.ss2': prediction('PPPPPPPPPPPPPP'),
  'types.lib': '0 * *\n1 CA *\n',
  'serine.lib': 'SER 2 1\nN CA CB OG 100 10 1.5\nC CA CB OG 100 20 1.5\n',
};

const read = (text: string) =>
  readGrappino({ file: 'm.in', text }, (path) =>
    path.toLowerCase() in FILES ? { file: path, text: FILES[path.toLowerCase()] } : undefined,
  );

function build(lines: string) {
  const { structure, recipe, notices } = read(
    lines.includes('pdbfile') ? lines : `pdbfile helix.pdb\n${lines}`,
  );
  const model = buildFromRecipe(structure, recipe);
  return {
    ...model,
    sites: model.system.chains[0].sites,
    told: [...notices, ...model.notices].map(({ text }) => text).join('\n'),
  };
}

describe('grappino keywords', () => {
  it('have the defaults of MonteGrappa', () => {
    const { recipe, outputs } = read('pdbfile helix.pdb');
    expect(recipe.potential).toEqual({
      excludedNeighbours: 9,
      hardCore: 2,
      contactRange: 3.5,
      contactDepth: -1,
    });
    expect(outputs).toEqual({ polymer: 'polymer.pol', potential: 'potential.pot' });
    expect(
      build('')
        .sites.slice(0, 4)
        .map(({ name, id, type }) => [name, id, type]),
    ).toEqual([
      ['N', 0, 0],
      ['CA', 1, 1],
      ['C', 2, 2],
      ['N', 8, 8],
    ]);
  });

  it.each(SAVED_FORMS)('read the same with %s', (_, save) => {
    const text =
      'pdbfile helix.pdb\nbackbone_atoms 1 CA\nnosidechain\ngo-energy -1.5\nsplice 0.8 0.5\natomtypes go\n';
    expect(read(decodeText(save(text))).recipe).toEqual(read(text).recipe);
  });

  it.each([
    ['model CA', 12, [0, 1, 2]],
    ['model CACB', 23, [0, 2, 4]],
    ['model NCAC', 36, [0, 1, 2]],
    ['nosidechain', 36, [0, 1, 2]],
    ['nosidechain\nbackbone_atoms 1 CA', 12, [1, 9, 15]],
    ['backbone_atoms 1 CA', atoms.length, [1, 9, 15]],
    ['pdbfile hydrogen.pdb', atoms.length, [0, 1, 2]],
    ['pdbfile hydrogen.pdb\nhydrogens', atoms.length + 1, [0, 2, 3]],
  ])('choose and count the atoms: %j', (lines, count, ids) => {
    const { system, sites } = build(lines);
    expect([new System(system).atomCount, sites.slice(0, 3).map(({ id }) => id)]).toEqual([count, ids]);
  });

  it('lock atoms, split breaks and walk bonds as asked', () => {
    expect(
      build('locked_atoms N').sites.map(({ name, locked }) => locked === (name === 'N' || undefined)),
    ).not.toContain(false);
    expect(build('locked_atoms CB').told).toContain('CB is no backbone atom');
    expect(
      residueNumbers(build('pdbfile broken.pdb\nsplit_breaks\nchains A\npdb_model 1').system),
    ).toHaveLength(2);
    // With bonds of 2.7 Å, the carbonyl O is a neighbour of CA.
    expect(build('r_bonded 2.7').sites[1].sideChain?.atoms[0].name).toBe('O');
  });

  it('find the contacts that a search of all pairs finds', () => {
    const {
      system: spec,
      contacts,
      potential,
    } = build('imin 5\nr_native 4.2\nr_hardcore 1.5\ngo-energy -0.7');
    const { start, atomSite, atomId, atomCount } = new System(spec);
    const expected: number[][] = [];
    for (let a = 0; a < atomCount; a++) {
      for (let b = a + 1; b < atomCount; b++)
        if (atomSite[b] - atomSite[a] > 5 && start.distance(a, b) < 4.2)
          expected.push([atomId[a], atomId[b]]);
    }
    expected.sort((a, b) => a[0] - b[0] || a[1] - b[1]);
    expect(expected.length).toBeGreaterThan(50);
    expect(contacts).toEqual(expected);
    expect(potential.wells).toEqual(
      expected.map((types) => ({ types, depth: -0.7, width: 4.2, hardCore: 1.5 })),
    );
  });

  it('scale wells by native distances: the widest well and the smallest core of a pair of types', () => {
    const {
      system: spec,
      contacts,
      potential,
    } = build('model NCAC\nr_native 6\natomtypes types.lib\nuse_nativedist\nk_native_r 1.2\nk_native_hc 0.4');
    const system = new System(spec);
    expect(potential.wells).toHaveLength(2);
    for (const { types, width, hardCore } of potential.wells) {
      const distances = contacts
        .filter(([a, b]) => system.atomType[a] + system.atomType[b] === types[0] + types[1])
        .map(([a, b]) => system.start.distance(a, b));
      expect(width).toBeCloseTo(1.2 * Math.max(...distances), 5);
      expect(hardCore).toBeCloseTo(0.4 * Math.min(...distances), 5);
    }
  });

  it('add splice, homopolymer and cysteine wells, and native angles and dihedrals', () => {
    const { system, potential } = build(
      'splice 0.8 0.5\ne_homo -0.1\nr_homo 5\ncys_e -5\ncys_r 2.5\ngo_angles\ne_ang 0.01\ngo_dihedrals\ne_dih1 2\ne_dih3 1',
    );
    expect(potential).toMatchObject({
      splice: { fraction: 0.8, factor: 0.5 },
      defaultWell: { depth: -0.1, width: 5 },
    });
    const [a, b, c] = [2, 6, 10].map((residue) => ruler(system).type(residue, 'SG'));
    expect(potential.wells.filter(({ depth }) => depth === -5)).toEqual(
      [
        [a, b],
        [a, c],
        [b, c],
      ].map((types) => ({ types, depth: -5, width: 2.5, hardCore: 2 })),
    );
    expect([potential.angles?.length, potential.dihedrals?.length]).toEqual([34, 33]);
    expect(potential.angles?.[0]).toEqual({ atom: 1, stiffness: 0.01, angle: expect.closeTo(111, 0) });
    expect(potential.dihedrals?.[0]).toEqual({
      atom: 2,
      k1: 2,
      k3: 1,
      phase1: expect.closeTo(-47, 0),
      phase3: expect.closeTo(-47, 0),
    });
  });

  it('align a prediction to the structure', () => {
    const helix = (lines: string) =>
      build(`dih_ram\n${lines}`).potential.ramachandran?.propensities.map(({ alpha }) =>
        Math.round(100 * alpha),
      );
    expect(helix('propensity long.ss2')).toEqual([4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15]);
    expect(helix('propensityfile long.ss2\npdbfile broken.pdb')).toEqual([4, 5, 6, 11, 12, 13, 14, 15]);
    expect(helix('propensity mutant.ss2')).toEqual([0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11]);
    expect(build('dih_ram\npropensity mutant.ss2').told).toContain('at 2 residues: MET A:1, TRP A:8');
    const keywords = 'e_dihram phi_0_a sig_a_phi psi_0_a sig_a_psi phi_0_b sig_b_phi psi_0_b sig_b_psi'.split(
      ' ',
    );
    expect(
      build(
        `dih_ram\npropensity long.ss2\n${keywords.map((name, index) => `${name} ${index + 1}\n`).join('')}`,
      ).potential.ramachandran,
    ).toMatchObject({
      scale: 1,
      alpha: { phi: { mean: 2, deviation: 3 }, psi: { mean: 4, deviation: 5 } },
      beta: { phi: { mean: 6, deviation: 7 }, psi: { mean: 8, deviation: 9 } },
    });
  });

  it("start in the closest rotamer, or in the structure's own", () => {
    const own = ruler(build('').system);
    const closest = build('rotamers');
    expect(closest.sites[13].sideChain?.rotamers).toHaveLength(27);
    expect(closest.sites.some(({ sideChain }) => sideChain?.rotamer)).toBe(true);
    for (const [residue, names] of [
      [5, 'N NZ'],
      [8, 'N CH2'],
      [1, 'C CE'],
    ] as const) {
      expect(ruler(closest.system).measure(residue, names)).toBeCloseTo(own.measure(residue, names), 1);
    }
    const { sites } = build('rotamers\npdb_rot\ncb_pdb');
    expect(sites[13].sideChain?.rotamers).toHaveLength(28);
    expect(sites[13].sideChain?.rotamers[0]).toEqual(build('').sites[13].sideChain?.rotamers[0]);
    expect(sites.some(({ sideChain }) => sideChain?.rotamer)).toBe(false);
  });

  it("use a user's rotamers, on whatever basis", () => {
    const { system, told } = build('rotamers\nrotfile serine.lib');
    const model = ruler(system);
    model.forEachRotamer(11, (rotamer) => {
      expect(model.measure(11, rotamer === 0 ? 'N CA CB OG' : 'C CA CB OG')).toBeCloseTo(
        10 + 10 * rotamer,
        4,
      );
      expect(model.measure(11, 'CB OG')).toBeCloseTo(1.5, 5);
    });
    expect(told).toContain('lacks these residues, which stay rigid: 3 CYS');
  });

  it('write both kinds of restraint', () => {
    expect(build('imin 4\nop_file r.op\nop_kind GO_DIST_CA').restraints).toHaveLength((8 * 9) / 2);
    const { system: spec, restraints } = build('imin 6\nop_file r.op\nop_kind go_dist_allatom');
    const system = new System(spec);
    const name = (id: number) =>
      `${system.atomName[system.atomOf(id)]}${system.siteResidue[system.atomSite[system.atomOf(id)]]}`;
    const pairs = restraints.map((row) => ('atoms' in row ? row.atoms.map(name).join('-') : ''));
    expect(pairs.slice(0, 6)).toEqual(['CA1-CA7', 'CE1-CA7', 'CA1-CA9', 'CA1-CD29', 'CE1-CA9', 'CE1-CD29']);
    expect(pairs).toHaveLength(4 * (6 + 4 + 2) - 2);
    expect(restraints[0]).toMatchObject({
      kind: 'distance',
      sigma: 0.5,
      value: expect.closeTo(system.start.distance(1, system.siteAtom[19]), 5),
    });
  });

  it.each([
    ['e_ang 1', 'e_ang has no effect without go_angles'],
    ['go_dihedrals', 'go_dihedrals has no effect without e_dih1 or e_dih3'],
    ['model CA\nrotamers', 'Rotamers are left out'],
    ['model CA\nbackbone_atoms 3 N CA C', 'backbone_atoms has no effect'],
    ['r_hardcore 2.4', 'overlaps of hard cores'],
    ['debug 2', 'debug has no effect'],
  ])('warn of %j', (lines, text) => {
    expect(build(lines).told).toContain(text);
  });

  it.each([
    ['r_nativ 4', /m.in:2: Unknown keyword.*\nDid you mean "r_native"/],
    ['backbone_atoms 2 N CA C', /m.in:2: .*announces 2/],
    ['atomtypes lib/atomtypes.2.lib', /m.in:2: There is no file.*\n.*Built in: functional-group\./],
    ['r_native 1', /m.in:2: r_native \(1\) must be above r_hardcore/],
    ['e_homo -1', /r_homo is missing/],
    ['op_file r.op', /op_kind is missing/],
    ['dih_ram', /propensity is missing/],
    ['dih_ram\npropensity other.ss2', /other.ss2: .*matches only 0 of the 12/],
    ['dih_ram\npropensity long.ss2\nmodel CA', /need the backbone N CA C/],
    ['backbone_atoms 1 P', /helix.pdb:1: 12 of 12 residues lack/],
    ['pdb_model 2', /no model 2/],
  ])('refuse %j', (lines, message) => {
    expect(refusal(() => build(lines)).message).toMatch(message);
  });
});

const readable = (system: SystemSpec) => readPolymer(writePolymer(system), 'model.pol');

/** Equal but for the last of six decimals. */
function printed(value: unknown): unknown {
  if (typeof value === 'number') return Number.isInteger(value) ? value : expect.closeTo(value, 5.5);
  if (Array.isArray(value)) return value.map(printed);
  return value && typeof value === 'object'
    ? Object.fromEntries(Object.entries(value).map(([key, item]) => [key, printed(item)]))
    : value;
}

describeWithData("MonteGrappa's tutorials", () => {
  function tutorial(number: number, stem: string) {
    const source = (file: string) => ({
      file,
      text: readFileSync(sharedData('montegrappa/tutorial', `tutorial_${number}`, file), 'utf8'),
    });
    const { structure, recipe } = readGrappino(source(`${stem}.in`), source);
    const shipped = (extension: string) => source(`results/${stem}.${extension}`).text;
    return {
      model: buildFromRecipe(structure, recipe),
      shipped,
      system: readPolymer(shipped('pol'), stem),
      potential: readPotential(shipped('pot'), stem).potential,
    };
  }

  it.each([
    [1, '1YPC-CA'],
    [3, 'hairpin'],
  ])('gives the shipped files of tutorial %i', (number, stem) => {
    const { model, system: spec, potential } = tutorial(number, stem);
    expect(readable(model.system)).toEqual(printed(readable(spec)));
    const system = new System(spec);
    const site = (id: number) => system.atomSite[system.atomOf(id)];
    const wells = potential.wells.filter(
      ({ types: [a, b] }) => Math.abs(site(a) - site(b)) !== potential.excludedNeighbours,
    );
    expect(model.potential).toEqual(printed({ ...potential, wells }));
  });

  it('gives those of tutorial 4, with CB out of the plane', () => {
    const { model, shipped, system, potential } = tutorial(4, 'polyala');
    const mended = readable(system);
    for (const { sideChain } of mended.chains[0].sites) {
      if (sideChain?.atoms[0].name === 'CB')
        Object.assign(sideChain.rotamers[0][0], { length: 1.535, angle: 110.6, dihedral: -122.9 });
    }
    expect(readable(model.system)).toEqual(printed(mended));
    expect(turn(ruler(model.system).measure(5, 'CA N C CB'), 34)).toBeLessThan(5);
    const wells = model.potential.wells.filter(({ types }) => !types.includes(4));
    expect({ ...model.potential, wells }).toEqual(printed(potential));
    expect(model.restraints).toEqual(
      printed(readRestraints(shipped('op'), 'op').map((row) => ({ ...row, line: undefined }))),
    );
  });

  it("reads MonteGrappa's rotamer library, and a real prediction", () => {
    const text =
      'pdbfile structures/1dtx.pdb\nrotamers\nrotfile montegrappa/lib/rotamers.lib\ndih_ram\npropensity structures/1dtx.psipred_ss2';
    const { structure, recipe } = readGrappino({ file: 'm.in', text }, (file) => ({
      file,
      text: readFileSync(sharedData(file), 'utf8'),
    }));
    const { system, potential } = buildFromRecipe(structure, recipe);
    expect(system.chains[0].sites[4].sideChain?.rotamers).toHaveLength(34);
    // The structure starts at the second residue of the prediction.
    expect(potential.ramachandran?.propensities[0]).toEqual({ residue: 0, alpha: 0.016, beta: 0.024 });
  });
});
