// The mass, charge and size of atoms in a `.pol` file. They stand in comment lines, which MonteGrappa passes over.
import { type AtomSpec, chainsOf, InputError, type SystemSpec } from '@pomace/core';
import type { NumberRange } from './lines.ts';
import { markedLines } from './marked-lines.ts';
import { exact, LABEL } from './sections.ts';

const VERSION = 1;
const PROPERTIES = ['mass', 'charge', 'size'] as const;
const POSITIVE: NumberRange = { exclusiveMinimum: 0 };

type Properties = Pick<AtomSpec, (typeof PROPERTIES)[number]>;

/** The lines that go before the first section; none if no atom has a property. A dash stands for one that it lacks. */
export function* propertyLines(spec: SystemSpec): Generator<string, void> {
  let rows = 0;
  for (const { sites } of chainsOf(spec)) {
    for (const site of sites) {
      for (const atom of [site, ...(site.sideChain?.atoms ?? [])]) {
        if (PROPERTIES.every((name) => atom[name] === undefined)) continue;
        if (rows++ === 0) yield `#pomace properties ${VERSION} # ia ${PROPERTIES.join(' ')}`;
        const values = PROPERTIES.map((name) => (atom[name] === undefined ? '-' : exact(atom[name])));
        yield `#pomace atom\t${atom.id}\t${values.join('\t')}`;
      }
    }
  }
  if (rows > 0) yield '';
}

/** By the id of an atom, the properties that the file gives it, and their line. */
export function readProperties(
  text: string,
  file: string,
): Map<number, { line: number; properties: Properties }> {
  const rows: ReturnType<typeof readProperties> = new Map();
  for (const line of markedLines(text, file, { word: 'properties', version: VERSION }, ['atom'])) {
    line.expect(['atom', 'ia', ...PROPERTIES]);
    const id = line.integer(1, 'ia', LABEL);
    const earlier = rows.get(id);
    if (earlier)
      throw line.error(
        `Line ${earlier.line} already gives the properties of atom ${id}.`,
        'List each atom once.',
      );
    const values = PROPERTIES.flatMap((name, at) =>
      line.fields[2 + at] === '-'
        ? []
        : [[name, line.number(2 + at, name, name === 'charge' ? undefined : POSITIVE)]],
    );
    rows.set(id, { line: line.line, properties: Object.fromEntries(values) as Properties });
  }
  return rows;
}

/** The system with the properties that the file gives its atoms. */
export function withProperties(spec: SystemSpec, text: string, file: string): SystemSpec {
  const rows = readProperties(text, file);
  if (rows.size === 0) return spec;
  const unused = new Map(rows);
  const complete = <Atom extends AtomSpec>(atom: Atom): Atom => {
    const properties = rows.get(atom.id)?.properties;
    unused.delete(atom.id);
    return { ...atom, ...properties };
  };
  const chains = spec.chains.map(({ sites }) => ({
    sites: sites.map(({ sideChain, ...site }) => ({
      ...complete(site),
      ...(sideChain && { sideChain: { ...sideChain, atoms: sideChain.atoms.map(complete) } }),
    })),
  }));
  for (const [id, { line }] of unused)
    throw new InputError(`No atom has ia ${id}.`, {
      file,
      line,
      cure: 'Correct the id, or remove the line.',
    });
  return { chains };
}
