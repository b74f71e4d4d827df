import { InputError, nearestWord, type Notice } from '@pomace/core';
import { type NumberRange, quote, readLines, type SourceText, TextLine } from '@pomace/formats';

/** What a keyword's reader may use besides its own line. */
export interface KeywordContext {
  /** The keyword as the table spells it. */
  readonly name: string;
  readonly notices: Notice[];
  /** Takes the lines that follow, for as long as they pass `isRow` and do not start with a keyword. */
  takeRows(isRow: (line: TextLine) => boolean): TextLine[];
}

export interface Keyword<Value> {
  /** Other spellings of the same keyword. */
  readonly aliases?: readonly string[];
  /** Field 0 of `line` is the keyword. */
  read(line: TextLine, context: KeywordContext): Value;
}

export type KeywordTable = Readonly<Record<string, Keyword<unknown>>>;
type ValueOf<Entry> = Entry extends Keyword<infer Value> ? Value : never;

function single<Value>(read: (line: TextLine, name: string) => Value): Keyword<Value> {
  return {
    read(line, { name }) {
      line.expect([name, 'its value']);
      return read(line, name);
    },
  };
}

function readFlag(line: TextLine, name: string): boolean {
  line.expect([name, '0 or 1'], 1);
  return line.fields.length === 1 || line.integer(1, name, { minimum: 0, maximum: 1 }) === 1;
}

/** The kinds of keyword. Any other kind is an object with a `read` method. */
export const keyword = {
  number: (range?: NumberRange): Keyword<number> => single((line, name) => line.number(1, name, range)),

  integer: (range?: NumberRange): Keyword<number> => single((line, name) => line.integer(1, name, range)),

  /** One field as it is typed, such as the name of a file. */
  text: (): Keyword<string> => single((line) => line.fields[1]),

  /** One of `words`, in any letter case. */
  word: <const Word extends string>(words: readonly Word[]): Keyword<Word> =>
    single((line, name) => line.word(1, name, words)),

  /** True alone or with 1, false with 0. */
  flag: (): Keyword<boolean> => ({ read: (line, { name }) => readFlag(line, name) }),

  /**
   * Rows on the lines that follow; the first may share the keyword's line. By default a row is a line that
   * starts like a number, so that a misspelt keyword after the list is reported as such.
   */
  list: <Row>(
    readRow: (line: TextLine) => Row,
    isRow: (line: TextLine) => boolean = (line) => /^[-+.\d]/.test(line.fields[0]),
  ): Keyword<Row[]> => ({
    read(line, context) {
      const own = line.fields.length > 1 ? [new TextLine(line.file, line.line, line.fields.slice(1))] : [];
      const rows = own.concat(context.takeRows(isRow));
      if (rows.length > 0) return rows.map((row) => readRow(row));
      throw line.error(`No list follows ${context.name}.`, 'Give one item a line below it.');
    },
  }),

  /** Accepted with any values, and with a notice that it has no effect. */
  ignored: (reason = "it only steers MonteGrappa's internals"): Keyword<void> => ({
    read(line, { name, notices }) {
      notices.push(line.notice('notice', `${name} has no effect: ${reason}.`));
    },
  }),
};

/** The keywords that a file gave, with their values and their lines. */
export class KeywordValues<Table extends KeywordTable> {
  readonly file: string;
  /** What the reading noticed. A translation adds its own. */
  readonly notices: Notice[];
  private readonly entries: ReadonlyMap<string, { value: unknown; line: TextLine }>;

  constructor(
    file: string,
    entries: ReadonlyMap<string, { value: unknown; line: TextLine }>,
    notices: Notice[],
  ) {
    this.file = file;
    this.entries = entries;
    this.notices = notices;
  }

  has(name: keyof Table & string): boolean {
    return this.entries.has(name);
  }

  get<Name extends keyof Table & string>(name: Name): ValueOf<Table[Name]> | undefined {
    return this.entries.get(name)?.value as ValueOf<Table[Name]> | undefined;
  }

  require<Name extends keyof Table & string>(name: Name, cure?: string): ValueOf<Table[Name]> {
    if (!this.has(name)) throw this.error(name, `The keyword ${name} is missing.`, cure);
    return this.get(name) as ValueOf<Table[Name]>;
  }

  /** An error at the line of a keyword, or in the file as a whole if the keyword is absent. */
  error(name: keyof Table & string, problem: string, cure?: string): InputError {
    return new InputError(problem, { file: this.file, line: this.entries.get(name)?.line.line, cure });
  }

  /** Adds a notice at the line of a keyword. */
  note(name: keyof Table & string, level: Notice['level'], text: string): void {
    const line = this.entries.get(name)?.line;
    this.notices.push(line ? line.notice(level, text) : { level, text: `${this.file}: ${text}` });
  }
}

/** Reads lines of the form "keyword values". Keywords match whole, in any letter case; the last one wins. */
export function readKeywords<Table extends KeywordTable>(
  { file, text }: SourceText,
  table: Table,
): KeywordValues<Table> {
  const names = new Map<string, string>();
  for (const [name, { aliases = [] }] of Object.entries(table)) {
    for (const spelling of [name, ...aliases]) names.set(spelling.toLowerCase(), name);
  }
  const nameOf = (line: TextLine): string | undefined => names.get(line.fields[0].toLowerCase());
  const lines = readLines(text, file);
  let next = lines.next();
  const takeRows = (isRow: (line: TextLine) => boolean): TextLine[] => {
    const rows: TextLine[] = [];
    for (; !next.done && !nameOf(next.value) && isRow(next.value); next = lines.next()) rows.push(next.value);
    return rows;
  };

  const entries = new Map<string, { value: unknown; line: TextLine }>();
  const notices: Notice[] = [];
  while (!next.done) {
    const line = next.value;
    const name = nameOf(line);
    if (name === undefined) throw unknownKeyword(line, Object.keys(table));
    next = lines.next();
    const earlier = entries.get(name)?.line.line;
    if (earlier !== undefined)
      notices.push(line.notice('warning', `${name} is also set on line ${earlier}; the later one counts.`));
    entries.set(name, { value: table[name].read(line, { name, notices, takeRows }), line });
  }
  return new KeywordValues(file, entries, notices);
}

function unknownKeyword(line: TextLine, names: readonly string[]): InputError {
  const [typed] = line.fields;
  if (typed.startsWith('[')) {
    return line.error(
      `Expected a keyword, but found the section heading ${quote(line.fields.join(' '))}.`,
      'Sections belong in .pol and .pot files. Check the order of the files.',
    );
  }
  if (/^[-+.\d]/.test(typed)) {
    return line.error(
      `Expected a keyword, but found ${quote(typed)}.`,
      'A value goes on the line of its keyword, and a list directly below its keyword.',
    );
  }
  const [stem] = typed.split(/[=:,;]/, 1);
  // By edit distance alone, a letter or two would be nearest to the shortest keyword, however unlike.
  const begun = names.filter((name) => stem.length < 3 && name.startsWith(stem));
  const separator = stem === typed ? '' : ' Only spaces or tabs separate a keyword from its value.';
  return line.error(
    `Unknown keyword ${quote(typed)}.`,
    `Did you mean "${nearestWord(stem, begun.length > 0 ? begun : names)}"?${separator}`,
  );
}
