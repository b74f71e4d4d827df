import type { DisorderedModelName, DisorderedOptions, Measurements } from '@pomace/builder';
import { InputError } from '@pomace/core';
import type { Destination } from './model-files.ts';

/** The argument and the flags of `pomace build`. Give `file` or `sequence`. */
export interface BuildOptions
  extends
    Destination,
    Omit<DisorderedOptions, 'model' | 'residues' | 'measurements'>,
    Omit<Measurements, 'saxs' | 'fret' | 'pre'> {
  /** A PDB, mmCIF or FASTA file, gzipped or not, a table of sequences, or a grappino input. */
  readonly file?: string;
  readonly sequence?: string;
  /** By default `ca`. `beads` is for a sequence. */
  readonly model?: 'ca' | 'ca-cb' | 'backbone' | 'all-atom' | 'beads' | DisorderedModelName;
  /** H, E or C for each residue of the sequence. */
  readonly secondaryStructure?: string;
  readonly chains?: readonly string[];
  /** The model of the file, counted from 1. */
  readonly pdbModel?: number;
  /** The alternate location to take. */
  readonly altloc?: string;
  readonly splitBreaks?: boolean;
  /** Takes the coordinates as they are, even if a simulation has wrapped them into its periodic box. */
  readonly ignoreCell?: boolean;
  /** Leaves out disulfides and other covalent links, which springs hold otherwise. */
  readonly dropLinks?: boolean;
  readonly hydrogens?: boolean;
  /** The path of a rotamer library, or `none` for rigid side chains. */
  readonly rotamers?: string;
  /** The name of a scheme, or the path of a type library. */
  readonly types?: string;
  /** The path of a `.ss2` prediction, from which Ramachandran terms are added. */
  readonly psipred?: string;
  /** Makes the job a million steps of parallel tempering. */
  readonly ladder?: boolean;
  /** The name of the one record to take from a file of sequences. */
  readonly record?: string;
  /** The path of a residue table. */
  readonly residues?: string;
  /** The folded domains of a structure: ranges such as `1-76,120-200`, or `plddt`, `all` or `none`. */
  readonly domains?: string;
  /** The chains in the box: one number for every sequence, or one for each. */
  readonly copies?: number | readonly number[];
  /** Makes a batch keep the output folder of each sequence. */
  readonly keepRuns?: boolean;
  /** The paths of a scattering curve, and of tables of FRET efficiencies and of PREs, to refine the model against. */
  readonly saxs?: string;
  readonly fret?: string;
  readonly pre?: string;
  /** Makes the job fit these to a table of measured radii: `stickiness`, `sigma` or `debye-length`. */
  readonly train?: readonly string[];
  /** The stickiness at which a training starts every residue; by default the model's. */
  readonly startStickiness?: number;
  /** The proteins that a training only predicts: their names, or their share. */
  readonly holdOutSystems?: number | readonly string[];
}

export type Choices = Omit<BuildOptions, 'file' | keyof Destination>;

export const STRUCTURE_FLAGS = [
  'chains',
  'pdbModel',
  'altloc',
  'splitBreaks',
  'ignoreCell',
  'dropLinks',
  'hydrogens',
] as const;

export const MEASUREMENT_FLAGS = [
  'saxs',
  'fret',
  'pre',
  'qUnit',
  'qMin',
  'qMax',
  'preError',
  'preFrequency',
  'holdOut',
] as const;

export const DISORDERED_FLAGS = [
  ...MEASUREMENT_FLAGS,
  'temperature',
  'ionicStrength',
  'ph',
  'histidineCharge',
  'chargedEnds',
  'debyeLength',
  'bondLength',
  'cutoff',
  'residues',
  'domains',
  'box',
  'copies',
  'keepRuns',
  'train',
  'startStickiness',
  'holdOutSystems',
] as const;

export const flagOf = (name: keyof Choices): string =>
  `--${name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;

export function refuseFlags(
  flags: Choices,
  names: readonly (keyof Choices)[],
  input: string,
  cure: string,
): void {
  const given = names.find((name) => flags[name] !== undefined);
  if (given) throw new InputError(`${flagOf(given)} does not apply to ${input}.`, { cure });
}
