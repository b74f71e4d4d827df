// The figures of a run's summary, each marked if a diagnostic puts it in doubt.
import type { Diagnostic, Mean, RunSummary } from '@pomace/core';
import type { Plan } from '@pomace/core/host';
import { doubtsAbout } from './doubts.ts';
import { fixed } from './folder/tables.ts';
import { chooseObservables } from './observable-choice.ts';
import { stateColumns, stateValue } from './state-columns.ts';
import { perKelvin, unitAfter, withUnit } from './units-text.ts';

/** More observables than this are left to `summary.json`. */
const SHOWN_OBSERVABLES = 8;
const MARK = '*';
const TRANSITION = 'transition_temperature';

export function brief(value: number): string {
  return String(Number(value.toPrecision(6)));
}

/** The error with two digits, and the mean with as many decimals. */
export function withError({ mean, standardError }: Mean): string {
  const resolved = standardError > 1e-10 * Math.abs(mean) && Number.isFinite(standardError);
  if (!resolved) return `${brief(mean)} +/- ${Number.isFinite(standardError) ? 0 : '?'}`;
  const decimals = Math.max(0, Math.min(100, 1 - Math.floor(Math.log10(standardError))));
  return `${fixed(mean, decimals)} +/- ${fixed(standardError, decimals)}`;
}

/** Rows of cells as indented lines, with each column aligned to the right. */
export function alignColumns(rows: readonly (readonly string[])[]): string[] {
  const widths = rows[0].map((_, column) =>
    rows.reduce((most, row) => Math.max(most, row[column].length), 0),
  );
  return rows.map((row) => `  ${row.map((cell, column) => cell.padStart(widths[column])).join('  ')}`);
}

/** Gives figures their mark, and remembers which diagnostics were the reason. */
class Marks {
  private readonly diagnostics: readonly Diagnostic[];
  private readonly sampled: readonly number[];
  private readonly codes = new Set<string>();

  constructor({ diagnostics, averages }: RunSummary) {
    this.sampled = averages.map(({ temperature }) => temperature);
    this.diagnostics = diagnostics;
  }

  figure(mean: Mean, quantity: string, temperature?: number): string {
    const doubts = doubtsAbout(this.diagnostics, [quantity], temperature, this.sampled);
    for (const code of doubts) this.codes.add(code);
    return withError(mean) + (doubts.length > 0 ? MARK : '');
  }

  legend(): string[] {
    if (this.codes.size === 0) return [];
    return [`${MARK} In doubt, and its error may be far too small: ${[...this.codes].join(', ')}.`];
  }
}

function meanLines({ layout }: Plan, { averages, combined, until }: RunSummary, marks: Marks): string[] {
  if (averages.length === 0) return ['Mean energy: too few samples in equilibrium at one temperature.'];
  const aims = until?.quantities.map(({ name }) => name);
  const all = [...layout.observables, ...(layout.derived ?? [])];
  const labels = chooseObservables(all, SHOWN_OBSERVABLES, aims);
  const varied = stateColumns(layout);
  const stateCells = (lane: number): string[] =>
    layout.potentials ? [String(lane), ...varied.map(({ values }) => stateValue(values[lane]))] : [];
  const rows = (combined ?? averages).map(({ temperature, energy, observables, ...counts }, row) => [
    ...stateCells(averages[row].lane),
    brief(temperature),
    marks.figure(energy, 'energy', temperature),
    ...labels.map((label) => marks.figure(observables[label], label, temperature)),
    ...[counts.samples, Math.round(counts.effectiveSamples), counts.discarded].map(String),
  ]);
  const { units } = layout;
  const headings = [
    ...(layout.potentials ? ['state', ...varied.map(({ name }) => name)] : []),
    withUnit('T', units?.temperature),
    withUnit('<E>', units?.energy),
    ...labels.map((label) => withUnit(label, units?.observables[label])),
  ];
  const left = all.length - labels.length;
  return [
    `Mean energy${combined ? ' over all walkers' : ''}, after equilibration, with a standard error corrected for correlation:`,
    ...alignColumns([[...headings, 'samples', 'independent', 'dropped'], ...rows]),
    ...(left > 0 ? [`summary.json has the means of ${left} more observed value${left > 1 ? 's' : ''}.`] : []),
  ];
}

function transitionLines({ transition, units }: RunSummary, marks: Marks): string[] {
  if (!transition) return [];
  const { temperature, heatCapacity } = transition;
  return [
    `Transition temperature: ${marks.figure(temperature, TRANSITION, temperature.mean)}${unitAfter(units?.temperature)}, ` +
      `where Cv peaks at ${marks.figure(heatCapacity, 'energy', temperature.mean)}${unitAfter(perKelvin(units))}`,
  ];
}

function precisionLines({ job }: Plan, { until, units }: RunSummary, marks: Marks): string[] {
  if (!until) return [];
  const unitOf = (name: string): string | undefined =>
    name === 'energy' ? units?.energy : name === TRANSITION ? units?.temperature : units?.observables[name];
  const rows = until.quantities.map(({ name, value, error, wanted, temperature, lane }) => [
    withUnit(name, unitOf(name)) +
      (lane === undefined ? '' : ` in state ${lane}`) +
      (temperature === undefined ? '' : ` at T = ${brief(temperature)}${unitAfter(units?.temperature)}`),
    marks.figure({ mean: value, standardError: error }, name, name === TRANSITION ? value : temperature),
    String(Number(wanted.toPrecision(3))),
  ]);
  return [
    until.reached
      ? `The precision that "until" asks for was reached, within the cap of ${job.steps} steps.`
      : `The cap of ${job.steps} steps ended the run before "until" was met.`,
    ...(rows.length > 0 ? alignColumns([['quantity', 'estimate', 'error wanted'], ...rows]) : []),
  ];
}

/** The means, the transition and the precision of a run, with a last line that explains any marks. */
export function figureLines(plan: Plan, summary: RunSummary): string[] {
  const marks = new Marks(summary);
  return [
    ...meanLines(plan, summary, marks),
    ...transitionLines(summary, marks),
    ...precisionLines(plan, summary, marks),
    ...marks.legend(),
  ];
}
