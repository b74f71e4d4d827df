import type { PluginEntry } from '@pomace/core';
import { keyword, type KeywordValues } from './keywords.ts';
import type { ensembleKeywords } from './par-ensemble.ts';
import { outputName } from './par-settings.ts';

const POSITIVE = { exclusiveMinimum: 0 };
/** The two values of st_lpthresh that are no log probability. */
const NEVER_DROP = 0;
const DROP_ABOVE_PRESENT = 9;
const MOST_TEMPERATURES = { stempering: 1000, adaptive: 200 };
const FEWEST_JUMPS_PER_STAGE = 10;

const walkKeywords = {
  st_method: keyword.word(['stempering', 'adaptive']),
  st_nstep: keyword.integer({ minimum: 1 }),
  st_preamble: keyword.integer({ minimum: 0 }),
  st_nprint: keyword.integer({ minimum: 0 }),
  st_ntemp: keyword.integer({ minimum: 1 }),
  st_temperatures: keyword.list((line) => {
    line.expect(['temperature', 'weight'], 1);
    const temperature = line.number(0, 'A temperature', POSITIVE);
    return { line, temperature, weight: line.fields.length > 1 ? line.number(1, 'A weight') : undefined };
  }),
  st_emin: keyword.number(),
  st_emax: keyword.number(),
  st_ebin: keyword.number(POSITIVE),
  st_ttarget: keyword.number(POSITIVE),
  st_printpdb: keyword.integer({ minimum: 0 }),
  st_tfile: outputName,
  st_thefile: outputName,
};

const adaptiveKeywords = {
  st_nsadj: keyword.integer({ minimum: 1 }),
  st_anneal: keyword.word(['prob']),
  st_lp_new: keyword.number({ exclusiveMaximum: 0 }),
  st_lpthresh: keyword.number(),
  st_hthresh: keyword.number({ minimum: 0, exclusiveMaximum: 1 }),
  st_keepall: keyword.flag(),
  st_nkeepold: keyword.integer({ minimum: 0 }),
  st_sumoldhisto: keyword.integer({ minimum: 0, maximum: 2 }),
};

export const temperingKeywords = {
  stempering: keyword.flag(),
  ...walkKeywords,
  ...adaptiveKeywords,
  st_debug: keyword.ignored(),
  st_paranoid: keyword.ignored(),
};

type Values = KeywordValues<typeof temperingKeywords & typeof ensembleKeywords>;
type Name = keyof typeof temperingKeywords;

function givenOf(values: Values, table: object): Name[] {
  return (Object.keys(table) as Name[]).filter((name) => values.has(name));
}

function noteUnused(values: Values, names: readonly Name[], condition: string): void {
  if (names.length === 0) return;
  const verb = names.length === 1 ? 'has' : 'have';
  values.note(names[0], 'warning', `${names.join(', ')} ${verb} no effect without ${condition}.`);
}

/** Simulated or adaptive tempering, if the file switches it on. */
export function translateTempering(values: Values): PluginEntry | undefined {
  if (!values.get('stempering')) {
    noteUnused(values, givenOf(values, { ...walkKeywords, ...adaptiveKeywords }), 'stempering');
    return undefined;
  }
  for (const name of ['ntemp', 'temperatures'] as const) {
    if (!values.has(name)) continue;
    throw values.error(
      name,
      `${name} belongs to parallel tempering, which cannot be combined with stempering.`,
      `Write st_${name} for simulated tempering, or remove stempering.`,
    );
  }
  for (const name of ['Temp', 'step_exchange'] as const)
    if (values.has(name)) values.note(name, 'notice', `${name} has no effect beside stempering.`);

  const method = values.get('st_method') ?? 'stempering';
  const ladder = ladderOf(values, MOST_TEMPERATURES[method]);
  const walk = { ...ladder, ...walkOf(values) };
  if (method === 'adaptive')
    return {
      plugin: 'adaptive-tempering',
      ...walk,
      ...adaptationOf(values, ladder.temperatures, walk.jumpEvery),
    };

  noteUnused(values, givenOf(values, adaptiveKeywords), '"st_method adaptive"');
  const target = values.get('st_ttarget');
  if (target !== undefined && !ladder.temperatures.includes(target)) {
    throw values.error(
      'st_ttarget',
      `st_ttarget is ${target}, which st_temperatures does not list.`,
      'Choose a listed temperature, or let "st_method adaptive" descend to this one.',
    );
  }
  return { plugin: 'simulated-tempering', ...walk, ...(target !== undefined && { target }) };
}

function ladderOf(values: Values, most: number): { temperatures: number[]; weights?: number[] } {
  const rows = values.get('st_temperatures');
  if (!rows) {
    throw values.error(
      'stempering',
      'stempering needs a ladder.',
      'Add st_temperatures, then one "temperature [weight]" a line.',
    );
  }
  const count = values.get('st_ntemp') ?? rows.length;
  if (count !== rows.length)
    throw values.error('st_ntemp', `st_ntemp is ${count}, but st_temperatures lists ${rows.length}.`);
  if (count > most)
    throw values.error('st_temperatures', `This ladder may have ${most} temperatures, not ${count}.`);
  const temperatures = rows.map(({ temperature }) => temperature);
  const repeated = rows.find(({ temperature }, index) => temperatures.indexOf(temperature) !== index);
  if (repeated) throw repeated.line.error(`The temperature ${repeated.temperature} is listed twice.`);

  const unweighted = rows.filter(({ weight }) => weight === undefined);
  if (unweighted.length === rows.length) return { temperatures };
  for (const { line } of unweighted)
    values.notices.push(line.notice('warning', 'This temperature has no weight, unlike others. It gets 0.'));
  return { temperatures, weights: rows.map(({ weight }) => weight ?? 0) };
}

function walkOf(values: Values): { jumpEvery: number; [option: string]: unknown } {
  const [minimum, maximum, binWidth] = [values.get('st_emin'), values.get('st_emax'), values.get('st_ebin')];
  if (minimum !== undefined && maximum !== undefined && minimum >= maximum)
    throw values.error('st_emax', `st_emax (${maximum}) must be above st_emin (${minimum}).`);

  const temperaturesFile = values.get('st_tfile') ?? 'temperatures.dat';
  const thermodynamicsFile = values.get('st_thefile') ?? 'thermodyn.dat';
  const names = ['dumb.dat', 'harvest.pdb', temperaturesFile.toLowerCase(), thermodynamicsFile.toLowerCase()];
  for (const name of ['st_thefile', 'st_tfile'] as const) {
    if (/[/\\\p{Cc}]|^\.\.?$/u.test(values.get(name) ?? ''))
      throw values.error(
        name,
        `${name} must be the name of a file, with no folder.`,
        'Choose the folder with --out.',
      );
    if (names.filter((other) => other === values.get(name)?.toLowerCase()).length > 1)
      throw values.error(name, `${name} is the name of another file of this run.`, 'Choose another name.');
  }
  return {
    jumpEvery: values.get('st_nstep') ?? 1000,
    preamble: values.get('st_preamble') ?? 0,
    logEvery: values.get('st_nprint') ?? 1000,
    harvestEvery: values.get('st_printpdb') ?? 10_000,
    histogram: {
      ...(binWidth !== undefined && { binWidth }),
      ...(minimum !== undefined && { minimum }),
      ...(maximum !== undefined && { maximum }),
    },
    temperaturesFile,
    thermodynamicsFile,
  };
}

function adaptationOf(values: Values, temperatures: readonly number[], jumpEvery: number): object {
  const target = values.get('st_ttarget');
  if (target === undefined) {
    throw values.error(
      'st_method',
      'Adaptive tempering needs st_ttarget.',
      'Add st_ttarget with the temperature to descend to.',
    );
  }
  if (target > Math.max(...temperatures)) {
    throw values.error(
      'st_ttarget',
      `st_ttarget (${target}) is above every temperature of st_temperatures.`,
      'The ladder grows downwards: start it above the target.',
    );
  }
  const stageSteps = values.get('st_nsadj');
  if (stageSteps !== undefined && stageSteps < FEWEST_JUMPS_PER_STAGE * jumpEvery) {
    throw values.error(
      'st_nsadj',
      `st_nsadj (${stageSteps}) must be at least ${FEWEST_JUMPS_PER_STAGE} times st_nstep (${jumpEvery}).`,
      'A stage needs thousands of attempts to jump.',
    );
  }
  const threshold = values.get('st_lpthresh') ?? DROP_ABOVE_PRESENT;
  if (threshold > 0 && threshold !== DROP_ABOVE_PRESENT) {
    throw values.error(
      'st_lpthresh',
      `st_lpthresh is ${threshold}, but the log of a probability is negative.`,
      `Give a negative number, ${DROP_ABOVE_PRESENT} for the present value, or ${NEVER_DROP} to drop no temperature.`,
    );
  }
  const keepsAll = values.get('st_keepall') ?? false;
  if (!keepsAll)
    noteUnused(values, givenOf(values, { st_nkeepold: true, st_sumoldhisto: true }), 'st_keepall');
  return {
    target,
    ...(stageSteps !== undefined && { stageSteps }),
    stageGrowth: 1,
    visitThreshold: values.get('st_hthresh') ?? 0.7,
    newLogProbability: values.get('st_lp_new') ?? -1,
    dropAbove: threshold === DROP_ABOVE_PRESENT ? 'present' : threshold === NEVER_DROP ? 'never' : threshold,
    keepStages: keepsAll ? values.get('st_nkeepold') || 'all' : 1,
    repeatedTemperatures: values.get('st_sumoldhisto') === 2 ? 'newest' : 'merge',
  };
}
