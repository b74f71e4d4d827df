import type { Notice } from '@pomace/core';
import type { TextLine } from './lines.ts';

const MAX_WARNINGS = 5;

/** A value and the line that gave it. Line numbers settle which of two lines counts. */
export interface Lined<Value> {
  value: Value;
  line: number;
}

/** The rows of a section by key, in the order of their first mention. A later row replaces an earlier one. */
export class Rows<Value> {
  private readonly byKey = new Map<number | string, Lined<Value>>();
  private readonly describe: (key: number | string) => string;
  private readonly warnings: Notice[] = [];
  private repeats = 0;

  constructor(describe: (key: number | string) => string) {
    this.describe = describe;
  }

  set(key: number | string, line: TextLine, value: Value): void {
    const earlier = this.byKey.get(key);
    if (earlier && ++this.repeats <= MAX_WARNINGS) {
      const text = `${this.describe(key)} is also listed on line ${earlier.line}; the later row counts.`;
      this.warnings.push(line.notice('warning', text));
    }
    this.byKey.set(key, { value, line: line.line });
  }

  get(key: number | string): Value | undefined {
    return this.byKey.get(key)?.value;
  }

  all(): Lined<Value>[] {
    return [...this.byKey.values()];
  }

  notices(file: string): Notice[] {
    const more = this.repeats - MAX_WARNINGS;
    if (more <= 0) return this.warnings;
    return [
      ...this.warnings,
      { level: 'warning', text: `${file}: ${more} more rows there repeat earlier ones.` },
    ];
  }
}
