import type { Conformation, Frame, System, Units } from '@pomace/core';
import { canWritePdb, CifWriter, PdbWriter } from '@pomace/formats';
import { energyDecimals, fixed } from './tables.ts';

/** What a folder records of the format, so that a later release continues its files alike. */
export interface StoredStructures {
  readonly structureExtension: string;
  /** Without it, a PDB file has its cell only once. */
  readonly cellForEachModel?: true;
}

/** How a series of conformations is stored. */
export interface StructureFormat {
  readonly stored: StoredStructures;
  header(): string;
  /** `number` counts the frames of a file from 1. */
  frame(frame: Frame, number: number): string;
  footer(): string;
  /** A whole file of one conformation. */
  single(conformation: Conformation): string;
}

/** PDB, or mmCIF for a system that PDB's columns cannot hold. */
function suiting(system: System): StoredStructures {
  if (!canWritePdb(system)) return { structureExtension: '.cif' };
  return { structureExtension: '.pdb', ...(system.period < Infinity && { cellForEachModel: true }) };
}

export function structureFormat(
  system: System,
  title: string | undefined,
  units?: Units,
  stored = suiting(system),
): StructureFormat {
  const pdb = stored.structureExtension === '.pdb';
  const cell = stored.cellForEachModel ? 'each model' : 'header';
  // Made on demand: for a large system it is large, and the trajectory may be off.
  let made: PdbWriter | CifWriter | undefined;
  const writer = (): PdbWriter | CifWriter =>
    (made ??= pdb ? new PdbWriter(system, { cell }) : new CifWriter(system));
  return {
    stored,
    header: () => writer().header(title),
    frame: ({ conformation, step, energy, state: { temperature } }, number) => {
      const shown = fixed(energy, energyDecimals(temperature));
      return writer().model(
        conformation,
        number,
        `STEP ${step} ENERGY ${shown} T ${+temperature.toPrecision(8)}${units ? ` (${units.energy}, K)` : ''}`,
      );
    },
    footer: () => writer().footer(),
    single: (conformation) => writer().header(title) + writer().model(conformation, 1) + writer().footer(),
  };
}
