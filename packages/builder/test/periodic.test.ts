import { System, type Vector } from '@pomace/core';
import { readStructure, type StructureAtom } from '@pomace/formats';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { buildModel, type ModelOptions } from '../src/index.ts';
import { edited, pdbText, peptide, told } from './fixtures.ts';

const plus = ([x, y, z]: Vector, [u, v, w]: readonly number[]): Vector => [x + u, y + v, z + w];
const moved = (atoms: StructureAtom[], by: readonly number[]) =>
  edited(atoms, ({ position }) => ({ position: plus(position, by) }));

const helix = peptide('AEAAKAAAEAAA');
/** Two helices side by side. */
const twin = moved(
  edited(helix, () => ({ chain: 'B' })),
  [0, -6, 5],
);
const dimer = [...helix, ...twin];

/** Each cell with its edges, worked out by hand: a cube, and the dodecahedron and the octahedron of GROMACS. */
// prettier-ignore
const CELLS = {
  cube: [[60, 60, 60, 90, 90, 90], [[60, 0, 0], [0, 60, 0], [0, 0, 60]]],
  dodecahedron: [[60, 60, 60, 60, 60, 90], [[60, 0, 0], [0, 60, 0], [30, 30, 30 * Math.SQRT2]]],
  octahedron: [
    [60, 60, 60, 70.53, 109.47, 70.53],
    [[60, 0, 0], [20, 40 * Math.SQRT2, 0], [-20, 20 * Math.SQRT2, 20 * Math.sqrt(6)]],
  ],
};

const cryst1 = (cell: readonly number[], group = 'P 1') =>
  `CRYST1${cell.map((value, at) => (at < 3 ? value.toFixed(3).padStart(9) : value.toFixed(2).padStart(7))).join('')} ${group.padEnd(11)}   1\n`;
const build = (head: string, atoms: StructureAtom[], options: ModelOptions = {}) =>
  buildModel(readStructure({ file: 'x.pdb', text: head + pdbText(atoms) }), options);
const contacts = ({ potential }: ReturnType<typeof build>) =>
  potential.wells.filter(({ depth }) => depth < 0).map(({ types }) => types.join());

const box = cryst1(CELLS.cube[0] as number[]);
const apart = [...helix, ...moved(twin, [0, 0, -60])];

describe('a periodic cell', () => {
  const whole = build('', dimer);

  it('gives back a complex whose chains, residues or atoms were wrapped into a box of any shape', () => {
    const options = { model: 'all-atom', rotamers: false } as const;
    const expected = new System(build('', dimer, options).system).start;
    const cells = fc.array(fc.integer({ min: -2, max: 2 }), { minLength: 3, maxLength: 3 });
    const units = fc.constantFrom<(atom: StructureAtom, at: number) => number>(
      ({ chain }) => (chain === 'A' ? 0 : 1),
      ({ chain, residueNumber }) => residueNumber + (chain === 'A' ? 0 : 12),
      (_, at) => at,
    );
    const shifts = fc.array(cells, { minLength: 7, maxLength: 7 });
    const property = fc.property(
      fc.constantFrom(...Object.values(CELLS)),
      units,
      shifts,
      ([cell, edges], unit, list) => {
        const wrapped = dimer.map((atom, at) => {
          const along = (axis: number) =>
            list[unit(atom, at) % 7].reduce(
              (sum, count, edge) => sum + count * (edges as number[][])[edge][axis],
              0,
            );
          return { ...atom, position: plus(atom.position, [0, 1, 2].map(along)) };
        });
        const model = build(cryst1(cell as number[]), wrapped, options);
        const { start, atomCount } = new System(model.system);
        let worst = 0;
        for (let atom = 0; atom < atomCount; atom++) {
          for (const axis of ['x', 'y', 'z'] as const)
            worst = Math.max(
              worst,
              Math.abs(start[axis][atom] - start[axis][0] - expected[axis][atom] + expected[axis][0]),
            );
        }
        // The file gives the angles to two decimals.
        expect(worst).toBeLessThan(0.03);
        expect(told(model)).not.toContain('break');
      },
    );
    fc.assert(property, { numRuns: 18 });
  });

  it('restores an interface and says so, unless it is told to ignore the cell', () => {
    const gathered = build(box, apart);
    expect(contacts(gathered)).toEqual(contacts(whole));
    expect(told(gathered)).toContain('ALA B:1 to ALA B:12 by (0, 0, 1)');
    const ignored = build(box, apart, { ignoreCell: true });
    expect(contacts(ignored).length).toBeLessThan(contacts(whole).length - 4);
    expect(build(box, dimer)).toEqual(whole);
  });

  it('does so for a trace, and across a true break', () => {
    const trace = (atoms: StructureAtom[]) => atoms.filter(({ name }) => name === 'CA');
    const halves = edited(
      apart,
      (atom) => atom.residueNumber > 6 && { position: plus(atom.position, [60, 0, 0]) },
    );
    expect(contacts(build(box, trace(halves)))).toEqual(contacts(build('', trace(dimer))));
    const gapped = (atoms: StructureAtom[]) =>
      atoms.filter(({ chain, residueNumber }) => chain === 'A' && (residueNumber < 4 || residueNumber > 9));
    expect(build(box, gapped(halves)).system).toEqual(build('', gapped(dimer)).system);
  });

  it.each([
    ['a space group', cryst1([60, 60, 60, 90, 90, 90], 'P 21 21 21')],
    ['an experiment', `EXPDTA    X-RAY DIFFRACTION\n${box}`],
    ['a resolution', `REMARK   2 RESOLUTION.    1.80 ANGSTROMS.\n${box}`],
    ['a placeholder', cryst1([1, 1, 1, 90, 90, 90])],
    ['no volume', cryst1([0, 0, 0, 90, 90, 90])],
    ['impossible angles', cryst1([60, 60, 60, 10, 10, 170])],
    ['a cell that the molecules do not fit', cryst1([15, 15, 15, 90, 90, 90])],
  ])('is no box with %s', (name, head) => {
    const atoms = name.includes('fit') ? [...helix, ...moved(twin, [0, 6, -65])] : apart;
    expect(build(head, atoms)).toEqual(build('', atoms));
  });

  it('leaves a crystal without a header as it is', () => {
    const atoms = [...helix, ...moved(twin, [0, 0, -18])].filter(({ name }) => name === 'CA');
    const model = build(cryst1([15, 17, 18, 90, 90, 90]), atoms);
    expect(model.system).toEqual(build('', atoms).system);
    expect(told(model)).toContain('The chains fill the periodic cell');
  });

  it('takes the cell of the chosen frame', () => {
    const frame = (side: number) =>
      `${cryst1([side, side, side, 90, 90, 90])}MODEL\n${pdbText([...helix, ...moved(twin, [side, 0, 0])])}ENDMDL\n`;
    const text = [60, 70, 80].map(frame).join('');
    for (const model of [1, 2, 3])
      expect(contacts(buildModel(readStructure({ file: 'x.pdb', text }, { model })))).toEqual(
        contacts(whole),
      );
  });
});
