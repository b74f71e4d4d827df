import { existsSync, mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { readStructure } from '@pomace/formats';
import { describe, expect, it } from 'vitest';
import { glycineRing, pdbText, peptide } from '../../builder/test/fixtures.ts';
import { pomace, read, scratch } from './command.ts';

describe('a ring', () => {
  /** The distance from the last C to the first N, in each frame of a hot run. */
  async function seam(...flags: string[]) {
    const at = scratch({ 'ring.pdb': pdbText(glycineRing(10)) });
    await pomace('build', at('ring.pdb'), '--model', 'backbone', '--out', at(), ...flags);
    const settings = [
      'ensemble={"plugin":"canonical","temperature":1}',
      'until=false',
      'tune=false',
      'steps=10000',
      'output.trajectoryEvery=500',
    ];
    await pomace(
      'run',
      at('job.json'),
      '--out',
      at('run'),
      '--seed',
      '1',
      '--threads',
      '1',
      ...settings.flatMap((each) => ['--set', each]),
    );
    const source = { file: 'traj.pdb', text: read(at('run', 'traj.pdb')) };
    return Array.from({ length: 20 }, (_, frame) => {
      const { atoms } = readStructure(source, { model: frame + 2 });
      return Math.hypot(...atoms[0].position.map((value, axis) => value - atoms[29].position[axis]));
    });
  }

  it('stays closed in a run, and opens without its springs', async () => {
    const [closed, opened] = [await seam(), await seam('--drop-links')];
    expect(Math.max(...closed)).toBeLessThan(2.2);
    expect(new Set(closed).size).toBeGreaterThan(10);
    expect(Math.max(...opened)).toBeGreaterThan(6);
  });
});

describe('ids that start again in each chain', () => {
  const polymer = (step: number) => {
    const rows = (row: (site: number, chain: number, id: number) => string, sites: number[]) =>
      [0, 1, 2]
        .flatMap((chain) => sites.map((site) => `${row(site, chain, step * chain + 2 * site)}\n`))
        .join('');
    const position = (site: number, chain: number) =>
      `${0.8 * site} ${0.6 * (site % 2) + 0.1 * chain * site} ${2 * chain + 0.1 * site * site}`;
    return (
      `[ backbone ]\n${rows((site, chain, id) => `${site} ${id} P ${site} DNA ${site} ${chain} ${position(site, chain)} 1`, [0, 1, 2, 3, 4])}` +
      `[ rotamers ]\n${rows((site, chain, id) => `${site} ${chain} 0 0 ${id + 2} ${id - 2} ${id} ${id + 1} CB 7 110 120 1`, [1, 2])}`
    );
  };
  const potential = (offsets: number[]) =>
    '[ pairs ]\n0 2 -1 3 0.1\n7 7 -0.25 3 0.1\n0 0 -2 3 0.1\n0 1 -2 3 0.1\n' +
    `[ angles ]\n${offsets.map((by) => `${by + 2} 0.01 90\n`).join('')}` +
    `[ dihedrals ]\n${offsets.map((by) => `${by + 4} 1 30 0.5 10\n`).join('')}` +
    `[ hydrogen_bonds ]\n${offsets.map((by) => `${by} d ${by + 2}\n${by + 2} a ${by + 4}\n`).join('')}`;

  it('give the energy of distinct ids with a row for every chain', async () => {
    const at = scratch({
      'repeated.pol': polymer(0),
      'distinct.pol': polymer(9),
      'once.pot': potential([0]),
      'each.pot': potential([0, 9, 18]),
    });
    const energy = (pol: string, pot: string) => pomace('energy', at(`${pol}.pol`), at(`${pot}.pot`));
    const [repeated, expected] = [await energy('repeated', 'once'), await energy('distinct', 'each')];
    expect([repeated.status, repeated.stdout]).toEqual([0, expected.stdout]);
    expect(repeated.stderr).toMatch(/chain 1 are higher by 9[^]*\[ angles \] apply to every chain/);
    expect((await energy('repeated', 'each')).stdout).toBe(expected.stdout);
    expect((await energy('distinct', 'once')).stdout).not.toBe(expected.stdout);
  });
});

describe('a grappino input', () => {
  it.each(['polfile ../a', 'potfile OUTSIDE/a', 'contactfile link/a', 'op_file sub/../../a'])(
    'may not write outside --out with "%s"',
    async (line) => {
      const at = scratch({ 'x.pdb': pdbText(peptide('AAAAAA')) });
      mkdirSync(at('out', 'sub'), { recursive: true });
      symlinkSync(at(), at('out', 'link'), 'junction');
      const build = (output: string) => {
        writeFileSync(at('x.in'), `pdbfile x.pdb\n${output}\nop_kind GO_DIST_CA\nimin 2\n`);
        return pomace('build', at('x.in'), '--out', at('out'));
      };
      const { status, stderr } = await build(line.replace('OUTSIDE', at()));
      expect([status, stderr]).toEqual([2, expect.stringMatching(/x.in:2: .*outside the folder/)]);
      expect([existsSync(at('a')), existsSync(at('out', 'polymer.pol'))]).toEqual([false, false]);
      expect((await build(`${line.split(' ')[0]} sub/..a`)).status).toBe(0);
      expect(existsSync(at('out', 'sub', '..a'))).toBe(true);
    },
  );
});
