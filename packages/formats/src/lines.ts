import { InputError, nearestWord, type Notice } from '@pomace/core';
import { normalizeText } from './decode.ts';
import { refuseOversize } from './oversize.ts';

/** The text of a file, and its name for messages. */
export interface SourceText {
  readonly file: string;
  readonly text: string;
}

export interface NumberRange {
  readonly minimum?: number;
  readonly exclusiveMinimum?: number;
  readonly maximum?: number;
  readonly exclusiveMaximum?: number;
}

const DECIMAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;

/** The value of a finite decimal number such as `.7071`, `-1.` or `1e6`. Anything else has none. */
export function parseNumber(field: string): number | undefined {
  if (!DECIMAL.test(field)) return undefined;
  const value = Number(field);
  return Number.isFinite(value) ? value : undefined;
}

/** A user's text as it goes into a message: in quotes, short, and with control characters escaped. */
export function quote(text: string): string {
  return JSON.stringify(text.length > 60 ? `${text.slice(0, 57)}...` : text);
}

/** The fields of one line. Each reader takes the field's `name` and fails with the file and the line. */
export class TextLine {
  readonly file: string;
  /** Counted from 1. */
  readonly line: number;
  readonly fields: readonly string[];

  constructor(file: string, line: number, fields: readonly string[]) {
    this.file = file;
    this.line = line;
    this.fields = fields;
  }

  error(problem: string, cure?: string): InputError {
    return new InputError(problem, { file: this.file, line: this.line, cure });
  }

  notice(level: Notice['level'], text: string): Notice {
    return { level, text: `${this.file}:${this.line}: ${text}` };
  }

  /** Demands one field for each name, of which the last `optional` may be left out. */
  expect(names: readonly string[], optional = 0): void {
    const found = this.fields.length;
    const least = names.length - optional;
    if (found >= least && found <= names.length) return;
    const form = names.map((name, index) => (index < least ? name : `[${name}]`)).join(' ');
    const fault =
      found < least ? `${names[found]} is missing` : `${quote(this.fields[names.length])} is left over`;
    const separator = this.fields.some((field) => /[,;]/.test(field))
      ? ' Separate fields by spaces or tabs, not by commas or semicolons.'
      : '';
    throw this.error(
      `The line has ${found} field${found === 1 ? '' : 's'}, not ${found < least ? least : names.length}: ${fault}.`,
      `The form is: ${form}. A comment starts with #.${separator}`,
    );
  }

  text(index: number, name: string): string {
    if (index < this.fields.length) return this.fields[index];
    throw this.error(`The value of ${name} is missing.`);
  }

  number(index: number, name: string, range?: NumberRange): number {
    const field = this.text(index, name);
    const value = parseNumber(field);
    if (value === undefined) {
      throw this.error(
        `${name} must be a number, not ${quote(field)}.`,
        field.includes(',')
          ? 'Write numbers with a decimal point, and with no comma in or between them.'
          : 'Write a finite number such as 12, -0.5 or 1e6.',
      );
    }
    const bound = range && brokenBound(value, range);
    if (bound) throw this.error(`${name} must be ${bound}, not ${quote(field)}.`);
    return value;
  }

  /** A whole number, which may be written as `1e6`. */
  integer(index: number, name: string, range?: NumberRange): number {
    const value = this.number(index, name, range);
    const field = this.fields[index];
    if (!Number.isInteger(value)) throw this.error(`${name} must be a whole number, not ${quote(field)}.`);
    if (!Number.isSafeInteger(value)) throw this.error(`${name} must be below 2^53, not ${quote(field)}.`);
    if (field.endsWith('.000') && value !== 0 && Math.abs(value) < 1000) {
      throw this.error(
        `${name} is ${quote(field)}, which may mean ${value} or ${1000 * value}.`,
        'Write whole numbers without a point.',
      );
    }
    return value + 0; // never -0
  }

  /** One of `words`, in any letter case. */
  word<const Word extends string>(index: number, name: string, words: readonly Word[]): Word {
    const field = this.text(index, name);
    const typed = field.toLowerCase();
    const word = words.find((candidate) => candidate.toLowerCase() === typed);
    if (word !== undefined) return word;
    throw this.error(
      `Unknown ${name} ${quote(field)}.`,
      `Did you mean "${nearestWord(field, words)}"? The choices are: ${words.join(', ')}.`,
    );
  }
}

function brokenBound(value: number, range: NumberRange): string | undefined {
  const { minimum, exclusiveMinimum, maximum, exclusiveMaximum } = range;
  if (minimum !== undefined && value < minimum) return `at least ${minimum}`;
  if (exclusiveMinimum !== undefined && value <= exclusiveMinimum) return `above ${exclusiveMinimum}`;
  if (maximum !== undefined && value > maximum) return `at most ${maximum}`;
  if (exclusiveMaximum !== undefined && value >= exclusiveMaximum) return `below ${exclusiveMaximum}`;
  return undefined;
}

/** The lines that hold something, split at white space. `#` starts a comment anywhere. */
export function readLines(text: string, file: string, maxRows = 1_000_000): Generator<TextLine, void> {
  return linesWithout(/#/, text, file, maxRows);
}

/** As `readLines`, with the pattern that starts a comment. */
export function* linesWithout(
  mark: RegExp,
  text: string,
  file: string,
  maxRows: number,
): Generator<TextLine, void> {
  const clean = normalizeText(text);
  refuseOversize(clean, file, maxRows);
  for (let start = 0, line = 1; start < clean.length; line++) {
    const found = clean.indexOf('\n', start);
    const end = found < 0 ? clean.length : found;
    const whole = clean.slice(start, end);
    const comment = whole.search(mark);
    const content = (comment < 0 ? whole : whole.slice(0, comment)).trim();
    if (content) yield new TextLine(file, line, content.split(/\s+/));
    start = end + 1;
  }
}
