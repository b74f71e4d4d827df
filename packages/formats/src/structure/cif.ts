import { InputError } from '@pomace/core';
import { numberedLines } from './structure.ts';

/** One row of a table. An unknown (`?`) or inapplicable (`.`) value is empty. */
export interface CifRow {
  /** In lower case, without the underscore, such as `atom_site`. */
  readonly category: string;
  /** The index of each item's value, by its name in lower case. Rows of one table share it. */
  readonly columns: ReadonlyMap<string, number>;
  readonly values: readonly string[];
  readonly line: number;
}

interface Token {
  readonly kind: 'tag' | 'loop' | 'block' | 'value';
  readonly text: string;
  readonly line: number;
}

/** A quote closes a value only before white space, so that O5' needs no escape. */
const WORD = /#.*|'(.{0,2048}?)'(?=\s|$)|"(.{0,2048}?)"(?=\s|$)|\S+/g;

function* tokens(text: string, file: string): Generator<Token, void> {
  let field: { mark: string; line: number } | undefined;
  for (const [whole, line] of numberedLines(text)) {
    let content = whole;
    if (field) {
      if (!content.startsWith(field.mark)) continue;
      // No table that is read here has values of several lines, so their text is not kept.
      yield { kind: 'value', text: '', line: field.line };
      content = content.slice(field.mark.length);
      field = undefined;
    } else if (/^\s*;/.test(content)) {
      field = { mark: content.slice(0, content.indexOf(';') + 1), line };
      continue;
    }
    for (const match of content.matchAll(WORD)) {
      const [word] = match;
      const quoted = match.at(1) ?? match.at(2);
      if (quoted !== undefined) yield { kind: 'value', text: quoted, line };
      else if (word[0] === '_') yield { kind: 'tag', text: word.slice(1).toLowerCase(), line };
      else if (word[4] === '_' && /^loop_$/i.test(word)) yield { kind: 'loop', text: word, line };
      else if (word[4] === '_' && /^data_/i.test(word)) yield { kind: 'block', text: word, line };
      else if (word[0] !== '#') yield { kind: 'value', text: word === '.' || word === '?' ? '' : word, line };
    }
  }
  if (field) {
    throw new InputError('The text field that starts here never ends.', {
      file,
      line: field.line,
      cure: 'Check that the file is complete. A line that starts with ";" closes the field.',
    });
  }
}

/** The rows of the `wanted` categories, from loops and from single items alike. */
export function* readCifRows(text: string, file: string, wanted: readonly string[]): Generator<CifRow, void> {
  let category = '';
  let columns = new Map<string, number>();
  let width = 0;
  let values: string[] = [];
  let line = 0;
  // Where the last row ended, if it took several lines. A value after it there means that one was missing.
  let spilled = 0;
  let state: 'items' | 'heading' | 'rows' = 'items';

  const unevenRow = (problem: string): InputError =>
    new InputError(problem, {
      file,
      line,
      cure: 'Check that the file is complete, and that every row has a value for each column.',
    });

  function* close(): Generator<CifRow, void> {
    if (wanted.includes(category) && values.length > 0) {
      if (values.length !== width)
        throw unevenRow(`A row of _${category} has ${values.length} values, not ${width}.`);
      yield { category, columns, values, line };
    }
    [category, columns, width, values] = ['', new Map<string, number>(), 0, []];
  }

  for (const token of tokens(text, file)) {
    if (token.kind === 'value') {
      if (state === 'heading') state = 'rows';
      if (!wanted.includes(category)) continue;
      if (token.line === spilled) throw unevenRow(`A row of _${category} ends within line ${spilled}.`);
      if (values.length === 0) line = token.line;
      if (values.push(token.text) === width && state === 'rows') {
        yield { category, columns, values, line };
        values = [];
        spilled = token.line > line ? token.line : 0;
      }
    } else if (token.kind === 'tag') {
      const [owner, item = ''] = token.text.split('.', 2);
      if (state === 'rows' || (state === 'items' && owner !== category)) {
        yield* close();
        state = 'items';
      }
      category = owner;
      columns.set(item, width++);
    } else {
      yield* close();
      state = token.kind === 'loop' ? 'heading' : 'items';
    }
  }
  yield* close();
}
