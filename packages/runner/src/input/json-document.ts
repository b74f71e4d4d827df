import { InputError } from '@pomace/core';
import { quote, type SourceText } from '@pomace/formats';
import { type Document, MAX_DEPTH, pathOf, type Step } from './document.ts';

const SCALAR = /(?:-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?|true|false|null)(?![\w.])/y;
const ESCAPE = /\\(?:["\\/bfnrt]|u[\da-fA-F]{4})/y;

const CURES: readonly (readonly [found: RegExp, cure: string])[] = [
  [/^(#|\/[/*])/, 'JSON has no comments. Remove it, or write the job in YAML.'],
  [/^['\u2018\u2019\u201c\u201d]/, 'JSON takes straight double quotes only.'],
  [/^[+-]?\.?\d/, 'Write numbers like 0.5, -2 or 1e6, and a comma between items.'],
];

/** Walks through JSON for what `JSON.parse` does not tell: the place of a fault or a value, and repeated keys. */
class Scanner {
  /** The offset of the deepest part of the target so far. */
  found = 0;
  private readonly file: string;
  private readonly text: string;
  private readonly target: readonly Step[];
  private readonly steps: Step[] = [];
  private at = 0;

  constructor({ file, text }: SourceText, target: readonly Step[] = []) {
    this.file = file;
    this.text = text;
    this.target = target;
    this.value(true);
    if (this.next() !== '') throw this.expected('the end of the file');
  }

  lineAt(offset: number): number {
    let line = 1;
    for (let at = 0; at < offset; at++) if (this.text.charCodeAt(at) === 10) line++;
    return line;
  }

  /** Skips white space, and returns the character after it. */
  private next(): string {
    const { text } = this;
    let code = text.charCodeAt(this.at);
    while (code === 32 || code === 10 || code === 9 || code === 13) code = text.charCodeAt(++this.at);
    return text.charAt(this.at);
  }

  private skip(pattern: RegExp): boolean {
    pattern.lastIndex = this.at;
    if (!pattern.test(this.text)) return false;
    this.at = pattern.lastIndex;
    return true;
  }

  private value(onTarget: boolean): void {
    const first = this.next();
    if (first === '{' || first === '[') this.members(first === '{' ? new Set() : undefined, onTarget);
    else if (first === '"') this.string();
    else if (!this.skip(SCALAR)) throw this.expected('a value', 'Text goes in double quotes.');
  }

  private string(): string {
    const { text } = this;
    const start = this.at++;
    let escaped = false;
    for (let code = text.charCodeAt(this.at); code !== 34; code = text.charCodeAt(this.at)) {
      if (!(code >= 32)) throw this.error('A text lacks its closing quote, or holds a tab.');
      if (code !== 92) this.at++;
      else if (this.skip(ESCAPE)) escaped = true;
      else throw this.error('A backslash begins no valid escape.', 'In a path, write / or two backslashes.');
    }
    this.at++;
    return escaped ? (JSON.parse(text.slice(start, this.at)) as string) : text.slice(start + 1, this.at - 1);
  }

  /** An object, which has `keys`, or a list. */
  private members(keys: Set<string> | undefined, onTarget: boolean): void {
    const { steps } = this;
    const close = keys ? '}' : ']';
    if (steps.length >= MAX_DEPTH) {
      steps.length = 1;
      throw this.error(`This is nested more than ${MAX_DEPTH} deep.`);
    }
    this.at++;
    for (let index = 0; this.next() !== close; index++) {
      if (index > 0) {
        if (this.next() !== ',') throw this.expected(`a comma or ${close}`);
        const comma = this.at++;
        if (this.next() === close) throw this.error('A comma follows the last item.', 'Remove it.', comma);
      }
      const start = this.at;
      const step = keys ? this.key(keys) : index;
      const wanted = onTarget && step === this.target[steps.length];
      if (wanted) this.found = start;
      steps.push(step);
      this.value(wanted);
      steps.pop();
    }
    this.at++;
  }

  private key(keys: Set<string>): string {
    if (this.next() !== '"') throw this.expected('a key in double quotes');
    const key = this.string();
    if (keys.has(key)) {
      this.steps.push(key);
      throw this.error(`The key ${quote(key)} is given twice.`, 'Remove one.');
    }
    keys.add(key);
    if (this.next() !== ':') throw this.expected('a colon');
    this.at++;
    return key;
  }

  private expected(what: string, cure?: string): InputError {
    const rest = this.text.slice(this.at, this.at + 20).split('\n')[0];
    if (rest === '')
      return this.error(`Expected ${what}, but the file ends.`, undefined, this.text.trimEnd().length);
    const known = CURES.find(([found]) => found.test(rest));
    return this.error(`Expected ${what}, but found ${quote(rest)}.`, known?.[1] ?? cure);
  }

  private error(problem: string, cure?: string, offset = this.at): InputError {
    const path = pathOf(this.steps) || undefined;
    return new InputError(problem, { file: this.file, line: this.lineAt(offset), path, cure });
  }
}

export function readJson(source: SourceText): Document {
  const checked = new Scanner(source);
  return {
    value: JSON.parse(source.text),
    lineOf: (steps) => checked.lineAt(new Scanner(source, steps).found),
  };
}
