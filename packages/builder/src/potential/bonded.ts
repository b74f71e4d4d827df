import { DEGREE, type System } from '@pomace/core';
import type { Potential } from '@pomace/formats';
import { rounded } from '../geometry.ts';

/** The sites that have `before` sites before them in their chain, and one after. */
function innerSites({ chains }: System, before: number): number[] {
  return chains.flatMap(({ start, end }) =>
    Array.from({ length: Math.max(0, end - start - before - 1) }, (_, offset) => start + before + offset),
  );
}

/** A harmonic well around each backbone angle of the starting conformation. */
export function nativeAngles(system: System, stiffness: number): NonNullable<Potential['angles']> {
  const { siteAtom: at, atomId, start } = system;
  return innerSites(system, 1).map((site) => ({
    atom: atomId[at[site]],
    stiffness,
    angle: rounded(start.angle(at[site - 1], at[site], at[site + 1]) / DEGREE),
  }));
}

/** A periodic term with its minimum at each backbone dihedral of the starting conformation. */
export function nativeDihedrals(
  system: System,
  { k1, k3 }: { k1: number; k3: number },
): NonNullable<Potential['dihedrals']> {
  const { siteAtom: at, atomId, start } = system;
  return innerSites(system, 2).map((site) => {
    const phase = rounded(start.dihedral(at[site - 2], at[site - 1], at[site], at[site + 1]) / DEGREE);
    return { atom: atomId[at[site]], k1, phase1: phase, k3, phase3: phase };
  });
}
