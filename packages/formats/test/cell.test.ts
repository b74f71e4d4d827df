import { beadChains, System } from '@pomace/core';
import { describe, expect, it } from 'vitest';
import { canWritePdb, CifWriter, PdbWriter, readStructure } from '../src/index.ts';

// The first chain lies across the boundary of the cell; the second has wandered very far.
const spec = beadChains([[[4, 0, 0], [5.5, 0, 0]], [[70_001, -19, 0], [70_002, -19, 0]]]); // prettier-ignore

function textOf(Writer, system) {
  const writer = new Writer(system);
  return writer.header('A title') + writer.model(system.start, 1) + writer.footer();
}

describe('a periodic box in a structure file', () => {
  const system = new System(spec, 10);

  it('is a CRYST1 record before the first model', () => {
    expect(canWritePdb(system)).toBe(true);
    expect(textOf(PdbWriter, system).split('\n')[1].trimEnd()).toBe(
      'CRYST1   10.000   10.000   10.000  90.00  90.00  90.00 P 1           1',
    );
  });

  it('is the cell of an mmCIF file, which also takes a box too large for PDB', () => {
    expect(textOf(CifWriter, system)).toMatch(/^_cell.length_c 10\n_cell.angle_alpha 90$/m);
    expect(canWritePdb(new System(beadChains([[[0, 0, 0]]]), 2e5))).toBe(false);
  });

  it.each([
    ['a.pdb', PdbWriter],
    ['a.cif', CifWriter],
  ])('holds the centre of each chain, whole, in %s', (file, Writer) => {
    const { atoms } = readStructure({ text: textOf(Writer, system), file });
    expect(atoms.map(({ position }) => position)).toEqual([[4, 0, 0], [5.5, 0, 0], [1, 1, 0], [2, 1, 0]]); // prettier-ignore
    expect(system.start.x[2]).toBe(70_001);
    expect(textOf(Writer, new System(beadChains([[[0, 0, 0]]])))).not.toMatch(/CRYST1|_cell/);
  });
});
