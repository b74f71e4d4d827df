import type { Notice } from '@pomace/core';
import type { TextLine } from './lines.ts';
import { LABEL } from './sections.ts';

/** The values that each keyword of `[ global ]` takes, and its reader. */
export const GLOBALS = {
  hardcore: [['radius'], (line) => line.number(1, 'hardcore', { minimum: 0 })],
  imin: [['sites'], (line) => line.integer(1, 'imin', LABEL)],
  homopolymeric: [
    ['depth', 'width'],
    (line) => ({ depth: line.number(1, 'The depth'), width: line.number(2, 'The width', { minimum: 0 }) }),
  ],
  splice: [
    ['fraction', 'factor'],
    (line) => ({
      fraction: line.number(1, 'The fraction', { minimum: 0 }),
      factor: line.number(2, 'The factor'),
    }),
  ],
  angle: [['k', 'alpha0'], (line) => ({ stiffness: line.number(1, 'k'), angle: line.number(2, 'alpha0') })],
  dihedral1: [['k1', 'phi01'], (line) => ({ k1: line.number(1, 'k1'), phase1: line.number(2, 'phi01') })],
  dihedral3: [['k3', 'phi03'], (line) => ({ k3: line.number(1, 'k3'), phase3: line.number(2, 'phi03') })],
  e_dihram: [['scale'], (line) => line.number(1, 'e_dihram')],
  boxtype: [['c|s|p|n'], (line) => line.word(1, 'boxtype', ['c', 's', 'p', 'n'])],
  boxsize: [['size'], (line) => line.number(1, 'boxsize', { exclusiveMinimum: 0 })],
} satisfies Record<string, [values: string[], read: (line: TextLine) => unknown]>;

export type GlobalName = keyof typeof GLOBALS;
type ValueOf<Name extends GlobalName> = ReturnType<(typeof GLOBALS)[Name][1]>;

/** The `[ global ]` section of a `.pot` file. */
export class Globals {
  private readonly entries = new Map<GlobalName, { value: unknown; line: TextLine }>();

  read(line: TextLine, notices: Notice[]): void {
    const name = line.word(0, 'keyword of [ global ]', Object.keys(GLOBALS) as GlobalName[]);
    const [values, read] = GLOBALS[name];
    line.expect([name, ...values]);
    const earlier = this.lineOf(name)?.line;
    if (earlier !== undefined)
      notices.push(line.notice('warning', `${name} is also set on line ${earlier}; the later one counts.`));
    this.entries.set(name, { value: read(line), line });
  }

  get<Name extends GlobalName>(name: Name): ValueOf<Name> | undefined {
    return this.entries.get(name)?.value as ValueOf<Name> | undefined;
  }

  lineOf(name: GlobalName): TextLine | undefined {
    return this.entries.get(name)?.line;
  }
}
