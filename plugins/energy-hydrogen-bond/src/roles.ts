import { InputError, type System } from '@pomace/core';
import type { Options } from './options.ts';

/** The donors and acceptors of a system, as atom indices. */
export interface Roles {
  readonly donors: Int32Array;
  readonly acceptors: Int32Array;
  /** By atom: 1 for a donor, -1 for an acceptor, else 0. Two atoms can bond if their product is negative. */
  readonly signs: Int8Array;
  /** By atom. */
  readonly partners: Int32Array;
}

export function rolesOf(system: System, given: Options): Roles {
  const signs = new Int8Array(system.atomCount);
  const partners = new Int32Array(system.atomCount);
  const listedAt = new Map<number, string>();
  const atomOf = (id: number, path: string): number => {
    try {
      return system.atomOf(id);
    } catch (error) {
      throw error instanceof InputError ? error.at({ path }) : error;
    }
  };
  const enlist = (list: keyof Options, sign: number): Int32Array =>
    Int32Array.from(given[list], (row, index) => {
      const path = `${list}[${index}]`;
      const atom = atomOf(row.atom, `${path}.atom`);
      if (listedAt.has(atom)) {
        throw new InputError(`Atom ${row.atom} is already listed, in ${listedAt.get(atom)}.`, {
          path,
          cure: 'List each atom once, as a donor or as an acceptor.',
        });
      }
      if (row.partner === row.atom) {
        throw new InputError(`Atom ${row.atom} is its own partner, which gives it no direction.`, {
          path,
          cure: 'Name the atom that it is bonded to.',
        });
      }
      listedAt.set(atom, path);
      signs[atom] = sign;
      partners[atom] = atomOf(row.partner, `${path}.partner`);
      return atom;
    });
  return { donors: enlist('donors', 1), acceptors: enlist('acceptors', -1), signs, partners };
}
