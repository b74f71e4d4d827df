import { InputError } from '@pomace/core';
import type { Restraint } from '@pomace/formats';
import { rounded } from '../geometry.ts';
import type { Polymer } from '../polymer/build-polymer.ts';
import { beadOf } from '../structure/residues.ts';

/** `ca`: all CA atoms. `ca-and-tip`: also the last side-chain atoms, but only of residues of equal parity. */
export type RestraintKind = 'ca' | 'ca-and-tip';

/** In Å. */
const SIGMA = 0.5;
const MAX_RESTRAINTS = 2_000_000;
const NOT_A_TIP = ['N', 'C', 'O', 'OXT'];

/** The distances of the starting conformation, between residues of different chains or at least `apart` residues apart. */
export function nativeRestraints(
  { system, chains }: Polymer,
  kind: RestraintKind,
  apart: number,
): Restraint[] {
  const residues = chains.flatMap((residuesOfChain, chain) =>
    residuesOfChain.map(({ source, atoms, backbone }, index) => {
      const bead = beadOf(source.kind, atoms);
      const tip = atoms.findLast(
        (atom) =>
          !atom.hydrogen && atom !== bead && !backbone.includes(atom) && !NOT_A_TIP.includes(atom.name),
      );
      const ids = (kind === 'ca' ? [bead] : [bead, tip]).flatMap((atom) => (atom ? [atom.id] : []));
      return { chain, index, ids };
    }),
  );
  // Either kind has about one row for each pair of residues, or two.
  const estimate = (residues.length ** 2 / 2) * (kind === 'ca' ? 1 : 2);
  if (estimate > MAX_RESTRAINTS) {
    throw new InputError(
      `${residues.length} residues would give about ${Math.round(estimate)} restraints; the limit is ${MAX_RESTRAINTS}.`,
      {
        cure: 'Choose fewer chains, or write the restraints that you need yourself.',
      },
    );
  }
  const restraints: Restraint[] = [];
  residues.forEach((first, at) => {
    for (const second of residues.slice(at + 1)) {
      const separation = second.index - first.index;
      if ((first.chain === second.chain && separation < apart) || (kind !== 'ca' && separation % 2 !== 0))
        continue;
      for (const a of first.ids) {
        for (const b of second.ids) {
          const value = rounded(system.start.distance(system.atomOf(a), system.atomOf(b)));
          restraints.push({ kind: 'distance', atoms: [a, b], value, sigma: SIGMA });
        }
      }
    }
  });
  if (restraints.length > 0) return restraints;
  throw new InputError(`No two residues are ${apart} or more apart, so there is nothing to restrain.`, {
    cure: 'Lower that separation (imin).',
  });
}
