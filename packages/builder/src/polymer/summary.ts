import type { System } from '@pomace/core';
import { type BuildLog, counted, listed, tallied } from '../build-log.ts';
import { AMINO_ACIDS, heavyAtomsOf } from '../chemistry/amino-acids.ts';
import { isMirrored, positionsOf } from '../chemistry/hands.ts';
import { standardKind } from '../chemistry/names.ts';
import { chainName, describeResidue, findAtom, type Residue } from '../structure/residues.ts';
import type { ModelChain } from './layout.ts';
import type { PolymerRecipe } from './recipe.ts';

const MAX_CHAIN_LINES = 12;

function describeChain(chain: ModelChain, index: number): string {
  const [first, last] = [chain[0].source, chain[chain.length - 1].source];
  const size = counted(chain.length, first.kind === 'nucleotide' ? 'nucleotide' : 'residue');
  const [from, to] = [first, last].map(({ row }) => `${row.residueNumber}${row.insertionCode}`);
  return `Kept chain ${chainName(first.row)} as chain ${index}: ${size}, ${from} to ${to}.`;
}

/** Puts what was kept ahead of what the log already says was dropped. */
export function summarise(
  chains: readonly ModelChain[],
  system: System,
  recipe: PolymerRecipe,
  log: BuildLog,
): void {
  const kept = chains.slice(0, MAX_CHAIN_LINES).map(describeChain);
  if (chains.length > MAX_CHAIN_LINES)
    kept.push(`Kept ${counted(chains.length - MAX_CHAIN_LINES, 'more chain')}.`);
  const residues = chains.flat().map(({ source }) => source);
  const modified = residues.filter(({ name }) => !standardKind(name));
  if (modified.length > 0) kept.push(`Kept modified residues: ${tallied(modified.map(({ name }) => name))}.`);
  log.summary.unshift(...kept);

  const mirrored = residues.filter(
    ({ kind, atoms }) => kind === 'amino-acid' && isMirrored(positionsOf(atoms)),
  );
  const misnamed = mirrored.filter(({ name }) => AMINO_ACIDS.has(name));
  if (mirrored.length > 0) log.summary.push(`Kept D residues: ${listed(mirrored.map(describeResidue))}.`);
  if (misnamed.length > 0) {
    log.warn(
      `The coordinates make ${counted(misnamed.length, 'residue')} D against the name, and the model follows them: ${listed(misnamed.map(describeResidue))}.`,
    );
  }

  const renamed = residues.filter(({ name, row }) => name !== row.residueName);
  if (renamed.length > 0) {
    log.summary.push(`Renamed: ${tallied(renamed.map(({ name, row }) => `${row.residueName} to ${name}`))}.`);
  }
  const detailed = recipe.model === 'all-atom' && recipe.sideChains;
  const hydrogens = residues.reduce(
    (sum, { atoms }) => sum + atoms.filter((atom) => atom.hydrogen).length,
    0,
  );
  if (detailed && !recipe.hydrogens && hydrogens > 0)
    log.summary.push(`Dropped ${counted(hydrogens, 'hydrogen')}.`);
  if (recipe.hydrogens && !(detailed && hydrogens > 0)) {
    log.warn(
      `No hydrogens are kept: ${detailed ? 'the structure has none' : 'only an all-atom model has them'}.`,
    );
  }

  const expected = ({ name }: Residue): string[] =>
    heavyAtomsOf(name).filter(
      (atom) => detailed || (recipe.sideChains && recipe.model === 'ca-cb' && atom === 'CB'),
    );
  const incomplete = residues.filter((residue) =>
    expected(residue).some((name) => !findAtom(residue.atoms, name)),
  );
  if (incomplete.length > 0) {
    log.warn(
      `Atoms are missing from ${counted(incomplete.length, 'residue')} and are not added: ${listed(incomplete.map(describeResidue))}.`,
    );
  }
  const library = recipe.rotamers?.library;
  const unlisted = residues.filter(
    ({ name }) => library?.has(name) === false && AMINO_ACIDS.get(name)?.rows.length,
  );
  if (unlisted.length > 0) {
    log.warn(
      `The rotamer library lacks these residues, which stay rigid: ${tallied(unlisted.map(({ name }) => name))}.`,
    );
  }

  const turning = system.siteRotamerCount.filter((count) => count > 1).length;
  const rotamers = turning > 0 ? `, ${counted(turning, 'side chain')} with rotamers` : '';
  const types = counted(new Set(system.atomType).size, 'type');
  log.summary.push(
    `Model: ${counted(system.atomCount, 'atom')} on ${counted(system.siteCount, 'site')}, ${types}${rotamers}.`,
  );
}
