import type { System } from '@pomace/core';
import { joinRows, remembered } from './many-rows.ts';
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

/** The two atoms of each bond: along the backbone, and from a side-chain atom to the one that it is placed on. Rings stay open. */
function bondsOf(system: System): number[] {
  const { siteAtom, siteChain } = system;
  const sites = system.source.chains.flatMap((chain) => chain.sites);
  const ends: number[] = [];
  for (let site = 0; site < system.siteCount; site++) {
    if (site > 0 && siteChain[site - 1] === siteChain[site]) ends.push(siteAtom[site - 1], siteAtom[site]);
    sites
      .at(site)
      ?.sideChain?.rotamers[0].forEach(({ basis }, rank) =>
        ends.push(system.atomOf(basis[2]), siteAtom[site] + 1 + rank),
      );
  }
  return ends;
}

/**
 * The atoms and bonds in CHARMM's extended PSF format, which holds any number of them. Viewers cannot guess the bonds
 * of beads from their distances. Chain N is the segment `CN`.
 */
export function writePsf(system: System): string {
  const wordOf = remembered(word);
  const tailOf = remembered((given) => {
    const name = plainName(given);
    const mass = MASSES[elementOf(name)].toFixed(4).padStart(14);
    return `${word(name)} ${word(name, 4)} ${'0.000000'.padStart(14)}${mass}${'0'.padStart(8)}`;
  });
  const atoms = joinRows(system.atomCount, (atom) => {
    const site = system.atomSite[atom];
    const residue = `${wordOf(`C${system.siteChain[site]}`)} ${wordOf(String(system.siteResidue[site] % 1e7))} ${wordOf(system.siteResidueName[site])}`;
    return `${atom > 0 ? '\n' : ''}${integer(atom + 1)} ${residue} ${tailOf(system.atomName[atom])}`;
  });
  const ends = bondsOf(system);
  const bonds = joinRows(
    ends.length,
    (at) => `${at > 0 && at % 8 === 0 ? '\n' : ''}${integer(ends[at] + 1)}`,
  );
  const empty = ['NTHETA: angles', 'NPHI: dihedrals', 'NIMPHI: impropers', 'NDON: donors', 'NACC: acceptors'];
  return [
    ...['PSF EXT', '', `${integer(1)} !NTITLE`, ' REMARKS Written by Pomace', ''],
    ...[`${integer(system.atomCount)} !NATOM`, atoms, ''],
    ...[`${integer(ends.length / 2)} !NBOND: bonds`, bonds, ''],
    ...empty.flatMap((section) => [`${integer(0)} !${section}`, '', '']),
    '',
  ].join('\n');
}
