import { InputError } from '@pomace/core';
import type { Block, Chart } from '@pomace/report';
import type { Checks } from './checks.ts';
import { forEachRow } from '../lines.ts';
import type { RunFolder } from './run-folder.ts';
import { evenly, Thinned } from './thinning.ts';
import { count, counted, note } from './words.ts';

const MOST_MOMENTS = 500;
const MOST_WALKERS = 64;
const MOST_RUNGS = 400;

/** What the built-in ensembles leave in a summary. Those of others may have anything. */
interface EnsembleData {
  readonly roundTrips?: unknown;
  readonly frozenAt?: unknown;
  readonly gaps?: readonly Readonly<Record<'lower' | 'upper' | 'attempted' | 'accepted', number>>[];
}

function dataOf({ summary }: RunFolder): EnsembleData {
  return (summary?.ensemble?.data ?? {}) as EnsembleData;
}

/** Adaptive tempering counts only those of its last ladder, which is not the whole. */
export function passRoundTrips(folder: RunFolder, checks: Checks): void {
  const data = dataOf(folder);
  if (
    typeof data.roundTrips === 'number' &&
    data.roundTrips > 0 &&
    folder.job.ensemble.plugin !== 'adaptive-tempering'
  )
    checks.pass(counted(data.roundTrips, 'round trip'));
}

function walkBlocks(folder: RunFolder, file: string, lastStep: number): Block[] {
  const lanes = folder.lanes(Infinity);
  const shown = Math.min(lanes.length, MOST_WALKERS);
  let end = lastStep;
  forEachRow(file, 'table', 1 + lanes.length, ({ numbers: [step, ...places] }) => {
    end = Math.max(end, step);
    const stray = places.find((lane) => !(Number.isInteger(lane) && lane >= 0 && lane < lanes.length));
    if (stray !== undefined)
      throw new InputError(`There is no lane ${stray}, as step ${step} has it.`, { file });
  });

  // A row holds until the next, so the walkers are looked up at evenly spaced steps.
  const moments: number[][] = [];
  let latest: number[] | undefined;
  const fillUpTo = (step: number): void => {
    while (latest && moments.length < MOST_MOMENTS && ((moments.length + 0.5) * end) / MOST_MOMENTS < step)
      moments.push(latest);
  };
  forEachRow(file, 'table', 1 + shown, ({ numbers: [step, ...places] }) => {
    fillUpTo(step);
    latest = places;
  });
  fillUpTo(Infinity);
  if (!(end > 0 && latest)) return [];
  const { logEvery } = folder.job.ensemble;
  const resolution =
    Number(logEvery) > end / MOST_MOMENTS ? `, as logged every ${counted(Number(logEvery), 'step')}` : '';
  const { potentials, laneTemperatures = [] } = folder.layout;
  const marks = potentials ? [...laneTemperatures.keys()] : laneTemperatures;
  const [from, to] = [lanes[0], lanes[lanes.length - 1]].map(({ lane }) => marks[lane]);
  return [
    {
      kind: 'map',
      title: 'Replica walks',
      caption: `The ${potentials ? 'state' : 'temperature'} of ${shown < lanes.length ? `the first ${shown} walkers` : 'each walker'} at ${MOST_MOMENTS} moments${resolution}. In a run that mixes well, every row takes every colour many times.`,
      wide: true,
      x: { label: 'Monte Carlo step', from: 0, to: end },
      y: { label: 'Walker', from: -0.5, to: shown - 0.5 },
      rows: Array.from({ length: shown }, (_, walker) => moments.map((places) => marks[places[walker]])),
      scale: {
        label: potentials ? 'State' : folder.notation.heading('Temperature T', 'temperature'),
        from,
        to,
        colours: 'warmth',
        logarithmic: !potentials,
      },
    },
  ];
}

function exchangeBlocks({ notation, layout }: RunFolder, { gaps }: EnsembleData): Block[] {
  if (!Array.isArray(gaps)) return [];
  const shown = evenly<NonNullable<EnsembleData['gaps']>[number]>(gaps, MOST_MOMENTS);
  return [
    {
      kind: 'chart',
      title: 'Exchanges between neighbours',
      caption: `A point stands halfway between the two ${layout.potentials ? 'states' : 'temperatures'} of its gap. Aim for 20% or more in every gap.`,
      x: layout.potentials ? { label: 'State', whole: true } : { label: notation.temperatureAxis },
      y: { label: 'Exchanges accepted (%)', including: [0, 100] },
      series: [
        {
          name: 'accepted',
          style: 'joined',
          x: shown.map(({ lower, upper }) => (lower + upper) / 2),
          y: shown.map(({ accepted, attempted }) => (100 * accepted) / attempted),
        },
      ],
    },
  ];
}

/** The steps over which the walk of one replica used each temperature, and the walk itself. */
function ladderBlocks(folder: RunFolder, file: string, kind: string): Block[] {
  const spans = new Map<number, [first: number, last: number]>();
  const walk = new Thinned<readonly number[]>(2 * MOST_MOMENTS);
  forEachRow(file, kind, 2, ({ numbers }) => {
    const [step, temperature] = numbers;
    const span = spans.get(temperature);
    if (span) span[1] = step;
    else if (spans.size <= MOST_RUNGS) spans.set(temperature, [step, step]);
    walk.add(numbers);
  });
  if (walk.count === 0) return [];
  const rungs = spans.size > MOST_RUNGS ? [] : [...spans];
  const { frozenAt } = dataOf(folder);
  const chart: Chart = {
    kind: 'chart',
    title: 'The ladder of temperatures',
    caption: `${rungs.length > 0 ? 'A line runs from the first to the last visit of a temperature. ' : ''}The dots are the walk at ${count(walk.items.length)} moments.`,
    wide: true,
    x: { label: 'Monte Carlo step', whole: true },
    y: { label: folder.notation.temperatureAxis, logarithmic: true },
    series: [
      {
        name: 'walk',
        style: 'points',
        x: walk.items.map(([step]) => step),
        y: walk.items.map(([, temperature]) => temperature),
      },
      {
        name: 'ladder',
        style: 'line',
        x: rungs.flatMap(([, span]) => [...span, NaN]),
        y: rungs.flatMap(([temperature]) => [temperature, temperature, NaN]),
      },
    ],
    ...(typeof frozenAt === 'number' && { cut: { x: frozenAt, label: 'ladder frozen' } }),
  };
  return [chart];
}

function biasBlocks({ notation, layout }: RunFolder, file: string): Block[] {
  const bins = new Thinned<readonly number[]>(2 * MOST_MOMENTS);
  forEachRow(file, 'table', 3, ({ numbers }) => bins.add(numbers));
  if (bins.count === 0) return [];
  const [x, bias, visits] = [0, 1, 2].map((column) => bins.items.map((row) => row[column]));
  const chart = (title: string, label: string, y: number[], caption: string): Chart => ({
    kind: 'chart',
    title,
    caption,
    x: { label: layout.filesInKelvin ? 'Total energy E/k_{B} (K)' : notation.energyAxis },
    y: { label, including: [0] },
    series: [{ name: label, style: 'line', x, y }],
  });
  return [
    chart('Wang-Landau bias', 'Bias (−ln of the weight)', bias, 'As the run last wrote it.'),
    chart(
      'Visits by energy',
      'Visits',
      visits,
      'In the latest phase. Good weights make this flat, but for the end bins, which hold all energies beyond them.',
    ),
  ];
}

/** How the ensemble moved among its temperatures or its energies. */
export function temperingBlocks(folder: RunFolder, lastStep: number): Block[] {
  const { layout, names } = folder;
  const data = dataOf(folder);
  const weights = folder.ensembleFile('energy', 'bias', 'visits');
  if (weights !== undefined) return biasBlocks(folder, weights);
  if (layout.laneTemperatures) {
    const exchanges = folder.ensembleFile('step', 'lane_of_walker0');
    return [
      ...(exchanges === undefined ? [] : walkBlocks(folder, exchanges, lastStep)),
      ...exchangeBlocks(folder, data),
    ];
  }
  if (folder.job.ensemble.plugin === 'wang-landau') return [note('The weights have not been written yet.')];
  const [states, logged] = [folder.file(names.states), folder.ensembleFile('step', 'T')];
  if (states !== undefined) return ladderBlocks(folder, states, 'states');
  return logged === undefined ? [] : ladderBlocks(folder, logged, 'table');
}
