import type { System } from '@pomace/core';
import { elementOf, plainName } from './structure-labels.ts';

const MASSES: Readonly<Record<string, number>> = {
  H: 1.008,
  C: 12.011,
  N: 14.007,
  O: 15.999,
  P: 30.974,
  S: 32.06,
  SE: 78.971,
};

const integer = (value: number): string => String(value).padStart(10);
const word = (text: string | number, width = 8): string =>
  plainName(String(text)).slice(0, width).padEnd(width);

/** Along the backbone, and from each side-chain atom to the one that it is placed on. Rings stay open. */
function bondsOf(system: System): [number, number][] {
  const { siteAtom, siteChain } = system;
  const sites = system.source.chains.flatMap((chain) => chain.sites);
  return Array.from(siteChain.keys()).flatMap((site) => {
    const sideChain = sites.at(site)?.sideChain;
    const own = (sideChain?.rotamers[0] ?? []).map(({ basis }, rank): [number, number] => [
      system.atomOf(basis[2]),
      siteAtom[site] + 1 + rank,
    ]);
    const linked = site > 0 && siteChain[site - 1] === siteChain[site];
    return linked ? [[siteAtom[site - 1], siteAtom[site]], ...own] : own;
  });
}

/**
 * The atoms and bonds in CHARMM's extended PSF format, which holds any number of them. Viewers cannot guess the bonds
 * of beads from their distances. Chain N is the segment `CN`.
 */
export function writePsf(system: System): string {
  const atoms = Array.from(system.atomSite, (site, atom) => {
    const name = plainName(system.atomName[atom]);
    const residue = `${word(`C${system.siteChain[site]}`)} ${word(system.siteResidue[site] % 1e7)} ${word(system.siteResidueName[site])}`;
    const mass = MASSES[elementOf(name)].toFixed(4).padStart(14);
    return `${integer(atom + 1)} ${residue} ${word(name)} ${word(name, 4)} ${'0.000000'.padStart(14)}${mass}${'0'.padStart(8)}`;
  });
  const bonds = bondsOf(system).map(([a, b]) => integer(a + 1) + integer(b + 1));
  const rows = Array.from({ length: Math.ceil(bonds.length / 4) }, (_, row) =>
    bonds.slice(4 * row, 4 * row + 4).join(''),
  );
  const empty = ['NTHETA: angles', 'NPHI: dihedrals', 'NIMPHI: impropers', 'NDON: donors', 'NACC: acceptors'];
  return [
    ...['PSF EXT', '', `${integer(1)} !NTITLE`, ' REMARKS Written by Pomace', ''],
    ...[`${integer(atoms.length)} !NATOM`, atoms.join('\n'), ''],
    ...[`${integer(bonds.length)} !NBOND: bonds`, rows.join('\n'), ''],
    ...empty.flatMap((section) => [`${integer(0)} !${section}`, '', '']),
    '',
  ].join('\n');
}
