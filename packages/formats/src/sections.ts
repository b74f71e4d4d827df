import { nearestWord } from '@pomace/core';
import { type NumberRange, parseNumber, quote, readLines, type TextLine } from './lines.ts';

/** Ids and types are stored as 32-bit integers. */
export const LABEL: NumberRange = { minimum: 0, maximum: 2 ** 31 - 1 };

export interface Section {
  /** The fields of each row. Without them, the reader checks the fields itself. */
  readonly columns?: readonly string[];
  readonly read: (row: TextLine) => void;
}

/** The shortest text that reads back as the same number, also in C. */
export function exact(value: number): string {
  if (!Number.isFinite(value)) throw new RangeError(`Cannot write the number ${value} to a file.`);
  return Object.is(value, -0) ? '-0' : String(value);
}

/** Hands each row of a file of `[ sections ]` to the reader of its section. `[ comments ]` is skipped. */
export function readSections(
  text: string,
  file: string,
  kind: string,
  sections: Readonly<Record<string, Section>>,
  maxRows: number,
): void {
  const names = [...Object.keys(sections), 'comments'];
  const list = `A ${kind} file has the sections ${names.map((name) => `[ ${name} ]`).join(', ')}.`;
  let current: string | undefined;
  let opening = false;
  for (const line of readLines(text, file, maxRows)) {
    if (line.fields[0].startsWith('[')) {
      const heading = line.fields.join(' ');
      const typed = /^\[ ?([^\s\]]+) ?\]$/.exec(heading)?.[1];
      if (typed === undefined) {
        const word = /^\[ ?([^\s\]]*)/.exec(heading)?.[1].toLowerCase();
        if (current === 'comments' && !names.some((name) => name.toLowerCase() === word)) continue;
        throw line.error(
          `${quote(heading)} is no section heading.`,
          `Write [ name ] alone on its line. ${list}`,
        );
      }
      current = names.find((name) => name.toLowerCase() === typed.toLowerCase());
      if (current === undefined) {
        throw line.error(
          `Unknown section ${quote(typed)}.`,
          `Did you mean [ ${nearestWord(typed, names)} ]? ${list}`,
        );
      }
      opening = true;
    } else if (current === undefined) {
      throw line.error(
        `${quote(line.fields.join(' '))} stands before the first section heading.`,
        `${list} A comment starts with #.`,
      );
    } else if (current !== 'comments') {
      const { columns, read } = sections[current];
      const heads = opening && columns !== undefined && isColumnNames(line, columns);
      opening = false;
      if (heads) continue;
      if (columns) line.expect(columns);
      read(line);
    }
  }
}

function isColumnNames(line: TextLine, columns: readonly string[]): boolean {
  const typed = line.fields.map((field) => field.toLowerCase());
  if (typed.some((field) => parseNumber(field) !== undefined)) return false;
  if (typed.length !== columns.length) return typed[0] === columns[0];
  const reordered = columns.every((name) => typed.includes(name)) && typed.join() !== columns.join();
  if (reordered) throw line.error('The columns are in another order.', `The order is: ${columns.join(' ')}.`);
  return true;
}
