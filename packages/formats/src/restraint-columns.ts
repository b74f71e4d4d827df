// Tables of restraints whose heading names columns in another order than MonteGrappa's, or further ones.
import { withoutRowComments } from './comments.ts';
import { normalizeText } from './decode.ts';
import { readLines, TextLine } from './lines.ts';
import { findHeading, readNamedColumns, spelled } from './named-columns.ts';

/** In the order of a row. Only a range has `i2` and `j2`. */
const NAMES = {
  i: ['i', 'i1', 'ia1', 'atom1', 'atom_i', 'site1'],
  j: ['j', 'j1', 'ia2', 'atom2', 'atom_j', 'site2'],
  i2: ['i2'],
  j2: ['j2'],
  kind: ['kind', 'type'],
  value: ['value', 'target'],
  sigma: ['sigma', 'error', 'err', 'sd', 'std', 'stdev', 'uncertainty'],
};
type Key = keyof typeof NAMES;
const KEYS = Object.keys(NAMES) as Key[];
const isOptional = (key: Key): boolean => key === 'i2' || key === 'j2';

/** NumPy writes the heading as a comment: the last line before the rows. */
const COMMENTED_HEADING = /^ *#(?=.*\n\s*[-+"]?\d)/m;
const HEAD_LENGTH = 100_000;

/** The name under which each column stands in a heading that has them all. Nothing if the rows are MonteGrappa's anyway. */
function columnsIn(
  text: string,
  file: string,
): { names: Record<Key, string[]>; heading: TextLine } | undefined {
  const heading = findHeading(text.slice(0, HEAD_LENGTH), file, NAMES.value)?.heading;
  if (!heading) return undefined;
  const typed = heading.fields.map(spelled);
  const found = KEYS.map(
    (key) => [key, NAMES[key].filter((name) => typed.includes(spelled(name))).slice(0, 1)] as const,
  );
  if (found.some(([key, names]) => names.length === 0 && !isOptional(key))) return undefined;
  const names = Object.fromEntries(found) as Record<Key, string[]>;
  const used = found.flatMap(([, own]) => own.map(spelled));
  if (used.join() === typed.join()) return undefined;
  // Words such as the unit in "value (A)" are no columns of their own.
  const inOrder = used.join() === typed.filter((name) => used.includes(name)).join();
  const below = text
    .slice(0, HEAD_LENGTH)
    .split('\n')
    .slice(heading.line)
    .find((line) => /^\s*[^\s#]/.test(line));
  const cells = below?.trim().split(/[\t;]| +/) ?? [];
  const usual = cells.length === 5 || (cells.length === 7 && cells[4] === '3');
  return inOrder && usual && cells.length !== typed.length ? undefined : { names, heading };
}

/** The lines of such a table, with the fields of each row in MonteGrappa's order. Nothing for any other file. */
export function namedRestraintLines(text: string, file: string, maxRows: number): TextLine[] | undefined {
  const plain = normalizeText(text);
  for (const candidate of [
    plain,
    plain.slice(0, HEAD_LENGTH).replace(COMMENTED_HEADING, ' ') + plain.slice(HEAD_LENGTH),
  ]) {
    const found = columnsIn(withoutRowComments(candidate.slice(0, HEAD_LENGTH)), file);
    if (!found) continue;
    const clean = withoutRowComments(candidate);
    const above = [
      ...readLines(
        clean
          .split('\n', found.heading.line - 1)
          .join('\n')
          .replace(/[,;"]/g, ' '),
        file,
      ),
    ];
    if (above.some(({ fields }) => fields.every((field) => /^[-+.\d]/.test(field)))) return undefined;
    const { columns, rows } = readNamedColumns({ file, text: clean }, found.names, 'value', maxRows + 1);
    const ordered = rows.map(({ line, fields }) => {
      const cells = KEYS.flatMap((key) => {
        const cell = fields[columns[key] ?? -1] ?? '';
        return cell === '' && isOptional(key) ? [] : cell;
      });
      return new TextLine(file, line, cells);
    });
    return [...above.filter(({ fields }) => fields[0].toLowerCase() === 'ndata'), ...ordered];
  }
  return undefined;
}
