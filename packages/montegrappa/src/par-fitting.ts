import { chainsOf, type FitSettings, InputError, type PluginEntry, type SystemSpec } from '@pomace/core';
import { type Potential, type PotentialWell, readRestraints, type SourceText } from '@pomace/formats';
import { keyword, type KeywordValues } from './keywords.ts';
import { restraintTargets } from './restraint-targets.ts';

/** A well takes about a kilobyte while it is fitted, over the job's copies and files. */
const MOST_WELLS = 1_000_000;

const searchKeywords = {
  op_itermax: keyword.integer({ minimum: 0 }),
  op_step: keyword.number({ exclusiveMinimum: 0 }),
  op_print: keyword.integer({ minimum: 0 }),
};

export const fittingKeywords = {
  op_minim: keyword.word(['none', 'sample', 'gauss-newton']),
  op_file: keyword.text(),
  op_deltat: keyword.integer({ minimum: 1 }),
  op_wait: keyword.integer({ minimum: 0 }),
  op_T: keyword.number({ exclusiveMinimum: 0 }),
  op_emin: keyword.number(),
  op_emax: keyword.number(),
  op_rw: keyword.number({ minimum: 0 }),
  op_r0: keyword.number({ minimum: 0 }),
  op_stop: keyword.number({ minimum: 0 }),
  record_native: keyword.flag(),
  ...searchKeywords,
};

type FittingValues = KeywordValues<typeof fittingKeywords>;

/** Finds a file that a `.par` file names, or throws an `InputError`. */
export type FileFinder = (name: string) => SourceText;

function noteIdle(values: FittingValues, table: object, reason: string): void {
  const given = (Object.keys(table) as (keyof typeof fittingKeywords)[]).filter(
    (name) => name !== 'op_minim' && values.has(name),
  );
  if (given.length === 0) return;
  // Without any op_minim, the user has probably forgotten it.
  const level = values.has('op_minim') ? 'notice' : 'warning';
  values.note(
    given[0],
    level,
    `${given.join(', ')} ${given.length > 1 ? 'have' : 'has'} no effect ${reason}.`,
  );
}

function optimizerOf(values: FittingValues): PluginEntry {
  const [minimum, maximum] = [values.get('op_emin'), values.get('op_emax')];
  if ((minimum ?? -Infinity) >= (maximum ?? Infinity)) {
    throw values.error('op_emax', `op_emax, ${maximum}, must be above op_emin, ${minimum}.`);
  }
  const bounds = { ...(minimum !== undefined && { minimum }), ...(maximum !== undefined && { maximum }) };
  if (values.get('op_minim') === 'gauss-newton') {
    noteIdle(values, searchKeywords, 'with op_minim gauss-newton');
    return { plugin: 'gauss-newton', ...bounds };
  }
  return {
    plugin: 'random-search',
    trials: values.get('op_itermax') ?? 1000,
    width: (values.get('op_step') ?? 1) / 2,
    ...bounds,
    logEvery: values.get('op_print') ?? 100,
  };
}

/**
 * Gives every pair of types a row, so that each depth can be fitted. Pairs that have the homopolymeric well keep
 * it; the others get one of depth 0.
 */
function completeWells(
  values: FittingValues,
  system: SystemSpec,
  term: Potential & { readonly backboneOnly: boolean },
): PotentialWell[] {
  const atoms = [...chainsOf(system)].flatMap(({ sites }) =>
    sites.flatMap((site) => [site, ...(term.backboneOnly ? [] : (site.sideChain?.atoms ?? []))]),
  );
  const types = [...new Set(atoms.map(({ type }) => type))].sort((a, b) => a - b);
  const pairs = (types.length * (types.length + 1)) / 2;
  if (pairs > MOST_WELLS) {
    throw values.error(
      'op_minim',
      `The polymer has ${types.length} atom types, so there would be ${pairs} wells to fit; the most is ${MOST_WELLS}.`,
      'Use fewer types, or a job file, which fits only the wells that the potential lists.',
    );
  }
  const shape = term.defaultWell
    ? { ...term.defaultWell, hardCore: term.hardCore ?? 0 }
    : { depth: 0, width: values.get('op_rw') ?? 3, hardCore: values.get('op_r0') ?? 1 };
  const listed = new Set(term.wells.map(({ types: [a, b] }) => `${Math.min(a, b)} ${Math.max(a, b)}`));
  const added = types.flatMap((a, at) =>
    types
      .slice(at)
      .flatMap((b): PotentialWell[] => (listed.has(`${a} ${b}`) ? [] : [{ types: [a, b], ...shape }])),
  );
  if (added.length > 0) {
    const well = term.defaultWell
      ? 'the homopolymeric well'
      : `a well of depth 0, width ${shape.width} (op_rw) and hard core ${shape.hardCore} (op_r0)`;
    values.note(
      'op_minim',
      'notice',
      `${added.length} pairs of types without a row start the fit with ${well}.`,
    );
  }
  return term.wells.concat(added);
}

function readTargets(values: FittingValues, system: SystemSpec, find?: FileFinder): FitSettings['targets'] {
  const name = values.require(
    'op_file',
    'A fit needs restraints: add "op_file" with the name of their file.',
  );
  let source: SourceText | undefined;
  try {
    source = find?.(name);
  } catch (error) {
    throw error instanceof InputError ? values.error('op_file', error.message) : error;
  }
  if (!source) throw values.error('op_file', `The text of ${name} was not given.`);
  return restraintTargets(readRestraints(source.text, source.file), system, source.file);
}

/** The fit that a `.par` file asks for, if any, and the terms with the wells that it adds. */
export function translateFitting(
  values: FittingValues,
  system: SystemSpec,
  energy: readonly PluginEntry[],
  find?: FileFinder,
): { energy: readonly PluginEntry[]; fit?: FitSettings } {
  if ((values.get('op_minim') ?? 'none') === 'none') {
    noteIdle(values, fittingKeywords, 'without "op_minim sample" or "op_minim gauss-newton"');
    return { energy };
  }
  const stopBelow = values.get('op_stop') ?? 0;
  const fit: FitSettings = {
    optimizer: optimizerOf(values),
    terms: ['square-well'],
    temperature: values.get('op_T') ?? 1,
    frameEvery: values.get('op_deltat') ?? 10_000,
    wait: values.get('op_wait') ?? 0,
    includeStart: values.get('record_native') ?? false,
    ...(stopBelow > 0 && { stopBelow }),
    targets: readTargets(values, system, find),
  };
  const complete = (term: PluginEntry): PluginEntry => ({
    ...term,
    wells: completeWells(values, system, term as unknown as Parameters<typeof completeWells>[2]),
  });
  return { energy: energy.map((term) => (term.plugin === 'square-well' ? complete(term) : term)), fit };
}
