import { InputError } from '@pomace/core';
import type { Potential, SecondaryPrediction } from '@pomace/formats';
import { type BuildLog, counted, listed } from '../build-log.ts';
import { AMINO_ACIDS } from '../chemistry/amino-acids.ts';
import type { ModelChain } from '../polymer/layout.ts';
import { chainName, describeResidue } from '../structure/residues.ts';

type Propensities = NonNullable<Potential['ramachandran']>['propensities'];

/** The share of a chain's residues that must be found in the prediction. */
const LEAST_IDENTITY = 0.8;
const MAX_ALIGNMENT_CELLS = 1e8;
const SCORE = { match: 4, mismatch: -2, gap: -4 };

/**
 * For each letter of `chain`, its place in `full`, or -1. This is Needleman and Wunsch's alignment, in which letters of
 * `full` are skipped for free before the letters in `gapBefore` and at both ends: a structure lacks its tails and loops.
 */
function align(chain: string, full: string, gapBefore: readonly boolean[]): number[] {
  const width = full.length + 1;
  const [PAIR, SKIP_CHAIN, SKIP_FULL] = [0, 1, 2];
  const steps = new Uint8Array((chain.length + 1) * width);
  let scores = new Int32Array(width);
  for (let i = 1; i <= chain.length; i++) {
    const row = new Int32Array(width);
    const skipFull = i === chain.length || gapBefore[i] ? 0 : SCORE.gap;
    for (let j = 0; j < width; j++) {
      // A tag that the prediction lacks hangs over an end.
      const alone = scores[j] + (j === 0 || j === full.length ? -1 : SCORE.gap);
      const pair =
        j === 0 ? -Infinity : scores[j - 1] + (chain[i - 1] === full[j - 1] ? SCORE.match : SCORE.mismatch);
      const skipped = j === 0 ? -Infinity : row[j - 1] + skipFull;
      row[j] = Math.max(pair, alone, skipped);
      steps[i * width + j] = row[j] === skipped ? SKIP_FULL : row[j] === pair ? PAIR : SKIP_CHAIN;
    }
    scores = row;
  }
  const places = new Array<number>(chain.length).fill(-1);
  for (let i = chain.length, j = full.length; i > 0;) {
    const step = steps[i * width + j];
    if (step === PAIR) places[i - 1] = j - 1;
    if (step !== SKIP_FULL) i--;
    if (step !== SKIP_CHAIN) j--;
  }
  return places;
}

function chainPropensities(
  chain: ModelChain,
  { file, residues }: SecondaryPrediction,
  log: BuildLog,
): Propensities {
  const name = chainName(chain[0].source.row);
  const letters = chain.map(({ source }) => AMINO_ACIDS.get(source.parent)?.letter ?? 'X').join('');
  const full = residues.map(({ letter }) => letter).join('');
  if (letters.length * full.length > MAX_ALIGNMENT_CELLS) {
    throw new InputError(
      `${full.length} predicted residues are too many to align with the ${letters.length} of chain ${name}.`,
      {
        file,
        cure: `The product of the two may be at most ${MAX_ALIGNMENT_CELLS}.`,
      },
    );
  }
  const numbers = chain.map(({ source }) => source.row.residueNumber);
  const gapBefore = numbers.map((number, index) => number > numbers[index - 1] + 1);
  // In a repetitive sequence, the numbering tells which of the equally good alignments is meant.
  const numbered = numbers.every(
    (number, index) => full[number - 1] === letters[index] && !(number <= numbers[index - 1]),
  );
  const places = numbered ? numbers.map((number) => number - 1) : align(letters, full, gapBefore);
  const unlike = chain.filter((_, index) => full[places[index]] !== letters[index]);
  if (unlike.length > (1 - LEAST_IDENTITY) * chain.length) {
    throw new InputError(
      `The predicted sequence matches only ${chain.length - unlike.length} of the ${chain.length} residues of chain ${name}.`,
      {
        file,
        cure: 'Give the prediction for this protein, or choose the chains that it is for.',
      },
    );
  }
  if (unlike.length > 0) {
    log.warn(
      `${file} differs from the structure at ${counted(unlike.length, 'residue')}: ${listed(unlike.map(({ source }) => describeResidue(source)))}. ` +
        'A substituted residue takes the propensities of its place, an extra one none.',
    );
  }
  return places.map((place, residue) =>
    place < 0
      ? { residue, alpha: 0, beta: 0 }
      : { residue, alpha: residues[place].helix, beta: residues[place].strand },
  );
}

/** A potential has one row for each position in a chain, which all chains share. */
export function alignPropensities(
  chains: readonly ModelChain[],
  prediction: SecondaryPrediction,
  log: BuildLog,
): Propensities {
  const all = chains.map((chain) => chainPropensities(chain, prediction, log));
  const longest = all.reduce((best, rows) => (rows.length > best.length ? rows : best));
  const agree = (rows: Propensities): boolean =>
    rows.every(({ alpha, beta }, index) => alpha === longest[index].alpha && beta === longest[index].beta);
  if (all.every(agree)) return longest;
  throw new InputError(
    'The chains cover different parts of the predicted sequence, but would share its propensities by position.',
    {
      file: prediction.file,
      cure: 'Choose one chain, or trim the chains to the same residues.',
    },
  );
}
