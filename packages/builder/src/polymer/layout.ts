import { InputError } from '@pomace/core';
import { type BuildLog, counted, listed } from '../build-log.ts';
import { PEPTIDE_BACKBONE } from '../chemistry/amino-acids.ts';
import { NUCLEIC_BACKBONE } from '../chemistry/names.ts';
import type { ResidueChain } from '../structure/chains.ts';
import {
  type Atom,
  beadOf,
  chainName,
  describeResidue,
  findAtom,
  type Residue,
} from '../structure/residues.ts';
import type { PolymerRecipe } from './recipe.ts';

export interface ModelAtom extends Atom {
  readonly id: number;
}

/** A residue as the model has it. */
export interface ModelResidue {
  readonly source: Residue;
  /** Distinct within its chain. */
  readonly number: number;
  /** In chain order. */
  readonly backbone: readonly ModelAtom[];
  /** The backbone and the side chains, in file order. */
  readonly atoms: readonly ModelAtom[];
}

export type ModelChain = readonly ModelResidue[];

export function backboneNames({ backbone, model }: PolymerRecipe): readonly string[] {
  return backbone ?? (model === 'ca' || model === 'ca-cb' ? ['CA'] : PEPTIDE_BACKBONE);
}

export function hasPeptideBackbone(recipe: PolymerRecipe): boolean {
  return backboneNames(recipe).join() === PEPTIDE_BACKBONE.join();
}

/** Empty if the residue cannot be in the model. The two usual backbones have their like in a nucleotide. */
function backboneOf<Item extends Atom>(
  { kind }: Residue,
  atoms: readonly Item[],
  recipe: PolymerRecipe,
): Item[] {
  const asked = backboneNames(recipe);
  if (asked.join() === 'CA') return [beadOf(kind, atoms)].filter((atom) => atom !== undefined);
  const names = kind === 'nucleotide' && hasPeptideBackbone(recipe) ? NUCLEIC_BACKBONE : asked;
  const found = names.map((name) => findAtom(atoms, name)).filter((atom) => atom !== undefined);
  // A strand may start without its phosphate. A peptide must be whole, or phi and psi would change places.
  const enough = kind === 'nucleotide' ? Math.ceil(names.length / 2) : names.length;
  return found.length >= enough ? found : [];
}

/** Drops the residues that lack backbone atoms, unless so many do that the model is the wrong one. */
export function dropIncomplete(
  chains: readonly ResidueChain[],
  recipe: PolymerRecipe,
  log: BuildLog,
): ResidueChain[] {
  const whole = (residue: Residue): boolean => backboneOf(residue, residue.atoms, recipe).length > 0;
  const residues = chains.flat();
  const lacking = residues.filter((residue) => !whole(residue));
  const backbone = backboneNames(recipe).join(' ');
  if (2 * lacking.length > residues.length) {
    throw new InputError(
      `${lacking.length} of ${counted(residues.length, 'residue')} lack atoms of the backbone ${backbone}, first ${describeResidue(lacking[0])}.`,
      {
        line: lacking[0].row.line,
        cure: 'Choose a model or chains that have the atoms. A trace of CA atoms allows only the CA model.',
      },
    );
  }
  if (lacking.length > 0) {
    log.warn(
      `Dropped ${counted(lacking.length, 'residue')} without the whole backbone ${backbone}: ${listed(lacking.map(describeResidue))}.`,
    );
  }
  return chains.map((chain) => chain.filter(whole)).filter((chain) => chain.length > 0);
}

function keptAtoms(residue: Residue, recipe: PolymerRecipe): Atom[] {
  const { model, hydrogens } = recipe;
  if (model === 'all-atom') return residue.atoms.filter((atom) => hydrogens || !atom.hydrogen);
  const backbone = backboneOf(residue, residue.atoms, recipe);
  // Every base has a C2, on the edge with which it pairs.
  const side = model === 'ca-cb' ? (residue.kind === 'nucleotide' ? 'C2' : 'CB') : undefined;
  return residue.atoms.filter((atom) => atom.name === side || backbone.includes(atom));
}

/** The author's numbers, unless two residues share one: these would count as one residue, and not interact. */
function distinctNumbers(chain: ResidueChain, log: BuildLog): number[] {
  const given = chain.map(({ row }) => row.residueNumber);
  if (new Set(given).size === given.length) return given;
  let last = -Infinity;
  const numbers = given.map((number) => (last = Math.max(number, last + 1)));
  const changed = chain.flatMap((residue, index) =>
    numbers[index] === given[index] ? [] : [`${describeResidue(residue)} is ${numbers[index]}`],
  );
  log.summary.push(
    `Renumbered ${counted(changed.length, 'residue')} of chain ${chainName(chain[0].row)} to keep numbers distinct: ${listed(changed, 4)}.`,
  );
  return numbers;
}

/** Chooses the atoms of the model, and counts them in file order. */
export function layOut(chains: readonly ResidueChain[], recipe: PolymerRecipe, log: BuildLog): ModelChain[] {
  let id = 0;
  return chains.map((chain) => {
    const numbers = distinctNumbers(chain, log);
    const residues = chain.map((source, index): ModelResidue => {
      const atoms = keptAtoms(source, recipe).map(({ name, written, hydrogen, position, line }) => {
        return { name, written, hydrogen, position, line, id: id++ };
      });
      const backbone = backboneOf(source, atoms, recipe);
      return { source, number: numbers[index], backbone, atoms: recipe.sideChains ? atoms : backbone };
    });
    if (residues.reduce((sites, { backbone }) => sites + backbone.length, 0) >= 3) return residues;
    if (residues.some(({ atoms, backbone }) => atoms.length > backbone.length)) {
      log.warn(
        `Dropped the side chains of ${listed(chain.map(describeResidue))}: it takes three backbone atoms to place them.`,
      );
    }
    return residues.map((residue) => ({ ...residue, atoms: residue.backbone }));
  });
}
