// The states of a Hamiltonian exchange: their averages and free energies, how they overlap, and any profile.
import { ENERGY } from '@pomace/analysis/diagnostic';
import { InputError, type Mean } from '@pomace/core';
import type { Block, Chart, HeatMap, Table } from '@pomace/report';
import { chooseObservables, stateColumns, stateValue, withUnit } from '@pomace/runner';
import { type StateEstimates, StatesApart, statesResults } from '../states/results.ts';
import { readStateSamples } from '../states/samples.ts';
import { profileOfStates } from '../thermo/profile.ts';
import { readWindow } from '../thermo/windows.ts';
import type { Checks } from './checks.ts';
import { withBand } from './curves.ts';
import { shownObservables } from './observed.ts';
import { quantityOf, statedUnit } from './quantities.ts';
import type { RunFolder } from './run-folder.ts';
import { evenly } from './thinning.ts';
import { clipped, figureCell, note } from './words.ts';

const MOST_COLUMNS = 4;
const MOST_ROWS = 60;

const ignore = (): void => undefined;

/** The first thing that varies, if its values can be laid along an axis, and otherwise the number of the state. */
function axisOf({ layout }: RunFolder): { axis: Chart['x']; x: number[] } {
  const { name = '', values = [] } = stateColumns(layout).at(0) ?? {};
  const x = values.filter((value) => typeof value === 'number');
  const signs = new Set(x.slice(1).map((value, at) => Math.sign(value - x[at])));
  if (x.length < layout.lanes || signs.size !== 1 || signs.has(0))
    return {
      axis: { label: 'State', whole: true },
      x: Array.from({ length: layout.lanes }, (_, lane) => lane),
    };
  const logarithmic = Math.min(...x) > 0 && Math.max(...x) > 20 * Math.min(...x);
  return { axis: { label: clipped(name, 50), logarithmic }, x };
}

/** The run's own means, which need no overlap, and have what is derived from means too. */
function meansTable(folder: RunFolder, checks: Checks): Table[] {
  const { summary, layout, notation } = folder;
  if (!summary || summary.averages.length === 0) return [];
  const labels = chooseObservables([...layout.observables, ...(layout.derived ?? [])], MOST_COLUMNS);
  const varied = stateColumns(layout).slice(0, MOST_COLUMNS);
  const rows = evenly(summary.averages, MOST_ROWS).map(
    ({ lane, temperature, energy, observables, effectiveSamples }) => [
      lane,
      ...varied.map(({ values }) => stateValue(values[lane])),
      temperature,
      ...[ENERGY, ...labels].map((label) => {
        const { mean = NaN, standardError = NaN }: Partial<Mean> =
          label === ENERGY ? energy : (observables[label] ?? {});
        return figureCell({ value: mean, error: standardError }, checks.doubts(label, temperature));
      }),
      Math.round(effectiveSamples),
    ],
  );
  return [
    {
      kind: 'table',
      title: 'Means of each state',
      caption: 'As in the summary of the run: from the samples of that state alone, with one standard error.',
      wide: true,
      columns: [
        'state',
        ...varied.map(({ name }) => clipped(name, 36)),
        notation.heading('T', 'temperature'),
        notation.heading('⟨E⟩', 'energy'),
        ...labels.map((label) => withUnit(clipped(label, 36), statedUnit(layout, label))),
        'independent samples',
      ],
      rows,
    },
  ];
}

function stateCharts(folder: RunFolder, states: readonly StateEstimates[]): Chart[] {
  const { axis, x } = axisOf(folder);
  const chart = (
    title: string,
    label: string,
    points: readonly StateEstimates['observables'][string][],
  ): Chart => ({
    kind: 'chart',
    title,
    caption: 'By MBAR, from the samples of all states. Bars are one standard error.',
    x: axis,
    y: { label },
    series: [{ name: title, style: 'joined', ...withBand(x, points) }],
    doubts: [...new Set(points.flatMap(({ doubts }) => doubts))],
  });
  return [
    ...Object.keys(states[0].observables).map((label) => {
      const { name, axis: heading } = quantityOf(label, folder);
      return chart(
        `${name} by state`,
        heading,
        states.map(({ observables }) => observables[label]),
      );
    }),
    chart(
      'Free energy of each state',
      'F/k_{B}T, less that of state 0',
      states.map(({ reducedFreeEnergy, doubts }) => ({ ...reducedFreeEnergy, doubts })),
    ),
  ];
}

function overlapMap(states: readonly StateEstimates[]): HeatMap {
  const axis = { label: 'State', from: -0.5, to: states.length - 0.5 };
  return {
    kind: 'map',
    title: 'Overlap of the states',
    caption:
      'The chance that a sample of one state is taken for one of the other. Aim for 0.03 or more beside the diagonal.',
    x: axis,
    y: axis,
    rows: states.map(({ overlaps }) => overlaps.map((each) => Math.max(each, 1e-3))),
    scale: { label: 'Overlap', colours: 'amount', logarithmic: true, from: 1e-3, to: 1 },
  };
}

function profileBlocks(folder: RunFolder, run: number | undefined, checks: Checks): Block[] {
  const window = readWindow(folder.path);
  if (window.restraints.length === 0) return [];
  try {
    const { label, state, temperature, bins, doubts, diagnostics } = profileOfStates(
      window,
      { run },
      [],
      ignore,
    );
    // The states have been checked already, for their overlap too.
    checks.warn(
      ...diagnostics.filter(({ code }) => !checks.diagnostics.some((known) => known.code === code)),
    );
    const { name, axis } = quantityOf(label, folder);
    const band = withBand(
      bins.map(({ coordinate }) => coordinate),
      bins.map(({ freeEnergy }) => freeEnergy),
    );
    return [
      {
        kind: 'chart',
        title: `Free-energy profile: ${name}`,
        caption: `In the potential of state ${state} without its restraints, at ${folder.notation.at(temperature)}. The band is one standard error.`,
        x: { label: axis },
        y: { label: `Free energy (${folder.notation.energy})` },
        series: [{ name: 'profile', style: 'line', ...band }],
        doubts,
      },
    ];
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return [note(`There is no profile here. ${error.problem} "pomace thermo --profile" has more choices.`)];
  }
}

/** `run` is the only one that counts, if not all do. `cut` is the first step that counts in the run that is shown. */
export function stateParts(
  folder: RunFolder,
  run: number | undefined,
  checks: Checks,
): { blocks: Block[]; cut?: number } {
  const labels = shownObservables(folder);
  const sampled = folder.file(folder.names.cross) !== undefined;
  const samples = sampled
    ? checks.attempt(() => readStateSamples(folder.path, { run, labels }, ignore))
    : undefined;
  const figures: Block[] = [];
  try {
    const results = samples && statesResults(samples, labels, folder.layout);
    if (results) {
      checks.warn(...results.diagnostics);
      checks.pass('The samples of neighbouring states overlap');
      figures.push(
        ...profileBlocks(folder, run, checks),
        ...stateCharts(folder, results.states),
        overlapMap(results.states),
      );
    }
  } catch (error) {
    if (!(error instanceof StatesApart)) throw error;
    checks.warn(error.diagnostic);
  }
  return { blocks: [...figures, ...meansTable(folder, checks)], cut: samples?.cuts.get(folder.run) };
}
