import { InputError } from '@pomace/core';
import { quote, type Structure } from '@pomace/formats';
import { type BuildLog, counted, listed, tallied } from '../build-log.ts';
import { standardKind } from '../chemistry/names.ts';
import { cut, linked, stepBetween } from './bonds.ts';
import { findLinks } from './links/find-links.ts';
import type { Link } from './links/link.ts';
import { gather } from './periodic/gather.ts';
import { latticeOf, wholeChains } from './periodic/whole-chains.ts';
import {
  chainName,
  describeResidue,
  findAtom,
  MAX_RESIDUE_ATOMS,
  type Residue,
  residuesOf,
} from './residues.ts';

/** Which part of a structure becomes the model. */
export interface Selection {
  /** Chain ids or segment ids; `_` is a blank id. By default all. */
  readonly chains?: readonly string[];
  /** The location to take where a residue has it. By default the one with the highest occupancy. */
  readonly alternateLocation?: string;
  /** Make each unbroken piece a chain of its own. By default one long bond bridges a break. */
  readonly splitBreaks?: boolean;
  /** Take the coordinates as they are. By default what a simulation has wrapped into its periodic box is made whole. */
  readonly ignoreCell?: boolean;
}

export type ResidueChain = readonly Residue[];

function sameMolecule({ row: a, kind }: Residue, { row: b, kind: other }: Residue): boolean {
  return a.chain === b.chain && a.segment === b.segment && a.molecule === b.molecule && kind === other;
}

/** A residue that might be a ligand is in the chain if it is bonded into it, or listed in the midst of it. */
function polymerResidues(residues: readonly Residue[]): Residue[] {
  const candidates = residues.filter((residue) => residue.kind);
  const certain = (residue: Residue): boolean =>
    !residue.row.hetero && standardKind(residue.parent) !== undefined;
  return candidates.filter((residue, index) => {
    const [before, after]: (Residue | undefined)[] = [candidates[index - 1], candidates[index + 1]];
    if (certain(residue) || linked(before, residue) || linked(residue, after)) return true;
    return [before, after].every((other) => other && certain(other) && sameMolecule(other, residue));
  });
}

function startsChain(previous: Residue, residue: Residue): boolean {
  if (previous.row.chain !== residue.row.chain || previous.kind !== residue.kind) return true;
  if (linked(previous, residue)) return false;
  if (!sameMolecule(previous, residue)) return true;
  // Files from simulations may mark no chains at all.
  const restarts = residue.row.residueNumber < previous.row.residueNumber;
  return !residue.row.chain && (restarts || findAtom(previous.atoms, 'OXT') !== undefined);
}

/** The chosen chains of protein and nucleic acid, without anything else, and the links that they have. */
export function selectChains(
  structure: Structure,
  selection: Selection,
  log: BuildLog,
): { chains: ResidueChain[]; links: Link[] } {
  const { file, model, modelCount } = structure;
  const location = selection.alternateLocation?.toUpperCase();
  const written = residuesOf(structure, location);
  const lattice = selection.ignoreCell ? undefined : latticeOf(structure);
  const { residues, wrapped } = lattice
    ? wholeChains(written, lattice, log)
    : { residues: written, wrapped: false };
  const polymer = polymerResidues(residues);
  if (polymer.length === 0) {
    throw new InputError(
      `There is no protein or nucleic acid, only ${tallied(residues.map(({ name }) => name))}.`,
      {
        file,
        cure: "An amino acid needs an atom named CA, a nucleotide one named C4' or P.",
      },
    );
  }
  let all: readonly ResidueChain[] = cut(polymer, startsChain);
  // A program may leave the space group of a crystal in the file, but then only wrapped atoms show a simulation.
  if (lattice && (wrapped || /^(?:P ?1)?$/.test(structure.cell?.spaceGroup ?? '')))
    all = gather(all, lattice, wrapped, log);
  const chains = chooseChains(all, selection.chains, file);
  const kept = chains.flat();
  const huge = kept.find(({ atoms }) => atoms.length > MAX_RESIDUE_ATOMS);
  if (huge) {
    throw new InputError(`${describeResidue(huge)} has more than ${MAX_RESIDUE_ATOMS} atoms.`, {
      file,
      line: huge.row.line,
      cure: 'Give each residue its own number.',
    });
  }

  if (modelCount > 1) log.summary.push(`Took model ${model} of ${modelCount}.`);
  const inPolymer = new Set(polymer);
  const others = residues.filter((residue) => !inPolymer.has(residue));
  if (others.length > 0)
    log.summary.push(`Dropped water, ions and ligands: ${tallied(others.map(({ name }) => name))}.`);
  const chosen = new Set(chains);
  const unchosen = all.filter((chain) => !chosen.has(chain)).map(([{ row }]) => chainName(row));
  if (unchosen.length > 0) log.summary.push(`Dropped chains that were not chosen: ${listed(unchosen)}.`);
  const locations = kept.flatMap((residue) => (residue.location ? [residue.location] : []));
  if (locations.length > 0) {
    log.summary.push(
      `Took one alternate location in ${counted(locations.length, 'residue')}: ${tallied(locations)}.`,
    );
  }
  if (location !== undefined && !locations.includes(location)) {
    log.warn(`No residue has the alternate location ${quote(location)}.`);
  }
  const surplus = kept.flatMap((residue) =>
    residue.surplus.map((name) => `${name} of ${describeResidue(residue)}`),
  );
  if (surplus.length > 0) log.warn(`Dropped virtual sites and repeated atoms: ${listed(surplus)}.`);
  return { chains, links: findLinks(structure, { all, kept: chains, others }, log) };
}

function chooseChains(
  all: readonly ResidueChain[],
  wanted: Selection['chains'],
  file: string,
): ResidueChain[] {
  if (!wanted) return [...all];
  const answers = ([{ row }]: ResidueChain, id: string): boolean =>
    id === (row.chain || '_') || id === row.segment;
  const absent = wanted.find((id) => !all.some((chain) => answers(chain, id)));
  if (absent === undefined && wanted.length > 0)
    return all.filter((chain) => wanted.some((id) => answers(chain, id)));
  throw new InputError(
    absent === undefined ? 'No chain is chosen.' : `There is no polymer chain ${quote(absent)}.`,
    {
      file,
      cure: `Its chains are: ${listed([...new Set(all.map(([{ row }]) => chainName(row)))], 62)}. Letter case matters.`,
    },
  );
}

const MAX_BREAK_MESSAGES = 20;

/** Bridges or splits the chains wherever two residues in a row are not bonded. */
export function resolveBreaks(
  chains: readonly ResidueChain[],
  split: boolean,
  log: BuildLog,
): ResidueChain[] {
  let breaks = 0;
  const pieces = chains.flatMap((chain) =>
    cut(chain, (a, b) => {
      if (linked(a, b)) return false;
      if (++breaks > MAX_BREAK_MESSAGES) return split;
      const step = stepBetween(a, b);
      const gap = Number.isFinite(step) ? ` (${step.toFixed(1)} Å)` : '';
      const place = `Chain break between ${describeResidue(a)} and ${describeResidue(b)}${gap}`;
      if (split) log.notice(`${place}: split into two chains.`);
      else
        log.warn(
          `${place}: bridged by one rigid bond. To make two chains, use --split-breaks (split_breaks in a .in file).`,
        );
      return split;
    }),
  );
  if (breaks > MAX_BREAK_MESSAGES)
    log.warn(`${counted(breaks - MAX_BREAK_MESSAGES, 'more chain break')} treated alike.`);
  return pieces;
}
