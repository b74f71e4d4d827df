// The mass, charge and size of atoms in a `.pol` file. They stand in comment lines, which MonteGrappa passes over.
import type { AtomSpec, SystemSpec } from '@pomace/core';
import type { NumberRange, TextLine } from './lines.ts';
import { markedLines } from './marked-lines.ts';
import { exact, LABEL } from './sections.ts';

const VERSION = 1;
const PROPERTIES = ['mass', 'charge', 'size'] as const;
const POSITIVE: NumberRange = { exclusiveMinimum: 0 };

type Properties = Pick<AtomSpec, (typeof PROPERTIES)[number]>;

/** The lines that go before the first section; none if no atom has a property. A dash stands for one that it lacks. */
export function writeProperties({ chains }: SystemSpec): string[] {
  const rows = chains
    .flatMap(({ sites }) => sites.flatMap((site): AtomSpec[] => [site, ...(site.sideChain?.atoms ?? [])]))
    .filter((atom) => PROPERTIES.some((name) => atom[name] !== undefined))
    .map((atom) => [
      atom.id,
      ...PROPERTIES.map((name) => (atom[name] === undefined ? '-' : exact(atom[name]))),
    ]);
  if (rows.length === 0) return [];
  const header = `#pomace properties ${VERSION} # ia ${PROPERTIES.join(' ')}`;
  return [[header, ...rows.map((row) => `#pomace atom\t${row.join('\t')}`), ''].join('\n')];
}

/** The system with the properties that the file gives its atoms. */
export function withProperties(spec: SystemSpec, text: string, file: string): SystemSpec {
  const rows = new Map<number, { line: TextLine; properties: Properties }>();
  for (const line of markedLines(text, file, { word: 'properties', version: VERSION }, ['atom'])) {
    line.expect(['atom', 'ia', ...PROPERTIES]);
    const id = line.integer(1, 'ia', LABEL);
    const earlier = rows.get(id);
    if (earlier)
      throw line.error(
        `Line ${earlier.line.line} already gives the properties of atom ${id}.`,
        'List each atom once.',
      );
    const values = PROPERTIES.flatMap((name, at) =>
      line.fields[2 + at] === '-'
        ? []
        : [[name, line.number(2 + at, name, name === 'charge' ? undefined : POSITIVE)]],
    );
    rows.set(id, { line, properties: Object.fromEntries(values) as Properties });
  }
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
    throw line.error(`No atom has ia ${id}.`, 'Correct the id, or remove the line.');
  return { chains };
}
