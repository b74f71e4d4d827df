// The springs and close pairs of a `.pot` file. They stand in comment lines, which MonteGrappa passes over.
import { markedLines } from './marked-lines.ts';
import type { Potential } from './potential.ts';
import { exact, LABEL } from './sections.ts';

type Additions = Pick<Potential, 'springs' | 'closePairs'>;

const HEADER = { word: 'additions', version: 1 };
const COLUMNS = { spring: ['ia1', 'ia2', 'length', 'stiffness'], close: ['ia1', 'ia2', 'hardcore'] };

/** The lines that go before the first section; none if MonteGrappa's sections hold the whole potential. */
export function writeAdditions({ springs = [], closePairs = [] }: Additions): string[] {
  const row = (word: string, ...values: number[]): string =>
    `#pomace ${word} ${values.map(exact).join(' ')}\n`;
  const rows = [
    ...springs.map(({ atoms, length, stiffness }) => row('spring', ...atoms, length, stiffness)),
    ...closePairs.map(({ atoms, hardCore }) => row('close', ...atoms, hardCore)),
  ];
  const header = `#pomace ${HEADER.word} ${HEADER.version} # Pomace applies these lines, and MonteGrappa does not.\n`;
  return rows.length > 0 ? [header + rows.join('')] : [];
}

/** `lines` gets the line of each row. */
export function readAdditions(text: string, file: string, lines: Map<object, number>): Additions {
  const springs: NonNullable<Additions['springs']>[number][] = [];
  const closePairs: NonNullable<Additions['closePairs']>[number][] = [];
  const seen = new Map<string, number>();
  for (const line of markedLines(text, file, HEADER, Object.keys(COLUMNS))) {
    const word = line.word(0, 'addition', ['spring', 'close']);
    line.expect([word, ...COLUMNS[word]]);
    const atoms = [line.integer(1, 'ia1', LABEL), line.integer(2, 'ia2', LABEL)] as const;
    if (atoms[0] === atoms[1]) throw line.error(`The line names atom ${atoms[0]} twice.`, 'Name two atoms.');
    const key = `${word} ${Math.min(...atoms)} ${Math.max(...atoms)}`;
    if (seen.has(key))
      throw line.error(`Line ${seen.get(key)} names the same atoms.`, 'List each pair once.');
    seen.set(key, line.line);
    const length = line.number(3, `The ${COLUMNS[word][2]}`, { minimum: 0 });
    if (word === 'close') {
      lines.set(closePairs[closePairs.push({ atoms, hardCore: length }) - 1], line.line);
    } else {
      const stiffness = line.number(4, 'The stiffness', { exclusiveMinimum: 0 });
      lines.set(springs[springs.push({ atoms, length, stiffness }) - 1], line.line);
    }
  }
  return { ...(springs.length > 0 && { springs }), ...(closePairs.length > 0 && { closePairs }) };
}
