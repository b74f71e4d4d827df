import { normalizeText } from './decode.ts';
import { TextLine } from './lines.ts';

/**
 * What Pomace adds to MonteGrappa's files stands in comments that start with `#pomace`. These are the lines that go
 * on with one of the `words` and a value. `header` is the word of the line that gives their version.
 */
export function* markedLines(
  text: string,
  file: string,
  header: { readonly word: string; readonly version: number },
  words: readonly string[],
): Generator<TextLine, void> {
  if (!/#pomace/i.test(text)) return;
  const marked = new RegExp(
    String.raw`^\s*#pomace\s+((?:${header.word}\s+\d|(?:${words.join('|')})\s+\S)[^#]*)`,
    'i',
  );
  for (const [index, whole] of normalizeText(text).split('\n').entries()) {
    const content = marked.exec(whole)?.[1];
    if (!content) continue;
    const line = new TextLine(file, index + 1, content.trim().split(/\s+/));
    if (line.fields[0].toLowerCase() !== header.word) yield line;
    else if (line.integer(1, 'The version') !== header.version) {
      throw line.error(
        `The ${header.word} are of version ${line.fields[1]}, not ${header.version}.`,
        'Use a later release of Pomace.',
      );
    }
  }
}
