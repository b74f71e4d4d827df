import { InputError } from '@pomace/core';
import { quote, readLines, type SourceText } from './lines.ts';

/** The predicted secondary structure of a sequence. */
export interface SecondaryPrediction {
  readonly file: string;
  /** `letter` is the amino acid; `helix` and `strand` are propensities from 0 to 1. */
  readonly residues: readonly { readonly letter: string; readonly helix: number; readonly strand: number }[];
}

const COLUMNS = ['index', 'residue', 'state', 'coil', 'helix', 'strand'];
/** The outputs of PSIPRED's network are not normalised, and can pass 1 slightly. */
const PROPENSITY = { minimum: 0, maximum: 1.5 };

/** Reads a PSIPRED `.ss2` file. */
export function readPsipred({ file, text }: SourceText): SecondaryPrediction {
  const residues: SecondaryPrediction['residues'][number][] = [];
  let previous: number | undefined;
  for (const line of readLines(text, file)) {
    if (/^conf:/i.test(line.fields[0])) {
      throw line.error(
        "This is PSIPRED's horizontal format, which has no propensities.",
        'Give the .ss2 file.',
      );
    }
    if (previous === undefined && !/^[-+.\d]/.test(line.fields[0])) continue; // a title or column names
    line.expect(COLUMNS);
    const index = line.integer(0, 'index');
    if (previous !== undefined && index !== previous + 1) {
      throw line.error(
        `Residue ${index} follows residue ${previous}.`,
        'Give one sequence, with a row for each residue.',
      );
    }
    previous = index;
    const letter = line.fields[1].toUpperCase();
    if (!/^[A-Z]$/.test(letter))
      throw line.error(`The residue must be one letter, not ${quote(line.fields[1])}.`);
    line.word(2, 'state', ['C', 'H', 'E']);
    const [, helix, strand] = [3, 4, 5].map((column) => line.number(column, COLUMNS[column], PROPENSITY));
    residues.push({ letter, helix, strand });
  }
  if (residues.length > 0) return { file, residues };
  throw new InputError('The file holds no prediction.', { file, cure: `Give rows "${COLUMNS.join(' ')}".` });
}
