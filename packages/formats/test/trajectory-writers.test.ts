import { beadChains, System, type Vector } from '@pomace/core';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { canWritePdb, CifWriter, PdbWriter, readPolymer } from '../src/index.ts';
import { POLYMER } from './samples.ts';
import { refusal } from './text-forms.ts';

const peptide = new System(readPolymer(POLYMER, 'a.pol'));
const loose = (positions: Vector[]) => new System(beadChains(positions.map((position) => [position])));
const rod = (length: number) => new System(beadChains([Array.from({ length }, (_, i) => [i / 100, 0, 0])]));
const modelOf = (system: System) => new PdbWriter(system).model(system.start, 1);
const atomsOf = (text: string) => text.split('\n').filter((line) => line.startsWith('ATOM'));
const fieldsOf = (line: string) => [30, 38, 46].map((start) => line.slice(start, start + 8));
const ATOM =
  /^ATOM {2}[ \d]{4}\d [ -~]{4} [ -~]{3} \w[ \d-]{3}\d {4}[ \d.-]{24} {2}1\.00 {2}0\.00 {6}[ \d]{4}[ A-Z][A-Z] {2}$/;

describe('PdbWriter', () => {
  it('puts every field in its columns', () => {
    const writer = new PdbWriter(peptide);
    const lines = (writer.header('Two chains') + writer.model(peptide.start, 3, 'step 20') + writer.footer())
      .split('\n')
      .map((line) => line.trimEnd());
    expect([...lines.slice(0, 5), ...lines.slice(10)]).toEqual([
      'TITLE     Two chains',
      'MODEL        3',
      'REMARK 250 step 20',
      'ATOM      1  N   SER A   7       0.000   0.000   0.000  1.00  0.00           N',
      'ATOM      2  CA  SER A   7       1.500   0.000  -1.000  1.00  0.00           C',
      'TER       8      GLY A   8',
      'ATOM      9  P   DNA B  -1      10.000   0.000   0.000  1.00  0.00           P',
      'ATOM     10  P   DNA B   0      10.000  -3.000   0.000  1.00  0.00           P',
      'TER      11      DNA B   0',
      'ENDMDL',
      'END',
      '',
    ]);
  });

  it('gives back any frame, from its columns and its shift, to the decimals that it writes', () => {
    const system = rod(3);
    const writer = new PdbWriter(system);
    const origin = fc.constantFrom(0, -999, -1000, 9999, 10_000, 123_456.789, -1e9);
    const offsets = fc.array(fc.integer({ min: -1e7, max: 1e7 }), { minLength: 9, maxLength: 9 });
    const size = fc.constantFrom(1e-3, 1, 100, 5499, 1e4, 1e5, 5e6);
    const property = fc.property(origin, size, offsets, (centre, radius, parts) => {
      const frame = rod(3).start;
      const axes = [frame.x, frame.y, frame.z];
      parts.forEach((part, at) => (axes[at % 3][Math.floor(at / 3)] = centre + (radius * part) / 1e7));
      const text = writer.model(frame, 1);
      const shift = /SHIFTED BY (.*\d)/.exec(text)?.[1].split(' ').map(Number) ?? [0, 0, 0];
      const decimals = Number(/ROUNDED TO (\d)/.exec(text)?.[1] ?? 3);
      if (radius < 5000) expect(decimals).toBe(3);
      if (centre === 0 && radius <= 100) expect(text).not.toContain('SHIFTED');
      atomsOf(text).forEach((line, atom) => {
        expect(line).toMatch(ATOM);
        fieldsOf(line).forEach((field, axis) => {
          expect(field).toMatch(new RegExp(`^ *-?\\d+\\.\\d{${decimals}}$`));
          const error = Math.abs(Number(field) - shift[axis] - axes[axis][atom]);
          expect(error).toBeLessThan(0.501 * 10 ** -decimals);
        });
      });
    });
    fc.assert(property, { numRuns: 400 });
  });

  it('refuses what no columns can hold', () => {
    const far = loose([0, 2e7].map((x) => [x, 0, 0]));
    expect(refusal(() => modelOf(far)).message).toMatch(/apart/);
    expect(refusal(() => modelOf(loose([[NaN, 0, 0]]))).message).toMatch(/NaN/);
  });

  it('wraps serials and residue numbers', () => {
    const system = rod(100_001);
    const atoms = atomsOf(modelOf(system));
    expect(atoms.filter((line) => !ATOM.test(line))).toEqual([]);
    expect(atoms[100_000].slice(0, 26)).toBe('ATOM      1  CA  UNK A   1');
    expect(canWritePdb(system)).toBe(false);
  });

  it('tells more chains apart than there are letters', () => {
    const atoms = atomsOf(modelOf(loose(Array.from({ length: 200 }, (_, i) => [i, 0, 0]))));
    expect(new Set(atoms.map((line) => line[21] + line.slice(72, 76))).size).toBe(200);
  });

  it('writes model numbers past 9999 whole', () => {
    expect(new PdbWriter(peptide).model(peptide.start, 123_456)).toMatch(/^MODEL {3}123456 /);
  });

  it('suits a system by its extent, not by its place', () => {
    expect(canWritePdb(loose([1e6, 1e6 + 9000].map((x) => [x, 0, 0])))).toBe(true);
    expect(canWritePdb(loose([0, 12_000].map((x) => [x, 0, 0])))).toBe(false);
  });
});

describe('CifWriter', () => {
  it('writes one row for each atom of each model, under unique ids', () => {
    const system = loose(Array.from({ length: 28 }, (_, i) => [1e6 * i + 0.0126, -0.0004, -0.9996]));
    const writer = new CifWriter(system);
    const text =
      writer.header() + writer.model(system.start, 1) + writer.model(system.start, 2) + writer.footer();
    const columns = [...text.matchAll(/^_atom_site\.(\w+)/gm)].map((match) => match[1]);
    const rows = atomsOf(text).map((line) =>
      Object.fromEntries(line.split(' ').map((v, i) => [columns[i], v])),
    );
    expect(new Set(rows.map((row) => row.id)).size).toBe(56);
    expect(rows[55]).toMatchObject({ label_atom_id: 'CA', label_comp_id: 'UNK', auth_asym_id: 'AB' });
    expect(rows[55]).toMatchObject({ Cartn_x: '27000000.013', Cartn_y: '0.000', Cartn_z: '-1.000' });
    expect(rows[55]).toMatchObject({ type_symbol: 'C', auth_seq_id: '1', pdbx_PDB_model_num: '2' });
  });
});

it('keeps names, titles and remarks within their fields in both formats', () => {
  const [site] = beadChains([[[1, 2, 3]]]).chains[0].sites;
  const texts = fc.oneof(
    fc.string({ unit: 'binary', size: 'large' }),
    fc.constantFrom("O5'", 'a" b', '\nATOM 1', 'loop_', 'SE', '1HB', 'x'.repeat(300)),
  );
  const property = fc.property(texts, (name) => {
    const system = new System({ chains: [{ sites: [{ ...site, name, residueName: name }] }] });
    const [pdb, cif] = [new PdbWriter(system), new CifWriter(system)].map(
      (writer) => writer.header(name) + writer.model(system.start, 1, name),
    );
    expect(pdb).toMatch(/^((?=TITLE|MODEL|REMARK|ATOM|TER|ENDMDL)[ -~]{80}\n)+$/);
    expect(atomsOf(pdb)).toEqual([expect.stringMatching(ATOM)]);
    expect(cif).toMatch(/^((data_|_|loop_|#|ATOM)[ -~]*\n)+$/);
    expect(atomsOf(cif)).toEqual([expect.stringMatching(/^ATOM( ("[^" ]+"|[A-Za-z\d.?]+)){17}$/)]);
  });
  fc.assert(property);
});
