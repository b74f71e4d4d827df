// What a run has concluded for itself: its means, its precision, and the figures at the top of the page.
import { ENERGY, TRANSITION_TEMPERATURE } from '@pomace/analysis/diagnostic';
import type { Mean } from '@pomace/core';
import type { Block, Cell, Highlight } from '@pomace/report';
import { chooseObservables, withUnit } from '@pomace/runner';
import { type Checks, FEW_SAMPLES } from './checks.ts';
import type { Equilibrium } from './equilibrium.ts';
import { statedUnit } from './quantities.ts';
import type { RunFolder } from './run-folder.ts';
import { evenly } from './thinning.ts';
import { brief, clipped, count, figureCell, withError } from './words.ts';

const MOST_COLUMNS = 6;
const MOST_ROWS = 60;

export function highlightsOf(equilibrium: Equilibrium | undefined): Highlight[] {
  if (!equilibrium?.transition) return [];
  const { temperature, heatCapacity, doubts } = equilibrium.transition;
  const { notation } = equilibrium;
  return [
    { name: 'Transition temperature', value: withError(temperature), unit: notation.temperature, doubts },
    {
      name: 'Heat capacity at its peak',
      value: withError(heatCapacity),
      unit: notation.heatCapacity,
      doubts,
    },
  ];
}

/** What speaks for the averages. Only a run that has made its own checks can pass them. */
export function passSamples({ summaries }: RunFolder, { parts }: Equilibrium, checks: Checks): void {
  // The run and MBAR count in their own ways, and the tick claims no more than either.
  const counted = summaries.length === 1 ? (summaries[0].combined ?? summaries[0].averages) : [];
  const least = [...parts.flatMap(({ states }) => states), ...counted].reduce(
    (fewest, { effectiveSamples }) => Math.min(fewest, effectiveSamples),
    Infinity,
  );
  if (least >= FEW_SAMPLES && least < Infinity)
    checks.pass(`At least ${count(Math.floor(least))} independent samples at each temperature`);
  if (parts.length === 1 && parts[0].thermodynamics.sampled.length > 1)
    checks.pass('The energies of neighbouring temperatures overlap');
}

export function precisionBlocks(folder: RunFolder, checks: Checks): Block[] {
  const { summary, job, layout, notation } = folder;
  if (!summary?.until) return [];
  const { reached, quantities } = summary.until;
  const rows = quantities.slice(0, MOST_ROWS).map(({ name, value, error, wanted, temperature, lane }) => {
    const doubts = checks.doubts(name, name === TRANSITION_TEMPERATURE ? value : temperature);
    const place = temperature === undefined ? '' : ` at ${folder.placeOf({ lane, temperature })}`;
    const kind = name === ENERGY ? 'energy' : name === TRANSITION_TEMPERATURE ? 'temperature' : undefined;
    const heading = kind
      ? notation.heading(name, kind)
      : withUnit(clipped(name, 60), statedUnit(layout, name));
    return [heading + place, figureCell({ value, error }, doubts), brief(wanted, 3)];
  });
  const caption = reached
    ? `The run reached this precision after ${count(summary.steps)} of at most ${count(job.steps)} steps.`
    : `The cap of ${count(job.steps)} steps ended the run before “until” was met.`;
  return [
    {
      kind: 'table',
      title: 'Precision',
      caption: `${caption} These are the run’s own estimates.`,
      columns: ['quantity', 'estimate', 'error wanted'],
      rows,
    },
  ];
}

/** The means of the summary, where they tell more than the table of the energy does. */
export function meanBlocks({ summary, layout, notation }: RunFolder, checks: Checks): Block[] {
  const measured = [...layout.observables, ...(layout.derived ?? [])];
  if (!summary || layout.potentials || (measured.length === 0 && !summary.combined)) return [];
  const all = summary.combined ?? summary.averages;
  // The first release did not combine walkers, and rows for each would look like rival results.
  if (all.length === 0 || new Set(all.map(({ temperature }) => temperature)).size < all.length) return [];
  const labels = chooseObservables(measured, MOST_COLUMNS);
  const rows = evenly(all, MOST_ROWS).map(({ temperature, energy, observables, effectiveSamples }) => {
    const cell = (mean: Mean | undefined, quantity: string): Cell =>
      mean
        ? figureCell({ value: mean.mean, error: mean.standardError }, checks.doubts(quantity, temperature))
        : NaN;
    return [
      temperature,
      cell(energy, ENERGY),
      ...labels.map((label) => cell(observables[label], label)),
      Math.round(effectiveSamples),
    ];
  });
  const abridged = rows.length < all.length || labels.length < measured.length;
  return [
    {
      kind: 'table',
      title: summary.combined ? 'Means over all walkers' : 'Means of the run',
      caption: `As in the summary of the run, with one standard error.${abridged ? ' summary.json has more.' : ''}`,
      wide: true,
      columns: [
        notation.heading('T', 'temperature'),
        notation.heading('⟨E⟩', 'energy'),
        ...labels.map((label) => withUnit(clipped(label, 36), statedUnit(layout, label))),
        'independent samples',
      ],
      rows,
    },
  ];
}
