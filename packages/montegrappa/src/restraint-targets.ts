import { chainsOf, type FitTargets, InputError, type SystemSpec } from '@pomace/core';
import type { Restraint } from '@pomace/formats';

const PLUGINS: Record<Restraint['kind'], string> = {
  contact: 'site-contact',
  distance: 'distance',
  'inverse-sixth-distance': 'inverse-sixth-distance',
  'range-contact': 'segment-contact',
};

/** The targets of a fit from the rows of a `.op` file: one observable for each kind of row. */
export function restraintTargets(
  restraints: readonly Restraint[],
  system: SystemSpec,
  file: string,
): FitTargets[] {
  const [{ sites }] = chainsOf(system);
  const idsOf = (row: Restraint): number[] => {
    if ('atoms' in row) return [...row.atoms];
    return ('sites' in row ? row.sites : row.ranges.flat()).map((site) => {
      if (site < sites.length) return sites[site].id;
      throw new InputError(`There is no site ${site}: chain 0 has ${sites.length}, counted from 0.`, {
        file,
        line: row.line,
        cure: 'Contacts name sites of chain 0 by the back column of the polymer.',
      });
    });
  };
  const numbered = restraints.map((row, index) => ({ ...row, line: row.line ?? index + 1 }));
  return [...new Set(restraints.map(({ kind }) => kind))].map((kind) => {
    const rows = numbered.filter((row) => row.kind === kind);
    const heldOut = [...rows.keys()].filter((index) => rows[index].heldOut);
    return {
      observable: { plugin: PLUGINS[kind], pairs: rows.map(idsOf) },
      values: rows.map(({ value }) => value),
      sigmas: rows.map(({ sigma }) => sigma),
      ...(heldOut.length > 0 && { heldOut }),
      source: { file, lines: rows.map(({ line }) => line) },
    };
  });
}
