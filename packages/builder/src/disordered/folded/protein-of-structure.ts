import { InputError, type Vector } from '@pomace/core';
import {
  quote,
  type ResidueParameters,
  sequenceLetters,
  type Structure,
  type StructureHeader,
} from '@pomace/formats';
import { BuildLog, counted, listed, tallied } from '../../build-log.ts';
import { AMINO_ACIDS } from '../../chemistry/amino-acids.ts';
import { standardResidueName, usualParent } from '../../chemistry/names.ts';
import { linked } from '../../structure/bonds.ts';
import { type ResidueChain, selectChains, type Selection } from '../../structure/chains.ts';
import { warnOfDropped } from '../../structure/links/link.ts';
import { chainName, describeResidue, findAtom, type Residue } from '../../structure/residues.ts';
import type { Protein } from '../protein.ts';
import { CONFIDENT, confidenceOf, confidentDomains } from './confident-domains.ts';
import { alignChain, isGap, numbersOf, rangesOf } from './full-sequence.ts';
import { listedDomains } from './listed-domains.ts';

export interface ProteinOptions extends Omit<Selection, 'splitBreaks'> {
  /** Ranges of residue numbers such as `1-76,120-200`, or `plddt`, `all` or `none`. A prediction has `plddt` by default. */
  readonly domains?: string;
  /** The whole sequence, if the structure lacks residues. By default the one that the file lists. */
  readonly sequence?: string;
  /** Residues of your own, which are known by their names. */
  readonly residues?: readonly ResidueParameters[];
}

type Residues = readonly (Residue | undefined)[];
type LetterOf = (name: string) => string | undefined;

/** In Da, by the first letter of an atom's name. */
const ATOM_MASS: Readonly<Record<string, number>> = { C: 12.011, N: 14.007, O: 15.999, P: 30.974, S: 32.06 };
const HYDROGEN_MASS = 1.008;
const SMALLEST_DOMAIN = 4;

function centreOfMass({ atoms }: Residue): Vector {
  const masses = atoms.map(({ name, hydrogen }) =>
    hydrogen ? HYDROGEN_MASS : (ATOM_MASS[name[0]] ?? ATOM_MASS.C),
  );
  const total = masses.reduce((a, b) => a + b);
  const mean = (axis: number): number =>
    atoms.reduce((sum, { position }, at) => sum + masses[at] * position[axis], 0) / total;
  return [mean(0), mean(1), mean(2)];
}

function onlyChain(structure: Structure, options: ProteinOptions, log: BuildLog): ResidueChain {
  const { chains, links } = selectChains(structure, options, log);
  warnOfDropped(links, 'that this model has no bond for', log);
  if (chains.length === 1 && chains[0][0].kind === 'amino-acid') return chains[0];
  const names = listed(chains.map(([{ row }]) => chainName(row)));
  throw new InputError(
    `These models take one protein chain of a structure, and this has ${chains.length > 1 ? `the chains ${names}` : 'a nucleic acid'}.`,
    {
      file: structure.file,
      cure: 'Choose one with --chains.',
    },
  );
}

function lettersOf(chain: ResidueChain, letterOf: LetterOf, file: string, log: BuildLog): string {
  const letters = chain.map((residue) => {
    const letter = letterOf(residue.name) ?? letterOf(residue.parent);
    if (letter !== undefined) return letter;
    throw new InputError(`${describeResidue(residue)} is no residue of the model.`, {
      file,
      line: residue.row.line,
      cure: 'Rename it, or give it a row in a table of --residues.',
    });
  });
  const modified = chain.filter(({ name }) => letterOf(name) === undefined && name !== 'MSE');
  if (modified.length > 0)
    log.warn(
      `Modified residues are built as plain ones, without their charges: ${tallied(modified.map(({ name, parent }) => `${name} as ${parent}`))}.`,
    );
  return letters.join('');
}

/** The whole sequence, and the residue of the structure for each of its letters. */
function completed(
  chain: ResidueChain,
  letters: string,
  given: string | undefined,
  inFile: string | undefined,
  file: string,
  log: BuildLog,
): { sequence: string; residues: Residues } {
  const sequence = given === undefined ? inFile : sequenceLetters(given).replace(/\*$/, '');
  const aligned = sequence === undefined ? undefined : alignChain(chain, letters, sequence);
  if (sequence !== undefined && aligned && 'residues' in aligned) return { sequence, ...aligned };
  const piece =
    aligned &&
    'misfit' in aligned &&
    `${describeResidue(aligned.misfit[0])} to ${describeResidue(aligned.misfit[aligned.misfit.length - 1])}`;
  if (given !== undefined) {
    throw new InputError(`The residues from ${piece} do not occur in the given sequence.`, {
      file,
      cure: `It must agree letter for letter with the structure, which starts with ${quote(letters)}.`,
    });
  }
  const gap = chain.findIndex((residue, at) => at > 0 && isGap(chain[at - 1], residue));
  if (gap > 0) {
    throw new InputError(
      `Residues are missing between ${describeResidue(chain[gap - 1])} and ${describeResidue(chain[gap])}, and the file does not tell which.`,
      {
        file,
        line: chain[gap].row.line,
        cure: 'Give the whole sequence with --sequence. The missing residues are then built as disordered.',
      },
    );
  }
  if (piece)
    log.warn(
      `The residues from ${piece} differ from the sequence that the file lists. Only residues with atoms are built; --sequence adds others.`,
    );
  return { sequence: letters, residues: chain };
}

function domainsOf(
  choice: string | undefined,
  residues: Residues,
  centres: readonly (Vector | undefined)[],
  structure: Structure,
  header: StructureHeader,
  log: BuildLog,
): number[][] {
  const word = choice?.trim().toLowerCase() ?? (header.origin === 'prediction' ? 'plddt' : undefined);
  if (word === undefined) {
    throw new InputError('The file does not tell which parts of the protein are folded.', {
      file: structure.file,
      cure: 'List them, such as --domains 1-76,120-200. "all" and "none" are also possible, and "plddt" for a predicted structure.',
    });
  }
  if (word === 'none') return [];
  if (word === 'all') return [[...residues.keys()]];
  if (word !== 'plddt') return listedDomains(word, numbersOf(residues));
  const domains = confidentDomains(confidenceOf(residues, structure, header, log), centres);
  if (domains.length === 0)
    log.warn(
      `No part with a pLDDT of ${CONFIDENT} or more is large enough for a domain, so the whole chain is disordered.`,
    );
  else
    log.notice(
      'The domains come from pLDDT, which cannot tell whether two of them move as one. Check them against the predicted aligned error; --domains sets others.',
    );
  return domains;
}

/** One chain of a structure as a protein with folded domains. The residues that it lacks are disordered. */
export function proteinOfStructure(
  structure: Structure,
  header: StructureHeader,
  options: ProteinOptions = {},
): Protein {
  const { file, parents } = structure;
  const log = new BuildLog();
  const chain = onlyChain(structure, options, log);
  const letterOf: LetterOf = (name) =>
    options.residues?.find((row) => row.name === name)?.letter ?? AMINO_ACIDS.get(name)?.letter;
  // Caps such as ACE and NH2 are no residues.
  const inFile = header.sequences
    .get(chain[0].row.chain)
    ?.map(
      (name) =>
        letterOf(name) ??
        letterOf(parents.get(name) ?? usualParent(name) ?? standardResidueName(name)) ??
        '?',
    )
    .join('')
    .replace(/^\?|\?$/g, '');
  const { sequence, residues } = completed(
    chain,
    lettersOf(chain, letterOf, file, log),
    options.sequence,
    inFile,
    file,
    log,
  );
  const numbers = numbersOf(residues);
  const missing = [...residues.keys()].filter((at) => !residues[at]);
  if (missing.length > 0)
    log.notice(
      `The structure lacks ${counted(missing.length, 'residue')} of the sequence, built as disordered: ${listed(rangesOf(missing, numbers))}.`,
    );

  const centres = residues.map((residue) => residue && centreOfMass(residue));
  const domains = domainsOf(options.domains, residues, centres, structure, header, log).map(
    (domain, index) => {
      const present = domain.filter((at) => residues[at]);
      if (present.length >= SMALLEST_DOMAIN) return present;
      throw new InputError(
        `Domain ${index + 1} has ${counted(present.length, 'residue')} with atoms, and needs ${SMALLEST_DOMAIN}.`,
        { file, cure: 'Widen it, or leave it out.' },
      );
    },
  );
  log.summary.push(
    `Folded domains: ${domains.map((domain) => rangesOf(domain, numbers).join('+')).join(',') || 'none'}.`,
  );
  const folded = domains.flat();
  const broken = folded.filter((at) => residues[at - 1] && !linked(residues[at - 1], residues[at]));
  if (broken.length > 0)
    log.warn(
      `The chain is broken before residue ${listed(broken.map((at) => `${numbers[at]}`))}. The bond there keeps the length of the break.`,
    );
  const rising = numbers.every((number, at) => at === 0 || number > numbers[at - 1]);
  if (!rising)
    log.notice('The numbers of the residues do not rise throughout, so the model counts them from 1.');
  return {
    name: file.replace(/^.*[/\\]/, '').split('.')[0],
    sequence,
    file,
    notes: log,
    folded: {
      domains,
      numbers: rising ? numbers : numbers.map((_, at) => at + 1),
      centresOfMass: centres,
      alphaCarbons: residues.map(
        (residue, at) => residue && (findAtom(residue.atoms, 'CA')?.position ?? centres[at]),
      ),
      withoutSideChain: folded.filter(
        (at) => sequence[at] !== 'G' && !findAtom((residues[at] as Residue).atoms, 'CB'),
      ).length,
    },
  };
}
